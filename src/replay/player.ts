import { connectThrough, Drone } from "../drone/drone.js";
import type { ConnectOptions } from "../craft/options.js";
import type { Session } from "../drone/session.js";
import { invalidArgument } from "../base/errors.js";
import type { CommandName } from "../expect/names.js";
import type { LogRecord, RecordOf } from "../record/format.js";
import { fromBase64 } from "../record/json.js";
import type { LogReader } from "../record/reader.js";
import { formatLogTime, printable } from "../record/text.js";
import { CommandMatcher, MAX_EARLY_MS } from "./command-matcher.js";
import { endingOf, type ReplayEnding } from "./ending.js";
import { LogClock, settle } from "./log-clock.js";
import { LogDialer } from "./log-dialer.js";
import { Tape } from "./tape.js";

/** A real timer can fire a millisecond early, which is this much of a flight that was simulated 100 times as fast. */
const TIMER_SLACK_MS = 100;
/** In real time: how long a script that has kept to the flight is given to ask for its next command. */
const MIN_PATIENCE_MS = 250;
const MAX_PATIENCE_MS = 10_000;
/** The one question of connecting that follows a wait and no reply. */
const CONTROLLER_GUESS = "skyctrl.Common.AllStates" satisfies CommandName;

/** Plays a log to a drone, one turn of the recorded event loop at a time. */
export class Player {
  readonly clock = new LogClock();
  readonly #log: LogReader;
  readonly #commands = new CommandMatcher(this.clock, () => this.clock.wake());
  readonly #dialer = new LogDialer(this.#commands, this.clock, () => this.#stopIfClosed());
  readonly #tape: Tape;
  #session: Session | undefined;
  #isStopped = false;
  /** While the count of matches equals this, the script is not following the flight's commands. */
  #matchCountAtMiss: number | undefined;

  constructor(log: LogReader) {
    this.#log = log;
    this.#tape = new Tape(log, (record) => this.#commands.foresee(record));
  }

  /** Connecting is played at once. The rest begins when the caller has had its turn. */
  async start(options: ConnectOptions, speed: number): Promise<{ drone: Drone; ended: Promise<ReplayEnding> }> {
    const abandon = new AbortController();
    const clocks = { link: this.#dialer, flight: this.clock, hearing: this.clock };
    const connecting = connectThrough(this.#dialer, { ...options, signal: abandon.signal }, clocks);
    const ended = this.#play().finally(() => abandon.abort());
    const drone = await connecting.catch(async () => {
      const { message } = await ended;
      throw invalidArgument(`Cannot replay ${this.#log.path}: it holds no whole connection to a drone. ${message}`);
    });
    this.#session = Drone.sessionOf(drone);
    this.#session.engine.observers.add(this.#commands);
    this.#commands.logger = this.#session.engine.logger;
    this.#commands.lastActivityMs = this.clock.now();
    this.clock.setSpeed(speed);
    return { drone, ended };
  }

  #stopIfClosed(): void {
    if (!this.#session || this.#session.isAlive) return;
    this.#isStopped = true;
    this.clock.stop();
  }

  async #play(): Promise<ReplayEnding> {
    try {
      while (!this.#isStopped) {
        await this.#tape.readAhead(MAX_EARLY_MS);
        const record = this.#tape.peek();
        if (!record) break;
        await this.clock.advanceTo(record.timeMs);
        await this.#prepareFor(record);
        if (!this.#isStopped) await this.#playTurn(this.#tape.takeTurn());
        this.#stopIfClosed();
      }
      await this.clock.fireUntil(this.clock.now() + TIMER_SLACK_MS);
    } finally {
      await this.#log.close();
    }
    this.clock.runOut();
    const ending = endingOf(this.#isStopped ? "stopped" : this.#log.condition!, this.clock.now());
    if (!this.#isStopped && this.#session) await this.#disconnect(this.#session, ending.message.slice(0, -1));
    const { departure } = this.#commands;
    return departure === undefined ? ending : { ...ending, departure };
  }

  async #prepareFor(record: LogRecord): Promise<void> {
    const isConnection = record.kind === "link" && record.state === "connected";
    if ((isConnection || record.kind === "received" || record.kind === "sent") && !this.#dialer.isLinked) {
      const connection = await this.#tape.nextConnection();
      if (connection) await this.#dialer.answer(connection.vehicle ?? {});
    }
    if (isConnection) await this.#dialer.noteConnected();
    if (record.kind === "sent" && record.name === CONTROLLER_GUESS) await this.#dialer.endWaits();
    if (record.kind === "sent") await this.#dialer.noteQuestion(record.bytes);
    if (this.#commands.isUnmatched(record) && this.#isFollowing) await this.#awaitScript(record);
  }

  get #isFollowing(): boolean {
    return this.#matchCountAtMiss !== this.#commands.matchCount;
  }

  /** The script's own timers and files take real time, so the log waits for a script that is busy with them. */
  async #awaitScript(record: LogRecord): Promise<void> {
    const hasAsked = () => !this.#commands.isUnmatched(record);
    await this.clock.fireUntil(record.timeMs + TIMER_SLACK_MS, hasAsked);
    if (hasAsked()) return;
    const isBusy = this.#commands.matchCount > 0 && this.#session?.engine.pendingActions().length === 0;
    const pauseMs = isBusy ? record.timeMs - this.#commands.lastActivityMs : 0;
    await this.clock.hold(Math.min(MAX_PATIENCE_MS, MIN_PATIENCE_MS + Math.max(0, pauseMs)));
    await settle();
  }

  async #playTurn(records: readonly LogRecord[]): Promise<void> {
    for (const record of records) {
      this.clock.jumpTo(record.timeMs);
      if (record.kind === "received") this.#dialer.deliver(fromBase64(record.bytes));
      else if (record.kind === "sent" && record.command !== undefined) this.#commands.tell(record.command, "sent");
      else if (record.kind === "link" && record.state === "lost") this.#dialer.drop(printable(record.reason ?? ""));
      else if (record.kind === "command" && record.stage === "acknowledged")
        this.#commands.tell(record.id, record.stage);
      else if (record.kind === "command" && record.stage === "undelivered") this.#commands.tell(record.id, "givenUp");
    }
    await settle();
    for (const record of records)
      if (record.kind === "command" && this.#commands.isUnmatched(record)) this.#miss(record);
  }

  #miss(record: RecordOf<"command">): void {
    const { matchCount } = this.#commands;
    if (this.#isFollowing && matchCount > 0 && !this.#isStopped) {
      const command = `${printable(record.label ?? "a command")} at ${formatLogTime(record.timeMs)}`;
      this.#session?.engine.logger.warn?.(`The flight had ${command}, which the script has not asked for.`);
    }
    this.#matchCountAtMiss = matchCount;
    this.#commands.miss(record);
  }

  /** As `disconnect()` does, but whatever fails from now on names the end of the log as its cause. */
  async #disconnect(session: Session, message: string): Promise<void> {
    const { engine, authority, isConnected } = session;
    const failure = { code: "disconnected", message } as const;
    authority.loseLink(failure);
    engine.endStreams();
    if (isConnected) engine.listeners.emit("disconnected", { reason: message });
    await settle();
    await session.close();
    authority.close(failure);
  }
}
