// Photos and recordings against a drone that says only what each test tells it to.
import { describe, expect, test } from "@jest/globals";
import { takePhoto } from "voltige/maneuvers";
import { Event } from "voltige/messages/camera2";
import { Camera } from "voltige/peripherals";
import { thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { DIALECTS, scriptedCamera } from "./camera-support.js";

describe.each(Object.entries(DIALECTS))("with %s", (_, say) => {
  const wholePhoto = (mediaId) => [
    say.photoIs("active"),
    say.began(),
    say.took(),
    say.saved(mediaId),
    say.photoIs("inactive"),
  ];

  /** A photo has been asked for, and the command has arrived. */
  async function shooting(...before) {
    const rig = await scriptedCamera([...say.inMode("photo"), ...before]);
    const photo = rig.camera.takePhoto();
    await rig.clock.advance(20);
    expect(rig.fake.sent).toEqual([say.shoot]);
    return { ...rig, photo };
  }

  test.each([
    ["in one datagram", () => wholePhoto("7")],
    ["with the state last", () => [say.began(), say.photoIs("active"), say.photoIs("inactive"), say.saved("7")]],
    ["with no notice of its beginning", () => [say.photoIs("active"), say.saved("7"), say.photoIs("inactive")]],
    ["with no state at all", () => [say.began(), say.saved("7")]],
    ["with the last state lost", () => [say.photoIs("active"), say.began(), say.saved("7")]],
  ])("a photo told %s gives its id", async (_, events) => {
    const { fake, photo, done } = await shooting();
    await fake.emit(...events());
    expect(await done(photo)).toEqual({ mediaId: "7" });
  });

  test("the last photo's id, and another camera's, are not taken for its own", async () => {
    const { fake, photo, done } = await shooting(say.saved("old"));
    await fake.emit(say.saved("older still"), say.began(1), say.saved("thermal 1", 1));
    await fake.emit(say.photoIs("active"), say.began(), say.saved("thermal 2", 1), say.saved("old"));
    expect(photo.status).toBe("pending");
    await fake.emit(say.took(), say.saved("new"), say.photoIs("inactive"));
    expect(await done(photo)).toEqual({ mediaId: "new" });
  });

  test("a photo that had arrived before the command left does not count", async () => {
    const { fake, drone, camera, failureOf } = await scriptedCamera(say.inMode("photo"));
    let photo;
    drone.on("message", () => void (photo ??= camera.takePhoto()));
    await fake.emit(say.mode("photo"), ...wholePhoto("the pilot's"));
    expect(await failureOf(photo)).toMatchObject({ code: "timeout" });
  });

  test("an id that the drone gives again, after its media were deleted, counts", async () => {
    const { fake, photo, done } = await shooting(say.saved("1"));
    await fake.emit(...wholePhoto("1"));
    expect(await done(photo)).toEqual({ mediaId: "1" });
  });

  test("it waits for somebody else's photo, and for that one's id", async () => {
    const { fake, clock, camera, done } = await scriptedCamera([...say.inMode("photo"), say.photoIs("active")]);
    const photo = camera.takePhoto();
    await fake.emit(say.photoIs("inactive"));
    await clock.advance(2000);
    expect(fake.sent).toEqual([]);
    expect(photo.explain()).toMatch("waiting for an earlier photo to be saved");
    await fake.emit(say.saved("the pilot's"));
    await fake.emit(...wholePhoto("ours"));
    expect(await done(photo)).toEqual({ mediaId: "ours" });
  });

  test("a cancelled call's photo is not given to the next", async () => {
    const { fake, clock, camera, photo, done } = await shooting();
    photo.cancel();
    const next = camera.takePhoto();
    await clock.advance(1000);
    expect(fake.sent).toHaveLength(1);
    await fake.emit(...wholePhoto("cancelled"));
    await fake.emit(...wholePhoto("next"));
    expect(await done(next)).toEqual({ mediaId: "next" });
  });

  test("an id that never comes is a timeout, and is not given to the next photo when it does", async () => {
    const { fake, clock, camera, photo, done, failureOf } = await shooting();
    await fake.emit(say.photoIs("active"), say.began(), say.took(), say.photoIs("inactive"));
    const { code, message } = await failureOf(photo);
    expect([code, message]).toEqual(["timeout", expect.stringMatching(/photo was saved; it may.*taken, but not/s)]);
    const next = camera.takePhoto();
    await clock.advance(6000);
    await fake.emit(say.photoIs("active"), say.began(), say.saved("late"));
    await fake.emit(say.took(), say.saved("next"), say.photoIs("inactive"));
    expect(await done(next)).toEqual({ mediaId: "next" });
  });

  test("with its id lost, it does not take that of the photo after it", async () => {
    const { fake, photo, failureOf } = await shooting();
    await fake.emit(say.photoIs("active"), say.began(), say.took(), say.photoIs("inactive"));
    await fake.emit(...wholePhoto("the pilot's"));
    expect(await failureOf(photo)).toMatchObject({
      code: "interrupted",
      message: expect.stringMatching("cannot tell"),
    });
  });

  test.each([
    ["a full card", () => [say.full()], /storage_space/],
    ["a card that fills up", () => [say.photoIs("active"), say.began(), say.full()], /storage_space/],
    ["a photo that was just ahead of it", () => [say.began(), say.busy(), say.saved("theirs")], /bad_state|already/],
    ["an empty id", () => [say.began(), say.saved("")], /no media id/],
  ])("%s is a refusal, with the reason", async (_, events, reason) => {
    const { fake, photo, failureOf } = await shooting();
    await fake.emit(...events());
    expect(await failureOf(photo)).toMatchObject({ code: "refused", message: expect.stringMatching(reason) });
    expect(fake.sent).toHaveLength(1);
  });

  test("a command that is lost gets no photo, whatever else is taken", async () => {
    const { fake, camera, failureOf } = await scriptedCamera(say.inMode("photo"));
    fake.lost = ["camera.take_photo", "camera2.Command.StartPhoto"];
    fake.sendAfter(100, ...wholePhoto("the pilot's"));
    expect(await failureOf(camera.takePhoto())).toMatchObject({ code: "undelivered" });
  });

  test("after a change of mode it waits until photos are available", async () => {
    const { fake, clock, drone, done } = await scriptedCamera(say.inMode("recording"));
    const photo = drone(takePhoto());
    await clock.advance(20);
    await fake.emit(say.mode("photo"));
    await clock.advance(2000);
    expect(fake.sent).toEqual([say.switch]);
    await fake.emit(say.photoIs("inactive"));
    await fake.emit(...wholePhoto("7"));
    expect(await done(photo)).toEqual({ mediaId: "7" });
  });

  test("a change of mode that is not confirmed is followed by nothing", async () => {
    const { fake, camera, failureOf } = await scriptedCamera(say.inMode("recording"));
    expect(await failureOf(camera.takePhoto())).toMatchObject({ code: "timeout" });
    expect(fake.sent).toEqual([say.switch]);
  });

  test("a camera that stays unavailable says so, by the user's deadline if there is one", async () => {
    const { fake, clock, drone, camera, failureOf } = await scriptedCamera([
      ...say.inMode("photo"),
      say.photoIs("unavailable"),
    ]);
    expect((await failureOf(camera.takePhoto())).message).toMatch("the camera to make photos available after 10 s");
    const startMs = clock.now();
    expect(await failureOf(drone(takePhoto().timeout("20s")))).toMatchObject({ code: "timeout" });
    expect([clock.now() - startMs, fake.sent]).toEqual([20_000, []]);
  });

  test("a camera that can take a photo while it records keeps its mode", async () => {
    const state = [...say.inMode("recording"), say.recordingIs("active"), say.photoIs("inactive")];
    const { fake, camera, done } = await scriptedCamera(state);
    fake.sendAfter(100, ...wholePhoto("7"));
    expect(await done(camera.takePhoto())).toEqual({ mediaId: "7" });
    expect(fake.sent).toEqual([say.shoot]);
  });

  test("a camera that is not the active one is sent nothing", async () => {
    const { fake, camera, failureOf } = await scriptedCamera([...say.inMode("photo"), say.inactive()]);
    expect(camera.active).toBe(false);
    expect(await failureOf(camera.takePhoto())).toMatchObject({ code: "unmet" });
    expect(fake.sent).toEqual([]);
  });

  test("a recording that fails as it begins has not started", async () => {
    const { fake, camera, failureOf } = await scriptedCamera(say.inMode("recording"));
    fake.sendAfter(100, say.recordingIs("active"), say.recordingFull(""), say.recordingIs("inactive"));
    expect(await failureOf(camera.startRecording())).toMatchObject({ code: "refused" });
    fake.sendAfter(100, say.recordingBegan(), say.recordingFull(""));
    expect(await failureOf(camera.startRecording())).toMatchObject({ code: "refused" });
  });

  test("a recording that fills the card as it is stopped is no success, and its id is not lost", async () => {
    const { fake, camera, failureOf } = await scriptedCamera([...say.inMode("recording"), say.recordingIs("active")]);
    fake.sendAfter(100, say.recordingFull("9"));
    const { code, message } = await failureOf(camera.stopRecording());
    expect([code, message]).toEqual(["interrupted", expect.stringMatching(/storage_space.*media "9"/)]);
  });

  test("a lost link fails a photo and those behind it, which are never sent", async () => {
    const { fake, clock, camera, photo, failureOf } = await shooting();
    const waiting = camera.takePhoto();
    fake.isSilent = true;
    expect([(await failureOf(photo)).code, (await failureOf(waiting)).code]).toEqual(["disconnected", "disconnected"]);
    expect(Camera.of(fake.drone)).toBe(camera);
    fake.isSilent = false;
    await clock.advance(5000);
    expect([fake.drone.connected, fake.sent]).toEqual([true, [say.shoot]]);
  });

  test("no more than 64 requests wait", async () => {
    const { camera, drone, clock, failureOf } = await scriptedCamera(say.inMode("photo"));
    const photos = Array.from({ length: 65 }, () => camera.takePhoto());
    expect(await failureOf(photos[64])).toMatchObject({ code: "limit" });
    await clock.until(drone.disconnect());
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  });
});

test("a drone without a camera says so", async () => {
  const fake = await ScriptedDrone.connect();
  expect(thrownBy(() => Camera.of(fake.drone))).toMatchObject({ code: "unsupported" });
  expect(await fake.codeOf(takePhoto())).toBe("unsupported");
});

test("an ANAFI Ai whose camera answers after connecting is waited for", async () => {
  const say = DIALECTS.camera2;
  const { fake, camera, done } = await scriptedCamera([], { peer: { modelId: 0x091a } });
  expect(thrownBy(() => camera.edit()).message).toMatch("camera.ready()");
  const [ready, photo] = [camera.ready(), camera.takePhoto()];
  fake.sendAfter(1000, ...say.inMode("photo"));
  fake.sendAfter(2000, say.began(), say.saved("7"));
  await done(ready);
  expect(camera.edit().get("camera_mode")).toBe("photo");
  expect(await done(photo)).toEqual({ mediaId: "7" });
});

test("the camera in use is addressed by its own id", async () => {
  const ready = { config: { camera_mode: "photo" }, photo: { state: "inactive" } };
  const { fake, drone, clock } = await scriptedCamera([
    Event.CameraList({ cameras: { 2: "main", 5: "thermal_blended" } }),
    Event.State({ camera_id: 2, active: false, ...ready }),
    Event.State({ camera_id: 5, active: true, ...ready }),
  ]);
  void drone(takePhoto()).wait();
  await clock.advance(20);
  expect(fake.received).toMatchObject([{ name: "camera2.Command.StartPhoto", args: { camera_id: 5n } }]);
});
