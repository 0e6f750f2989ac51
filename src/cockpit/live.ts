import type { Connection } from "../craft/connection.js";
import { Craft } from "../craft/craft.js";
import type { Action } from "../expect/action.js";
import type { Observer, ReceivedMessage } from "../expect/engine.js";
import type { VoltigeError } from "../base/errors.js";
import type { Helm } from "../vehicles/helm.js";
import { exhibitViewsOf, imageChannelsOf } from "./panel/exhibits.js";
import { cardOf } from "../vehicles/kinds.js";
import { Instruments } from "./panel/instruments.js";
import { Journal, lineOfSample, SHOWN_LINES } from "./panel/journal.js";
import { Track } from "./panel/track.js";
import { Pilot } from "./pilot.js";
import type { Branch, Details, Identity, Line, PageMessage, Readings, Status } from "./protocol.js";
import type { Source } from "./source.js";

const NOTICE_MS = 5000;
const LINK_PERIOD_MS = 1000;
const MAX_ENDED_ACTIONS = 6;
const MAX_PENDING_ACTIONS = 12;

export interface LiveOptions {
  /** The script that flies, if one does. */
  readonly scriptName?: string;
  /** A simulator's. */
  readonly speed?: number;
  readonly onTakeOver?: () => void;
}

/** A connected vehicle, as the cockpit shows and flies it. */
export class Live implements Source, Observer {
  readonly pilot: Pilot;
  readonly #craft: Craft;
  readonly #connection: Connection;
  readonly #helm: Helm;
  readonly #scriptName: string | undefined;
  readonly #instruments: Instruments;
  readonly #track = new Track();
  readonly #journal: Journal;
  readonly #unsubscribes: (() => void)[];
  readonly #startMs: number;
  #ended: (readonly Branch[])[] = [];
  #notice: { readonly shown: Status["notice"]; readonly untilMs: number } | undefined;
  #link: { readonly readings: Readings; readonly timeMs: number } | undefined;

  constructor(craft: Craft, helm: Helm, { scriptName, speed = 1, onTakeOver = () => {} }: LiveOptions) {
    this.#craft = craft;
    this.#helm = helm;
    this.#scriptName = scriptName;
    const { engine, linkClock } = (this.#connection = Craft.connectionOf(craft));
    this.#instruments = new Instruments(this.#connection.dialect);
    this.#instruments.pace = speed;
    this.#journal = new Journal(this.#connection.dialect);
    this.#startMs = linkClock.now();
    const tell = (text: string, isProblem: boolean) => {
      this.#notice = { shown: { text, isProblem }, untilMs: this.#nowMs + NOTICE_MS };
      this.note(text, isProblem ? "problem" : "note");
    };
    this.pilot = new Pilot(craft, helm, { authority: scriptName ? "script" : "person", speed, tell, onTakeOver });
    engine.observers.add(this);
    this.#connection.onSent = (name, args) => this.#journal.message({ timeMs: this.#nowMs, kind: "sent", name, args });
    this.#unsubscribes = [
      engine.listeners.add("message", (message: ReceivedMessage) => this.#take(message)),
      engine.listeners.add("connected", () => (this.note("The link is back."), this.#loadState())),
      engine.listeners.add("disconnected", ({ reason }: { reason: string }) => {
        this.note(`The link was lost: ${reason}.`, "problem");
        this.#instruments.lose(reason);
      }),
      () => engine.observers.delete(this),
      () => (this.#connection.onSent = undefined),
    ];
    this.#loadState();
  }

  note(text: string, kind: Line["kind"] = "note"): void {
    this.#journal.add(this.#nowMs, kind, text);
  }

  status(): Status {
    const [helm, instruments, nowMs] = [this.#helm, this.#instruments, this.#nowMs];
    const { authority } = this.pilot;
    // A controller that loses or finds its drone does so without a change of link.
    if (!helm.outage) instruments.regain();
    else if (this.#connection.isConnected) instruments.lose(helm.outage);
    if (nowMs - (this.#link?.timeMs ?? -Infinity) >= LINK_PERIOD_MS)
      this.#link = { readings: helm.link(), timeMs: nowMs };
    const panel = instruments.panel(nowMs);
    const hints = authority === "person" && panel.isLinked ? (helm.alerts?.() ?? []) : [];
    return {
      panel: {
        ...panel,
        readings: { ...panel.readings, ...this.#link?.readings },
        alerts: [...panel.alerts, ...hints],
      },
      authority,
      offer: helm.offer(),
      notice: this.#notice && nowMs < this.#notice.untilMs ? this.#notice.shown : undefined,
    };
  }

  details(): Details {
    const pending = this.#connection.engine.pendingActions().slice(0, MAX_PENDING_ACTIONS);
    return {
      identity: { ...this.#helm.identity(), ...this.#look, fileName: this.#scriptName },
      track: this.#track.points,
      lines: this.#journal.lines.slice(-SHOWN_LINES),
      streams: [...this.#journal.streams.values()].map(lineOfSample),
      actions: [...this.#ended.flat(), ...pending.flatMap(({ run }) => run.reports())],
      exhibits: exhibitViewsOf(this.#craft),
      imageChannels: imageChannelsOf(this.#craft),
    };
  }

  receive(message: PageMessage, ageMs: number): void {
    if (message.kind === "sticks") this.pilot.steer(message.deflection, message.isAttentive, ageMs);
    else if (message.kind === "order") this.pilot.order(message.order, ageMs);
  }

  abandon(): void {
    void this.pilot.abandon();
  }

  close(): void {
    for (const unsubscribe of this.#unsubscribes) unsubscribe();
  }

  actionEnded({ run }: Action, error: VoltigeError | undefined): void {
    this.#ended = [...this.#ended.slice(1 - MAX_ENDED_ACTIONS), run.reports()];
    if (error && this.pilot.authority === "script") this.note(error.message.split("\n")[0]!, "problem");
  }

  get #look(): Pick<Identity, "traits" | "noVideo"> {
    const { panel, noCamera } = cardOf(this.#connection.protocol) ?? {};
    return { traits: panel, noVideo: noCamera && `${noCamera}.` };
  }

  get #nowMs(): number {
    return this.#connection.linkClock.now() - this.#startMs;
  }

  #loadState(): void {
    const { state } = this.#connection.engine;
    for (const name of state.eventNames())
      for (const args of state.items(name)) this.#instruments.read(name, args, this.#nowMs);
  }

  #take({ name, args }: ReceivedMessage): void {
    if (name === undefined || !args) return;
    const timeMs = this.#nowMs;
    this.#journal.message({ timeMs, kind: "received", name, args });
    this.#instruments.read(name, args, timeMs);
    const { position } = this.#instruments.readings;
    if (position) this.#track.add(position);
  }
}
