import { invalidArgument } from "../src/expect/errors.js";
import { diagnostic, type Warn } from "./diagnostics.js";
import { builtInCorrections, Corrector, type Corrections } from "./link/corrections.js";
import { linkExpectations } from "./link/expectations.js";
import { References } from "./link/references.js";
import { resolveTextLinks } from "./link/text-links.js";
import { Model } from "./model.js";
import { findInputs } from "./read/files.js";
import { readProtobuf } from "./read/proto.js";
import { readXml } from "./read/xml.js";

export interface Loaded {
  readonly model: Model;
  readonly warnings: readonly string[];
  readonly skippedCorrections: readonly string[];
}

/** Reads definition files into a model that is closed: it holds whatever it refers to. */
export function loadModel(paths: readonly string[], corrections: Corrections = builtInCorrections()): Loaded {
  const warnings = new Set<string>();
  const warn: Warn = (place, cause) => warnings.add(diagnostic(place, cause));
  const model = new Model();
  const inputs = findInputs(paths);
  for (const file of inputs.xml) readXml(file, model, warn);
  readProtobuf(inputs, model, warn);
  if (model.modules.size === 0) {
    const cause = `Found no XML feature and no protobuf message in ${paths.join(", ")}.`;
    throw invalidArgument([cause, ...warnings].join("\n"));
  }

  const references = new References(model, warn);
  const corrector = new Corrector(corrections, references);
  references.resolveTypes();
  corrector.correctReplies();
  for (const message of [...model.messages.values()]) linkExpectations(message, references, warn);
  corrector.correctTheRest();
  resolveTextLinks(references, warn);
  return { model, warnings: [...warnings], skippedCorrections: corrector.skipped };
}
