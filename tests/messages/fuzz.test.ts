import { expect, test } from "@jest/globals";
import { catalog, decode, encode } from "voltige/messages";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { Drone } from "../../src/drone/drone.js";
import { schemaOf } from "../../src/messages/catalog.js";
import { seededRandom } from "../../src/sim/random.js";
import { flying } from "../support/flights.js";
import { eventBytes } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const INPUTS = Number(process.env.FUZZ_INPUTS ?? 20_000);
const random = seededRandom(1, "messages");
const below = (limit: number) => Math.floor(random() * limit);

/** Something in every field, so that mutations reach the nested readers. */
function filled(struct, depth) {
  const args = {};
  for (const field of struct.fields) {
    const { repeated, mapKey, oneof } = field.definition;
    if (oneof && struct.fields.some((other) => other.definition.oneof === oneof && other.name in args)) continue;
    if (field.type === "struct" && depth > 2) continue;
    const scalar = { string: "text", binary: Uint8Array.of(1, 2), bool: true, enum: 0, bitfield: [] }[field.type] ?? 1;
    const item = field.type === "struct" ? filled(field.struct, depth + 1) : scalar;
    args[field.name] = repeated ? [item, item] : mapKey ? { 1: item } : item;
  }
  return args;
}

function mutate(valid: Uint8Array) {
  const bytes = Uint8Array.from(
    { length: below(4) ? valid.length : below(valid.length + 9) },
    (_, index) => valid[index] ?? below(256),
  );
  for (let count = below(4); count > 0; count--)
    bytes[below(bytes.length)] = [0, 0x7f, 0x80, 0xff, below(256)][below(5)];
  return bytes;
}

test(`${INPUTS} damaged messages never throw out of the receive path, and the next good one is delivered`, async () => {
  const events = catalog.all().filter(({ kind }) => kind === "event");
  const seeds = events.map((Event) => eventBytes({ name: Event.name, args: filled(schemaOf(Event).args, 0) }));
  const carried = seeds.filter((bytes) => bytes[0] === 133);
  const fake = await ScriptedDrone.connect();
  const { inbound } = Drone.sessionOf(fake.drone);
  let heard = 0;
  fake.drone.on("message", () => heard++);

  const codes = new Set();
  for (let index = 0; index < INPUTS; index++) {
    const pool = index % 2 ? seeds : carried;
    const bytes = mutate(pool[below(pool.length)]);
    inbound.receive(bytes);
    if (index % 100 > 0) continue;
    try {
      decode(bytes);
    } catch (error) {
      codes.add(error.code);
    }
    await fake.clock.advance(1);
    inbound.receive(encode(flying(index)));
    expect(fake.drone.getState(FlyingStateChanged)).toEqual(decode(encode(flying(index))).args);
  }
  await fake.clock.advance(1);
  expect(heard).toBe(INPUTS + Math.ceil(INPUTS / 100));
  expect([...codes].sort()).toEqual(["invalid-argument", "unsupported"]);
  expect(fake.drone.stats.malformedMessages).toBeGreaterThan(INPUTS / 10);
}, 3_600_000);
