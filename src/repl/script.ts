import type { AnyNode } from "acorn";
import { annotationsOf } from "./annotations.js";
import { namesOf } from "./evaluator.js";
import { type Import, importLines } from "./imports.js";
import type { Scope } from "./scope.js";
import { type Edit, namesDeclaredBy } from "./syntax.js";
import type { Line } from "./transcript.js";

export interface ScriptOptions {
  readonly isTypeScript: boolean;
  /** Where it will be saved. */
  readonly folder: string;
}

/** Turns lines from the prompt into the text of a flight script. */
export class ScriptWriter {
  readonly #lines: readonly Line[];
  readonly #scope: Scope;
  readonly #options: ScriptOptions;
  readonly #taken = new Set(["drone", "Drone"]);
  readonly #imports = new Map<string, [Import, string]>();
  readonly #reassigned = new Set<string>();
  /** Variables that the prompt let be declared twice, or never, or changed though constant. */
  readonly #hoisted = new Set<string>();
  /** The names for lines' values, where a later line needs one. */
  readonly #valueNames = new Map<Line, string>();

  constructor(lines: readonly Line[], scope: Scope, options: ScriptOptions) {
    this.#lines = lines;
    this.#scope = scope;
    this.#options = options;
    if (scope.vehicle) this.#taken.add(scope.vehicle.className);
    for (const { variables, source } of lines)
      for (const name of [...variables, ...source.locals]) this.#taken.add(name);
    this.#sortVariables();
    // A maneuver keeps its name, and a feature of the same name gives way.
    for (const line of lines) this.#importEdits(line, (imported) => !imported.isNamespace);
    for (const producer of lines.flatMap(({ needs }) => needs.get("_") ?? [])) this.#nameValue(producer);
  }

  write(): string {
    const { isTypeScript, folder } = this.#options;
    const body = [...this.#hoisted].map((name) => `let ${name}${isTypeScript ? ": any" : ""};`);
    let running: { name: string; endedAfter: number }[] = [];
    this.#lines.forEach((line, index) => {
      const nextNumber = this.#lines[index + 1]?.number ?? Infinity;
      // What had ended before the next line was typed must have ended before the script goes on.
      const ownValue = line.background.find(({ variable }) => variable === undefined);
      if (ownValue && ownValue.endedAfter! >= nextNumber) this.#nameValue(line);
      body.push(...this.#statementsOf(line, ownValue !== undefined));
      for (const { variable, endedAfter } of line.background) {
        const name = variable ?? this.#valueNames.get(line);
        if (name) running.push({ name, endedAfter: endedAfter! });
      }
      body.push(...running.filter(({ endedAfter }) => endedAfter < nextNumber).map(({ name }) => `await ${name};`));
      running = running.filter(({ endedAfter }) => endedAfter >= nextNumber);
    });
    // Indenting would change the text inside a template.
    const indented = body.map((code) => (code.includes("`") ? `  ${code}` : code.replace(/^(?=.)/gm, "  ")));
    const { kind, className = "Drone" } = this.#scope.vehicle ?? {};
    return [
      ...(isTypeScript ? [`import type { ${className} } from "voltige${kind ? `/${kind}` : ""}";`] : []),
      ...importLines(this.#imports.values(), folder),
      "",
      `export default async function (drone${isTypeScript ? `: ${className}` : ""}) {`,
      ...indented,
      "}\n",
    ].join("\n");
  }

  #sortVariables(): void {
    const declarations = new Map<string, AnyNode>();
    for (const { source, variables } of this.#lines) {
      for (const statement of source.statements) {
        for (const name of namesDeclaredBy(statement)) {
          if (declarations.has(name)) this.#hoisted.add(name);
          declarations.set(name, statement);
        }
      }
      for (const { name, isAssigned } of source.references) {
        if (!isAssigned || !variables.has(name)) continue;
        const declaration = declarations.get(name);
        this.#reassigned.add(name);
        if (declaration?.type !== "VariableDeclaration" || declaration.kind === "const") this.#hoisted.add(name);
      }
    }
    // A declaration becomes an assignment as a whole, which takes its other names along.
    const groups = this.#lines.flatMap(({ source }) => source.statements.map(namesDeclaredBy));
    for (const name of this.#hoisted) {
      for (const other of groups.filter((group) => group.includes(name)).flat()) this.#hoisted.add(other);
    }
  }

  #claim(wanted: string, otherwise: string): string {
    let name = this.#taken.has(wanted) ? otherwise : wanted;
    for (let count = 2; this.#taken.has(name); count++) name = `${otherwise}${count}`;
    this.#taken.add(name);
    return name;
  }

  #nameValue(line: Line): void {
    const name = line.background.length > 0 ? "action" : "value";
    if (!this.#valueNames.has(line)) this.#valueNames.set(line, this.#claim(name, name));
  }

  #importEdits({ source, variables }: Line, isWanted: (imported: Import) => boolean = () => true): Edit[] {
    return source.references.flatMap((reference) => {
      const origin = variables.has(reference.name) ? undefined : this.#scope.originOf(namesOf(reference));
      if (!origin || !isWanted(origin.imported)) return [];
      const { name, module, isNamespace } = origin.imported;
      const key = `${module} ${name}`;
      if (!this.#imports.has(key))
        this.#imports.set(key, [origin.imported, this.#claim(name, name + (isNamespace ? "Feature" : "_"))]);
      const text = this.#imports.get(key)![1] + origin.rest;
      const label = reference.isShorthand && text !== reference.name ? `${reference.name}: ` : "";
      return { start: reference.start, end: reference.chain[origin.length - 1]!.end, text: label + text };
    });
  }

  #editsOf(line: Line): Edit[] {
    const { source, needs } = line;
    const edits = this.#importEdits(line);
    const typed = new Set(edits.map(({ start }) => start));
    for (const { name, start } of source.references) {
      if (name === "drone") typed.add(start);
      if (name === "_")
        edits.push({ start, end: start + 1, text: this.#valueNames.get(needs.get("_")!) ?? "undefined" });
    }
    if (!this.#options.isTypeScript) return edits;
    const annotations = annotationsOf(source, {
      isTyped: (start) => typed.has(start),
      isReassigned: (name) => this.#reassigned.has(name),
    });
    const assignedEnds = source.statements
      .flatMap((statement) => (statement.type === "VariableDeclaration" && this.#isHoisted(statement) ? statement : []))
      .flatMap(({ declarations }) => declarations.map(({ id }) => id.end));
    return [...edits, ...annotations.filter(({ start }) => !assignedEnds.includes(start))];
  }

  #isHoisted(statement: AnyNode): boolean {
    return namesDeclaredBy(statement).some((name) => this.#hoisted.has(name));
  }

  #statementsOf(line: Line, isValuePending: boolean): string[] {
    const { source } = line;
    const edits = this.#editsOf(line);
    return source.statements.map((statement) => {
      if (this.#isHoisted(statement)) return source.asAssignments(statement, edits);
      if (statement.type === "ExpressionStatement" && statement === source.statements.at(-1)) {
        const { type } = statement.expression;
        const plain = source.render(statement.expression, edits);
        const name = this.#valueNames.get(line);
        if (name === undefined && !isValuePending) return `${plain};`;
        const operand = /^(Conditional|Logical|Sequence|Assignment)/.test(type) ? `(${plain})` : plain;
        return `${name === undefined ? "await" : `const ${name} =`} ${operand};`;
      }
      const text = source.render(statement, edits);
      const isClosed = text.endsWith(";") || (text.endsWith("}") && !/^(Variable|Expression)/.test(statement.type));
      return isClosed ? text : `${text};`;
    });
  }
}
