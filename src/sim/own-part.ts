// A part of the simulated drone that a user has written, on the same footing as those in parts/.
import { type Duration, toMilliseconds } from "../base/duration.js";
import { asVoltigeError, invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { Listeners } from "../base/listeners.js";
import { createLogger } from "../base/logger.js";
import { checkFunction } from "../base/options.js";
import { EventExpression } from "../expect/expression.js";
import type { Args } from "../expect/vehicle.js";
import { type MessageClass, schemaOf } from "../messages/catalog.js";
import { createMessageClass } from "../messages/message-class.js";
import { MessageSchema } from "../messages/schema.js";
import type { CommandClass } from "../messages/types.js";
import { checkArguments } from "../messages/values.js";
import type { EventOf } from "./dump.js";
import type { SimulatorState } from "./state.js";
import type { CommandOf, Vehicle } from "./vehicle.js";
import { catalog } from "../catalog/built-in.js";

/** The simulated drone, as a {@link SimulatedPart} sees it. A callback that throws is a warning, and stops nothing. */
export interface SimulatedDrone {
  /** A snapshot of the truth. */
  readonly state: SimulatorState;
  /**
   * Carries out a command, in place of whatever did so before.
   * @param refuse Says no. It is called in place of `run` under the fault `nextCommand: "refuse"`, as in a rehearsal.
   */
  handle<Input>(
    command: CommandClass<Input, never, unknown>,
    run: (args: NoInfer<Input>) => unknown,
    refuse?: (args: NoInfer<Input>) => unknown,
  ): void;
  handle(command: MessageClass, run: (args: Args) => unknown, refuse?: (args: Args) => unknown): void;
  /**
   * Sends an event, given with all its values, or the items of a list as an array. Unless it is a notice, the latest is
   * part of the state that each new connection loads.
   */
  send(event: EventExpression | readonly EventExpression[]): void;
  /** Calls back after that much of the simulator's time. Returns the function that calls it off. */
  after(delay: Duration, callback: () => unknown): () => void;
}

/**
 * Gives your own messages behaviour in the simulator. It is called once for each simulated drone, before that starts.
 * Pass it in the `parts` option of `Simulator.start`, or make it the default export of a file for `--sim-part`.
 *
 * @example
 * ```ts
 * const winch: SimulatedPart = (drone) => {
 *   drone.send(state({ state: "stowed", length: 0 }));
 *   drone.handle(lower, ({ length }) => drone.after("2s", () => drone.send(state({ state: "lowered", length }))));
 * };
 * await using sim = await Simulator.start({ parts: [winch] });
 * ```
 */
export type SimulatedPart = (drone: SimulatedDrone) => void;

class Host implements SimulatedDrone {
  readonly #vehicle: Vehicle;
  readonly #readState: () => SimulatorState;
  readonly #logger = createLogger(undefined);
  /** The dump tells events apart by their classes. */
  readonly #classes = new Map<string, EventOf<Args>>();

  constructor(vehicle: Vehicle, readState: () => SimulatorState) {
    this.#vehicle = vehicle;
    this.#readState = readState;
  }

  get state(): SimulatorState {
    return this.#readState();
  }

  readonly handle = (command: object, run: (args: never) => unknown, refuse?: (args: never) => unknown): void => {
    const { name, definition } = this.#learn(schemaOf(command));
    if (definition.kind !== "command") throw invalidArgument(`handle() takes a command; got the event ${name}.`);
    this.#vehicle.handle(command as CommandOf<never>, {
      run: this.#guarded(name, checkFunction("handle()'s second argument", run)),
      refuse: refuse === undefined ? undefined : this.#guarded(name, checkFunction("handle()'s refuse", refuse)),
    });
  };

  readonly send = (given: EventExpression | readonly EventExpression[]): void => {
    const events = [given].flat();
    const [schema, ...others] = events.map((event) => event instanceof EventExpression && event.plan.pattern.kind);
    if (!(schema instanceof MessageSchema) || others.some((other) => other !== schema)) {
      throw invalidArgument(`send() takes an event with its values, or items of one list; got ${formatValue(given)}.`);
    }
    const { name, notice, definition } = this.#learn(schema);
    const flags = definition.fields?.find((field) => field.name === definition.state?.flags);
    const noFlags = flags && { [flags.name]: flags.type === "bitfield" ? [] : 0 };
    const items = events.map(({ args }) => checkArguments(schema, { ...noFlags, ...args }, "event"));
    const event =
      this.#classes.get(name) ??
      ((catalog.has(name) ? catalog.get(name) : createMessageClass(schema)) as EventOf<Args>);
    this.#classes.set(name, event);
    const { time, states, send } = this.#vehicle;
    time.catchUp();
    if (definition.state?.list || (flags && Array.isArray(given))) states.announceList(event, items);
    else if (notice) for (const item of items) send(event, item);
    else for (const item of items) states.announce(event, item);
  };

  readonly after = (delay: Duration, callback: () => unknown): (() => void) => {
    const { time } = this.#vehicle;
    const guarded = this.#guarded<void>("after()", checkFunction("after()'s callback", callback));
    time.catchUp();
    const timer = time.after(toMilliseconds(delay, "after()'s delay"), guarded);
    return () => timer.cancel();
  };

  #learn(schema: MessageSchema): MessageSchema {
    if (schema.definition.mission !== undefined) {
      throw invalidArgument(`${schema.name} belongs to an Air SDK mission, whose part a MissionStandIn plays.`);
    }
    this.#vehicle.decoder.learn(schema.schemas);
    return schema;
  }

  #guarded<Given>(what: string, callback: (given: Given) => unknown): (given: Given) => void {
    const listeners = new Listeners(this.#logger);
    const topic = `${what} in a simulated part`;
    listeners.add(topic, callback);
    return (given) => listeners.emit(topic, given);
  }
}

/** @internal */
export function addOwnParts(vehicle: Vehicle, parts: readonly SimulatedPart[], readState: () => SimulatorState): void {
  const host = new Host(vehicle, readState);
  try {
    for (const part of parts) {
      const result: unknown = part(host);
      if (!(result instanceof Promise)) continue;
      result.catch(() => {});
      throw invalidArgument("A simulated part cannot be async: the drone starts as soon as it returns.");
    }
  } catch (thrown) {
    throw asVoltigeError(thrown, "A simulated part");
  }
}
