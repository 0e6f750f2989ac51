import { createHash } from "node:crypto";
import { type Contents, MAX_ARCHIVE_BYTES, readArchive } from "../../../codegen/mission/archive.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { compareVersions, isOlder } from "../../base/versions.js";
import { readBody } from "../../link/web.js";
import type { Product } from "../product.js";
import { jsonReply, type SiteReply, type SiteRequest } from "../web/site.js";
import type { Installed, Shelf } from "./shelf.js";

const MAX_MISSIONS = 32;

function statusOf(problem: unknown): number {
  if (!(problem instanceof VoltigeError)) return 500;
  if (problem.code === "limit") return 507;
  if (messageOf(problem).startsWith("upload/signature")) return 550;
  return messageOf(problem).startsWith("upload/mission.json") ? 553 : 554;
}

function installedOf({ info, manifest, signedPart }: Contents): Installed {
  const { build_sdk_version = "", build_sdk_target_arch = "" } = manifest;
  const entry = {
    ...{ uid: info.uid, name: info.name, desc: info.description, version: info.version },
    ...{ target_model_id: info.modelId, target_min_version: info.minFirmware, target_max_version: info.maxFirmware },
    ...{ build_sdk_version, build_sdk_target_arch },
    digest: `sha512:${createHash("sha512").update(signedPart).digest("hex")}`,
  };
  return { info, entry };
}

export async function readInstalled(bytes: Uint8Array): Promise<Installed> {
  return installedOf(await readArchive(bytes, "the archive", Infinity));
}

async function install({ url, body }: SiteRequest, shelf: Shelf, product: Product): Promise<SiteReply> {
  const contents = await readArchive(await readBody(body, MAX_ARCHIVE_BYTES, "upload"), "upload", MAX_ARCHIVE_BYTES);
  const { info, signers } = contents;
  if (signers.length === 0) return { status: 550 };
  await contents.protos();
  if (info.modelId !== product.id) return { status: 552 };
  const { firmware } = product;
  if (isOlder(firmware, info.minFirmware) || isOlder(info.maxFirmware, firmware)) {
    return { status: 551 };
  }
  const isAsked = (name: string) => url.searchParams.get(name) === "yes";
  const former = shelf.missions.get(info.uid)?.info;
  const mayReplace = isAsked("allow_downgrade") || isAsked("allow_overwrite");
  if (info.uid === "default" || (former && !mayReplace && compareVersions(info.version, former.version) <= 0)) {
    return { status: 403 };
  }
  if (!former && shelf.missions.size >= MAX_MISSIONS) return { status: 507 };

  const installed = installedOf(contents);
  shelf.missions.set(info.uid, installed);
  if (isAsked("is_default")) shelf.defaultUid = info.uid;
  else if (url.searchParams.has("is_default") && shelf.defaultUid === info.uid) shelf.defaultUid = undefined;
  return jsonReply(installed.entry);
}

/** @param rest The path after `/missions`. */
export async function answer(request: SiteRequest, rest: string, shelf: Shelf, product: Product): Promise<SiteReply> {
  const { method } = request;
  if (method === "PUT" && rest === "/") {
    if (shelf.isUploading) return { status: 429 };
    shelf.isUploading = true;
    return install(request, shelf, product)
      .catch((problem: unknown) => ({ status: statusOf(problem) }))
      .finally(() => (shelf.isUploading = false));
  }
  if (rest === "" || rest === "/") {
    return method === "GET" ? jsonReply([...shelf.missions.values()].map(({ entry }) => entry)) : { status: 405 };
  }
  const found = [...shelf.missions.values()].find(({ info }) => rest.replace(/%2B/gi, "+") === `/${info.uid}`);
  if (!found) return { status: 404 };
  if (method === "GET") return jsonReply({ metadata: found.entry, assets: [] });
  if (method !== "DELETE") return { status: 405 };
  shelf.missions.delete(found.info.uid);
  if (shelf.defaultUid === found.info.uid) shelf.defaultUid = undefined;
  return { status: 200 };
}
