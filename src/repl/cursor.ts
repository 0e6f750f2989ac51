// Where the end of an unfinished input stands. No parser takes such text, and brackets and quotes tell enough.

export interface Bracket {
  readonly mark: string;
  /** For a call, the names before it, such as `gimbal.set_target`. */
  readonly callee: string;
  /** What it held, once it is closed. */
  text: string;
  readonly start: number;
  commas: number;
  /** For an object, the key whose value is being written. */
  key: string | undefined;
  readonly usedKeys: string[];
}

export interface Cursor {
  /** The outermost first. */
  readonly open: readonly Bracket[];
  /** The last one to have been closed. */
  readonly closed: Bracket | undefined;
  /** The string that the cursor is in. */
  readonly string: { readonly quote: string; readonly text: string } | undefined;
}

const TOKEN = /(["'`])((?:\\.|(?!\1)[^\\])*)(\1?)|[\w$.]+|\S/gs;

export function cursorAt(code: string): Cursor {
  const open: Bracket[] = [];
  let closed: Bracket | undefined;
  let previous = "";
  for (const { 0: token, 1: quote, 2: text = "", 3: closingQuote, index } of code.matchAll(TOKEN)) {
    if (quote && !closingQuote) return { open, closed, string: { quote, text } };
    const innermost = open.at(-1);
    if (/^[([{]$/.test(token)) {
      open.push({ mark: token, callee: previous, text: "", start: index + 1, commas: 0, key: undefined, usedKeys: [] });
    } else if (innermost && /^[)\]}]$/.test(token)) {
      innermost.text = code.slice(innermost.start, index);
      closed = open.pop();
    } else if (innermost && token === ",") {
      innermost.commas++;
      innermost.key = undefined;
    } else if (innermost && token === ":" && innermost.key === undefined) {
      innermost.usedKeys.push((innermost.key = previous));
    }
    previous = quote ? text : token;
  }
  return { open, closed, string: undefined };
}
