import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { planScenarios, scenarioNamed } from "../../src/rehearsal/scenarios.js";
import { command, named, rehearse, startCommand, writeScript } from "./support.js";

const BY_CHANCE = `export default async function (drone) {
  console.log("<b>chance</b>", Math.random());
  await drone(takeOff().then(move({ forwardM: 1 + 3 * Math.random() })).then(land()));
}`;

test.concurrent(
  "equal seeds give identical reports, and one scenario alone goes as it did among the others",
  async () => {
    const script = writeScript(BY_CHANCE);
    const page = script.replace(/mjs$/, "html");
    const [report, printed, alone, other] = await Promise.all([
      rehearse(script, { seed: 7, runs: 3 }),
      command([script, "--seed", "7", "--runs", "3", "--json", "--html", page]),
      rehearse(script, { seed: 7, scenario: "mix-3" }),
      rehearse(script, { seed: 8, scenario: "mix-3" }),
    ]);
    expect(printed).toMatchObject({ code: 0, stdout: `${JSON.stringify(report, undefined, 2)}\n` });
    expect(printed.stderr).toContain("scenario 2 of 28");
    expect(report.notes).toEqual([expect.stringContaining("If the link never comes back (--scenario dead-link@3)")]);

    const { log, ...again } = alone.scenarios[0];
    expect(again).toEqual(named(report, "mix-3"));
    expect(again.command).toMatch(/^voltige rehearse ['"].*flight.mjs['"] --seed 7 --scenario mix-3$/);
    expect(log[0].text).toMatch(/^<b>chance<\/b> 0\.\d+$/);
    expect(other.scenarios[0].log[0].text).not.toBe(log[0].text);
    expect(other.scenarios[0].faults).not.toEqual(again.faults);

    const flights = JSON.parse(/id="flights">(.*?)<\/script>/.exec(readFileSync(page, "utf8"))[1]);
    expect(flights.map(({ name }) => name)).toEqual(report.scenarios.map(({ name }) => name));
    const interrupted = flights.find(({ name }) => name === "ctrl-c@2");
    expect(interrupted.markers).toEqual([{ timeS: expect.any(Number), label: "Ctrl-C" }]);
    expect(interrupted.actions.map(({ outcome }) => outcome)).toEqual(["succeeded", "cancelled", "succeeded"]);
    expect(Math.max(...interrupted.altitudeM)).toBeCloseTo(1, 1);
  },
);

test.concurrent("Ctrl-C ends the command with 130", async () => {
  const { child, ended } = startCommand([
    writeScript('export default (drone) => drone(delay("1s"));'),
    "--runs",
    "9999",
  ]);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 130, stdout: "" });
});

describe("wrong input", () => {
  test.concurrent("gives exit code 2, and overwrites nothing", async () => {
    const script = writeScript("export const flight = 1;");
    const [unloadable, clash] = await Promise.all([command([script]), command([script, "--html", script])]);
    expect(unloadable).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("exports no flight") });
    expect(clash).toMatchObject({ code: 2, stderr: expect.stringContaining("is no rehearsal's page") });
  });

  test.each([
    [{ maxAltitude: 5 }, 'Did you mean "maxAltitudeM"?'],
    [{ maxDistanceM: NaN }, "The greatest distance, in metres, must be a number"],
    [{ runs: 1.5 }, "The number of runs must be a whole number"],
    [{ scenario: "long-outag@2" }, 'Did you mean "long-outage@2"?'],
  ])("%j is refused", async (options, message) => {
    const refusal = { code: "invalid-argument", message: expect.stringContaining(message) };
    await expect(rehearse("scripts/take-off.ts", options)).rejects.toMatchObject(refusal);
  });
});

test("a flight of very many steps is sampled evenly, and any of its steps can be named", () => {
  const fair = { steps: 391, scriptMs: 60_000 };
  const windy = planScenarios(fair, 1, 0).filter(({ name }) => name.startsWith("wind@"));
  expect(windy.map(({ cues }) => cues[0].step)).toEqual(Array.from({ length: 40 }, (_, index) => 1 + 10 * index));
  expect(scenarioNamed("wind@2", 1)(fair).cues).toEqual([{ mishap: "wind", step: 2 }]);
  expect(() => scenarioNamed("wind@392", 1)(fair)).toThrow("the flight has 391 steps");
});
