// A running supervisor or pipeline, as the page draws it.
import { exhibitsOf } from "../../autonomy/exhibits.js";
import type { PipelineImage } from "../../autonomy/pipeline/image.js";
import type { PipelineSnapshot } from "../../autonomy/pipeline/snapshot.js";
import type { ExhibitView } from "../protocol.js";

interface ShownPipeline {
  snapshot(): PipelineSnapshot | undefined;
  image(name: string, maxPixels: number): PipelineImage | undefined;
}

const MAX_IMAGE_PIXELS = 640;

function pipelinesOf(craft: object): ShownPipeline[] {
  return exhibitsOf(craft).flatMap(({ kind, part }) => (kind === "pipeline" ? (part as ShownPipeline) : []));
}

function pipelineView({ parts, edges, failure, latestAction }: PipelineSnapshot): ExhibitView {
  const label = latestAction?.label.replace(
    /-?\d+\.\d{3,}(e-\d+)?/g,
    (number) => `${Number(Number(number).toFixed(2))}`,
  );
  const latest = latestAction && `${label}, ${Math.round(latestAction.latencyMs)} ms after its data`;
  return { kind: "pipeline", parts, edges, summary: failure ?? latest ?? "No action yet" };
}

export function exhibitViewsOf(craft: object): ExhibitView[] {
  return exhibitsOf(craft).flatMap(({ kind, part }): ExhibitView | [] => {
    const snapshot = (part as { snapshot?(): object | undefined }).snapshot?.();
    if (!snapshot) return [];
    if (kind === "pipeline") return pipelineView(snapshot as PipelineSnapshot);
    return { kind, ...(snapshot as { name: string; states: string[] }) };
  });
}

export function imageChannelsOf(craft: object): string[] {
  return [...new Set(pipelinesOf(craft).flatMap((one) => one.snapshot()?.images.map(({ name }) => name) ?? []))];
}

/** The channel's latest image, in RGBA, unless it is still the one of observation `seen`. */
export function nextImageOf(craft: object, name: string, seen: number | undefined) {
  for (const pipeline of pipelinesOf(craft)) {
    const observation = pipeline.snapshot()?.images.find((image) => image.name === name)?.observation;
    if (observation === undefined) continue;
    const image = observation === seen ? undefined : pipeline.image(name, MAX_IMAGE_PIXELS);
    return image && { ...image, observation };
  }
  return undefined;
}
