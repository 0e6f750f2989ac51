export const radians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const degrees = (angleRad: number): number => (angleRad * 180) / Math.PI;

/** The same direction, from -180 to 180. */
export const wrapDeg = (angleDeg: number): number => angleDeg - 360 * Math.round(angleDeg / 360);

/** The same direction, from -π to π. */
export const wrapRad = (angleRad: number): number => angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI));

/** The same direction as a compass shows it, from 0 up to 360. */
export const compassDeg = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

/** A north and an east component, as seen from a heading. With the heading negated it converts back. */
export function rotate(north: number, east: number, headingRad: number): [forward: number, right: number] {
  const cos = Math.cos(headingRad);
  const sin = Math.sin(headingRad);
  return [north * cos + east * sin, east * cos - north * sin];
}

/** The rotation by yaw, then pitch, then roll, each in radians. */
export function quaternionOf({ roll, pitch, yaw }: Readonly<Record<"roll" | "pitch" | "yaw", number>>) {
  const [cr, cp, cy] = [Math.cos(roll / 2), Math.cos(pitch / 2), Math.cos(yaw / 2)];
  const [sr, sp, sy] = [Math.sin(roll / 2), Math.sin(pitch / 2), Math.sin(yaw / 2)];
  return {
    w: cr * cp * cy + sr * sp * sy,
    x: sr * cp * cy - cr * sp * sy,
    y: cr * sp * cy + sr * cp * sy,
    z: cr * cp * sy - sr * sp * cy,
  };
}
