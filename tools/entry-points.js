// What users can import, from the `exports` of package.json.
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** Each has an entry point, by the wildcard in `exports`. */
export const VEHICLES = readdirSync("src/vehicles")
  .filter((name) => existsSync(`src/vehicles/${name}/index.ts`))
  .sort();

function entryPoint(path, { types, default: built }, name = "") {
  const [specifier, typesFile, builtFile] = [`voltige${path.slice(1)}`, types, built].map((text) =>
    text.replace("*", name),
  );
  return {
    specifier,
    types: typesFile,
    source: typesFile.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
    /** Under dist/, with no ending. */
    output: builtFile.slice("./dist/".length, -".js".length),
  };
}

/** All but the modules of messages. */
export const ENTRY_POINTS = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([path, { types }]) => types && path !== "./messages/*")
  .flatMap(([path, files]) =>
    path === "./*" ? VEHICLES.map((name) => entryPoint(path, files, name)) : [entryPoint(path, files)],
  );
