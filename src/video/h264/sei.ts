import { BitReader } from "./bits.js";
import { unescape } from "./nal.js";

const RECOVERY_POINT = 6;
const MAX_READ_BYTES = 4096;

/** If this SEI marks a recovery point, the number of further frames after which the whole picture has been renewed. */
export function readRecoveryPoint(unit: Uint8Array): number | undefined {
  const plain = unescape(unit.subarray(0, MAX_READ_BYTES));
  let at = 1;
  const readNumber = () => {
    let sum = 0;
    for (; plain[at] === 0xff; at++) sum += 0xff;
    return sum + (plain[at++] ?? 0);
  };
  while (at + 2 < plain.length) {
    const [type, size] = [readNumber(), readNumber()];
    if (type === RECOVERY_POINT) return new BitReader(plain.subarray(at, at + size)).unsigned(0xffff);
    at += size;
  }
  return undefined;
}
