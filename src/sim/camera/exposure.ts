/** Of shutter speeds, named as in either protocol and the fastest first, those that fit into a frame. */
export function shutterSpeedsWithin<Name extends string>(speeds: readonly Name[], framesPerSecond: number): Name[] {
  return speeds.filter((speed) => Number(/over_(\d+)/.exec(speed)?.[1] ?? 1) >= framesPerSecond);
}

export const hasManualShutter = (mode: string) => mode === "manual" || mode === "manual_shutter_speed";
export const hasManualIso = (mode: string) => mode === "manual" || mode === "manual_iso_sensitivity";

/** The share of the picture's width and height that an exposure is locked on. */
export const LOCK_REGION_SIZE = 0.1;

export const isInPicture = (x: number, y: number) => x >= 0 && x <= 1 && y >= 0 && y <= 1;
