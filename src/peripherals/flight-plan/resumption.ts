// A drone that starts a plan part-way knows nothing of the items before, though some of them hold to its end.
import type { CheckedPlan } from "./checked-plan.js";
import type { FlightPlanItem } from "./items.js";

export interface Resumption {
  /** What the drone is to be given. The items from the one that was asked for on keep their indexes. */
  readonly plan: CheckedPlan;
  /** Where it is to start: at the earlier items that still hold. */
  readonly firstItem: number;
  /** Earlier items that may still hold, and cannot be taken up again. */
  readonly lost: readonly number[];
}

/** Each of these holds until the next of its group. */
const GROUPS: Partial<Record<FlightPlanItem["type"], string>> = {
  speed: "speed",
  gimbal: "gimbal",
  stillCaptureMode: "capture mode",
  startPhotos: "photos",
  photosByDistance: "photos",
  photosByTime: "photos",
  stopPhotos: "photos",
  startVideo: "video",
  stopVideo: "video",
};
/** A view mode names a region by its count, so these are all repeated. */
const AIMING: readonly string[] = ["roi", "roiOff", "viewMode"];

export function resumptionOf(plan: CheckedPlan, fromItem: number): Resumption {
  const earlier = plan.items.slice(0, fromItem);
  const latest = new Map(earlier.map(({ type }, index) => [GROUPS[type], index]));
  const [passed, holding, lost]: [number[], number[], number[]] = [[], [], []];
  for (const [index, item] of earlier.entries()) {
    const group = GROUPS[item.type];
    const isInForce = group ? latest.get(group) === index && !item.type.startsWith("stop") : AIMING.includes(item.type);
    // There is no telling how many photos of a counted series are left to take.
    const count = item.type === "startPhotos" ? (item.count ?? 0) : 0;
    if (item.type === "other" || (isInForce && count > 1)) lost.push(index);
    (isInForce && count === 0 ? holding : passed).push(index);
  }
  const order = [...passed, ...holding];
  const isInOrder = order.every((index, at) => index === at);
  return { plan: isInOrder ? plan : plan.reordered(order), firstItem: passed.length, lost };
}
