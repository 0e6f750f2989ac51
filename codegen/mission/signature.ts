import { createHash, createPublicKey, type KeyObject, verify } from "node:crypto";
import { messageOf } from "../../src/base/errors.js";
import { fault } from "../diagnostics.js";

export const SIGNED_FILES = ["mission.json", "payload.tar.gz"];

/** Names a public key: the SHA-256 of its DER form, in hex. */
export function fingerprintOf(key: KeyObject): string {
  return createHash("sha256")
    .update(key.export({ type: "spki", format: "der" }))
    .digest("hex");
}

/** What every signature of an archive begins its message with. */
export function signedPartOf(files: ReadonlyMap<string, Buffer>): Buffer {
  const digests = SIGNED_FILES.map((name) => createHash("sha512").update(files.get(name)!).digest());
  return Buffer.concat([...digests, Buffer.from(SIGNED_FILES.join(";"))]);
}

/** Returns the fingerprint of the key that has signed, or throws. */
export function checkSignature(text: string, signedPart: Buffer, file: string): string {
  const values = new Map<string, string>();
  for (const line of text.split("\n")) {
    const [name = "", ...value] = line.split("=");
    values.set(name.trim(), value.join("=").trim());
  }
  const bytesOf = (name: string) => {
    const hex = values.get(name) ?? "";
    const isHex = hex.length % 2 === 0 && !/[^\da-f]/i.test(hex);
    if (isHex && (hex !== "" || name === "pub_key_rpb")) return Buffer.from(hex, "hex");
    throw fault({ file }, `${name} is missing, or is not hexadecimal`);
  };
  if (values.get("filenames")?.replace(/\s/g, "") !== SIGNED_FILES.join(";")) {
    throw fault({ file }, `filenames must be ${SIGNED_FILES.join(";")}`);
  }
  const [der, rpb, signature] = [bytesOf("pub_key_der"), bytesOf("pub_key_rpb"), bytesOf("signature")];
  let key: KeyObject;
  try {
    key = createPublicKey({ key: der, format: "der", type: "spki" });
  } catch (problem) {
    throw fault({ file }, `pub_key_der is no public key (${messageOf(problem)})`);
  }
  if (key.asymmetricKeyType !== "ec") throw fault({ file }, "pub_key_der is no ECDSA key");
  if (verify("sha512", Buffer.concat([signedPart, der, rpb]), key, signature)) return fingerprintOf(key);
  throw fault({ file }, "the signature does not match: the archive has been damaged or changed since it was signed");
}
