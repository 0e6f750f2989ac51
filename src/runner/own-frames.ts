// Node reads a file's source map as it loads the file, which for ours would slow every start. So the hooks hide them
// from it, and they are read here, when a stack first needs one.
import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import { fileURLToPath } from "node:url";

const OWN_FOLDER = new URL(".", import.meta.url).href;
const PLACE = /(file:\/\/[^\s]+?\.js):(\d+):(\d+)(?=\)?$)/gm;

const maps = new Map<string, SourceMap | undefined>();

function readMap(url: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(new URL(`${url}.map`), "utf8")) as SourceMapPayload);
  } catch {
    // A stack in the built files is better than none.
    return undefined;
  }
}

function inSource(place: string, url: string, line: string, column: string): string {
  if (!url.startsWith(OWN_FOLDER)) return place;
  if (!maps.has(url)) maps.set(url, readMap(url));
  const entry = maps.get(url)?.findEntry(Number(line) - 1, Number(column) - 1);
  if (!entry || !("originalSource" in entry)) return place;
  return `${fileURLToPath(new URL(entry.originalSource, url))}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/** From now on a stack names our sources, and not the files that were built from them. */
export function mapOwnFrames(): void {
  const prepare = Error.prepareStackTrace?.bind(Error);
  if (!prepare) return;
  Error.prepareStackTrace = (error, frames) => {
    const stack: unknown = prepare(error, frames);
    return typeof stack === "string" ? stack.replace(PLACE, inSource) : stack;
  };
}
