import { type Check, integer, listOf, number, oneOf, text } from "./checks.js";
import { checkFaults, checkTimedFaults, type Faults, type TimedFaults } from "./faults.js";
import { checkMarker, type Marker } from "./video/marker.js";
import type { SimulatedPart } from "./own-part.js";
import { checkFunction } from "../base/options.js";

export const MODEL_NAMES = ["anafi", "anafi-ai", "bebop2", "skycontroller"] as const;

export type SimulatorModel = (typeof MODEL_NAMES)[number];

export interface SimulatorOptions {
  /** The default is `"anafi"`. */
  readonly model?: SimulatorModel;
  /** How many times as fast as real time the vehicle lives, from 0.01 to 1000. The link keeps real time. */
  readonly speed?: number;
  /** Decides the faults, the gusts and the serial number. The default is 1. */
  readonly seed?: number;
  /** The drone's version at the start, such as `"3.2.0"`. It ignores the commands that came with a later one. */
  readonly firmware?: string;
  /** Where the red ball in the camera's picture is, and how it moves. */
  readonly marker?: Partial<Marker>;
  /** What your own messages do. Behind a SkyController, each of its drones has them. */
  readonly parts?: readonly SimulatedPart[];
  /** In force from the start. */
  readonly faults?: Faults;
  readonly timedFaults?: readonly TimedFaults[];
  /** The IPv4 address to listen on. The default is 127.0.0.1. */
  readonly host?: string;
  /** The TCP port of the handshake. The default, 0, takes a free one. */
  readonly port?: number;
  /** The TCP port of the announcement. The default, 0, takes a free one. */
  readonly discoveryPort?: number;
  /** The TCP ports of the web server and of RTSP. The default, 0, takes a free one. */
  readonly httpPort?: number;
  readonly rtspPort?: number;
}

const MAX_TIMED_FAULTS = 1000;
const MAX_PARTS = 100;

export const OPTION_CHECKS: Record<keyof SimulatorOptions, Check> = {
  model: oneOf(...MODEL_NAMES),
  speed: number(0.01, 1000),
  seed: integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  firmware: text(/^\d+\.\d+\.\d+(-(alpha|beta|rc)\d+)?$/, 'a version such as "3.2.0"'),
  marker: checkMarker,
  parts: listOf((part, path) => checkFunction(`The simulator's ${path}`, part), MAX_PARTS),
  faults: checkFaults,
  timedFaults: listOf(checkTimedFaults, MAX_TIMED_FAULTS),
  host: text(/^[\w.-]+$/, 'an IPv4 address or a name, such as "127.0.0.1"'),
  port: integer(0, 65_535),
  discoveryPort: integer(0, 65_535),
  httpPort: integer(0, 65_535),
  rtspPort: integer(0, 65_535),
};
