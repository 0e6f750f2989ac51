// PaVE: the header before each frame on an AR.Drone's video port.

const SIGNATURE = Buffer.from("PaVE");
const MIN_HEADER_BYTES = 48;
const MAX_HEADER_BYTES = 256;
const MAX_PAYLOAD_BYTES = 2 * 1024 * 1024;
const CODECS: Readonly<Record<number, PaveFrame["codec"]>> = { 3: "mpeg4", 4: "h264" };

export interface PaveFrame {
  readonly codec: "h264" | "mpeg4";
  readonly width: number;
  readonly height: number;
  readonly frameNumber: number;
  readonly timeMs: number;
  readonly isIdr: boolean;
  /** For H.264, Annex B. */
  readonly payload: Uint8Array;
}

/** Finds frames in a stream, wherever its reads end. It holds at most one frame of up to 2 MiB. */
export class PaveReader {
  /** How often it had to search for the next signature. */
  resyncs = 0;
  #chunks: Uint8Array[] = [];
  #heldBytes = 0;
  #neededBytes = MIN_HEADER_BYTES;

  push(chunk: Uint8Array): PaveFrame[] {
    this.#chunks.push(chunk);
    if ((this.#heldBytes += chunk.length) < this.#neededBytes) return [];
    const frames: PaveFrame[] = [];
    let bytes = Buffer.concat(this.#chunks);
    for (this.#neededBytes = MIN_HEADER_BYTES; bytes.length >= this.#neededBytes;) {
      const [codec, headerBytes, payloadBytes] = [CODECS[bytes[5]!], bytes.readUInt16LE(6), bytes.readUInt32LE(8)];
      const fits =
        headerBytes >= MIN_HEADER_BYTES && headerBytes <= MAX_HEADER_BYTES && payloadBytes <= MAX_PAYLOAD_BYTES;
      if (!codec || !fits || !SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length))) {
        this.resyncs++;
        const next = bytes.indexOf(SIGNATURE, 1);
        bytes = bytes.subarray(next < 0 ? 1 - SIGNATURE.length : next);
      } else if (bytes.length < headerBytes + payloadBytes) this.#neededBytes = headerBytes + payloadBytes;
      else {
        frames.push({
          ...{ codec, width: bytes.readUInt16LE(16), height: bytes.readUInt16LE(18) },
          ...{ frameNumber: bytes.readUInt32LE(20), timeMs: bytes.readUInt32LE(24), isIdr: bytes[30] === 1 },
          payload: bytes.subarray(headerBytes, headerBytes + payloadBytes),
        });
        bytes = bytes.subarray(headerBytes + payloadBytes);
      }
    }
    [this.#chunks, this.#heldBytes] = [[bytes], bytes.length];
    return frames;
  }
}
