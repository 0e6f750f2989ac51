import * as rth from "../../../generated/rth.js";
import type { Flight } from "../flight/flight.js";
import type { Vehicle } from "../vehicle.js";
import { type Battery, CRITICAL_PERCENT, HOVER_PERCENT_PER_S, LOW_PERCENT } from "./battery.js";
import type { Home } from "./home.js";
import type { ReturnHome } from "./return-home.js";

const BATTERY_PERIOD_MS = 200;
/** Allows for the tilt and for some wind. */
const RETURN_COST_FACTOR = 1.3;
const RESERVE_PERCENT = 2;
const COUNTDOWN_S = 60;

interface Parts {
  readonly flight: Flight;
  readonly home: Home;
  readonly returnHome: ReturnHome;
  readonly battery: Battery;
}

/** The returns that the drone begins by itself. Each waits for a GPS fix if it must, and is begun only once. */
export function addFailsafes(vehicle: Vehicle, parts: Parts): void {
  returnOnLinkLoss(vehicle, parts);
  returnOnLowBattery(vehicle, parts);
}

function returnOnLinkLoss(vehicle: Vehicle, { flight, home, returnHome }: Parts): void {
  let dueAtMs = Infinity;
  vehicle.on("disconnected", () => (dueAtMs = vehicle.time.now() + home.delayS.value * 1000));
  vehicle.on("connected", () => (dueAtMs = Infinity));
  vehicle.time.onStep(() => {
    if (vehicle.time.now() < dueAtMs || !flight.isUnderWay || home.autoTrigger.value === "off") return;
    if (returnHome.isInProgress || returnHome.request("connection_lost")) dueAtMs = Infinity;
  });
}

function returnOnLowBattery(vehicle: Vehicle, { flight, home, returnHome, battery }: Parts): void {
  const { states } = vehicle;
  let isArmed = true;
  let isCountingDown = false;

  function review() {
    const way = flight.isUnderWay ? returnHome.plan() : undefined;
    const neededPercent = CRITICAL_PERCENT + (way?.durationS ?? 0) * HOVER_PERCENT_PER_S * RETURN_COST_FACTOR;
    const sparePercent = battery.percent - neededPercent;
    states.update(rth.home_reachability, {
      status: !way
        ? "unknown"
        : sparePercent > RESERVE_PERCENT
          ? "reachable"
          : sparePercent > 0
            ? "critical"
            : "not_reachable",
    });

    const leftS = Math.min(battery.percent - LOW_PERCENT, sparePercent - RESERVE_PERCENT) / HOVER_PERCENT_PER_S;
    const isWatching = way !== undefined && isArmed && home.autoTrigger.value === "on" && !returnHome.isInProgress;
    isCountingDown = isWatching && leftS > 0 && leftS <= COUNTDOWN_S;
    states.update(rth.rth_auto_trigger, {
      reason: isCountingDown ? "battery_critical_soon" : "none",
      delay: isCountingDown ? Math.ceil(leftS) : 0,
    });
    if (isWatching && leftS <= 0 && returnHome.request("low_battery")) isArmed = false;
  }

  review();
  vehicle.time.onStep(review, BATTERY_PERIOD_MS);
  flight.onState((state) => (isArmed ||= state === "landed"));
  vehicle.handle(rth.cancel_auto_trigger, {
    run() {
      if (!isCountingDown) return;
      isArmed = false;
      review();
    },
  });
}
