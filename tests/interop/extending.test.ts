// The winch of docs/extending.md, through each command that takes a simulated part.
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { folderWith, voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

const inWinch = (...args: string[]) => voltige(args, { cwd: join(projectRoot, "scripts/winch") });
const CATALOG = ["--catalog", "messages"];
const PART = ["--sim-part", "simulated.ts"];

test.concurrent("voltige run flies it, and prints a maneuver's steps under it", async () => {
  const { code, stdout, stderr } = await inWinch("run", "deliver.ts", "--sim", "--speed", "8", ...CATALOG, ...PART);
  expect({ code, stdout }).toEqual({ code: 0, stdout: "The parcel went down 4 m.\n" });
  expect(stderr).toMatch(/^… deliver\n(.*\n)* {4}✔ move\(upM: -[45].*\n {2}✔ climbTo\(5\)(.*\n)+✔ deliver/m);
});

test.concurrent("voltige sim serves it to a REPL, and so does the REPL's own simulator", async () => {
  const ports = ["port", "discovery-port", "http-port", "rtsp-port"].flatMap((name) => [`--${name}`, "0"]);
  const sim = inWinch("sim", ...ports, ...PART);
  const address = new Promise<string>((resolve) => sim.child.stdout.once("data", (line) => resolve(line.trim())));
  try {
    await sim.printed(/Simulating/);
    for (const where of [
      ["--host", await address],
      ["--sim", ...PART],
    ]) {
      const repl = inWinch("repl", ...where, ...CATALOG);
      repl.child.stdin.end("await drone(winch.set_speed(9).then(winch.speed({ current: 2 }).timeout('9s')))\n");
      expect(await repl).toMatchObject({ code: 0, stdout: expect.stringMatching(/current: 2\b/) });
    }
  } finally {
    sim.child.kill();
    await sim;
  }
});

test.concurrent("voltige rehearse strikes at a step inside a maneuver", async () => {
  const scenario = ["--scenario", "refused-command@8", "--json"];
  const { code, stdout } = await inWinch("rehearse", "deliver.ts", ...CATALOG, ...PART, ...scenario);
  const [{ script, command, drone }] = JSON.parse(stdout).scenarios;
  expect([code, script.ending, drone.outcome]).toEqual([0, "threw", "landed-at-home"]);
  expect(script.explanation).toMatch(/✘ deliver.*✔ climbTo\(5\).*winch.lower\(4\)/s);
  expect(command).toMatch(/--sim-part simulated.ts/);
});

test.concurrent.each([
  [["sim", "--sim-part", "none.js"], /Cannot load none.js: there is no such file/],
  [["sim", "--sim-part", "empty.js"], /empty.js exports no simulated part/],
  [["sim", "--model", "flix", "--sim-part", "empty.js"], /is for Parrot's/],
  [["repl", "--host", "127.0.0.1:9", "--sim-part", "empty.js"], /--sim-part needs --sim/],
  [["rehearse", "flight.js", "--sim-part", "broken.js"], /A simulated part threw: boom/],
])("voltige %j is wrong usage", async (args, message) => {
  const cwd = folderWith({
    "empty.js": "export const part = 1;",
    "flight.js": "export default () => {};",
    "broken.js": "export default () => { throw new Error('boom'); };",
  });
  expect(await voltige(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
