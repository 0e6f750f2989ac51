import { distance } from "fastest-levenshtein";

const MAX_COMPARED_LENGTH = 200;

/** The candidate that `word` is most likely a misspelling of, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const given = word.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  let best: string | undefined;
  let bestScore = Math.max(2, given.length / 2) + 0.5;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(given, known);
    // A cut-off word ("hover") or a name without its feature ("TakeOff") is nearer than its edits suggest.
    const isPart = given.length >= 3 && (known.startsWith(given) || known.endsWith(`.${given}`));
    const score = isPart ? Math.min(edits, 1 + edits / 100) : edits;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** ` Did you mean "hovering"?`, or nothing. */
export function didYouMean(word: unknown, candidates: Iterable<string>): string {
  const suggestion = typeof word === "string" ? nearest(word, candidates) : undefined;
  return suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`;
}
