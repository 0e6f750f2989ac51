import { isGreyMark } from "./grey.js";
import { isParameterSet, isSlice, NAL, typeOf } from "./nal.js";
import { type Pps, readPps, readSps, type Sps } from "./parameter-sets.js";
import { readRecoveryPoint } from "./sei.js";
import { type Numbers, readNumbers, readPlace } from "./slice.js";

/** What the headers of one frame say. */
export interface Analysis {
  /** With the parameter sets, if they are new or a decoder could start here. */
  readonly units: readonly Uint8Array[];
  /** The same object for as long as the stream keeps it. */
  readonly sps: Sps;
  readonly ppsList: readonly Pps[];
  readonly numbers: Numbers;
  readonly isIdr: boolean;
  readonly isReference: boolean;
  readonly recoveryFrames: number | undefined;
  readonly hasFirstSlice: boolean;
  /** By its number, a frame before it is missing. */
  readonly followsGap: boolean;
  /** It does not build on the frame before: it is the first, has another SPS, or followed a grey IDR in a recording. */
  readonly startsAfresh: boolean;
}

/** Follows a stream's parameter sets, and reads each frame in their light. Its methods throw for a malformed header. */
export class Analyser {
  readonly #spsById = new Map<number, Sps>();
  readonly #ppsById = new Map<number, Pps>();
  #hasNewSets = false;
  #lastSps: Sps | undefined;
  #lastReference = 0;

  learn(units: readonly Uint8Array[]): void {
    for (const unit of units) {
      if (typeOf(unit) === NAL.sps) this.#keep(this.#spsById, readSps(unit));
      else if (typeOf(unit) === NAL.pps) this.#keep(this.#ppsById, readPps(unit));
    }
  }

  forget(): void {
    this.#spsById.clear();
    this.#ppsById.clear();
  }

  /** Gives nothing for a frame with no picture of the camera's, or whose parameter sets have not come yet. */
  read(given: readonly Uint8Array[]): Analysis | undefined {
    this.learn(given);
    if (given.some(isGreyMark)) return (this.#lastSps = undefined);
    const slice = given.find(isSlice);
    if (!slice) return undefined;
    const { firstMacroblock, ppsId } = readPlace(slice);
    const sps = this.#spsById.get(this.#ppsById.get(ppsId)?.spsId ?? -1);
    if (!sps) return undefined;

    const numbers = readNumbers(slice, sps);
    const isIdr = typeOf(slice) === NAL.idr;
    const isReference = (slice[0]! & 0x60) !== 0;
    let recoveryFrames: number | undefined;
    for (const unit of given) if (typeOf(unit) === NAL.sei) recoveryFrames ??= readRecoveryPoint(unit);
    const step = (numbers.frameNumber - this.#lastReference) & ((1 << sps.frameNumberBits) - 1);
    const startsAfresh = sps !== this.#lastSps;
    const ppsList = [...this.#ppsById.values()].filter(({ spsId }) => spsId === sps.id);
    const needsSets = startsAfresh || isIdr || recoveryFrames !== undefined || this.#hasNewSets;
    const rest = given.filter((unit) => !isParameterSet(unit) && typeOf(unit) !== NAL.delimiter);
    const units = needsSets || given.some(isParameterSet) ? withSets({ sps, ppsList }, rest) : rest;

    this.#lastSps = sps;
    this.#hasNewSets = false;
    this.#lastReference = numbers.frameNumber - (isReference ? 0 : 1);
    const place = { hasFirstSlice: firstMacroblock === 0, followsGap: !isIdr && step > 1, startsAfresh };
    return { units, sps, ppsList, numbers, isIdr, isReference, recoveryFrames, ...place };
  }

  #keep<Set extends Sps | Pps>(sets: Map<number, Set>, set: Set): void {
    const known = sets.get(set.id);
    if (known && Buffer.compare(known.bytes, set.bytes) === 0) return;
    sets.set(set.id, set);
    this.#hasNewSets = true;
  }
}

/** Puts the parameter sets in front, unless they are there. */
export function withSets(sets: Pick<Analysis, "sps" | "ppsList">, units: readonly Uint8Array[]): readonly Uint8Array[] {
  return units.some(isParameterSet) ? units : [sets.sps.bytes, ...sets.ppsList.map(({ bytes }) => bytes), ...units];
}
