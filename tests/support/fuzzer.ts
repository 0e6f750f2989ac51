import { randomOf } from "../link/support.js";

export const FUZZ_INPUTS = Number(process.env.FUZZ_INPUTS ?? 20_000);

/** Gives the samples, cut, joined and damaged. */
export function fuzzer(seed, samples: Uint8Array[]) {
  const random = randomOf(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (choices) => choices[below(choices.length)];
  const next = () => {
    if (random() < 0.1) return Buffer.from(Array.from({ length: below(40) }, () => below(256)));
    const input = [...pick(samples), ...(random() < 0.2 ? pick(samples) : [])];
    for (let edits = below(4); edits > 0; edits--) {
      const at = below(input.length);
      const byte = random() < 0.5 ? below(256) : pick([0, 1, 0x22, 0x30, 0x5c, 0x7b, 0x7d, 0x7f, 0x80, 0xff]);
      if (random() < 0.1) input.length = at;
      else input.splice(at, pick([0, 1, 1, 1, 1, 2]), byte);
    }
    return Buffer.from(input);
  };
  return { next, below };
}
