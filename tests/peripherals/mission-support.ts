import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { projectRoot } from "../support/shared.js";

export const winchPath = (name: string) => join(projectRoot, "scripts/winch", name);
export const UID = "com.example.missions.winch";
export const PROTO = readFileSync(winchPath("messages.proto"), "utf8");

const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });

export type Entry = [path: string, content: string | Buffer, type?: string];

export function tarGz(entries: Entry[]): Buffer {
  const blocks = entries.flatMap(([path, content, type = "File"]) => {
    const [block, body] = [Buffer.alloc(512), Buffer.from(content)];
    const linkpath = type === "File" ? undefined : "elsewhere";
    new Header({ path, type, linkpath, size: body.length, mode: 0o644, mtime: new Date(0) }).encode(block);
    return [block, body, Buffer.alloc((512 - (body.length % 512)) % 512)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}

/** The signed members of a variant of the example. */
export function membersOf(changes = {}, files: Entry[] = [["./share/protobuf/winch/messages.proto", PROTO]]): Entry[] {
  const manifest = JSON.stringify({ ...JSON.parse(readFileSync(winchPath("mission.json"), "utf8")), ...changes });
  const payload = tarGz(files);
  const [der, rpb] = [publicKey.export({ type: "spki", format: "der" }), Buffer.from("c0ffee", "hex")];
  const digests = [manifest, payload].map((content) => createHash("sha512").update(content).digest());
  const names = "mission.json;payload.tar.gz";
  const signature = sign("sha512", Buffer.concat([...digests, Buffer.from(names), der, rpb]), privateKey);
  const values = { filenames: names, pub_key_der: der, pub_key_rpb: rpb, signature };
  const lines = Object.entries(values).map(([name, value]) => `${name}=${value.toString("hex")}\n`);
  return [
    ["mission.json", manifest],
    ["payload.tar.gz", payload],
    ["signature.ecdsa-dev", lines.join("")],
  ];
}
