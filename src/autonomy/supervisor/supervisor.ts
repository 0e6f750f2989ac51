import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import type { RunOptions } from "../../craft/options.js";
import type { Action } from "../../expect/action.js";
import { VoltigeError } from "../../base/errors.js";
import { checkListener, Listeners } from "../../base/listeners.js";
import { checkChoice, checkKeys } from "../../base/options.js";
import type { Args } from "../../expect/vehicle.js";
import { ABORT_MODES } from "../../craft/abort-modes.js";
import { showInCockpit } from "../exhibits.js";
import type { Cache, ReadonlyCache } from "./cache.js";
import { type Chart, chartOf } from "./chart.js";
import type { StateDefinition, StateName, SupervisorDefinition, SupervisorTypesOf } from "./definition.js";
import { mermaidOf } from "./diagram.js";
import { Life } from "./life.js";
import type { Managers } from "./managers/index.js";
import { BUILT_IN_MESSAGES, LIFE_MESSAGES, Message, type SupervisorMessage } from "./message.js";
import { MessageCenter } from "./messaging/center.js";
import { checkMessages, type MessageDefinitions } from "./messaging/service.js";
import { checkFields, checkName, entriesOf, type FieldArguments } from "./rules.js";
import { createSettings, type SettingDefinitions, type SettingValues } from "./settings.js";
import { type Statuses, statusesOf } from "./statuses.js";
import { liveTelemetryOf } from "./telemetry.js";
import { task, type Task } from "../../expect/task.js";
import { Craft } from "../../craft/craft.js";
import { ownDroneOf } from "../../maneuvers/loan.js";

/** What a supervisor's observers hear. */
export interface SupervisorEvents<Name extends string = string> {
  /** The names are those of innermost states. At the start there is no `from`. */
  change: { readonly from: Name | undefined; readonly to: Name; readonly message: SupervisorMessage };
  /** Every state has been left, and the first is about to be entered again. */
  reset: undefined;
  /** It has ended, in this state. There is an `error` unless it ended well. */
  exit: { readonly state: Name | undefined; readonly error: VoltigeError | undefined };
}

const KEYS = ["name", "config", "messages", "settings", "states", "initial", "transitions", "onFailure"];

/**
 * A state machine that flies a drone from the ground. A mistake in its definition throws `invalid-argument` at once.
 * @example
 * ```ts
 * await new Supervisor(drone, {
 *   states: {
 *     takingOff: { enter: ({ run }) => run(takeOff()) },
 *     landing: { final: true, enter: ({ run }) => run(land()) },
 *   },
 *   transitions: [{ on: "done", from: "takingOff", to: "landing" }],
 * }).run();
 * ```
 */
export class Supervisor<
  const States extends { readonly [name: string]: StateDefinition<SupervisorTypesOf<Config, Messages, Settings>> },
  Config extends object = Record<never, never>,
  const Messages extends MessageDefinitions = Record<never, never>,
  const Settings extends SettingDefinitions = Record<never, never>,
