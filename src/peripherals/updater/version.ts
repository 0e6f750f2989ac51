import { compareVersions, isOlder } from "../../base/versions.js";

const VERSION = /^\d{1,9}\.\d{1,9}\.\d{1,9}(-(alpha|beta|rc)[1-9]\d{0,8})?(\+[a-z]{1,32}\d{0,9})?$/i;

export function isVersion(text: unknown): text is string {
  return typeof text === "string" && VERSION.test(text);
}

/** 0.0.0 is a development build, which is to get no updates. */
const isDevelopment = (version: string) => !isOlder("0.0.0", version);

/** Negative if `one` is the older. Both must be versions. */
export function compareFirmware(one: string, other: string): number {
  return Number(isDevelopment(one)) - Number(isDevelopment(other)) || compareVersions(one, other);
}

export function isSameVersion(one: string | undefined, other: string): boolean {
  return isVersion(one) && compareFirmware(one, other) === 0;
}

interface Step {
  readonly version: string;
  readonly requiredVersion?: string;
  readonly maxVersion?: string;
}

/** The way from a version: the newest firmware that fits it, then the newest that fits that one, and so on. */
export function chainFrom<Firmware extends Step>(start: string, firmwares: readonly Firmware[]): Firmware[] {
  const newestFirst = firmwares.toSorted((one, other) => compareFirmware(other.version, one.version));
  const chain: Firmware[] = [];
  for (;;) {
    const from = chain.at(-1)?.version ?? start;
    const next = newestFirst.find(
      ({ version, requiredVersion = from, maxVersion = from }) =>
        compareFirmware(version, from) > 0 &&
        compareFirmware(requiredVersion, from) <= 0 &&
        compareFirmware(from, maxVersion) <= 0,
    );
    if (!next) return chain;
    chain.push(next);
  }
}
