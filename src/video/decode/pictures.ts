// What FFmpeg is asked to write for each format, and how that is cut into pictures.
import type { PixelFormat } from "../types.js";

export interface Shape {
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
}

export const OUTPUT_ARGUMENTS: Record<PixelFormat, string[]> = {
  rgb: ["-pix_fmt", "rgb24", "-f", "rawvideo"],
  yuv: ["-pix_fmt", "yuv420p", "-f", "rawvideo"],
  jpeg: ["-pix_fmt", "yuvj420p", "-q:v", "3", "-f", "mpjpeg"],
};

const MAX_JPEG_BYTES = 256 * 1024 * 1024;
const MAX_HEADING_BYTES = 256;
const GREY = 128;

function rawBytes({ format, width, height }: Shape): number {
  return format === "yuv" ? width * height + 2 * Math.ceil(width / 2) * Math.ceil(height / 2) : 3 * width * height;
}

/** Raw pictures are all of one size. Each JPEG follows a heading that states its own. */
export class PictureCutter {
  readonly #shape: Shape;
  #picture: Buffer | undefined;
  #filled = 0;
  #heading = "";

  constructor(shape: Shape) {
    this.#shape = shape;
  }

  push(chunk: Buffer): Buffer[] {
    const pictures: Buffer[] = [];
    for (let at = 0; at < chunk.length;) {
      if (this.#shape.format !== "jpeg") this.#picture ??= Buffer.allocUnsafe(rawBytes(this.#shape));
      if (!this.#picture) {
        this.#readHeading(chunk[at++]!);
        continue;
      }
      const count = chunk.copy(this.#picture, this.#filled, at);
      at += count;
      if ((this.#filled += count) < this.#picture.length) continue;
      pictures.push(this.#picture);
      [this.#picture, this.#filled] = [undefined, 0];
    }
    return pictures;
  }

  #readHeading(byte: number): void {
    this.#heading += String.fromCharCode(byte);
    const sizeBytes = Number(/content-length: (\d+)\r\n\r\n$/i.exec(this.#heading)?.[1] ?? 0);
    if (sizeBytes > MAX_JPEG_BYTES || this.#heading.length > MAX_HEADING_BYTES) throw new Error("it wrote no JPEG");
    if (sizeBytes > 0) [this.#picture, this.#heading] = [Buffer.allocUnsafe(sizeBytes), ""];
  }
}

export async function greyPicture(shape: Shape): Promise<Uint8Array> {
  const { format, width, height } = shape;
  if (format !== "jpeg") return Buffer.alloc(rawBytes(shape), GREY);
  const { default: jpeg } = await import("jpeg-js");
  return jpeg.encode({ width, height, data: Buffer.alloc(4 * width * height, GREY) }).data;
}
