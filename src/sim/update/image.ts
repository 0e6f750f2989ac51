// The simulator's own kind of firmware file: a line that describes it, and then filler.
import { createHash } from "node:crypto";
import { jsonObjectIn } from "../../base/unknowns.js";
import type { WebBody } from "../../link/web.js";
import { compareFirmware, isVersion } from "../../peripherals/updater/version.js";
import type { Product } from "../product.js";

const MAGIC = "VOLTIGE-FIRMWARE 1 ";
const MAX_HEADER_BYTES = 1024;

export interface ImageHeader {
  readonly modelId: number;
  readonly version: string;
  readonly requiredVersion?: string;
}

/** The digest covers the header's facts too. */
const hashOf = ({ modelId, version, requiredVersion }: ImageHeader) =>
  createHash("sha256").update(`${modelId} ${version} ${requiredVersion}\n`);

export function writeImage(header: ImageHeader, fillerBytes: number): Buffer {
  const filler = Buffer.alloc(fillerBytes, header.version);
  const sha256 = hashOf(header).update(filler).digest("hex");
  return Buffer.concat([Buffer.from(`${MAGIC}${JSON.stringify({ ...header, sha256 })}\n`), filler]);
}

export type Verdict = { readonly version: string; readonly fault?: string };

/** Takes a file in piece by piece, keeping none of it. */
export class ImageCheck {
  #start = Buffer.alloc(0);
  #read: { header: ImageHeader & { sha256: unknown }; hash: ReturnType<typeof hashOf> } | undefined;

  static async of(body: WebBody, product: Product): Promise<Verdict> {
    const check = new ImageCheck();
    for await (const chunk of body instanceof Uint8Array ? [body] : body) check.add(chunk);
    return check.verdictFor(product);
  }

  add(chunk: Uint8Array): this {
    if (this.#read) this.#read.hash.update(chunk);
    else if (this.#start.length < MAX_HEADER_BYTES)
      this.#readHeader((this.#start = Buffer.concat([this.#start, chunk])));
    return this;
  }

  verdictFor({ id, firmware }: Product): Verdict {
    if (!this.#read) return { version: "", fault: "not a firmware for the simulator" };
    const { header, hash } = this.#read;
    const { version, requiredVersion = firmware } = header;
    if (hash.digest("hex") !== header.sha256) return { version, fault: "the file is corrupt" };
    if (header.modelId !== id) return { version, fault: "the file is for another model" };
    if (!isVersion(firmware) || compareFirmware(version, firmware) < 0) return { version, fault: "no downgrades" };
    if (compareFirmware(requiredVersion, firmware) > 0) return { version, fault: `${requiredVersion} is needed first` };
    return { version };
  }

  #readHeader(start: Buffer): void {
    const end = start.subarray(0, MAX_HEADER_BYTES).indexOf("\n");
    if (end < 0 || start.toString("latin1", 0, MAGIC.length) !== MAGIC) return;
    const { modelId, version, requiredVersion, sha256 } = jsonObjectIn(start.toString("utf8", MAGIC.length, end));
    if (!isVersion(version) || (requiredVersion !== undefined && !isVersion(requiredVersion))) return;
    const header = { modelId: Number(modelId), version, requiredVersion, sha256 };
    this.#read = { header, hash: hashOf(header).update(start.subarray(end + 1)) };
  }
}

/** As a device that finds the file and its md5 in its FTP folder. */
export function judgeFile(bytes: Buffer, md5File: Buffer | undefined, product: Product): Verdict {
  const verdict = new ImageCheck().add(bytes).verdictFor(product);
  const isWhole = md5File?.toString().trim() === createHash("md5").update(bytes).digest("hex");
  return isWhole ? verdict : { ...verdict, fault: "the md5 does not match" };
}
