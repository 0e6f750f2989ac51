import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { Craft } from "../../src/craft/craft.js";
import { Library } from "../../src/repl/library.js";
import { Scope } from "../../src/repl/scope.js";
import { VEHICLE_KINDS, VEHICLES } from "../../src/vehicles/kinds.js";
import { projectRoot } from "../support/shared.js";

test("the list names each vehicle's folder", () => {
  const folders = readdirSync(join(projectRoot, "src/vehicles")).filter((name) => !name.includes("."));
  expect(VEHICLE_KINDS.toSorted()).toEqual(folders.sort());
});

test.each(VEHICLE_KINDS)("%s has one name throughout, and all that its card promises", async (kind) => {
  const { dialect, prompt, helmOf } = await VEHICLES[kind].load();
  const entryPoint = await import(`voltige/${kind}`);
  const sim = await Simulator.start({ model: kind, port: 0 });
  const drone = await sim.connect();
  try {
    expect(drone).toBeInstanceOf(entryPoint[prompt.className]);
    expect(Craft.connectionOf(drone)).toMatchObject({ protocol: kind, dialect });
    expect(helmOf?.(drone).offer().isOnGround).not.toBe(false);
  } finally {
    await drone.disconnect();
    await sim.stop();
  }
  const scope = await Scope.load(await Library.ofVehicle(kind));
  expect([...scope.values].filter(([, value]) => value === undefined)).toEqual([]);
  expect(scope.values.get("Simulator")).toBe(Simulator);
});
