import {
  StructureKind,
  VariableDeclarationKind,
  type StatementStructures,
  type VariableStatementStructure,
  type WriterFunction,
} from "ts-morph";

export type Code = string | WriterFunction;
export type Statement = StatementStructures | WriterFunction;

export function constant(name: string, type: Code, initializer: Code, docs: string[]): VariableStatementStructure {
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported: true,
    declarations: [{ name, type, initializer }],
    docs,
  };
}

/** An object or array literal with one item a line. */
export function multiline(brackets: "{}" | "[]", items: readonly Code[]): WriterFunction {
  return (writer) => {
    writer.write(brackets.charAt(0));
    for (const item of items) {
      writer.indent(() => {
        if (typeof item === "string") writer.write(item);
        else item(writer);
        writer.write(",");
      });
    }
    writer.write(brackets.charAt(1));
  };
}

export function property(name: string, value: WriterFunction): WriterFunction {
  return (writer) => value(writer.write(`${name}: `));
}

/** Sets each statement off by a blank line. */
export const spacedOut = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((statement): Statement[] => [(writer) => writer.blankLineIfLastNot(), statement]);
