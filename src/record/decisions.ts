import type { DecisionBody, RecordOf } from "./format.js";

/** What a log says of the actions of its pipelines. The latencies are those of applied actions, to three digits. */
export interface PipelineFigures {
  readonly actionCount: number;
  readonly unappliedActions: number;
  readonly medianLatencyMs?: number;
  readonly p95LatencyMs?: number;
  readonly maxLatencyMs?: number;
}

export type PageDecision = DecisionBody & { readonly timeS: number };

const MAX_PICTURE_LENGTH = 64 * 1024;
const MAX_TEXT_LENGTH = 1000;
const MAX_DATA = 32;

/** Keeps at most `limit` of any number of items, evenly spread. */
class Spread<Item> {
  items: Item[] = [];
  #seen = 0;
  #stride = 1;

  constructor(private readonly limit: number) {}

  add(item: Item): void {
    if (this.#seen++ % this.#stride !== 0 || this.items.push(item) <= this.limit) return;
    this.items = this.items.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }
}

function decisionOf(record: RecordOf<"decision">): PageDecision {
  const { id, outcome, latencyMs, producingMs, decidingMs, queuedMs, picture = "" } = record;
  const cut = (text: string) => text.slice(0, MAX_TEXT_LENGTH);
  const data = record.data.slice(0, MAX_DATA).map(({ name, value, observation, ageMs }) => ({
    ...{ name: cut(name), value: cut(value) },
    ...{ observation, ageMs },
  }));
  return {
    ...{ id, timeS: Math.round(record.timeMs) / 1000, controller: cut(record.controller), action: cut(record.action) },
    ...{ outcome: cut(outcome), latencyMs, producingMs, decidingMs, queuedMs, data },
    picture: picture !== "" && picture.length <= MAX_PICTURE_LENGTH ? picture : undefined,
  };
}

/** Gathers a log's pipeline actions in one pass, in bounded memory. */
export class Decisions {
  readonly #usual = new Spread<PageDecision>(1000);
  readonly #pictured = new Spread<PageDecision>(300);
  readonly #unapplied = new Spread<PageDecision>(300);
  /** How often each latency came. At three digits there are only so many. */
  readonly #latencies = new Map<number, number>();
  #slowest: PageDecision | undefined;
  #count = 0;
  #appliedCount = 0;

  add(record: RecordOf<"decision">): void {
    const decision = decisionOf(record);
    this.#count++;
    if (decision.outcome !== "applied") return this.#unapplied.add(decision);
    (decision.picture ? this.#pictured : this.#usual).add(decision);
    if (decision.latencyMs > (this.#slowest?.latencyMs ?? -Infinity)) this.#slowest = decision;
    const latencyMs = Number(decision.latencyMs.toPrecision(3));
    this.#latencies.set(latencyMs, (this.#latencies.get(latencyMs) ?? 0) + 1);
    this.#appliedCount++;
  }

  /** Of very many, an even share and the slowest. */
  get listed(): PageDecision[] {
    const kept = [...this.#usual.items, ...this.#pictured.items, ...this.#unapplied.items, this.#slowest ?? []];
    return [...new Set(kept.flat())].sort((one, other) => one.timeS - other.timeS || one.id - other.id);
  }

  get figures(): PipelineFigures | undefined {
    if (this.#count === 0) return undefined;
    return {
      actionCount: this.#count,
      unappliedActions: this.#count - this.#appliedCount,
      medianLatencyMs: this.#latencyAt(0.5),
      p95LatencyMs: this.#latencyAt(0.95),
      maxLatencyMs: this.#latencyAt(1),
    };
  }

  #latencyAt(share: number): number | undefined {
    let count = 0;
    const sorted = [...this.#latencies].sort(([one], [other]) => one - other);
    return sorted.find(([, times]) => (count += times) >= share * this.#appliedCount)?.[0];
  }
}
