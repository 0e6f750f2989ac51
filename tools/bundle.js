// Builds dist/*.js. Each imported file costs most of a millisecond at start-up, so the sources are bundled into few.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = {
  index: "src/index.ts",
  messages: "src/catalog/index.ts",
  maneuvers: "src/maneuvers/index.ts",
  peripherals: "src/peripherals/index.ts",
  sim: "src/sim/index.ts",
  record: "src/replay/index.ts",
  codegen: "codegen/index.ts",
  runtime: "src/messages/runtime.ts",
  cli: "src/cli/main.ts",
  "module-hooks": "src/runner/module-hooks.ts",
  "rehearsal-stage": "src/sim/rehearsal/stage/main.ts",
  "rehearsal-hooks": "src/sim/rehearsal/stage/package-hooks.ts",
  "rehearsal-watchdog": "src/sim/rehearsal/stage/watchdog-thread.ts",
};
const TABLES = ["index", "definitions", "descriptions"];

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => file.replaceAll("\\", "/"));

function messageModules() {
  const names = filesIn("generated").flatMap((file) => (file.endsWith(".ts") ? [file.slice(0, -3)] : []));
  return names.filter((name) => !TABLES.includes(name)).map((name) => [`messages/${name}`, `generated/${name}.ts`]);
}

/** The small libraries that are bundled in keep their licences. */
function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

/** Bundled CommonJS code asks for Node's own modules with `require`, which an ES module lacks. */
const builtinsForCommonJs = {
  name: "builtins-for-commonjs",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "require-call" ? { path, namespace: "builtin" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

export async function bundle() {
  const { metafile } = await build({
    entryPoints: { ...ENTRY_POINTS, ...Object.fromEntries(messageModules()) },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    external: Object.keys(manifest.dependencies),
    define: { VOLTIGE_VERSION: JSON.stringify(manifest.version) },
    plugins: [builtinsForCommonJs],
    metafile: true,
    logLevel: "warning",
  });
  for (const file of filesIn("dist")) {
    if (file.endsWith(".js") && !(`dist/${file}` in metafile.outputs)) rmSync(`dist/${file}`);
  }
  chmodSync("dist/cli.js", 0o755);
  writeNotices(Object.keys(metafile.inputs));
}
