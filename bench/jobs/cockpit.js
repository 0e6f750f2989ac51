// The cockpit in Chromium, with the simulator flying circles. Memory should stay flat, and a slow tab should not lag.
import assert from "node:assert/strict";
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../harness/chromium.js";
import { environment, ROOT } from "../harness/children.js";
import { figure, median } from "../harness/figures.js";

const SAMPLES = 20;
/** Three times as long as a frame lasts. Without dropping, the picture would fall behind by 2 s in every 3. */
const SLOW_FRAME_MS = 100;
const MAX_SLOW_S = 60;

/** Runs in the page, before its own script. It counts the frames that arrive, and notes the age of those drawn. */
function instrument() {
  const tally = (globalThis.tally = { arrived: 0, agesMs: [], costMs: 0 });
  globalThis.addEventListener("picture", ({ detail }) => tally.agesMs.push(Date.now() - detail.sentMs), true);
  globalThis.WebSocket = class extends globalThis.WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => {
        if (typeof data === "string") return;
        tally.arrived++;
        for (const endMs = performance.now() + tally.costMs; performance.now() < endMs;);
      });
    }
  };
}

async function watch(page, seconds) {
  await sleep(seconds * 1000);
  const { arrived, agesMs } = await page.evaluate(() => {
    const { tally } = globalThis;
    const taken = { arrived: tally.arrived, agesMs: tally.agesMs.splice(0) };
    tally.arrived = 0;
    return taken;
  });
  return { perS: arrived / seconds, agesMs };
}

async function memoryOf(server, pageSession, browserSession) {
  server.send("measure");
  const [{ liveBytes, residentBytes }] = await once(server, "message");
  await pageSession.send("HeapProfiler.collectGarbage");
  const { usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await pageSession.send("Runtime.getHeapUsage");
  const { processInfo } = await browserSession.send("SystemInfo.getProcessInfo");
  const sizesKiB = execFileSync("ps", ["-o", "rss=", "-p", processInfo.map(({ id }) => id).join()], {
    encoding: "utf8",
  });
  return {
    "Server, live": liveBytes,
    "Server, resident": residentBytes,
    "Page, live": usedSize + embedderHeapUsedSize + backingStorageSize,
    "Chromium, resident": sizesKiB.split("\n").reduce((sum, size) => sum + 1024 * Number(size), 0),
  };
}

async function measure(server, browser, seconds) {
  const [link] = await once(createInterface(server.stdout), "line");
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(instrument);
  // On a busy computer the page would change to JPEG along the way.
  await page.goto(`${link}&video=h264`);
  await page.locator("#video").waitFor();
  await page.keyboard.press("Enter");
  await page.locator("#state", { hasText: "hovering" }).waitFor();
  for (const key of ["KeyW", "ArrowRight"]) await page.keyboard.down(key);
  const sessions = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];

  const samples = [];
  await watch(page, 0.001);
  while (samples.length < SAMPLES)
    samples.push({ ...(await watch(page, seconds / SAMPLES)), bytes: await memoryOf(server, ...sessions) });
  assert.match(await page.locator("#caption").textContent(), /^H\.264/);
  const drawnCount = samples.flatMap(({ agesMs }) => agesMs).length;
  assert.ok(drawnCount > seconds, `Only ${drawnCount} pictures were drawn in ${seconds} s.`);

  await page.goto(link);
  await page.locator("#video").waitFor();
  await watch(page, 0.001);
  await page.evaluate((costMs) => (globalThis.tally.costMs = costMs), SLOW_FRAME_MS);
  const halfS = Math.min(seconds, MAX_SLOW_S) / 2;
  return { samples, slow: [await watch(page, halfS), await watch(page, halfS)] };
}

function figuresOf({ samples, slow }, seconds) {
  const oneEach = (entries) => Object.fromEntries(entries.map(([name, value]) => [name, [value]]));
  // The first quarter is left to the compilers and the caches.
  const quarterMB = (name, from) =>
    median(samples.slice(from, from + SAMPLES / 4).map(({ bytes }) => bytes[name] / 1e6));
  const memory = (read) => oneEach(Object.keys(samples[0].bytes).map((name) => [name, read(name)]));
  const usual = { perS: median(samples.map(({ perS }) => perS)), agesMs: samples.flatMap(({ agesMs }) => agesMs) };
  const tabs = { "Usual tab": [usual], "Slow, first half": [slow[0]], "Slow, second half": [slow[1]] };
  return [
    figure({
      label: `Growth of memory from the second quarter to the last, over ${seconds} s of video`,
      unit: "MB",
      results: memory((name) => quarterMB(name, SAMPLES * 0.75) - quarterMB(name, SAMPLES * 0.25)),
      targets: ["Server, live", "Page, live"].map((of) => ({ of, atMost: 2 })),
    }),
    figure({ label: "Memory at the end", unit: "MB", results: memory((name) => quarterMB(name, SAMPLES * 0.75)) }),
    figure({ label: "Frames that reach the tab", unit: "/s", results: tabs, read: ({ perS }) => perS }),
    figure({
      label: `Median age of a picture when drawn; a slow tab takes ${SLOW_FRAME_MS} ms for each frame`,
      unit: "ms",
      results: tabs,
      read: ({ agesMs }) => median(agesMs),
      targets: [{ of: "Slow, second half", over: "Slow, first half", atMost: 1.5 }],
    }),
    figure({ label: "Greatest age", unit: "ms", results: tabs, read: ({ agesMs }) => Math.max(...agesMs) }),
  ];
}

export default async function (_, { seconds = 30 }) {
  const browser = await launchChromium();
  const execArgv = ["--expose-gc", "--import", pathToFileURL(join(ROOT, "bench/clients/memory-probe.js")).href];
  const options = { env: environment, execArgv, stdio: ["ignore", "pipe", "ignore", "ipc"] };
  const server = fork(join(ROOT, "dist/cli.cjs"), ["cockpit", "--sim"], options);
  const stop = () => server.kill("SIGKILL");
  process.on("exit", stop);
  const died = once(server, "exit").then(() => assert.fail("The cockpit has ended."));
  try {
    return { figures: figuresOf(await Promise.race([measure(server, browser, seconds), died]), seconds) };
  } finally {
    process.off("exit", stop);
    stop();
    await browser.close();
  }
}
