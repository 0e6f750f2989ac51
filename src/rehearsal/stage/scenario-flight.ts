import { Drone } from "../../drone/drone.js";
import type { Clock } from "../../base/clock.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { sleep } from "../../base/waiting.js";
import type { Catalog } from "../../messages/catalog.js";
import type { PageMarker } from "../../record/page.js";
import { thin } from "../../record/samples.js";
import { takeControl } from "../../runner/abort.js";
import { Flight } from "../../runner/flight.js";
import { mayBeInTheAir } from "../../runner/guardian/standing.js";
import type { Script } from "../../runner/load-script.js";
import { ExitInFlight } from "../../runner/process-guard.js";
import { progressPrinter } from "../../runner/progress.js";
import type { Simulator } from "../../sim/simulator.js";
import type { SimulatorState } from "../../sim/state.js";
import { startVirtual } from "../../sim/virtual.js";
import type { VirtualClock } from "../../sim/virtual-clock.js";
import type { Order, Take } from "../protocol.js";
import type { ScenarioReport, ScriptEnd } from "../report.js";
import { FAIR_WEATHER, type Mishap, MISHAPS } from "../scenarios.js";
import { distanceOf, DroneWatch } from "./drone-watch.js";
import { type Journal, lineOf, tidy } from "./journal.js";
import { ScriptWatch } from "./script-watch.js";
import { isComingDown, isDown, judge } from "./verdict.js";
import type { SimulatedPart } from "../../sim/own-part.js";

export const HANG_MS = 2 * 3_600_000;
/** Time for a last command to arrive and take effect. */
const SETTLE_MS = 1000;
/** No battery lasts this long. */
const MAX_PLAY_OUT_MS = 3_600_000;
const MAX_TRACE_SAMPLES = 1000;

function explanationOf(thrown: unknown): string {
  const name = thrown instanceof Error && !(thrown instanceof VoltigeError) ? `${thrown.name}: ` : "";
  return tidy(name + messageOf(thrown));
}

/** One scenario being flown, as `voltige run` would fly it, and on until the drone is at rest. */
export class ScenarioFlight {
  refusedConnection: VoltigeError | undefined;
  readonly #order: Order;
  readonly #clock: Clock;
  readonly #journal: Journal;
  readonly #sim: Simulator;
  readonly #script: ScriptWatch;
  readonly #truth: DroneWatch;
  readonly #faults: ScenarioReport["faults"][number][] = [];
  readonly #markers: PageMarker[] = [];
  /** Ends what the end of the script's process would end. */
  readonly #stopScript: () => void;
  #drone: Drone | undefined;
  #flight: Flight | undefined;
  #cutShort = () => {};
  #startMs = 0;
  #end: ScriptEnd | undefined;
  #exitCode = 0;
  #isGone = false;
  #hasExited = false;
  #released: SimulatorState | undefined;
  #abortRemark: string | undefined;
  #furthest: { step: number; distanceM: number } | undefined;

