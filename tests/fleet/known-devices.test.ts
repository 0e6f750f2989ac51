import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { Session } from "voltige/fleet";
import { Store } from "../../src/fleet/known/store.js";
import { folderWith } from "../support/cli.js";

const NAME = "known-devices.json";
const UID = "PI040416AA0A000001";
const fixture = readFileSync(new URL("fixtures/known-devices-version-1.json", import.meta.url), "utf8");

async function sessionOn(content?: string | Uint8Array) {
  const dataFolder = folderWith(content === undefined ? {} : { [NAME]: content });
  const warnings: string[] = [];
  const session = await Session.open({ hosts: [], dataFolder, logger: { warn: (text) => warnings.push(text) } });
  const read = (name = NAME) => readFileSync(join(dataFolder, name), "utf8");
  return { session, warnings, dataFolder, read, [Symbol.asyncDispose]: () => session.close() };
}

const add = (store, uid) => store.update(uid, () => ({ uid, modelId: 0x0914, name: uid }));

test.each([
  ["as it is written", fixture],
  ["with a byte-order mark and CRLF", `\ufeff${fixture.replaceAll("\n", "\r\n")}\r\n`],
  ["in UTF-16", Buffer.from(`\ufeff${fixture}`, "utf16le")],
  ["in Windows-1252", Buffer.from(fixture.replace("’", "\x92"), "latin1")],
])("version 1 is read %s", async (how, content) => {
  await using saved = await sessionOn(content);
  const { drones, remoteControls } = saved.session;
  expect(drones.all).toMatchObject([{ uid: UID, model: "ANAFI 4K", name: "Hélène’s ANAFI", firmware: "1.8.2" }]);
  expect(remoteControls.all).toMatchObject([{ model: "SkyController 3", state: { isKnown: true, canConnect: false } }]);
  const { presets } = drones.get(UID);
  expect(presets.values).toEqual({ "manual.maxTiltDeg": 12.5, "camera.photo": { mode: "burst" } });
  await expect(presets.set("manual.maxTiltDeg", 41)).rejects.toThrow(/from 5 to 40/);
  expect(saved.warnings).toEqual(how.includes("1252") ? [expect.stringContaining("is not UTF-8")] : []);
});

test("a change keeps what it does not understand, and what another process has written since", async () => {
  await using saved = await sessionOn(fixture.replace('"firmware"', '"colour": "grey", "firmware"'));
  await add(new Store(saved.dataFolder, {}), "__proto__");
  await saved.session.drones.get(UID).presets.set("manual.bankedTurn", true);
  await saved.session.remoteControls.all[0].forget();
  expect(JSON.parse(saved.read())).toMatchObject({
    version: 1,
    devices: [
      { colour: "grey", presets: { "manual.maxTiltDeg": 12.5, "manual.bankedTurn": true } },
      { uid: "__proto__" },
    ],
  });
  expect([saved.session.drones.all.length, readdirSync(saved.dataFolder)]).toEqual([2, [NAME]]);
});

test.each([
  ["cut off", fixture.slice(0, 200), /JSON/],
  ["empty", "", /JSON/],
  ["of the wrong shape", fixture.replace("2328", '"SC3"'), /device 2 has "SC3" as its modelId/],
  ["without a version", '{"devices":[]}', /version is undefined/],
  ["with one device twice", fixture.replace("PI040443AA0A000002", UID), /uid of an earlier one/],
])("a file that is %s is set aside, with a warning", async (_, content, reason) => {
  await using saved = await sessionOn(content);
  const [aside, ...others] = readdirSync(saved.dataFolder);
  expect([saved.read(aside), others, saved.session.drones.all]).toEqual([content, [], []]);
  expect(saved.warnings).toEqual([expect.stringContaining(aside)]);
  expect(saved.warnings[0]).toMatch(reason);
});

test("damage that comes later is set aside too, and a newer version is never changed", async () => {
  await using saved = await sessionOn(fixture);
  const { presets } = saved.session.drones.get(UID);
  writeFileSync(join(saved.dataFolder, NAME), "{");
  await presets.set("manual.bankedTurn", true);
  expect(readdirSync(saved.dataFolder).map((name) => saved.read(name))).toContain("{");

  const newer = '{"version": 2, "fleet": {}}';
  writeFileSync(join(saved.dataFolder, NAME), newer);
  await expect(presets.set("manual.bankedTurn", false)).rejects.toThrow(/from a newer Voltige \(format 2\)/);
  await expect(saved.session.drones.get(UID).forget()).rejects.toMatchObject({ code: "unsupported" });
  expect([saved.read(), presets.values]).toEqual([newer, { "manual.bankedTurn": true }]);
  await using later = await sessionOn(newer);
  expect([later.warnings, later.read()]).toEqual([[expect.stringContaining("newer Voltige")], newer]);
});

test("writers wait for one another, but not for one that has died", async () => {
  const folder = folderWith({ [`${NAME}.lock`]: "a dead process" });
  utimesSync(join(folder, `${NAME}.lock`), 0, 0);
  await add(new Store(folder, {}), "first");
  const stores = Array.from({ length: 6 }, () => new Store(folder, {}));
  await Promise.all(stores.map((store, index) => add(store, `drone ${index}`)));
  await stores[0].reload();
  expect([stores[0].devices.size, readdirSync(folder)]).toEqual([7, [NAME]]);
});

test("what cannot be stored fails, and says why", async () => {
  const folder = folderWith({ file: "" });
  await expect(add(new Store(join(folder, "file"), {}), "a")).rejects.toThrow(/Cannot write .* is no folder/);
  mkdirSync(join(folder, NAME));
  await expect(add(new Store(folder, {}), "a")).rejects.toThrow(/it is not a file/);
});
