import { createContext, Script } from "node:vm";
import { invalidArgument, messageOf, VoltigeError } from "../base/errors.js";
import { didYouMean } from "../base/spelling.js";
import { codeOf, errorNameOf } from "../base/thrown.js";
import { memberOf } from "../base/unknowns.js";
import { importAsUser } from "../runner/load-script.js";
import { refuseOlympeKeywords } from "./habits.js";
import type { Scope } from "./scope.js";
import { type Edit, insert, namesDeclaredBy, type Reference, type Source, walk } from "./syntax.js";

/** Code that does not yield keeps pings unanswered, and a few seconds more would lose the link. */
const MAX_BLOCKING_MS = 3000;

/** A value in a box, since an expression that is handed through a promise would be taken for one. */
export interface Boxed {
  readonly value?: unknown;
}

type Compiled = (
  names: object,
  resume: (awaited: unknown) => Promise<unknown>,
  load: typeof importAsUser,
) => Promise<Boxed | undefined>;

export const namesOf = ({ chain }: Reference) => chain.map(({ name }) => name);

/** The input as the body of an async function, with its declarations turned into assignments that outlive it. */
function compile(source: Source): Compiled {
  const edits: Edit[] = [];
  walk(source.program, (node) => {
    if (node.type === "AwaitExpression") edits.push(insert(node.argument.start, " $$resume("), insert(node.end, ")"));
    // Node's own way to give a compiled script `import()` is experimental, and warns.
    if (node.type === "ImportExpression")
      edits.push({ start: node.start, end: node.start + "import".length, text: "$$import" });
  });
  const hoisted = source.statements.filter(({ type }) => type === "FunctionDeclaration");
  const body = [...new Set([...hoisted, ...source.statements])].map((statement) => {
    if (namesDeclaredBy(statement).length > 0) return source.asAssignments(statement, edits);
    const givesValue = statement.type === "ExpressionStatement" && statement === source.statements.at(-1);
    if (givesValue) return `return { value: (${source.render(statement.expression, edits)}) };`;
    return `${source.render(statement, edits)};`;
  });
  const code = `($$names, $$resume, $$import) => { with ($$names) return (async () => { "use strict"; ${body.join("\n")} })() }`;
  return new Script(code, { filename: "prompt" }).runInThisContext() as Compiled;
}

/** Runs inputs, and keeps their variables. A name can be declared again, as exploring needs. */
export class Evaluator {
  readonly variables = new Map<string, unknown>();
  /** What the prompt itself provides, such as `drone`. */
  readonly own = new Map<string, unknown>();
  readonly #scope: Scope;
  readonly #onAssigned: (name: string) => void;
  readonly #watchdog = { script: new Script("run()"), context: createContext() };
  /** The variables that the running input is about to make. */
  #announced = new Set<string>();
  #generation = 0;

  constructor(scope: Scope, onAssigned: (name: string) => void) {
    this.#scope = scope;
    this.#onAssigned = onAssigned;
  }

  /** The names in the input that are the user's variables, or become so by it. */
  variablesIn({ references, declared }: Source): Set<string> {
    const isVariable = ({ name, isAssigned }: Reference) =>
      this.variables.has(name) || (isAssigned && !(name in globalThis));
    return new Set([...declared, ...references.filter(isVariable).map(({ name }) => name)]);
  }

  names(): string[] {
    return [...this.variables.keys(), ...this.own.keys(), ...this.#scope.values.keys()];
  }

  valueOf(name: string): unknown {
    const holder = [this.variables, this.own, this.#scope.values].find((names) => names.has(name));
    return holder ? holder.get(name) : memberOf(globalThis, name);
  }

  async run(source: Source): Promise<Boxed> {
    refuseOlympeKeywords(source);
    const variables = this.variablesIn(source);
    for (const name of ["drone", "_"]) if (variables.has(name)) throw invalidArgument(`${name} cannot be replaced.`);
    // A wrong name late in the input must not be found with the drone already under way.
    for (const reference of source.references)
      if (!variables.has(reference.name)) this.#scope.check(namesOf(reference));

    const compiled = compile(source);
    const { script, context } = this.#watchdog;
    const announced = (this.#announced = variables);
    context.run = () => compiled(this.#names, this.#resume, importAsUser);
    try {
      return (await (script.runInContext(context, { timeout: MAX_BLOCKING_MS }) as ReturnType<Compiled>)) ?? {};
    } catch (problem) {
      throw this.#clarified(problem);
    } finally {
      announced.clear();
    }
  }

  /** No code that is waiting at an `await` goes on, even if it would have caught the cancellation. */
  abandon(): void {
    this.#generation++;
    this.#announced.clear();
  }

  readonly #resume = (awaited: unknown): Promise<unknown> => {
    const generation = this.#generation;
    return Promise.resolve(awaited).finally(() =>
      generation === this.#generation ? undefined : new Promise(() => {}),
    );
  };

  readonly #names = new Proxy(
    {},
    {
      has: (_, name: string) =>
        [this.variables, this.#announced, this.own, this.#scope.values].some((names) => names.has(name)),
      get: (_, name) => {
        if (typeof name === "symbol") return undefined;
        if (this.#announced.has(name) && !this.variables.has(name))
          throw new ReferenceError(`${name} is used before it has a value`);
        return this.valueOf(name);
      },
      set: (_, name: string, value) => {
        this.variables.set(name, value);
        this.#onAssigned(name);
        return true;
      },
    },
  );

  #clarified(problem: unknown): unknown {
    const [name, message, code] = [errorNameOf(problem), messageOf(problem), codeOf(problem)];
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      return new VoltigeError(
        "limit",
        "The input was stopped: it ran for 3 s without an await, which starves the link.",
      );
    const unknown = name === "ReferenceError" ? /^(\S+) is not defined$/.exec(message)?.[1] : undefined;
    if (unknown === undefined) return problem;
    if (unknown === "exit" || unknown === "quit") return invalidArgument("To leave, press Ctrl-D or type .exit");
    if (unknown === "sim") return invalidArgument("sim is the simulator that --sim starts, and this prompt has none.");
    return new ReferenceError(`${message}.${didYouMean(unknown, this.names()) || ` Try: .find ${unknown}`}`);
  }
}
