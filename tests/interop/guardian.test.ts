// Real processes that die in each way, with the simulator in this one. They mostly wait, so they run side by side.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { folderWith } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

const CLI = join(projectRoot, "dist/cli.cjs");
const IMPORTS = `import { delay, Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
const busy = (ms) => { for (const end = Date.now() + ms; Date.now() < end; ) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20); };
`;
const KILL = 'process.kill(process.pid, "SIGKILL");';
const WAIT = 'console.log("up"); await drone(delay("5min"));';
const posix = process.platform === "win32" ? test.skip : test.concurrent;

/** `ended` waits for the output to close too, which the guardian holds until it has finished. */
function start(args: string[], files: Record<string, string>, env = {}) {
  const cwd = folderWith(files);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(projectRoot, join(cwd, "node_modules/voltige"), "junction");
  // A process group of its own, as a shell gives it.
  const options = { cwd, detached: true, env: { ...process.env, VOLTIGE_DATA_FOLDER: cwd, ...env } };
  const child = spawn(process.execPath, args, options);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const ended = once(child, "close").then(([code, signal]) => ({ end: code ?? signal, output }));
  async function printed(pattern: RegExp) {
    while (!pattern.test(output)) {
      const next = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data"), ended]);
      if ("end" in next && !pattern.test(output)) throw new Error(`Never printed ${pattern}:\n${output}`);
    }
  }
  return { child, cwd, ended, printed };
}

function run(body: string, flags: string[], env = {}) {
  const script = `${IMPORTS}export default async function (drone) { ${body} }`;
  return start([CLI, "run", "flight.js", "--quiet", ...flags], { "flight.js": script }, env);
}

const simulate = (model = "anafi") => Simulator.start({ model, speed: 4, port: 0 });
const fly = (sim, body: string, ...flags: string[]) =>
  run(`await drone(takeOff()); ${body}`, ["--host", sim.address, "--on-abort", "land", ...flags]);
const outcome = (sim, { end, output }) => [end, sim.state.flyingState, output];
const saying = (words: RegExp) => expect.stringMatching(words);
const GUARDIAN_LANDS = saying(/voltige guardian \d+: Abort action: landing\.\n.*The drone is on the ground/);

function until(sim, isSo: (state) => boolean) {
  return new Promise<void>((resolve) => {
    const poll = setInterval(() => isSo(sim.state) && (clearInterval(poll), resolve()), 50);
  });
}
const landed = (sim) => until(sim, ({ flyingState }) => flyingState === "landed");

