import { checkArity } from "../../../base/arguments.js";
import { VoltigeError } from "../../../base/errors.js";
import { checkRange } from "../../../base/options.js";
import type { Vector } from "../../../base/vector.js";
import type { Geo } from "../../geo/index.js";
import { checkPlace, type GuidancePlace, locate } from "../places.js";

const CELL_M = 0.5;
const MAX_CELLS = 2_000_000;
/** Cells are kept in cubes of this many a side, so that a search looks only at those nearby. */
const SIDE = 4;
const BLOCK_M = SIDE * CELL_M;
/** More blocks than fit between the two ends of the range. Three of these still fit a double's whole numbers. */
const SPAN = 2 ** 17;

interface Block {
  readonly cells: Uint8Array;
  count: number;
}

const keyOf = (north: number, east: number, up: number) => (north * SPAN + east) * SPAN + up;
const cellOf = (metres: number) => Math.floor(metres / CELL_M);
const blockOf = (cell: number) => Math.floor(cell / SIDE);
const indexOf = (north: number, east: number, up: number) =>
  ((north & (SIDE - 1)) * SIDE + (east & (SIDE - 1))) * SIDE + (up & (SIDE - 1));
/** The square of the distance along one axis, from a point to a stretch. */
const gap2 = (at: number, from: number, length: number) => Math.max(0, from - at, at - from - length) ** 2;

/** The space that obstacles take up, in cubes of 0.5 m. It knows only what you put in it, and can change in flight. */
export class OccupancyGrid {
  readonly #origin: () => Geo;
  readonly #blocks = new Map<number, Block>();
  #size = 0;
  #clearanceM = 1.5;

  /** @internal */
  constructor(origin: () => Geo) {
    this.#origin = origin;
  }

  /** How far the drone's centre is kept from any occupied cell: 1.5 m by default, and from 0.5 to 10 m. */
  get clearanceM(): number {
    return this.#clearanceM;
  }

  set clearanceM(metres: number) {
    this.#clearanceM = checkRange("grid.clearanceM", metres, 0.5, 10);
  }

  /** The number of occupied cells, of at most 2,000,000. */
  get size(): number {
    return this.#size;
  }

  /** Marks the cell of one place, or every cell of the box between two opposite corners. Each needs its height. */
  fill(corner: GuidancePlace, opposite: GuidancePlace = corner): void {
    checkArity("fill", arguments, 2);
    const box = this.#box("grid.fill()", corner, opposite);
    let added = 0;
    eachCell(box, (north, east, up) => (added += Number(!this.#has(north, east, up))));
    if (this.#size + added > MAX_CELLS) throw tooMany("grid.fill()");
    eachCell(box, (north, east, up) => this.#set(north, east, up, 1));
  }

  /** Frees one cell, a box, or with no argument everything. */
  clear(...box: [] | [corner: GuidancePlace, opposite?: GuidancePlace]): void {
    checkArity("clear", box, 2);
    if (box.length !== 0) {
      return eachCell(this.#box("grid.clear()", box[0], box[1] ?? box[0]), (...cell) => this.#set(...cell, 0));
    }
    this.#blocks.clear();
    this.#size = 0;
  }

  isOccupied(place: GuidancePlace): boolean {
    checkArity("isOccupied", arguments, 1);
    return this.#has(...this.#cell("grid.isOccupied()", place));
  }

  /** @internal The distance to the nearest occupied cell, or `limitM` if there is none nearer. */
  distanceM([north, east, up]: Vector, limitM: number): number {
    let nearest2 = limitM * limitM;
    const first = (at: number) => Math.floor((at - limitM) / BLOCK_M);
    for (let i = first(north); i * BLOCK_M <= north + limitM; i++) {
      for (let j = first(east); j * BLOCK_M <= east + limitM; j++) {
        const level2 = gap2(north, i * BLOCK_M, BLOCK_M) + gap2(east, j * BLOCK_M, BLOCK_M);
        for (let k = first(up); level2 < nearest2 && k * BLOCK_M <= up + limitM; k++) {
          const cells = level2 + gap2(up, k * BLOCK_M, BLOCK_M) < nearest2 && this.#blocks.get(keyOf(i, j, k))?.cells;
          if (!cells) continue;
          for (let index = 0; index < cells.length; index++) {
            if (!cells[index]) continue;
            const cell2 =
              gap2(north, i * BLOCK_M + Math.floor(index / SIDE ** 2) * CELL_M, CELL_M) +
              gap2(east, j * BLOCK_M + (Math.floor(index / SIDE) % SIDE) * CELL_M, CELL_M) +
              gap2(up, k * BLOCK_M + (index % SIDE) * CELL_M, CELL_M);
            nearest2 = Math.min(nearest2, cell2);
          }
        }
      }
    }
    return nearest2 < limitM * limitM ? Math.sqrt(nearest2) : limitM;
  }

  #cell(what: string, given: GuidancePlace): Vector {
    const place = checkPlace(what, given);
    checkRange(`${what}: altitudeM`, place.altitudeM, -1e5, 1e5);
    const [north, east, up] = locate(place, this.#origin);
    return [cellOf(north), cellOf(east), cellOf(up)];
  }

  #box(what: string, corner: GuidancePlace, opposite: GuidancePlace): Box {
    const [a, b] = [this.#cell(what, corner), this.#cell(what, opposite)];
    const pick = (end: typeof Math.min): Vector => [end(a[0], b[0]), end(a[1], b[1]), end(a[2], b[2])];
    const [low, high] = [pick(Math.min), pick(Math.max)];
    if (low.reduce((cells, from, axis) => cells * (high[axis]! - from + 1), 1) > MAX_CELLS) throw tooMany(what);
    return [low, high];
  }

  #has(north: number, east: number, up: number): boolean {
    return this.#blocks.get(keyOf(blockOf(north), blockOf(east), blockOf(up)))?.cells[indexOf(north, east, up)] === 1;
  }

  #set(north: number, east: number, up: number, value: 0 | 1): void {
    const key = keyOf(blockOf(north), blockOf(east), blockOf(up));
    let block = this.#blocks.get(key);
    if (!block && value === 0) return;
    if (!block) this.#blocks.set(key, (block = { cells: new Uint8Array(SIDE ** 3), count: 0 }));
    const change = value - block.cells[indexOf(north, east, up)]!;
    block.cells[indexOf(north, east, up)] = value;
    block.count += change;
    this.#size += change;
    if (block.count === 0) this.#blocks.delete(key);
  }
}

type Box = readonly [low: Vector, high: Vector];

function eachCell([low, high]: Box, visit: (north: number, east: number, up: number) => unknown): void {
  for (let north = low[0]; north <= high[0]; north++) {
    for (let east = low[1]; east <= high[1]; east++) {
      for (let up = low[2]; up <= high[2]; up++) visit(north, east, up);
    }
  }
}

function tooMany(what: string): VoltigeError {
  return new VoltigeError("limit", `${what} changed nothing: the limit is 2,000,000 cells, which is 250,000 m³.`);
}
