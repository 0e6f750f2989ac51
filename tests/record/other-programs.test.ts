import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { land, takeOff } from "voltige/maneuvers";
import { renderPage } from "../../src/record/page.js";
import { describeWith, projectRoot } from "../support/shared.js";
import { messagesIn, newPath, recordFlight, viewsOf } from "./support.js";

const python = process.env.TEST_PYTHON;
const browser = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

function saved(name, text) {
  const path = newPath(name);
  writeFileSync(path, text);
  return path;
}

describeWith("TEST_PYTHON, a Python with mcap", python !== undefined, "Python", () => {
  test("reads a log by its index, as a stream and when it is cut, and the GPX and CSV made of it", async () => {
    const { path } = await recordFlight((drone) => drone(takeOff().then(land())), { model: "anafi-ai" });
    const { gpx, csv } = await viewsOf(path, "gpx", "csv");
    const files = [join(projectRoot, "tests/record/read_log.py"), path, saved("a.gpx", gpx), saved("a.csv", csv)];
    const read = JSON.parse(execFileSync(python, files, { encoding: "utf8" }));
    expect(read).toMatchObject({
      metadata: { voltige: { format: "1", protocol: "arsdk" } },
      counts: Array(3).fill(messagesIn(path).length),
      encodings: ["jsonschema json"],
      areSchemasTitled: true,
      rowLengths: [10],
    });
    expect(Math.min(read.beforeCut, read.trackPoints, read.locations.length)).toBeGreaterThan(20);
    expect(read.locations[0]).toMatchObject(["foxglove.LocationFix", { latitude: expect.closeTo(48.88, 1) }]);
  });
});

describeWith("chromium on the PATH", browser !== undefined, "Chromium", () => {
  test("draws the page from that one file, opens on a failure, and shows text as text", async () => {
    const markup = '</script><img src="data:," id="planted">%FLIGHTS%$&<!--';
    const samples = Array.from({ length: 50_000 }, (_, at) => ({ timeS: at, northM: at, eastM: 0, altitudeM: 7 }));
    const actions = [{ startS: 0, label: markup, outcome: "failed", detail: markup }];
    const html = renderPage(markup, [
      { name: "Empty", verdict: "passed", summary: [], samples: [], actions: [], markers: [] },
      { name: markup, verdict: "failed", summary: [markup], samples, actions, markers: [{ timeS: 5, label: markup }] },
    ]);
    expect(html.length).toBeLessThan(300_000);

    const { chromium } = await import("playwright-core");
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
    const chrome = await chromium.launch({ executablePath: browser, args });
    try {
      const page = await chrome.newPage({ offline: true });
      const [problems, requests] = [[], []];
      page.on("pageerror", (error) => problems.push(error)).on("console", (line) => problems.push(line.text()));
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(saved("a.html", html)).href);
      expect(await page.locator("h1, h2, li, code, pre").allTextContents()).toEqual(
        ["", "failed", "", "", ""].map((before) => before + markup),
      );
      expect([await page.locator("#planted").count(), await page.locator("canvas").count()]).toEqual([0, 4]);
      await page.locator(".u-over").first().hover();
      await page.getByText("7 m", { exact: true }).waitFor();
      await page.getByRole("link", { name: "Empty" }).click();
      await page.getByText("No position was reported.").waitFor();
      expect([problems, requests.length]).toEqual([[], 1]);
    } finally {
      await chrome.close();
    }
  });
});
