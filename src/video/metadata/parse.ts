import { isUint8Array } from "node:util/types";
import { checkArity } from "../../base/arguments.js";
import { invalidArgument, messageOf, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { errorNameOf } from "../../base/thrown.js";
import { bufferOf } from "../h264/nal.js";
import { FORM_IDS, joinPieces } from "./extensions.js";
import { readFixedForm } from "./fixed-forms.js";
import { readProtobufForm } from "./protobuf-form.js";
import type { FrameMetadata } from "./types.js";

const MAX_BYTES = 256 * 1024;

function read(data: Buffer, id: number): FrameMetadata {
  if (id === FORM_IDS.v2) return readFixedForm("v2", data);
  if (id === FORM_IDS.v3) return readFixedForm("v3", data);
  const message = id === FORM_IDS.piece ? joinPieces([data]) : data;
  if (!message) throw invalidArgument("it is only a piece of a protobuf message");
  const metadata = readProtobufForm(message);
  // Many bytes happen to be a protobuf message. Ours has more to say than `form` and an empty `camera` and `links`.
  if (Object.keys(metadata).length === 3 && metadata.links.length === 0)
    throw invalidArgument("it is in no known form");
  return metadata;
}

/**
 * Reads the metadata of one frame. Throws `invalid-argument` for bytes that are damaged or of no known form.
 * @param bytes An RTP header extension from its id on (v2 and v3), or a whole `TimedMetadata` message (protobuf).
 * @example
 * ```ts
 * const { position, batteryPercent } = parseFrameMetadata(await readFile("header-extension.bin"));
 * ```
 */
export function parseFrameMetadata(bytes: Uint8Array): FrameMetadata {
  checkArity("parseFrameMetadata", arguments, 1);
  if (!isUint8Array(bytes))
    throw invalidArgument(`parseFrameMetadata() takes a Uint8Array; got ${formatValue(bytes)}.`);
  if (bytes.length > MAX_BYTES) throw new VoltigeError("limit", `Frame metadata is at most ${MAX_BYTES} bytes.`);
  const data = bufferOf(bytes);
  const id = data.length < 2 ? 0 : data.readUInt16BE(0);
  if (id === FORM_IDS.v1) {
    throw new VoltigeError(
      "unsupported",
      "This is frame metadata v1, of a Bebop before firmware 4.0, which is not read.",
    );
  }
  try {
    return read(data, id);
  } catch (problem) {
    const reason = errorNameOf(problem) === "RangeError" ? "they are cut short" : messageOf(problem);
    throw invalidArgument(`These ${bytes.length} bytes are not frame metadata: ${reason}.`);
  }
}
