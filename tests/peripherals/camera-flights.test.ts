// What both cameras do alike, against the simulator and its truth.
import { describe, expect, test } from "@jest/globals";
import { land, move, takeOff, takePhoto } from "voltige/maneuvers";
import { Camera, Camera1, Camera2 } from "voltige/peripherals";
import { virtualFlight } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { simulatedCamera } from "./camera-support.js";

const WAYS = {
  anafi: {
    kinds: [Camera1, Camera2],
    photoMode: (camera, mode) => camera.photo.set({ mode }),
    autoRecord: (camera) => camera.autoRecord.set(true),
    slowZoom: (camera) => camera.maxZoomSpeed.set(0.05),
    keepQuality: (camera) => camera.zoomQualityDegradation.set(false),
    photos: (camera) => camera.photoState,
    videos: (camera) => camera.recordingState,
  },
  "anafi-ai": {
    kinds: [Camera2, Camera1],
    photoMode: (camera, photo_mode) => camera.config.set({ photo_mode }),
    autoRecord: (camera) => camera.config.set({ auto_record_mode: "flight" }),
    slowZoom: (camera) => camera.config.set({ zoom_max_speed: 0.05 }),
    keepQuality: (camera) => camera.config.set({ zoom_velocity_control_quality_mode: "stop_before_degradation" }),
    photos: (camera) => camera.photoCapture,
    videos: (camera) => camera.recording,
  },
};

