import { describe, expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { folderWith, voltige } from "../support/cli.js";

const IMPORTS = `import { land, move, takeOff } from "voltige/maneuvers";\n`;
const script = (body: string) =>
  `${IMPORTS}export default async function (drone) {\n  await drone(takeOff());\n${body}\n}\n`;
const run = (files, ...args) => voltige(["run", Object.keys(files)[0], ...args], { cwd: folderWith(files) });
const utf16 = (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");

describe("in a folder with nothing installed", () => {
  test("TypeScript runs with its own imports, as people save them, in a CommonJS package", async () => {
    const files = {
      "flight.ts": utf16(
        `import { far } from "./lib/far.js";\nimport { up } from "./lib/up";\nenum Kind { Short }\n` +
          script(
            `await using _ = { async [Symbol.asyncDispose]() { console.log("disposed", Kind.Short, far, up); } };\nawait drone(land());`,
          ),
      ),
      "lib/far.ts": "\ufeffexport const far: number = 3;",
      "lib/up.js": "export const up = 'é';",
      "package.json": '{ "type": "commonjs" }',
    };
    expect(await run(files, "--sim", "--speed", "10")).toEqual({
      code: 0,
      stdout: "disposed 0 3 é\n",
      stderr: expect.stringMatching(
        /^Connected to a simulated ANAFI 4K .*\n… takeOff\(\)\n✔ takeOff\(\).*\n… land\(\)\n✔ land\(\).*\n$/,
      ),
    });
  });

  test("JavaScript runs, and VOLTIGE_LOG shows each message", async () => {
    const cwd = folderWith({ "flight.js": script("") });
    const { code, stderr } = await voltige(["run", "--sim", "flight.js", "--speed", "10", "--quiet"], {
      cwd,
      env: { VOLTIGE_LOG: "debug" },
    });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/→ TakeOff\(\).*left hovering/s)]);
  });

  test("a user's own messages work through --catalog", async () => {
    const winch = `<feature name="winch" id="250"><msgs>
      <cmd name="lower" id="1"><arg name="metres" type="float"/></cmd>
      <evt name="length" id="2"><arg name="metres" type="float"/></evt></msgs></feature>`;
    const cwd = folderWith({
      "winch.xml": winch,
      "flight.ts": `import { length, lower } from "./messages/winch.js";
        export default async (drone) => { await drone(lower(2)); console.log(drone.getState(length)); };`,
    });
    expect((await voltige(["generate", "winch.xml", "--out", "messages"], { cwd })).code).toBe(0);
    const [named, forgotten] = await Promise.all(
      [["--catalog", "messages"], []].map((flags) => voltige(["run", "flight.ts", "--sim", ...flags], { cwd })),
    );
    expect(named).toMatchObject({ code: 0, stdout: "undefined\n" });
    expect(forgotten).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/winch.length is in none of this drone's catalogs/),
    });
  });
});

describe("in flight", () => {
  test.each([
    [
      "a failed action",
      `  await drone(move({ upM: 1 }).timeout(1));`,
      /VoltigeError \[\w+\].*flight\.ts:4:9.*Abort action/s,
    ],
    ["an exception in a timer", `setTimeout(() => null.x); await new Promise(() => {});`, /TypeError.*flight\.ts:4/s],
  ])("%s runs the abort action and exits with 1", async (_, body, message) => {
    await using sim = await Simulator.start({ speed: 20 });
    const { code, stderr } = await run({ "flight.ts": script(body) }, "--host", sim.address);
    expect([code, stderr, sim.state.flyingState]).toEqual([1, expect.stringMatching(message), "landed"]);
    expect(stderr).not.toMatch(/node:internal|chunk-/);
  });

  test("Ctrl-C runs the abort action and exits with 130", async () => {
    await using sim = await Simulator.start({ speed: 20 });
    const flight = run(
      { "flight.ts": script("await drone(move({ forwardM: 900 }));") },
      "--host",
      sim.address,
      "--on-abort",
      "land",
    );
    await flight.printed(/… move/);
    flight.child.kill("SIGINT");
    expect([(await flight).code, sim.state.flyingState]).toEqual([130, "landed"]);
  });

  test("a second Ctrl-C leaves at once", async () => {
    await using sim = await Simulator.start({ speed: 20 });
    const flight = run({ "flight.ts": script("await drone(move({ forwardM: 900 }));") }, "--host", sim.address);
    await flight.printed(/… move/);
    sim.setFaults({ outage: true });
    const presses = setInterval(() => flight.child.kill("SIGINT"), 50);
    const { code, stderr } = await flight.finally(() => clearInterval(presses));
    expect([code, stderr]).toEqual([130, expect.stringMatching(/Leaving at once/)]);
  });
});

test.each([
  [{ "a.ts": script("") }, [], /--sim for the simulator, or --host/],
  [{ "a.ts": script("") }, ["--sim", "anafy"], /anafi/],
  [{ "a.ts": script("") }, ["--sim", "--on-abort", "fall"], /Allowed choices are auto, land, rth, hover/],
  [{ "a.ts": script("") }, ["--host", "127.0.0.1:1", "--speed", "2"], /--speed needs --sim/],
  [{ "a.ts": "let x: = 1;" }, ["--sim"], /a\.ts:1:8: Unexpected "="/],
  [{ "a.js": "export default 1;\nlet = = 1;" }, ["--sim"], /a\.js:2:\d+/],
  [{ "a.ts": "export const x = 1;" }, ["--sim"], /exports no flight/],
  [{ "a.ts": 'import "voltige/messages/gimbel";' }, ["--sim"], /no module "voltige\/messages\/gimbel"/],
  [{ "a.ts": `${IMPORTS}move({ up: 1 });` }, ["--sim"], /Did you mean "upM"\?\n.*a\.ts:2/],
  [{ "a.ts/b": "" }, ["--sim"], /ends in \.ts/],
])("a mistake gets one message and exit code 2: %j %j", async (files, args, message) => {
  const { code, stdout, stderr } = await run(files, ...args);
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  expect(stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(2);
});

test("every command's help has an example", async () => {
  const { stdout } = await voltige(["--help"]);
  const commands = [...stdout.split("Commands:")[1].matchAll(/^ {2}(?!help|voltige)(\w+)/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(["run", "sim", "generate"]));
  for (const help of await Promise.all(commands.map((name) => voltige([name, "--help"])))) {
    expect(help).toMatchObject({ code: 0, stdout: expect.stringMatching(/Examples?:\n\s+.*voltige /) });
  }
});
