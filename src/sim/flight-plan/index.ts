import { StartingErrorEvent } from "../../../generated/common/FlightPlanEvent.js";
import { AvailabilityStateChanged, ComponentStateListChanged } from "../../../generated/common/FlightPlanState.js";
import { Pause, Start, type StartArgs, Stop } from "../../../generated/common/Mavlink.js";
import { MavlinkFilePlayingStateChanged, MissionItemExecuted } from "../../../generated/common/MavlinkState.js";
import { capabilities, info, start_at, waypoint_skipped } from "../../../generated/flight_plan.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";
import { readPlan } from "./file.js";
import { Player } from "./player.js";
import { flawOf } from "./route.js";
import { addPlanStore } from "./store.js";

const JUDGED_AT_START = ["Mavlink_File", "WaypointsBeyondGeofence", "FirstWaypointTooFar", "Mavlink_State"] as const;

type Flaw = (typeof JUDGED_AT_START)[number];

/** Takes flight plans, and flies them. */
export function addFlightPlans(vehicle: Vehicle, parts: MulticopterParts): void {
  const { states } = vehicle;
  const { flight } = parts;
  const fileAt = addPlanStore(vehicle);
  let current: { filepath: string; player: Player } | undefined;

  function reviewAvailability(): boolean {
    const canFly = flight.state !== "landed" || flight.takeOffChecks.every((passes) => passes());
    states.update(ComponentStateListChanged, { component: "GPS", State: Number(flight.hasFix) });
    states.update(ComponentStateListChanged, { component: "TakeOff", State: Number(canFly) });
    states.update(info, { missing_inputs: flight.hasFix ? [] : ["drone_gps"] });
    states.update(AvailabilityStateChanged, { AvailabilityState: Number(flight.hasFix && canFly) });
    return flight.hasFix && canFly;
  }

  function refuse(flaw?: Flaw): void {
    if (flaw) states.announce(ComponentStateListChanged, { component: flaw, State: 0 });
    // The state was wrong only for that start.
    if (flaw === "Mavlink_State") states.announce(ComponentStateListChanged, { component: flaw, State: 1 });
    vehicle.send(StartingErrorEvent, {});
    states.repeat(MavlinkFilePlayingStateChanged);
  }

  function start({ filepath, type }: StartArgs, firstIndex: number | undefined, command: ReceivedCommand): void {
    if (!reviewAvailability()) return refuse();
    const isComingDown = flight.state === "landing" || flight.state.startsWith("emergency");
    if (isComingDown || current?.player.state === "playing") return refuse("Mavlink_State");
    if (current?.player.state === "paused" && current.filepath === filepath && firstIndex === undefined) {
      return current.player.play(command);
    }
    const isStandard = type === "flightPlanV2";
    const bytes = isStandard && !vehicle.has(start_at) ? undefined : fileAt(filepath);
    const lines = (bytes && readPlan(bytes)) ?? [];
    const flaw = flawOf(lines.slice(firstIndex), isStandard, flight);
    if (flaw) return refuse(flaw);

    for (const component of JUDGED_AT_START) {
      if (states.get(ComponentStateListChanged, component))
        states.update(ComponentStateListChanged, { component, State: 1 });
    }
    current?.player.halt("stopped");
    const player = new Player(
      vehicle,
      parts,
      { lines, isStandard, firstIndex: firstIndex ?? 0 },
      {
        changed: (state) => states.announce(MavlinkFilePlayingStateChanged, { state, filepath, type }),
        executed: (idx) => vehicle.send(MissionItemExecuted, { idx }),
        skipped: (item) => vehicle.send(waypoint_skipped, { item }),
      },
    );
    current = { filepath, player };
    player.play(command);
  }

  const repeat = () => states.repeat(MavlinkFilePlayingStateChanged);
  function halt(state: "paused" | "stopped"): void {
    if (!current || current.player.state === "stopped" || current.player.state === state) repeat();
    else current.player.halt(state);
  }

  states.update(MavlinkFilePlayingStateChanged, { state: "stopped", filepath: "", type: "flightPlan" });
  states.update(capabilities, { supported_capabilities: ["start_at"] });
  reviewAvailability();
  vehicle.on("faults", reviewAvailability);
  vehicle.on("reboot", () => current?.player.halt("stopped"));
  flight.onState((state) => {
    current?.player.noteFlyingState(state);
    if (state === "landed") reviewAvailability();
  });

  const refuseStart = () => refuse("Mavlink_State");
  vehicle.handle(Start, { refuse: refuseStart, run: (args, command) => start(args, undefined, command) });
  vehicle.handle(start_at, {
    refuse: refuseStart,
    run: ({ flightplan_id, type, item }, command) => start({ filepath: flightplan_id, type }, item, command),
  });
  vehicle.handle(Pause, { refuse: repeat, run: () => halt("paused") });
  vehicle.handle(Stop, { refuse: repeat, run: () => halt("stopped") });
}
