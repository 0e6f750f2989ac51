// Flight actions of every kind, each with the test of its success.
import { delay } from "voltige";
import { Guidance, Supervisor } from "voltige/autonomy";
import { goTo, land, maneuver, move, returnHome, takeOff } from "voltige/maneuvers";
import { Emergency, Landing, moveBy, moveTo, NavigateHome, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { AltitudeChanged, SpeedChanged } from "voltige/messages/ardrone3/PilotingState";
import { FlightPlan, Guided, Manual, PointOfInterest, ReturnHome } from "voltige/peripherals";
import { task } from "../../../src/expect/task.js";

/** Few, so that two actions often ask for the same. The far ones outlast the wait for a drone to be still. */
const PLACES = [
  { northM: 8, eastM: 6 },
  { northM: 20, eastM: -10 },
  { northM: 260, eastM: 0 },
];
const DISTANCES_M = [0.4, 3, 3, 120];

export class Actions {
  /** Each with its `label`, its `startMs` and `endMs`, and `isTrue`. */
  readonly successes = [];
  /** An action has succeeded that leaves the drone flying, as a raw `moveTo` is meant to. */
  hasLeftFlying = false;
  #count = 0;

  constructor(
    readonly drone,
    readonly truth,
    readonly random,
    readonly origin,
  ) {}

  /** Starts one, and gives it with its description. */
  start() {
    const leaf = this.#pick([...this.#maneuvers(), ...this.#maneuvers(), ...this.#rawCommands(), ...this.#parts()])();
    let action;
    if (leaf.run) {
      action = this.drone(this.#wrapped(leaf));
    } else {
      const startMs = this.truth.sample().atMs;
      action = leaf.start();
      void action.wait().then(({ success }) => success && this.#note(leaf, startMs));
    }
    return action;
  }

  #maneuvers() {
    const { truth } = this;
    // A speed makes it another command.
    const pace = () => (this.random() < 0.25 ? { speedMps: 3 } : undefined);
    const usersOwn = (place) =>
      maneuver("own", async (drone) => {
        await drone(move({ upM: 0.5 })).wait();
        await drone(goTo(place));
      });
    return [
      () => ({ run: takeOff(), isTrue: (span) => truth.wasAirborne(span) }),
      () => ({ run: land(), isTrue: (span) => truth.wasLanded(span) }),
      () => ({ run: returnHome(), isTrue: (span) => truth.cameHome(span) }),
      () => this.#relative((forwardM) => ({ run: move({ forwardM }, pace()) })),
      () => this.#absolute((place) => ({ run: goTo(place, pace()) })),
      () => this.#absolute((place) => ({ run: usersOwn(place) })),
    ];
  }

  #rawCommands() {
    const { truth } = this;
    const happened = (kind) => (span) => truth.deeds(kind, span.startMs - 15_000, span.endMs).length > 0;
    const towards = ({ latitude, longitude, altitudeM }) => ({
      run: moveTo(latitude, longitude, altitudeM, "NONE", 0),
      isTrue: (span) => truth.did("began-move", latitude, { ...span, startMs: span.startMs - 60_000 }),
      leavesFlying: true,
    });
    const rarely = (leaf) => (this.random() < 0.15 ? leaf : { run: Landing(), isTrue: happened("began-landing") });
    return [
      () => ({ run: TakeOff(), isTrue: happened("began-take-off") }),
      () => rarely({ run: Emergency(), isTrue: happened("cut-motors") }),
      () => this.#relative((forwardM) => ({ run: moveBy(forwardM, 0, 0, 0) })),
      () => this.#absolute(towards),
      () => ({ run: NavigateHome(1), isTrue: (span) => truth.beganReturn(span), leavesFlying: true }),
    ];
  }

  #parts() {
    const { drone, truth } = this;
    const planTo = (place) => new FlightPlan([{ type: "takeOff" }, { type: "waypoint", ...place }]);
    const supervised = (step) =>
      new Supervisor(drone, { states: { going: { final: true, enter: ({ run }) => run(step) } }, transitions: [] });
    const points = () => [this.#positionOf(PLACES[0])];
    const isFacing = ({ startMs, endMs }) => truth.states(startMs - 15_000, endMs).some(({ aim }) => aim);
    return [
      () => this.#absolute((place) => ({ start: () => FlightPlan.of(drone).fly(planTo(place)) })),
      () => this.#absolute((place) => ({ start: () => FlightPlan.of(drone).fly(planTo(place)) })),
      () => this.#absolute((place) => ({ start: () => supervised(goTo(place)).run() })),
      () => this.#relative((forwardM) => ({ start: () => Guided.of(drone).moveBy({ forwardM }) })),
      () => ({
        start: () => ReturnHome.of(drone).activate(),
        isTrue: (span) => truth.beganReturn(span),
        leavesFlying: true,
      }),
      () =>
        this.#pick([
          { start: () => Manual.of(drone).land(), isTrue: (span) => truth.wasLanded(span) },
          { start: () => PointOfInterest.of(drone).activate(this.#positionOf(PLACES[2])), isTrue: isFacing },
          {
            start: () => Guidance.of(drone).setMode("trajectory", { points: points() }),
            isTrue: (span) => truth.cameNear(PLACES[0], span),
          },
        ]),
    ];
  }

  /** The distance carries a mark that is too fine for the client to go by. */
  #relative(make) {
    const forwardM = Math.fround(this.#pick(DISTANCES_M) + ++this.#count / 8192);
    return { isTrue: (span) => this.truth.did("finished-move", forwardM, span), ...make(forwardM) };
  }

  #absolute(make) {
    const place = this.#pick(PLACES);
    return { isTrue: (span) => this.truth.cameNear(place, span), ...make(this.#positionOf(place)) };
  }

  #positionOf({ northM, eastM }) {
    const { latitude, longitude } = this.origin;
    const eastDeg = eastM / 111_200 / Math.cos((latitude * Math.PI) / 180);
    return { latitude: latitude + northM / 111_200, longitude: longitude + eastDeg, altitudeM: 4 };
  }

  #wrapped(leaf) {
    const { random } = this;
    const soon = () => random() ** 2 * 8000;
    const other = () => this.#judged(this.#pick(this.#maneuvers())());
    const fast = SpeedChanged({ speedX: (mps) => Math.abs(mps) > 1 }).timeout(soon());
    const high = AltitudeChanged({ altitude: (m) => m > 3 });
    return this.#pick([
      () => this.#judged(leaf),
      () => this.#judged(leaf, soon()),
      () => this.#judged(leaf, soon()).retry(2),
      () => this.#judged(leaf, soon()).orElse(other()),
      () => this.#judged(leaf).unless(this.#pick([fast, high])),
      () => this.#judged(leaf).then(other()),
      () => this.#judged(leaf).or(delay(soon())),
      () => this.#judged({ ...leaf, leavesFlying: false }).then(delay("1h").timeout(soon())),
    ])();
  }

  /** The part, with its success noted even where the whole goes on to fail. */
  #judged(leaf, timeoutMs?) {
    let startMs;
    const step = (look) => task("(noted)", (own) => (look(), own.succeed()));
    return step(() => (startMs = this.truth.sample().atMs))
      .then(timeoutMs === undefined ? leaf.run : leaf.run.timeout(timeoutMs))
      .then(step(() => this.#note(leaf, startMs)));
  }

  #note(leaf, startMs) {
    const span = { startMs, endMs: this.truth.sample().atMs };
    this.successes.push({ ...span, label: String(leaf.run ?? leaf.start), isTrue: () => leaf.isTrue(span) });
    this.hasLeftFlying ||= leaf.leavesFlying === true;
  }

  #pick(choices) {
    return choices[Math.floor(this.random() * choices.length)];
  }
}
