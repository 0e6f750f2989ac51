import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { afterAll, describe, expect, test } from "@jest/globals";
import { takeOff } from "voltige/maneuvers";
import { Reboot } from "voltige/messages/common/Common";
import { Updater } from "voltige/peripherals";
import { compareFirmware } from "../../src/peripherals/updater/version.js";
import { takeControl } from "../../src/runner/abort.js";
import { writeImage } from "../../src/sim/update/image.js";
import { folderWith } from "../support/cli.js";
import { virtualFlight } from "../support/flights.js";
import { projectRoot } from "../support/shared.js";

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** An update server. `routes` can be changed, and a route can be a handler. */
async function serverOf(entries = [], { modelId = 0x0914, blacklist = [] } = {}) {
  const [routes, requests] = [{}, []];
  const server = createServer((request, response) => {
    requests.push([request.url, request.headers["x-api-key"]]);
    const route = routes[request.url.split("?")[0]];
    if (typeof route === "function") route(response);
    else response.writeHead(route ? 200 : 404).end(route);
  });
  servers.push(server.listen(0, "127.0.0.1"));
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const product = modelId.toString(16).padStart(4, "0");
  const firmware = entries.map(({ image, ...entry }) => {
    const { version, required_version: requiredVersion } = entry;
    const bytes = (routes[`/${version}`] = image ?? writeImage({ modelId, version, requiredVersion }, 200_000));
    const md5 = createHash("md5").update(bytes).digest("hex");
    return { product, url: `${url}/${version}`, size: bytes.length, md5, ...entry };
  });
  routes["/apiv1/update"] = JSON.stringify({ firmware, blacklist: [{ product, versions: blacklist }] });
  return { url, routes, requests, firmware };
}

const TWO_STEPS = [{ version: "9.0.0", required_version: "8.0.0" }, { version: "8.0.0" }];
const versionsOf = (firmwares) => firmwares.map(({ version }) => version);
const filesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => /\.(bin|part)$/.test(name));
const failureOf = async (action) => (await action.wait()).error;

function unconnected(server, { version = "1.0.0", ...options } = {}) {
  const folder = options.folder ?? folderWith({});
  return { updater: Updater.of({ model: "anafi", version }, { manifestUrl: server.url, folder, ...options }), folder };
}

