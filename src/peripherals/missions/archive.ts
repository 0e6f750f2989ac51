import { fileURLToPath } from "node:url";
import { checkArity } from "../../base/arguments.js";
import type { MissionInfo } from "../../../codegen/mission/manifest.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkInteger, checkKeys } from "../../base/options.js";
import { type Catalog, createCatalog } from "../../messages/catalog.js";
import { isBytes } from "../../messages/values.js";

export interface MissionArchiveOptions {
  /**
   * Public keys in PEM, one of which must have signed it. Without this, a signature shows only that the archive is
   * as its signer made it, whoever that was.
   */
  readonly trustedKeys?: readonly (string | Uint8Array)[];
  /** Opens an archive that has no signature. A signature that is there must still be right. */
  readonly allowUnsigned?: boolean;
  /** Of the archive, 256 MiB by default. Its payload may unpack to four times as much. */
  readonly maxBytes?: number;
}

const HIGHEST_LIMIT_BYTES = 2 ** 31 - 1;

async function fingerprintsOf(keys: unknown): Promise<string[]> {
  if (!Array.isArray(keys) || keys.length === 0) throw invalidArgument("trustedKeys must be a list of keys in PEM.");
  const { createPublicKey } = await import("node:crypto");
  const { fingerprintOf } = await import("../../../codegen/mission/signature.js");
  return keys.map((key: string | Uint8Array, index) => {
    try {
      return fingerprintOf(createPublicKey(typeof key === "string" ? key : Buffer.from(key)));
    } catch {
      throw invalidArgument(`Trusted key ${index + 1} is no public key in PEM. Give what the file holds.`);
    }
  });
}

/** An Air SDK mission's `.tar.gz`, checked and held in memory, so that what is installed is what was checked. */
export class MissionArchive {
  readonly info: MissionInfo;
  /** For each key that has signed it, the SHA-256 of its DER form, in hex. */
  readonly signers: readonly string[];
  /** @internal */
  readonly bytes: Uint8Array;
  readonly #label: string;
  readonly #protos: ReadonlyMap<string, Buffer>;
  #catalog: Promise<Catalog> | undefined;

  /** Throws `invalid-argument` for an archive that is damaged, unsigned or wrongly signed, and `limit` for its size. */
  static async open(source: string | URL | Uint8Array, options: MissionArchiveOptions = {}): Promise<MissionArchive> {
    checkArity("MissionArchive.open", arguments, 2);
    checkKeys("The options of a mission's archive", options, ["trustedKeys", "allowUnsigned", "maxBytes"]);
    const isPath = typeof source === "string" || (source instanceof URL && source.protocol === "file:");
    if (!isPath && !isBytes(source)) {
      throw invalidArgument(`A mission's archive is given by its path or its bytes; got ${formatValue(source)}.`);
    }
    const given = isBytes(source) ? Buffer.from(source) : undefined;
    const label = isBytes(source) ? "the archive" : typeof source === "string" ? source : fileURLToPath(source);
    const { MAX_ARCHIVE_BYTES, readArchive, readArchiveFile } = await import("../../../codegen/mission/archive.js");
    const maxBytes = checkInteger("maxBytes", options.maxBytes ?? MAX_ARCHIVE_BYTES, 1, HIGHEST_LIMIT_BYTES);
    const trusted = options.trustedKeys === undefined ? undefined : await fingerprintsOf(options.trustedKeys);

    const bytes = given ?? (await readArchiveFile(label, maxBytes));
    const contents = await readArchive(bytes, label, maxBytes);
    const { info, signers } = contents;
    if (signers.length === 0 && (trusted || options.allowUnsigned !== true)) {
      const remedy = trusted ? "" : " Sign it, or allow that with allowUnsigned or --allow-unsigned.";
      throw invalidArgument(`${label}: the mission is not signed.${remedy}`);
    }
    if (trusted && !signers.some((signer) => trusted.includes(signer))) {
      throw invalidArgument(`${label}: the mission is signed by no trusted key, only by ${signers.join(" and ")}.`);
    }
    return new MissionArchive(Object.freeze(info), signers, bytes, label, await contents.protos());
  }

  private constructor(
    info: MissionInfo,
    signers: readonly string[],
    bytes: Uint8Array,
    label: string,
    protos: ReadonlyMap<string, Buffer>,
  ) {
    this.info = info;
    this.signers = signers;
    this.bytes = bytes;
    this.#label = label;
    this.#protos = protos;
  }

  /** The mission's own commands and events, read from its `.proto` files. They work on any drone that has it. */
  messages(): Promise<Catalog> {
    checkArity("messages", arguments, 0);
    return (this.#catalog ??= import("../../../codegen/mission/table.js").then(({ missionTable }) =>
      createCatalog(missionTable(this.info.uid, this.#label, this.#protos)),
    ));
  }
}
