import { describe, expect, test } from "@jest/globals";
import { Command, Event } from "voltige/messages/camera2";
import { schemaOf } from "../../src/messages/catalog.js";
import { PARAMETERS } from "../../src/peripherals/camera/camera2/rules.js";
import { thrownBy } from "../support/messages.js";
import { scriptedCamera, simulatedCamera } from "./camera-support.js";

const state = (share) => Event.State({ camera_id: 0, ...share });

describe("the editor, against the simulator", () => {
  test("knows every parameter of the protocol", () => {
    const { fieldNames } = schemaOf(Command.Configure).args.field("config").struct;
    expect([...PARAMETERS].sort()).toEqual([...fieldNames].sort());
  });

  test("clears conflicts, completes with what was there, and sends only what differs", async () => {
    const { camera, commands, done, failureOf } = await simulatedCamera("anafi-ai");
    const editor = camera.edit();
    expect(editor.currentSupportedValues("video_recording_framerate")).toEqual(["24", "25", "30", "48", "50", "60"]);
    expect(editor.overallSupportedValues("video_recording_framerate")).toContain("120");
    editor.set("video_recording_framerate", "120");
    expect([editor.get("video_recording_resolution"), editor.complete]).toEqual([undefined, false]);
    expect((await failureOf(editor.commit())).message).toMatch(
      /no value for .*video_recording_resolution.*autoComplete/,
    );

    expect(editor.autoComplete().complete).toBe(true);
    const config = {
      video_recording_resolution: "1080p",
      video_recording_framerate: "120",
      video_recording_bitrate: 60e6,
    };
    const committing = editor.commit();
    expect(camera.config).toMatchObject({ updating: true, value: config });
    expect(await done(committing)).toMatchObject({ ...config, video_recording_codec: "h264" });
    await done(editor.commit());
    expect(commands().map(({ args }) => args.config)).toEqual([config]);
  });

  test("starts from scratch, and completes to the drone's configuration", async () => {
    const { camera } = await simulatedCamera("anafi-ai");
    const editor = camera.edit({ fromScratch: true });
    expect([editor.get("camera_mode"), editor.complete]).toEqual([undefined, false]);
    expect(editor.currentSupportedValues("photo_time_lapse_interval")).toEqual({ min: 0.5, max: 240 });
    editor.autoComplete();
    expect(Object.fromEntries(PARAMETERS.map((name) => [name, editor.get(name)]))).toEqual(camera.config.value);
    expect(editor.set("photo_mode", undefined).complete).toBe(false);
  });

  test.each([
    ["photo_mod", "burst", "invalid-argument", /Did you mean "photo_mode"/],
    ["photo_mode", "bursts", "invalid-argument", /Did you mean "burst"/],
    ["video_recording_framerate", 60, "invalid-argument", /in quotes: "60"/],
    ["video_recording_framerate", "9", "invalid-argument", /must be one of "24"/],
    ["image_contrast", NaN, "invalid-argument", /from -1 to 1/],
    ["spectrum", "thermal", "unsupported", /no value for spectrum/],
  ])("set(%j, %p) throws, and changes nothing", async (name, value, code, reason) => {
    const { camera } = await simulatedCamera("anafi-ai");
    const editor = camera.edit();
    expect(thrownBy(() => editor.set(name, value))).toMatchObject({ code, message: expect.stringMatching(reason) });
    expect(PARAMETERS.filter((other) => editor.get(other) !== camera.config.value[other])).toEqual([]);
  });

  test("config.set mends what it must, and rejects values that do not go together", async () => {
    const { camera, done, failureOf } = await simulatedCamera("anafi-ai");
    expect(await done(camera.config.set({ photo_mode: "burst" }))).toMatchObject({
      photo_resolution: "12_mega_pixels",
    });
    const clash = { video_recording_resolution: "2160p", video_recording_framerate: "120" };
    expect((await failureOf(camera.config.set(clash))).message).toMatch(
      /cannot have video_recording_resolution "2160p" with/,
    );
    expect(camera.config.allowed.photo_file_format).toEqual(["jpeg"]);
  });

  test("a slow shutter gives way to a recording, and to the nearest speed", async () => {
    const { camera, done } = await simulatedCamera("anafi-ai");
    const slow = await done(camera.config.set({ camera_mode: "photo", exposure_manual_shutter_speed: "1" }));
    await done(camera.startRecording());
    expect(camera.config.value).toEqual({
      ...slow,
      camera_mode: "recording",
      exposure_manual_shutter_speed: "1_over_30",
    });
  });

  test("a commit is judged by the rules in force when it is made", async () => {
    const { camera, done, failureOf } = await simulatedCamera("anafi-ai");
    const editor = camera.edit().set("ev_compensation", "1_00");
    await done(camera.exposureLock.set({ mode: "full_lock" }));
    expect(editor.overallSupportedValues("ev_compensation")).toEqual(["0_00"]);
    expect(await failureOf(editor.commit())).toMatchObject({ code: "unmet", message: expect.stringMatching('"1_00"') });
    await done(camera.exposureLock.set({ mode: "unlocked" }));
    expect(await done(editor.commit())).toMatchObject({ ev_compensation: "1_00" });
  });

  test("going back on a change that is on its way is sent too", async () => {
    const { camera, clock, done } = await simulatedCamera("anafi-ai");
    void camera.config.set({ image_style: "plog" }).wait();
    await done(camera.edit().set("image_style", "standard").commit());
    await clock.advance(1000);
    expect(camera.config).toMatchObject({ updating: false, value: { image_style: "standard" } });
  });

  test.each([
    ["refuse", /refused|timeout/],
    ["ignore", /timeout/],
  ])("a drone that is made to %s a commit keeps its configuration", async (nextCommand, code) => {
    const { camera, sim, failureOf } = await simulatedCamera("anafi-ai");
    const before = camera.config.value;
    sim.setFaults({ nextCommand });
    expect((await failureOf(camera.edit().set("image_style", "plog").commit())).code).toMatch(code);
    expect(camera.config.value).toEqual(before);
  });

  test("the simulator itself takes none of a configuration that breaks its rules", async () => {
    const { camera, outcomeOf } = await simulatedCamera("anafi-ai");
    const before = camera.config.value;
    const config = { image_style: "plog", video_recording_framerate: "120" };
    expect((await outcomeOf(Command.Configure({ config }))).success).toBe(false);
    expect(camera.config.value).toEqual(before);
  });
});

