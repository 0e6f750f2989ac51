// Writes generated/ from arsdk-xml/, and the winch example's messages. With --check it writes nothing, and fails if
// either is stale.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { generateFor } from "../codegen/generate.js";
import { VoltigeError } from "../src/base/errors.js";

const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;

const JOBS = [
  { input: "arsdk-xml", out: "generated", runtime: "../src/messages/runtime.js" },
  { input: "scripts/winch/winch.xml", out: "scripts/winch/messages", runtime: "voltige/runtime" },
];

try {
  for (const { input, out, runtime } of JOBS) {
    const options = { inputs: [inProject(input)], out: inProject(out), check, strict: true };
    const { files, stale } = await generateFor(runtime, options);
    if (check && stale.length > 0) {
      console.error(`Stale in ${out}/: ${stale.join(", ")}\nRun: npm run generate`);
      process.exitCode = 1;
    } else {
      console.log(`${out}/ has ${files.length} files, of which ${stale.length} changed.`);
    }
  }
} catch (error) {
  if (!(error instanceof VoltigeError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