describe.each(Object.entries(WAYS))("the %s", (model, way) => {
  const idsOf = (sim) => sim.state.camera.media.map(({ mediaId }) => mediaId);

  test("has one camera, of its own generation", async () => {
    const { drone, camera } = await simulatedCamera(model);
    const [Own, Other] = way.kinds;
    expect([camera instanceof Own, Own.of(drone) === camera, camera.active]).toEqual([true, true, true]);
    expect(thrownBy(() => Other.of(drone))).toMatchObject({
      code: "unsupported",
      message: expect.stringMatching(`"main" ${Own.name}`),
    });
  });

  test.each([1, 2, 3])("goes from photos to video and back, with seed %i", async (seed) => {
    const { sim, camera, run, done, warnings } = await simulatedCamera(model, { seed });
    const saved = [await run(takePhoto())];
    await done(camera.startRecording());
    expect([sim.state.camera.isRecording, way.videos(camera).value.state]).toEqual([true, "active"]);
    saved.push(await done(camera.stopRecording()), await done(camera.takePhoto()));
    expect(sim.state.camera.media).toMatchObject(saved);
    expect(sim.state.camera.media.map(({ type }) => type)).toEqual(["photo", "video", "photo"]);
    expect([way.photos(camera).value, warnings]).toMatchObject([{ state: "inactive", last: saved[2] }, []]);
  });

  test("gives each of several calls its own photo, in order", async () => {
    const { sim, drone, camera, done } = await simulatedCamera(model);
    const saved = await done(Promise.all([camera.takePhoto(), drone(takePhoto()), camera.takePhoto()]));
    expect(saved.map(({ mediaId }) => mediaId)).toEqual(idsOf(sim));
    expect(new Set(idsOf(sim)).size).toBe(3);
  });

  test("never gives a wrong id over a bad link", async () => {
    const { sim, camera, clock } = await simulatedCamera(model);
    sim.setFaults({ loss: 0.3, duplication: 0.2, reordering: 0.3 });
    const ids = [];
    for (let photo = 0; photo < 12; photo++) {
      const askedMs = sim.state.timeMs;
      const action = camera.takePhoto();
      if (photo % 3 === 1) clock.after(photo * 40, () => action.cancel());
      const { value } = await clock.until(action.wait());
      if (!value) continue;
      ids.push(value.mediaId);
      const media = sim.state.camera.media.at(-1);
      expect([media.mediaId, media.startMs >= askedMs]).toEqual([value.mediaId, true]);
    }
    expect(new Set(ids).size).toBe(8);
  });

  test.each([
    ["burst", 10],
    ["bracketing", 3],
  ])("saves a whole %s, asked for while the camera is still changing to it", async (photoMode, pictures) => {
    const { sim, camera, done } = await simulatedCamera(model);
    await done(camera.takePhoto());
    const counts = new Set();
    way.photos(camera).onChange((value) => counts.add(value?.photoCount));
    const saved = await done(way.photoMode(camera, photoMode).then(() => camera.takePhoto()));
    expect(sim.state.camera.media).toMatchObject([{}, { ...saved, photoMode, pictures }]);
    expect(counts).toContain(pictures);
  });

  test("runs a time-lapse until it is stopped, and nothing else meanwhile", async () => {
    const { sim, clock, camera, done, failureOf } = await simulatedCamera(model);
    await done(way.photoMode(camera, "time_lapse"));
    expect(await failureOf(camera.takePhoto())).toMatchObject({
      code: "unmet",
      message: expect.stringMatching("has no end"),
    });
    const progress = [];
    camera.photoProgress.onChange((value) => progress.push(value));
    await done(camera.startPhotoCapture());
    await clock.advance(5000);
    expect((await failureOf(camera.startRecording())).message).toMatch("a lapse is running, and a change of mode");
    expect((await failureOf(camera.startPhotoCapture())).message).toMatch("a lapse is running already");
    const saved = await done(camera.stopPhotoCapture());
    expect(sim.state.camera.media).toMatchObject([{ ...saved, pictures: 3 }]);
    expect([progress[0], progress.at(-1)]).toEqual([{ mode: "time_lapse", remainingS: 1.5 }, undefined]);
    await done(camera.startPhotoCapture());
    expect(camera.photoProgress.value).toBeUndefined();
  });

  test("takes a GPS-lapse's pictures only as it moves", async () => {
    const { clock, camera, run, done } = await simulatedCamera(model);
    await done(way.photoMode(camera, "gps_lapse"));
    await done(camera.startPhotoCapture());
    await run(takeOff());
    await clock.advance(3000);
    expect([way.photos(camera).value.photoCount, camera.photoProgress.value.mode]).toEqual([1, "gps_lapse"]);
    await run(move({ forwardM: 12 }));
    expect(way.photos(camera).value.photoCount).toBeGreaterThan(1);
  });

  test("keeps recording when asked for a photo or a second start, and has nothing to stop afterwards", async () => {
    const { sim, camera, done, failureOf } = await simulatedCamera(model);
    const [start, photo] = [camera.startRecording(), camera.takePhoto()];
    expect((await failureOf(photo)).message).toMatch("a recording is running, and a change of mode would end it");
    await done(start);
    expect(await failureOf(camera.startRecording())).toMatchObject({ code: "unmet" });
    expect(sim.state.camera.isRecording).toBe(true);
    const [stop, again] = [camera.stopRecording(), camera.stopRecording()];
    expect(await failureOf(again)).toMatchObject({ code: "unmet" });
    expect([(await stop).mediaId]).toEqual(idsOf(sim));
  });

  test("fills its card, and says so to every call", async () => {
    const { sim, camera, clock, done, failureOf } = await simulatedCamera(model, { speed: 50 });
    await done(camera.startRecording());
    await clock.advance(1_300_000 / 50);
    expect(sim.state.camera).toMatchObject({ isRecording: false, media: [{ durationMs: 1_280_000 }] });
    expect((await failureOf(camera.stopRecording())).message).toMatch(/no recording.*storage_space.*media "10000001"/);
    for (const request of [() => camera.startRecording(), () => camera.takePhoto()]) {
      expect(await failureOf(request())).toMatchObject({
        code: "refused",
        message: expect.stringMatching("storage_space"),
      });
    }
  });

  test.each([
    ["refuse", "refused"],
    ["ignore", "timeout"],
  ])("that is made to %s a photo gives none", async (nextCommand, code) => {
    const { sim, camera, done, failureOf } = await simulatedCamera(model);
    await done(camera.takePhoto());
    sim.setFaults({ nextCommand });
    expect(await failureOf(camera.takePhoto())).toMatchObject({ code });
    expect((await done(camera.takePhoto())).mediaId).toBe(idsOf(sim)[1]);
  });

  test("records a flight by itself, and loses a recording to a reboot", async () => {
    const { sim, clock, camera, run, done } = await simulatedCamera(model);
    await done(way.autoRecord(camera));
    await run(takeOff().then(land()));
    await clock.advance(1000);
    expect([way.videos(camera).value.last.mediaId]).toEqual(idsOf(sim));
    await done(camera.startRecording());
    sim.setFaults({ reboot: true });
    await clock.advance(15_000);
    expect([way.videos(camera).value.state, idsOf(sim).length]).toEqual(["inactive", 1]);
  });

  test("zooms to a level, which takes time, and back", async () => {
    const { sim, clock, camera, done, failureOf } = await simulatedCamera(model);
    const startMs = clock.now();
    const replaced = camera.zoom.setLevel(3);
    await done(Promise.all([replaced.wait(), camera.zoom.setLevel(2.5)]));
    expect([(await failureOf(replaced)).code, sim.state.camera.zoomLevel]).toEqual(["interrupted", 2.5]);
    expect(clock.now() - startMs).toBeGreaterThan(1700);
    await done(camera.zoom.reset());
    await clock.advance(1000);
    expect([sim.state.camera.zoomLevel, camera.zoom.value.level]).toEqual([1, 1]);
    expect(await failureOf(camera.zoom.setLevel(7))).toMatchObject({ code: "invalid-argument" });
    expect(await failureOf(camera.zoom.setVelocity(2))).toMatchObject({ code: "invalid-argument" });
  });

  test("stops zooming when a velocity expires, a level is cancelled, or quality would suffer", async () => {
    const { sim, clock, camera, done } = await simulatedCamera(model);
    const levelAfter = (waitMs) => clock.advance(waitMs).then(() => sim.state.camera.zoomLevel);
    await done(camera.zoom.setVelocity(0.5));
    const rest = await levelAfter(200);
    expect([rest > 1, await levelAfter(1000)]).toEqual([true, rest]);
    await done(way.keepQuality(camera));
    await done(camera.zoom.setVelocity(1, "3s"));
    expect(await levelAfter(0)).toBe(camera.zoom.value.maxLosslessLevel === 2 ? 2 : 1.4);
    await done(way.slowZoom(camera));
    const zooming = camera.zoom.setLevel(3);
    await clock.advance(1000);
    zooming.cancel();
    expect(await levelAfter(200)).toBe(await levelAfter(1000));
  });

  test("locks its exposure on one spot after another, and its white balance", async () => {
    const { camera, done, failureOf } = await simulatedCamera(model);
    for (const x of [0.25, 0.5]) {
      const lock = { mode: "roi_lock", x, y: 0.75 };
      expect(await done(camera.exposureLock.set(lock))).toEqual(lock);
      expect(camera.exposureIndicator.value.lockRegion).toMatchObject({ x, y: 0.75 });
    }
    expect(await done(camera.exposureLock.set({ mode: "full_lock" }))).toEqual({ mode: "full_lock" });
    expect(await done(camera.exposureLock.set({ mode: "unlocked" }))).toEqual({ mode: "unlocked" });
    for (const wrong of [{ mode: "roi_lock" }, { mode: "full_lock", x: 0 }, "full_lock", undefined]) {
      expect(await failureOf(camera.exposureLock.set(wrong))).toMatchObject({ code: "invalid-argument" });
    }
    expect(await done(camera.whiteBalanceLock.set(true))).toBe(true);
  });

  test("does not take its former spot for a new one that it has refused", async () => {
    const { sim, camera, done, failureOf } = await simulatedCamera(model);
    await done(camera.exposureLock.set({ mode: "roi_lock", x: 0.25, y: 0.25 }));
    sim.setFaults({ nextCommand: "refuse" });
    expect(await failureOf(camera.exposureLock.set({ mode: "roi_lock", x: 0.5, y: 0.5 }))).toMatchObject({
      code: "timeout",
    });
    expect(camera.exposureLock.value).toEqual({ mode: "roi_lock", x: 0.25, y: 0.25 });
  });
});

test("a Bebop 2 has neither", async () => {
  const { drone, sim } = await virtualFlight({ model: "bebop2" });
  expect([thrownBy(() => Camera.of(drone)).code, sim.state.camera]).toEqual(["unsupported", undefined]);
});
