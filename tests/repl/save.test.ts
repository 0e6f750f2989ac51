import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import ts from "typescript";
import { Simulator } from "voltige/sim";
import { folderWith, voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";
import { virtualPrompt } from "./rig.js";

function typeErrorsIn(file: string) {
  const { config } = ts.readConfigFile(join(projectRoot, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  const program = ts.createProgram([file], { ...options, types: [] });
  const source = program.getSourceFile(file);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ messageText, start }) =>
      `${source!.text.slice(start, start! + 30)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

const bodyOf = (file: string) =>
  readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.startsWith(" "))
    .map((line) => line.trim());

test("a saved script imports the peripherals and classes that it uses, and leaves out sim", async () => {
  const { type, shell, sim } = await virtualPrompt();
  shell.evaluator.own.set("sim", sim);
  const file = join(folderWith({ "package.json": '{ "type": "module" }' }), "parts.ts");
  await type(
    "Gimbal.of(drone).attitude",
    "await Manual.of(drone).maxTiltDeg.set(12)",
    "const camera = Camera.of(drone)",
    "const there = new Ned({ northM: 5 }).toGeo(new Geo(positionOf(drone)))",
    "const start = () => Simulator.start()",
    "sim.setFaults({ loss: 0 })",
  );
  expect(await type(`.save ${file}`)).toMatch(/^Saved 4 lines.*setFaults.*uses sim.*1 line that only showed/s);
  expect(readFileSync(file, "utf8").match(/^import \{.*/gm)).toEqual([
    'import { Geo, Ned } from "voltige/autonomy";',
    'import { positionOf } from "voltige/maneuvers";',
    'import { Camera, Manual } from "voltige/peripherals";',
    'import { Simulator } from "voltige/sim";',
  ]);
  expect(typeErrorsIn(file)).toEqual([]);
});

test("a saved session type-checks, and flies as it was flown", async () => {
  const { type, clock } = await virtualPrompt();
  const cwd = folderWith({ "package.json": '{ "type": "module" }' });
  await type("drone.getState(battery.health)", "drone(takeOff())");
  await clock.advance(8000);
  await type(
    "const health = drone.getState(battery.health)",
    "const battery = drone.getState(BatteryStateChanged).percent",
    "const isHigh = m => m > 1.5",
    "const step = { upM: 1 }",
    "await drone(move(step).and(AltitudeChanged({ altitude: isHigh }).timeout('20s')))",
    "const step = { forwardM: battery / 100 }",
    "async function hop(times) { for (let i = 0; i < times; i++) await drone(move(step)) }",
    "await hop(1) // once",
    "await drone(move.extended_move_by(1, 0, 0, 0, 2, 2, 45))",
    "const wanted = { state: 'hovering' }",
    "let plan = MaxTilt(12)",
    "plan = plan.then(FlyingStateChanged(wanted).holdFor('50ms'))",
    "await drone(plan.retry(1))",
    "here = positionOf(drone)",
    "const seen = []; const stop = drone.on(AltitudeChanged, ({ altitude }) => seen.push(altitude))",
    "await drone(AltitudeChanged({ altitude: (m) => m <= here.altitudeM + 1 }).policy('wait'))",
    "try { stop() } catch (error) { seen.push(error.code) }",
    "const zoom = [SetZoomTarget({ target: 2 }), arsdk.nightvision.Command.GetState(), gimbal.control_mode.position]",
    "land()",
    "await drone(_)",
  );
  const file = join(cwd, "my flight.ts");
  expect(await type(`.save "${file}"`)).toMatch(
    /^Saved 21 lines.*\nLeft out:\n {2}1 line that only showed something\n$/,
  );

  expect(typeErrorsIn(file)).toEqual([]);
  const sim = await Simulator.start({ speed: 40 });
  const { code, stderr } = await voltige(["run", file, "--host", sim.address], { cwd }).finally(() => sim.stop());
  expect(stderr).not.toMatch(/✘|Error/);
  expect(stderr.match(/(?<=✔ )(take|move|Max|land)[^(]*/g)).toEqual([
    "takeOff",
    "move",
    "move",
    "move.extended_move_by",
    "MaxTilt",
    "land",
  ]);
  expect(code).toBe(0);
});

test("only what succeeded is saved, and the rest is named", async () => {
  const { type, shell, clock } = await virtualPrompt();
  const file = join(folderWith({}), "flight.js");
  await type(
    "await drone(MaxTilt(10))",
    "await drone(MaxTilt(1))",
    "const outcome = await drone(MaxTilt(2)).wait()",
    "const tilt = outcome.success ? 11 : 12",
    "await drone(MaxTilt(tilt))",
    "drone(MaxTilt(3))",
    "TakeOff()",
    "help(TakeOff)",
    "await drone(delay('20s'))",
    "drone(delay('1min'))",
  );
  shell.interrupt();
  await clock.advance(1);
  await type("[drone(delay(100))]", "drone(delay('2min'))");
  expect((await type(`.save ${file}`)).split("\n").slice(1)).toEqual([
    "Left out:",
    "  await drone(MaxTilt(1))   (failed)",
    "  const outcome = await drone(MaxTilt(2)).wait()   (failed)",
    "  const tilt = outcome.success ? 11 : 12   (needs outcome, which is left out)",
    "  await drone(MaxTilt(tilt))   (needs tilt, which is left out)",
    "  drone(MaxTilt(3))   (failed)",
    "  TakeOff()   (shown, not sent)",
    "  drone(delay('1min'))   (cancelled)",
    "  [drone(delay(100))]   (starts an action that nothing can await)",
    "  drone(delay('2min'))   (still running)",
    "  1 line that only showed something",
    "",
  ]);
  expect(bodyOf(file)).toEqual(["await drone(MaxTilt(10));", "await drone(delay('20s'));"]);
  expect(readFileSync(file, "utf8")).toContain("function (drone) {");
});

test("a background action is awaited where it had ended", async () => {
  const { type, clock } = await virtualPrompt();
  const file = join(folderWith({}), "flight.ts");
  await type("drone(delay('5s'))", "const short = drone(delay('2s'))", "await drone(MaxTilt(10))");
  await clock.advance(3000);
  await type("await drone(MaxTilt(11))");
  await clock.advance(3000);
  await type("await drone(MaxTilt(12))", `.save ${file}`);
  expect(bodyOf(file)).toEqual([
    "const action = drone(delay('5s'));",
    "const short = drone(delay('2s'));",
    "await drone(MaxTilt(10));",
    "await short;",
    "await drone(MaxTilt(11));",
    "await action;",
    "await drone(MaxTilt(12));",
  ]);
});

test("a file is replaced only when asked, and a bad name is refused", async () => {
  const { type } = await virtualPrompt();
  const folder = folderWith({ "flight.ts": "mine" });
  const file = join(folder, "flight.ts");
  expect(await type("const a = 1", `.save ${file}`)).toMatch(/it exists.*--overwrite/);
  expect(readFileSync(file, "utf8")).toBe("mine");
  expect(await type(`.save ${join(folder, "no/flight.ts")}`)).toMatch(/there is no folder/);
  expect(await type(`.save ${join(folder, "flight.txt")}`)).toMatch(/ends in .ts/);
  await type(`.save --overwrite ${join(folder, "flight")}`);
  expect(bodyOf(file)).toEqual(["const a = 1;"]);
});
