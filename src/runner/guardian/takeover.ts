// The guardian's own flight: it connects, makes sure that the drone is its to bring down, and runs the abort action.
import type { Clock } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { codeOf } from "../../base/thrown.js";
import { memberOf } from "../../base/unknowns.js";
import { sleep } from "../../base/waiting.js";
import { Craft } from "../../craft/craft.js";
import type { Route } from "../../craft/escort.js";
import type { ConnectOptions } from "../../craft/options.js";
import type { Say } from "../../craft/rescue.js";
import { isRefusal } from "../../link/connect-errors.js";
import type { Facts } from "./protocol.js";
import { abortFlight, adoptPlan, identityOf, isPiloted, mayBeInTheAir } from "./standing.js";

export interface Means {
  readonly clock: Clock;
  readonly say: Say;
  connect(route: Route, options: Pick<ConnectOptions, "timeout" | "logger">): Promise<Craft>;
}

/** As long as the abort action waits for a lost link. */
const REACH_MS = 30_000;
/** A drone keeps a silent controller's place for 5 s. One that refuses for longer has another. */
const BUSY_MS = 8000;
const PAUSE_MS = 250;
/** A handshake that an outage has swallowed is given up early. Later tries allow for a poor link. */
const TIMEOUTS_MS = [3000, 5000, 10_000];
const BY_ITSELF = "If the drone is flying, it now acts on its own settings.";

/** Gives the vehicle, or says why not. */
async function reach(given: Route, means: Means): Promise<Craft | undefined> {
  const { clock, say } = means;
  const startMs = clock.now();
  let route = given;
  for (let slowTries = 0; ;) {
    const triedMs = clock.now();
    const timeout = TIMEOUTS_MS[Math.min(slowTries, TIMEOUTS_MS.length - 1)]!;
    try {
      return await means.connect(route, { timeout, logger: { warn: say, error: say } });
    } catch (problem) {
      const cause = codeOf(memberOf(problem, "cause"));
      if (isRefusal(problem) && triedMs - startMs >= BUSY_MS)
        return void say("Another controller has the drone, which is left to it.");
      // Nothing on this computer comes back into reach: it was a simulator, and has ended.
      const isOver = cause === "ECONNREFUSED" && route.address.startsWith("127.");
      if (isOver || clock.now() - startMs >= REACH_MS) return void say(`Giving up. ${messageOf(problem)} ${BY_ITSELF}`);
      // A stalled program still has its port.
      if (cause === "EADDRINUSE") route = { ...route, options: { ...route.options, localPort: undefined } };
      if (clock.now() - triedMs >= timeout) slowTries++;
    }
    await sleep(PAUSE_MS, clock);
  }
}

/** A controller may be between two links to its drone. */
async function waitForDrone(craft: Craft, { clock, say }: Means): Promise<boolean> {
  const connection = Craft.connectionOf(craft);
  const hasDrone = () => connection.isInTouch && identityOf(connection).droneSerial !== undefined;
  if (!hasDrone()) say("The controller has no drone. Waiting up to 30 s for it.");
  for (const endMs = clock.now() + REACH_MS; !hasDrone() && clock.now() < endMs;) await sleep(PAUSE_MS, clock);
  return hasDrone();
}

/** Every Parrot drone has the same address. */
function strangerAt(now: string | undefined, before: string | undefined): string | undefined {
  if (now === undefined || before === undefined || now === before) return undefined;
  return `This is another device, ${formatValue(now)} and not ${formatValue(before)}, so it is left alone.`;
}

async function reasonToStandBack(craft: Craft, facts: Facts, means: Means): Promise<string | undefined> {
  const connection = Craft.connectionOf(craft);
  const stranger = strangerAt(identityOf(connection).serial, facts.serial);
  if (stranger) return stranger;
  if (facts.droneSerial !== undefined && !(await waitForDrone(craft, means))) return `It has not come. ${BY_ITSELF}`;
  const otherDrone = strangerAt(identityOf(connection).droneSerial, facts.droneSerial);
  if (otherDrone) return otherDrone;
  if (facts.hasStartedPlan) adoptPlan(connection);
  if (!mayBeInTheAir(craft)) return "The drone is on the ground.";
  return (await isPiloted(craft)) ? "The controller's pilot is flying the drone, which is left to them." : undefined;
}

export async function takeOver(facts: Facts, route: Route, means: Means): Promise<void> {
  means.say(`Connecting to ${route.address}, for the abort action (${facts.onAbort}).`);
  const craft = await reach(route, means);
  if (!craft) return;
  try {
    const reason = await reasonToStandBack(craft, facts, means);
    if (reason) means.say(reason);
    else await abortFlight(craft, facts.onAbort, means.say);
  } finally {
    await Craft.connectionOf(craft).close();
  }
}
