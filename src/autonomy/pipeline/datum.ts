import type { Wiring } from "./wiring.js";

/** A value, with where it came from. */
export interface Datum {
  readonly value: unknown;
  /** The number and the time of the oldest observation that it rests on. */
  readonly observation: number;
  readonly observedMs: number;
  /** When it had been computed. */
  readonly readyMs: number;
  /** All that it was computed from, however indirectly. */
  readonly sources: Sample;
}

export type Sample = ReadonlyMap<string, Datum>;

export function oldestOf(sample: Sample): Datum {
  return [...sample.values()].reduce((oldest, datum) => (datum.observation < oldest.observation ? datum : oldest));
}

/** When the oldest of it was observed, and when all of it had been computed. An empty one has `otherwiseMs` for both. */
export function timesOf(sample: Sample, otherwiseMs: number): Pick<Datum, "observedMs" | "readyMs"> {
  if (sample.size === 0) return { observedMs: otherwiseMs, readyMs: otherwiseMs };
  const readyMs = Math.max(...[...sample.values()].map((datum) => datum.readyMs));
  return { observedMs: oldestOf(sample).observedMs, readyMs };
}

export function valuesOf(sample: Sample): Record<string, unknown> {
  return Object.fromEntries([...sample].map(([name, { value }]) => [name, value]));
}

export function withSources(sample: Sample): Sample {
  return new Map([...[...sample.values()].flatMap(({ sources }) => [...sources]), ...sample]);
}

/**
 * Gathers the inputs of a producer or a channel. An input that another was computed from is given as that one saw it,
 * so a box is never paired with a later frame than its own.
 */
export class Join {
  readonly #names: readonly string[];
  /** The inputs that no other was computed from. A change in one of these makes a new sample. */
  readonly #leaves: readonly string[];
  readonly #isTurnBased: boolean;
  #taken: readonly (Datum | undefined)[] = [];

  constructor(names: readonly string[], { ancestors, environment }: Wiring) {
    this.#names = names;
    this.#leaves = names.filter((name) => !names.some((other) => ancestors.get(other)?.has(name)));
    this.#isTurnBased = environment.isTurnBased === true;
  }

  /** Gives nothing while an input is missing, or none has changed. */
  take(latest: Sample): Sample | undefined {
    const leaves = this.#leaves.map((name) => latest.get(name));
    if (!leaves.every((leaf) => leaf !== undefined)) return undefined;
    if (leaves.every((leaf, index) => leaf === this.#taken[index])) return undefined;
    if (this.#isTurnBased && leaves.some(({ observation }) => observation !== leaves[0]!.observation)) return undefined;
    this.#taken = leaves;
    const datumOf = (name: string) => leaves.find(({ sources }) => sources.has(name))?.sources.get(name);
    return new Map(this.#names.map((name) => [name, datumOf(name) ?? latest.get(name)!]));
  }
}
