import { describe, expect, test } from "@jest/globals";
import * as messages from "voltige/messages/camera";
import { Camera1 } from "voltige/peripherals";
import { Rig } from "../sim/rig.js";
import { scriptedCamera, simulatedCamera } from "./camera-support.js";

describe("against the simulator", () => {
  test("a change is sent at once, and shown while it is on its way", async () => {
    const { camera, done, sim } = await simulatedCamera();
    const change = camera.mode.set("photo");
    expect(camera.mode).toMatchObject({ value: "photo", updating: true, allowed: ["recording", "photo"] });
    expect([await done(change), sim.state.camera.mode]).toEqual(["photo", "photo"]);
  });

  test("a group's later members follow its earlier ones, and each mode remembers its own", async () => {
    const { camera, done } = await simulatedCamera();
    const set = (change) => done(camera.recording.set(change));
    const first = await set({ resolution: "res_2_7k", framerate: "fps_50" });
    expect(await set({ mode: "high_framerate", framerate: "fps_120" })).toMatchObject({ resolution: "res_720p" });
    expect(camera.recording.allowed).toMatchObject({ framerate: ["fps_96", "fps_100", "fps_120"] });
    expect(await set({ mode: "hyperlapse", hyperlapse: "ratio_240" })).toMatchObject({ hyperlapse: "ratio_240" });
    expect(await set({ mode: "standard" })).toEqual(first);
    expect(await set({ resolution: "res_dci_4k" })).toMatchObject({ framerate: "fps_24" });
  });

  test("a group's value can be put back", async () => {
    const { camera, done } = await simulatedCamera();
    for (const [group, change] of [
      [camera.photo, { mode: "burst", burst: "burst_4_over_1s" }],
      [camera.photo, { mode: "time_lapse", capture_interval: 2.1 }],
      [camera.exposure, { mode: "manual", shutter_speed: "shutter_1_over_1000", iso_sensitivity: "iso_400" }],
      [camera.whiteBalance, { mode: "custom", temperature: "t_3000" }],
      [camera.style, { style: "pastel", contrast: -1 }],
    ]) {
      const before = group.value;
      const near = change.capture_interval && { capture_interval: expect.closeTo(change.capture_interval) };
      expect(await done(group.set(change))).toMatchObject({ ...change, ...near });
      expect(await done(group.set(before))).toEqual(before);
    }
  });

  test.each([
    [
      "recording",
      { framerate: "fps_60" },
      /framerate, with .*"res_uhd_4k" }, must be one of "fps_24", "fps_25", "fps_30"/,
    ],
    ["recording", { mode: "slowmotion" }, /Did you mean "slow_motion"/],
    ["recording", { fps: 30 }, /has no "fps"/],
    ["photo", { mode: "burst", file_format: "dng_jpeg" }, /file_format, with .* must be one of "jpeg"/],
    ["photo", { burst: "burst_4_over_1s" }, /counts only in mode "burst", not "single"/],
    ["photo", { mode: "time_lapse", capture_interval: 1 }, /from 2 to/],
    ["photo", { mode: null }, /got null/],
    ["photo", "burst", /takes an object/],
    ["exposure", { mode: "manual", shutter_speed: "shutter_1" }, /shutter_speed must be one of/],
    ["whiteBalance", { temperature: "t_3000" }, /counts only in mode "custom"/],
    ["style", { saturation: 3 }, /from -2 to 2/],
    ["style", { saturation: 0.5 }, /whole number/],
    ["hdr", "on", /false, true/],
    ["maxZoomSpeed", 9, /from 0.05 to 2/],
  ])("%s.set(%j) is not sent, and says why", async (name, change, reason) => {
    const { camera, clock, sent, failureOf } = await simulatedCamera();
    expect(await failureOf(camera[name].set(change))).toMatchObject({
      code: "invalid-argument",
      message: expect.stringMatching(reason),
    });
    await clock.advance(100);
    expect(sent()).toEqual([]);
  });

  test("settings limit one another", async () => {
    const { camera, clock, done, failureOf } = await simulatedCamera();
    const set = (name, change) => done(camera[name].set(change)).then(() => clock.advance(100));
    await set("evCompensation", "ev_1_00");
    await set("hdr", true);
    expect(camera.hdrState.value).toEqual({ available: true, active: true });
    await set("recording", { resolution: "res_1080p", framerate: "fps_60" });
    expect([camera.hdr.value, camera.hdrState.value]).toEqual([true, { available: false, active: false }]);

    await set("mode", "photo");
    await set("exposure", { mode: "manual", shutter_speed: "shutter_1" });
    expect((await failureOf(camera.evCompensation.set("ev_0_00"))).message).toMatch("manual or locked");
    expect((await failureOf(camera.exposureLock.set({ mode: "full_lock" }))).message).toMatch("nothing to lock");
    await set("photo", { format: "full_frame" });
    expect([camera.zoom.value, (await failureOf(camera.zoom.setLevel(2))).code]).toEqual([undefined, "unmet"]);
    await set("mode", "recording");
    expect(camera.exposureIndicator.value.shutter_speed).toBe("shutter_1_over_60");

    await set("whiteBalanceLock", true);
    await set("whiteBalance", { mode: "custom" });
    expect(camera.whiteBalanceLock).toMatchObject({ value: false, allowed: [false] });
    await set("style", { style: "plog" });
    expect(camera.style.allowed.contrast).toEqual({ min: 0, max: 0 });
    await set("antiflicker", "mode_60hz");
  });

  test("a change of mode ends a recording, and the state says why", async () => {
    const { camera, clock, done } = await simulatedCamera();
    await done(camera.startRecording());
    expect(camera.recordingState.value).toMatchObject({ bitsPerSecond: 100e6, startedAtMs: expect.any(Number) });
    await done(camera.mode.set("photo"));
    await clock.advance(100);
    expect(camera.recordingState.value).toMatchObject({
      state: "unavailable",
      last: { problem: "stopped_reconfigured" },
    });
  });

  test("a refused group is rolled back as one, and its listener hears each step once", async () => {
    const { camera, sim, clock, failureOf } = await simulatedCamera();
    const [before, heard] = [camera.style.value, []];
    camera.style.onChange((value) => heard.push([value.contrast, value.sharpness, camera.style.updating]));
    sim.setFaults({ nextCommand: "refuse" });
    expect(await failureOf(camera.style.set({ contrast: 1, sharpness: 2 }))).toMatchObject({ code: "timeout" });
    await clock.advance(10);
    expect([camera.style.value, ...heard]).toEqual([before, [1, 2, true], [0, 0, false]]);
  });
});