describe("under voltige run", () => {
  test.concurrent("a process that never wakes is ended, once the drone is down", async () => {
    await using sim = await simulate();
    const ended = await fly(sim, "busy(Infinity);").ended;
    expect(outcome(sim, ended)).toEqual(["SIGKILL", "landed", saying(/on the ground.*process is ended\.\n$/s)]);
  });

  test.concurrent.each(["anafi", "bebop2", "skycontroller"])(
    "a stalled script is landed, and fails when it wakes, on %s",
    async (model) => {
      await using sim = await simulate(model);
      const flight = fly(
        sim,
        'console.log("up"); (await import("node:fs")).readSync(0, Buffer.alloc(1)); await drone(takeOff());',
      );
      await flight.printed(/The drone is on the ground/);
      const received = [];
      sim.observe((observation) => observation.kind === "received" && received.push(observation.command.name));
      flight.child.stdin.end("\n");
      const ended = await flight.ended;
      expect([...outcome(sim, ended), received]).toEqual([
        1,
        "landed",
        saying(/\[disconnected\].*stalled in flight/),
        [],
      ]);
      expect(ended.output).not.toMatch(/own settings/);
    },
  );

  test.concurrent.each(["anafi", "bebop2", "skycontroller"])(
    "kill -9 in a move lands the drone, on %s",
    async (model) => {
      await using sim = await simulate(model);
      const flight = fly(sim, `drone(move({ forwardM: 900 })); await drone(delay("1s")); ${KILL}`);
      expect(outcome(sim, await flight.ended)).toEqual(["SIGKILL", "landed", GUARDIAN_LANDS]);
    },
  );

  test.concurrent.each([
    ["an endless loop", "for (;;) drone.piloting({ yaw: 50 }), busy(20);"],
    ["an endless loop of microtasks", "for (;;) await busy(20);"],
  ])("%s lands the drone", async (_, body) => {
    await using sim = await simulate();
    const flight = fly(sim, body);
    await flight.printed(/The drone is on the ground/).finally(() => flight.child.kill("SIGKILL"));
    expect(outcome(sim, await flight.ended)).toEqual(["SIGKILL", "landed", GUARDIAN_LANDS]);
  });

  test.concurrent("running out of memory lands the drone", async () => {
    await using sim = await simulate();
    const body = "await drone(takeOff()); for (const kept = []; ; ) kept.push(new Array(1e5).fill(0.5));";
    const { output } = await run(body, ["--host", sim.address], { NODE_OPTIONS: "--max-old-space-size=64" }).ended;
    expect([sim.state.flyingState, output, output]).toEqual(["landed", saying(/out of memory/), GUARDIAN_LANDS]);
  });

  posix("with its whole group killed and its output gone, the drone lands and the log says so", async () => {
    await using sim = await simulate();
    const { child, cwd, printed } = fly(sim, WAIT);
    await printed(/up/);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    process.kill(-child.pid, "SIGKILL");
    await landed(sim);
    await until(sim, ({ isConnected }) => !isConnected);
    expect(readFileSync(join(cwd, "guardian.log"), "utf8")).toEqual(GUARDIAN_LANDS);
  });

  test.concurrent.each([
    ["process.exit(3);", 3],
    ["setTimeout(() => process.exit(0)); await new Promise(() => {});", 1],
  ])("%s runs the abort action first, and exits with %d", async (body, code) => {
    await using sim = await simulate();
    const ended = await fly(sim, `${body} console.log("went on");`).ended;
    expect(outcome(sim, ended)).toEqual([code, "landed", saying(/^Exit: process.exit\(\d\) was called in flight/)]);
    expect(ended.output).not.toMatch(/went on|guardian/);
  });

  test.concurrent("Ctrl-Break counts as Ctrl-C", async () => {
    await using sim = await simulate();
    const ended = await fly(sim, `setTimeout(() => process.emit("SIGBREAK", "SIGBREAK")); ${WAIT}`).ended;
    expect(outcome(sim, ended)).toEqual([130, "landed", saying(/Interrupted/)]);
  });

  posix("a closed console that kills the process in its abort action still lands the drone", async () => {
    await using sim = await simulate();
    const flight = run(`await drone(takeOff().then(move({ forwardM: 20 }))); ${WAIT}`, ["--host", sim.address]);
    await flight.printed(/up/);
    flight.child.kill("SIGHUP");
    await flight.printed(/Abort action: returning/);
    flight.child.kill("SIGKILL");
    expect(outcome(sim, await flight.ended)).toEqual([
      "SIGKILL",
      "landed",
      saying(/guardian \d+: The drone is on the/),
    ]);
  });

  test.concurrent("an AR.Drone is landed", async () => {
    await using sim = await simulate("ardrone2");
    const flight = run(`await drone.takeOff(); ${KILL}`, ["--vehicle", "ardrone2", "--host", sim.address]);
    expect(outcome(sim, await flight.ended)).toEqual(["SIGKILL", "landed", GUARDIAN_LANDS]);
  });

  test.concurrent("under --sim a stall is explained, and ends in the abort action", async () => {
    const body =
      'await drone(takeOff().then(delay("2s"))); (await import("node:fs")).readSync(0, Buffer.alloc(1)); await drone(delay("5min"));';
    const flight = run(body, ["--sim", "--speed", "5"]);
    await flight.printed(/A real drone would now get the abort action/);
    flight.child.stdin.end("\n");
    expect(await flight.ended).toEqual({ end: 1, output: saying(/Stall: .*Abort action: landing.*on the ground/s) });
  });
});

