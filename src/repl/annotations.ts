// The types that strict TypeScript asks for in JavaScript that has already run.
import type { AnyNode, VariableDeclarator } from "acorn";
import { memberOf } from "../base/unknowns.js";
import { type Edit, insert, isFunction, type Source, walk } from "./syntax.js";
import { calleeNameOf } from "./transcript.js";

/** Their types allow for no result. The line went well, so there was one, or it did not matter. */
const MAY_FIND_NOTHING = /^(getState|positionOf|get|at|find|pop|shift)$/;
const HOLDERS = /^(Property|ObjectExpression|ArrayExpression|ParenthesizedExpression)$/;

export interface TypingContext {
  /** Whether a name at this place is Voltige's, whose types tell a callback its own. */
  isTyped(start: number): boolean;
  /** Whether a variable is given another value later. */
  isReassigned(name: string): boolean;
}

function isTypedByCall(ancestors: readonly AnyNode[], context: TypingContext): boolean {
  const call = ancestors.find(({ type }) => !HOLDERS.test(type));
  if (call?.type !== "CallExpression") return false;
  let root = call.callee;
  while (root.type === "MemberExpression") root = root.object;
  return root.type === "Identifier" && context.isTyped(root.start);
}

function parameterEdits(node: AnyNode, source: Source): Edit[] {
  if (!isFunction(node)) return [];
  return node.params.flatMap((parameter) => {
    if (parameter.type === "AssignmentPattern") return [insert(parameter.left.end, ": any")];
    const type = parameter.type === "RestElement" ? ": any[]" : ": any";
    const isBracketed = source.text.slice(node.start, parameter.start).includes("(");
    return isBracketed
      ? [insert(parameter.end, type)]
      : [insert(parameter.start, "("), insert(parameter.end, `${type})`)];
  });
}

/** Whether TypeScript would infer too little: `string` for an enum's name, or nothing for what is filled in later. */
function isInferredBadly(value: AnyNode | null | undefined): boolean {
  if (value?.type === "ArrayExpression") return true;
  if (value?.type === "Literal") return typeof value.value === "string" || value.value === null;
  if (value?.type !== "ObjectExpression") return false;
  const { properties } = value;
  return properties.length === 0 || properties.some((part) => part.type === "Property" && isInferredBadly(part.value));
}

function variableEdits(
  { id, init }: VariableDeclarator,
  [declaration, around]: readonly AnyNode[],
  context: TypingContext,
) {
  if (id.type !== "Identifier" || /^For(In|Of)/.test(around!.type)) return [];
  const isLiteral = init?.type === "Literal" && init.value !== null;
  if (isLiteral && (typeof init.value !== "string" || memberOf(declaration, "kind") === "const")) return [];
  if (init && !isInferredBadly(init) && !context.isReassigned(id.name)) return [];
  return [insert(id.end, init?.type === "ArrayExpression" ? ": any[]" : ": any")];
}

function isUsedAsFound([parent]: readonly AnyNode[]): boolean {
  if (parent?.type === "MemberExpression") return !parent.optional;
  return !/^(ExpressionStatement|Logical|Unary|If|Chain|Conditional|Assignment|Update)/.test(parent!.type);
}

export function annotationsOf(source: Source, context: TypingContext): Edit[] {
  const edits: Edit[] = [];
  walk(source.program, (node, ancestors) => {
    if (isFunction(node) && !isTypedByCall(ancestors, context)) edits.push(...parameterEdits(node, source));
    if (node.type === "VariableDeclarator") edits.push(...variableEdits(node, ancestors, context));
    if (node.type === "CatchClause" && node.param) edits.push(insert(node.param.end, ": any"));
    const isIndexing = node.type === "MemberExpression" && node.computed && ancestors[0]?.type === "MemberExpression";
    if ((isIndexing || MAY_FIND_NOTHING.test(calleeNameOf(node) ?? "")) && isUsedAsFound(ancestors))
      edits.push(insert(node.end, "!"));
  });
  return edits;
}
