import { expect, test } from "@jest/globals";
import { describeOlympe, runWithOlympe } from "./launch.js";

describeOlympe(() => {
  test("moves, corrects and calibrates the simulated gimbal", async () => {
    expect(await runWithOlympe("gimbal.py", "anafi", [])).toEqual({
      axes: ["pitch"],
      boundsDeg: [-90, 90],
      maxSpeed: 90,
      pitchDeg: expect.closeTo(-45, 0),
      frame: "relative",
      rollOffsetDeg: 5,
    });
  });
});
