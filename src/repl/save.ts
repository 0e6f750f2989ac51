import { homedir } from "node:os";
import { dirname, extname } from "node:path";
import { invalidArgument, messageOf } from "../base/errors.js";
import { plural } from "../base/format.js";
import { codeOf } from "../base/thrown.js";
import type { Library } from "./library.js";
import type { Scope } from "./scope.js";
import { ScriptWriter } from "./script.js";
import { clip } from "./text.js";
import { MAX_LINES, type Transcript } from "./transcript.js";
import { writeWhole } from "../record/output-file.js";

const MAX_QUOTED_LENGTH = 70;

const quoted = (path: string) => (/\s/.test(path) ? `"${path}"` : path);

function pathIn(given: string): string {
  const path = given.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=[\\/])/, () => homedir());
  if (path === "" || path.startsWith("-")) throw invalidArgument("Write: .save [--overwrite] flight.ts");
  if (extname(path) === "" && !/[\\/]$/.test(path)) return `${path}.ts`;
  if (/\.m?[jt]s$/.test(path)) return path;
  throw invalidArgument(`Cannot save ${path}: a script's name ends in .ts, .mts, .js or .mjs.`);
}

function write(path: string, text: string, overwrites: boolean): void {
  try {
    writeWhole(path, text, overwrites);
  } catch (problem) {
    const causes: Record<string, string> = {
      EEXIST: `it exists. Choose another name, or write: .save --overwrite ${quoted(path)}`,
      ENOENT: `there is no folder ${dirname(path)}.`,
    };
    const cause = causes[codeOf(problem) ?? ""] ?? messageOf(problem);
    throw invalidArgument(`Cannot save ${path}: ${cause}`);
  }
}

/** `.save`. Returns what to tell the user. */
export function save(
  given: string,
  overwrites: boolean,
  { transcript, scope, library }: { transcript: Transcript; scope: Scope; library: Library },
): string {
  const path = pathIn(given);
  const { kept, leftOut, lookUps } = transcript.select();
  const omissions = [
    ...leftOut.map(({ line, reason }) => `  ${clip(line.source.text, MAX_QUOTED_LENGTH)}   (${reason})`),
    ...(lookUps > 0 ? [`  ${plural(lookUps, "line")} that only showed something`] : []),
    ...(transcript.count > MAX_LINES ? [`  everything after the first ${MAX_LINES} lines`] : []),
  ];
  const notes = omissions.length > 0 ? ["Left out:", ...omissions] : [];
  if (kept.length === 0) throw invalidArgument(["There is nothing to save yet.", ...notes].join("\n"));

  const options = { isTypeScript: path.endsWith("ts"), folder: dirname(path) };
  write(path, new ScriptWriter(kept, scope, options).write(), overwrites);
  const flags = library.shelves.map(({ folder }) => (folder === undefined ? "" : ` --catalog ${quoted(folder)}`));
  const command = `voltige run ${quoted(path)} --sim${library.vehicle ? ` ${library.vehicle.kind}` : ""}${flags.join("")}`;
  return [`Saved ${plural(kept.length, "line")} to ${path}. Try it with: ${command}`, ...notes].join("\n");
}