describe("the editor, with scripted rules", () => {
  const withRules = (rules, config) =>
    scriptedCamera([state({ active: true, config, default_capabilities: { rules } })]);

  test("a value in the gap between two ranges is refused", async () => {
    const rules = [
      { index: 0, photo_modes: ["time_lapse"], photo_time_lapse_interval_range: { min: 1, max: 2 } },
      { index: 1, photo_modes: ["time_lapse"], photo_time_lapse_interval_range: { min: 8, max: 9 } },
    ];
    const editor = (await withRules(rules, { photo_time_lapse_interval: 5 })).camera.edit({ fromScratch: true });
    expect(editor.currentSupportedValues("photo_time_lapse_interval")).toEqual({ min: 1, max: 9 });
    expect(thrownBy(() => editor.set("photo_time_lapse_interval", 5)).message).toMatch("within one of");
    expect(editor.autoComplete().get("photo_time_lapse_interval")).toBe(1);
  });

  test("an empty list leaves a parameter without a value, and complete", async () => {
    const rules = [
      { index: 0, photo_modes: ["single"], photo_burst_values: [] },
      { index: 1, photo_modes: ["burst"], photo_burst_values: ["4_over_1s"] },
    ];
    const editor = (await withRules(rules, { photo_mode: "burst", photo_burst_value: "4_over_1s" })).camera.edit();
    editor.set("photo_mode", "single");
    expect([editor.get("photo_burst_value"), editor.complete]).toEqual([undefined, true]);
  });

  test("a value that the drone holds for another mode is in nobody's way", async () => {
    const rules = [
      { index: 0, photo_modes: ["single", "burst"], image_styles: ["plog", "standard"] },
      { index: 1, photo_modes: ["burst"], photo_burst_values: ["4_over_1s"] },
    ];
    const config = { photo_mode: "single", photo_burst_value: "4_over_4s", image_style: "standard" };
    const { fake, camera, done } = await withRules(rules, config);
    fake.answer(Command.Configure, 10, state({ config: { image_style: "plog" } }));
    expect(await done(camera.edit().set("image_style", "plog").commit())).toEqual({ ...config, image_style: "plog" });
    expect(camera.edit().set("photo_mode", "burst").autoComplete().get("photo_burst_value")).toBe("4_over_1s");
  });

  test("current rules replace the default ones by index, until the next", async () => {
    const styles = (index, style) => ({ index, image_styles: [style] });
    const { fake, camera } = await withRules([styles(0, "custom"), styles(1, "standard")], {});
    await fake.emit(state({ current_capabilities: { rules: [styles(1, "plog"), styles(7, "pastel")] } }));
    expect(camera.edit().overallSupportedValues("image_style")).toEqual(["custom", "plog", "pastel"]);
    await fake.emit(state({ current_capabilities: { rules: [] } }));
    expect(camera.edit().overallSupportedValues("image_style")).toEqual(["custom", "standard"]);
  });
});

