// Two lint rules for src/: a message's name is checked by the compiler, and a product's id stands only in its table.
import { readFileSync } from "node:fs";

const table = readFileSync(new URL("../generated/by-name.ts", import.meta.url), "utf8");
const NAMES = new Set(Array.from(table.matchAll(/^ *"([^"]+)":/gm), ([, name]) => name));
const CHECKING_TYPE = /\b(Checked|EventName|CommandName|MessageName)\b|\btypeof builtInCommand\b/;

/** Whether the type is a choice among names, and not just any string or the one that was written. */
function listsNames(type) {
  return type?.isUnion() === true && type.types.filter(({ value }) => NAMES.has(value)).length > 1;
}

/** A generic function's parameter takes on the type of its argument, so its declaration has to tell. */
function isCheckedArgument(node, checker) {
  const call = node.parent;
  const declaration = call.arguments?.includes(node) && checker.getResolvedSignature(call)?.declaration;
  if (!declaration) return false;
  const written = [...(declaration.typeParameters ?? []), declaration.parameters[call.arguments.indexOf(node)]];
  return written.some((part) => CHECKING_TYPE.test(part?.getText() ?? ""));
}

function isChecked(node, services) {
  const checker = services.program.getTypeChecker();
  const tsNode = services.esTreeNodeToTSNodeMap.get(node);
  const { parent } = node;
  // What is made of such a type is used with a name that is checked, or its fields would be unknown.
  if (parent.type === "TSLiteralType") return true;
  if (parent.type === "Property" && parent.key === node) {
    const keys = checker.getContextualType(tsNode.parent.parent)?.getProperties() ?? [];
    return keys.length > tsNode.parent.parent.properties.length && keys.some(({ name }) => name === node.value);
  }
  if (parent.type === "BinaryExpression")
    return listsNames(services.getTypeAtLocation(parent.left === node ? parent.right : parent.left));
  for (
    let outer = parent;
    /^(Array|Object|TSAs|TSSatisfies|Conditional)Expression$|^Property$/.test(outer.type);
    outer = outer.parent
  ) {
    if (
      outer.type === "TSSatisfiesExpression" &&
      CHECKING_TYPE.test(services.esTreeNodeToTSNodeMap.get(outer).type.getText())
    )
      return true;
  }
  return listsNames(checker.getContextualType(tsNode)) || isCheckedArgument(tsNode, checker);
}

const messageNames = {
  create(context) {
    const check = (node) => {
      if (isChecked(node, context.sourceCode.parserServices)) return;
      const message =
        "Nothing checks this message's name. Give it a type from expect/names.ts, or add `satisfies EventName`.";
      context.report({ node, message });
    };
    return {
      Literal: (node) => NAMES.has(node.value) && check(node),
      TemplateLiteral: (node) => /^(ardrone3|common|skyctrl)\.[\w.]*$/.test(node.quasis[0].value.raw) && check(node),
    };
  },
};

const productIds = {
  create: (context) => ({
    Literal(node) {
      if (/^(0x09[\da-f]{2}|"(0x)?09[\da-f]{2}")$/i.test(node.raw))
        context.report({ node, message: "Give the table in models/table.ts a column, and ask traitsOf()." });
    },
  }),
};

export default { rules: { "message-names": messageNames, "product-ids": productIds } };