> implements AsyncDisposable {
  readonly name: string;
  readonly statuses: ReadonlyCache<Statuses>;
  readonly settings: Cache<SettingValues<Settings>>;
  /** What is overridden through these lasts until the supervisor ends. */
  readonly managers: Managers;
  readonly messageCenter: MessageCenter;
  readonly #drone: Drone;
  readonly #chart: Chart;
  readonly #messages: MessageDefinitions;
  readonly #observers: Listeners;
  readonly #life: Life;

  constructor(given: Drone, definition: SupervisorDefinition<States, Config, Messages, Settings>) {
    checkArity("new Supervisor", arguments, 2);
    // Its run ends with a maneuver whose drone it was given, and it has to restore the user's settings after that.
    const drone = ownDroneOf(given);
    const { logger, vehicle } = Drone.sessionOf(drone).engine;
    checkKeys("new Supervisor()", definition, KEYS);
    const { name = "supervisor", messages = {}, onFailure = "hover" } = definition;
    const config = Object.freeze(
      Object.fromEntries(entriesOf("A supervisor's config", (definition.config ?? {}) as Args)),
    );
    checkMessages("A supervisor's messages", messages, [...BUILT_IN_MESSAGES, ...LIFE_MESSAGES]);
    const chart = chartOf(definition as never, config, Object.keys(messages));
    for (const { trigger } of chart.rows) if (trigger.pattern) vehicle.checkKnown(trigger.pattern.kind);
    const settings = createSettings(definition.settings ?? {}, logger);

    this.name = checkName("A supervisor's name", name);
    this.#drone = given;
    this.#chart = chart;
    this.#messages = messages;
    this.#observers = new Listeners(logger);
    this.statuses = statusesOf(drone);
    this.settings = settings as never;
    this.messageCenter = new MessageCenter(logger, (fullName, args) => {
      if (this.running) this.#life.machine.deliver({ message: new Message("service-message", fullName, args) }, true);
    });
    const { statuses, messageCenter } = this;
    const telemetry = liveTelemetryOf(drone);
    const post = (message: string, args?: object) => this.#post(message, args, false);
    this.#life = new Life({
      chart,
      onFailure: checkChoice("onFailure", onFailure, ABORT_MODES),
      observers: this.#observers,
      common: { supervisorName: name, logger, drone, config, telemetry, statuses, settings, messageCenter, post },
    });
    this.managers = this.#life.common.managers;
  }

  get running(): boolean {
    return this.#life.phase === "running";
  }

  /** The innermost active state, such as `flying.rth.ascent`. */
  get state(): StateName<States> | undefined {
    return this.#life.machine.stateName;
  }

  /** Whether this state is active, as the innermost one or round it. */
  isIn(state: StateName<States>): boolean {
    checkArity("isIn", arguments, 1);
    const name = checkChoice(
      "isIn()'s state",
      state,
      this.#chart.states.map((node) => node.name),
    );
    return `${this.#life.machine.stateName ?? ""}.`.startsWith(`${name}.`);
  }

  /**
   * Runs it, once. The action's value is the final state at the top that it ended in, or `undefined` after `stop()`. It
   * fails on a failure that no row takes. It outlives a lost link, and not `Emergency`.
   */
  run(options?: RunOptions): Action<(keyof States & string) | undefined> {
    checkArity("run", arguments, 1);
    const life = this.#life;
    const mine: { hasBegun?: true; action?: Action<never> } = {};
    const begin = (running: Task) => {
      life.begin(running);
      mine.hasBegun = true;
      running.onEnd(() => life.release(mine.action));
    };
    const label = this.name === "supervisor" ? this.name : `supervisor ${this.name}`;
    const whole = task(label, begin, { isFlight: true, outlivesLink: true });
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    const action = (mine.action = this.#drone.start<never>(whole, options, Supervisor.prototype.run));
    // The runner may have taken control just as the action began.
    if (mine.hasBegun && Craft.connectionOf(this.#drone).authority.isScriptOut) action.cancel();
    if (mine.hasBegun && life.phase === "new") {
      life.scope.defer(showInCockpit(this.#drone, { kind: "supervisor", part: this }));
      void life.start();
    }
    return action;
  }

  /** Queues one of its `messages`. Throws `unmet` unless it is running. */
  post<Name extends keyof Messages & string>(name: Name, ...[args]: FieldArguments<Messages[Name]>): void {
    checkArity("post", arguments, 2);
    this.#checkRunning(`post("${name}")`);
    this.#post(name, args, true);
  }

  /** Leaves every state, with no right of refusal, and starts again from the first. Settings stay as they are. */
  reset(): void {
    checkArity("reset", arguments, 0);
    this.#checkRunning("reset()");
    this.#life.machine.reset();
  }

  /** Leaves every state, and resolves once all is cleaned up. It does not land the drone. Safe to call twice. */
  async stop(): Promise<void> {
    warnOfOptions("stop", arguments);
    this.#life.complete();
    // The ending waits for `exit` and `deactivate`, so they cannot wait for it.
    if (this.#life.isTakingLeave) return;
    // From a hook of the ending itself, the cleaning up has yet to begin.
    await Promise.resolve();
    await this.#life.ended;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** Returns the function that unsubscribes. */
  on<Event extends keyof SupervisorEvents>(
    event: Event,
    listener: (details: SupervisorEvents<StateName<States>>[Event]) => unknown,
  ): () => void {
    checkArity("on", arguments, 2);
    checkListener(listener);
    return this.#observers.add(checkChoice("on()'s event", event, ["change", "reset", "exit"]), listener);
  }

  /** The states and the table, as a Mermaid state diagram. Each arrow has the numbers of its rows. */
  toMermaid(): string {
    checkArity("toMermaid", arguments, 0);
    return mermaidOf(this.#chart);
  }

  /** @internal For a cockpit. */
  snapshot(): { name: string; state: string | undefined; states: string[] } {
    return { name: this.name, state: this.#life.machine.stateName, states: this.#chart.states.map(({ name }) => name) };
  }

  #checkRunning(taker: string): void {
    if (!this.running) throw new VoltigeError("unmet", `${taker} needs a supervisor that is running.`);
  }

  #post(name: string, args: object = {}, isFromOutside: boolean): void {
    checkChoice("post()'s message", name, Object.keys(this.#messages));
    checkFields(name, args, this.#messages[name]!);
    this.#life.machine.deliver({ message: new Message("own", name, { ...args }) }, isFromOutside);
  }
}
