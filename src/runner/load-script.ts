import { statSync } from "node:fs";
import { register } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isObject } from "../base/unknowns.js";
import type { Drone } from "../drone/drone.js";
import { invalidArgument, messageOf } from "../base/errors.js";
import { Catalog } from "../messages/catalog.js";
import type { HookData } from "./module-hooks.js";
import { mapOwnFrames } from "./own-frames.js";
import { usersFramesOf } from "./stack.js";

export type Script = (drone: Drone) => unknown;

let areHooksRegistered = false;
let instanceCount = 0;

/** From now on TypeScript can be imported, and `voltige` means the running copy, wherever the importer is. */
export function registerHooks(): void {
  if (areHooksRegistered) return;
  areHooksRegistered = true;
  process.setSourceMapsEnabled(true);
  mapOwnFrames();
  addHooks("module-hooks.js", { ownUrl: import.meta.url });
}

/** @param file The build puts every chunk beside it. */
export function addHooks(file: string, data?: HookData): void {
  // Node 26 would rather have hooks on the main thread, where compiling holds up the link. A user can do nothing about that.
  const wasQuiet = process.noDeprecation === true;
  if (!wasQuiet) process.noDeprecation = true;
  try {
    register(`./${file}`, import.meta.url, { data });
  } finally {
    if (!wasQuiet) process.noDeprecation = false;
  }
}

/** `import()`, as a script in the current folder would see it. */
export function importAsUser(specifier: unknown, options?: ImportCallOptions): Promise<unknown> {
  registerHooks();
  const parentURL = pathToFileURL(resolve("prompt")).href;
  return import(`voltige-from:${JSON.stringify([parentURL, String(specifier)])}`, options);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Each call evaluates the file, and the user's files that it imports, afresh. */
async function importUsersFile(path: string): Promise<Record<string, unknown>> {
  registerHooks();
  try {
    const module: unknown = await import(`${pathToFileURL(resolve(path)).href}?instance=${++instanceCount}`);
    return isObject(module) ? module : {};
  } catch (problem) {
    const [frame] = usersFramesOf(problem);
    const reason = messageOf(problem).replace(/\?instance=\d+/g, "");
    const unknownEntry = /Cannot find module '.*[\\/]dist[\\/](messages[\\/].*)\.js'/.exec(reason)?.[1];
    // Every other name falls to the wildcard of the vehicles' entry points.
    const unknownName = /Cannot find module '.*[\\/]dist[\\/]vehicles[\\/](.*?)\.js'/.exec(reason)?.[1];
    const shown = unknownEntry
      ? `there is no module "voltige/${unknownEntry}". "voltige messages WORD" finds a message's module.`
      : unknownName
        ? `there is no module "voltige/${unknownName}".`
        : reason;
    throw invalidArgument(`Cannot load ${path}: ${shown}${frame ? `\n${frame}` : ""}`);
  }
}

/** The default export of a user's file. `what` it is and its `form` go into the error for a file without one. */
export async function loadFunction<Loaded>(path: string, what: string, form: string): Promise<Loaded> {
  if (!isFile(path)) throw invalidArgument(`Cannot load ${path}: there is no such file.`);
  if (!/\.m?[jt]s$/.test(path))
    throw invalidArgument(`Cannot load ${path}: a script's name ends in .ts, .mts, .js or .mjs.`);
  const { default: loaded } = await importUsersFile(path);
  if (typeof loaded === "function") return loaded as Loaded;
  throw invalidArgument(`${path} exports no ${what}. Write: export default ${form}`);
}

export function loadScript(path: string): Promise<Script> {
  return loadFunction(path, "flight", "async function (drone) { … }");
}

/** @param folder One that `voltige generate` has written. */
export async function loadCatalog(folder: string): Promise<Catalog> {
  const index = ["index.ts", "index.js"].map((name) => join(folder, name)).find(isFile);
  const { catalog } = index ? await importUsersFile(index) : { catalog: undefined };
  if (catalog instanceof Catalog) return catalog;
  throw invalidArgument(
    `${folder} holds no catalog. --catalog takes the folder that "voltige generate --out" has written.`,
  );
}
