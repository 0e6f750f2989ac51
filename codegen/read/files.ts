import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fault, onDiskError, type Warn } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import { compareText } from "../model.js";
import { decodeText } from "./encoding.js";

export interface Inputs {
  readonly xml: readonly string[];
  readonly proto: readonly string[];
  /** Where a `.proto` import is looked for. */
  readonly importFolders: readonly string[];
  /** The files of a mission's archive, which are on no disk. */
  readonly inMemory?: ReadonlyMap<string, Buffer>;
  /** The uid of the mission that the protobuf messages belong to. */
  readonly mission?: string;
}

const isXml = (file: string) => extname(file).toLowerCase() === ".xml";
const isProto = (file: string) => extname(file).toLowerCase() === ".proto";

/** The definition files among the given files and folders, each once. */
export function findInputs(given: readonly string[]): Inputs {
  const files: string[] = [];
  const importFolders: string[] = [];
  const seen = new Set<string>();
  let totalBytes = 0;

  function visit(path: string, stats: Stats, depth: number): void {
    const real = onDisk(path, () => realpathSync(path));
    if (seen.has(real)) return;
    seen.add(real);
    if (stats.isDirectory()) return search(path, depth);
    totalBytes += stats.size;
    files.push(path);
    checkSize(path, stats.size);
    if (files.length > LIMITS.files) throw fault({ file: path }, `more than the limit of ${LIMITS.files} files`);
    if (totalBytes > LIMITS.totalBytes) {
      throw fault({ file: path }, `the files together are over the limit of ${mebibytes(LIMITS.totalBytes)}`);
    }
  }

  function search(folder: string, depth: number): void {
    if (depth > LIMITS.folderDepth) {
      throw fault({ file: folder }, `folders are nested deeper than the limit of ${LIMITS.folderDepth}`);
    }
    for (const name of onDisk(folder, () => readdirSync(folder)).sort(compareText)) {
      if (name.startsWith(".") || name === "node_modules") continue;
      const path = join(folder, name);
      const isDefinition = isXml(name) || isProto(name);
      const stats = onDisk(path, () => statSync(path, { throwIfNoEntry: isDefinition }));
      if (stats && (stats.isDirectory() || (stats.isFile() && isDefinition))) visit(path, stats, depth + 1);
    }
  }

  for (const path of given) {
    const stats = onDisk(path, () => statSync(path));
    if (!stats.isDirectory() && !(stats.isFile() && (isXml(path) || isProto(path)))) {
      throw fault({ file: path }, "expected a folder, an .xml file or a .proto file");
    }
    const folder = stats.isDirectory() ? path : dirname(path);
    importFolders.push(folder, join(folder, ".."));
    visit(path, stats, 0);
  }
  files.sort(compareText);
  return { xml: files.filter(isXml), proto: files.filter(isProto), importFolders };
}

export function readText(file: string, warn: Warn, inMemory?: Buffer): string {
  checkSize(file, inMemory?.length ?? onDisk(file, () => statSync(file)).size);
  return decodeText(inMemory ?? onDisk(file, () => readFileSync(file)), file, warn);
}

function checkSize(file: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw fault({ file }, `the file is over the limit of ${mebibytes(LIMITS.fileBytes)}`);
}

const mebibytes = (bytes: number) => `${bytes / 2 ** 20} MiB`;

export function onDisk<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return onDiskError(file)(error);
  }
}
