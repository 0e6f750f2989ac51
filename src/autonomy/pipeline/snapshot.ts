import { labelOf } from "./action-queue.js";
import { timesOf } from "./datum.js";
import type { Gauge, GaugeReading } from "./gauge.js";
import { isImage } from "./image.js";
import type { Run } from "./run.js";
import type { Wiring } from "./wiring.js";

type PartKind = "environment" | "producer" | "channel" | "controller" | "queue";

/** A running pipeline as plain data, for a cockpit to draw. */
export interface PipelineSnapshot {
  readonly isRunning: boolean;
  readonly failure: string | undefined;
  /** From the environment to the queue, each after those that feed it. */
  readonly parts: readonly ({ readonly id: string; readonly kind: PartKind; readonly name: string } & GaugeReading)[];
  /** Between the `id`s of parts. The last one leads from the queue back to the environment. */
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label?: string }[];
  readonly queued: number;
  readonly latestAction:
    | { readonly label: string; readonly controller: string; readonly latencyMs: number; readonly ageMs: number }
    | undefined;
  /** The values that are images. `observation` rises with each new one, which `Pipeline.image(name)` gives. */
  readonly images: readonly { name: string; width: number; height: number; observation: number }[];
}

function edgesOf({ producers, channels, controllers }: Wiring): PipelineSnapshot["edges"] {
  const into = (to: string, inputs: readonly string[]) =>
    inputs.map((label) => ({ from: producers.has(label) ? `producer:${label}` : "environment:", to, label }));
  return [
    ...[...producers].flatMap(([name, { inputs }]) => into(`producer:${name}`, inputs)),
    ...[...channels].flatMap(([name, inputs]) => into(`channel:${name}`, inputs)),
    ...[...controllers].flatMap(([name, { channel }]) => [
      ...(channel === undefined ? [] : [{ from: `channel:${channel}`, to: `controller:${name}` }]),
      { from: `controller:${name}`, to: "queue:" },
    ]),
    { from: "queue:", to: "environment:" },
  ];
}

function latestActionOf({ latestAction, clock }: Run): PipelineSnapshot["latestAction"] {
  if (!latestAction) return undefined;
  const { ticket, handedMs } = latestAction;
  const latencyMs = handedMs - timesOf(ticket.cause, ticket.decidedMs).observedMs;
  return { label: labelOf(ticket.action), controller: ticket.controller, latencyMs, ageMs: clock.now() - handedMs };
}

export function snapshotOf(wiring: Wiring, run: Run): PipelineSnapshot {
  const { flow, queue, loops } = run;
  const partsOf = (kind: PartKind, parts: Iterable<[string, { readonly gauge: Gauge }]>) =>
    [...parts].map(([name, { gauge }]) => ({ id: `${kind}:${name}`, kind, name: name || kind, ...gauge.read() }));
  return {
    isRunning: !run.signal.aborted,
    failure: run.failure?.message,
    parts: [
      ...partsOf("environment", [["", flow]]),
      ...partsOf("producer", flow.producers),
      ...partsOf("channel", flow.channels),
      ...partsOf("controller", loops),
      ...partsOf("queue", [["", queue]]),
    ],
    edges: edgesOf(wiring),
    queued: queue.length,
    latestAction: latestActionOf(run),
    images: [...flow.latest].flatMap(([name, { value, observation }]) =>
      isImage(value) ? [{ name, width: value.width, height: value.height, observation }] : [],
    ),
  };
}
