// Makes docs/cockpit.png again: scripts/cockpit-tour.ts on the simulator, with chromium and ffmpeg from the PATH.
// Usage: node docs/cockpit-picture.js [file]     after npm run setup
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { launchChromium } from "../bench/harness/chromium.js";

const path = process.argv[2] ?? "docs/cockpit.png";
const args = ["dist/cli.cjs", "run", "scripts/cockpit-tour.ts", "--sim", "--cockpit-wait", "--quiet"];
const browser = await launchChromium();
const flight = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
try {
  const [link] = await once(createInterface(flight.stdout), "line");
  const page = await browser.newPage({ viewport: { width: 1440, height: 758 } });
  await page.goto(link);
  // On the last leg the drone leans, and looks back at its pad.
  await page.waitForFunction(
    () => {
      const { document } = globalThis;
      const isOnLastLeg = document.querySelector("#actions .running")?.textContent.includes("rightM: 3");
      return isOnLastLeg && parseFloat(document.querySelector("#speed").textContent) > 0.8;
    },
    undefined,
    { timeout: 120_000 },
  );
  // FFmpeg packs a PNG tighter than Chromium does.
  const packing = [
    "-v",
    "error",
    "-i",
    "-",
    "-pix_fmt",
    "rgb24",
    "-pred",
    "mixed",
    "-compression_level",
    "9",
    "-y",
    path,
  ];
  execFileSync("ffmpeg", packing, { input: await page.screenshot() });
} finally {
  flight.kill("SIGKILL");
  await browser.close();
}
