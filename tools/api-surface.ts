// Reads the public API from the built types.
import { Node, type Project, type SourceFile, type Type } from "ts-morph";

export type Entry = readonly [specifier: string, file: SourceFile];

export const GENERATED = "dist/types/generated";

const byName = <Value>([a]: readonly [string, Value], [b]: readonly [string, Value]) => (a < b ? -1 : 1);

export const exportsOf = (file: SourceFile) => [...file.getExportedDeclarations()].sort(byName);

const isOurs = (node: Node) => node.getSourceFile().getFilePath().includes("/dist/types/");

function isOwnType(node: Node): boolean {
  const isType =
    Node.isInterfaceDeclaration(node) || Node.isTypeAliasDeclaration(node) || Node.isClassDeclaration(node);
  return isType && isOurs(node) && !node.getSourceFile().getFilePath().includes(GENERATED);
}

function mentionedBy(declaration: Node): Node[] {
  return declaration.getDescendants().flatMap((node) => {
    const symbol = Node.isIdentifier(node) ? node.getSymbol() : undefined;
    return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations().filter(isOwnType) ?? [];
  });
}

/** The types that a public signature mentions and no entry point exports, each with the entry points that need it. */
export function unexportedTypes(entries: readonly Entry[]): Map<Node, string[]> {
  const declarationsOf = (file: SourceFile): Node[] => exportsOf(file).flatMap(([, declarations]) => declarations);
  const exported = new Set(entries.flatMap(([, file]) => declarationsOf(file)));
  const found = new Map<Node, string[]>();
  for (const [specifier, file] of entries) {
    const reached = new Set(declarationsOf(file));
    for (const declaration of reached) {
      if (!exported.has(declaration)) found.set(declaration, [...(found.get(declaration) ?? []), specifier]);
      for (const type of mentionedBy(declaration)) if (!exported.has(type)) reached.add(type);
    }
  }
  return found;
}

/** Its own and its inherited members, or for a union its strings and the members of its parts. */
function membersOf(type: Type): string[] {
  if (type.isUnion()) return type.getUnionTypes().flatMap(membersOf);
  if (type.isStringLiteral()) return [encodeURIComponent(String(type.getLiteralValue()))];
  const own = type.getProperties().filter((member) => member.getDeclarations().some(isOurs));
  return own.map((member) => member.getName()).filter((name) => !/^(#|__[@#])/.test(name));
}

/**
 * What a program can name, by where it is: `voltige` has `Drone`, and `voltige Drone` has `run` and `static:connect`.
 * The members of generated messages are left to the generator's own tests.
 */
export function namesIn(project: Project, entries: readonly Entry[], modules: readonly Entry[]): Map<string, string[]> {
  const checker = project.getTypeChecker();
  const names = new Map<string, string[]>();
  for (const [specifier, file] of entries) {
    const values = new Set(
      checker
        .getTypeOfSymbolAtLocation(file.getSymbolOrThrow(), file)
        .getProperties()
        .map((value) => value.getName()),
    );
    names.set(
      specifier,
      exportsOf(file).flatMap(([name]) => (values.has(name) ? [name, `value:${name}`] : [name])),
    );
    for (const [name, declarations] of exportsOf(file)) {
      const members = declarations.flatMap((declaration) => [
        ...membersOf(declaration.getType()),
        ...(Node.isClassDeclaration(declaration) ? declaration.getStaticMembers() : []).flatMap((member) =>
          Node.hasName(member) ? `static:${member.getName()}` : [],
        ),
      ]);
      if (members.length > 0) names.set(`${specifier} ${name}`, [...new Set(members)].sort());
    }
  }
  for (const [specifier, file] of modules)
    names.set(
      specifier,
      exportsOf(file).map(([name]) => name),
    );
  return names;
}
