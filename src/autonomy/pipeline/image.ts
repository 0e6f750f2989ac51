import { isObject, isWhole, memberOf } from "../../base/unknowns.js";

/** A picture, row by row, with 3 bytes a pixel (RGB), 4 (RGBA) or 1 (grey). */
export interface PipelineImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** @internal */
export function bytesPerPixel({ width, height, data }: PipelineImage): number {
  return data.length / (width * height);
}

/** @internal */
export function isImage(value: unknown): value is PipelineImage {
  if (!isObject(value)) return false;
  const { width, height, data } = value;
  if (!isWhole(width) || !isWhole(height) || width <= 0) return false;
  const isOfBytes = ArrayBuffer.isView(data) && memberOf(data, "BYTES_PER_ELEMENT") === 1;
  return isOfBytes && [1, 3, 4].includes(data.byteLength / (width * height));
}

/** @internal As RGBA, and scaled down to fit a square of `maxPixels` a side. */
export function shrink(image: PipelineImage, maxPixels: number): PipelineImage & { readonly data: Uint8Array } {
  const scale = Math.min(1, maxPixels / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const step = bytesPerPixel(image);
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * image.height) / height) * image.width;
    for (let x = 0; x < width; x++) {
      const from = (row + Math.floor((x * image.width) / width)) * step;
      for (let part = 0; part < 3; part++) data[(y * width + x) * 4 + part] = image.data[from + (part % step)]!;
    }
  }
  return { width, height, data };
}
