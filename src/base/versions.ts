const PARTS = /(\d+(?:\.\d+)*)(?:-(alpha|beta|rc)(\d*))?(?:\+([a-z]+)(\d*))?/i;
const STAGES = ["alpha", "beta", "rc", "release"];

type Ranks = readonly (number | string)[];

/** The numbers of the release, and what tells apart the builds that share them. */
function partsOf(version: string): { numbers: Ranks; build: Ranks } {
  const [, numbers, stage = "release", step = 0, variant = "", build = 0] = PARTS.exec(version) ?? [];
  return {
    numbers: numbers?.split(".").map(Number) ?? [],
    build: [STAGES.indexOf(stage.toLowerCase()), Number(step), variant.toLowerCase(), Number(build)],
  };
}

function compareRanks(one: Ranks, other: Ranks): number {
  for (let index = 0; index < Math.max(one.length, other.length); index++) {
    const [mine, theirs] = [one[index] ?? 0, other[index] ?? 0];
    if (mine !== theirs) return mine < theirs ? -1 : 1;
  }
  return 0;
}

/** Negative if `one` is the older: 1.9.0-beta2, 1.9.0-rc1, 1.9.0, 1.9.0+custom1, 1.10.0. A missing number is 0. */
export function compareVersions(one: string, other: string): number {
  const [mine, theirs] = [partsOf(one), partsOf(other)];
  return compareRanks(mine.numbers, theirs.numbers) || compareRanks(mine.build, theirs.build);
}

/** By the numbers alone, so a release candidate counts as its release. A version without numbers is not older. */
export function isOlder(version: string, than: string): boolean {
  const { numbers } = partsOf(version);
  return numbers.length > 0 && compareRanks(numbers, partsOf(than).numbers) < 0;
}
