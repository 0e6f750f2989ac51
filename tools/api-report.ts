// Lists the public API from the built types, so that no export comes, goes or changes by accident. It fails for a type
// that cannot be imported, and for anything that the last release had and that is gone.
//   --check    compares the list with the one that is checked in, and writes nothing
//   --release  also notes today's names as those of the last release
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { Node, Project } from "ts-morph";
import { type Entry, exportsOf, GENERATED, namesIn, unexportedTypes } from "./api-surface.js";
import { ENTRY_POINTS } from "./entry-points.js";

const REPORT = "docs/api-report.txt";
const RELEASED = "tools/api-released.txt";

/** A declaration without its comments, one member to a line. */
function textOf(declaration: Node, exportedAs: string): string {
  const node = Node.isVariableDeclaration(declaration) ? declaration.getVariableStatementOrThrow() : declaration;
  const text = node
    .getText()
    .replace(/^\s*\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/^(export )?(declare )?/, "")
    .replace(/^\s*#private;\n/m, "");
  return Node.hasName(declaration) && declaration.getName() !== exportedAs ? `as ${exportedAs}: ${text}` : text;
}

function goneSinceRelease(names: ReadonlyMap<string, readonly string[]>): string[] {
  const lines = existsSync(RELEASED) ? readFileSync(RELEASED, "utf8").trim().split(/\r?\n/).slice(1) : [];
  if (lines.length === 0 && !process.argv.includes("--release")) throw new Error(`${RELEASED} is missing or empty.`);
  return lines.flatMap((line) => {
    const [owner = "", had = ""] = line.split(" = ");
    const gone = had.split(" ").filter((name) => name !== "" && !names.get(owner)?.includes(name));
    return gone.length > 0 ? `${owner}: ${gone.join(", ")}` : [];
  });
}

function complain(headline: string, cases: readonly string[]): void {
  if (cases.length === 0) return;
  console.error([headline, ...cases].join("\n  "));
  process.exitCode = 1;
}

const project = new Project({ compilerOptions: { module: 199, moduleResolution: 99, strict: true, types: [] } });
const entries = ENTRY_POINTS.map(({ specifier, types }): Entry => [specifier, project.addSourceFileAtPath(types)]);
const modules = readdirSync(GENERATED, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".d.ts") && !/^(index|by-name|definitions|descriptions)\./.test(file))
  .sort()
  .map((file): Entry => [`voltige/messages/${file.slice(0, -5)}`, project.addSourceFileAtPath(`${GENERATED}/${file}`)]);
project.resolveSourceFileDependencies();
const names = namesIn(project, entries, modules);

const lines = [
  "The public API of Voltige. `npm run api` writes this file, and CI compares it with the built package.",
  ...entries.flatMap(([specifier, file]) => [
    "",
    `# ${specifier}`,
    ...exportsOf(file).flatMap(([name, declarations]) => declarations.map((node) => textOf(node, name))),
  ]),
  "",
  "# Generated modules",
  ...modules.map(([specifier]) => `${specifier}: ${names.get(specifier)!.join(" ")}`),
];
const report = `${lines.join("\n")}\n`;

complain(
  'The public API has an "any":',
  lines.filter((line) => /[:<|,=] ?any\b/.test(line)),
);
complain(
  "These types are in a public signature and cannot be imported. Export each, or keep it out of the signature:",
  [...unexportedTypes(entries)].map(([node, specifiers]) => {
    const source = relative("dist/types", node.getSourceFile().getFilePath()).replace(/\.d\.ts$/, ".ts");
    return `${node.getSymbolOrThrow().getName()} in ${source}, for ${specifiers.join(", ")}`;
  }),
);
complain("The last release had these, and a program that uses one would now break:", goneSinceRelease(names));

if (process.argv.includes("--check")) {
  const isSame = existsSync(REPORT) && readFileSync(REPORT, "utf8") === report;
  complain(
    `The public API differs from ${REPORT}.`,
    isSame ? [] : ['If that is meant, run "npm run api" and commit the result.'],
  );
} else if (!process.exitCode) {
  writeFileSync(REPORT, report);
  const released = [...names].map(([owner, had]) => `${owner} = ${had.join(" ")}\n`);
  const heading = "The names in the last release, none of which may go. `npm run api -- --release` writes this file.\n";
  if (process.argv.includes("--release")) writeFileSync(RELEASED, heading + released.join(""));
}
