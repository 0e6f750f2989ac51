import { distance, lengthOf, level, minus, type Vector } from "../../../base/vector.js";
import { type Airspace, TIGHT_M, WIDE_M } from "./airspace.js";

const STRIDE_M = 1;
/** It bounds the time that one search holds up the event loop. */
const MAX_VISITS = 4000;
/** Favouring the goal's direction finds a slightly longer way in far fewer visits. */
const GREED = 1.5;
const SIGHT_M = 3;
const NEIGHBOURS = [-1, 0, 1].flatMap((north) => [-1, 0, 1].map((east) => [north, east] as const));

interface Node {
  readonly north: number;
  readonly east: number;
  readonly point: Vector;
  readonly slackM: number;
  readonly costM: number;
  readonly estimateM: number;
  readonly parent: Node | undefined;
}

/**
 * Searches (A*) for a way round, and never over: the top of an obstacle is what a grid is least likely to know.
 * @param horizonM A goal that is further off counts as reached once the way to it is open for so far.
 * @returns Points to pass, without the two ends, or nothing if there is no way.
 */
export function findDetour(airspace: Airspace, from: Vector, goal: Vector, horizonM: number): Vector[] | undefined {
  if (airspace.slackM(goal) < 0) return undefined;
  const apartM = (a: Vector, b: Vector) => lengthOf(level(minus(a, b)));
  const nodeAt = (north: number, east: number, parent?: Node): Node => {
    const flat: Vector = [from[0] + north * STRIDE_M, from[1] + east * STRIDE_M, 0];
    const [behindM, aheadM] = [apartM(flat, from), apartM(flat, goal)];
    const point: Vector = [flat[0], flat[1], from[2] + ((goal[2] - from[2]) * behindM) / (behindM + aheadM || 1)];
    const costM = parent ? parent.costM + distance(parent.point, point) : 0;
    return { north, east, point, slackM: airspace.slackM(point), costM, estimateM: costM + GREED * aheadM, parent };
  };
  const open = [nodeAt(0, 0)];
  const seen = new Set(["0 0"]);
  for (let visits = 0; open.length > 0 && visits < MAX_VISITS; visits++) {
    const best = open.reduce(
      (lowest, { estimateM }, index) => (estimateM < open[lowest]!.estimateM ? index : lowest),
      0,
    );
    const node = open.splice(best, 1)[0]!;
    const isNear = apartM(node.point, goal) < SIGHT_M || apartM(node.point, goal) < apartM(from, goal) - horizonM;
    if (isNear && airspace.isClear(node.point, goal, TIGHT_M, horizonM)) return pointsTo(node);
    for (const [north, east] of NEIGHBOURS) {
      const key = `${node.north + north} ${node.east + east}`;
      if (seen.has(key)) continue;
      const next = nodeAt(node.north + north, node.east + east, node);
      const isLeaving = node.slackM < WIDE_M && next.slackM > node.slackM;
      if (next.slackM < WIDE_M && !isLeaving) {
        if (node.slackM >= WIDE_M) seen.add(key);
        continue;
      }
      seen.add(key);
      const isInside = apartM(airspace.fence.nearest(next.point), next.point) === 0;
      if (isInside && (!isLeaving || airspace.isClear(node.point, next.point, 0))) open.push(next);
    }
  }
  return undefined;
}

function pointsTo(last: Node): Vector[] {
  const points: Vector[] = [];
  for (let node = last; node.parent; node = node.parent) points.push(node.point);
  return points.reverse();
}
