import { join } from "node:path";
import { invalidArgument, VoltigeError } from "../src/base/errors.js";
import { diagnostic, fault, type Warn } from "./diagnostics.js";
import { LIMITS } from "./limits.js";
import { builtInCorrections, Corrector, type Corrections } from "./link/corrections.js";
import { linkExpectations } from "./link/expectations.js";
import { References } from "./link/references.js";
import { resolveTextLinks } from "./link/text-links.js";
import { compareText, Model } from "./model.js";
import { findInputs, type Inputs } from "./read/files.js";
import { readProtobuf } from "./read/proto.js";
import { readXml } from "./read/xml.js";

export interface Loaded {
  readonly model: Model;
  readonly warnings: readonly string[];
  readonly skippedCorrections: readonly string[];
}

/** Reads definition files into a model that is closed: it holds whatever it refers to. */
export function loadModel(paths: readonly string[], corrections = builtInCorrections(), mission?: string): Loaded {
  return load({ ...findInputs(paths), mission }, paths.join(", "), corrections);
}

/** @param protos The `.proto` files of an archive, by their import paths. */
export function loadMissionModel(mission: string, label: string, protos: ReadonlyMap<string, Buffer>): Loaded {
  if (protos.size > LIMITS.files) throw fault({ file: label }, `more than the limit of ${LIMITS.files} files`);
  const inMemory = new Map([...protos].map(([path, bytes]) => [join(label, path), bytes]));
  const proto = [...inMemory.keys()].sort(compareText);
  return load({ xml: [], proto, importFolders: [label], inMemory, mission }, label, builtInCorrections());
}

function load(inputs: Inputs, source: string, corrections: Corrections): Loaded {
  const warnings = new Set<string>();
  try {
    const linked = readAndLink(inputs, source, corrections, (place, cause) => warnings.add(diagnostic(place, cause)));
    return { ...linked, warnings: [...warnings] };
  } catch (problem) {
    if (!(problem instanceof VoltigeError) || warnings.size === 0) throw problem;
    // What was left out of one file is often why another refers to nothing.
    const lines = [problem.message, ...[...warnings].map((warning) => `warning: ${warning}`)];
    throw new VoltigeError(problem.code, lines.join("\n"), { cause: problem });
  }
}

function readAndLink(inputs: Inputs, source: string, corrections: Corrections, warn: Warn): Omit<Loaded, "warnings"> {
  const model = new Model();
  for (const file of inputs.xml) readXml(file, model, warn);
  readProtobuf(inputs, model, warn);
  if (model.modules.size === 0) throw invalidArgument(`Found no XML feature and no protobuf message in ${source}.`);

  const references = new References(model, warn);
  const corrector = new Corrector(corrections, references);
  references.resolveTypes();
  corrector.correctReplies();
  for (const message of [...model.messages.values()]) linkExpectations(message, references, warn);
  corrector.correctTheRest();
  resolveTextLinks(references, warn);
  return { model, skippedCorrections: corrector.skipped };
}
