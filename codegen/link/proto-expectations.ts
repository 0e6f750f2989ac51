import type { ValueTemplate } from "../../src/messages/definition.js";
import { Misfit, quote } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import type { LooseReply } from "./templates.js";

/**
 * Reads an `on_success` or `on_failure` option, which is a Python expression such as
 * `Event.State(config=this.config) & Event.Photo(type='START')`, as lines of alternatives.
 */
export function parseProtoReplies(text: string, moduleName: string): LooseReply[][] {
  const parser = new Parser(text.match(/'[^']*'|"[^"]*"|[\w.+-]+|\S/g) ?? [], moduleName);
  const lines = parser.either();
  parser.expect(undefined);
  return lines;
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly moduleName: string,
  ) {}

  either(): LooseReply[][] {
    const alternatives = [this.both()];
    while (this.accept("|")) alternatives.push(this.both());
    if (alternatives.length === 1) return alternatives.flat();
    if (alternatives.some((lines) => lines.length > 1)) throw new Misfit('an "&" inside an "|" is not supported');
    return [alternatives.flat(2)];
  }

  expect(token: string | undefined): void {
    if (!this.accept(token)) throw this.unexpected(token === undefined ? "the end" : quote(token));
  }

  private both(): LooseReply[][] {
    const lines: LooseReply[][] = [];
    do {
      if (this.tokens[this.position] === "(") lines.push(...this.bracketed(() => this.either()));
      else lines.push([{ event: `${this.moduleName}.${this.word()}`, args: this.keywordArguments() }]);
    } while (this.accept("&"));
    return lines;
  }

  private keywordArguments(): Record<string, ValueTemplate> {
    return this.bracketed(() => {
      const pairs: [string, ValueTemplate][] = [];
      while (this.tokens[this.position] !== ")") {
        const name = this.word();
        this.expect("=");
        pairs.push([name, this.value()]);
        if (!this.accept(",")) break;
      }
      // `_policy` and its kin are Olympe's options, not fields.
      return Object.fromEntries(pairs.filter(([name]) => !["_policy", "_timeout", "_float_tol"].includes(name)));
    });
  }

  private value(): ValueTemplate {
    const token = this.tokens[this.position] ?? "";
    if (/^['"]./s.test(token) && this.accept(token)) return token.slice(1, -1);
    const word = this.word();
    if (word === "NotEqual") return { not: this.bracketed(() => this.value()) };
    if (this.tokens[this.position] === "(") return { fields: this.keywordArguments() };
    return word.startsWith("this.") ? { this: word.slice("this.".length) } : word;
  }

  private bracketed<Result>(read: () => Result): Result {
    this.expect("(");
    if (++this.depth > LIMITS.nesting) throw new Misfit(`it is nested deeper than the limit of ${LIMITS.nesting}`);
    const result = read();
    this.depth--;
    this.expect(")");
    return result;
  }

  private word(): string {
    const token = this.tokens[this.position] ?? "";
    if (!/^[\w.+-]+$/.test(token)) throw this.unexpected("a name or a value");
    this.position++;
    return token;
  }

  private accept(token: string | undefined): boolean {
    const isNext = this.tokens[this.position] === token;
    if (isNext) this.position++;
    return isNext;
  }

  private unexpected(wanted: string): Misfit {
    const found = this.tokens[this.position];
    return new Misfit(`expected ${wanted} but found ${found === undefined ? "the end" : quote(found)}`);
  }
}
