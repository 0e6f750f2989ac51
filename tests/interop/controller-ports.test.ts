// Over real sockets and in real time, which is too slow for `npm test`.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { SkyController } from "voltige/fleet";
import { takePhoto } from "voltige/maneuvers";
import { FlightPlan, Media, Updater } from "voltige/peripherals";
import { FirmwareServer, Simulator } from "voltige/sim";
import { VideoStream } from "voltige/video";
import { folderWith, voltige } from "../support/cli.js";
import { flying } from "../support/flights.js";
import { projectRoot } from "../support/shared.js";

const script = (name) => join(projectRoot, "scripts", name);

let server;
beforeAll(async () => {
  const firmwares = [
    { version: "1.9.0" },
    { version: "2.0.0", requiredVersion: "1.9.0", deletesUserData: true },
    { model: "skycontroller", version: "3.0.0" },
    { model: "bebop2", version: "5.0.0" },
  ];
  server = await FirmwareServer.start({ firmwares });
});
afterAll(() => server.stop());

async function throughController(speed) {
  const sim = await Simulator.start({ model: "skycontroller", speed });
  const drone = await sim.connect({ logger: {} });
  return { sim, drone, [Symbol.asyncDispose]: () => drone.disconnect().finally(() => sim.stop()) };
}

test("video, media and a flight plan go through a controller's ports", async () => {
  await using flight = await throughController(5);
  const { sim, drone } = flight;
  const video = await VideoStream.open(drone);
  for await (const frame of video.frames()) {
    expect(frame.metadata).toBeDefined();
    break;
  }
  await video.close();

  const [file] = await Media.of(drone).download(await drone(takePhoto()), folderWith({}));
  expect(readFileSync(file.path).toString("hex", 0, 2)).toBe("ffd8");
  const statusAt = async (port) => (await fetch(`http://127.0.0.1:${port}/api/v1/media/medias`)).status;
  expect([await statusAt(sim.httpPort), await statusAt(sim.httpPort + 100)]).toEqual([404, 200]);

  const { latitude, longitude } = sim.state;
  const waypoint = { type: "waypoint", latitude: latitude + 0.00005, longitude, altitudeM: 2, radiusM: 1 };
  await FlightPlan.of(drone).fly(new FlightPlan([{ type: "takeOff" }, waypoint, { type: "land" }]));
  expect(sim.state.northM).toBeGreaterThan(4);

  const [, { serial, password }] = sim.state.controller.drones;
  await drone(flying("landed").timeout("20s"));
  await SkyController.of(drone).connect(serial, { password });
  expect(await Media.of(drone).list()).toEqual([]);
});

test("the drone is updated through the controller by HTTP, and the controller by FTP", async () => {
  await using flight = await throughController(20);
  for (const device of ["drone", "controller"]) {
    const updater = Updater.of(flight.drone, { manifestUrl: server.url, folder: folderWith({}), device });
    await updater.checkForUpdates();
    await updater.downloadNextFirmware();
    await updater.updateToNextFirmware();
  }
  expect(flight.sim.state).toMatchObject({ firmware: "1.9.0", controller: { firmware: "3.0.0" } });
});

test("voltige update downloads for a model, and installs from the cache once it has consent", async () => {
  const common = ["--manifest-url", server.url, "--cache", folderWith({})];
  const install = (...flags) =>
    voltige(["update", "install", "--sim", "--speed", "50", "--offline", ...common, ...flags]);
  const download = await voltige(["update", "download", "--model", "ANAFI 4K", "--from", "1.8.2", ...common]);
  expect(download.stdout).toMatch(/1.8.2 can be updated to 2.0.0.*1.9.0 .*ready.*2.0.0 .*erases user data/s);
  expect(await install()).toMatchObject({ code: 1, stderr: expect.stringContaining("--delete-user-data") });
  const { code, stdout } = await install("--delete-user-data", "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { version: "2.0.0", isUpToDate: true }]);
  const usage = await voltige(["update", "--sim"], { env: { VOLTIGE_UPDATE_URL: "" } });
  expect(usage).toMatchObject({ code: 2, stderr: expect.stringContaining("--manifest-url") });
});

test.concurrent.each([
  ["update-firmware.js", /has 1.8.2, and could have 2.0.0.*1.9.0: waiting-for-reboot.*It now has 2.0.0/s],
  ["switch-drones.js", /has no drone.\nThe controller has ANAFI-SIM-2/],
])("scripts/%s runs by itself", async (name, output) => {
  expect((await promisify(execFile)(process.execPath, [script(name)])).stdout).toMatch(output);
});
