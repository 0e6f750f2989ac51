/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/**
 * A repeatable sequence for a seed. Each purpose has a sequence of its own, so that one more datagram does not change
 * the gusts.
 */
export function seededRandom(seed: number, purpose: string): Random {
  let counter = 0;
  for (const character of `${seed}/${purpose}`) counter = scramble(counter + character.charCodeAt(0));
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(counter) / 2 ** 32;
  };
}

/** MurmurHash3's finalizer: every bit of the input reaches every bit of the result. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

export function randomHex(random: Random, digits: number): string {
  return Array.from({ length: digits }, () => Math.floor(random() * 16).toString(16))
    .join("")
    .toUpperCase();
}
