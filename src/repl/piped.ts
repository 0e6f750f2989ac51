import { isDotCommand } from "./commands.js";
import { isUnfinished, MAX_INPUT_LENGTH } from "./syntax.js";

/** Windows shells write a byte-order mark, and some write UTF-16. */
function decoderFor(start: Buffer): InstanceType<typeof TextDecoder> {
  const mark = start.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8");
}

async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let rest = "";
  for await (const chunk of chunks) {
    decoder ??= decoderFor(chunk);
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
    rest = lines.pop()!;
    yield* lines;
    // The shell refuses a line of this length, so its end need not be waited for.
    if (rest.length > MAX_INPUT_LENGTH) break;
  }
  yield rest;
}

/** Each whole input of a pipe or a file, as soon as its last line is there. */
export async function* inputsOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<{ text: string; lineNumber: number }> {
  let text = "";
  let [lineNumber, count] = [1, 0];
  for await (const line of linesOf(chunks)) {
    count++;
    if (text === "") lineNumber = count;
    text += `${line}\n`;
    if (!isDotCommand(text) && isUnfinished(text)) continue;
    if (text.trim() !== "") yield { text, lineNumber };
    text = "";
  }
  if (text !== "") yield { text, lineNumber };
}
