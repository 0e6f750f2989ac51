// Every public function has an @example, and every @example compiles against the source.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import type TypeScript from "typescript";
import { ENTRY_POINTS, VEHICLES } from "../../tools/entry-points.js";
import { projectRoot } from "../support/shared.js";

const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");

/** An example leaves out its imports, as an editor adds them. They come from the first of these that has the name. */
const MODULES = [
  ...ENTRY_POINTS.map(({ source }) => source).filter((source) => !source.startsWith("src/vehicles/")),
  ...["Piloting", "PilotingState", "PilotingSettings", "PilotingSettingsState", "SpeedSettings"].map(
    (name) => `generated/ardrone3/${name}.ts`,
  ),
  "generated/common/CommonState.ts",
  "scripts/winch/messages/winch.ts",
];
const NODE_IMPORTS = 'import assert from "node:assert"; import { readFile } from "node:fs/promises";';
/** What an example may take as connected already. */
const GIVEN: Record<string, string> = {
  ardrone2: 'declare const drone: import("voltige/ardrone2").ArDrone2;',
  flix: 'declare const flix: import("voltige/flix").Flix;',
  parrot: 'declare const drone: import("voltige").Drone;',
};
/** Every script calls the methods of these. Of other classes, only the ways to get one need an example. */
const CORE_CLASSES = ["Drone", "Action", "Expression", "CommandExpression", "EventExpression"];

const inRoot = (path: string) => join(projectRoot, path);
const config = JSON.parse(readFileSync(inRoot("tsconfig.json"), "utf8"));
// The imports that an example is given do not say which of their names are types.
const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, projectRoot).options, verbatimModuleSyntax: false };
const sourceFiles = new Map<string, TypeScript.SourceFile | undefined>();

/** A program of real files and of made-up ones. Each file is parsed once for all programs. */
function programOf(paths: string[], madeUp = new Map<string, string>()) {
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  host.readFile = (path) => madeUp.get(path) ?? ts.sys.readFile(path);
  host.getSourceFile = (path, ...rest) => {
    if (!sourceFiles.has(path)) sourceFiles.set(path, getSourceFile(path, ...rest));
    return sourceFiles.get(path);
  };
  return ts.createProgram([...paths, ...madeUp.keys()], options, host);
}

const modules = [...MODULES, ...VEHICLES.map((name) => `src/vehicles/${name}/index.ts`)];
const api = programOf(modules.map(inRoot));
const checker = api.getTypeChecker();
const exportsOf = (source: string) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(api.getSourceFile(inRoot(source))!)!);

const hasTag = (symbol: TypeScript.Symbol, tag: string) =>
  symbol.declarations!.some((node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === tag));

function isPublic(node: TypeScript.Declaration) {
  const isHidden = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
}

/** Our own public methods, and not those that any object or promise has. */
function methodsOf(type: TypeScript.Type) {
  const standard = type.getProperty("catch") ? ["toString", "then"] : ["toString"];
  return type.getProperties().filter((member) => {
    const node = member.declarations?.[0];
    if (!node || !isPublic(node) || node.getSourceFile().isDeclarationFile) return false;
    const isNamed = /^[a-z]/.test(member.name) && !standard.includes(member.name);
    return isNamed && checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
  });
}

/** The export if it can be called or constructed, and its methods that need an example. */
function functionsOf(exported: TypeScript.Symbol): [name: string, symbol: TypeScript.Symbol][] {
  const { name } = exported;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const methods = CORE_CLASSES.includes(name) ? methodsOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
  let isFunction = false;

  const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations!.some(ts.isTypeOnlyExportDeclaration);
  if (isValue) {
    const type = checker.getTypeOfSymbol(symbol);
    const isConstructed = type.getConstructSignatures().some(({ declaration }) => declaration && isPublic(declaration));
    isFunction = type.getCallSignatures().length > 0 || (isConstructed && !name.endsWith("Error"));
    // The methods of an instance, such as the catalog, are not ways to get one.
    if (!type.isClass()) methods.push(...methodsOf(type));
  }
  const named = methods.map((method): [string, TypeScript.Symbol] => [`${name}.${method.name}`, method]);
  return isFunction ? [[name, symbol], ...named] : named;
}

test("every public function has an example", () => {
  const functions = ENTRY_POINTS.flatMap(({ source }) => exportsOf(source).flatMap(functionsOf));
  expect(functions.map(([name]) => name)).toEqual(
    expect.arrayContaining([
      "takeOff",
      "Arm",
      "Camera.of",
      "Drone.connect",
      "Drone.getState",
      "Action.wait",
      "Supervisor",
    ]),
  );
  expect(functions.filter(([, symbol]) => !hasTag(symbol, "example")).map(([name]) => name)).toEqual([]);
});

/** The example as a module. It is in a block, so that its own variables can hide what is imported. */
function moduleOf(path: string, code: string) {
  const vehicle = /^src\/vehicles\/(\w+)\//.exec(path)?.[1];
  const words = new Set(code.match(/\w+/g));
  const imports = [...(vehicle ? [`src/vehicles/${vehicle}/index.ts`] : []), ...MODULES].map((source) => {
    const names = exportsOf(source).filter(({ name }) => words.delete(name));
    return `import { ${names.map(({ name }) => name).join(", ")} } from "./${source.replace(/ts$/, "js")}";`;
  });
  return [NODE_IMPORTS, ...imports, GIVEN[vehicle ?? "parrot"], "{", code, "}"].join("\n");
}

test("every example compiles", () => {
  const examples = new Map<string, string>();
  const places = new Map<string, string>();
  for (const folder of ["src", "codegen"]) {
    for (const name of readdirSync(inRoot(folder), { recursive: true, encoding: "utf8" })) {
      if (!name.endsWith(".ts")) continue;
      const path = `${folder}/${name.replaceAll("\\", "/")}`;
      const text = readFileSync(inRoot(path), "utf8");
      for (const { 0: tag, index } of text.matchAll(/@example[^]*?(?=@example|\*\/)/g)) {
        const place = `${path}:${text.slice(0, index).split("\n").length}`;
        const code = /^```ts\n([^]+?)^```/m.exec(tag.replace(/^ *\* ?/gm, ""))?.[1];
        if (!code) throw new Error(`The example at ${place} has no block of TypeScript.`);
        const file = inRoot(`example-${examples.size}.ts`);
        examples.set(file, moduleOf(path, code));
        places.set(file, place);
      }
    }
  }

  const program = programOf([], examples);
  const problems = [...places].flatMap(([file, place]) => {
    const source = program.getSourceFile(file)!;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ messageText }) => `${place}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
  });
  expect(examples.size).toBeGreaterThan(0);
  expect(problems).toEqual([]);
});
