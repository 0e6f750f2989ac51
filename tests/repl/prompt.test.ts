import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import * as peripherals from "voltige/peripherals";
import { catalog } from "../../src/catalog/built-in.js";
import { Drone } from "../../src/drone/drone.js";
import { Expression } from "../../src/expect/expression.js";
import { schemaOf } from "../../src/messages/catalog.js";
import { CLASSES, PERIPHERALS } from "../../src/repl/classes.js";
import { complete } from "../../src/repl/completion.js";
import { helpOf } from "../../src/repl/help.js";
import { helpText } from "../../src/repl/help-text.js";
import { Lookup } from "../../src/repl/lookup.js";
import { isUnfinished, Source } from "../../src/repl/syntax.js";
import { ESSENTIALS, TOPICS } from "../../src/repl/topics.js";
import { projectRoot } from "../support/shared.js";
import { library, scope, virtualPrompt } from "./rig.js";

describe("a line", () => {
  test("with a bare expression shows it and sends nothing", async () => {
    const { type, sent, clock } = await virtualPrompt();
    expect(await type("TakeOff()")).toBe("TakeOff()\nNot sent. To run it: await drone(TakeOff())\n");
    expect(await type("await TakeOff()")).toMatch(/^error: .*Write: await drone\(TakeOff\(\)\)/);
    expect(await type("await 1; takeOff().then(land())")).toMatch(
      /^takeOff\(\).then\(land\(\)\)\nNot sent.*drone\(_\)/,
    );
    await clock.advance(1000);
    expect(sent()).toEqual([]);
  });

  test("without await leaves its action running, and reports its end", async () => {
    const { type, read, clock, status } = await virtualPrompt();
    expect(await type("drone(takeOff())")).toMatch(/Running in the background/);
    expect(await type("_")).toMatch(/^Action \[pending\]/);
    expect(status.prompt).toBe("landed 100%> ");
    await clock.advance(8000);
    expect(read()).toMatch(/✔ takeOff\(\)/);
    expect(status.prompt).toMatch(/^hovering \d+%> $/);
    expect(await type(".explain")).toMatch(/^Succeeded\n {2}✔ takeOff/);
  });

  test("keeps its variables, which can be declared again and can hide a feature", async () => {
    const { type } = await virtualPrompt();
    await type("const { percent: battery } = await drone(BatteryStateChanged())", "function twice(n) { return 2 * n }");
    expect(await type("twice(battery)", "const battery = 1", "state = battery + 1", "{ state }")).toBe(
      "200\n2\n{ state: 2 }\n",
    );
    expect(await type("const lost = nothing()", "lost")).toMatch(/ReferenceError: lost is not defined/);
    expect(await type("const drone = 1")).toBe("error: drone cannot be replaced.\n");
  });

  test.each([
    ["await drone(takeOff()); set_mode", /4 messages are called set_mode.*\n(.*\n)* {2}thermal.set_mode/],
    ["await drone(takeOff()); gimbal.set_targt", /gimbal has no set_targt. Did you mean "set_target"/],
    ["ardrone3.TakeOff()", /Did you mean "ardrone3.Piloting.TakeOff"/],
    ["MaxTlit(3)", /MaxTlit is not defined. Did you mean "MaxTilt"/],
    ['import { TakeOff } from "voltige"', /Every message is in scope/],
    ["await drone(TakeOff() >> Landing())", /^error: .*For a >> b write a\.then\(b\)/],
    ["await drone(takeOff() & land())", /for a & b write a\.and\(b\)/],
    ["await drone(TakeOff() | delay(1))", /for a \| b write a\.or\(b\)/],
    ["await drone(TakeOff({ _timeout: 8 }))", /^error: TakeOff: _timeout is Olympe's. Put \.timeout\("8s"\) after/],
    ["await drone(moveBy(1, 0, 0, 0, { _no_expect: true }))", /Put \.noExpect\(\)/],
    ["await drone(MaxTilt(10, { _timeout: 2 }))", /Put \.timeout\("2s"\)/],
    ['FlyingStateChanged({ state: "landed" }, { _policy: "wait" })', /Put \.policy\("wait"\)/],
    ["AltitudeChanged({ altitude: 1, _float_tol: [0.1, 0.1] })", /Put \.tolerance\(/],
    ["await drone(move({ upM: 1, _timeout: 3 }))", /Put \.timeout\("3s"\)/],
    ["await drone(takeOff(_timeout=5))", /Put \.timeout\("5s"\)/],
    ["sim.state", /the simulator that --sim starts/],
    ["1 +* 2", /^SyntaxError: Unexpected token/],
    [".sav x", /Did you mean ".save"/],
    [".watch TakeOff", /TakeOff is a command/],
    [".watch FlyingStateChange", /Did you mean "FlyingStateChanged"/],
    [".save flight.ts", /nothing to save/],
  ])("%s is refused, with nothing sent", async (input, message) => {
    const { type, sent, clock } = await virtualPrompt();
    expect(await type(input)).toMatch(message);
    await clock.advance(100);
    expect(sent()).toEqual([]);
  });

  test("waits for more only where more could mend it", () => {
    for (const input of ["await drone(takeOff()", "if (a) {", "`a", "{ a: 1, b: 2,", "a +"])
      expect([input, isUnfinished(input)]).toEqual([input, true]);
    for (const input of ["a)", '"a', "{ a: 1, b: 2 }", "", "// {"])
      expect([input, isUnfinished(input)]).toEqual([input, false]);
  });
});

test("every message is reached through its feature, and none hides a global or a maneuver", async () => {
  expect(library.entries.size).toBe(catalog.all().length);
  for (const { name } of catalog.all()) expect(scope.resolve(name.split("."))).toBe(catalog.get(name));
  expect([...scope.values.keys()].filter((name) => name in globalThis)).toEqual([]);
  const { type } = await virtualPrompt();
  expect(await type("move({ upM: 1 })", "move.extended_move_by", 'delay("1s")', "rth.delay")).toMatch(
    /^move\(upM: 1\)\n.*\n\[command move.extended_move_by.*\n.*\ndelay\(1 s\)\n.*\n\[event rth.delay/,
  );
});

describe("the peripherals and classes", () => {
  test("are all in scope, and each has an example that runs or that this drone does not support", async () => {
    const withOf = Object.entries(peripherals).filter(([, value]) => "of" in value);
    expect(withOf.filter(([name, value]) => scope.values.get(name) !== value)).toEqual([]);
    const { shell, clock, read } = await virtualPrompt();
    const failures = [];
    for (const { name, example } of [...PERIPHERALS, ...CLASSES]) {
      if (!(await (name === "Simulator" ? shell.run(example) : clock.until(shell.run(example)))))
        failures.push([name, /\[(\w+)\]/.exec(read())?.[1]]);
      read();
    }
    expect(failures).toEqual([
      ["Camera2", "unsupported"],
      ["Missions", "unsupported"],
    ]);
  });

  test("print a setting as its value, alone and inside its peripheral", async () => {
    const { type } = await virtualPrompt();
    await type("await Manual.of(drone).maxTiltDeg.set(12)");
    expect(await type("Manual.of(drone).maxTiltDeg", "Camera1.of(drone).mode")).toMatch(/^12\n'\w+'\n$/);
    expect(await type("Manual.of(drone)")).toMatch(/maxTiltDeg: 12,/);
    expect(await type("Camera1.of(drone).style")).toMatch(/^\{ style: '\w+', /);
    expect(await type("help(Gimbal)")).toContain('import { Gimbal } from "voltige/peripherals";');
  });
});

describe("Ctrl-C", () => {
  test.each([
    "await drone(move({ forwardM: 50 })); await drone(land())",
    "drone(move({ forwardM: 50 }))",
    "for (;;) try { await drone(move({ forwardM: 50 })) } catch {}",
    "await drone(move({ forwardM: 50 })).catch(() => drone(land()))",
    "await drone(move({ forwardM: 50 })).wait(); await drone(land())",
  ])("stops %s, and the next line works", async (input) => {
    const { type, shell, sim, clock, sent, read } = await virtualPrompt();
    await type("await drone(takeOff())");
    void shell.run(input);
    await clock.advance(3000);
    expect(sim.state.flyingState).toBe("flying");
    shell.interrupt();
    await clock.advance(8000);
    expect(read()).toMatch(/Cancelled move\(forwardM: 50\)/);
    expect(sim.state.flyingState).toBe("hovering");
    expect(sent()).toEqual(["TakeOff", "moveBy", "moveBy(0)"]);
    expect(await type("await drone(land())")).toMatch(/✔ land/);
  });

  test("ends timers, and a line that waits for something else", async () => {
    const { type, shell, clock, sent, read } = await virtualPrompt();
    await type("let go; const gate = new Promise((resolve) => (go = resolve)).then(() => {})");
    await type("const timer = setInterval(() => drone.piloting({ pitch: 5 }), 60_000)");
    const running = shell.run("await gate; await drone(takeOff())");
    await clock.advance(10);
    shell.interrupt();
    expect(await running).toBe(false);
    expect(read()).toBe("Cancelled the line, 1 timer.\n");
    expect(await type("go()", "timer._destroyed")).toBe("true\n");
    await clock.advance(1000);
    expect(sent()).toEqual([]);
  });
});

test("after an idle minute the link has held, and the next command works", async () => {
  const { type, clock, sim, drone, observed, warnings } = await virtualPrompt();
  const before = drone.stats.framesSent;
  await clock.advance(60_000);
  expect(drone.stats.framesSent - before).toBeGreaterThanOrEqual(29); // A ping every 2 s.
  expect(observed.filter(({ kind }) => kind === "lost-link")).toEqual([]);
  expect([drone.stats.reconnections, warnings]).toEqual([0, []]);
  await type("await drone(takeOff())");
  expect(sim.state.flyingState).toBe("hovering");
});

test("without a link, a drone counts as landed only if no take-off may have reached it", async () => {
  for (const [input, isOnGround] of [
    ["1", true],
    ["drone(TakeOff())", false],
  ] as const) {
    const { type, sim, clock, status } = await virtualPrompt();
    sim.setFaults({ outage: true });
    await type(input);
    await clock.advance(15_000);
    expect([status.prompt, status.isOnGround]).toEqual(["no link> ", isOnGround]);
  }
});

test(".state and .watch show events", async () => {
  const { type } = await virtualPrompt();
  expect(await type(".state flying*changed")).toBe("ardrone3.PilotingState.FlyingStateChanged { state: 'landed' }\n");
  expect(await type(".state /BatteryState.*d$/")).toBe("common.CommonState.BatteryStateChanged { percent: 100 }\n");
  expect(await type(".state moveByEnd")).toMatch(/has sent no event/);
  expect(await type(".watch FlyingStateChanged", "await drone(takeOff())")).toMatch(
    /'landed'.*'takingoff'.*'hovering'/s,
  );
  const narrowed = await type('.watch FlyingStateChanged({ state: "landed" })', "await drone(land())");
  expect(narrowed.match(/state: '\w+'/g)).toEqual(["state: 'landed'"]);
  expect(await type(".unwatch", "await drone(takeOff())")).not.toMatch(/state: '/);
});

test.each([false, true])("a drone's text cannot drive the terminal (colour: %s)", async (isColoured) => {
  const { type, drone } = await virtualPrompt({ isColoured });
  await type(".watch ProductNameChanged");
  const schema = schemaOf(catalog.get("common.SettingsState.ProductNameChanged"));
  Drone.sessionOf(drone).engine.receive(schema, { name: "a\x1b[2J\x9b\r\u202eb" });
  const shown = await type(
    ".state ProductName",
    "const { name } = drone.getState(ProductNameChanged)",
    "name",
    "console.log(name)",
    "throw new Error(name)",
    "[new Error(name)]",
  );
  expect(shown.match(/\[2J/g)).toHaveLength(6);
  for (const control of ["\x1b[2J", "\x9b", "\r", "\u202e"]) expect(shown).not.toContain(control);
});

test("the session in the manual runs", async () => {
  const { shell, clock, sim } = await virtualPrompt();
  const inputs = readFileSync(join(projectRoot, "docs/repl.md"), "utf8").match(/(?<=^\w+ \d+%> )(?!\.save).+/gm)!;
  for (const input of inputs) expect([input, await clock.until(shell.run(input))]).toEqual([input, true]);
  expect([inputs.length > 3, sim.state.flyingState]).toEqual([true, "landed"]);
});

describe("help", () => {
  test("has each part for a command, however it is named", async () => {
    const { type } = await virtualPrompt();
    const help = await type("help(moveBy)");
    expect(help).toMatch(/Flies a straight line.*dPsi: float, in rad.*Expects +moveByEnd.*Deadline +10 s, and more/s);
    expect(help).toMatch(/Models +Bebop \(from 3.3.0\).*import \{ moveBy \}.*await drone\(moveBy\(\{ dX: 2/s);
    expect(await type("help(moveBy(1, 0, 0, 0))")).toBe(help);
    expect(await type("help(move)")).toMatch(/^move {2}\(maneuver\).*move.extended_move_by/s);
    expect(await type("help(gimbal)")).toBe(await type(".find gimbal"));
  });

  test("has an example that evaluates, as it is printed, for every message", async () => {
    const { shell, drone } = await virtualPrompt();
    const given = [];
    drone.start = (expression) => void given.push(expression) as never;
    for (const { entries } of library.features.values()) {
      const printed = entries.map((entry) => helpText(helpOf(entry, library), 80).split(/^Example/m)[1]);
      await shell.evaluator.run(new Source(printed.join("\n")));
      expect(given.splice(0).map(({ name }) => name)).toEqual(entries.map(({ name }) => name));
    }
    for (const { example, name } of TOPICS.filter(({ name }) => name !== "VoltigeError")) {
      const { value } = await shell.evaluator.run(new Source(example));
      expect([name, value !== undefined || given.pop() instanceof Expression]).toEqual([name, true]);
    }
  });

  test("has examples that fly, for the maneuvers and the essential commands", async () => {
    const { shell, clock, read } = await virtualPrompt();
    const chosen = [...ESSENTIALS].flatMap(([name, args]) => (args === undefined ? [] : library.entries.get(name)!));
    expect([...ESSENTIALS.keys()].filter((name) => !library.entries.has(name))).toEqual([]);
    for (const hit of [...chosen, ...TOPICS]) {
      const succeeded = await clock.until(shell.run(helpOf(hit, library).example[0]!));
      expect([hit.name, succeeded || read()]).toEqual([hit.name, true]);
      await clock.advance(5000);
    }
  });
});

describe("search", () => {
  const lookup = new Lookup(library);
  const namesFor = (words: string) => lookup.find(words).hits.map(({ name }) => name);

  test.each([
    ["take off", "takeOff", "ardrone3.Piloting.TakeOff"],
    ["tkaeoff", "takeOff", "ardrone3.Piloting.TakeOff"],
    ["gimbal", "gimbal.set_target", "gimbal.attitude"],
    ["gimbl", "gimbal.set_target"],
    ["battery", "common.CommonState.BatteryStateChanged"],
    ["zoom", "camera.set_zoom_target", "camera.zoom_level"],
    ["max tilt", "ardrone3.PilotingSettings.MaxTilt", "ardrone3.PilotingSettingsState.MaxTiltChanged"],
    ["take a picture", "camera.take_photo"],
    ["record video", "camera.start_recording"],
    ["Piloting.moveBy", "ardrone3.Piloting.moveBy"],
  ])("%s", (words, ...first) => {
    expect(namesFor(words).slice(0, first.length)).toEqual(first);
  });

  test("lists the whole of a feature, and every message of a shared name", () => {
    expect(namesFor("camera")).toEqual(
      expect.arrayContaining(library.features.get("camera")!.entries.map(({ name }) => name)),
    );
    expect(namesFor("GetState").filter((name) => name.endsWith(".GetState"))).toHaveLength(30);
    expect(namesFor("xyzzy")).toEqual([]);
  });

  test.each(["preflight", "teleport", "lidar", "weather", "island"])("takes %s for no other word", (word) => {
    expect(lookup.find(word)).toMatchObject({ hits: [], corrected: undefined });
  });

  test.each([
    ["setings", "settings"],
    ["altitdue", "altitude"],
    ["recordng", "recording"],
    ["flightplna", "flightplan"],
  ])("corrects %s to a word that is really written", (typed, corrected) => {
    expect(lookup.find(typed).corrected).toBe(corrected);
  });
});

describe("completion", () => {
  test.each([
    ["gimb", ["gimbal", "gimbal_capabilities"]],
    ["await drone(FlyingStateCh", ["FlyingStateChanged"]],
    ["maxtiltch", ["MaxTiltChanged"]],
    ["gimbal.set_t", ["set_target"]],
    ["camera2.Command.SetZ", ["SetZoomTarget"]],
    ["move.extended_move_b", ["extended_move_by"]],
    ["moveBy({ dX: 1, dZ: f(1, 2), ", ["dPsi: ", "dY: "]],
    ["move({ f", ["forwardM: "]],
    ["drone.piloting({ p", ["pitch: "]],
    ['FlyingStateChanged({ state: "hov', ['hovering"']],
    ["FlyingStateChanged({ state: ['landed', 'fl", ["flying'"]],
    ["gimbal.set_target(0, ", ['"position"', '"velocity"']],
    ['camera2.Command.Configure({ config: {\n camera_mode: "', ["photo", "recording"]],
    ["gimbal.control_mode.p", ["position"]],
    ["TakeOff().no", ["noExpect"]],
    ['AltitudeChanged().policy("w', ['wait"']],
    ["drone.getState(BatteryStateChanged).", ["percent"]],
    ["drone(TakeOff()).ca", ["cancel", "catch"]],
    [".wa", ["watch"]],
    [".watch gimbal.att", ["gimbal.attitude"]],
    ['"gimb', []],
  ])("%s", async (input, candidates) => {
    const { shell } = await (prompt ??= virtualPrompt());
    expect(complete(input, shell)[0]).toEqual(candidates);
  });
  let prompt: ReturnType<typeof virtualPrompt> | undefined;
});
