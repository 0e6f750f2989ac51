import { Reboot } from "../../../generated/common/Common.js";
import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { MISSION_LIST } from "../../drone/mission-post.js";
import { formatDuration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { sleep } from "../../base/waiting.js";
import type { StateView } from "../../expect/names.js";
import { act } from "../part.js";
import { isPresent } from "../presence.js";

const REBOOT_DEADLINE_MS = 180_000;
/** A drone that has not gone by now has taken no notice. */
const SHUTDOWN_DEADLINE_MS = 30_000;
const LOOK_MS = 250;

export const bootIdOf = (state: StateView) => state.latest("common.CommonState.BootId")?.bootId;

/** No action outlives the link, so this is a plain promise. */
export async function reboot(drone: Drone): Promise<void> {
  const session = Drone.sessionOf(drone);
  const { engine, linkClock } = session;
  const formerBoot = bootIdOf(engine.state);
  let wasSent = false;
  const { error } = await act(drone, reboot, "missions.reboot()", (situation) => {
    const flyingState = flyingStateOf(situation);
    if (flyingState !== "landed" || situation.vehicle.mayRise) {
      const how = flyingState === "landed" ? "has just been told to take off" : `is ${formatValue(flyingState)}`;
      throw new VoltigeError("refused", `Reboot was not sent: the drone ${how}, and would fall`);
    }
    wasSent = true;
    return Reboot().noExpect();
  }).wait();
  // The acknowledgement is easily lost with the power.
  if (error && !(wasSent && (error.code === "disconnected" || error.code === "undelivered"))) throw error;

  const startMs = linkClock.now();
  let hasGone = false;
  for (;;) {
    hasGone ||= !isPresent(drone);
    const boot = bootIdOf(engine.state);
    const isNew = formerBoot === undefined ? hasGone : boot !== undefined && boot !== formerBoot;
    if (isNew && isPresent(drone) && engine.state.read(MISSION_LIST) !== undefined) return;
    if (!session.isAlive)
      throw new VoltigeError("disconnected", "The link has ended for good while the drone rebooted.");
    const deadlineMs = hasGone ? REBOOT_DEADLINE_MS : SHUTDOWN_DEADLINE_MS;
    if (linkClock.now() - startMs > deadlineMs) {
      throw new VoltigeError("timeout", `The drone has not rebooted within ${formatDuration(deadlineMs)}.`);
    }
    await sleep(LOOK_MS, linkClock);
  }
}
