import { expect, test } from "@jest/globals";
import { describeOlympe, runWithOlympe } from "./launch.js";

describeOlympe(() => {
  test("lists, downloads and deletes a photo of the simulator", async () => {
    expect(await runWithOlympe("media.py", "anafi")).toEqual({
      listed: ["10000001"],
      mode: "single",
      file: { name: "100000010001.JPG", size: 5e6, start: "ffd8" },
      isIntact: true,
      left: ["10000002"],
    });
  });
});
