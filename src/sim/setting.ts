import { clamp } from "../base/numbers.js";
import type { CommandOf, Vehicle } from "./vehicle.js";

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** One value that several commands may set and several events may report. */
export class Setting<Value> {
  readonly #vehicle: Vehicle;
  readonly #publish: (value: Value) => void;
  #value: Value;

  /** `publish` announces the value. It is called at once, and after each command, even one that changes nothing. */
  constructor(vehicle: Vehicle, initial: Value, publish: (value: Value) => void) {
    this.#vehicle = vehicle;
    this.#value = initial;
    this.#publish = publish;
    publish(initial);
  }

  get value(): Value {
    return this.#value;
  }

  /** `read` gives the value that the command leads to, or `undefined` if it is refused. */
  setBy<Args>(message: CommandOf<Args>, read: (args: NoInfer<Args>) => Value | undefined): this {
    const refuse = () => this.#publish(this.#value);
    this.#vehicle.handle(message, {
      refuse,
      run: (args, command) => {
        const value = read(args);
        if (value === undefined) return refuse();
        this.#value = value;
        this.#vehicle.did("applied-setting", command);
        this.#publish(value);
      },
    });
    return this;
  }
}

export const within = (value: number, { min, max }: Range) => clamp(value, min, max);
