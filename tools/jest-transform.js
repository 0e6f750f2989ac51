// Strips the types for jest. Checking them is `npm run typecheck`'s job.
import { transformSync } from "esbuild";

// Looking a global up is very slow inside jest's sandbox, so each module takes the busiest ones once.
const BUSY_GLOBALS =
  "Array, Buffer, DataView, Infinity, Map, Math, NaN, Number, Object, Promise, Set, String, Uint8Array";

export default {
  process: (source, sourcefile) =>
    transformSync(source, {
      loader: "ts",
      format: "esm",
      target: "node20",
      sourcemap: "inline",
      sourcefile,
      banner: `const { ${BUSY_GLOBALS} } = globalThis;`,
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    }),
};
