import { checkArity } from "../src/base/arguments.js";
import { invalidArgument } from "../src/base/errors.js";
import { type Loaded, loadMissionModel, loadModel } from "./load.js";
import { isUid, UID_RULE } from "./mission/manifest.js";
import { compareText } from "./model.js";
import { applyChanges, changesIn } from "./output.js";
import { checkKeys } from "../src/base/options.js";

export interface GenerateOptions {
  /** `.xml` files, `.proto` files, and folders to search for them. Or the archive of one Air SDK mission. */
  readonly inputs: readonly string[];
  /** The folder for the modules. Files in it that the generator did not write are never changed. */
  readonly out: string;
  /** Write nothing, and only report what is stale. */
  readonly check?: boolean;
  /** The uid of the Air SDK mission whose messages the `.proto` files hold. An archive names its own. */
  readonly mission?: string;
  /** Make warnings errors. */
  readonly strict?: boolean;
}

export interface GenerateResult {
  /** Every file of the output, relative to `out`. */
  readonly files: readonly string[];
  /** The files that were missing, different or no longer wanted. Without `check`, they have been put right. */
  readonly stale: readonly string[];
  /** What was left out, each as `file:line: cause`. */
  readonly warnings: readonly string[];
}

/**
 * Turns message definitions into TypeScript modules.
 * @throws A `VoltigeError` with the code `invalid-argument` that gives file, line and cause. Nothing is written then.
 * @example
 * ```ts
 * const { warnings } = await generate({ inputs: ["definitions"], out: "src/messages" });
 * ```
 */
export function generate(options: GenerateOptions): Promise<GenerateResult> {
  checkArity("generate", arguments, 1);
  return generateFor("voltige/runtime", options);
}

/** @param runtimeSpecifier Where the output imports the runtime from: an entry point, or a path from `out`. */
export async function generateFor(runtimeSpecifier: string, options: GenerateOptions): Promise<GenerateResult> {
  checkOptions(options);
  const { out, check, strict } = options;
  const { model, warnings } = await load(options);
  if (strict && warnings.length > 0) {
    throw invalidArgument([...warnings, "Nothing was written, because strict mode makes warnings errors."].join("\n"));
  }
  // ts-morph takes longer to load than a bad file takes to refuse.
  const { emitFiles } = await import("./emit/files.js");
  const files = emitFiles(model, runtimeSpecifier);
  const changes = changesIn(out, files);
  if (!check) applyChanges(out, files, changes);
  return { files: [...files.keys()], stale: [...changes.write, ...changes.remove].sort(compareText), warnings };
}

async function load({ inputs, mission }: GenerateOptions): Promise<Loaded> {
  const path = inputs.find((input) => /\.(tar\.gz|tgz)$/i.test(input));
  if (path === undefined) return loadModel(inputs, undefined, mission);
  if (inputs.length > 1) throw invalidArgument(`${path} is a mission's archive, which must be the only input.`);
  const { MAX_ARCHIVE_BYTES, readArchive, readArchiveFile } = await import("./mission/archive.js");
  const contents = await readArchive(await readArchiveFile(path, MAX_ARCHIVE_BYTES), path, MAX_ARCHIVE_BYTES);
  const { uid } = contents.info;
  if ((mission ?? uid) !== uid) throw invalidArgument(`${path} is the mission ${uid}, and not ${mission}.`);
  return loadMissionModel(uid, path, await contents.protos());
}

function checkOptions(options: Partial<GenerateOptions> | undefined): void {
  checkKeys("generate()", options ?? {}, ["inputs", "out", "check", "mission", "strict"]);
  const { inputs, out, mission } = options ?? {};
  if (mission !== undefined && !isUid(mission)) throw invalidArgument(`"mission" must be a uid: ${UID_RULE}.`);
  const isPath = (path: unknown) => typeof path === "string" && path !== "";
  if (!Array.isArray(inputs) || inputs.length === 0 || !inputs.every(isPath)) {
    throw invalidArgument('"inputs" must be a list of files or folders, such as ["definitions"].');
  }
  if (!isPath(out)) throw invalidArgument('"out" must be the path of a folder.');
}
