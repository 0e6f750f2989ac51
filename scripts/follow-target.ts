// Finds a red ball in the video and flies up to it, from frames to sticks. It needs FFmpeg.
// Run it with: voltige run scripts/follow-target.ts --sim --record follow.mcap
import type { Drone } from "voltige";
import { droneEnvironment, type PipelineImage, Robot } from "voltige/autonomy";
import { land, move, pointGimbal, takeOff } from "voltige/maneuvers";

/** The middle of what is red, from -1 to 1: rightward and upward from the middle of the picture. */
function findRed({ width, height, data }: PipelineImage) {
  let [count, columns, rows] = [0, 0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (data[3 * pixel]! < 150 || data[3 * pixel + 1]! > 90 || data[3 * pixel + 2]! > 90) continue;
    count++;
    columns += pixel % width;
    rows += Math.floor(pixel / width);
  }
  return count < 4 ? undefined : { x: (2 * columns) / count / width - 1, y: 1 - (2 * rows) / count / height };
}

const limit = (percent: number) => Math.max(-50, Math.min(50, percent));

export default async function (drone: Drone) {
  await drone(takeOff().then(move({ upM: 2 }).and(pointGimbal({ pitch: -30 }))));

  let endMs: number | undefined;
  await new Robot(droneEnvironment(drone, { video: { width: 160 } }))
    .produce("ball", ["frame"], ({ frame }) => findRed(frame))
    .control(
      "follow",
      ["ball", "telemetry"],
      ({ ball, telemetry: { forwardMps = 0, rightMps = 0 } }, { timeMs, finish }) => {
        // It follows for 10 s from the first frame, which takes a moment to come.
        if (timeMs > (endMs ??= timeMs + 10_000)) return finish();
        if (!ball) return { name: "sticks", args: {} };
        // The camera looks down, so a ball that is high in the picture is far away. Leaning against the speed brakes.
        const [pitch, roll] = [limit(70 * ball.y - 25 * forwardMps), limit(-25 * rightMps)];
        return { name: "sticks", args: { pitch, roll, yaw: 60 * ball.x } };
      },
      { every: "100ms" },
    )
    .run({ duration: "1min" });

  await drone(land());
}
