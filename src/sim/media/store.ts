import * as mediastore from "../../../generated/mediastore.js";
import type { Timer } from "../../base/clock.js";
import type { Storage, StoredFile } from "../camera/storage.js";
import type { SimulatedMedia } from "../camera/truth.js";
import { randomHex } from "../random.js";
import type { Vehicle } from "../vehicle.js";
import { describeMedia, describeResource } from "./listing.js";

export const API_PATH = "/api/v1/media";

/** From a reboot. The drone is back after 10 s, so a controller finds it with no index. */
const INDEXING_FROM_MS = 12_000;
const INDEXING_MS = 5000;
const STATE_NAMES = { not_available: "NOT_INDEXED", indexing: "INDEXING", indexed: "INDEXED" };

/** The index of the card, and the news of it. It is whole from the start, since Olympe never asks again after a 541. */
export class MediaStore {
  readonly storage: Storage;
  readonly #vehicle: Vehicle;
  readonly #send: (text: string) => void;
  #state: mediastore.stateEnum = "indexed";
  #indexing: Timer | undefined;
  #runId: string | undefined;

  constructor(vehicle: Vehicle, storage: Storage) {
    this.storage = storage;
    this.#vehicle = vehicle;
    this.#send = vehicle.site.feed(`${API_PATH}/notifications`);
    this.#report();
    storage.on("saved", (media) => this.#add(media));
    vehicle.on("reboot", () => {
      this.#enter("not_available");
      this.#indexing?.cancel();
      this.#indexing = vehicle.time.after(INDEXING_FROM_MS, () => {
        this.#enter("indexing");
        this.#indexing = vehicle.time.after(INDEXING_MS, () => this.#enter("indexed"));
      });
    });
  }

  get isIndexed(): boolean {
    return this.#state === "indexed";
  }

  describe(media: SimulatedMedia, files = this.storage.filesOf(media.mediaId)) {
    return describeMedia(media, files, (this.#runId ??= randomHex(this.#vehicle.random("run id"), 32)));
  }

  removeFile(file: StoredFile): void {
    if (this.storage.filesOf(file.mediaId).length === 1) return this.removeMedia(file.mediaId);
    this.storage.remove(file);
    this.#notify("resource_removed", { resource_id: file.resourceId });
  }

  removeMedia(mediaId: string): void {
    for (const file of this.storage.filesOf(mediaId)) this.storage.remove(file);
    this.#notify("media_removed", { media_id: mediaId });
  }

  removeAll(): void {
    for (const file of this.storage.files.values()) this.storage.remove(file);
    this.#notify("all_media_removed", {});
  }

  /** A series is announced with its first picture, and the others follow. */
  #add(media: SimulatedMedia): void {
    if (!this.isIndexed) return;
    const [first, ...others] = this.storage.filesOf(media.mediaId);
    if (!first) return;
    this.#notify("media_created", { media: this.describe({ ...media, sizeBytes: first.sizeBytes }, [first]) });
    for (const file of others) this.#notify("resource_created", { resource: describeResource(file) });
  }

  #enter(state: mediastore.stateEnum): void {
    const old_state = STATE_NAMES[this.#state];
    this.#state = state;
    this.#notify("indexing_state_changed", { old_state, new_state: STATE_NAMES[state] });
  }

  #notify(name: string, data: object): void {
    this.#send(JSON.stringify({ name, data }));
    this.#report();
  }

  #report(): void {
    const { media, files } = this.storage;
    const videos = media.filter(({ type }) => type === "video").length;
    const known = (count: number) => (this.isIndexed ? count : -1);
    this.#vehicle.states.update(mediastore.state, { state: this.#state });
    this.#vehicle.states.update(mediastore.counters, {
      video_media_count: known(videos),
      photo_media_count: known(media.length - videos),
      video_resource_count: known(videos),
      photo_resource_count: known(files.size - videos),
    });
  }
}
