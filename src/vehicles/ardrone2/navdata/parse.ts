import { checkArity } from "../../../base/arguments.js";
import { invalidArgument } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { isBytes } from "../../../messages/values.js";
import { OPTIONS } from "./options.js";

/** The bits of the state word, from the lowest. */
export const FLAGS = [
  ...["flying", "videoEnabled", "visionEnabled", "rateControl", "altitudeControl", "startButton", "commandAck"],
  ...["cameraReady", "travelling", "usbReady", "demoOnly", "bootstrap", "motorFault", "linkLost", "softwareFault"],
  ...["lowBattery", "userEmergency", "timerElapsed", "magnetometerUncalibrated", "tiltOutOfRange", "tooMuchWind"],
  ...["ultrasoundDeaf", "cutOut", "picVersionOk", "atThread", "navdataThread", "videoThread", "acquisitionThread"],
  ...["controlLate", "adcLate", "watchdog", "emergency"],
] as const;

export type NavdataFlag = (typeof FLAGS)[number];

/** One packet of telemetry. It has those options that the drone has been told to send. */
export type Navdata = {
  readonly stateWord: number;
  readonly flags: Readonly<Record<NavdataFlag, boolean>>;
  readonly sequence: number;
  readonly visionFlag: number;
} & { readonly [Name in keyof typeof OPTIONS]?: ReturnType<(typeof OPTIONS)[Name]["read"]> };

const MAGICS = [0x55667788, 0x55667789];
const HEADER_BYTES = 16;
const OPTION_HEADER_BYTES = 4;
const CHECKSUM_TAG = 0xffff;
const MAX_PACKET_BYTES = 4096;
const BY_TAG = Object.entries(OPTIONS);

const malformed = (why: string) => invalidArgument(`This is no whole navdata packet: ${why}.`);

/**
 * Reads one datagram of navdata. Options that are unknown, or shorter than known, are left out.
 * Throws `invalid-argument` if it is cut or its checksum is wrong.
 * @example
 * ```ts
 * const { flags, demo } = parseNavdata(await readFile("navdata.bin"));
 * ```
 */
export function parseNavdata(datagram: Uint8Array): Navdata {
  checkArity("parseNavdata", arguments, 1);
  if (!isBytes(datagram)) throw invalidArgument(`parseNavdata() takes a Uint8Array; got ${formatValue(datagram)}.`);
  const bytes = Buffer.from(datagram.buffer, datagram.byteOffset, datagram.length);
  if (bytes.length < HEADER_BYTES || bytes.length > MAX_PACKET_BYTES)
    throw malformed(`it has ${bytes.length} bytes, and not ${HEADER_BYTES} to ${MAX_PACKET_BYTES}`);
  if (!MAGICS.includes(bytes.readUInt32LE(0))) throw malformed("it does not start with the magic number");
  const stateWord = bytes.readUInt32LE(4);
  const flags = Object.fromEntries(FLAGS.map((name, bit) => [name, ((stateWord >>> bit) & 1) === 1]));
  const navdata: Record<string, unknown> = { stateWord, flags };
  [navdata.sequence, navdata.visionFlag] = [bytes.readUInt32LE(8), bytes.readUInt32LE(12)];

  for (let offset = HEADER_BYTES; offset + OPTION_HEADER_BYTES <= bytes.length;) {
    const [tag, size] = [bytes.readUInt16LE(offset), bytes.readUInt16LE(offset + 2)];
    if (size < OPTION_HEADER_BYTES || offset + size > bytes.length)
      throw malformed(`option ${tag}, at byte ${offset}, claims ${size} bytes`);
    const body = bytes.subarray(offset + OPTION_HEADER_BYTES, offset + size);
    if (tag === CHECKSUM_TAG) {
      const sum = bytes.subarray(0, offset).reduce((total, byte) => total + byte, 0);
      if (body.length >= 4 && body.readUInt32LE(0) === sum) return navdata as Navdata;
      throw malformed("its checksum is wrong");
    }
    const [name, layout] = BY_TAG[tag] ?? [];
    if (name && layout!.sizeBytes <= body.length) navdata[name] = layout!.read(body, 0);
    offset += size;
  }
  throw malformed("it ends before its checksum");
}
