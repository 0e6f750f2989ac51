import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A path in the package's own `arsdk-xml` folder. Bundling moves this file, so the folder is looked for upwards. */
export function builtInPath(relative: string): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "arsdk-xml", "corrections.json"))) return join(folder, "arsdk-xml", relative);
    if (folder === dirname(folder))
      throw new Error("Voltige's arsdk-xml folder is missing. Install the package again.");
  }
}