  constructor(
    order: Order,
    clock: VirtualClock,
    journal: Journal,
    parts: readonly SimulatedPart[],
    stopScript: () => void,
  ) {
    const { settings, scenario } = order;
    this.#order = order;
    this.#clock = clock;
    this.#journal = journal;
    this.#stopScript = stopScript;
    this.#sim = startVirtual({ model: settings.model, seed: settings.seed, parts }, clock);
    this.#script = new ScriptWatch(clock, (step) => {
      this.#noteIfFurthest(step);
      for (const cue of scenario.cues) if ("step" in cue && cue.step === step) this.#strike(MISHAPS[cue.mishap]);
    });
    const whereScriptIs = () => this.#script.lastAction?.origin;
    this.#truth = new DroneWatch(this.#sim, clock, settings, whereScriptIs, (label) => this.#mark("Drone", label));
  }

  async run(script: Script, catalogs: readonly Catalog[]): Promise<void> {
    const say = (text: string) => this.#isGone || this.#journal.add(text);
    const drone = (this.#drone = await this.#sim.connect({ catalogs, logger: { warn: say, error: say } }));
    Drone.sessionOf(drone).engine.observers.add(this.#script).add(progressPrinter(say));
    await this.#fly(drone, script, say);
    this.#leave();
    await Drone.sessionOf(drone).close();
    await sleep(SETTLE_MS, this.#clock);
    if (this.#end?.ending !== "hung") this.#released = this.#sim.state;
    this.#truth.forgetHovering();
    const endMs = this.#clock.now() + MAX_PLAY_OUT_MS;
    while (!isDown(this.#truth.latest.state) && this.#clock.now() < endMs) await sleep(SETTLE_MS, this.#clock);
    await this.#sim.stop();
  }

  /** For an exception that the script has left uncaught. False before the flight has begun. */
  crash(thrown: unknown): boolean {
    if (!this.#flight) return false;
    this.#ends({ ending: "threw", line: lineOf(thrown) ?? this.#script.line, explanation: explanationOf(thrown) });
    this.#flight.crash(thrown);
    return true;
  }

  /** In flight the abort action comes first. On the ground the process is gone at once, and nothing more leaves it. */
  exit(code: number, call: Error): boolean {
    if (!this.#flight || !this.#drone) return false;
    if (this.#isGone) return true;
    const cause = this.#end?.explanation ?? (this.#script.lastFailure && explanationOf(this.#script.lastFailure));
    const explanation = [cause, call.message].filter(Boolean).join("\n");
    if (this.#isInFlight) {
      const exit = new ExitInFlight(code);
      if (!this.#end) this.#exitCode = exit.exitCode;
      this.#ends({ ending: "exited", line: lineOf(call), explanation });
      this.#flight.crash(exit);
      return true;
    }
    this.#journal.add(call.message);
    this.#exitCode = code;
    this.#end = undefined;
    this.#ends({ ending: "exited", line: lineOf(call), explanation });
    this.#abortRemark = undefined;
    this.#hasExited = true;
    this.#leave();
    this.#sim.setFaults({ outage: true });
    takeControl(this.#drone, call.message);
    this.#cutShort();
    return true;
  }

  /** The script cannot be got past, so the scenario is judged as it stands. */
  stall(explanation: string, line = this.#script.line): void {
    this.#end = undefined;
    const sequel = this.#isInFlight
      ? "\nUnder voltige run, 6 s without a pause in flight lead to the abort action."
      : "";
    this.#ends({ ending: "stalled", line, explanation: explanation + sequel });
  }

  get #isInFlight(): boolean {
    const drone = this.#drone;
    return drone && Drone.sessionOf(drone).isInTouch ? mayBeInTheAir(drone) : !isDown(this.#truth.latest.state);
  }

  take(): Take {
    const { settings, scenario, keepsLog, keepsTrace } = this.#order;
    const script = this.#end!;
    const truth = this.#truth;
    const { problems, drone } = judge({
      settings,
      isFairWeather: scenario.name === FAIR_WEATHER.name,
      script,
      exitCode: this.#exitCode,
      drone: truth,
      released: this.#released,
      abortRemark: this.#abortRemark,
      lastFailure: this.#script.lastFailure,
      refusedConnection: this.refusedConnection,
    });
    const verdict = { name: scenario.name, passed: problems.length === 0, problems, faults: this.#faults };
    const log = keepsLog ? this.#journal.entries() : undefined;
    return {
      report: { ...verdict, script, drone, durationS: this.#clock.now() / 1000, log },
      steps: this.#script.steps,
      scriptMs: Math.round(script.atS * 1000) - this.#startMs,
      furthestStep: this.#furthest?.step,
      trace: keepsTrace
        ? { samples: thin(truth.samples, MAX_TRACE_SAMPLES), actions: this.#script.trace(), markers: this.#markers }
        : undefined,
    };
  }

  async #fly(drone: Drone, script: Script, say: (text: string) => void): Promise<void> {
    this.#startMs = this.#clock.now();
    for (const cue of this.#order.scenario.cues) {
      if ("atMs" in cue) this.#clock.after(cue.atMs, () => this.#strike(MISHAPS[cue.mishap]));
    }
    const flight = (this.#flight = new Flight(drone, (text) => {
      if (!this.#isGone && this.#end?.ending !== "completed") this.#abortRemark = tidy(text);
      say(text);
    }));
    // The runner cancels what is pending as the script ends, so the ending is noted just before it learns of it.
    const watched: Script = async (given) => {
      try {
        await script(given);
        this.#ends({ ending: "completed", line: this.#script.line });
      } catch (thrown) {
        this.crash(thrown);
      }
    };
    const cutShort = new Promise<undefined>((resolve) => (this.#cutShort = () => resolve(undefined)));
    const hang = this.#clock.after(HANG_MS, () => this.#hang(drone));
    const ending = await Promise.race([flight.fly(watched, this.#order.settings.onAbort), cutShort]);
    hang.cancel();
    if (this.#isGone) return;
    this.#exitCode ||= Number(process.exitCode ?? 0);
    if (ending?.kind !== "overlooked") return;
    const { thrown } = ending;
    this.#end = { ...this.#end!, ending: "overlooked", line: lineOf(thrown), explanation: explanationOf(thrown) };
  }

  #noteIfFurthest(step: number): void {
    const { state } = this.#truth.latest;
    const distanceM = Math.round(distanceOf(state));
    if (!isComingDown(state) && state.altitudeM > 0 && distanceM > (this.#furthest?.distanceM ?? -1)) {
      this.#furthest = { step, distanceM };
    }
  }

  #hang(drone: Drone): void {
    const explanation =
      this.#script.pendingAction?.run.explain() ??
      "No action is pending: it waits for something else, such as an event stream, a timer or a promise.";
    this.#end = undefined;
    this.#ends({ ending: "hung", line: this.#script.line, explanation: tidy(explanation) });
    this.#leave();
    takeControl(drone, "The script has hung");
    this.#cutShort();
  }

  #ends(end: Omit<ScriptEnd, "atS">): void {
    this.#end ??= { ...end, atS: this.#clock.now() / 1000 };
    this.#script.scriptEnded();
  }

  #leave(): void {
    this.#isGone = true;
    this.#stopScript();
  }

  #mark(source: string, label: string): void {
    this.#journal.add(`${source}: ${label}.`);
    this.#markers.push({ timeS: this.#clock.now() / 1000, label });
  }

  #strike({ description, faults, relief, isCtrlC }: Mishap): void {
    if (this.#isGone) return;
    this.#faults.push({ atS: this.#clock.now() / 1000, description, step: this.#script.stepLabel });
    this.#mark("Fault", description);
    // A signal never arrives in the middle of a call.
    if (isCtrlC) this.#clock.after(0, () => this.#pressCtrlC());
    if (relief) this.#clock.after(relief.afterMs, () => this.#hasExited || this.#sim.setFaults(relief.faults));
    if (faults?.batteryPercent !== undefined) {
      if (this.#sim.state.batteryPercent <= faults.batteryPercent) return;
      this.#truth.forgetHovering();
    }
    if (faults) this.#sim.setFaults(faults);
  }

  #pressCtrlC(): void {
    if (this.#isGone) return;
    this.#ends({ ending: "interrupted", line: this.#script.line });
    this.#flight?.interrupt();
    try {
      process.emit("SIGINT", "SIGINT");
    } catch (thrown) {
      this.crash(thrown);
    }
  }
}
