// Builds dist/*.js. Each imported file costs most of a millisecond at start-up, so the sources are bundled into few.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { keepGroupsWhole } from "./bundle-groups.js";
import { bundlePages } from "./bundle-pages.js";
import { packedTable } from "./bundle-table.js";
import { ENTRY_POINTS as PUBLIC } from "./entry-points.js";
import { noticesFor } from "./notices.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = {
  ...Object.fromEntries(PUBLIC.map(({ output, source }) => [output, source])),
  "module-hooks": "src/runner/module-hooks.ts",
  guardian: "src/cli/guardian-main.ts",
  "rehearsal-stage": "src/rehearsal/stage/main.ts",
  "rehearsal-hooks": "src/rehearsal/stage/package-hooks.ts",
  "rehearsal-watchdog": "src/rehearsal/stage/watchdog-thread.ts",
};
const TABLES = ["index", "by-name", "definitions", "descriptions"];

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => file.replaceAll("\\", "/"));

/**
 * A message module holds no state, so the public one is a copy. Were it shared with the simulator and the maneuvers,
 * each of those would load it as a file of its own.
 */
function messageModules() {
  const names = filesIn("generated").flatMap((file) => (file.endsWith(".ts") ? [file.slice(0, -3)] : []));
  return names
    .filter((name) => !TABLES.includes(name))
    .map((name) => [`messages/${name}`, `./generated/${name}.ts?public`]);
}

/** The small libraries that are bundled in keep their licences. */
function writeNotices(inputs) {
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(inputs).join(`\n${"-".repeat(80)}\n\n`));
}

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: Object.keys(manifest.dependencies),
  // The package holds the sources themselves.
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  logLevel: "warning",
  // What a user imports at the prompt is not ours to bundle.
  logOverride: { "unsupported-dynamic-import": "silent" },
};

/**
 * The command is one CommonJS file, which Node starts without its module loader. What a command imports when it runs
 * is left out of it, and returned as further entry points.
 */
async function bundleCommand() {
  const entryPoints = {};
  const plugin = {
    name: "command",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        if (kind !== "dynamic-import") return undefined;
        const source = relative(".", join(resolveDir, path)).replaceAll("\\", "/").replace(/\.js$/, ".ts");
        const name =
          Object.keys(ENTRY_POINTS).find((key) => ENTRY_POINTS[key] === source) ??
          source.slice(4, -3).replaceAll("/", "-");
        entryPoints[name] = source;
        return { path: `./${name}.js`, external: true };
      });
      // Commander loads this for a feature that we do not use, and it brings all of Node's networking along.
      onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "lazy" }));
      onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `module.exports = new Proxy({}, { get: (_, key) => process.getBuiltinModule("${path}")[key] });`,
      }));
    },
  };
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    minifyWhitespace: true,
    define: { VOLTIGE_VERSION: JSON.stringify(manifest.version) },
    plugins: [plugin],
  });
  chmodSync("dist/cli.cjs", 0o755);
  // They were found in no fixed order, and the names of the chunks depend on it.
  return { entryPoints: Object.fromEntries(Object.entries(entryPoints).sort()), inputs: metafile.inputs };
}

/** For the same reason the simulator has its own copies, which then lie in its file. */
const simulatorsMessages = {
  name: "simulator's messages",
  setup({ onResolve }) {
    onResolve({ filter: /\/generated\// }, ({ path, importer, resolveDir }) => {
      const isCopied = importer.startsWith(resolve("src/sim")) && !TABLES.includes(basename(path, ".js"));
      return isCopied ? { path: join(resolveDir, path).replace(/js$/, "ts"), suffix: "?sim" } : undefined;
    });
  },
};

export async function bundle() {
  const command = await bundleCommand();
  const pageInputs = await bundlePages();
  const library = {
    ...COMMON,
    entryPoints: { ...command.entryPoints, ...ENTRY_POINTS, ...Object.fromEntries(messageModules()) },
    outdir: "dist",
    splitting: true,
    // Otherwise the comments stay in, and are read at every start. Node prints the line of an uncaught error.
    minifyWhitespace: true,
    lineLimit: 120,
    format: "esm",
  };
  const trial = await build({ ...library, write: false, plugins: [simulatorsMessages] });
  const { metafile } = await build({
    ...library,
    plugins: [simulatorsMessages, packedTable, keepGroupsWhole(trial.metafile.inputs)],
  });
  for (const file of filesIn("dist")) {
    if (/\.js(\.map)?$/.test(file) && !(`dist/${file}` in metafile.outputs)) rmSync(`dist/${file}`);
  }
  writeNotices([...Object.keys({ ...command.inputs, ...metafile.inputs }), ...pageInputs]);
}
