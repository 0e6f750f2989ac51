import { Drone } from "../../../drone/drone.js";
import type { Engine } from "../../../expect/engine.js";
import type { Occurrence } from "../../../expect/vehicle.js";
import { isPresent, onPresenceChange } from "../../presence.js";
import type { CaptureProtocol, Channel, Kind, Notice, Status } from "./protocol.js";
import { Restarts } from "./restart.js";

/** How long after the last sign of a capture its end may still come. */
const END_LAG_MS = 5000;
const KINDS = ["photo", "recording"] as const;

export interface News {
  /** That of the event, or 0 without one. */
  readonly epoch: number;
  /** The kind of capture that has moved on, if one has. */
  readonly kind?: Kind;
  readonly notice?: Notice;
}

/** What is known of the photos, or of the recordings, whoever asked for them. */
export class Track {
  /** The request whose command is with the drone. There is one at a time, since answers do not say whose they are. */
  holder: object | undefined;
  lastEnding: Notice | undefined;
  photoCount = 0;
  /** It is `undefined` once the latest capture's end has been told. */
  lastSignMs: number | undefined;
  #status: Status | undefined;
  readonly channel: Channel;
  readonly #engine: Engine;

  constructor(channel: Channel, engine: Engine) {
    this.channel = channel;
    this.#engine = engine;
  }

  /** An earlier capture's end may be on its way, and could be taken for that of a new one. */
  get owesAnEnd(): boolean {
    return this.lastSignMs !== undefined && this.#engine.clock.now() < this.lastSignMs + END_LAG_MS;
  }

  noteSign(): void {
    this.lastSignMs = this.#engine.clock.now();
  }

  noteNotice(notice: Notice): void {
    if (notice.step === "rejected") return;
    this.photoCount = notice.photoCount ?? this.photoCount;
    if (notice.step !== "ended") return this.noteSign();
    this.lastSignMs = undefined;
    this.lastEnding = notice;
  }

  /** Returns whether it has changed. */
  noteStatus(): boolean {
    const [before, status] = [this.#status, this.channel.status()];
    if (status === before) return false;
    this.#status = status;
    if (status === "active" || (before === "active" && this.lastSignMs !== undefined)) this.noteSign();
    if (before === "active") this.photoCount = 0;
    return true;
  }

  forget(): void {
    this.lastEnding = this.lastSignMs = this.#status = undefined;
    this.photoCount = 0;
  }
}

/** Follows one camera's captures, and tells the requests that wait for them. */
export class Tracker implements Record<Kind, Track> {
  readonly drone: Drone;
  readonly engine: Engine;
  readonly protocol: CaptureProtocol;
  readonly photo: Track;
  readonly recording: Track;
  readonly restarts: Restarts = new Restarts(this);
  /** In the order of their requests. */
  readonly listeners = new Set<(news: News) => void>();

  constructor(drone: Drone, protocol: CaptureProtocol) {
    this.drone = drone;
    this.protocol = protocol;
    const engine = (this.engine = Drone.sessionOf(drone).engine);
    this.photo = new Track(protocol.photo, engine);
    this.recording = new Track(protocol.recording, engine);

    for (const kind of KINDS) {
      const track = this[kind];
      const { channel } = track;
      track.noteStatus();
      const lastNotice = engine.state.items<string>(channel.noticeName).flatMap((args) => channel.read(args) ?? [])[0];
      if (lastNotice) track.noteNotice(lastNotice);
      engine.listeners.add(channel.noticeName, ({ args, epoch }: Occurrence) => {
        const notice = channel.read(args);
        if (!notice) return;
        track.noteNotice(notice);
        this.tell({ epoch, kind, notice });
      });
    }
    for (const name of protocol.stateNames) engine.listeners.add(name, ({ epoch }: Occurrence) => this.#look(epoch));
    onPresenceChange(drone, () => {
      if (!isPresent(drone)) for (const kind of KINDS) this[kind].forget();
      this.#look(0);
    });
  }

  tell(news: News = { epoch: 0 }): void {
    for (const listener of [...this.listeners]) if (this.listeners.has(listener)) listener(news);
  }

  #look(epoch: number): void {
    const changed = KINDS.filter((kind) => this[kind].noteStatus());
    for (const kind of changed) this.tell({ epoch, kind });
    if (changed.length === 0) this.tell();
  }
}
