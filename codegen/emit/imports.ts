import { posix } from "node:path";
import { StructureKind, ts, type ImportDeclarationStructure } from "ts-morph";
import { compareText } from "../model.js";

const RUNTIME_VALUES = ["command", "createCatalog", "enumeration", "event"] as const;
const RUNTIME_TYPES = [
  ...["Bits", "CommandClass", "EnumObject", "EventClass", "NoArguments", "Received"],
  ...["Catalog", "DefinitionTable", "DescriptionTable"],
] as const;

const keywordsUpTo = (last: ts.SyntaxKind, first = ts.SyntaxKind.FirstKeyword) =>
  Array.from({ length: last - first + 1 }, (_, index) => ts.tokenToString(first + index));

const RESERVED = new Set([...keywordsUpTo(ts.SyntaxKind.LastFutureReservedWord), "await"]);
const UNAVAILABLE = new Set([
  ...keywordsUpTo(ts.SyntaxKind.LastKeyword),
  ...["arguments", "eval", "exports", "globalThis", "Infinity", "NaN", "Object", "ReadonlyMap", "Uint8Array"],
  ...["catalog", ...RUNTIME_VALUES, ...RUNTIME_TYPES],
]);

/** The identifier behind an exported name. No name in a definition has a `$`. */
export const bindingOf = (name: string) => (UNAVAILABLE.has(name) ? `$${name}` : name);

/** What editors call an argument that is given in order. */
export const labelOf = (name: string) => (RESERVED.has(name) ? `$${name}` : name);

/** Collects what one generated file imports. Each method returns the identifier to use. */
export class Imports {
  /** By specifier, then by exported name. */
  private readonly imported = new Map<string, Map<string, { binding: string; isType: boolean }>>();
  private readonly taken: Set<string>;

  /** @param runtimeSpecifier A package's entry point, or a path from the output folder. */
  constructor(
    private readonly path: string,
    private readonly runtimeSpecifier: string,
    declared: Iterable<string> = [],
  ) {
    this.taken = new Set(Array.from(declared, bindingOf));
  }

  runtime(name: (typeof RUNTIME_VALUES)[number] | (typeof RUNTIME_TYPES)[number]): string {
    const { runtimeSpecifier } = this;
    const from = runtimeSpecifier.startsWith(".") ? this.relative(runtimeSpecifier) : runtimeSpecifier;
    return this.add(from, name, /^[A-Z]/.test(name), () => name);
  }

  value(module: string, name: "catalog" | "definitions"): string {
    return this.add(this.relative(`${module}.js`), name, false, () => name);
  }

  type(module: string, name: string): string {
    if (module === this.path) return bindingOf(name);
    return this.add(this.relative(`${module}.js`), name, true, () => {
      let binding = bindingOf(name);
      for (let count = 2; this.taken.has(binding); count++) binding = `${name}$${count}`;
      return binding;
    });
  }

  declarations(): ImportDeclarationStructure[] {
    return sorted(this.imported).map(([moduleSpecifier, names]) => {
      const isTypeOnly = [...names.values()].every(({ isType }) => isType);
      const namedImports = sorted(names).map(([name, { binding, isType }]) => ({
        name,
        alias: binding === name ? undefined : binding,
        isTypeOnly: isType && !isTypeOnly,
      }));
      return { kind: StructureKind.ImportDeclaration, moduleSpecifier, isTypeOnly, namedImports };
    });
  }

  private relative(fromOutput: string): string {
    const folders = this.path.split("/").slice(0, -1);
    const parts = posix.normalize(fromOutput).split("/");
    while (folders.length > 0 && folders[0] === parts[0]) [folders, parts].forEach((path) => path.shift());
    const specifier = [...folders.map(() => ".."), ...parts].join("/");
    return specifier.startsWith("..") ? specifier : `./${specifier}`;
  }

  private add(specifier: string, name: string, isType: boolean, choose: () => string): string {
    const names = this.imported.get(specifier) ?? new Map<string, { binding: string; isType: boolean }>();
    const binding = names.get(name)?.binding ?? choose();
    this.imported.set(specifier, names.set(name, { binding, isType }));
    this.taken.add(binding);
    return binding;
  }
}

const sorted = <Value>(map: ReadonlyMap<string, Value>) => [...map].sort(([a], [b]) => compareText(a, b));
