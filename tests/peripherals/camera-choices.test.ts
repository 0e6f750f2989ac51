import { describe, expect, test } from "@jest/globals";
import { takePhoto } from "voltige/maneuvers";
import { Camera } from "voltige/peripherals";
import { bridgedFlight } from "../bridge/support.js";
import { virtualFlight } from "../support/flights.js";

async function rig(route) {
  const flight = route === "bridge" ? await bridgedFlight() : await virtualFlight({ model: route });
  const { clock, drone } = flight;
  await clock.advance(1500);
  const camera = Camera.of(drone);
  const until = (action) => clock.until(action);
  const setMode = (mode) => until(camera.config?.set({ camera_mode: mode }) ?? camera.mode.set(mode));
  return { ...flight, camera, until, setMode };
}

test.each(["anafi", "anafi-ai", "skycontroller", "bridge"])(
  "a capture that switches the mode is taken at the zoom that was set (%s)",
  async (route) => {
    const { camera, drone, sim, until, warnings } = await rig(route);
    await until(camera.zoom.setLevel(2));
    const levels = [];
    sim.observe(({ kind, command }) => {
      if (kind === "received" && /take_photo|start_recording|StartPhoto|StartRecording/.test(command.name))
        levels.push(sim.state.camera.zoomLevel);
    });
    await until(Promise.all([camera.takePhoto(), drone(takePhoto())]));
    await until(camera.startRecording());
    expect([levels, warnings]).toEqual([[2, 2, 2], []]);
  },
);

describe.each(["anafi", "anafi-ai"])("on an %s", (model) => {
  test("a new mode says what it ends and resets, and is silent where there is nothing", async () => {
    const { camera, clock, until, setMode, warnings } = await rig(model);
    await until(camera.zoom.setLevel(2));
    await until(camera.startRecording());
    await setMode("photo");
    await clock.advance(2000);
    await setMode("recording");
    expect(warnings).toEqual([expect.stringMatching(/mode ends the recording and resets the zoom, which was at 2\./)]);
  });

  test("a shutter that has had to give way to video is told of, once", async () => {
    const { camera, clock, until, setMode, warnings } = await rig(model);
    await setMode("photo");
    await clock.advance(2000);
    await until(
      camera.config?.set({ exposure_mode: "manual", exposure_manual_shutter_speed: "1_over_2" }) ??
        camera.exposure.set({ mode: "manual", shutter_speed: "shutter_1_over_2" }),
    );
    expect(warnings).toEqual([]);
    await until(camera.startRecording());
    await until(camera.stopRecording());
    await until(camera.takePhoto());
    expect(warnings).toEqual([expect.stringMatching(/shutter_speed was set to "\w*1_over_2" and is now/)]);
  });
});

test("an old editor that undoes a newer choice says so", async () => {
  const { camera, until, warnings } = await rig("anafi-ai");
  const editor = camera.edit();
  await until(camera.config.set({ photo_mode: "burst" }));
  await until(editor.set("white_balance_mode", "sunny").autoComplete().commit());
  expect(warnings).toEqual([expect.stringContaining('photo_mode was set to "burst" and is now "single"')]);
});

test("a new exposure mode says that it ends the lock", async () => {
  const { camera, until, warnings } = await rig("anafi");
  await until(camera.exposureLock.set({ mode: "full_lock" }));
  await until(camera.exposure.set({ mode: "automatic_prefer_shutter_speed" }));
  expect(warnings).toEqual(["A new mode of camera.exposure ends camera.exposureLock."]);
});
