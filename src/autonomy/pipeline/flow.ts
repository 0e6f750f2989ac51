import { isDeepStrictEqual } from "node:util";
import { type Clock, soon } from "../../base/clock.js";
import { checkKeys } from "../../base/options.js";
import { isThenable } from "../../base/unknowns.js";
import { type Datum, Join, oldestOf, type Sample, valuesOf, withSources } from "./datum.js";
import { PipelineError } from "./failure.js";
import { Gauge } from "./gauge.js";
import type { Named, Producer } from "./types.js";
import type { Wiring } from "./wiring.js";

/** The run, as its parts need it. */
export interface Host {
  readonly clock: Clock;
  readonly signal: AbortSignal;
  /** The function to call for one that the user gave, which may stand for a worker thread. */
  resolve<Work extends object>(part: string, work: Work): Work;
  /** Something has changed that another part may be waiting for. */
  stir(): void;
  fail(error: PipelineError): void;
}

export interface Channel {
  readonly join: Join;
  readonly gauge: Gauge;
  latest: Sample | undefined;
  /** It rises with each value that is no repeat. */
  version: number;
}

interface Station {
  readonly producer: Producer<Named, unknown>;
  readonly join: Join;
  readonly gauge: Gauge;
  isBusy: boolean;
}

/** An environment that answers each action at once would otherwise never let a timer, or Ctrl-C, be heard. */
const PASSES_PER_TURN = 256;
const NO_SOURCES: Sample = new Map();

function isRepeat(sample: Sample, before: Sample | undefined): boolean {
  return before !== undefined && isDeepStrictEqual(valuesOf(sample), valuesOf(before));
}

/** Takes observations through the producers to the channels. Nothing queues: each part takes the latest when it is free. */
export class Flow {
  readonly latest = new Map<string, Datum>();
  readonly gauge: Gauge;
  readonly producers = new Map<string, Station>();
  readonly channels = new Map<string, Channel>();
  readonly #wiring: Wiring;
  readonly #host: Host;
  #observations = 0;
  #passes = 0;
  #isPassDue = false;

  constructor(wiring: Wiring, host: Host) {
    this.#wiring = wiring;
    this.#host = host;
    this.gauge = new Gauge(host.clock);
    const partsFor = (inputs: readonly string[]) => ({ join: new Join(inputs, wiring), gauge: new Gauge(host.clock) });
    for (const [name, producer] of wiring.producers) {
      this.producers.set(name, { producer, ...partsFor(producer.inputs), isBusy: false });
    }
    for (const [name, keys] of wiring.channels) {
      this.channels.set(name, { ...partsFor(keys), latest: undefined, version: 0 });
    }
  }

  get isIdle(): boolean {
    return !this.#isPassDue && [...this.producers.values()].every(({ isBusy }) => !isBusy);
  }

  observe(data: Named): void {
    checkKeys("emit()", data, this.#wiring.environment.outputs);
    const nowMs = this.#host.clock.now();
    const origin = { observation: ++this.#observations, observedMs: nowMs, readyMs: nowMs, sources: NO_SOURCES };
    for (const [name, value] of Object.entries(data)) this.latest.set(name, { value, ...origin });
    this.gauge.tick();
    this.#schedule();
  }

  #schedule(): void {
    if (this.#isPassDue) return;
    this.#isPassDue = true;
    if (++this.#passes % PASSES_PER_TURN === 0) this.#host.clock.after(0, this.#pass);
    else soon(this.#pass);
  }

  /** In the order of their dependencies, so that a producer runs once for all that is ready. */
  readonly #pass = (): void => {
    this.#isPassDue = false;
    for (const [name, station] of this.producers) {
      if (this.#host.signal.aborted) return;
      const inputs = station.isBusy ? undefined : station.join.take(this.latest);
      if (inputs) this.#produce(name, station, inputs);
    }
    for (const channel of this.channels.values()) this.#fill(channel);
    this.#host.stir();
  };

  #produce(name: string, station: Station, inputs: Sample): void {
    const { clock, signal } = this.#host;
    const startedMs = clock.now();
    const fail = (thrown: unknown) => this.#host.fail(new PipelineError("producer", name, thrown));
    const store = (value: unknown) => {
      const { observation, observedMs } = oldestOf(inputs);
      this.latest.set(name, { value, observation, observedMs, readyMs: clock.now(), sources: withSources(inputs) });
      station.gauge.tick(startedMs);
    };
    try {
      const result = this.#host.resolve(`producer ${name}`, station.producer.produce)(valuesOf(inputs), { signal });
      if (!isThenable(result)) return store(result);
      station.isBusy = true;
      Promise.resolve(result).then((value) => {
        station.isBusy = false;
        store(value);
        this.#schedule();
      }, fail);
    } catch (thrown) {
      fail(thrown);
    }
  }

  /** A repeat wakes nobody, but it shows that the value still holds, so it takes the place of the older sample. */
  #fill(channel: Channel): void {
    const sample = channel.join.take(this.latest);
    if (!sample) return;
    if (!this.#wiring.environment.isTurnBased && isRepeat(sample, channel.latest)) {
      channel.gauge.dropped++;
    } else {
      channel.version++;
      channel.gauge.tick();
    }
    channel.latest = sample;
  }
}