describe("without a device", () => {
  test("versions are ordered", () => {
    const ordered = "1.2.3-alpha9 1.2.3-beta2 1.2.3-beta10 1.2.3-rc1 1.2.3 1.2.3+x1 1.10.0 0.0.0".split(" ");
    expect(ordered.toReversed().sort(compareFirmware)).toEqual(ordered);
  });

  test("a cache of format 1 is read, with no server", () => {
    const folder = join(projectRoot, "tests/peripherals/fixtures/firmware-cache-1");
    const at = (version) => unconnected({ url: "http://127.0.0.1:9" }, { folder, version }).updater;
    expect(at("1.0.0")).toMatchObject({
      downloadableFirmwares: [{ version: "1.5.0" }],
      applicableFirmwares: [],
      idealVersion: "2.0.0",
      isUpToDate: false,
      isBlacklisted: true,
      updateUnavailabilityReasons: ["not-connected"],
    });
    expect(at("1.5.0").applicableFirmwares).toMatchObject([{ version: "2.0.0", deletesUserData: true }]);
    expect([at("2.0.0").isUpToDate, at("0.0.0").isUpToDate]).toEqual([true, true]);
    expect(unconnected({ url: "http://127.0.0.1:9/other" }, { folder }).updater.isUpToDate).toBeUndefined();
  });

  test("the chain minds bounds and the blacklist, and two updaters can fill one cache at once", async () => {
    const others = [
      { version: "8.5.0", max_version: "0.9.0" },
      { version: "9.1.0" },
      { version: "9.2.0", product: "091a" },
    ];
    const server = await serverOf([...TWO_STEPS, ...others], { blacklist: ["9.1.0"] });
    const { updater, folder } = unconnected(server);
    expect((await failureOf(updater.downloadAllFirmwares())).code).toBe("unmet");
    await updater.checkForUpdates();
    expect(versionsOf(updater.downloadableFirmwares)).toEqual(["8.0.0", "9.0.0"]);
    const rival = unconnected(server, { folder }).updater;
    const downloaded = await Promise.all([updater.downloadNextFirmware(), rival.downloadAllFirmwares()]);
    expect(downloaded.map(versionsOf)).toEqual([["8.0.0"], ["8.0.0", "9.0.0"]]);
    expect(versionsOf(updater.applicableFirmwares)).toEqual(["8.0.0", "9.0.0"]);
    expect(filesIn(folder)).toHaveLength(2);
  });

  test.each([
    ["a wrong byte", (bytes) => Buffer.concat([bytes.subarray(1), Buffer.from("x")]), "refused", /its md5 is/],
    ["too few bytes", (bytes) => bytes.subarray(9), "refused", /corrupt: it has \d+ bytes/],
    ["too many", (bytes) => Buffer.concat([bytes, bytes]), "refused", /more than/],
    [
      "a broken connection",
      (bytes) => (reply) => reply.write(bytes, () => reply.destroy()),
      "disconnected",
      /broke off/,
    ],
    ["a cancellation", (bytes) => (reply) => reply.write(bytes), "cancelled", /cancelled/],
  ])("a download with %s leaves nothing", async (_, spoil, code, message) => {
    const server = await serverOf(TWO_STEPS);
    const { updater, folder } = unconnected(server);
    server.routes["/8.0.0"] = spoil(server.routes["/8.0.0"]);
    await updater.checkForUpdates();
    const states = new Set();
    updater.onChange(() => {
      states.add(updater.currentDownload?.state);
      if (code === "cancelled" && updater.currentDownload?.percent > 0) updater.cancelDownload();
    });
    const error = await failureOf(updater.downloadAllFirmwares());
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect([...states]).toEqual(["downloading", code === "cancelled" ? code : "failed", undefined]);
    expect([filesIn(folder), updater.applicableFirmwares]).toEqual([[], []]);
    expect(updater.downloadUnavailabilityReasons).toEqual(code === "disconnected" ? ["internet-unavailable"] : []);
  });

  test("the key goes to the manifest's origin alone", async () => {
    const mirror = await serverOf(TWO_STEPS);
    const server = await serverOf([{ ...TWO_STEPS[0], url: `${mirror.url}/9.0.0` }, TWO_STEPS[1]]);
    server.routes["/8.0.0"] = (reply) => reply.writeHead(302, { location: `${mirror.url}/8.0.0` }).end();
    const { updater } = unconnected(server, { key: "s3cret" });
    await updater.checkForUpdates();
    await updater.downloadAllFirmwares();
    expect([...server.requests, ...mirror.requests]).toEqual([
      ["/apiv1/update?product=0914", "s3cret"],
      ["/8.0.0", "s3cret"],
      ["/8.0.0", undefined],
      ["/9.0.0", undefined],
    ]);
  });

  test("a manifest is read as editors save it, and a faulty one is named and replaces nothing", async () => {
    const server = await serverOf(TWO_STEPS);
    const { updater } = unconnected(server);
    const good = server.routes["/apiv1/update"];
    server.routes["/apiv1/update"] = Buffer.from(`\ufeff${good}\r\n`, "utf16le");
    await updater.checkForUpdates();
    for (const [text, message] of [
      ["<html>Log in</html>", "it is not JSON"],
      ['{"error":"no"}', 'it has no "firmware" list'],
      [good.replace('"version":"8.0.0"', '"version":"../8"'), "firmware[1].version must be a version"],
    ]) {
      server.routes["/apiv1/update"] = text;
      expect((await failureOf(updater.checkForUpdates())).message).toContain(message);
    }
    expect(updater.idealVersion).toBe("9.0.0");
    expect(() => Updater.of({ model: "anafi", version: "1.0.0" })).toThrow("The manifest's URL must be given");
    expect(() => Updater.of({ model: "Bebob 2", version: "1.0.0" }, { manifestUrl: server.url })).toThrow('"Bebop 2"?');
  });
});

