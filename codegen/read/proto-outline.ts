import protobuf from "protobufjs";
import { fault } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import { checkName } from "./values.js";

export interface OutlineEntry {
  /** The messages and enums around it, outermost first. */
  readonly scope: readonly string[];
  /** A declared name, an option's name or an import's path. */
  readonly name: string;
  /** What follows its `=`. */
  readonly value?: string;
  readonly line: number;
}

export interface Outline {
  readonly entries: readonly OutlineEntry[];
  readonly isProto3: boolean;
}

/** Finds the line of each declaration, which protobufjs's parser does not keep. */
export function outlineOf(text: string, file: string): Outline {
  const tokenizer = protobuf.tokenize(text, true);
  const tokens: { text: string; line: number }[] = [];

  for (let token = tokenizer.next(); token !== null; token = tokenizer.next()) {
    tokens.push({ text: token, line: tokenizer.line });
  }

  const entries: OutlineEntry[] = [];
  /** The scope inside each open brace. */
  const scopes: (readonly string[])[] = [];
  let isProto3 = false;
  const at = (index: number) => tokens[index]?.text ?? "";
  const isQuote = (index: number) => at(index) === '"' || at(index) === "'";
  for (let index = 0; index < tokens.length; index++) {
    const [token, line, scope] = [at(index), tokens[index]?.line ?? 1, scopes.at(-1) ?? []];
    if (isQuote(index)) {
      if (at(index - 1) === "import" || at(index - 2) === "import") entries.push({ scope, name: at(index + 1), line });
      if (at(index - 2) === "syntax") isProto3 = at(index + 1) === "proto3";
      index += 2;
    } else if (token === "{") {
      const isType = at(index - 2) === "message" || at(index - 2) === "enum";
      if (isType) entries.push({ scope, name: checkName(at(index - 1), { file, line }), line });
      if (scopes.push(isType ? [...scope, at(index - 1)] : scope) > LIMITS.nesting) {
        throw fault({ file, line }, `blocks are nested deeper than the limit of ${LIMITS.nesting}`);
      }
    } else if (token === "}") {
      scopes.pop();
    } else if (token === "=") {
      const name = at(index - 1) === ")" ? `(${at(index - 2)})` : at(index - 1);
      // The parser would drop such a field without a word.
      if (name === "__proto__") checkName(name, { file, line });
      entries.push({ scope, name, value: at(index + 1), line });
    }
  }
  if (scopes.length > 0) throw fault({ file, line: tokens.at(-1)?.line }, 'broken protobuf: the file ends before "}"');
  return { entries, isProto3 };
}

/** The line of a duplicate or reserved name or id, from the parser's words for it. */
export function lineOfClash({ entries }: Outline, cause: string): number | undefined {
  const [, id, name, owner] = /(?:id (-?\d+)|name '(\w+)').* in (?:Type|Enum|Namespace|Root) ?(\S*)$/.exec(cause) ?? [];
  const ownerName = /in (Type|Enum) /.test(cause) ? owner?.split(".").at(-1) : undefined;
  const seen = new Set<string>();
  for (const entry of entries) {
    const isMatch = id === undefined ? entry.name === name : Number(entry.value) === Number(id);
    if (!isMatch || entry.scope.at(-1) !== ownerName) continue;
    if (!cause.startsWith("duplicate") || seen.has(entry.scope.join("."))) return entry.line;
    seen.add(entry.scope.join("."));
  }
  return undefined;
}
