// esbuild makes a file for each set of entry points that share code, which gives dozens of tiny ones to load. Here
// whatever uses one source of a group is made to import all of it, so that the group stays in one file.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

/** An entry point that lies within its group, and so has to ask for the rest of it. */
const RUNTIME = "src/messages/runtime.ts";

/** Lets esbuild leave out the messages and enums that nothing uses, each of which takes time to make. */
const droppable = (source) => source.replace(/= (?=(command|event|enumeration)[<(])/g, "= /* @__PURE__ */ ");

/** @param inputs esbuild's, by path. */
function importGraph(inputs) {
  const importsOf = (file) =>
    inputs[file].imports.filter(({ kind, external }) => kind === "import-statement" && !external);
  // They come in the order in which they were read, which would make each build differ from the last.
  return new Map(
    Object.keys(inputs)
      .sort()
      .map((file) => [file, importsOf(file).map(({ path }) => path)]),
  );
}

function reachedFrom(graph, root) {
  const reached = new Set([root]);
  for (const file of reached) for (const imported of graph.get(file)) reached.add(imported);
  return reached;
}

/** A source belongs to the first group that lists it. */
function groupsOf(graph) {
  const withDrone = [...reachedFrom(graph, "src/drone/drone.ts")];
  const needsTable = (file) => reachedFrom(graph, file).has("generated/index.ts");
  return {
    core: [...graph.keys()].filter((file) => /^src\/(base|expect|messages)\//.test(file)),
    table: [...reachedFrom(graph, "src/catalog/built-in.ts")].filter((file) => !file.startsWith("node_modules")),
    // A Flix and an AR.Drone use these, and have no need of Parrot's table.
    craft: withDrone.filter((file) => file.startsWith("src/") && !needsTable(file)),
    drone: withDrone.filter((file) => file.startsWith("src/")),
    runner: [...reachedFrom(graph, "src/cli/run-flight.ts")].filter((file) => /^src\/(runner|cli)\//.test(file)),
    simulator: [...reachedFrom(graph, "src/sim/simulator.ts")].filter((file) => file.startsWith("src/sim/")),
  };
}

/** @param inputs Those of a build of the same entry points without this plugin. */
export function keepGroupsWhole(inputs) {
  const graph = importGraph(inputs);
  const groupOf = new Map();
  for (const [name, files] of Object.entries(groupsOf(graph))) {
    for (const file of files) if (!groupOf.has(file)) groupOf.set(file, name);
  }
  const importing = (paths) => paths.map((path) => `import "${path}";`).join("");
  return {
    name: "groups",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^group:/ }, ({ path }) => ({ path: path.slice("group:".length), namespace: "group" }));
      onLoad({ filter: /./, namespace: "group" }, ({ path: name }) => ({
        contents: importing([...groupOf].flatMap(([file, group]) => (group === name ? `./${file}` : []))),
        resolveDir: ".",
      }));
      onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => {
        const file = relative(".", path).replaceAll("\\", "/") + suffix;
        const used = new Set(graph.get(file)?.flatMap((imported) => groupOf.get(imported) ?? []));
        if (file !== RUNTIME) used.delete(groupOf.get(file));
        const source = readFileSync(path, "utf8");
        return {
          contents:
            (file.startsWith("generated/") ? droppable(source) : source) +
            importing([...used].map((name) => `group:${name}`)),
          loader: "ts",
        };
      });
    },
  };
}
