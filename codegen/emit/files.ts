import { IndentationText, NewLineKind, Project, StructureKind } from "ts-morph";
import { compareText, IMPORTED_FOLDER, type Message, type Model, type Module } from "../model.js";
import { headerOf } from "../output.js";
import { plainDocs } from "./docs.js";
import { Imports } from "./imports.js";
import { Layout } from "./layout.js";
import { moduleStatements } from "./module.js";
import { constant, multiline, property, spacedOut, type Statement } from "./statements.js";
import { definitionTable, descriptionTable, sortedById } from "./tables.js";
import { Types } from "./types.js";

/** The text of every generated file, by its path in the output folder. */
export function emitFiles(model: Model, runtimeSpecifier: string): Map<string, string> {
  const layout = new Layout(model);
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  const files: [path: string, text: string][] = [];

  function emit(path: string, write: (imports: Imports) => Statement[]): void {
    const contents = layout.modules.get(path);
    const imports = new Imports(path, runtimeSpecifier, contents?.taken);
    const body = spacedOut(write(imports));
    const statements = [...imports.declarations(), ...body];
    const code = project.createSourceFile(`${path}.ts`, { statements }).getFullText().trim();
    // ts-morph indents the whole of an object or an array by one level too many.
    const text = [headerOf(`${path}.ts`), ...moduleComment(contents?.module), code.replace(/^ {2}/gm, "")].join("\n");
    files.push([`${path}.ts`, `${text}\n`]);
  }

  emit("index", index);
  emit("definitions", (imports) => definitions(model, imports));
  emit("descriptions", (imports) => descriptions(model, imports));
  // Only Voltige's own source refers to messages by name, and only its own modules import the runtime by a path.
  if (runtimeSpecifier.startsWith(".")) emit("by-name", (imports) => byName(layout, imports));
  for (const [path, contents] of layout.modules) {
    const { form } = contents.module;
    // Such as the module of google.protobuf.Empty, which needs no type of its own.
    if (path.startsWith(`${IMPORTED_FOLDER}/`) && contents.exportsNothing) continue;
    emit(path, (imports) => {
      const statements = form === "project" ? classExports(path, model) : moduleStatements(contents, layout, imports);
      return statements.length > 0 ? statements : [{ kind: StructureKind.ExportDeclaration }];
    });
  }
  return new Map(files.sort(([a], [b]) => compareText(a, b)));
}

function moduleComment(module: Module | undefined): string[] {
  return plainDocs(module?.text ?? "").map((text) => {
    const lines = [...text.trim().split("\n"), "@module"].map((line) => ` * ${line}`.trimEnd());
    return ["/**", ...lines, " */"].join("\n");
  });
}

function classExports(project: string, model: Model): Statement[] {
  const classes = [...model.modules.keys()].filter((path) => path.startsWith(`${project}/`)).sort(compareText);
  if (classes.length === 0) return [];
  const lines = classes.map((path) => `export * as ${path.slice(project.length + 1)} from "./${path}.js";`);
  return [(writer) => writer.write(lines.join("\n"))];
}

function index(imports: Imports): Statement[] {
  const catalog = `${imports.runtime("createCatalog")}(${imports.value("definitions", "definitions")})`;
  return [constant("catalog", imports.runtime("Catalog"), catalog, ["Finds these messages by name or id."])];
}

function byName(layout: Layout, imports: Imports): Statement[] {
  const types = new Types(layout, imports);
  const messages = sortedById(layout.model.messages.values());
  const table = (name: string, kind: Message["kind"]): Statement => {
    const rows = messages.filter((one) => one.kind === kind).map((one) => `"${one.name}": ${types.summary(one)}`);
    return { kind: StructureKind.TypeAlias, name, isExported: true, type: multiline("{}", rows) };
  };
  return [table("Commands", "command"), table("Events", "event")];
}

/** Single quotes spare the JSON's own from being escaped. */
const singleQuoted = (json: string) => `'${json.replace(/['\\]/g, "\\$&")}'`;

function definitions(model: Model, imports: Imports): Statement[] {
  const { format, ...sections } = definitionTable(model);
  const row = (cells: readonly (string | number)[]) =>
    `[${cells.map((cell, column) => (column === cells.length - 1 ? singleQuoted(String(cell)) : JSON.stringify(cell))).join(", ")}]`;
  const properties = Object.entries(sections).map(([name, rows]) => property(name, multiline("[]", rows.map(row))));
  return [
    constant(
      "definitions",
      imports.runtime("DefinitionTable"),
      multiline("{}", [`format: ${format}`, ...properties]),
      [],
    ),
  ];
}

function descriptions(model: Model, imports: Imports): Statement[] {
  const properties = Object.entries({ ...descriptionTable(model) }).map(([section, entries]) => {
    const rows = Object.entries<unknown>(entries).map(
      ([name, entry]) => `${JSON.stringify(name)}: ${JSON.stringify(entry)}`,
    );
    return property(section, multiline("{}", rows));
  });
  return [constant("descriptions", imports.runtime("DescriptionTable"), multiline("{}", properties), [])];
}
