import type { Clock, Timer } from "../../../base/clock.js";
import type { Live } from "../live.js";
import type { Replay, Stretch } from "../replay.js";
import type { PortPair } from "../rtp/ports.js";
import type { Sender } from "../rtp/sender.js";
import { readTime, type Reply, type Request, writeTime } from "./messages.js";

const TIMEOUT_S = 60;
const MAX_SCALE = 100;

export interface SessionOptions {
  readonly id: string;
  readonly clock: Clock;
  readonly source: Live | Replay;
  readonly sender: Sender;
  readonly ports: PortPair;
  /** As the viewer set it up. */
  readonly uri: string;
  resized(): void;
  timedOut(): void;
}

/** One viewer's stream, from SETUP to TEARDOWN. */
export class Session {
  readonly #options: SessionOptions;
  #playing: Timer | undefined;
  #timeout: Timer | undefined;

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  /** Only a request does this, and RTCP does not. Gives the header that every reply carries. */
  keepAlive(): string {
    const { id, clock } = this.#options;
    this.#timeout?.cancel();
    this.#timeout = clock.after(TIMEOUT_S * 1000, () => this.#options.timedOut());
    return `${id};timeout=${TIMEOUT_S}`;
  }

  play({ headers }: Request): Reply {
    const { source, sender, clock, uri } = this.#options;
    const range = headers.get("range");
    const scale = Number(headers.get("scale") ?? 1);
    if (range === undefined || scale === 0 || !(Math.abs(scale) <= MAX_SCALE)) return { status: 400 };
    const [, from, to = ""] = /^npt=([^-]+)-([^;]*)/.exec(range) ?? [];
    if (from === undefined) return { status: 457 };
    const nowMs = clock.now();
    const rtpInfo = `url=${uri};seq=${sender.sequence};rtptime=${sender.rtpTimeAt(nowMs)}`;

    if ("watch" in source) {
      this.#playing ??= source.watch({
        show: (frame) => sender.show(frame),
        interrupt: (why) => {
          sender.interrupt(why);
          if (why === "resolution change") this.#options.resized();
        },
      });
      return { status: 200, headers: { Range: "npt=now-", Scale: 1, "RTP-Info": rtpInfo } };
    }

    const fromMs = from === "now" ? source.positionMs : readTime(from);
    const stretch: Stretch = { fromMs, toMs: to ? readTime(to) : undefined, scale };
    if (!(fromMs <= source.durationMs) || Number.isNaN(stretch.toMs)) return { status: 457 };
    this.pause();
    const ended = () => sender.sayGoodbye("end of stream");
    this.#playing = source.play(stretch, nowMs, (frame) => sender.show(frame), ended);
    const toMs = Math.min(stretch.toMs ?? (scale > 0 ? Infinity : 0), source.durationMs);
    const played = `npt=${writeTime(fromMs)}-${writeTime(toMs)}`;
    return { status: 200, headers: { Range: played, Scale: scale, "RTP-Info": rtpInfo } };
  }

  pause(): Reply {
    const { source } = this.#options;
    this.#playing?.cancel();
    this.#playing = undefined;
    return { status: 200, headers: { Range: "watch" in source ? undefined : `npt=${writeTime(source.positionMs)}-` } };
  }

  close(): Promise<void> {
    this.pause();
    this.#timeout?.cancel();
    this.#options.sender.close();
    return this.#options.ports.close();
  }
}
