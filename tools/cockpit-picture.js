// Makes docs/cockpit.png again: scripts/cockpit-tour.ts on the simulator, with chromium and ffmpeg from the PATH.
// Usage: node tools/cockpit-picture.js [file]     after npm run setup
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
  const page = await browser.newPage({ viewport: { width: 1440, height: 744 } });
  await page.goto(`${link}&video=h264`);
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
  // Six bits of each colour look the same, and pack much smaller.
  const sixBits = `lutrgb=${["r", "g", "b"].map((colour) => `${colour}='bitand(val,252)+2'`).join(":")}`;
  const packing = [
    "-v",
    "error",
    "-i",
    "-",
    "-vf",
    sixBits,
    "-pix_fmt",
    "rgb24",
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
