import { type Conditions, conditionsIn, FAIR_CONDITIONS, type Faults, type TimedFaults } from "./faults.js";
import type { Vehicle } from "./vehicle.js";

type Victim = Pick<Vehicle, "time" | "conditions" | "nextCommand" | "reboot"> & {
  emit(signal: "faults", faults: Faults): unknown;
};

/** Gives faults to a vehicle. Those with a duration lie over the others, so that overlapping ones end properly. */
export class FaultInjector {
  readonly #vehicle: Victim;
  readonly #temporary = new Set<Partial<Conditions>>();
  #lasting = FAIR_CONDITIONS;

  constructor(vehicle: Victim) {
    this.#vehicle = vehicle;
  }

  set(faults: Faults): void {
    const conditions = conditionsIn(faults);
    this.#lasting = { ...this.#lasting, ...conditions };
    for (const layer of this.#temporary) for (const key in conditions) Reflect.deleteProperty(layer, key);
    this.#vehicle.nextCommand = faults.nextCommand ?? this.#vehicle.nextCommand;
    this.#apply(faults);
    if (faults.reboot) this.#vehicle.reboot();
  }

  schedule({ atMs, durationMs, ...faults }: TimedFaults): void {
    const { time } = this.#vehicle;
    if (durationMs === undefined) return void time.after(atMs, () => this.set(faults));
    const layer = conditionsIn(faults);
    time.after(atMs, () => {
      this.#temporary.add(layer);
      this.#apply(faults);
    });
    time.after(atMs + durationMs, () => {
      this.#temporary.delete(layer);
      this.#apply({});
    });
  }

  #apply(faults: Faults): void {
    this.#vehicle.conditions = [...this.#temporary].reduce<Conditions>(
      (below, layer) => ({ ...below, ...layer }),
      this.#lasting,
    );
    this.#vehicle.emit("faults", faults);
  }
}
