import { expect, test } from "@jest/globals";
import { describeOlympe, runWithOlympe } from "./launch.js";

describeOlympe(() => {
  test.concurrent.each([
    ["anafi", {}],
    ["anafi-ai", { protobuf: { routingPolicy: "wlan", cellularMaxBitrate: 5000, ssid: "ANAFI-Ai-SIM" } }],
  ])("flies the simulated %s", async (model, more) => {
    expect(await runWithOlympe("fly.py", model)).toEqual({
      // It drains while Olympe starts.
      batteryPercent: expect.closeTo(98, -0.7),
      sensors: 6,
      securityTypes: ["open", "wpa2"],
      channels: [1, 6, 11, 36, 40],
      maxTilt: { current: 20, min: 5, max: 40 },
      tooLowTiltSucceeded: false,
      move: { dX: expect.closeTo(10, 1), dZ: expect.closeTo(-2, 1), error: "ok" },
      altitudeM: expect.closeTo(3, 0),
      yawRad: expect.closeTo(1.5, 1),
      degreesNorth: expect.closeTo(0.00009, 5),
      afterReconnecting: { maxTilt: 10, environment: "indoor", flyingState: "landed" },
      warnings: [],
      ...more,
    });
  });
});
