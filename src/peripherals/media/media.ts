/* eslint-disable @typescript-eslint/unbound-method -- a method is passed only to mark where a failure's stack starts */
import { resolve } from "node:path";
import { checkArity } from "../../base/arguments.js";
import { state } from "../../../generated/mediastore.js";
import { Drone } from "../../drone/drone.js";
import { servicesOf } from "../../drone/services.js";
import type { Action } from "../../expect/action.js";
import { asVoltigeError, invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkFunction, checkKeys, checkSignal } from "../../base/options.js";
import { traitsOf } from "../../models/models.js";
import { listenersFor, onePerDrone } from "../part.js";
import { isPresent } from "../presence.js";
import { MediaServer, type Target } from "./server.js";
import type { DownloadedFile, DownloadOptions, MediaChange, MediaItem, MediaReference } from "./types.js";
import { Watch } from "./watch.js";
import { task } from "../../expect/task.js";
import { rethrowFromDisk } from "../disk.js";

const MAX_ID_LENGTH = 1000;

function checkModel({ info }: Drone): void {
  const { model, modelId } = (info.isController ? info.drone : info) ?? {};
  if (traitsOf(modelId).hasMediaServer) return;
  const advice = "Fetch its photos and videos with an FTP client, from port 21 of the drone.";
  throw new VoltigeError("unsupported", `The ${model} has no media server. ${advice}`);
}

/** An empty id, or one of dots, would turn the path of one media into that of all. */
const isId = (id: unknown): id is string => typeof id === "string" && !/^\.*$/.test(id) && id.length <= MAX_ID_LENGTH;

function targetOf(method: string, given: unknown): Target {
  const fields: { mediaId?: unknown; resourceId?: unknown } =
    typeof given === "object" ? { ...given } : { mediaId: given };
  const { mediaId, resourceId } = fields;
  if (isId(mediaId) && isId(resourceId)) return { mediaId, resourceId };
  if (isId(mediaId) && !("resourceId" in fields)) return { mediaId, resourceId: undefined };
  const hint = given instanceof Promise ? " Is an await missing?" : "";
  throw invalidArgument(
    `${method}() takes a media id, an item, a resource or what the camera saved; got ${formatValue(given)}.${hint}`,
  );
}

const labelOf = (method: string, target: Target) => `${method}(${formatValue(target.resourceId ?? target.mediaId)})`;

/**
 * The photos and videos on a drone. Each call starts at once, and waits while the drone is indexing its card.
 *
 * @example
 * ```ts
 * const [file] = await Media.of(drone).download(await drone(takePhoto()), "photos");
 * ```
 */
export class Media {
  static readonly #of = onePerDrone((drone) => {
    checkModel(drone);
    servicesOf(drone, "Media");
    return new Media(drone);
  });

  readonly #drone: Drone;
  #watch: Watch | undefined;

  /**
   * Throws `unsupported` for a drone with no media server, such as a Bebop.
   * @example
   * ```ts
   * for (const { mediaId, sizeBytes } of await Media.of(drone).list()) console.log(mediaId, sizeBytes);
   * ```
   */
  static of(drone: Drone): Media {
    checkArity("Media.of", arguments, 1);
    return Media.#of(drone);
  }

  private constructor(drone: Drone) {
    this.#drone = drone;
  }

  /** All that the drone holds, in its order. */
  list(): Action<MediaItem[]> {
    checkArity("list", arguments, 0);
    return this.#start(Media.prototype.list, "list the media", async (server) =>
      (await server.list()).map(({ value }) => value),
    );
  }

  /** One media. It fails with `unmet` if the drone has none with that id. */
  get(media: MediaReference): Action<MediaItem> {
    checkArity("get", arguments, 1);
    const target = targetOf("get", media);
    return this.#start(
      Media.prototype.get,
      labelOf("get", target),
      async (server) => (await server.item(target.mediaId)).value,
    );
  }

  /** A small JPEG. */
  thumbnail(media: MediaReference): Action<Uint8Array> {
    checkArity("thumbnail", arguments, 1);
    const target = targetOf("thumbnail", media);
    return this.#start(Media.prototype.thumbnail, labelOf("thumbnail", target), (server) => server.thumbnail(target));
  }

  /**
   * Fetches each file of a media, or one resource, into `folder`, which is made if need be. A file gets its name only
   * once its size and md5 are the drone's. One that is there already is not fetched again, and none is ever replaced.
   */
  download(
    media: MediaReference,
    folder: string,
    options: DownloadOptions = {},
  ): Action<[DownloadedFile, ...DownloadedFile[]]> {
    checkArity("download", arguments, 3);
    const target = targetOf("download", media);
    if (typeof folder !== "string" || folder === "" || folder.includes("\0")) {
      throw invalidArgument(`download() takes the path of a folder after the media; got ${formatValue(folder)}.`);
    }
    checkKeys("download()", options, ["onProgress", "signal"]);
    const { onProgress = () => {}, signal } = options;
    checkSignal("download()'s signal", signal);
    const progress = listenersFor(this.#drone);
    progress.add("a download's progress", checkFunction("download()'s onProgress", onProgress));
    const path = resolve(folder);
    const work = async (server: MediaServer) => {
      const { download } = await import("./download.js");
      const files = await download(server, target, path, (now) => progress.emit("a download's progress", now));
      return files as [DownloadedFile, ...DownloadedFile[]];
    };
    return this.#start(Media.prototype.download, labelOf("download", target), work, signal);
  }

  /** Deletes a media with all its files, or one resource, from the drone. */
  delete(media: MediaReference): Action<void> {
    checkArity("delete", arguments, 1);
    const target = targetOf("delete", media);
    return this.#start(Media.prototype.delete, labelOf("delete", target), (server) => server.delete(target));
  }

  /** Deletes every photo and video from the drone. */
  deleteAll(): Action<void>;
  deleteAll(...mistaken: unknown[]): Action<void> {
    if (mistaken.length > 0) throw invalidArgument("deleteAll() takes no argument. delete() deletes one media.");
    return this.#start(Media.prototype.deleteAll, "delete all media", (server) => server.delete(undefined));
  }

  /** Tells each change, across reconnections too. Returns the function that unsubscribes. */
  watch(listener: (change: MediaChange) => unknown): () => void {
    checkArity("watch", arguments, 1);
    checkFunction("watch()'s listener", listener);
    return (this.#watch ??= new Watch(this.#drone)).add(listener);
  }

  #start<Value>(
    entry: (...args: never[]) => unknown,
    label: string,
    work: (server: MediaServer) => Promise<Value>,
    signal?: AbortSignal,
  ): Action<Value> {
    const drone = this.#drone;
    const step = task<Value>(label, (running) => {
      if (!isPresent(drone)) throw new VoltigeError("disconnected", "The controller is connected to no drone.");
      checkModel(drone);
      const { linkClock } = Drone.sessionOf(drone);
      // The command line prints the cause alone, which has no explanation around it.
      const fail = (cause: unknown) => {
        const { code, message } = asVoltigeError(cause, label);
        running.fail({ code, message: message.replace(/\.$/, ""), cause });
      };
      const server = new MediaServer({
        services: servicesOf(drone, "Media"),
        clock: linkClock,
        signal: running.signal,
        isIndexing: () => drone.getState(state)?.state === "indexing",
        fail,
      });
      running.describe(() => server.detail);
      return work(server)
        .catch(rethrowFromDisk)
        .catch((cause) => fail(cause) as never);
    });
    return drone.start(step, { signal }, entry);
  }
}
