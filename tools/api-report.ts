// Lists the public API from the built types, so that no export comes, goes or changes by accident.
// With --check it compares the list with the one that is checked in.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Node, Project, type SourceFile } from "ts-morph";
import { ENTRY_POINTS } from "./entry-points.js";

const REPORT = "docs/api-report.txt";
const GENERATED = "dist/types/generated";

const project = new Project({ compilerOptions: { module: 199, moduleResolution: 99, types: [] } });
const byName = <Value>([a]: [string, Value], [b]: [string, Value]) => (a < b ? -1 : 1);

/** A declaration without its comments, one member to a line. */
function textOf(declaration: Node): string {
  const node = Node.isVariableDeclaration(declaration) ? declaration.getVariableStatementOrThrow() : declaration;
  return node
    .getText()
    .replace(/^\s*\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/^export (declare )?/, "")
    .replace(/^\s*#private;\n/m, "");
}

/** Types that an export mentions are as public as it is, though they cannot be imported. */
function mentionedBy(declaration: Node): Node[] {
  return declaration.getDescendants().flatMap((node) => {
    const symbol = Node.isIdentifier(node) ? node.getSymbol() : undefined;
    return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations().filter(isOwnType) ?? [];
  });
}

function isOwnType(node: Node): boolean {
  const isType =
    Node.isInterfaceDeclaration(node) || Node.isTypeAliasDeclaration(node) || Node.isClassDeclaration(node);
  const path = node.getSourceFile().getFilePath();
  return isType && path.includes("/dist/types/") && !path.includes(GENERATED);
}

function namesIn(file: SourceFile): string[] {
  return [...file.getExportedDeclarations()].sort(byName).map(([name]) => name);
}

const files = ENTRY_POINTS.map(({ specifier, types }) => [specifier, project.addSourceFileAtPath(types)] as const);
const modules = readdirSync(GENERATED, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".d.ts") && !/^(index|by-name|definitions|descriptions)\./.test(file))
  .sort()
  .map(
    (file) => [`voltige/messages/${file.slice(0, -5)}`, project.addSourceFileAtPath(`${GENERATED}/${file}`)] as const,
  );
project.resolveSourceFileDependencies();

const lines = ["The public API of Voltige. `npm run api` writes this file, and CI compares it with the built package."];
const exported = new Set<Node>();
for (const [entry, file] of files) {
  lines.push("", `# ${entry}`);
  for (const [, declarations] of [...file.getExportedDeclarations()].sort(byName)) {
    for (const declaration of declarations) {
      exported.add(declaration);
      lines.push(textOf(declaration));
    }
  }
}
const reachable = new Set(exported);
for (const declaration of reachable) for (const type of mentionedBy(declaration)) reachable.add(type);
lines.push(
  "",
  "# Mentioned by the above, and not exported",
  ...[...reachable]
    .filter((node) => !exported.has(node))
    .map(textOf)
    .sort(),
);
lines.push("", "# Generated modules", ...modules.map(([entry, file]) => `${entry}: ${namesIn(file).join(" ")}`));

const report = `${lines.join("\n")}\n`;
const loose = lines.filter((line) => /[:<|,=] ?any\b/.test(line));
if (loose.length > 0) throw new Error(`The public API has an "any":\n${loose.join("\n")}`);
if (!process.argv.includes("--check")) {
  writeFileSync(REPORT, report);
} else if (!existsSync(REPORT) || readFileSync(REPORT, "utf8") !== report) {
  console.error(`The public API differs from ${REPORT}. If that is meant, run "npm run api" and commit the result.`);
  process.exitCode = 1;
}
