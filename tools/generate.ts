// Writes generated/ from arsdk-xml/. With --check it writes nothing, and fails if generated/ is stale.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { generateFor } from "../codegen/generate.js";
import { VoltigeError } from "../src/base/errors.js";

const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;

try {
  const options = { inputs: [inProject("arsdk-xml")], out: inProject("generated"), check, strict: true };
  const { files, stale } = await generateFor("../src/messages/runtime.js", options);
  if (check && stale.length > 0) {
    console.error(`Stale in generated/: ${stale.join(", ")}\nRun: npm run generate`);
    process.exitCode = 1;
  } else {
    console.log(`generated/ has ${files.length} files, of which ${stale.length} changed.`);
  }
} catch (error) {
  if (!(error instanceof VoltigeError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
