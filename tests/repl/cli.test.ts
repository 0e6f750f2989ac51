import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { describe, expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { inputsOf } from "../../src/repl/piped.js";
import { folderWith, voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

/** The vehicle is fast and the deadlines are not, so a busy machine cannot miss one. */
async function startPiped(input: string, ...flags: string[]) {
  const sim = await Simulator.start({ speed: 30 });
  const repl = voltige(["repl", "--host", sim.address, ...flags]);
  repl.child.stdin.end(input);
  return { repl, ended: repl.finally(() => sim.stop()) };
}

const piped = async (input: string, ...flags: string[]) => (await startPiped(input, ...flags)).ended;

describe("piped input", () => {
  test.concurrent("awaits each line, and its end in flight runs the abort action", async () => {
    const { code, stdout, stderr } = await piped("drone(takeOff())\ndrone.getState(\nFlyingStateChanged)");
    expect(stdout).toBe("{ state: 'hovering' }\n");
    expect(stderr).toMatch(/Abort action: landing.*on the ground/s);
    expect(code).toBe(0);
  });

  test.concurrent("has the simulator, and imports as a script does, with no warning from Node", async () => {
    const cwd = folderWith({ "mine.ts": "export const answer: number = 42;" });
    const repl = voltige(["repl", "--sim"], { cwd });
    repl.child.stdin.end(
      [
        "sim.state.flyingState",
        '(await import("./mine.ts")).answer',
        '(await import("voltige/peripherals")).Gimbal === Gimbal',
        'typeof (await import("node:fs")).readFileSync',
      ].join("\n"),
    );
    const { code, stdout, stderr } = await repl;
    expect([code, stdout]).toEqual([0, "'landed'\n42\ntrue\n'function'\n"]);
    expect(stderr).toMatch(/^Connected to a simulated [^\n]*\n$/);
  });

  test.concurrent("stops at the first failure", async () => {
    const input = "drone(takeOff())\n\nMaxTilt('x')\ndrone(move({ upM: 5 }))\n";
    const { code, stderr } = await piped(input, "--on-abort", "hover");
    expect(stderr).toMatch(/must be a number.*Stopped at line 3.*left in the air/s);
    expect(stderr).not.toContain("upM");
    expect(code).toBe(1);
  });

  test.concurrent("stops at a failure in the background", async () => {
    const { code, stderr } = await piped("const early = drone(move({ upM: 1 }))\ndrone(takeOff())\n");
    expect(stderr).toMatch(/failed while nothing awaited it/);
    expect(stderr).not.toContain("takeOff");
    expect(code).toBe(1);
  });

  test.concurrent("lands on SIGTERM", async () => {
    const { repl, ended } = await startPiped("drone(takeOff())\ndrone(delay('1h'))\n");
    await repl.printed(/… delay/);
    repl.child.kill("SIGTERM");
    const { code, stderr } = await ended;
    expect(stderr).toMatch(/Cancelled delay.*Abort action: landing.*on the ground/s);
    expect(code).toBe(130);
  });

  const text = "\ufeff.state é\r\n\r\nf(\r\n1)\r\ng(";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["UTF-16BE", Buffer.from(text, "utf16le").swap16()],
  ])("is read as %s, with a byte-order mark and CRLF", async (_, bytes) => {
    const inputs: unknown[] = [];
    for await (const input of inputsOf(Readable.from([bytes.subarray(0, 11), bytes.subarray(11)]))) inputs.push(input);
    expect(inputs).toEqual([
      { text: ".state é\n", lineNumber: 1 },
      { text: "f(\n1)\n", lineNumber: 3 },
      { text: "g(\n", lineNumber: 5 },
    ]);
  });
});

describe("voltige messages", () => {
  test.concurrent("lists the features, shows an exact name in full, and fails where nothing matches", async () => {
    const [features, exact, nothing] = await Promise.all([
      voltige(["messages"]),
      voltige(["messages", "TakeOff"]),
      voltige(["messages", "xyzzy", "--json"]),
    ]);
    expect(features.stdout).toMatch(/^gimbal +Aims/m);
    expect(exact.stdout).toContain('import { TakeOff } from "voltige/messages/ardrone3/Piloting";');
    expect([features.code, exact.code]).toEqual([0, 0]);
    expect(nothing).toMatchObject({ code: 1, stdout: "[]\n", stderr: expect.stringMatching(/Nothing matches/) });
  });
});

test.concurrent("a user's catalog is searched, is in scope, and is imported by a saved script", async () => {
  const cwd = folderWith({ "winch.xml": readFileSync(join(projectRoot, "tests/codegen/fixtures/winch.xml")) });
  await voltige(["generate", "winch.xml", "--out", "mine"], { cwd });
  const flags = ["--catalog", "mine"];
  const repl = voltige(["repl", "--sim", ...flags], { cwd });
  repl.child.stdin.end("const down = lower(2)\nawait drone(winch.state().or(delay(1)))\n.save flight.ts\n");
  const [found, session] = await Promise.all([voltige(["messages", "line", "out", "--json", ...flags], { cwd }), repl]);
  expect(JSON.parse(found.stdout)[0]).toMatchObject({
    name: "winch.lower",
    arguments: [{ name: "length", description: "How much line, in metres." }],
    import: 'import * as winch from "./mine/winch.js";',
  });
  expect(session.stderr).toContain("voltige run flight.ts --sim --catalog mine");
  expect(await voltige(["run", "flight.ts", "--sim", ...flags], { cwd })).toMatchObject({ code: 0 });
});