/** A simulated device, and an updater that has downloaded all there is. */
async function ready({ model = "anafi", modelId = 0x0914, entries = TWO_STEPS, device } = {}) {
  const [flight, server] = await Promise.all([virtualFlight({ model }), serverOf(entries, { modelId })]);
  const folder = folderWith({});
  const updater = Updater.of(flight.drone, { manifestUrl: server.url, folder, device });
  await updater.checkForUpdates();
  await updater.downloadAllFirmwares();
  const states = [];
  updater.onChange(() => {
    const { state, firmware } = updater.currentUpdate ?? {};
    if (state && states.at(-1) !== `${state} ${firmware.version}`) states.push(`${state} ${firmware.version}`);
  });
  /** Files are read in real time, so virtual time stands still for them. */
  async function until(isOver) {
    while (!isOver()) {
      await setImmediate();
      if (updater.currentUpdate?.state !== "uploading") await flight.clock.advance(200);
    }
  }
  const outcomeOf = (action) => until(() => action.status !== "pending").then(() => action.wait());
  function inMidUpload(strike) {
    const stop = updater.onChange(() => {
      if (!(updater.currentUpdate?.percent > 0)) return;
      stop();
      strike();
    });
  }
  /** The version after one more restart, which would install whatever was left behind. */
  async function lastingVersion() {
    flight.sim.setFaults({ batteryPercent: 100, reboot: true });
    await flight.clock.advance(100);
    return flight.sim.state.firmware;
  }
  return { ...flight, updater, folder, states, until, outcomeOf, inMidUpload, lastingVersion };
}

