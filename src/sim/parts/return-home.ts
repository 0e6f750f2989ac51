import { NavigateHome } from "../../../generated/ardrone3/Piloting.js";
import { NavigateHomeStateChanged } from "../../../generated/ardrone3/PilotingState.js";
import * as rth from "../../../generated/rth.js";
import type { Flight, Task } from "../flight/flight.js";
import { Homeward } from "../flight/homeward.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";
import type { Home } from "./home.js";

/** The newer names, with the older message's for each. */
const STATES = {
  available: "available",
  in_progress: "inProgress",
  unavailable: "unavailable",
  pending: "pending",
} as const;
const REASONS = {
  user_request: "userRequest",
  connection_lost: "connectionLost",
  low_battery: "lowBattery",
  finished: "finished",
  stopped: "stopped",
  disabled: "disabled",
  enabled: "enabled",
  flightplan: "flightplan",
} as const;

type Trigger = "user_request" | "connection_lost" | "low_battery" | "flightplan";

/** Returning home, asked for with `rth.*` or `NavigateHome`, and reported in both forms. */
export class ReturnHome implements Task {
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #home: Home;
  #state: keyof typeof STATES = "unavailable";
  /** The return that is pending or in progress. */
  #request: { trigger: Trigger; command: ReceivedCommand | undefined } | undefined;
  #way: Homeward | undefined;

  constructor(vehicle: Vehicle, flight: Flight, home: Home) {
    this.#vehicle = vehicle;
    this.#flight = flight;
    this.#home = home;
    this.#report("unavailable", "disabled");
    vehicle.time.onStep(() => this.#review());
    flight.onState(() => this.#way || this.#reviewAvailability());

    // It has no message for a refusal, so it is unavailable for a moment.
    const refuse = () => (this.#state === "available" ? this.#report("unavailable", "disabled") : this.#repeat());
    const start = (command: ReceivedCommand) => this.request("user_request", command) || this.#repeat();
    vehicle.handle(rth.return_to_home, { refuse, run: (_, command) => start(command) });
    vehicle.handle(rth.abort, { refuse, run: () => this.#abort() });
    vehicle.handle(NavigateHome, { refuse, run: (args, command) => (args.start ? start(command) : this.#abort()) });
  }

  get isInProgress(): boolean {
    return this.#way !== undefined;
  }

  /** The way home from here, or `undefined` if it does not know where it is or where home is. */
  plan(): Homeward | undefined {
    const { minAltitudeM, hoveringAltitudeM } = this.#home;
    const home = this.#home.point();
    if (!home || !this.#flight.hasFix) return undefined;
    return new Homeward(this.#flight, {
      home,
      minAltitudeM: minAltitudeM.value,
      endAltitudeM: hoveringAltitudeM.value,
    });
  }

  /** Starts a return, now or as soon as it can. False if it is unavailable, or if one is under way already. */
  request(trigger: Trigger, command?: ReceivedCommand): boolean {
    if (this.#state !== "available") return false;
    this.#request = { trigger, command };
    if (!this.#tryToBegin()) this.#report("pending", trigger);
    return true;
  }

  step(): void {
    if (!this.#flight.hasFix) return this.#flight.abandonTask();
    if (!this.#way?.step()) return;
    const command = this.#request?.command;
    const lands = this.#home.ending.value === "landing";
    this.#way = this.#request = undefined;
    if (lands) this.#flight.release();
    else this.#flight.arrive();
    this.#vehicle.did("finished-return", command);
    this.#report("available", "finished");
    if (lands) this.#flight.land(command);
  }

  interrupt(): void {
    this.#vehicle.did("stopped-return", this.#request?.command);
    this.#way = this.#request = undefined;
    if (this.#flight.hasFix) this.#report("available", "stopped");
    else this.#report("unavailable", "disabled");
  }

  #abort(): void {
    if (this.#way) return this.#flight.abandonTask();
    if (!this.#request) return this.#repeat();
    this.#request = undefined;
    this.#report("available", "stopped");
  }

  #review(): void {
    if (this.#way) return;
    this.#reviewAvailability();
    this.#tryToBegin();
  }

  #reviewAvailability(): void {
    const { areMotorsOn, hasFix, state } = this.#flight;
    const isComingDown = state === "emergency_landing" || (state === "landing" && this.#state === "pending");
    const isAvailable = areMotorsOn && hasFix && !isComingDown && this.#home.point() !== undefined;
    if (isAvailable === (this.#state !== "unavailable")) return;
    this.#request = undefined;
    this.#report(isAvailable ? "available" : "unavailable", isAvailable ? "enabled" : "disabled");
  }

  #tryToBegin(): boolean {
    const request = this.#request;
    if (!request || !this.#flight.isUnderWay || !this.#flight.areSticksNeutral) return false;
    this.#way = this.plan();
    if (!this.#way) return false;
    this.#vehicle.did("began-return", request.command);
    this.#flight.begin(this);
    this.#report("in_progress", request.trigger);
    return true;
  }

  #report(state: keyof typeof STATES, reason: keyof typeof REASONS): void {
    this.#state = state;
    this.#vehicle.states.announce(rth.state, { state, reason });
    this.#vehicle.states.announce(NavigateHomeStateChanged, { state: STATES[state], reason: REASONS[reason] });
  }

  #repeat(): void {
    this.#vehicle.states.repeat(rth.state);
    this.#vehicle.states.repeat(NavigateHomeStateChanged);
  }
}
