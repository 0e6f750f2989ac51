// What one input at the prompt declares and refers to.
import { type AnyNode, type Identifier, type Node, parse, type Pattern, type Program } from "acorn";
import { invalidArgument } from "../base/errors.js";

export const MAX_INPUT_LENGTH = 100_000;

/** A use of a name that no function or block of the input binds. */
export interface Reference {
  readonly name: string;
  /** The name, and each plain property read from it: `gimbal`, `gimbal.attitude`. */
  readonly chain: readonly { readonly name: string; readonly end: number }[];
  readonly start: number;
  readonly isAssigned: boolean;
  /** It is both key and value, as in `{ name }`. */
  readonly isShorthand: boolean;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

type Visitor = (node: AnyNode, ancestors: readonly AnyNode[], role: string) => void;

/** `ancestors` has the nearest first, and `role` is the parent's property that holds the node. */
export function walk(node: AnyNode, visit: Visitor, ancestors: readonly AnyNode[] = [], role = ""): void {
  visit(node, ancestors, role);
  const around = [node, ...ancestors];
  for (const [key, value] of Object.entries(node)) {
    for (const child of [value].flat() as (AnyNode | null)[]) {
      if (typeof child?.type === "string") walk(child, visit, around, key);
    }
  }
}

export function isFunction(node: AnyNode): node is Extract<AnyNode, { params: unknown }> {
  return "params" in node;
}

function targetsOf(pattern: AnyNode | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => targetsOf(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return pattern.elements.flatMap(targetsOf);
    case "AssignmentPattern":
      return targetsOf(pattern.left);
    case "RestElement":
      return targetsOf(pattern.argument);
    default:
      return [];
  }
}

const namesIn = (pattern: Pattern | null | undefined) => targetsOf(pattern).map(({ name }) => name);

export function namesDeclaredBy(statement: AnyNode | null | undefined): string[] {
  if (statement?.type === "VariableDeclaration") return statement.declarations.flatMap(({ id }) => namesIn(id));
  return statement?.type === "FunctionDeclaration" || statement?.type === "ClassDeclaration"
    ? namesIn(statement.id)
    : [];
}

function localsOf(node: AnyNode): string[] {
  if (isFunction(node)) return [...node.params, node.type === "FunctionExpression" ? node.id : null].flatMap(namesIn);
  if (node.type === "BlockStatement") return node.body.flatMap(namesDeclaredBy);
  if (node.type === "SwitchStatement")
    return node.cases.flatMap(({ consequent }) => consequent.flatMap(namesDeclaredBy));
  if (node.type === "ForStatement") return namesDeclaredBy(node.init);
  if (node.type === "ForOfStatement" || node.type === "ForInStatement") return namesDeclaredBy(node.left);
  return node.type === "CatchClause" ? namesIn(node.param) : [];
}

function parseModule(text: string): Program {
  return parse(text, { ecmaVersion: "latest", sourceType: "module", preserveParens: true, allowHashBang: true });
}

function problemWith(text: string): (SyntaxError & { pos?: number }) | undefined {
  try {
    return void parseModule(text);
  } catch (problem) {
    return problem as SyntaxError;
  }
}

/** At a prompt, `{ a: 1, b: 2 }` is an object and not a block. */
function disambiguated(text: string): string {
  return /^\{.*\}$/s.test(text) && !problemWith(`(${text})`) ? `(${text})` : text;
}

/** Whether more lines could still make it whole. */
export function isUnfinished(input: string): boolean {
  const text = disambiguated(input.trim());
  if (text.length > MAX_INPUT_LENGTH) return false;
  const endsEarly = (problem = problemWith(text)) =>
    problem !== undefined && (problem.pos! >= text.length || /^Unterminated (template|comment)/.test(problem.message));
  const asObject = text.startsWith("{") && problemWith(text) ? problemWith(`(${text}`) : undefined;
  return endsEarly() || (asObject !== undefined && asObject.pos! > text.length);
}

/** One input, parsed. */
export class Source {
  readonly text: string;
  readonly program: Program;
  readonly statements: readonly AnyNode[];
  /** What its top level declares. */
  readonly declared: readonly string[];
  readonly references: Reference[] = [];
  /** The names that its functions and blocks bind. */
  readonly locals = new Set<string>();

  constructor(input: string) {
    if (input.length > MAX_INPUT_LENGTH) throw invalidArgument(`One input has at most ${MAX_INPUT_LENGTH} characters.`);
    this.text = disambiguated(input.trim());
    this.program = parseModule(this.text);
    this.statements = this.program.body.filter(({ type }) => type !== "EmptyStatement");
    if (this.statements.some(({ type }) => /^(Import|Export)/.test(type))) {
      throw invalidArgument(
        'The prompt takes no import or export. Every message is in scope, and await import("node:fs") loads the rest.',
      );
    }
    this.declared = this.statements.flatMap(namesDeclaredBy);
    this.#findReferences();
  }

  has(isWanted: (node: AnyNode) => boolean): boolean {
    let isFound = false;
    walk(this.program, (node) => (isFound ||= isWanted(node)));
    return isFound;
  }

  /** The text of a node, with those of `edits` that lie in it. */
  render({ start, end }: Pick<Node, "start" | "end">, edits: readonly Edit[]): string {
    const inside = edits.filter((edit) => edit.start >= start && edit.end <= end);
    let [text, done] = ["", start];
    for (const edit of inside.sort((a, b) => a.start - b.start || a.end - b.end)) {
      text += this.text.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    return text + this.text.slice(done, end);
  }

  /** A declaration as assignments to names that exist already. */
  asAssignments(statement: AnyNode, edits: readonly Edit[]): string {
    if (statement.type !== "VariableDeclaration")
      return `${namesDeclaredBy(statement)[0]} = ${this.render(statement, edits)};`;
    const assignments = statement.declarations.map((declarator) => {
      const text = this.render(declarator, edits) + (declarator.init ? "" : " = undefined");
      return declarator.id.type === "ObjectPattern" ? `(${text});` : `${text};`;
    });
    return assignments.join(" ");
  }

  #findReferences(): void {
    const assigned = new Set<AnyNode>();
    const scopes = new Map<AnyNode, string[]>();
    walk(this.program, (node, ancestors, role) => {
      scopes.set(node, localsOf(node));
      const isAssignment = node.type === "AssignmentExpression" || /^For(In|Of)/.test(node.type);
      const target =
        node.type === "UpdateExpression" ? node.argument : isAssignment && "left" in node ? node.left : null;
      for (const identifier of targetsOf(target)) assigned.add(identifier);

      if (node.type !== "Identifier") return;
      const parent = ancestors[0]!;
      const isKey = (role === "key" || role === "property") && !("computed" in parent && parent.computed);
      if (isKey || role === "label" || role === "meta") return;
      const { name, start } = node;
      if (ancestors.some((ancestor) => scopes.get(ancestor)!.includes(name))) return void this.locals.add(name);

      const chain = [{ name, end: node.end }];
      for (const link of ancestors) {
        if (link.type !== "MemberExpression" || link.computed || link.property.type !== "Identifier") break;
        chain.push({ name: link.property.name, end: link.end });
      }
      const isShorthand = parent.type === "Property" && parent.shorthand;
      this.references.push({ name, start, chain, isAssigned: assigned.has(node), isShorthand });
    });
  }
}