describe("with a device", () => {
  test.each([
    ["an ANAFI", {}],
    ["a Bebop 2", { model: "bebop2", modelId: 0x090c }],
    ["a drone behind a controller", { model: "skycontroller" }],
    ["a SkyController 3", { model: "skycontroller", modelId: 0x0918, device: "controller" }],
  ])("a two-step update of %s survives both reboots", async (_, options) => {
    const { updater, sim, states, outcomeOf } = await ready(options);
    const outcome = await outcomeOf(updater.updateToLatestFirmware());
    expect(outcome.error ?? outcome.value).toBe("9.0.0");
    const step = (version) => ["uploading", "processing", "waiting-for-reboot"].map((state) => `${state} ${version}`);
    expect(states).toEqual([...step("8.0.0"), ...step("9.0.0"), "succeeded 9.0.0"]);
    expect((options.device ? sim.state.controller : sim.state).firmware).toBe("9.0.0");
    expect(updater).toMatchObject({ isUpToDate: true, idealVersion: undefined, currentUpdate: undefined });
  });

  test.each([
    ["a cancellation", {}, ({ updater }) => updater.cancelUpdate(), "cancelled"],
    [
      "a cancellation, by FTP,",
      { model: "bebop2", modelId: 0x090c },
      ({ updater }) => updater.cancelUpdate(),
      "cancelled",
    ],
    ["the runner's taking control", {}, ({ drone }) => takeControl(drone, "Ctrl-C"), "cancelled"],
  ])("%s in mid-upload leaves the old firmware", async (_, options, strike, code) => {
    const rig = await ready(options);
    const before = rig.sim.state.firmware;
    rig.inMidUpload(() => strike(rig));
    const { error } = await rig.outcomeOf(rig.updater.updateToLatestFirmware());
    expect(error).toMatchObject({ code, message: expect.stringContaining(`the drone keeps ${before}`) });
    expect(rig.states).toEqual(["uploading 8.0.0", "cancelled 8.0.0"]);
    await rig.clock.advance(5000);
    expect(await rig.lastingVersion()).toBe(before);
  });

  test("a low battery cancels an upload, and then keeps the next from starting", async () => {
    const entries = [{ version: "8.0.0", image: writeImage({ modelId: 0x0914, version: "8.0.0" }, 4_000_000) }];
    const { updater, sim, clock, states, inMidUpload, outcomeOf, lastingVersion } = await ready({ entries });
    inMidUpload(() => {
      sim.setFaults({ batteryPercent: 39 });
      void clock.advance(5);
    });
    const { error } = await outcomeOf(updater.updateToLatestFirmware());
    expect(error).toMatchObject({ code: "interrupted", message: expect.stringContaining("at 39 %, and needs 40 %") });
    expect(updater.updateUnavailabilityReasons).toEqual(["not-enough-battery"]);
    expect((await outcomeOf(updater.updateToLatestFirmware())).error.code).toBe("refused");
    expect(states).toEqual(["uploading 8.0.0", "cancelled 8.0.0"]);
    expect(await lastingVersion()).toBe("1.8.2");
  });

  test("a reason that holds when the second step is due fails the update there", async () => {
    const { updater, sim, states, until, outcomeOf } = await ready();
    const update = updater.updateToLatestFirmware();
    await until(() => sim.state.firmware === "8.0.0");
    sim.setFaults({ batteryPercent: 20 });
    expect((await outcomeOf(update)).error.message).toMatch(/^9.0.0 cannot be installed: the battery .* It has 8.0.0/);
    expect(states.at(-1)).toBe("failed 8.0.0");
  });

  test("a controller is not updated while its drone flies", async () => {
    const { updater, run, outcomeOf } = await ready({ model: "skycontroller", modelId: 0x0918, device: "controller" });
    await run(takeOff());
    expect((await outcomeOf(updater.updateToLatestFirmware())).error.message).toContain("the drone is not landed");
  });

  test.each([
    ["anafi", 0x0914, { modelId: 0x091a }, /status 400: "the file is for another model"/],
    ["anafi", 0x0914, { requiredVersion: "7.0.0" }, /7.0.0 is needed first/],
    ["anafi", 0x0914, { version: "7.0.0" }, /come back with "7.0.0" and not 8.0.0/],
    ["anafi", 0x0914, undefined, /the file is corrupt/],
    ["bebop2", 0x090c, undefined, /come back with "4.7.1" and not 8.0.0/],
  ])("the %s (%i) judges for itself a file with %j", async (model, modelId, header, message) => {
    const image = writeImage({ modelId, version: "8.0.0", ...header }, 1000);
    if (!header) image[900] ^= 1;
    const { updater, outcomeOf } = await ready({ model, modelId, entries: [{ version: "8.0.0", image }] });
    const { error } = await outcomeOf(updater.updateToLatestFirmware());
    expect(error).toMatchObject({ code: "refused", message: expect.stringMatching(message) });
  });

  test("erasing needs consent, and a file that has rotted in the cache is dropped unsent", async () => {
    const entries = [{ ...TWO_STEPS[0], flags: ["unheard_of", "delete_user_data"] }, TWO_STEPS[1]];
    const { updater, folder, states, outcomeOf } = await ready({ entries });
    expect((await outcomeOf(updater.updateToLatestFirmware())).error.message).toContain("9.0.0 erases");
    expect(states).toEqual([]);
    writeFileSync(join(folder, filesIn(folder).sort()[0]), "x", { flag: "r+" });
    const { error } = await outcomeOf(updater.updateToLatestFirmware({ deleteUserData: true }));
    expect(error.message).toContain("The stored copy of 8.0.0 is corrupt");
    expect(versionsOf(updater.downloadableFirmwares)).toEqual(["8.0.0"]);
    await updater.downloadNextFirmware();
    expect((await outcomeOf(updater.updateToLatestFirmware({ deleteUserData: true }))).value).toBe("9.0.0");
  });

  test("without a reboot it waits for one, through an outage, and the updater works on when disconnected", async () => {
    const { updater, sim, drone, clock, run, until, outcomeOf } = await ready();
    const update = updater.updateToNextFirmware({ reboot: false });
    await until(() => updater.currentUpdate?.state === "waiting-for-reboot");
    sim.setFaults({ outage: true });
    await clock.advance(10_000);
    sim.setFaults({ outage: false });
    await until(() => drone.connected);
    expect([update.status, sim.state.firmware]).toEqual(["pending", "1.8.2"]);
    await run(Reboot().noExpect());
    expect((await outcomeOf(update)).value).toBe("8.0.0");

    await clock.until(drone.disconnect());
    await updater.checkForUpdates();
    expect(updater).toMatchObject({ version: "8.0.0", idealVersion: "9.0.0" });
    expect((await failureOf(updater.updateToLatestFirmware())).code).toBe("disconnected");
  });
});
