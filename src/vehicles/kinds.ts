import { isOneOf } from "../base/unknowns.js";
import type { VehicleCard, VehicleFlag } from "./card.js";
import * as list from "./list.js";

/** A vehicle that does not speak ARSDK, by the name of its entry point and of its simulator's model. */
export type VehicleKind = keyof typeof list;

/** @internal */
export const VEHICLES: Readonly<Record<VehicleKind, VehicleCard>> = list;

export const VEHICLE_KINDS = Object.keys(VEHICLES) as readonly VehicleKind[];

export const isVehicleKind = (name: unknown): name is VehicleKind => isOneOf(name, VEHICLE_KINDS);

/** @internal Parrot's ARSDK drones have none. */
export const cardOf = (name: unknown): VehicleCard | undefined => (isVehicleKind(name) ? VEHICLES[name] : undefined);

/** The kind that a command's flags name, if any. */
export function kindOf(flags: {
  readonly vehicle?: VehicleKind;
  readonly sim?: string | true;
}): VehicleKind | undefined {
  return isVehicleKind(flags.sim) ? flags.sim : flags.vehicle;
}

/** @internal Those of all the vehicles. One that several have comes once. */
export function everyFlag(which: "connectFlags" | "simulatorFlags"): VehicleFlag[] {
  const flags = Object.values(VEHICLES).flatMap((card) => card[which] ?? []);
  return [...new Map(flags.map((flag) => [flag.option, flag])).values()];
}

/** @internal The values of those of a vehicle's own flags that were given. */
export function givenAmong(own: readonly VehicleFlag[] = [], flags: object): Record<string, unknown> {
  const isOwn = (name: string) => own.some(({ option }) => option === name);
  return Object.fromEntries(Object.entries(flags).filter(([name, value]) => isOwn(name) && value !== undefined));
}
