import { VoltigeError } from "../../../base/errors.js";
import type { PipelineImage } from "../image.js";

const HEADER = /^P6\n(\d{1,5}) (\d{1,5})\n255\n/;
const MAX_HEADER_BYTES = 20;
const MAX_PIXELS = 8192 * 8192;

/** Reads the pictures that FFmpeg writes as PPM: a header with the size, then RGB. */
export async function* picturesIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<PipelineImage> {
  let head: Buffer = Buffer.alloc(0);
  let picture: { width: number; height: number; data: Uint8Array } | undefined;
  let filledBytes = 0;
  for await (let chunk of chunks) {
    while (chunk.length > 0) {
      if (!picture) {
        const start = Buffer.concat([head, chunk.subarray(0, MAX_HEADER_BYTES)]);
        const [header, width = 0, height = 0] = HEADER.exec(start.toString("latin1")) ?? [];
        if (header === undefined && start.length < MAX_HEADER_BYTES) {
          head = start;
          break;
        }
        const pixels = Number(width) * Number(height);
        if (header === undefined || pixels === 0 || pixels > MAX_PIXELS) {
          throw new VoltigeError("limit", "FFmpeg gave something that is no picture of up to 8192 × 8192 pixels");
        }
        picture = { width: Number(width), height: Number(height), data: new Uint8Array(pixels * 3) };
        [chunk, head, filledBytes] = [chunk.subarray(header.length - head.length), Buffer.alloc(0), 0];
      }
      const copiedBytes = chunk.copy(picture.data, filledBytes);
      chunk = chunk.subarray(copiedBytes);
      if ((filledBytes += copiedBytes) < picture.data.length) continue;
      yield picture;
      picture = undefined;
    }
  }
}