describe("the drone is left alone", () => {
  test.concurrent.each([
    ["by a script that is busy for a moment, and ends well in the air", "busy(1500);", [], 0],
    ["with --no-guardian", KILL, ["--no-guardian"], "SIGKILL"],
  ])("%s", async (_, body, flags, end) => {
    await using sim = await simulate();
    const ended = await fly(sim, body, ...flags).ended;
    expect(outcome(sim, ended)).toEqual([end, "hovering", expect.not.stringMatching(/guardian/)]);
  });

  posix("after a second Ctrl-C", async () => {
    await using sim = await simulate();
    const flight = fly(sim, WAIT);
    await flight.printed(/up/);
    sim.setFaults({ outage: true });
    const presses = setInterval(() => flight.child.kill("SIGINT"), 50);
    const { end, output } = await flight.ended.finally(() => clearInterval(presses));
    expect([end, output]).toEqual([130, saying(/Leaving at once.*own settings\.\n$/)]);
  });
});

test.concurrent("the REPL is guarded", async () => {
  await using sim = await simulate();
  const repl = start([CLI, "repl", "--host", sim.address], {});
  repl.child.stdin.end(`await drone(takeOff())\n${KILL}\n`);
  expect(outcome(sim, await repl.ended)).toEqual(["SIGKILL", "landed", GUARDIAN_LANDS]);
});

test.concurrent("voltige cockpit is guarded", async () => {
  await using sim = await simulate();
  await using pilot = await sim.connect();
  await pilot((await import("voltige/maneuvers")).takeOff());
  await pilot.disconnect();
  const cockpit = start([CLI, "cockpit", "--host", sim.address], {});
  await cockpit.printed(/Open that link/);
  cockpit.child.kill("SIGKILL");
  expect(outcome(sim, await cockpit.ended)).toEqual(["SIGKILL", "landed", GUARDIAN_LANDS]);
});

describe("a program that connects by itself", () => {
  const program = (sim, body: string, options = '{ onAbort: "land" }') =>
    start(["main.mjs"], {
      "main.mjs": `${IMPORTS}const drone = await Drone.connect("${sim.address}", ${options}); await drone(takeOff()); ${body}`,
    });
  const ITSELF = saying(/voltige: Abort action: landing/);
  const leaving = (body: string) => `try { ${body} } finally { await drone.disconnect(); }`;

  test.concurrent.each([
    ["an uncaught exception", 'throw new Error("a bug");', 1, "landed", ITSELF],
    ["process.exit()", "process.exit(0);", 0, "landed", GUARDIAN_LANDS],
    [
      "an exception that passes through disconnect()",
      leaving('throw new Error("a bug");'),
      1,
      "landed",
      GUARDIAN_LANDS,
    ],
    [
      "a failed action, caught beyond disconnect()",
      `try { ${leaving('await drone(delay("9s").timeout(1));')} } catch {}`,
      0,
      "landed",
      ITSELF,
    ],
    ["a good end in the air", leaving(""), 0, "hovering", ""],
    [
      "an exception on the ground",
      'await drone(land().then(delay(600))); throw new Error("a bug");',
      1,
      "landed",
      saying(/^(?![^]*voltige[ :]\D*: )[^]*Node\.js v/),
    ],
  ])("with onAbort: %s", async (_, body, end, flyingState, output) => {
    await using sim = await simulate();
    expect(outcome(sim, await program(sim, body).ended)).toEqual([end, flyingState, output]);
  });

  posix("with onAbort: Ctrl-C", async () => {
    await using sim = await simulate();
    const flight = program(sim, leaving(WAIT));
    await flight.printed(/up/);
    flight.child.kill("SIGINT");
    expect(outcome(sim, await flight.ended)).toEqual([130, "landed", ITSELF]);
  });

  test.concurrent("without it, nothing changes", async () => {
    await using sim = await simulate();
    expect(outcome(sim, await program(sim, KILL, "{}").ended)).toEqual(["SIGKILL", "hovering", ""]);
  });
});
