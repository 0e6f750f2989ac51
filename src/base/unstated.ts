// A height that was left out reads as 0, for sums, and must never be flown to. Being hidden, it is left out of a copy too.

export function leaveUnstated(place: object): void {
  Object.defineProperty(place, "altitudeM", { value: 0, enumerable: false });
}

/** The altitude that a place was given, if any. */
export function statedAltitudeOf<Value>(place: { readonly altitudeM?: Value }): Value | undefined {
  return Object.getOwnPropertyDescriptor(place, "altitudeM")?.enumerable === false ? undefined : place.altitudeM;
}