describe("the parts", () => {
  const PARTS = {
    photoCapture: state({ photo: { state: "inactive" } }),
    recording: state({ recording: { state: "active", video_bitrate: 5, duration: 1500 } }),
    exposureLock: state({ exposure_lock: { mode: "full_lock", supported_modes: ["full_lock"] } }),
    exposureIndicator: Event.Exposure({ camera_id: 0, iso_sensitivity: "200" }),
    whiteBalanceLock: state({ white_balance_lock: { mode: "locked" } }),
    zoom: state({ zoom: { zoom_level_max: 6 } }),
    mediaMetadata: state({ media_metadata: { copyright: "me" } }),
  };

  test("each comes with its data, goes with the camera, and tells only its own listener", async () => {
    const { fake, camera, failureOf } = await scriptedCamera([state({ active: true })]);
    const heard = [];
    for (const name of Object.keys(PARTS)) camera[name].onChange((value) => heard.push([name, value !== undefined]));
    for (const [name, event] of Object.entries(PARTS)) {
      expect(camera[name].value).toBeUndefined();
      await fake.emit(event, event);
      expect(heard.splice(0)).toEqual([[name, true]]);
    }
    expect(camera.recording.value).toMatchObject({ state: "active", bitsPerSecond: 5, durationMs: 1500 });
    await fake.emit(state({ photo: { state: "unavailable" } }));
    expect(heard[0]).toEqual(["photoCapture", false]);
    await fake.emit(state({ active: false }));
    expect(heard.sort()).toEqual(
      Object.keys(PARTS)
        .map((name) => [name, false])
        .sort(),
    );
    for (const action of [camera.zoom.reset(), camera.whiteBalanceLock.set(false), camera.mediaMetadata.set({})]) {
      expect((await failureOf(action)).code).toMatch(/unmet|unsupported/);
    }
    expect(fake.sent).toEqual([]);
  });

  test("a zoom that the flight mode has locked says so", async () => {
    const { camera, failureOf } = await scriptedCamera([state({ active: true, zoom_is_locked: true }), PARTS.zoom]);
    expect((await failureOf(camera.zoom.setVelocity(1))).message).toMatch("has locked the zoom");
  });

  test("a text that the drone would alter is not sent", async () => {
    const { camera, done, failureOf, outcomeOf } = await simulatedCamera("anafi-ai");
    const texts = { copyright: "", custom_id: "", custom_title: "é".repeat(45) };
    expect(await done(camera.mediaMetadata.set({ custom_title: texts.custom_title }))).toEqual(texts);
    expect((await failureOf(camera.mediaMetadata.set({ custom_id: "é".repeat(46) }))).message).toMatch("91 bytes");
    expect((await failureOf(camera.mediaMetadata.set({ copyright: "a/b" }))).message).toMatch('cannot hold "/"');
    await outcomeOf(Command.SetMediaMetadata({ metadata: { copyright: `a/${"é".repeat(50)}` } }).timeout(100));
    expect(camera.mediaMetadata.value.copyright).toBe(`a_${"é".repeat(44)}`);
  });
});
