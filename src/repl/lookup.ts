// Answers words with help, a list of matches or the list of features: the same at the prompt and in the shell.
import { plural } from "../base/format.js";
import { helpOf } from "./help.js";
import { helpText } from "./help-text.js";
import type { Library } from "./library.js";
import { type Hit, SearchIndex } from "./search.js";
import { clip, firstSentence, table, wrap } from "./text.js";

export interface Answer {
  /** The message or maneuver that the words name exactly. */
  readonly exact?: Hit;
  /** What the words say of a feature or class that they name. */
  readonly heading?: string;
  /** The best first, `exact` included. */
  readonly hits: readonly Hit[];
  /** How many more there are. */
  readonly omitted: number;
  readonly corrected?: string;
}

const MAX_LISTED = 12;
const MAX_SEE_ALSO = 4;

export class Lookup {
  readonly #library: Library;
  #index: SearchIndex | undefined;

  constructor(library: Library) {
    this.#library = library;
  }

  find(words: string, listsAll = false): Answer {
    const library = this.#library;
    const query = words.trim().replace(/\(\)$/, "");
    const named = library.named(query);
    const members = [...library.entries.values()].filter(({ name }) => name.startsWith(`${query}.`));
    const exact = library.topicNamed(query) ?? (named.length === 1 && members.length === 0 ? named[0] : undefined);
    // A name with its feature is not a search, unless it is wrong.
    const isPrecise = query.includes(".") && named.length + members.length > 0;
    const found = isPrecise ? { hits: [] } : (this.#index ??= new SearchIndex(library)).search(query);
    const ranked = [...new Set([...(exact ? [exact] : named), ...found.hits, ...members])];
    const wanted = new Set<Hit>([...named, ...members]);
    const limit = listsAll ? Infinity : exact ? 1 + MAX_SEE_ALSO : MAX_LISTED;
    const hits = ranked.filter((hit, rank) => rank < limit || wanted.has(hit));
    const about = members[0]?.feature.shelf.descriptions.features[query];
    const heading = about ? `${query}: ${about}` : undefined;
    return { ...found, exact, heading, hits, omitted: ranked.length - hits.length };
  }

  helpText(hit: Hit, width: number): string {
    return helpText(helpOf(hit, this.#library), width);
  }

  text({ exact, heading, hits }: Answer, width: number): string {
    const list = (listed: readonly Hit[]) => listed.map((hit) => this.#hitText(hit, width)).join("\n");
    if (!exact) return heading ? `${wrap(heading, width)}\n\n${list(hits)}` : list(hits);
    const help = this.helpText(exact, width);
    return hits.length > 1 ? `${help}\n\nSee also\n${list(hits.slice(1)).replace(/^/gm, "  ")}` : help;
  }

  /** What to say after the answer. */
  notes({ exact, corrected, omitted }: Answer, howToGetHelp: string): string[] {
    if (exact) return [];
    const more =
      omitted > 0 ? `${plural(omitted, "weaker match", "weaker matches")} not shown; --all lists them. ` : "";
    return [...(corrected ? [`These are the matches for "${corrected}".`] : []), more + howToGetHelp];
  }

  features(): { name: string; description: string; commands: number; events: number }[] {
    const features = [...this.#library.features.values()].map(({ name, text, entries }) => {
      const commands = entries.filter(({ kind }) => kind === "command").length;
      return { name, description: text, commands, events: entries.length - commands };
    });
    return features.sort((a, b) => a.name.localeCompare(b.name));
  }

  featuresText(width: number): string {
    const rows = this.features().map(({ name, description }) => [name, firstSentence(description)] as const);
    return table(rows, width, "");
  }

  #hitText(hit: Hit, width: number): string {
    const isDeprecated = "schema" in hit && hit.schema.definition.deprecated;
    const title = `${hit.name}  (${isDeprecated ? "deprecated " : ""}${hit.kind})`;
    return hit.text ? `${title}\n    ${clip(firstSentence(hit.text), width - 4)}` : title;
  }
}
