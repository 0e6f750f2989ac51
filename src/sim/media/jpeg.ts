import jpeg from "jpeg-js";
import type { StoredFile } from "../camera/storage.js";
import type { PictureSize } from "../video/picture.js";
import { keyOf, Scene } from "../video/scene/scene.js";
import { PHOTO_SIZE } from "../video/view.js";

const QUALITY = 90;
const THUMBNAIL_SIZES = { photo: { width: 160, height: 120 }, video: { width: 160, height: 90 } };
/** The start marker and the JFIF segment, which have to come first. */
const HEAD_BYTES = 20;
const APP15 = 0xffef;
const MAX_SEGMENT_BYTES = 0x10000;

/** A picture is wanted for its md5 and then for itself, and in a rehearsal again and again. */
let latest: { readonly key: string; readonly bytes: Buffer } | undefined;

function encode({ moments }: StoredFile, size: PictureSize): Buffer {
  const key = [size.width, size.height, keyOf(moments[0]!)].join();
  if (latest?.key !== key) {
    const data = new Scene(size).draw(moments[0]!).toRgba();
    latest = { key, bytes: jpeg.encode({ ...size, data }, QUALITY).data };
  }
  return latest.bytes;
}

export const thumbnailOf = (file: StoredFile) => encode(file, THUMBNAIL_SIZES[file.type]);

/** Segments that decoders skip bring it to the size that a real camera's picture has. */
export function* photoOf(file: StoredFile): Generator<Uint8Array> {
  const picture = encode(file, PHOTO_SIZE);
  yield picture.subarray(0, HEAD_BYTES);
  let missingBytes = file.sizeBytes - picture.length;
  for (let count = Math.ceil(missingBytes / MAX_SEGMENT_BYTES); count > 0; count--) {
    const segment = Buffer.alloc(Math.floor(missingBytes / count));
    segment.writeUInt16BE(APP15);
    segment.writeUInt16BE(segment.length - 2, 2);
    missingBytes -= segment.length;
    yield segment;
  }
  yield picture.subarray(HEAD_BYTES);
}
