import { realpathSync, statSync } from "node:fs";
import { basename, extname, isAbsolute, join, normalize, resolve, sep } from "node:path";
import protobuf from "protobufjs";
import { messageOf, VoltigeError } from "../../src/base/errors.js";
import { builtInPath } from "../built-in.js";
import { fault, quote, type Place, type Warn } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import { IMPORTED_FOLDER, type Module } from "../model.js";
import { onDisk, readText, type Inputs } from "./files.js";
import { optionOf } from "./proto-options.js";
import { lineOfClash, outlineOf, type Outline } from "./proto-outline.js";
import { checkName } from "./values.js";

export interface ProtoFile {
  readonly module: Module;
  readonly packageName: string;
  /** Its top-level messages and enums. */
  readonly types: readonly (protobuf.Type | protobuf.Enum)[];
  /** False for a file that is only imported. */
  readonly isInput: boolean;
  /** The place of a declaration, given its name within the package. */
  placeOf(localName: string): Place;
}

/** A message or an enum, and where it is. */
export interface Declared<Type = protobuf.Type | protobuf.Enum> {
  readonly name: string;
  readonly localName: string;
  readonly type: Type;
  readonly file: ProtoFile;
}

/** The input files, then all that they import. */
export function loadProtoFiles(inputs: Inputs, warn: Warn): ProtoFile[] {
  const { proto, inMemory } = inputs;
  const realPathOf = (file: string) => (inMemory?.has(file) ? file : realpathSync(file));
  const queue = [...proto];
  const seen = new Set(proto.map(realPathOf));
  const files: ProtoFile[] = [];
  const wellKnown = new Set<string>();
  for (const [index, file] of queue.entries()) {
    const { imports, ...parsed } = parseFile(file, readText(file, warn, inMemory?.get(file)), index < proto.length);
    files.push(parsed);
    for (const path of imports) {
      if (path.startsWith("google/protobuf/")) wellKnown.add(path);
      const found = path.startsWith("google/protobuf/") ? undefined : findImport(path, parsed.placeOf(path), inputs);
      if (!found) continue;
      const real = realPathOf(found);
      if (!seen.has(real)) queue.push(found);
      seen.add(real);
      if (queue.length > LIMITS.files) throw fault({ file: found }, `more than the limit of ${LIMITS.files} files`);
    }
  }
  return [...files, ...[...new Set(["google/protobuf/empty.proto", ...wellKnown])].map(googleFile)];
}

function findImport(path: string, place: Place, inputs: Inputs): string | undefined {
  const { proto, importFolders: folders, inMemory } = inputs;
  if (isAbsolute(path) || path.split(/[\\/]/).includes("..")) {
    throw fault(place, `the import ${quote(path)} must be a relative path without ".."`);
  }
  const isFile = (file: string) => onDisk(file, () => statSync(file, { throwIfNoEntry: false }))?.isFile();
  const found =
    folders.map((folder) => join(folder, path)).find(inMemory ? (file) => inMemory.has(file) : isFile) ??
    proto.find((file) => resolve(file).endsWith(sep + normalize(path))) ??
    [join(builtInPath("protobuf"), path)].find(isFile);
  // Parrot publishes these apart. They only declare options, which are read by name.
  if (found || path.startsWith("parrot/protobuf/")) return found;
  throw fault(place, `the import ${quote(path)} is not under ${folders.join(" or ")}, nor among Voltige's own files`);
}

function parseFile(file: string, text: string, isInput: boolean): ProtoFile & { imports: string[] } {
  const { outline, parsed } = parseText(text, file);
  const lines = new Map(outline.entries.map(({ scope, name, line }) => [[...scope, name].join("."), line]));
  const placeOf = (localName: string) => ({ file, line: lines.get(localName) ?? 1 });
  const packageName = parsed.package ?? "";
  const namespace = packageName ? parsed.root.define(packageName) : parsed.root;
  const types = typesIn(namespace);
  if (types.length > 0 && !outline.isProto3) throw fault(placeOf("syntax"), 'only syntax = "proto3" is supported');

  const place = placeOf("(olympe_package)");
  const [declaredName] = [...optionOf(namespace, "olympe_package"), ...optionOf(parsed.root, "olympe_package")];
  const name = declaredName ?? (packageName || basename(file, extname(file)));
  if (types.length > 0) for (const part of name.split(".")) checkName(part, place);
  const path = isInput ? name : `${IMPORTED_FOLDER}/${name}`;
  const module: Module = { path, name, form: "protobuf", text: "", place };
  return { module, packageName, types, isInput, placeOf, imports: parsed.imports ?? [] };
}

function parseText(text: string, file: string): { outline: Outline; parsed: protobuf.IParserResult } {
  let outline: Outline | undefined;
  try {
    outline = outlineOf(text, file);
    return { outline, parsed: protobuf.parse(text, { keepCase: true, alternateCommentMode: true }) };
  } catch (error) {
    if (error instanceof VoltigeError) throw error;
    const [, cause = messageOf(error), line] = /^(.*) \(line (\d+)\)$/s.exec(messageOf(error)) ?? [];
    const place = { file, line: line ? Number(line) : outline && lineOfClash(outline, cause) };
    throw fault(place, `broken protobuf: ${cause.slice(0, 200)}`);
  }
}

/** One of Google's well-known files, which protobufjs carries. */
function googleFile(file: string): ProtoFile {
  const name = "google.protobuf";
  const root = protobuf.Root.fromJSON(protobuf.common.get(file) ?? {});
  const module: Module = { path: `${IMPORTED_FOLDER}/${name}`, name, form: "protobuf", text: "", place: { file } };
  return { module, packageName: name, types: typesIn(root.define(name)), isInput: false, placeOf: () => ({ file }) };
}

export function typesIn(namespace: protobuf.NamespaceBase): (protobuf.Type | protobuf.Enum)[] {
  return namespace.nestedArray.filter((nested) => nested instanceof protobuf.Type || nested instanceof protobuf.Enum);
}
