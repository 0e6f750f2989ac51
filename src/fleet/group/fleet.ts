/// <reference lib="esnext.disposable" preserve="true" />
/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { isFunction, memberOf } from "../../base/unknowns.js";
import { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import { asVoltigeError, invalidArgument, messageOf } from "../../base/errors.js";
import { Expression, planOf } from "../../expect/expression.js";
import { plural } from "../../base/format.js";
import { checkChoice, checkKeys, checkSignal } from "../../base/options.js";
import { holdsFlight, isEmergencyStop, leadingEmergencyOf } from "../../expect/plan.js";
import { isBridgeUrl } from "../../link/address.js";
import { connectBridge } from "../bridge/connect.js";
import type { Device } from "../session/device.js";
import { barrier, Meeting } from "./barrier.js";
import { FleetAction } from "./fleet-action.js";
import { landOnceInTouch } from "./landing.js";
import { combinedError, entriesOf, labelOf, paragraphOf } from "./members.js";
import { failsAtStart } from "../../maneuvers/foresight.js";
import { stopModes } from "../../runner/stopping.js";

/** An address, a bridge's URL, a session's device, or a connection under way. */
export type FleetMember = string | Device | PromiseLike<Drone>;

function checkDrone(given: unknown): asserts given is Drone {
  Drone.sessionOf(given);
}

function connectionTo(given: unknown): unknown {
  if (typeof given === "string") return isBridgeUrl(given) ? connectBridge(given) : Drone.connect(given);
  // By its shape, so that a fleet without a session does not load that.
  const connect = memberOf(given, "connect");
  return isFunction(connect) ? connect.call(given) : given;
}

export interface FleetRunOptions {
  /** Cancels every drone's action. */
  readonly signal?: AbortSignal;
  /** What the others do when a drone fails: `"continue"`, the default, or `"cancel"`, which stops their moves. */
  readonly onFailure?: "continue" | "cancel";
}

/**
 * Several drones, flown as one. Each goes by its name, or by its index if they were given as an array.
 *
 * @example
 * ```ts
 * await using fleet = await Fleet.connect({ left: "127.0.0.1:44444", right: "127.0.0.1:44446" });
 * await fleet.run(takeOff());
 * await fleet.landAll();
 * ```
 */
export class Fleet<Key extends string | number = string | number> implements AsyncDisposable {
  readonly drones: ReadonlyMap<Key, Drone>;
  /** What cancels each fleet action that has not ended. */
  readonly #running = new Set<(why: string) => void>();

  private constructor(drones: ReadonlyMap<Key, Drone>) {
    this.drones = drones;
  }

  /**
   * A fleet of drones that are connected already.
   * @example
   * ```ts
   * await using other = await connectBridge("mqtt://127.0.0.1/bravo");
   * await Fleet.of([drone, other]).run(takeOff());
   * ```
   */
  static of(drones: readonly Drone[]): Fleet<number>;
  static of<Name extends string>(drones: Readonly<Record<Name, Drone>> | ReadonlyMap<Name, Drone>): Fleet<Name>;
  static of(drones: unknown): unknown {
    checkArity("Fleet.of", arguments, 1);
    const entries = entriesOf(drones, "Fleet.of() takes drones");
    if (entries.length === 0) throw invalidArgument("A fleet needs at least one drone.");
    const members = new Map<string | number, Drone>();
    for (const [key, drone] of entries) {
      checkDrone(drone);
      members.set(key, drone);
      const [firstKey] = entries.find(([, other]) => other === drone)!;
      if (firstKey !== key) throw invalidArgument(`In this fleet ${labelOf(key)} is ${labelOf(firstKey)} again.`);
    }
    return new Fleet(members);
  }

  /**
   * Connects to all at once. For options, give a connection under way, such as `Drone.connect(address, options)`.
   * If any fails, the others are disconnected, and the error names every one that failed.
   * @example
   * ```ts
   * await using fleet = await Fleet.connect(["mqtt://127.0.0.1/alpha", "mqtt://127.0.0.1/bravo"]);
   * ```
   */
  static connect(drones: readonly FleetMember[]): Promise<Fleet<number>>;
  static connect<Name extends string>(
    drones: Readonly<Record<Name, FleetMember>> | ReadonlyMap<Name, FleetMember>,
  ): Promise<Fleet<Name>>;
  static async connect(drones: unknown, ...more: unknown[]): Promise<unknown> {
    if (more.length > 0)
      throw invalidArgument("Fleet.connect() has no options. Give Drone.connect(address, options) for an address.");
    const connected = new Map<string | number, Drone>();
    const entries = entriesOf(drones, "Fleet.connect() takes addresses");
    const results = await Promise.allSettled(
      entries.map(async ([, given]) => {
        const drone = await connectionTo(given);
        checkDrone(drone);
        return drone;
      }),
    );
    const failures = results.flatMap((result, index) => {
      const [key] = entries[index]!;
      if (result.status === "rejected") return [{ key, error: memberOf(result, "reason") }];
      connected.set(key, result.value);
      return [];
    });
    try {
      const [first] = failures;
      if (!first) return Fleet.of(connected as Map<string, Drone>);
      const paragraphs = failures.map(({ key, error }) => paragraphOf(key, "✘", messageOf(error)));
      throw combinedError(
        asVoltigeError(first.error, "Connecting").code,
        [`${failures.length} of ${plural(entries.length, "drone")} could not be connected`, ...paragraphs].join("\n"),
        failures.map(({ error }) => error),
      );
    } catch (problem) {
      await Promise.allSettled([...connected.values()].map((drone) => drone.disconnect()));
      throw problem;
    }
  }

  /**
   * Starts an expression on every drone: the same one, or one for each, from a function, an array or an object.
   * Nothing starts unless every drone has one.
   */
  run<Value>(
    expressions:
      | Expression<Value>
      | ((drone: Drone, key: Key) => Expression<Value>)
      | readonly Expression<Value>[]
      | Readonly<Record<Key, Expression<Value>>>
      | ReadonlyMap<Key, Expression<Value>>,
    options: FleetRunOptions = {},
  ): FleetAction<Key, Value> {
    checkArity("run", arguments, 2);
    if (options instanceof Expression)
      throw invalidArgument("fleet.run() takes one expression for each drone in an array: fleet.run([a, b]).");
    checkKeys("fleet.run()", options, ["signal", "onFailure"]);
    checkSignal("fleet.run(): signal", options.signal);
    checkChoice("fleet.run(): onFailure", options.onFailure ?? "continue", ["continue", "cancel"]);
    const shares = this.#share(expressions);
    // One drone is sure to fail, and a take-off cannot be called back. So the others wait for it, and are cancelled.
    const failsAtOnce = ([key, drone]: [Key, Drone]) =>
      !drone.connected || failsAtStart(shares.get(key)!.plan, Drone.sessionOf(drone).engine.state, drone.info);
    const doomed = new Map(options.onFailure === "cancel" ? [...this.drones].filter(failsAtOnce) : []);
    // The fleet listens to the signal once, since Node warns of a leak when it has more than ten listeners.
    const ownSignal = options.signal?.aborted ? { signal: options.signal } : undefined;
    return this.#start((drone, key) => {
      const share = shares.get(key)!;
      const isHeldBack = doomed.size > 0 && !doomed.has(key) && !leadingEmergencyOf(share.plan);
      return drone.start(isHeldBack ? barrier().then(share) : share, ownSignal, Fleet.prototype.run);
    }, options);
  }

  /**
   * A step of what `run` runs, at which each drone waits until all have come. Once one no longer can, because it has
   * failed, ended or given up waiting, the others fail there as `interrupted`.
   */
  barrier(): Expression<void> {
    checkArity("barrier", arguments, 0);
    return barrier();
  }

  /**
   * Cancels what the fleet is running and every other flight action of its drones, and lands each where it is. A drone
   * whose link is down is landed if that comes back within 30 s.
   */
  landAll(): FleetAction<Key, void> {
    warnOfOptions("landAll", arguments);
    const failure = { code: "cancelled", message: "The action was cancelled: landAll() was called" } as const;
    for (const giveWay of [...this.#running]) giveWay("landAll() was called");
    for (const drone of this.drones.values()) {
      const session = Drone.sessionOf(drone);
      const { engine, vehicle, authority } = session;
      // What is pending then is the abort action's.
      if (authority.isScriptOut) continue;
      engine.failPending(failure, (run) => !run.isInternal && holdsFlight(run.plan));
      stopModes(session);
      vehicle.sticks.centre();
    }
    return this.#start((drone) => landOnceInTouch(drone, Fleet.prototype.landAll));
  }

  /** Disconnects every drone. It does not land them. Safe to call twice. */
  async disconnect(): Promise<void> {
    warnOfOptions("disconnect", arguments);
    const results = await Promise.allSettled([...this.drones.values()].map((drone) => drone.disconnect()));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disconnect();
  }

  #share(given: unknown): Map<Key, Expression> {
    const choose = this.#chooserOf(given);
    const expressions = new Map<Key, Expression>();
    for (const [key, drone] of this.drones) {
      const expression = choose(drone, key);
      if (expression instanceof Promise && !("run" in expression)) {
        expression.catch(() => {});
        throw invalidArgument("fleet.run() takes a function that returns an expression, so it cannot be async.");
      }
      planOf(expression, `For ${labelOf(key)}, fleet.run()`);
      expressions.set(key, expression as Expression);
    }
    return expressions;
  }

  #chooserOf(given: unknown): (drone: Drone, key: Key) => unknown {
    const isUncalledMessage = typeof given === "function" && "kind" in given;
    if (given instanceof Expression || given instanceof Promise || isUncalledMessage) return () => given;
    if (isFunction(given)) return given;
    const entries = entriesOf(given, "fleet.run() takes an expression, a function, or an expression for each drone");
    const names = [...this.drones.keys()].map(String);
    checkKeys("The fleet", Object.fromEntries(entries), names);
    const byName = new Map(entries.map(([key, expression]) => [String(key), expression]));
    return (_, key) => byName.get(String(key));
  }

  #start<Value>(
    start: (drone: Drone, key: Key) => Action<Value>,
    { signal, onFailure }: FleetRunOptions = {},
  ): FleetAction<Key, Value> {
    const meeting = new Meeting([...this.drones.keys()]);
    const abort = () => cancelAll("its signal was aborted");
    const actions = new Map<Key, Action<Value>>();
    for (const [key, drone] of this.drones) {
      actions.set(
        key,
        meeting.admit(key, () => start(drone, key)),
      );
    }
    const cancelAll = (why: string, sparesEmergency = false) => {
      meeting.dissolve();
      for (const { run } of actions.values()) {
        if (!sparesEmergency || !isEmergencyStop(run.plan))
          run.fail({ code: "cancelled", message: `The action was cancelled: ${why}` });
      }
    };
    // An emergency stop whose first frame was lost has to be sent again, unless the user calls it off.
    const giveWay = (why: string) => cancelAll(why, true);
    signal?.addEventListener("abort", abort);
    this.#running.add(giveWay);

    let pending = actions.size;
    return new FleetAction(actions, cancelAll, (key, hasFailed) => {
      if (hasFailed && onFailure === "cancel") giveWay(`${labelOf(key)} failed`);
      meeting.leave(key, hasFailed ? "failed" : "ended without coming to it");
      if (--pending > 0) return;
      signal?.removeEventListener("abort", abort);
      this.#running.delete(giveWay);
    });
  }
}
