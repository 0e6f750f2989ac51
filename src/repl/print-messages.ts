import { formatValue } from "../base/format.js";
import { helpOf } from "./help.js";
import { Library } from "./library.js";
import { Lookup } from "./lookup.js";
import { harmless, widthFor } from "./text.js";

export interface MessagesFlags {
  readonly catalog?: readonly string[];
  readonly json?: true;
  readonly all?: true;
}

/** `voltige messages`. Returns whether anything was found. */
export async function printMessages(
  words: string,
  flags: MessagesFlags,
  say: (text: string) => void,
): Promise<boolean> {
  const library = await Library.load(flags.catalog);
  const lookup = new Lookup(library);
  const width = widthFor(process.stdout.columns);
  const print = (text: string) => process.stdout.write(`${harmless(text)}\n`);
  const printJson = (value: unknown) => print(JSON.stringify(value, undefined, 2));

  if (words.trim() === "") {
    if (flags.json) printJson(lookup.features());
    else print(lookup.featuresText(width));
    if (!flags.json) say('\n"voltige messages WORDS" searches, and "voltige messages FEATURE" lists its messages.');
    return true;
  }
  const answer = lookup.find(words, flags.all);
  if (flags.json) printJson(answer.hits.map((hit) => helpOf(hit, library)));
  if (answer.hits.length === 0) {
    say(`Nothing matches ${formatValue(words)}. "voltige messages" lists the features.`);
    return false;
  }
  if (flags.json) return true;
  print(lookup.text(answer, width));
  const notes = lookup.notes(answer, '"voltige messages NAME" shows one in full.');
  if (notes.length > 0) say(harmless(`\n${notes.join("\n")}`));
  return true;
}
