import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { StoredFile } from "../camera/storage.js";
import type { Vehicle } from "../vehicle.js";
import { jsonReply, type Route, type SiteReply } from "../web/site.js";
import { photoOf, thumbnailOf } from "./jpeg.js";
import { videoOf } from "./mp4.js";
import { API_PATH, type MediaStore } from "./store.js";

const NOT_INDEXED = { status: 541 };
const NOT_FOUND = { status: 404 };
const DONE = { status: 200 };

export function mediaRoute(vehicle: Vehicle, store: MediaStore): Route {
  const { storage } = store;
  const digests = new WeakMap<StoredFile, string>();

  /** A file is made anew for each reader, the same each time, and never held whole. */
  async function* read(file: StoredFile): AsyncGenerator<Uint8Array> {
    const hash = digests.has(file) ? undefined : createHash("md5");
    for (const chunk of file.type === "video" ? videoOf(file) : photoOf(file)) {
      hash?.update(chunk);
      yield chunk;
      // The command link has to have its turn.
      await setImmediate();
      if (!vehicle.time.isRunning) throw new Error("the simulator was stopped");
    }
    if (hash) digests.set(file, hash.digest("hex"));
  }

  async function md5Of(file: StoredFile): Promise<SiteReply> {
    for (const chunks = read(file); !digests.has(file);) await chunks.next();
    return jsonReply({ md5: digests.get(file), media_id: file.mediaId, resource_id: file.resourceId });
  }

  function list(query: URLSearchParams): SiteReply {
    const wants = (name: string, value: string) => (query.get(name) ?? value).toLowerCase() === value.toLowerCase();
    const all = storage.media.map((media) => store.describe(media));
    return jsonReply(
      all.filter(
        ({ type, run_id }) =>
          wants("storage", "sdcard") && wants("media_type", type) && wants("run_id", run_id) && wants("custom_id", ""),
      ),
    );
  }

  return ({ method, url }) => {
    if (!store.isIndexed) return NOT_INDEXED;
    const [, kind, id] = /^\/(data\/\w+|\w+)(?:\/(.*))?$/.exec(url.pathname.replace(API_PATH, "")) ?? [];
    const media = storage.media.find(({ mediaId }) => mediaId === id);
    const file = storage.files.get(id ?? "");
    switch (`${method} ${kind}`) {
      case "GET medias":
        return id === undefined ? list(url.searchParams) : media ? jsonReply(store.describe(media)) : NOT_FOUND;
      case "GET md5":
        return file ? md5Of(file) : NOT_FOUND;
      case "GET data/media": {
        if (!file) return NOT_FOUND;
        const type = file.type === "video" ? "video/mp4" : "image/jpeg";
        return { ...DONE, headers: { "content-type": type, "content-length": `${file.sizeBytes}` }, body: read(file) };
      }
      case "GET data/thumbnails":
        return file ? { ...DONE, headers: { "content-type": "image/jpeg" }, body: thumbnailOf(file) } : NOT_FOUND;
      case "DELETE medias":
        if (id === undefined) store.removeAll();
        else if (media) store.removeMedia(id);
        return id === undefined || media ? DONE : NOT_FOUND;
      case "DELETE resources":
        if (file) store.removeFile(file);
        return file ? DONE : NOT_FOUND;
      default:
        return NOT_FOUND;
    }
  };
}
