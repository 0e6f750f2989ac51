// Every host here is named, and on loopback. DNS-SD on a network is tested in tests/interop.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeEach, expect, test } from "@jest/globals";
import { Session } from "voltige/fleet";
import { Simulator } from "voltige/sim";
import { scopeOf } from "../../src/fleet/discovery/scope.js";
import { ServiceCache } from "../../src/fleet/discovery/service-cache.js";
import { folderWith, voltige } from "../support/cli.js";
import { describeWithShared, projectRoot, readJsonLines, sharedPath } from "../support/shared.js";

beforeEach(() => void delete process.env.VOLTIGE_HOSTS);

/** A host that says these bytes to each caller, and hangs up on one that speaks. */
async function hostSaying(bytes: string | Uint8Array) {
  const sockets = new Set();
  const heard = [];
  const server = createServer((socket) => {
    sockets.add(socket.on("error", () => {}).on("data", (said) => heard.push(String(said)) && socket.end()));
    socket.write(bytes);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => (server.close(), sockets.forEach((socket) => socket.destroy()));
  return { address: `127.0.0.1:${server.address().port}`, heard, close, [Symbol.dispose]: close };
}

test("naming hosts, either way, switches everything else off", () => {
  expect(scopeOf({}, "hosts")).toEqual({ hosts: undefined, dnsSd: true });
  expect(scopeOf({ hosts: [] }, "hosts")).toEqual({ hosts: [], dnsSd: false });
  process.env.VOLTIGE_HOSTS = "a:1, b,";
  expect(scopeOf({}, "hosts")).toEqual({ hosts: ["a:1", "b"], dnsSd: false });
  expect(scopeOf({ hosts: ["c"], dnsSd: true }, "hosts")).toEqual({ hosts: ["c"], dnsSd: true });
  process.env.VOLTIGE_HOSTS = "none";
  expect(scopeOf({}, "hosts")).toEqual({ hosts: [], dnsSd: false });
  process.env.VOLTIGE_HOSTS = "http://a";
  expect(() => scopeOf({}, "hosts")).toThrow(/VOLTIGE_HOSTS: .* it is a URL/);
  expect(() => scopeOf({ hosts: "a" }, "hosts")).toThrow(/must be an array/);
});

describeWithShared("Parrot's own bytes", () => {
  test("an announcement lists a device for as long as its connection lasts", async () => {
    const { hex } = readJsonLines("captures/arsdk/discovery-tcp.jsonl").find(({ kind }) => kind === "tcp");
    using host = await hostSaying(Buffer.from(hex, "hex"));
    await using session = await Session.open({ hosts: [host.address], dataFolder: false });
    expect(await session.drones.waitFor()).toMatchObject({
      uid: "PI040416AA0A000000",
      name: "ANAFI-0000000",
      modelId: 2324,
      state: { connectors: [{ kind: "direct", technology: "wifi", address: "127.0.0.1:44444" }] },
    });
    await new Promise((resolve) => (session.drones.get("PI040416AA0A000000", resolve), host.close()));
    await expect(session.drones.waitFor({ timeout: 0 })).rejects.toThrow(/a drone.*\nFound no device at 127.*has gone/);
  });

  test("DNS-SD records make a device once all have come, until they are withdrawn or no longer repeated", () => {
    const capture = JSON.parse(readFileSync(sharedPath("captures/arsdk/discovery-dns-sd.json"), "utf8"));
    const type = capture.serviceType.slice(0, -1);
    const name = `${capture.instance}.${type}`;
    const pointer = { type: "PTR", name: type, data: name, ttl: 4500 };
    const service = { type: "SRV", name, data: { target: "anafi.local", port: capture.port }, ttl: 120 };
    const text = { type: "TXT", name, data: [Buffer.from(capture.txtRdataHex, "hex").subarray(1)], ttl: 4500 };
    const address = (data) => ({ type: "A", name: "ANAFI.local", data, ttl: 120 });
    const cache = new ServiceCache();
    const hear = (...answers) => cache.hear(answers, "10.0.0.9", 0, (host) => host.startsWith("10."));
    const asked = (nowMs) => cache.followUps(nowMs).map((question) => question.type);

    expect(cache.browsing).toContainEqual({ type: "PTR", name: type });
    hear(pointer);
    expect(asked(0)).toEqual(["SRV", "TXT"]);
    hear(address("172.16.0.1"), service, text);
    expect([asked(0), cache.sightings]).toEqual([["A"], []]);
    hear(address("10.0.0.1"));
    const found = { modelId: 0x0914, serial: "PI040416AA0A000000", name: "ANAFI-0000000", address: "10.0.0.1:44444" };
    expect([asked(0), asked(5000), cache.sightings]).toEqual([[], ["SRV", "TXT", "A"], [found]]);
    for (const spoiler of [
      { ...pointer, ttl: 0 },
      ...["null", "a=b", '{"device_id":7}'].map((s) => ({ ...text, data: [s] })),
    ]) {
      hear(spoiler);
      expect(cache.sightings).toEqual([]);
      hear(pointer, text);
    }
    cache.expire(15_000);
    expect(cache.sightings).toEqual([found]);
    cache.expire(20_000);
    expect(cache.sightings).toEqual([]);
  });
});

test("sessions share a connection over sockets, and a later one knows the drone", async () => {
  await using sim = await Simulator.start();
  const options = { hosts: [`localhost:${sim.discoveryPort}`], dataFolder: folderWith({}) };
  const sessions = await Promise.all([Session.open(options), Session.open(options)]);
  const device = await sessions[0].drones.waitFor();
  const drone = await device.connect({ password: "open sesame" });
  expect(sessions[1].drones.get(device.uid).link).toBe(drone);
  await Promise.all(sessions.map((session) => session.close()));
  expect(drone.connected).toBe(false);
  expect(readFileSync(join(options.dataFolder, "known-devices.json"), "utf8")).not.toContain("sesame");
  await using later = await Session.open({ ...options, hosts: [] });
  expect(later.drones.all).toMatchObject([{ uid: drone.info.serial, firmware: drone.info.firmware }]);
});

test("voltige discover asks the hosts that are named, at either port, and says which showed nothing", async () => {
  await using sim = await Simulator.start({ model: "bebop2" });
  using odd = await hostSaying('{"model.id":"0x0918","serial":"S","port":1,"name":"a\\u001b[2J\\nb"}');
  using web = await hostSaying("HTTP/1.1 400 Bad Request\r\n");
  using mute = await hostSaying("");
  const [json, table] = await Promise.all([
    voltige(["discover", "--host", sim.address, "--json"]),
    voltige(["discover"], { env: { VOLTIGE_HOSTS: `${odd.address},${web.address},${mute.address}` } }),
  ]);
  expect([json.code, JSON.parse(json.stdout)]).toMatchObject([0, [{ model: "Bebop 2", address: sim.address }]]);
  // A handshake could push out a controller that is slow to answer.
  expect(mute.heard).toEqual([expect.not.stringContaining("d2c_port")]);
  expect(table).toEqual({
    code: 1,
    stdout: expect.stringMatching(/^ADDRESS .*\n127.0.0.1:1 +SkyController 3 +S +a\\u001b\[2J\\nb\n$/),
    stderr:
      `error: Found no device at ${web.address}: what it said is not a JSON object.\n` +
      `error: Found no device at ${mute.address}: it hung up.\n`,
  });
});

function runScript(name: string, args: string[], env = {}) {
  const options = { cwd: projectRoot, env: { ...process.env, VOLTIGE_DATA_FOLDER: folderWith({}), ...env } };
  return promisify(execFile)(process.execPath, [`scripts/${name}`, ...args], options);
}

test("scripts/list-devices.js and scripts/connect-with-presets.js find a simulator, and leave nothing running", async () => {
  await using sim = await Simulator.start();
  const env = { VOLTIGE_HOSTS: `127.0.0.1:${sim.discoveryPort}` };
  const listing = runScript("list-devices.js", [], env);
  listing.child.stdout.on("data", (text) => /ANAFI 4K/.test(text) && listing.child.kill("SIGINT"));
  expect((await listing).stdout).toMatch(/ANAFI 4K .* disconnected, direct/);
  expect((await runScript("connect-with-presets.js", [], env)).stdout).toMatch(/tilts at most 12°/);
});

test("scripts/formation.js flies five simulators in a V, and lands them", async () => {
  const sims = await Promise.all([1, 2, 3, 4, 5].map((seed) => Simulator.start({ seed, speed: 20 })));
  try {
    await runScript(
      "formation.js",
      sims.map(({ address }) => address),
    );
    const places = sims.map(({ state }) => `${state.flyingState} ${Math.round(state.northM)}`);
    expect(places).toEqual([10, 13, 16, 13, 10].map((northM) => `landed ${northM}`));
  } finally {
    await Promise.all(sims.map((sim) => sim.stop()));
  }
});
