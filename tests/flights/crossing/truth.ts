// What the simulator really did, and whether that bears a success out.
const SAMPLE_MS = 250;
/** How long ago a fact may have come about and still be on its way to the script. */
const NEWS_MS = 15_000;
const STILL_FOR_MS = 3000;

const isAirborne = ({ flyingState }) => flyingState === "hovering" || flyingState === "flying";
const isStill = ({ speedMps, verticalSpeedMps, flyingState, isReturningHome }) =>
  Math.hypot(speedMps, verticalSpeedMps) < 0.3 && !isReturningHome && ["hovering", "landed"].includes(flyingState);

export class Truth {
  /** The commands that have left the script. */
  readonly sent = [];
  readonly #samples = [];
  readonly #deeds = [];
  readonly #flight;
  #timer;

  constructor(flight) {
    this.#flight = flight;
    flight.sim.observe((deed) => {
      // What a command brings about may be over before the next sample.
      if (deed.kind !== "received") this.#deeds.push({ ...deed, atMs: this.sample().atMs });
      else if (!deed.command.name.endsWith("PCMD")) flight.clock.after(1, () => this.sample());
    });
    const sample = () => {
      this.sample();
      this.#timer = flight.clock.after(SAMPLE_MS, sample);
    };
    sample();
  }

  get nowMs() {
    return this.#flight.clock.now();
  }

  sample() {
    const state = { ...this.#flight.sim.state, atMs: this.nowMs };
    this.#samples.push(state);
    return state;
  }

  stop() {
    this.#timer.cancel();
  }

  deeds(kind, fromMs = 0, toMs = Infinity) {
    return this.#deeds.filter((deed) => deed.kind === kind && deed.atMs >= fromMs && deed.atMs <= toMs);
  }

  states(fromMs, toMs = Infinity) {
    return this.#samples.filter(({ atMs }) => atMs >= fromMs && atMs <= toMs);
  }

  /** A command with this among its arguments had that effect, while the part ran. */
  did(kind, argument, { startMs, endMs }) {
    const isOwn = ({ command }) => Object.values(command?.args ?? {}).includes(argument);
    return this.deeds(kind, startMs, endMs).some(isOwn);
  }

  cameNear({ northM, eastM }, { startMs, endMs }) {
    return this.states(startMs, endMs).some((state) => Math.hypot(state.northM - northM, state.eastM - eastM) < 2);
  }

  cameHome({ startMs, endMs }) {
    return this.deeds("finished-return", startMs - NEWS_MS, endMs).length > 0;
  }

  beganReturn({ startMs, endMs }) {
    const isUnderWay = ({ isReturningHome, flyingState }) => isReturningHome || !isAirborne({ flyingState });
    return (
      this.states(startMs - NEWS_MS, endMs).some(isUnderWay) || this.deeds("began-return", startMs, endMs).length > 0
    );
  }

  /** On the ground at its success, and staying there until the script asks for a take-off. */
  wasLanded(span) {
    return this.#heldUntil(
      /TakeOff|Start$/,
      span,
      ({ flyingState, altitudeM }) => flyingState === "landed" || (flyingState === "emergency" && altitudeM === 0),
    );
  }

  wasAirborne(span) {
    const isForced = this.states(span.startMs - NEWS_MS).some(({ flyingState }) => flyingState === "emergency_landing");
    return isForced || this.#heldUntil(/Landing|Emergency/, span, isAirborne);
  }

  /** Still for the last seconds, or landing, or doing what its failsafe has decided. */
  get isSafe() {
    return this.states(this.nowMs - STILL_FOR_MS).every(isStill) || this.#isUnderFailsafe;
  }

  /** When a command last ended a return that the drone had begun by itself, unless it has gone home since. */
  get brokenReturnMs() {
    const own = this.deeds("began-return").findLast(({ command }) => !command);
    const [stopped] = own ? this.deeds("stopped-return", own.atMs) : [];
    if (!stopped || this.sample().isReturningHome) return undefined;
    return ["finished-return", "began-landing", "cut-motors"].some((kind) => this.deeds(kind, own.atMs).length > 0)
      ? undefined
      : stopped.atMs;
  }

  get #isUnderFailsafe() {
    const { flyingState, isReturningHome } = this.sample();
    if (flyingState === "emergency_landing" || flyingState === "landing") return true;
    const own = this.deeds("began-return").findLast(({ command }) => !command);
    // A return that was asked for again, after a command had ended the drone's own, is the failsafe's still.
    return isReturningHome && own !== undefined && this.deeds("finished-return", own.atMs).length === 0;
  }

  #heldUntil(undoing, { startMs, endMs }, holds) {
    const undoneMs = this.sent.find(({ name, atMs }) => atMs >= startMs && undoing.test(name))?.atMs ?? Infinity;
    return undoneMs <= endMs ? this.states(startMs, endMs).some(holds) : this.states(endMs, undoneMs).every(holds);
  }
}
