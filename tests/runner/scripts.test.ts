import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

const OUTPUTS = {
  "flix-hop.ts": /gain is 6.*gyro: /s,
  "ardrone2-square.ts": /Battery: \d+ %/,
  "handle-error.ts": /The code is unmet/,
  "peripheral-setting.ts": /up to 70°.*3 to 200.*up to 30°/s,
  "piloting-interfaces.ts": /Guided is active, and Manual is idle/,
  "take-off.ts": /After TakeOff the drone is takingoff/,
  "read-setting.ts": /from 5° to 40°/,
  "change-setting.ts": /now 10°.*MaxTiltChanged\(current: 5,/s,
  "move-too-early.ts": /not sent: the drone is "takingoff".*moved (2\.9|3\.\d) m/s,
  "background-action.ts": /the move is pending/,
  "enums-and-bitfields.ts": /is landed.*hovering is 2.*takeoff/s,
  "sticks-and-telemetry.ts": /^(Battery: \d+ %\n)*$/,
};
/** The drone is sped up and the link is not, so a higher speed leaves a busy machine less time to answer. */
const SPEEDS = {
  "flix-hop.ts": 1,
  "ardrone2-square.ts": 3,
  "survey.ts": 60,
  "sticks-and-telemetry.ts": 3,
  "move-too-early.ts": 4,
};
/** These are flown in tests/interop. */
const NEEDS_FFMPEG = ["follow-target.ts"];

const read = (name: string) => readFileSync(join(projectRoot, "scripts", name), "utf8");
const flights = readdirSync(join(projectRoot, "scripts")).filter(
  (name) => name.endsWith(".ts") && /^export default/m.test(read(name)) && !NEEDS_FFMPEG.includes(name),
);

test.concurrent.each(flights)("scripts/%s flies the simulator and ends on the ground", async (name) => {
  const model = /--sim (anafi-ai|bebop2|skycontroller|flix|ardrone2)/.exec(read(name))?.[1] ?? "anafi";
  const { code, stdout, stderr } = await voltige([
    "run",
    `scripts/${name}`,
    "--sim",
    model,
    "--speed",
    String(SPEEDS[name] ?? 8),
  ]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.not.stringMatching(/The script (has )?ended|warning/) });
  expect(stdout).toMatch(OUTPUTS[name] ?? /^/);
  if (name === "take-off-if-needed.ts") expect(stderr.match(/✔ TakeOff/g)).toHaveLength(1);
});

test.concurrent.each([
  ["own-program.js", /has landed/],
  ["guarded-program.js", /has landed/],
  ["bad-link.js", /landed (4\.\d|5\.\d) m north/],
  ["coordinates.js", /50.0 m away, at a bearing of 53°.*30.0 m north/s],
  ["rehearse.test.js", /pass 1/],
])("scripts/%s runs by itself", async (name, output) => {
  const { stdout } = await promisify(execFile)(process.execPath, [`scripts/${name}`], { cwd: projectRoot });
  expect(stdout).toMatch(output);
});
