// Installs the package as users do, in empty projects outside the checkout, and flies it from there.
import { spawn, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const root = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "voltige-package-"));
const tsc = join(root, "node_modules/typescript/bin/tsc");
const entryPoints = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((path) => !/\*|json/.test(path))
  .map((path) => `voltige${path.slice(1)}`)
  .concat(
    "voltige/messages/ardrone3",
    "voltige/messages/ardrone3/Piloting",
    "voltige/messages/camera2",
    "voltige/messages/gimbal",
  );

function run(cwd, command, args, expected = /^/) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (status === 0 && expected.test(stdout + stderr)) return stdout;
  throw new Error(
    `${command} ${args.join(" ")} in ${cwd} exited with ${status}; wanted ${expected}\n${stdout}${stderr}`,
  );
}

function check(name, work) {
  work();
  console.log(`ok: ${name}`);
}

function checkTypes(project, module, moduleResolution) {
  // No @types/node, and the package's own declarations are checked too.
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", types: [], module, moduleResolution };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  run(project, process.execPath, [tsc]);
}

function voltige(project, args, expected) {
  run(project, "npm", ["exec", "--no", "--", "voltige", ...args], expected);
}

/** That it is all there, code and types, by whichever way it has come. */
function checkInstalled(name, spec, flags) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  const install = ["install", "--no-audit", "--no-fund", "--prefer-offline", ...flags, spec];
  check(`${name}: installs`, () => run(project, "npm", install));

  copyFileSync(join(root, "scripts/first-flight.ts"), join(project, "first-flight.ts"));
  copyFileSync(join(root, "tests/types/fixtures/script.ts"), join(project, "types.ts"));
  const imports = entryPoints.map((entry, index) => `export * as entry${index} from "${entry}";\n`).join("");
  for (const file of ["entries.ts", "entries.mjs"]) writeFileSync(join(project, file), imports);

  const flight = ["run", "first-flight.ts", "--sim", "--speed", "5"];
  check(`${name}: flies a script`, () => voltige(project, flight, /✔ .*"landed"/));
  check(`${name}: every entry point loads`, () => run(project, process.execPath, ["entries.mjs"]));
  check(`${name}: types under bundler`, () => checkTypes(project, "esnext", "bundler"));
  return project;
}

function checkUses(project) {
  copyFileSync(join(root, "scripts/own-program.js"), join(project, "own-program.js"));
  copyFileSync(join(root, "tests/codegen/fixtures/winch.xml"), join(project, "winch.xml"));
  check("rehearses a script", () => voltige(project, ["rehearse", "first-flight.ts"], /pass/));
  check("plain JavaScript flies", () => run(project, process.execPath, ["own-program.js"], /landed/));
  check("generates", () => voltige(project, ["generate", "winch.xml", "--out", "messages"], /Generated/));
  check("types under nodenext", () => checkTypes(project, "nodenext", "nodenext"));
}

async function checkCockpit(command) {
  const child = spawn(process.execPath, [command, "cockpit", "--sim"], { cwd: scratch, stdio: ["ignore", "pipe", 2] });
  try {
    const { value: link } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    const page = link ? await (await fetch(link)).text() : "";
    if (!/<style>.+<canvas.+<script>.+WebSocket/s.test(page)) throw new Error("The cockpit serves no built page.");
    console.log("ok: the cockpit serves its page");
  } finally {
    child.kill("SIGKILL");
  }
}

try {
  const tarball = join(
    scratch,
    run(root, "npm", ["pack", "--silent", "--pack-destination", scratch]).trim().split("\n").at(-1),
  );
  check("publint", () => run(root, "npm", ["exec", "--no", "--", "publint", "run", "--strict", tarball]));
  const packed = checkInstalled("packed", tarball, ["--ignore-scripts"]);
  checkUses(packed);

  check("a script in a folder with nothing installed", () => {
    const bare = join(scratch, "bare");
    mkdirSync(bare);
    copyFileSync(join(root, "scripts/maneuvers.ts"), join(bare, "flight.ts"));
    const args = [
      join(packed, "node_modules/voltige/dist/cli.cjs"),
      "run",
      "flight.ts",
      "--sim",
      "anafi-ai",
      "--speed",
      "10",
      "--record",
      "flight.mcap",
    ];
    run(bare, process.execPath, args, /✔ land/);
    run(bare, process.execPath, [args[0], "log", "flight.mcap", "--html", "flight.html"]);
  });
  await checkCockpit(join(packed, "node_modules/voltige/dist/cli.cjs"));
  checkInstalled("git", `git+${pathToFileURL(root).href}`, []);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
