import { readFileSync } from "node:fs";
import { join } from "node:path";
import { McapStreamReader } from "@mcap/core";
import { replay } from "voltige/record";
import { convertLog } from "../../src/record/convert.js";
import { ACTIONS, LINK, messageTopic } from "../../src/record/format.js";
import { McapEncoder } from "../../src/record/mcap-encoder.js";
import { LogReader } from "../../src/record/reader.js";
import { cardOf } from "../../src/vehicles/kinds.js";
// Loaded now, since virtual time would run on while a connection imports it.
import "../../src/record/recorder.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";
import { folderWith } from "../support/cli.js";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { projectRoot } from "../support/shared.js";

/** Written by the first release. Every later one must read it, so it is never written again. */
export const VERSION_1 = join(projectRoot, "tests/record/fixtures/version-1.mcap");

export const newPath = (name = "flight.mcap") => join(folderWith({}), name);
export const fileOf = (bytes) => join(folderWith({ "flight.mcap": bytes }), "flight.mcap");
export const event = (name, args = {}) => ({ name: `ardrone3.PilotingState.${name}`, args });

/** Flies a script in the simulator, in virtual time. */
export async function recordFlight(script, options = {}) {
  const [clock, path] = [new VirtualClock(), newPath()];
  const sim = startVirtual(options, clock);
  const drone = await clock.until(sim.connect({ record: path, logger: {}, timeout: "1min" }));
  const result = await clock.until(script(drone, sim));
  await clock.until(drone.disconnect());
  return { path, result };
}

/** Records a drone that does only what `play` tells it to. */
export async function recordScripted(play, { options = {}, ...settings } = {}) {
  const path = newPath();
  const fake = await ScriptedDrone.connect([], { ...settings, options: { ...options, record: path } });
  const result = await play(fake);
  await fake.drone.disconnect();
  return { path, result };
}

export async function replayed(path, options = {}) {
  const warnings: string[] = [];
  const drone = await replay(path, { speed: Infinity, logger: { warn: (text) => warnings.push(text) }, ...options });
  return { drone, warnings };
}

/** By the MCAP library alone. */
export function messagesIn(path) {
  const reader = new McapStreamReader();
  reader.append(readFileSync(path));
  const [topics, messages] = [new Map(), []];
  for (let record; (record = reader.nextRecord());) {
    if (record.type === "Channel") topics.set(record.id, record.topic);
    if (record.type !== "Message") continue;
    const body = JSON.parse(Buffer.from(record.data).toString());
    messages.push({ topic: topics.get(record.channelId), logTime: record.logTime, ...body });
  }
  return messages;
}

export async function viewsOf(path, ...names) {
  const log = await LogReader.open(path);
  const views = Object.fromEntries(names.map((name) => [name, ""]));
  const outputs = Object.fromEntries(
    names.map((name) => [name, { write: async (text) => void (views[name] += text) }]),
  );
  const parts = await cardOf(log.protocol)?.load();
  const summary = await convertLog(log, outputs, parts?.dialect).finally(() => log.close());
  return { summary, ...views };
}

/** A log of `[seconds, topic or a received message's name, body]`, for what no drone of ours would send. */
export function craftedLog(rows, protocol = "arsdk") {
  const encoder = new McapEncoder(protocol);
  const topics = new Map([
    ["link", LINK],
    ["action", ACTIONS],
  ]);
  for (const [timeS, name, body] of rows) {
    const isMessage = typeof name === "string" && name.includes(".");
    if (isMessage && !topics.has(name)) topics.set(name, messageTopic("received", name));
    encoder.add(
      topics.get(name) ?? name,
      BigInt(timeS * 1000) * 1_000_000n,
      isMessage ? { args: body, bytes: "" } : body,
    );
  }
  return fileOf(encoder.take(true));
}
