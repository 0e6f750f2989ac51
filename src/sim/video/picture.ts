export interface PictureSize {
  /** In pixels. Both are even. */
  readonly width: number;
  readonly height: number;
}

/** Y, Cb and Cr, as in BT.601 with its limited range. */
export type Colour = readonly [y: number, cb: number, cr: number];

export const MACROBLOCK = 16;

export function rgb(red: number, green: number, blue: number): Colour {
  return [
    16 + 0.2568 * red + 0.5041 * green + 0.0979 * blue,
    128 - 0.1482 * red - 0.291 * green + 0.4392 * blue,
    128 + 0.4392 * red - 0.3678 * green - 0.0714 * blue,
  ];
}

export function mix(from: Colour, to: Colour, share: number): Colour {
  const part = (index: 0 | 1 | 2) => from[index] + (to[index] - from[index]) * share;
  return [part(0), part(1), part(2)];
}

/** 4:2:0 planes, which reach past the right and bottom edges to whole macroblocks. */
export class Picture implements PictureSize {
  readonly width: number;
  readonly height: number;
  readonly codedWidth: number;
  readonly codedHeight: number;
  /** The three planes, one after the other. */
  readonly bytes: Uint8Array;
  readonly y: Uint8Array;
  readonly cb: Uint8Array;
  readonly cr: Uint8Array;

  constructor({ width, height }: PictureSize) {
    this.width = width;
    this.height = height;
    this.codedWidth = Math.ceil(width / MACROBLOCK) * MACROBLOCK;
    this.codedHeight = Math.ceil(height / MACROBLOCK) * MACROBLOCK;
    const area = this.codedWidth * this.codedHeight;
    this.bytes = new Uint8Array(area * 1.5);
    this.y = this.bytes.subarray(0, area);
    this.cb = this.bytes.subarray(area, area * 1.25);
    this.cr = this.bytes.subarray(area * 1.25);
  }

  /** Covers a share of one pixel with a colour, made lighter by `light` steps of luma. */
  blend(x: number, y: number, colour: Colour, share: number, light = 0): void {
    const at = y * this.codedWidth + x;
    this.y[at]! += (colour[0] + light - this.y[at]!) * share + 0.5;
    if ((x | y) & 1) return;
    const chromaAt = (y * this.codedWidth) / 4 + x / 2;
    this.cb[chromaAt]! += (colour[1] - this.cb[chromaAt]!) * share + 0.5;
    this.cr[chromaAt]! += (colour[2] - this.cr[chromaAt]!) * share + 0.5;
  }

  /** The visible part, at four bytes to a pixel. */
  toRgba(): Uint8ClampedArray {
    const { width, height, codedWidth } = this;
    const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const chromaAt = (y >> 1) * (codedWidth >> 1) + (x >> 1);
        const luma = 1.1644 * (this.y[y * codedWidth + x]! - 16);
        const blue = this.cb[chromaAt]! - 128;
        const red = this.cr[chromaAt]! - 128;
        rgba[at] = luma + 1.596 * red;
        rgba[at + 1] = luma - 0.3918 * blue - 0.813 * red;
        rgba[at + 2] = luma + 2.0172 * blue;
      }
    }
    return rgba;
  }
}
