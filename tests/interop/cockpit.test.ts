import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { ProductNameChanged } from "voltige/messages/common/SettingsState";
import { Simulator } from "voltige/sim";
import { chromiumPath, launchChromium } from "../../bench/harness/chromium.js";
import { folderWith, voltige } from "../support/cli.js";
import { describeWith } from "../support/shared.js";

const MARKUP = '<img src="data:," id="planted">';

let browser;
let problems = [];
const cleanUps = [];

async function until(isMet, limitMs = 40_000) {
  const endMs = Date.now() + limitMs;
  while (!(await isMet())) {
    if (Date.now() > endMs) throw new Error(`Never came true: ${isMet}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

async function start(args, options?) {
  const command = voltige(args, options);
  cleanUps.push(() => command.child.kill("SIGKILL"));
  const [text] = await once(command.child.stdout, "data");
  return { command, link: text.split("\n")[0] };
}

/** The simulator is in this process, so that its truth can be read. */
async function startOn(model, options?) {
  const sim = await Simulator.start({ model, speed: 2, port: 0 });
  cleanUps.push(() => sim.stop());
  const kind = model === "ardrone2" ? ["--vehicle", model] : [];
  return { sim, ...(await start(["cockpit", "--host", sim.address, ...kind], options)) };
}

async function open(link, prepare?) {
  const page = await browser.newPage({ viewport: { width: 960, height: 560 } });
  cleanUps.push(() => page.close());
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.url() === link || problems.push(request.url()));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(link);
  await page.locator("#role:not(:empty)").waitFor();
  return page;
}

const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

async function holdUntil(page, key, isMet) {
  await page.keyboard.down(key);
  await until(isMet);
  await page.keyboard.up(key);
}

/** The lower left corner is left out, since the time code there changes by itself. */
const pixelsOf = (page) =>
  page.locator("#video").evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 200, 600, 1).data]);

async function seeVideoChange(page, caption, change) {
  await shows(page, "#caption", caption);
  await until(async () => (await pixelsOf(page)).some((value, at, all) => at % 4 === 1 && value > all[at + 1] + 30));
  const before = await pixelsOf(page);
  await change();
  await until(async () => (await pixelsOf(page)).filter((value, at) => Math.abs(value - before[at]) > 8).length > 100);
}

describeWith("chromium on the PATH", chromiumPath !== undefined, "The cockpit in Chromium", () => {
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    const seen = problems;
    problems = [];
    expect(seen).toEqual([]);
  });

  test("flies an ANAFI by keys and gamepad, and nothing stays held", async () => {
    const { sim, link, command } = await startOn("anafi");
    let sticks = { pitch: 0, roll: 0 };
    const names = [];
    sim.observe(({ kind, command: received }) => {
      if (kind === "received" && received.name.endsWith("PCMD")) sticks = received.args;
      else if (kind === "received") names.push(received.name.split(".").at(-1));
    });
    const page = await open(`${link}&video=h264`, () => (navigator.getGamepads = () => [globalThis.pad]));
    Simulator.vehicleOf(sim).settings.update(ProductNameChanged, { name: MARKUP });
    await shows(page, "#name", MARKUP);
    await page.keyboard.press("Escape");
    await page.keyboard.press("Enter");
    await shows(page, "#state", "hovering");
    await shows(page, "#battery", /^\d+%$/);
    await seeVideoChange(page, "H.264", () => holdUntil(page, "ArrowUp", () => sim.state.altitudeM > 2.5));

    // The key where W is on a French keyboard.
    const keyDown = (repeat) =>
      page.evaluate(
        (repeat) => dispatchEvent(new KeyboardEvent("keydown", { key: "z", code: "KeyW", repeat })),
        repeat,
      );
    await keyDown(false);
    await until(() => sticks.pitch === 50);
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await until(() => sticks.pitch === 0);
    await keyDown(true);
    await holdUntil(page, "KeyA", () => sticks.roll === -50);
    expect(sticks.pitch).toBe(0);
    await page.keyboard.down("KeyS");
    await until(() => sticks.pitch === -50);
    await page.keyboard.press("Space");
    await until(() => sticks.pitch === 0);
    await page.keyboard.up("KeyS");

    const setPad = (axes) =>
      page.evaluate(async (axes) => {
        globalThis.pad = axes && { index: 0, connected: true, mapping: "standard", axes, buttons: [] };
        // Long enough to be polled.
        await new Promise((resolve) => setTimeout(resolve, 60));
      }, axes);
    await setPad([0, 0, 1, 0]);
    await holdUntil(page, "KeyW", () => sticks.pitch === 50);
    expect(sticks.roll).toBe(0);
    await setPad([0, 0, 0, 0]);
    await setPad([0, 0, 1, -1]);
    await until(() => sticks.roll === 100 && sticks.pitch === 100);
    await setPad(null);
    await until(() => sticks.roll === 0);

    // A tap of Esc, with the page stalled for longer than a hold takes.
    await page.evaluate(() =>
      addEventListener(
        "keydown",
        () =>
          setTimeout(() => {
            for (const endMs = Date.now() + 700; Date.now() < endMs;);
          }),
        { once: true },
      ),
    );
    await Promise.all([page.keyboard.down("Escape"), page.keyboard.up("Escape")]);

    await page.keyboard.down("KeyW");
    await until(() => sticks.pitch === 50);
    await page.close();
    await until(() => sticks.pitch === 0);
    command.child.kill("SIGINT");
    expect([(await command).code, sim.state.flyingState]).toEqual([130, "landed"]);
    expect(names.filter((name) => /^(TakeOff|Landing|Emergency)$/.test(name))).toEqual(["TakeOff", "Landing"]);
  });

  test("flies an AR.Drone, and a second tab watches, in JPEG", async () => {
    const { sim, link } = await startOn("ardrone2");
    const page = await open(`${link}&video=h264`);
    await page.keyboard.press("Enter");
    await shows(page, "#state", "hovering");
    await seeVideoChange(page, "H.264", () => holdUntil(page, "ArrowRight", () => sim.state.headingDeg > 30));
    await holdUntil(page, "Escape", () => sim.state.flyingState === "emergency");
    await shows(page, "#alerts", "Emergency");
    await page.keyboard.press("Enter");
    await shows(page, "#state", "hovering");

    const watcher = await open(link, () => delete globalThis.VideoDecoder);
    await shows(watcher, "#role", "Watching");
    await watcher.keyboard.press("Enter");
    await page.keyboard.down("KeyW");
    await until(() => sim.state.flyingState === "flying");
    await page.close();
    await shows(watcher, "#role", "You have control");
    await until(() => sim.state.flyingState === "hovering");
    await seeVideoChange(watcher, "JPEG", () => holdUntil(watcher, "ArrowUp", () => sim.state.altitudeM > 1.8));
    await watcher.keyboard.press("Enter");
    await until(() => sim.state.flyingState === "landed");
  });

  test("refuses a page without the token, and one from another origin that has it", async () => {
    const { link } = await start(["cockpit", "--sim"], { env: { VOLTIGE_FFMPEG: "no-such-ffmpeg" } });
    const other = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
    await once(other, "listening");
    cleanUps.push(() => (other.closeAllConnections(), other.close()));
    const tryTheSocket = (page) =>
      page.evaluate(
        (url) =>
          new Promise((resolve) =>
            Object.assign(new WebSocket(url), { onopen: () => resolve("open"), onerror: () => resolve("refused") }),
          ),
        link.replace("http", "ws").replace("/?", "/tab?"),
      );
    const page = await open(link, () => delete globalThis.VideoDecoder);
    await shows(page, "#caption", /cannot decode H.264.*ffmpeg/is);
    expect(await tryTheSocket(page)).toBe("open");
    page.removeAllListeners("request");
    expect((await page.goto(link.split("?")[0])).status()).toBe(403);
    await page.goto(`http://127.0.0.1:${other.address().port}/`);
    expect(await tryTheSocket(page)).toBe("refused");
  });

  test("shows a script and its pipeline, takes over, and plays the log; text stays text", async () => {
    const script = `
      import { droneEnvironment, Robot } from "voltige/autonomy";
      import { takeOff } from "voltige/maneuvers";
      import { ProductName } from "voltige/messages/common/Settings";
      import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
      export default async function (drone) {
        await drone(ProductName(${JSON.stringify(MARKUP)}).noExpect().then(takeOff()));
        const robot = new Robot(droneEnvironment(drone))
          .produce("mask", ["telemetry"], () => ({ width: 2, height: 1, data: Uint8Array.of(10, 200) }))
          .control("idle", ["mask"], () => {});
        await Promise.all([robot.run(), drone(FlyingStateChanged({ state: "landed" }))]);
      }`;
    const cwd = folderWith({ "flight.js": script });
    const flags = ["--sim", "--speed", "4", "--cockpit-wait", "--record", "flight.mcap"];
    const { link, command } = await start(["run", "flight.js", ...flags], { cwd });
    const page = await open(link);
    await shows(page, "#actions .running", /FlyingStateChanged\(state: "landed"\)waiting.*hovering/);
    await shows(page, ".flow", "mask");
    await page.getByRole("button", { name: "mask" }).click();
    await shows(page, "#caption", "mask · 2 × 1");
    const pixels = await page
      .locator("#video")
      .evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, 2, 1).data]);
    expect(pixels).toEqual([10, 10, 10, 255, 200, 200, 200, 255]);
    await page.getByRole("searchbox").pressSequentially("productname");
    await until(async () =>
      (await page.locator("#lines li").allTextContents()).every((text) => text.includes("planted")),
    );
    await shows(page, "#lines li", "planted");
    expect(await page.locator("#planted").count()).toBe(0);

    await page.getByRole("button", { name: "Take over" }).click();
    await shows(page, "#role", "You have control");
    await holdUntil(page, "ArrowUp", async () => parseFloat(await page.locator("#altitude").textContent()) > 3);
    command.child.kill("SIGINT");
    expect(await command).toMatchObject({
      code: 130,
      stderr: expect.stringMatching(/Taken over.*Interrupted.*on the ground/s),
    });
    await shows(page, "#alerts", "Ended");
    await page.close();

    const player = await open((await start(["cockpit", "flight.mcap"], { cwd })).link);
    await player.getByRole("slider").press("End");
    await shows(player, "#actions .succeeded", "land()");
    await player.getByRole("slider").press("Home");
    await shows(player, "#actions", "Nothing has run yet");
  });
});
