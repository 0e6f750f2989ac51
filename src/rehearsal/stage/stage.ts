import { resolve } from "node:path";
import { messageOf, VoltigeError } from "../../base/errors.js";
import type { Catalog } from "../../messages/catalog.js";
import { addHooks, loadCatalog, loadScript, registerHooks } from "../../runner/load-script.js";
import { seededRandom } from "../../sim/random.js";
import type { Answer, Order } from "../protocol.js";
import { Journal, lineOf, tidy } from "./journal.js";
import { Pacer } from "./pacer.js";
import { HANG_MS, ScenarioFlight } from "./scenario-flight.js";
import { ScriptTime } from "./script-time.js";
import { enclose, rememberProcess } from "./surroundings.js";
import { Watchdog } from "./watchdog.js";
import { loadSimulatedParts } from "../../sim/load-parts.js";

/** Modules cannot be unloaded, so a process that has loaded this much is replaced. */
const MAX_HEAP_BYTES = 512 * 1024 * 1024;
/** Enough to reach the script's line through Voltige's own calls. */
const STACK_FRAMES = 30;

/** The scenario under way. */
interface Scene {
  readonly order: Order;
  readonly journal: Journal;
  /** Missing while the script is being loaded. */
  flight?: ScenarioFlight;
  isScriptGone?: boolean;
  isOver?: boolean;
}

export interface Director {
  /** Blocks until there is one. */
  nextOrder(): Order;
  /** After any but a flown scenario that is not the last, it does not return. */
  answer(answer: Answer): void;
}

/** Owns this process: its time, its output and its exceptions. It flies one scenario after another. */
export class Stage {
  readonly #director: Director;
  readonly #watchdog: Watchdog;
  readonly #pacer: Pacer;
  readonly #time: ScriptTime;
  readonly #restoreProcess: () => void;
  #catalogs: Catalog[] | undefined;
  #scene: Scene | undefined;

  constructor(director: Director) {
    this.#director = director;
    Error.stackTraceLimit = STACK_FRAMES;
    registerHooks();
    addHooks("rehearsal-hooks.js");
    this.#watchdog = new Watchdog(() => this.#onSpin());
    this.#pacer = new Pacer({
      idle: () => this.#onIdle(),
      alive: () => this.#watchdog.beat(),
      stuck: (seconds) => this.#stall(`The script has waited for real input or output for ${seconds} s of real time.`),
      gaveUpWaiting: (seconds) =>
        this.#scene?.journal.add(`A connection or a program is still open after ${seconds} s, and time moves on.`),
    });
    this.#time = new ScriptTime();
    enclose({
      printed: (text) => this.#scene?.isScriptGone || this.#scene?.journal.add(text),
      exited: (code, call) => this.#scene?.flight?.exit(code, call) || this.#cannotLoad(call),
      triedToConnect: (refusal) => this.#onRefusal(refusal),
    });
    process.on("uncaughtException", this.#onThrown).on("unhandledRejection", this.#onThrown);
    this.#restoreProcess = rememberProcess();
  }

  #onIdle(): void {
    try {
      const scene = this.#scene;
      if (scene && !scene.isOver) return this.#time.next();
      this.#watchdog.rest();
      if (scene?.flight) {
        const isLast = this.#pacer.hasLeftovers || process.memoryUsage().heapUsed > MAX_HEAP_BYTES;
        this.#director.answer({ kind: "flown", take: scene.flight.take(), isLast });
      }
      this.#play(this.#director.nextOrder()).catch(this.#onBug);
    } catch (problem) {
      this.#onBug(problem);
    }
  }

  async #play(order: Order): Promise<void> {
    const { settings } = order;
    const { clock } = this.#time;
    const scene: Scene = (this.#scene = { order, journal: new Journal(clock) });
    this.#restoreProcess();
    this.#time.begin(this.#onThrown);
    this.#pacer.begin();
    this.#watchdog.watch(order.spinLimitMs);
    Math.random = seededRandom(settings.seed, "script");
    process.argv = [process.execPath, resolve(settings.script)];

    const hang = clock.after(HANG_MS, () => this.#cannotLoad("it is still being evaluated after 2 virtual hours."));
    const { script, flight } = await this.#load(scene);
    hang.cancel();
    scene.flight = flight;
    await flight.run(script, this.#catalogs ?? []);
    scene.isOver = true;
  }

  async #load(scene: Scene) {
    const { order, journal } = scene;
    const { settings } = order;
    try {
      this.#catalogs ??= await Promise.all(settings.catalogs.map(loadCatalog));
      const parts = await loadSimulatedParts(settings.simParts);
      const script = await loadScript(settings.script);
      // A user's part may throw as the simulator starts.
      const flight = new ScenarioFlight(order, this.#time.clock, journal, parts, () => {
        scene.isScriptGone = true;
        this.#time.stopScript();
        this.#pacer.stopScript();
      });
      return { script, flight };
    } catch (problem) {
      if (problem instanceof VoltigeError)
        this.#director.answer({ kind: "unloadable", message: tidy(problem.message) });
      throw problem;
    }
  }

  #cannotLoad(cause: unknown): void {
    const line = lineOf(cause);
    const message = `Cannot load ${this.#scene?.order.settings.script}: ${messageOf(cause)}${line ? `\n    at ${line}` : ""}`;
    this.#director.answer({ kind: "unloadable", message: tidy(message) });
  }

  readonly #onThrown = (thrown: unknown): void => {
    if (!this.#scene?.flight?.crash(thrown)) this.#cannotLoad(thrown);
  };

  readonly #onBug = (problem: unknown): void => {
    this.#director.answer({ kind: "bug", message: (problem instanceof Error && problem.stack) || messageOf(problem) });
  };

  #onRefusal(refusal: VoltigeError): void {
    const flight = this.#scene?.flight;
    if (flight) flight.refusedConnection ??= refusal;
    else this.#cannotLoad(refusal);
  }

  #onSpin(): void {
    const explanation =
      `The script has computed for ${this.#scene!.order.spinLimitMs / 1000} s of real time without letting anything ` +
      "else run.\nNo event arrives and no time passes during a loop that awaits neither a timer nor an action.";
    this.#stall(explanation, lineOf(new Error()));
  }

  #stall(explanation: string, line?: string): void {
    const flight = this.#scene?.flight;
    if (!flight) return this.#cannotLoad(explanation);
    flight.stall(explanation, line);
    this.#director.answer({ kind: "flown", take: flight.take(), isLast: true });
  }
}
