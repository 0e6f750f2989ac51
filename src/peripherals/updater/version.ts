const VERSION = /^(\d{1,9})\.(\d{1,9})\.(\d{1,9})(?:-(alpha|beta|rc)([1-9]\d{0,8}))?(?:\+([a-z]{1,32})(\d{0,9}))?$/i;
const STAGES = ["alpha", "beta", "rc", "release"];

export function isVersion(text: unknown): text is string {
  return typeof text === "string" && VERSION.test(text);
}

function ranksOf(version: string): (number | string)[] {
  const [, major, minor, patch, stage = "release", step = 0, variant = "", build = 0] = VERSION.exec(version)!;
  const numbers = [major, minor, patch].map(Number);
  // 0.0.0 is a development build, which is to get no updates.
  const isDevelopment = numbers.every((number) => number === 0);
  const stageRank = STAGES.indexOf(stage.toLowerCase());
  return [Number(isDevelopment), ...numbers, stageRank, Number(step), variant.toLowerCase(), Number(build)];
}

/** Negative if `one` is the older. Both must be versions. */
export function compareVersions(one: string, other: string): number {
  const others = ranksOf(other);
  for (const [index, rank] of ranksOf(one).entries()) if (rank !== others[index]) return rank < others[index]! ? -1 : 1;
  return 0;
}

export function isSameVersion(one: string | undefined, other: string): boolean {
  return isVersion(one) && compareVersions(one, other) === 0;
}

interface Step {
  readonly version: string;
  readonly requiredVersion?: string;
  readonly maxVersion?: string;
}

/** The way from a version: the newest firmware that fits it, then the newest that fits that one, and so on. */
export function chainFrom<Firmware extends Step>(start: string, firmwares: readonly Firmware[]): Firmware[] {
  const newestFirst = firmwares.toSorted((one, other) => compareVersions(other.version, one.version));
  const chain: Firmware[] = [];
  for (;;) {
    const from = chain.at(-1)?.version ?? start;
    const next = newestFirst.find(
      ({ version, requiredVersion = from, maxVersion = from }) =>
        compareVersions(version, from) > 0 &&
        compareVersions(requiredVersion, from) <= 0 &&
        compareVersions(from, maxVersion) <= 0,
    );
    if (!next) return chain;
    chain.push(next);
  }
}
