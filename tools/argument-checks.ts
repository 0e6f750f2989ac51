// Finds the public functions that would drop an argument in silence. With --fix it gives each its check.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { type ClassDeclaration, type FunctionDeclaration, Node, Project, type SourceFile, SyntaxKind } from "ts-morph";
import type { ConstructorDeclaration, MethodDeclaration } from "ts-morph";

type Callable = FunctionDeclaration | MethodDeclaration | ConstructorDeclaration;

const CHECKS = "src/base/arguments.ts";
/** Refusing one of these would leave something running. Only those without parameters are meant. */
const STOPS =
  /^(cancel\w*|stop\w*|close|disconnect|deactivate|leave|pause|suspend|land|landAll|descend|emergency|return)$/;
/** Classes that the user gets under the name of an interface. */
const BEHIND_INTERFACES = ["Setting", "Style", "Recording", "FrameReader", "EventStream", "SupervisorMessage"];
/** The language calls these. */
const EXEMPT = /^(toString|toJSON|next|\[.*\])$/;

const project = new Project({ compilerOptions: { module: 199, moduleResolution: 99, types: [], noLib: true } });
const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as { exports: Record<string, { types?: string }> };
const entries = Object.entries(exports)
  .filter(([path, { types }]) => types && !path.includes("*") && path !== "./runtime")
  .map(([, { types }]) => project.addSourceFileAtPath(types!.replace("dist/types/", "").replace(".d.ts", ".ts")));
project.resolveSourceFileDependencies();

const pathOf = (node: Node) => relative(".", node.getSourceFile().getFilePath()).replaceAll("\\", "/");
const isOwn = (node: Node) => /^(src|codegen)\//.test(pathOf(node));

function isHidden(node: Node): boolean {
  if (Node.isJSDocable(node) && node.getJsDocs().some((doc) => doc.getText().includes("@internal"))) return true;
  if (Node.isScoped(node) && node.getScope() !== "public") return true;
  return Node.isPropertyNamed(node) && node.getName().startsWith("#");
}

