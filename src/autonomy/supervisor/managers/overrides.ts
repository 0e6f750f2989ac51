import { Drone } from "../../../drone/drone.js";
import { DRONE_LOADED, Relay } from "../../../drone/relay.js";
import type { Session } from "../../../drone/session.js";
import { asVoltigeError, messageOf, VoltigeError } from "../../../base/errors.js";
import type { CommandExpression, Expression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { messageCommandOf } from "../../../messages/message-class.js";
import { isSameValue } from "../../../peripherals/setting-values.js";
import { task, type Task } from "../../../expect/task.js";

export type Values = Readonly<Record<string, unknown>>;

/** Some of the drone's settings, as one flat record. */
export interface Target {
  readonly name: string;
  /** Whether a change by someone else is undone. Otherwise it stands, as the user's new setting. */
  readonly isEnforced: boolean;
  /** A change has been sent and not confirmed, and `read` shows it already. */
  isUpdating(): boolean;
  /** Nothing while the link is down. */
  read(): Values | undefined;
  apply(change: Values): Expression;
  /** The same as bare commands, which need no state. */
  commands(change: Values, base: Values): CommandExpression[];
  onChange(listener: () => void): void;
}

/** One override. A later one goes on top of the earlier ones. */
export interface Layer {
  /** The values that it insists on, whatever they are now. */
  readonly fixed: Record<string, unknown>;
  /** The values that it will not have. */
  readonly removed?: Readonly<Record<string, readonly unknown[]>>;
  /** The changes that it needs beside `fixed`. */
  mend?(current: Values): Values;
  /** It could not be kept up. */
  fail(thrown: unknown): void;
}

const FURTHER_RESTORE_TRIES = 2;

const differing = (keys: Iterable<string>, one: Values, other: Values) =>
  [...keys].filter((key) => !isSameValue(one[key], other[key]));
const changedKeys = (one: Values, other: Values) => differing(Object.keys({ ...one, ...other }), one, other);
const pick = (values: Values, isWanted: (key: string) => boolean = () => true): Values =>
  Object.fromEntries(Object.entries(values).filter(([key, value]) => value !== undefined && isWanted(key)));

/** Lays overrides over the user's settings, one change at a time, and sees to it that the user's come back. */
export class Overrides {
  readonly target: Target;
  layers: readonly Layer[] = [];
  /** The user's value of each key that we may have changed. It is forgotten only once the drone has it back. */
  users: Record<string, unknown> = {};
  readonly #session: Session;
  /** Whether a command would reach the drone that these settings belong to, and not a controller's next one. */
  readonly #isReachable: () => boolean;
  /** Keys that nobody asked to change, but that had to give way. They come back when the last layer goes. */
  readonly #displaced = new Set<string>();
  #known: Values = {};
  /** The drone has confirmed our latest change, so any other change is someone else's. */
  #isSettled = true;
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;
  #keeper: Task<void> | undefined;

  constructor(drone: Drone, target: Target) {
    this.#session = Drone.sessionOf(drone);
    const relay = Relay.of(this.#session.engine);
    const { droneChanges } = relay;
    this.#isReachable = () => this.#session.isLinked && !relay.hasLostDrone && relay.droneChanges === droneChanges;
    this.target = target;
    target.onChange(() => this.#review());
    for (const topic of ["connected", DRONE_LOADED]) {
      this.#session.engine.listeners.add(topic, () => {
        if (this.#keeper && !this.#isSettled && target.read()) this.#restoreOrWarn();
      });
    }
  }

  /** Resolves once the drone has confirmed it. A layer that fails is removed. */
  add(layer: Layer): Promise<void> {
    this.layers = [...this.layers, layer];
    if (!this.#keeper) this.#keep();
    const withdraw = (problem: unknown) => {
      this.remove((other) => other === layer);
      throw problem;
    };
    return this.#inTurn(() => (this.layers.includes(layer) ? this.#apply(false).catch(withdraw) : undefined));
  }

  remove(isAffected: (layer: Layer) => boolean): void {
    if (!this.layers.some(isAffected)) return;
    this.layers = this.layers.filter((layer) => !isAffected(layer));
    this.#restoreOrWarn();
  }

  /** Resolves once the drone has the user's value of everything that no layer holds. */
  restored(): Promise<void> {
    return this.#inTurn(() => (this.#isSettled ? undefined : this.#restore()));
  }

  #inTurn(work: () => Promise<void> | undefined): Promise<void> {
    this.#queued++;
    const turn = this.#queue.then(work).finally(() => {
      this.#queued--;
      this.#review();
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  #demands(current: Values): Values {
    const fixed = this.layers.reduce<Values>((all, layer) => ({ ...all, ...layer.fixed }), {});
    return this.layers.reduce((all, layer) => ({ ...all, ...layer.mend?.({ ...current, ...all }) }), fixed);
  }

  #restoreOrWarn(): void {
    this.#inTurn(() => this.#restore()).catch((problem) => this.#keeper && this.#warn(messageOf(problem)));
  }

  async #restore(): Promise<void> {
    if (!this.#keeper && this.#isSettled) return;
    try {
      if (Object.keys(this.users).length > 0) await this.#apply(true);
    } catch (problem) {
      const { code, message: explanation } = asVoltigeError(problem, "Restoring it");
      const reason = explanation.split("\n")[0];
      const message = `The user's ${this.target.name} is not restored to ${formatValue(pick(this.users))}: ${reason}`;
      throw new VoltigeError(code, message, { cause: problem });
    }
    if (this.layers.length > 0) return;
    this.#forget();
    this.#keeper?.succeed();
  }

  async #apply(restores: boolean): Promise<void> {
    const { target } = this;
    const before = target.read();
    if (!before) {
      if (Object.keys(this.users).length > 0) this.#isSettled = false;
      throw new VoltigeError("disconnected", `${target.name} was not sent: the drone is not connected`);
    }
    const returning = pick(this.users, (key) => restores && (this.layers.length === 0 || !this.#displaced.has(key)));
    const demanded = this.#demands({ ...before, ...returning });
    for (const key of Object.keys(demanded)) {
      if (!(key in this.users)) this.users[key] = before[key];
      this.#displaced.delete(key);
    }
    const noteDisplaced = () => {
      this.#known = target.read() ?? this.#known;
      for (const key of changedKeys(before, this.#known).filter((key) => !(key in this.users))) {
        this.users[key] = before[key];
        this.#displaced.add(key);
      }
    };

    this.#isSettled = false;
    const change = target.apply({ ...returning, ...demanded }).retry(restores ? FURTHER_RESTORE_TRIES : 0);
    // As housekeeping, it goes on when the runner has taken control.
    const action = this.#session.engine.start(change.plan, { isInternal: true });
    noteDisplaced();
    await action.finally(noteDisplaced);
    for (const key of Object.keys(returning)) if (!(key in demanded)) delete this.users[key];
    this.#isSettled = true;
  }

  /** Looks at what someone else has changed. */
  #review(): void {
    const { target } = this;
    const now = this.#keeper && this.#queued === 0 ? target.read() : undefined;
    if (!now) return;
    const demanded = this.#demands(now);
    const broken = differing(Object.keys(demanded), demanded, now);
    if (target.isEnforced && broken.length > 0) return this.#enforce(broken);
    if (!this.#isSettled || target.isUpdating()) return;
    for (const key of changedKeys(this.#known, now)) {
      if (key in demanded && !broken.includes(key)) continue;
      if (key in demanded) this.#warn(`Something else has set ${target.name}.${key}, which ends its override.`);
      for (const layer of this.layers) delete layer.fixed[key];
      delete this.users[key];
      this.#displaced.delete(key);
    }
    this.#known = now;
  }

  #enforce(keys: readonly string[]): void {
    for (const key of keys) if (!(key in this.users)) this.users[key] = this.#known[key];
    this.#warn(
      `A change of ${keys.join(", ")} is being undone: the supervisor has restricted the ${this.target.name}.`,
    );
    const holders = this.layers.filter(({ fixed, removed = {} }) => keys.some((key) => key in fixed || key in removed));
    void this.#inTurn(() =>
      this.#apply(false).catch((problem) => {
        this.remove((layer) => holders.includes(layer));
        for (const holder of holders) holder.fail(problem);
      }),
    );
  }

  /** An action that is pending while anything is owed. Only `disconnect()` fails it, and that is the last chance. */
  #keep(): void {
    const keep = (keeper: Task<void>) => {
      this.#keeper = keeper;
      keeper.onEnd((hasSucceeded) => {
        this.#keeper = undefined;
        if (!hasSucceeded) this.#sendAtClose();
      });
    };
    void this.#session.engine.start(task(this.target.name, keep, { outlivesLink: true }).plan, { isInternal: true });
  }

  #sendAtClose(): void {
    const { target } = this;
    const users = pick(this.users);
    this.layers = [];
    this.#forget();
    if (Object.keys(users).length === 0) return;
    if (!this.#isReachable()) {
      return this.#warn(
        `The drone is gone for good, so the user's ${target.name} is not restored to ${formatValue(users)}.`,
      );
    }
    // Closing waits for these to be acknowledged.
    for (const command of target.commands(users, this.#known)) {
      this.#session.sendParting(messageCommandOf(command));
    }
  }

  #forget(): void {
    this.users = {};
    this.#displaced.clear();
    this.#isSettled = true;
  }

  #warn(message: string): void {
    this.#session.engine.logger.warn?.(message);
  }
}
