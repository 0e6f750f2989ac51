import { type BigIntStats, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const MAX_LINKS = 40;
const IGNORES_CASE = process.platform === "darwin" || process.platform === "win32";

function orNothing<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export const identityIn = ({ dev, ino }: BigIntStats): string => `${dev} ${ino}`;

/** The same for every path and link that leads to one file, or that would once it is written. */
export function identityOf(path: string): string {
  const stats = orNothing(() => statSync(path, { bigint: true }));
  // Some network disks number no file.
  if (stats?.ino) return identityIn(stats);
  let end = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = orNothing(() => realpathSync.native(dirname(end))) ?? resolve(dirname(end));
    end = join(folder, basename(end));
    const target = orNothing(() => readlinkSync(end));
    if (target === undefined) break;
    end = resolve(folder, target);
  }
  return IGNORES_CASE ? end.toLowerCase() : end;
}
