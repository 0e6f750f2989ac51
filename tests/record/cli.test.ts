import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { folderWith, voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

const fixturePath = join(projectRoot, "tests/record/fixtures/version-1.mcap");
const fixture = readFileSync(fixturePath);

function folder(files = {}) {
  const cwd = folderWith({ "flight.mcap": fixture, ...files });
  return {
    cwd,
    run: (line) => voltige(line.split(" "), { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

test.concurrent("voltige log prints a summary, and writes each format in one pass", async () => {
  const { cwd, run, read } = folder({ "a.csv": "old" });
  const { code, stdout } = await run("log flight.mcap --csv a.csv --gpx a.gpx --html a.html --overwrite");
  expect(code).toBe(0);
  expect(stdout).toMatch(/ANAFI 4K[^]*0:05.0 {2}✘ MaxTilt[^]*0:13.0 {2}! Link lost/);
  expect(["a.csv", "a.gpx", "a.html"].map((name) => read(name).slice(0, 6))).toEqual(["time_s", "<?xml ", "<!doct"]);
  expect(readdirSync(cwd)).toHaveLength(4);
});

test.concurrent.each([
  ["--csv new.csv --gpx old.gpx", "Cannot write old.gpx: it exists already. --overwrite replaces it."],
  ["--csv ./flight.mcap --overwrite", "--csv cannot write ./flight.mcap: it is the log itself."],
  ["--json --csv", "--json and --csv cannot share standard output. Name a file for --csv."],
])("voltige log %s changes nothing", async (flags, message) => {
  const { cwd, run, read } = folder({ "old.gpx": "old" });
  expect(await run(`log flight.mcap ${flags}`)).toEqual({ code: 2, stdout: "", stderr: `error: ${message}\n` });
  expect([...readdirSync(cwd), read("old.gpx")]).toEqual(["flight.mcap", "old.gpx", "old"]);
});

test.concurrent("voltige log --json gives what a damaged log has left, and fails", async () => {
  const damaged = Buffer.from(fixture).fill(0, fixture.length - 300, fixture.length - 8);
  const { code, stdout, stderr } = await folder({ "flight.mcap": damaged }).run("log flight.mcap --json");
  expect(JSON.parse(stdout)).toMatchObject({ condition: "damaged", actionCount: 4 });
  expect([code, stderr]).toEqual([1, expect.stringContaining("warning: The log is damaged")]);
});

test.concurrent("voltige replay prints the records", async () => {
  const { code, stdout, stderr } = await folder().run("replay flight.mcap --speed max");
  expect(stdout).toMatch(/0:00.0 {2}→ ardrone3.Piloting.TakeOff\(\)[^]*0:03.5 {2}← an unknown message of 5 bytes/);
  expect([code, stderr]).toEqual([0, "The log has ended, at 0:16.0.\n"]);
});

test.concurrent("a script is replayed against the log of its own flight", async () => {
  const { cwd } = folder();
  const script = join(projectRoot, "scripts/sticks-and-telemetry.ts");
  expect((await voltige(["run", script, "--sim", "--speed", "20", "--record", "own.mcap"], { cwd })).code).toBe(0);
  const { code, stderr } = await voltige(["replay", "own.mcap", script, "--speed", "max"], { cwd });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/✔ takeOff[^]*✔ land/)]);
});

test.concurrent.each([
  ["hides a departure", `await drone(Landing()).wait()`, 1, "The script departed from the flight. Landing()"],
  ["only listens", `drone.on("disconnected", ({ reason }) => console.error(reason))`, 0, "The log has ended, at"],
  ["waits for ever", `await new Promise(() => {})`, 1, "the script still waits"],
])("a replayed script that %s", async (_, body, wantedCode, message) => {
  const script = `import { Landing } from "voltige/messages/ardrone3/Piloting"; export default async (drone) => { ${body} };`;
  const { code, stderr } = await folder({ "a.mjs": script }).run("replay flight.mcap a.mjs --speed max --quiet");
  expect([code, stderr]).toEqual([wantedCode, expect.stringContaining(message)]);
});

test.concurrent("scripts/replay-log.js", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["scripts/replay-log.js", fixturePath], {
    cwd: projectRoot,
  });
  expect(stdout).toBe(
    "2.0 s: hovering\n3.5 s: battery at 89 %\n14.0 s: battery at 87 %\nThe log has ended, at 0:16.0.\n",
  );
});
