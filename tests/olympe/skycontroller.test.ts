import { expect, test } from "@jest/globals";
import { describeOlympe, runWithOlympe } from "./launch.js";

describeOlympe(() => {
  test("flies the simulated drone through the simulated SkyController 3, and changes drones", async () => {
    expect(await runWithOlympe("skycontroller.py", "skycontroller", [])).toEqual({
      dX: expect.closeTo(5, 1),
      altitudeM: expect.closeTo(3, 0),
      mediaIndex: "indexed",
      known: ["ANAFI-SIM", "ANAFI-SIM-2"],
    });
  });
});
