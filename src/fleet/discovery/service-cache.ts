import type { Answer, Question } from "dns-packet";
import { jsonObjectIn, memberOf } from "../../base/unknowns.js";
import { ALL_PRODUCTS, hexOf } from "../../models/models.js";
import { isSerial, type Sighting } from "./sighting.js";

const ALL_TYPES = "_services._dns-sd._udp.local";
const TYPE = /^_arsdk-[\da-f]{4}\._udp\.local$/i;
const INSTANCE = /^(.+)\._arsdk-([\da-f]{4})\._udp\.local$/is;
/** A device that loses power says no goodbye, and its records would last for minutes. It is asked often instead. */
const MAX_LIFE_MS = 18_000;
const FRESH_MS = 4000;
const MAX_RECORDS = 2048;

interface CachedRecord extends Answer {
  /** Who said it. Two drones can have the same name. */
  readonly source: string;
  readonly heardMs: number;
  readonly untilMs: number;
}

const KNOWN_TYPES = ALL_PRODUCTS.map(({ id }) => `_arsdk-${hexOf(id)}._udp.local`);

const keyOf = (source: string, type: string, name: string, item = "") =>
  `${source} ${type} ${name} ${item}`.toLowerCase();

/** The first string is JSON, and not `key=value`. */
/** The host that an SRV record names. */
const targetIn = (data: unknown) => String(memberOf(data, "target"));

function serialIn(text: unknown): string | undefined {
  const serial = jsonObjectIn(String(memberOf(text, 0))).device_id;
  return isSerial(serial) ? serial : undefined;
}

/** What DNS-SD has said about Parrot's devices, and what to ask next. It knows no socket. */
export class ServiceCache {
  readonly #records = new Map<string, CachedRecord>();

  /** @param isNear Whether an IPv4 address is on the network that the answers came from. */
  hear(answers: readonly Answer[], source: string, nowMs: number, isNear: (host: string) => boolean): void {
    for (const answer of answers) {
      const { type, name, data } = answer;
      if (type === "PTR" && (name === ALL_TYPES ? TYPE : INSTANCE).test(String(data))) {
        this.#keep(answer, source, nowMs, String(data));
      } else if ((type === "SRV" || type === "TXT") && INSTANCE.test(name)) this.#keep(answer, source, nowMs);
    }
    const addresses = answers.filter(({ type, data }) => type === "A" && isNear(String(data)));
    if (addresses.length === 0) return;
    const targets = new Set(this.#ofType("SRV").map(({ data }) => targetIn(data).toLowerCase()));
    for (const answer of addresses)
      if (targets.has(answer.name.toLowerCase())) this.#keep(answer, source, nowMs, String(answer.data));
  }

  expire(nowMs: number): void {
    for (const [key, { untilMs }] of this.#records) if (untilMs <= nowMs) this.#records.delete(key);
  }

  get sightings(): Sighting[] {
    return this.#instances().flatMap(({ instance, source, service, text, addresses }) => {
      const [, name = "", modelId = ""] = INSTANCE.exec(instance)!;
      const serial = text && serialIn(text.data);
      const port = Number(memberOf(service?.data, "port"));
      const host = (addresses.find(({ data }) => data === source) ?? addresses[0])?.data;
      return serial && port && typeof host === "string"
        ? [{ modelId: parseInt(modelId, 16), serial, name, address: `${host}:${port}` }]
        : [];
    });
  }

  /** For devices of every model, and for the models that are newer than our list. */
  get browsing(): Question[] {
    return [ALL_TYPES, ...KNOWN_TYPES].map((name) => ({ name, type: "PTR" }));
  }

  /** For what a responder has left out of its answer, or has not said lately. */
  followUps(nowMs: number): Question[] {
    const isStale = (record: CachedRecord | undefined) => !record || nowMs - record.heardMs > FRESH_MS;
    const newTypes = this.#ofType("PTR")
      .map(({ data }) => String(data))
      .filter((type) => TYPE.test(type) && !KNOWN_TYPES.includes(type));
    return [
      ...newTypes.map((name) => ({ name, type: "PTR" })),
      ...this.#instances().flatMap(({ instance: name, service, text, addresses }) => [
        ...(isStale(service) ? [{ name, type: "SRV" }] : []),
        ...(isStale(text) ? [{ name, type: "TXT" }] : []),
        ...(service && addresses.every(isStale) ? [{ name: targetIn(service.data), type: "A" }] : []),
      ]),
    ];
  }

  #keep(answer: Answer, source: string, heardMs: number, item?: string): void {
    const key = keyOf(source, answer.type, answer.name, item);
    const untilMs = heardMs + Math.min((answer.ttl ?? 0) * 1000, MAX_LIFE_MS);
    if (!answer.ttl) this.#records.delete(key);
    else if (this.#records.has(key) || this.#records.size < MAX_RECORDS)
      this.#records.set(key, { ...answer, source, heardMs, untilMs });
  }

  #ofType(wanted: string): CachedRecord[] {
    return [...this.#records.values()].filter(({ type }) => type === wanted);
  }

  #instances() {
    const addressesByHost = new Map<string, CachedRecord[]>();
    for (const record of this.#ofType("A")) {
      const key = keyOf(record.source, "A", record.name);
      addressesByHost.set(key, [...(addressesByHost.get(key) ?? []), record]);
    }
    return this.#ofType("PTR").flatMap(({ data, source }) => {
      const instance = String(data);
      if (!INSTANCE.test(instance)) return [];
      const [service, text] = ["SRV", "TXT"].map((type) => this.#records.get(keyOf(source, type, instance)));
      const addresses = (service && addressesByHost.get(keyOf(source, "A", targetIn(service.data)))) ?? [];
      return [{ instance, source, service, text, addresses }];
    });
  }
}
