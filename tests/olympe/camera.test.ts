import { expect, test } from "@jest/globals";
import { describeOlympe, runWithOlympe } from "./launch.js";

describeOlympe(() => {
  test.concurrent.each([
    ["anafi", "fps_30"],
    ["anafi-ai", "30"],
  ])("records, takes a photo and zooms with the simulated %s", async (model, framerate) => {
    const seen = await runWithOlympe("camera.py", model);
    expect(seen).toEqual({ video: "10000001", conflictSucceeded: false, framerate, photo: "10000002" });
  });
});
