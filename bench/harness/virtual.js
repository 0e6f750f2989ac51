// The simulator without sockets is internal, so clients that need virtual time are bundled from the sources.
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT, SCRATCH } from "./children.js";

/** Bundles `clients/virtual/<name>.js`, and gives the command that runs it. */
export async function virtualClient(bench, name) {
  const outfile = join(SCRATCH, `${name}.mjs`);
  await build({
    entryPoints: [join(ROOT, "bench", "clients", "virtual", `${name}.js`)],
    // Its paths make "voltige" mean the sources, so that the client and the simulator share one copy.
    tsconfig: join(ROOT, "tsconfig.json"),
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    define: { VOLTIGE_VERSION: '"0.0.0"' },
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    logLevel: "silent",
  });
  return (settings) => bench.voltigeNode(name, "--expose-gc", outfile, JSON.stringify(settings));
}