describe("against scripted events", () => {
  const entry = (id, resolution, list_flags) =>
    messages.recording_capabilities({
      id,
      recording_modes: ["standard"],
      resolutions: [resolution],
      framerates: ["fps_9"],
      list_flags,
    });
  const bounds = { min_bound_yaw: -3, max_bound_yaw: 3, min_bound_pitch: -2, max_bound_pitch: 2 };
  const aligned = (current_yaw) => messages.alignment_offsets({ cam_id: 1, ...bounds, current_yaw, current_pitch: 1 });
  const THERMAL = [
    messages.camera_capabilities({ cam_id: 0, model: "main" }),
    messages.camera_capabilities({ cam_id: 1, model: "thermal", white_balance_modes: ["sunny", "custom"] }),
    messages.camera_states({ active_cameras: 2 }),
    entry(0x0000, "res_uhd_4k", ["First"]),
    entry(0x0100, "res_720p", ["Last"]),
    messages.recording_mode({ cam_id: 1, mode: "standard", resolution: "res_720p", framerate: "fps_9" }),
    messages.white_balance({ cam_id: 1, mode: "automatic" }),
    messages.zoom_info({ cam_id: 1, available: "available", maximum_level: 4 }),
    messages.zoom_level({ cam_id: 1, level: 1 }),
    aligned(0),
  ];

  test("each camera has its own capabilities, and hears only its own answers", async () => {
    const { fake, drone, camera, failureOf } = await scriptedCamera(THERMAL);
    expect([camera === Camera1.of(drone, "thermal"), Camera1.of(drone).active]).toEqual([true, false]);
    expect(camera.recording.allowed.resolution).toEqual(["res_720p"]);
    fake.sendAfter(50, messages.white_balance({ cam_id: 0, mode: "sunny" }));
    expect(await failureOf(camera.whiteBalance.set({ mode: "sunny" }))).toMatchObject({ code: "timeout" });
    expect([fake.received[0].args.cam_id, camera.whiteBalance.value]).toEqual([1, { mode: "automatic" }]);
  });

  test("the alignment is sent whole, and reset", async () => {
    const { fake, drone, camera, done, failureOf } = await scriptedCamera(THERMAL);
    fake.answer(messages.set_alignment_offsets, 10, aligned(2.5));
    fake.answer(messages.reset_alignment_offsets, 10, aligned(0));
    expect(await done(camera.alignment.set({ yaw: 2.5 }))).toEqual({ yaw: 2.5, pitch: 1, roll: 0 });
    expect(fake.received[0].args).toEqual({ cam_id: 1, yaw: 2.5, pitch: 1, roll: 0 });
    expect((await failureOf(camera.alignment.set({ pitch: 3 }))).message).toMatch("from -2 to 2");
    await done(camera.resetAlignment());
    expect(camera.alignment.value.yaw).toBe(0);
    expect(await failureOf(Camera1.of(drone).resetAlignment())).toMatchObject({ code: "unsupported" });
  });

  test("a zoom that only passes its level, or stops short, has not arrived", async () => {
    const { fake, camera, failureOf } = await scriptedCamera(THERMAL);
    fake.sendAfter(100, messages.zoom_level({ cam_id: 1, level: 2 }));
    fake.sendAfter(200, messages.zoom_level({ cam_id: 1, level: 2.5 }), messages.zoom_level({ cam_id: 0, level: 2 }));
    expect((await failureOf(camera.zoom.setLevel(2))).message).toMatch("no progress for 3 s; the level is 2.5");
    expect(fake.received.filter(({ args }) => args.control_mode === "level")).toHaveLength(10);
  });
});

describe("the simulated camera, asked directly", () => {
  test("keeps its settings when given a combination that it lacks", async () => {
    const rig = await Rig.connected();
    const before = [rig.last(messages.recording_mode), rig.last(messages.exposure_settings)];
    rig.forget();
    await rig.ask(
      messages.set_recording_mode(0, "standard", "res_uhd_4k", "fps_60", "ratio_15"),
      messages.set_exposure_settings(0, "manual", "shutter_1", "iso_100", "iso_100", "standard"),
    );
    expect([rig.last(messages.recording_mode), rig.last(messages.exposure_settings), rig.deeds]).toEqual([
      ...before,
      [],
    ]);
  });

  test("takes no photo in recording mode, nor straight after the change", async () => {
    const rig = await Rig.connected();
    await rig.ask(messages.take_photo(0), messages.set_camera_mode(0, "photo"), messages.take_photo(0));
    await rig.pass(2000);
    expect(rig.all(messages.photo_progress).map(({ result }) => result)).toEqual([
      "error_bad_state",
      "error_bad_state",
    ]);
    expect(rig.state.camera.media).toEqual([]);
  });
});
