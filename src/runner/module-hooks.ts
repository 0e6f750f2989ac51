// Node's module hooks for users' scripts. They run on a thread of their own, so this file is built apart.
import { readFileSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as Esbuild from "esbuild";

export interface HookData {
  /** A file of the running copy of Voltige, from which `voltige` resolves to that copy. */
  readonly ownUrl: string;
}

/** A query that gives a script, and each of the user's files that it imports, module state of its own. */
const INSTANCE = /\?instance=\d+$/;
/** Before an importer and a specifier, for code that is in no file. */
const FROM_ELSEWHERE = "voltige-from:";
const TYPESCRIPT = /\.m?ts$/;
const MODULE_SYNTAX = /^\s*(import\s*[\w{*"']|export\s)/m;

let ownUrl = "";
let ownFolder = "";
const compiled = new Map<string, Promise<string>>();

export const initialize: InitializeHook<HookData> = (data) => {
  ownUrl = data.ownUrl;
  ownFolder = new URL(".", ownUrl).href;
};

/** The examples count as the user's, though they are installed under node_modules. */
function isUsersFile(url: string): boolean {
  if (url.startsWith(new URL("../scripts/", ownFolder).href)) return true;
  return url.startsWith("file:") && !url.startsWith(ownFolder) && !url.includes("/node_modules/");
}

/** TypeScript imports `./a.ts` as `./a.js`, or under a bundler's rules as `./a`. */
function spellingsOf(specifier: string): string[] {
  if (!specifier.startsWith(".")) return [];
  if (/\.m?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  return [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(FROM_ELSEWHERE)) {
    const [parentURL, wanted] = JSON.parse(specifier.slice(FROM_ELSEWHERE.length)) as [string, string];
    return resolve(wanted, { ...context, parentURL }, next);
  }
  if (/^voltige(\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: ownUrl });
  const instance = INSTANCE.exec(context.parentURL ?? "")?.[0] ?? "";
  let firstProblem: unknown;
  for (const spelling of [specifier, ...spellingsOf(specifier)]) {
    try {
      const found = await next(spelling, context);
      return isUsersFile(found.url) && !found.url.includes("?") ? { ...found, url: found.url + instance } : found;
    } catch (problem) {
      firstProblem ??= problem;
    }
  }
  throw firstProblem;
};

/** Windows editors and shells save with a byte-order mark, and some as UTF-16. */
function readSource(path: string): string {
  const bytes = readFileSync(path);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16le").decode(bytes.swap16());
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

async function compile(path: string, source: string): Promise<string> {
  const { transform } = createRequire(import.meta.url)("esbuild") as typeof Esbuild;
  const loader = TYPESCRIPT.test(path) ? "ts" : "js";
  const options = { loader, format: "esm", target: "node20", sourcemap: "inline", sourcefile: path } as const;
  try {
    return (await transform(source, options)).code;
  } catch (problem) {
    const [first] = (problem as Partial<Esbuild.TransformFailure>).errors ?? [];
    if (!first?.location) throw problem;
    throw new SyntaxError(`${path}:${first.location.line}:${first.location.column + 1}: ${first.text}`, {
      cause: problem,
    });
  }
}

/** own-frames.ts reads our maps later, and only if a stack needs them. */
function withoutMap(url: string): string {
  const source = readFileSync(new URL(url), "utf8");
  const mapAt = source.lastIndexOf("\n//# sourceMappingURL=");
  return mapAt < 0 ? source : source.slice(0, mapAt);
}

export const load: LoadHook = async (url, context, next) => {
  if (url.startsWith(ownFolder) && url.endsWith(".js"))
    return { format: "module", source: withoutMap(url), shortCircuit: true };
  if (!isUsersFile(url) && !(url.startsWith("file:") && INSTANCE.test(url))) return next(url, context);
  const path = fileURLToPath(url);
  if (!compiled.has(path)) {
    const source = /\.m?[jt]s$/.test(path) ? readSource(path) : "";
    if (!TYPESCRIPT.test(path) && !MODULE_SYNTAX.test(source)) return next(url, context);
    // JavaScript is compiled too, since Node's own syntax errors do not say where they are.
    compiled.set(path, compile(path, source));
  }
  return { format: "module", source: await compiled.get(path), shortCircuit: true };
};
