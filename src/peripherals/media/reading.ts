// The media server's JSON. Only what identifies and fetches a file has to be there; the rest may be missing or odd.
import { VoltigeError } from "../../base/errors.js";
import { isPlainObject } from "../../base/options.js";
import { placeOf } from "../../base/places.js";
import type { MediaChange, MediaItem, MediaResource } from "./types.js";

type Json = Readonly<Record<string, unknown>>;

/** A value for users, with where the server keeps what belongs to it. */
export interface Listed<Value> {
  readonly value: Value;
  readonly thumbnailPath: string | undefined;
}

export interface ListedResource extends Listed<MediaResource> {
  readonly path: string;
  readonly md5: string | undefined;
}

export interface ListedItem extends Listed<MediaItem> {
  readonly resources: readonly ListedResource[];
}

export const unreadable = (why: string) => new VoltigeError("refused", `The drone's media server sent ${why}.`);

const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);
const count = (value: unknown) => (typeof value === "number" && value >= 0 && value < Infinity ? value : undefined);
const objectOf = (value: unknown): Json => (isPlainObject(value) ? value : {});

function needed(json: Json, key: string): string {
  const value = text(json[key]);
  if (value === undefined) throw unreadable(`an entry with no ${key}`);
  return value;
}

export function md5In(json: unknown): string | undefined {
  const md5 = text(objectOf(json).md5)?.toLowerCase();
  return md5 && /^[\da-f]{32}$/.test(md5) ? md5 : undefined;
}

/** It comes as `20240131T093000+0100`, which `Date` does not read. */
function dateOf(value: unknown): Date | undefined {
  const extended = text(value)?.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6") ?? "";
  const date = new Date(/^\d{4}-\d\d-\d\dT/.test(extended) ? extended.replace(/([+-]\d\d)(\d\d)$/, "$1:$2") : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function locationOf({ altitude, ...coordinates }: Json): MediaItem["location"] {
  const place = placeOf(coordinates);
  return place && { ...place, altitudeAboveSeaM: typeof altitude === "number" ? altitude : undefined };
}

/** From the server's root, with nothing in it that could end a request's line. */
function pathOf(value: string): string {
  const escape = (run: string) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&");
  return `/${value.replace(/^\/+/, "").replace(/[^!-~]+/g, escape)}`;
}

export class Reader {
  readonly #rtspOrigin: string | undefined;

  /** @param rtspOrigin Such as `rtsp://192.168.42.1:554`. A simulator in memory has none. */
  constructor(rtspOrigin: string | undefined) {
    this.#rtspOrigin = rtspOrigin;
  }

  item(given: unknown): ListedItem {
    const json = objectOf(given);
    const mediaId = needed(json, "media_id");
    const listed = json.resources ?? [];
    if (!Array.isArray(listed)) throw unreadable("a media whose resources are no list");
    const resources = listed.map((resource) => this.resource({ ...objectOf(resource), media_id: mediaId }));
    const { value, thumbnailPath } = this.#common(json);
    return {
      value: {
        ...value,
        replayUrl: value.replayUrl ?? resources[0]?.value.replayUrl,
        photoMode: text(json.photo_mode)?.toLowerCase(),
        runId: text(json.run_id),
        title: text(json.title),
        customId: text(json.custom_id),
        resources: resources.map((resource) => resource.value),
      },
      thumbnailPath: thumbnailPath ?? resources[0]?.thumbnailPath,
      resources,
    };
  }

  resource(json: Json): ListedResource {
    const { value, thumbnailPath } = this.#common(json);
    const [resourceId, format] = [needed(json, "resource_id"), text(json.format)?.toLowerCase() ?? ""];
    return {
      value: { ...value, resourceId, format, width: count(json.width), height: count(json.height) },
      thumbnailPath,
      path: pathOf(needed(json, "url")),
      md5: md5In(json),
    };
  }

  /** Gives nothing for a kind of news that is not known here. */
  change(message: unknown): MediaChange | undefined {
    const { name, data: given } = objectOf(message);
    const data = objectOf(given);
    switch (name) {
      case "media_created":
      case "media_updated":
        return { type: name === "media_created" ? "created" : "updated", item: this.item(data.media).value };
      case "media_removed":
        return { type: "removed", mediaId: needed(data, "media_id") };
      case "resource_created":
        return { type: "resource-created", resource: this.resource(objectOf(data.resource)).value };
      case "resource_removed":
        return { type: "resource-removed", resourceId: needed(data, "resource_id") };
      case "all_media_removed":
        return { type: "all-removed" };
      case "storage_removed":
        return { type: "storage-removed" };
      case "indexing_state_changed":
        return { type: "indexing", isIndexed: data.new_state === "INDEXED" };
      default:
        return undefined;
    }
  }

  #common(json: Json) {
    const [replay, thumbnail] = [text(json.replay_url), text(json.thumbnail)];
    const type = text(json.type)?.toLowerCase() ?? "unknown";
    const value = {
      mediaId: needed(json, "media_id"),
      type,
      date: dateOf(json.datetime),
      sizeBytes: count(json.size) ?? 0,
      durationMs: type === "photo" ? undefined : count(json.duration),
      location: locationOf(objectOf(json.gps)),
      replayUrl: replay && this.#rtspOrigin && this.#rtspOrigin + pathOf(replay),
    };
    return { value, thumbnailPath: thumbnail && pathOf(thumbnail) };
  }
}
