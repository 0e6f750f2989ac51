/** The vehicles that do not speak ARSDK, by the names of their entry points and simulator models. */
export const VEHICLE_KINDS = ["flix", "ardrone2"] as const;

export type VehicleKind = (typeof VEHICLE_KINDS)[number];

export const isVehicleKind = (name: unknown): name is VehicleKind => VEHICLE_KINDS.includes(name as VehicleKind);

/** The kind that a command's flags name, if any. */
export function kindOf(flags: {
  readonly vehicle?: VehicleKind;
  readonly sim?: string | true;
}): VehicleKind | undefined {
  return isVehicleKind(flags.sim) ? flags.sim : flags.vehicle;
}
