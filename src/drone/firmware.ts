/** By the numbers alone, so a release candidate counts as its release. A version without numbers is not older. */
export function isOlder(version: string, than: string): boolean {
  const [have, need] = [version, than].map((text) => (text.match(/\d+/g) ?? []).map(Number)) as [number[], number[]];
  const differing = need.findIndex((number, index) => number !== (have[index] ?? 0));
  return have.length > 0 && differing >= 0 && (have[differing] ?? 0) < need[differing]!;
}
