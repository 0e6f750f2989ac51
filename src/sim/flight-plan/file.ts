/** One line of a plan. `p[1]` to `p[7]` are its parameters. */
export interface PlanLine {
  readonly frame: number;
  readonly command: number;
  readonly p: readonly number[];
}

export const COMMAND = {
  waypoint: 16,
  returnHome: 20,
  land: 21,
  takeOff: 22,
  navDelay: 93,
  delay: 112,
  speed: 178,
  roiLocation: 195,
  roiOff: 197,
  roi: 201,
  gimbal: 205,
  photosByDistance: 206,
  photosByTime: 214,
  startPhotos: 2000,
  stopPhotos: 2001,
  startVideo: 2500,
  stopVideo: 2501,
  panorama: 2800,
  viewMode: 50_000,
} as const;

export const MAX_PLAN_BYTES = 8 * 2 ** 20;

/** The drone's own reader, which shares nothing with the client's and forgives nothing. */
export function readPlan(bytes: Uint8Array): PlanLine[] | undefined {
  const [header = "", ...texts] = Buffer.from(bytes).toString("latin1").replace(/\n$/, "").split("\n");
  if (!/^QGC WPL \d+$/.test(header) || texts.length === 0) return undefined;
  const lines: PlanLine[] = [];
  for (const text of texts) {
    const fields = text.split("\t");
    if (fields.length !== 12 || !fields.every((field) => /^(-?\d{1,15}(\.\d+)?|nan)$/i.test(field))) return undefined;
    const [index, , frame, ...p] = fields.map(Number);
    if (index !== lines.length) return undefined;
    lines.push({ frame: frame!, command: p[0]!, p });
  }
  return lines;
}
