// Installs the package as users do, in empty projects outside the checkout, and flies it from there: on this Node, and
// on each further one whose program is given as an argument.
import { spawn, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { ENTRY_POINTS } from "./entry-points.js";

const root = resolve(".");
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "voltige-package-")));
const tsc = join(root, "node_modules/typescript/bin/tsc");
const entryPoints = [
  ...ENTRY_POINTS.map(({ specifier }) => specifier),
  ...["ardrone3", "ardrone3/Piloting", "camera2", "gimbal"].map((name) => `voltige/messages/${name}`),
];
const NODES_WARNING = /^\(node:\d+\) .*Warning/m;

// It doubles the time that Node takes to start, and only npm needs it.
const offline = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function run(cwd, command, args, expected = /^/, input = "") {
  const isNpm = command === "npm";
  const options = { cwd, input, encoding: "utf8", env: isNpm ? process.env : offline };
  const { status, stdout, stderr } = spawnSync(command, args, {
    ...options,
    shell: isNpm && process.platform === "win32",
  });
  if (status === 0 && expected.test(stdout + stderr) && (isNpm || !NODES_WARNING.test(stderr))) return stdout;
  throw new Error(
    `${command} ${args.join(" ")} in ${cwd} exited with ${status}; wanted ${expected} and no warning\n${stdout}${stderr}`,
  );
}

async function check(name, work) {
  const startMs = performance.now();
  await work();
  console.log(`ok: ${name} (${Math.round((performance.now() - startMs) / 1000)} s)`);
}

function checkTypes(project, module, moduleResolution) {
  // No @types/node, and the package's own declarations are checked too.
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", types: [], module, moduleResolution };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  run(project, process.execPath, [tsc]);
}

const homeIn = (project) => join(project, "node_modules/voltige");

/** That it is all there, code and types, by whichever way it has come. */
async function checkInstalled(name, spec, flags) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  const install = ["install", "--no-audit", "--no-fund", "--prefer-offline", ...flags, spec];
  await check(`${name}: installs`, () => run(project, "npm", install));

  copyFileSync(join(root, "scripts/first-flight.ts"), join(project, "first-flight.ts"));
  copyFileSync(join(root, "tests/types/fixtures/script.ts"), join(project, "types.ts"));
  const imports = entryPoints.map((entry, index) => `export * as entry${index} from "${entry}";\n`).join("");
  for (const file of ["entries.ts", "entries.mjs"]) writeFileSync(join(project, file), imports);

  const flight = ["exec", "--no", "--", "voltige", "run", "first-flight.ts", "--sim", "--speed", "5"];
  await check(`${name}: flies a script`, () => run(project, "npm", flight, /✔ .*"landed"/));
  return project;
}

function checkLinks(home) {
  const pages = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(home, "docs")).map((name) => `docs/${name}`)];
  const links = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const text = readFileSync(join(home, page), "utf8").replace(/```.*?```|`[^`\n]*`/gs, "");
      return [...text.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
    });
  const broken = links.filter((link) => !existsSync(join(home, link)));
  if (links.length === 0 || broken.length > 0)
    throw new Error(`Not in the package: ${broken.join(", ") || "any link"}`);
}

/** The line that a stack names is in the package, and is the one that made the error. */
function checkStack(stack) {
  const [, file, line] = /at .*\((.*voltige[\\/]src[\\/].*\.ts):(\d+):/.exec(stack) ?? [];
  const text = file && readFileSync(file, "utf8").split("\n")[line - 1];
  if (!text?.includes("new VoltigeError") || /[\\/]dist[\\/]/.test(stack))
    throw new Error(`This stack does not show our source:\n${stack}`);
}

async function checkCockpit(node, command) {
  const options = { cwd: scratch, env: offline, stdio: ["ignore", "pipe", "ignore"] };
  const child = spawn(node, [command, "cockpit", "--sim"], options);
  try {
    const { value: link } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    const page = link ? await (await fetch(link)).text() : "";
    if (!/<style>.+<canvas.+<script>.+WebSocket/s.test(page)) throw new Error("The cockpit serves no built page.");
  } finally {
    child.kill("SIGKILL");
  }
}

async function checkUses(project, node) {
  const version = run(root, node, ["--version"]).trim();
  const command = join(homeIn(project), "dist/cli.cjs");
  const voltige = (cwd, args, ...rest) => run(cwd, node, [command, ...args], ...rest);
  const bare = mkdtempSync(join(scratch, "bare-"));
  copyFileSync(join(root, "scripts/own-program.js"), join(project, "own-program.js"));
  copyFileSync(join(root, "scripts/maneuvers.ts"), join(bare, "flight.ts"));
  copyFileSync(join(root, "tests/codegen/fixtures/winch.xml"), join(project, "winch.xml"));
  const mistake = 'import { delay } from "voltige";\ntry { delay("soon") } catch ({ stack }) { console.log(stack) }\n';
  writeFileSync(join(project, "mistake.js"), `${mistake}export default () => {};`);

  const uses = {
    "every entry point loads": () => run(project, node, ["entries.mjs"]),
    "plain JavaScript flies": () => run(project, node, ["own-program.js"], /landed/),
    "a script flies in a folder with nothing installed, and its log makes a page"() {
      voltige(bare, ["run", "flight.ts", "--sim", "anafi-ai", "--speed", "10", "--record", "flight.mcap"], /✔ land/);
      voltige(bare, ["log", "flight.mcap", "--html", "flight.html"]);
    },
    "an example flies from inside the package": () =>
      voltige(bare, ["run", join(homeIn(project), "scripts/take-off.ts"), "--sim", "--speed", "10"], /✔/),
    rehearses: () => voltige(project, ["rehearse", "first-flight.ts", "--runs", "2"], /pass/),
    generates: () => voltige(project, ["generate", "winch.xml", "--out", `messages-${version}`], /Generated/),
    "the REPL answers": () => voltige(bare, ["repl", "--sim"], /'object'/, 'typeof (await import("voltige/video"))'),
    "the cockpit serves its page": () => checkCockpit(node, command),
    "a stack shows our source"() {
      checkStack(voltige(project, ["run", "mistake.js", "--sim"]));
      checkStack(run(project, node, ["--enable-source-maps", "mistake.js"]));
    },
  };
  for (const [name, work] of Object.entries(uses)) await check(`${version}: ${name}`, work);
}

try {
  const name = run(root, "npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", scratch]);
  const tarball = join(scratch, name.trim().split("\n").at(-1));
  await check("publint", () => run(root, "npm", ["exec", "--no", "--", "publint", "run", "--strict", tarball]));
  const packed = await checkInstalled("packed", tarball, ["--ignore-scripts"]);
  await check("the manual's links work", () => checkLinks(homeIn(packed)));
  for (const node of [process.execPath, ...process.argv.slice(2)]) await checkUses(packed, node);
  await check("packed: types under nodenext, with generated messages", () =>
    checkTypes(packed, "nodenext", "nodenext"),
  );
  const fromGit = await checkInstalled("git", `git+${pathToFileURL(root).href}`, []);
  await check("git: every entry point loads", () => run(fromGit, process.execPath, ["entries.mjs"]));
  await check("git: types under bundler", () => checkTypes(fromGit, "esnext", "bundler"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
