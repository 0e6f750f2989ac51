import { isAbsolute, relative, sep } from "node:path";
import type { Shelf } from "./library.js";

/** What a script imports to have one of the prompt's names. */
export interface Import {
  /** The export, or for a whole module the name to give it. */
  readonly name: string;
  readonly isNamespace: boolean;
  /** A package's entry point, or with `shelf` the path of one of its modules. */
  readonly module: string;
  readonly shelf?: Shelf;
}

/** @param scriptFolder Where the importing script is. */
export function specifierOf({ module, shelf }: Import, scriptFolder: string): string {
  if (!shelf) return module;
  if (shelf.vehicle) return `voltige/${shelf.vehicle.kind}`;
  if (shelf.folder === undefined) return `voltige/messages/${module}`;
  const folder = relative(scriptFolder, shelf.folder);
  // Between two drives of Windows there is no relative path.
  const start = isAbsolute(folder) ? "file:///" : folder.split(sep)[0] === ".." ? "" : "./";
  return `${start}${[...folder.split(sep), module].filter(Boolean).join("/")}.js`;
}

/** @param localNames The name that the script gives each. */
export function importLines(localNames: Iterable<readonly [Import, string]>, scriptFolder: string): string[] {
  const clauses: [from: string, clause: string][] = [];
  const named = new Map<string, string[]>();
  for (const [imported, local] of localNames) {
    const from = specifierOf(imported, scriptFolder);
    const specifier = local === imported.name ? local : `${imported.name} as ${local}`;
    if (imported.isNamespace) clauses.push([from, `* as ${local}`]);
    else named.set(from, [...(named.get(from) ?? []), specifier]);
  }
  for (const [from, names] of named) clauses.push([from, `{ ${names.sort((a, b) => a.localeCompare(b)).join(", ")} }`]);
  return clauses
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([from, clause]) => `import ${clause} from ${JSON.stringify(from)};`);
}