/** The types that a declaration shows to its user. */
function mentionedBy(declaration: Node): Node[] {
  const found: Node[] = [];
  declaration.forEachDescendant((node, traversal) => {
    if (Node.isBlock(node) || Node.isJSDoc(node) || (node.getParent() === declaration && isHidden(node)))
      return traversal.skip();
    const symbol = Node.isIdentifier(node) && /^[A-Z]/.test(node.getText()) ? node.getSymbol() : undefined;
    for (const one of (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? []) {
      const isType =
        Node.isInterfaceDeclaration(one) || Node.isTypeAliasDeclaration(one) || Node.isClassDeclaration(one);
      if (isType && isOwn(one) && !isHidden(one)) found.push(one);
    }
    return undefined;
  });
  return found;
}

const reachable = new Set<Node>(entries.flatMap((file) => [...file.getExportedDeclarations().values()].flat()));
const exported = new Set(reachable);
for (const declaration of reachable) for (const type of mentionedBy(declaration)) reachable.add(type);

function methodsBehindInterfaces(declaration: ClassDeclaration): MethodDeclaration[] {
  const shown = declaration.getImplements().filter((one) => BEHIND_INTERFACES.includes(one.getExpression().getText()));
  const names = shown.flatMap((one) =>
    one
      .getType()
      .getProperties()
      .map((property) => property.getName()),
  );
  return declaration.getMethods().filter((method) => names.includes(method.getName()));
}

function callablesOf(declaration: Node): Callable[] {
  if (Node.isFunctionDeclaration(declaration)) return declaration.hasBody() ? [declaration] : [];
  if (!Node.isClassDeclaration(declaration)) return [];
  const isBuiltIn = /^(Promise|\w*Error)\b/.test(declaration.getExtends()?.getText() ?? "");
  const constructors = exported.has(declaration) && !isBuiltIn ? declaration.getConstructors() : [];
  const methods = declaration.getMethods().filter((method) => !(isBuiltIn && method.getName() === "then"));
  return [...constructors, ...methods].filter((one) => one.hasBody());
}

/** The line that it must have, if any. */
function checkFor(callable: Callable): string | undefined {
  const signatures = callable.getOverloads().length > 0 ? callable.getOverloads() : [callable];
  // Our own code calls the hidden overloads, and so they count.
  const lists = signatures.map((signature) =>
    signature.getParameters().filter((parameter) => parameter.getName() !== "this"),
  );
  const owner = callable.getParentIfKind(SyntaxKind.ClassDeclaration)?.getName();
  const own = Node.isConstructorDeclaration(callable) ? undefined : callable.getName()!;
  // One that takes the rest of its arguments sees them all, and answers for them itself.
  const isVariadic = [...lists.flat(), ...callable.getParameters()].some((parameter) => parameter.isRestParameter());
  if (signatures.every(isHidden) || isVariadic || EXEMPT.test(own ?? "")) return undefined;
  const count = Math.max(...lists.map(({ length }) => length));
  const isStatic = Node.isMethodDeclaration(callable) && callable.isStatic();
  const name = own === undefined ? `new ${owner}` : isStatic ? `${owner}.${own}` : own;
  const isStop = owner !== undefined && count === 0 && STOPS.test(name);
  return isStop ? `warnOfOptions("${name}", arguments);` : `checkArity("${name}", arguments, ${count});`;
}

const CHECK = /^(checkArity|warnOfOptions)\(/;

function mend(file: SourceFile, faults: { callable: Callable; check: string }[]): string {
  const edits = faults.map(({ callable, check }) => {
    const old = callable.getStatements().find((statement) => CHECK.test(statement.getText()));
    const start = callable.getBodyOrThrow().getStart() + 1;
    return old ? ([old.getStart(), old.getEnd(), check] as const) : ([start, start, `\n${check}`] as const);
  });
  let text = file.getFullText();
  for (const [start, end, check] of edits.sort(([a], [b]) => b - a))
    text = text.slice(0, start) + check + text.slice(end);
  const from = relative(dirname(pathOf(file)), CHECKS)
    .replaceAll("\\", "/")
    .replace(/^(?!\.)/, "./")
    .replace(/ts$/, "js");
  const names = ["checkArity", "isItemOfCollection", "warnOfOptions", "withArity"].filter((name) =>
    text.includes(`${name}(`),
  );
  const line = `import { ${names.join(", ")} } from "${from}";\n`;
  const present = /^import \{[^}]*\} from "[./\w]*\/arguments\.js";\n/m;
  return present.test(text) ? text.replace(present, line) : text.replace(/^(?=import [^;]*"\.)/m, line);
}

const classes = project.getSourceFiles().flatMap((file) => (isOwn(file) ? file.getClasses() : []));
const callables = new Set([
  ...[...reachable].filter(isOwn).flatMap(callablesOf),
  ...classes.flatMap(methodsBehindInterfaces),
]);
const wanted = [...callables].flatMap((callable) => {
  const check = checkFor(callable);
  return check ? [{ callable, check }] : [];
});
const faults = wanted.filter(({ callable, check }) => !callable.getStatements().some((one) => one.getText() === check));

if (process.argv.includes("--fix")) {
  const files = new Set(faults.map(({ callable }) => callable.getSourceFile()));
  const texts = [...files].map(
    (file) =>
      [
        pathOf(file),
        mend(
          file,
          faults.filter(({ callable }) => callable.getSourceFile() === file),
        ),
      ] as const,
  );
  const { format, resolveConfig } = await import("prettier");
  for (const [path, text] of texts)
    writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
} else {
  for (const { callable, check } of faults)
    console.error(`${pathOf(callable)}:${callable.getStartLineNumber()} lacks ${check}`);
  if (faults.length > 0) console.error('Run "npm run arguments -- --fix".');
  process.exitCode = faults.length > 0 ? 1 : 0;
}
console.log(`${wanted.length - faults.length} of ${wanted.length} public functions had their check.`);
