import { distance } from "fastest-levenshtein";
import { traitsOf } from "../models/models.js";
import type { Entry, Library } from "./library.js";
import { firstSentence } from "./text.js";
import { ESSENTIALS, type Topic } from "./topics.js";

export type Hit = Entry | Topic;

export interface Findings {
  /** The best first. */
  readonly hits: readonly Hit[];
  /** What was looked for instead, after a misspelling. */
  readonly corrected?: string;
}

const MAX_QUERY_LENGTH = 200;
/** A match that lacks some of the words is listed only if its score is this near the best. */
const MIN_PARTIAL_SHARE = 0.4;
const FILLERS = new Set(["a", "an", "the", "to", "of", "how", "do", "i", "my", "is", "what"]);
/** They are in many names, and tell none from another. */
const NOISE = new Set(["changed", "state", "set", "command", "event"]);
const SYNONYMS = new Map([
  ["maximum", "max"],
  ["minimum", "min"],
  ["picture", "photo"],
  ["height", "altitude"],
  ["position", "location"],
  ["rotate", "turn"],
  ["flies", "fly"],
  ["film", "video"],
  ["password", "key"],
]);

function split(text: string): string[] {
  const spaced = text.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function stem(word: string): string {
  const known = SYNONYMS.get(word) ?? word.replace(/(?<=.{3}[^s])s$|(?<=.{3})ing$/, "");
  return SYNONYMS.get(known) ?? known;
}

/** Each two neighbours joined, so that "takeoff" finds "take-off". A filler makes no compound: "island" is not "is landed". */
function compoundsOf(words: readonly string[]): string[] {
  const pairs = words.slice(1).map((word, index) => [words[index]!, word]);
  const compounds = pairs.filter((pair) => !pair.some((word) => FILLERS.has(word)));
  return [...compounds, words].map((parts) => parts.join(""));
}

class Document {
  readonly hit: Hit;
  /** What is really written here, which alone can be what a misspelt word meant. With each one's worth. */
  readonly spellings = new Map<string, number>();
  /** What each word's stem is worth: most in the name, least in the description. */
  readonly #weights = new Map<string, number>();
  /** Nobody wrote these, so they match only when typed whole. */
  readonly #compounds = new Map<string, number>();
  readonly #nameWords: string[];
  readonly #standing: number;

  constructor(hit: Hit) {
    this.hit = hit;
    const isMessage = "schema" in hit;
    const shortName = isMessage ? hit.shortName : hit.name;
    const fields = isMessage ? hit.schema.args.fields : [];
    const values = fields.flatMap((field) => (field.type === "enum" ? [...field.enum.numbers.keys()] : []));
    this.#add(values.join(" "), 1);
    this.#add(hit.text, 2);
    this.#add(fields.map(({ name }) => name).join(" "), 3);
    this.#add(firstSentence(hit.text), 4);
    this.#add(hit.name, 6);
    if (isMessage) this.#add(hit.feature.name, 10);
    this.#add(shortName, 10);
    for (const name of [shortName, isMessage ? hit.feature.name : ""]) this.#addWord(split(name).join(""), 10);
    this.#nameWords = split(shortName)
      .filter((word) => !NOISE.has(word))
      .map(stem);
    this.#standing = isMessage ? standingOf(hit) : hit.kind === "maneuver" && !hit.isForPayload ? 7 : 0;
  }

  weightOf(word: string): number {
    let best = this.#exactWeightOf(word);
    if (word.length < 3) return best;
    for (const [term, weight] of this.#weights) if (term.startsWith(word)) best = Math.max(best, weight * 0.6);
    return best;
  }

  /** Zero unless at least half of the words are found. */
  score(words: readonly string[]): { score: number; isPartial: boolean } {
    const joined = words.length > 1 ? this.#exactWeightOf(stem(words.join(""))) : 0;
    const weights = words.map((word) => Math.max(joined, this.weightOf(word)));
    const foundCount = weights.filter(Boolean).length;
    const isPartial = foundCount < words.length;
    const isOnlyNoise = isPartial && words.every((word, index) => NOISE.has(word) || weights[index] === 0);
    if (foundCount === 0 || foundCount < words.length / 2 || isOnlyNoise) return { score: 0, isPartial };
    const mean = weights.reduce((sum, weight) => sum + weight) / words.length;
    const named = this.#nameWords.filter((word) => words.includes(word)).length;
    const coverage = this.#nameWords.join("") === words.join("") ? 1 : named / (this.#nameWords.length || 1);
    const fit = (mean + 3 * coverage + joined / 10) * (isPartial ? 0.8 : 1);
    return { score: fit * (1 + this.#standing / 10), isPartial };
  }

  #exactWeightOf(term: string): number {
    return Math.max(this.#weights.get(term) ?? 0, this.#compounds.get(term) ?? 0);
  }

  #add(text: string, weight: number): void {
    const words = split(text);
    for (const word of words) this.#addWord(word, weight);
    for (const compound of compoundsOf(words)) this.#compounds.set(stem(compound), weight);
  }

  #addWord(word: string, weight: number): void {
    this.spellings.set(word, weight);
    this.#weights.set(stem(word), weight);
  }
}

/** In tenths: how much more, or less, likely it is to be the message that someone with a current drone wants. */
function standingOf({ name, schema: { definition }, feature }: Entry): number {
  if (ESSENTIALS.has(name) || feature.shelf.folder !== undefined) return 6;
  if (definition.deprecated) return -5;
  const isOld = definition.support?.every(({ id }) => traitsOf(parseInt(id, 16)).isBeforeAnafi);
  return isOld || feature.name.startsWith("skyctrl") ? -3 : 0;
}

/** Finds messages and maneuvers by words of their names, arguments and descriptions. */
export class SearchIndex {
  readonly #documents: Document[];

  constructor(library: Library) {
    this.#documents = [...library.topics, ...library.entries.values()].map((hit) => new Document(hit));
  }

  search(query: string): Findings {
    const all = split(query.slice(0, MAX_QUERY_LENGTH));
    const typed = all.every((word) => FILLERS.has(word)) ? all : all.filter((word) => !FILLERS.has(word));
    const spelt = typed.map((word) => this.#respell(word));
    const corrected = spelt.join() === typed.join() ? undefined : spelt.join(" ");
    const words = spelt.map(stem);
    const scored = this.#documents.map((document) => ({ hit: document.hit, ...document.score(words) }));
    const best = Math.max(...scored.map(({ score }) => score));
    const ranked = scored
      .filter(({ score, isPartial }) => score > (isPartial ? best * MIN_PARTIAL_SHARE : 0))
      .sort((a, b) => b.score - a.score);
    return { hits: ranked.map(({ hit }) => hit), corrected };
  }

  /** A word that is found nowhere becomes the nearest one that is. Of several, the one in the most names wins. */
  #respell(word: string): string {
    if (word.length < 3 || this.#documents.some((document) => document.weightOf(stem(word)) > 0)) return word;
    // Two edits turn most short words into some other word.
    const maxEdits = word.length < 8 ? 1 : 2;
    const letters = (text: string) => [...text].sort().join("");
    const merits = new Map<string, number>();
    for (const [term, weight] of this.#documents.flatMap(({ spellings }) => [...spellings])) {
      if (Math.abs(term.length - word.length) > maxEdits) continue;
      const plainEdits = distance(word, term);
      // Two swapped letters are one slip.
      const edits = plainEdits === 2 && letters(word) === letters(term) ? 1 : plainEdits;
      if (edits <= maxEdits) merits.set(term, (merits.get(term) ?? -1e6 * edits) + weight ** 2);
    }
    return [...merits].sort(([, a], [, b]) => b - a)[0]?.[0] ?? word;
  }
}
