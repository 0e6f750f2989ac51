// What a slip on the command line, or a full disk, must not cost.
import { execFile } from "node:child_process";
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { folderWith, voltige } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";

const FILES = {
  "flight.js": 'import "./helper.js";\nexport default async function () {}\n',
  "helper.js": "export {};\n",
  "own/notes.txt": "a part of a catalog",
  "secret.txt": "s3cret",
  "mission.tar.gz": "an archive",
  "clip.mp4": "a video",
};
const contentsOf = (cwd) => Object.keys(FILES).map((name) => readFileSync(join(cwd, name), "utf8"));

/** With `ulimit -f 0` a file can be made, and no byte written to it. */
function onFullDisk(cwd, command): Promise<string> {
  const env = { ...process.env, NODE: process.execPath, CLI: join(projectRoot, "dist/cli.cjs") };
  return new Promise((resolve) =>
    execFile("sh", ["-c", `trap "" XFSZ; ulimit -f 0; ${command}`], { cwd, env }, (_, out, err) => resolve(out + err)),
  );
}
const testOnUnix = process.platform === "win32" ? test.skip : test;

testOnUnix.each([
  ["run flight.js --sim --record flight.js", "it is the script itself"],
  ["run --sim flight.js --record ./own/../flight.js", "it is the script itself"],
  ["run flight.js --sim --record soft", "it is the script itself"],
  ["run flight.js --sim --record hard", "it is the script itself"],
  ["run flight.js --sim --record helper.js", "it is source code"],
  ["rehearse flight.js --html soft", "it is the script itself"],
  ["repl --sim --catalog own --record own/notes.txt", "a part of the --catalog"],
  ["mission install mission.tar.gz --sim --record mission.tar.gz", "it is the archive itself"],
  ["bridge --sim --broker mqtt://127.0.0.1:1 --password-file secret.txt --record secret.txt", "of --password-file"],
  ["video clip.mp4 --out clip.mp4", "it is the video itself"],
  ["video --sim --out new.mp4 --record ahead", "the file of --record too"],
  ["video --sim --out new.mp4 --record new.metadata.jsonl", "the file of --record too"],
])("voltige %s --overwrite replaces no input", async (line, reason) => {
  const cwd = folderWith(FILES);
  symlinkSync("flight.js", join(cwd, "soft"));
  symlinkSync("new.mp4", join(cwd, "ahead"));
  linkSync(join(cwd, "flight.js"), join(cwd, "hard"));
  const { code, stderr } = await voltige([...line.split(" "), "--overwrite"], { cwd });
  expect([code, stderr, contentsOf(cwd)]).toEqual([2, expect.stringContaining(reason), Object.values(FILES)]);
});

test.each([
  "run flight.js --host ann:s3cret@127.0.0.1",
  "run flight.js --host mqtt:/ann:s3cret@127.0.0.1/a",
  "run flight.js --hots=mqtt://ann:s3cret@127.0.0.1/a",
  "run flight.js --sim ann:s3cret@127.0.0.1",
  "run flight.js --sim --password=s3cret",
  "run mqtt://ann:s3cret@127.0.0.1/a --sim",
  "sim --host ann:s3cret@127.0.0.1",
  "bridge --sim --broker mqt://ann:s3cret@127.0.0.1",
  "video rtsp:/ann:s3cret@127.0.0.1/live --out a.mp4",
  "mqtt://ann:s3cret@127.0.0.1/a",
])("voltige %s keeps the password to itself", async (line) => {
  const { code, stdout, stderr } = await voltige(line.split(" "), { cwd: folderWith(FILES) });
  expect([code === 0, stderr]).toEqual([false, expect.stringContaining("error")]);
  expect(stdout + stderr).not.toContain("s3cret");
});

test.each(["--handover", "--lease", "--max-delay"])("the bridge's %s takes no bare number", async (flag) => {
  const { code, stderr } = await voltige(["bridge", "--sim", "--broker", "mqtt://127.0.0.1:1", flag, "3000"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`${flag} takes a time with its unit`)]);
});

testOnUnix("a full disk leaves no lock on the known devices", async () => {
  const cwd = folderWith({
    "preset.js": `
      import { Session } from "voltige/fleet";
      import { Simulator } from "voltige/sim";
      export default async function () {
        const sim = await Simulator.start();
        const session = await Session.open({ hosts: ["127.0.0.1:" + sim.discoveryPort], dataFolder: "data" });
        const device = await session.drones.waitFor({ timeout: "20s" });
        await device.presets.set("manual.maxTiltDeg", 12).catch(({ code }) => console.log("failed with", code));
      }`,
  });
  mkdirSync(join(cwd, "data"));
  expect(await onFullDisk(cwd, '"$NODE" "$CLI" run preset.js --sim')).toContain("failed with limit");
  expect(readdirSync(join(cwd, "data"))).toEqual([]);
});

testOnUnix.each([
  '"$NODE" "$CLI" run flight.js --sim --record new.mcap',
  '"$NODE" "$CLI" video --sim --out new.mp4 --duration 2s',
  '"$NODE" "$CLI" rehearse flight.js --scenario fair-weather --html secret.txt --overwrite',
  'printf "await drone(MaxTilt(10))\\n.save --overwrite helper.js\\n" | "$NODE" "$CLI" repl --sim',
])("on a full disk, %s leaves the folder as it was", async (command) => {
  const cwd = folderWith(FILES);
  const before = readdirSync(cwd);
  expect(await onFullDisk(cwd, command)).toMatch(/greatest size|EFBIG/);
  expect([readdirSync(cwd), contentsOf(cwd)]).toEqual([before, Object.values(FILES)]);
});

test("a failure of generate comes with the warnings that led to it", async () => {
  const cwd = folderWith({
    "xml/winch.xml": '<project name="winch" id="210"><clas name="Drum" id="0"/></project>',
    "xml/set.xml": `<feature name="set" id="211">
      <multisettings><multisetting name="Both"><member link="winch.Drum.Turn"/></multisetting></multisettings>
      <msgs><cmd name="apply" id="1"><arg name="both" type="multisetting:Both"/></cmd></msgs></feature>`,
  });
  const { code, stderr } = await voltige(["generate", "xml", "--out", "out"], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/set\.xml[^]*warning: .*winch\.xml.*<clas>/)]);
});
