import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { afterEach, describe, expect, test } from "@jest/globals";
import { Drone } from "voltige";
import { takePhoto } from "voltige/maneuvers";
import { set_photo_mode } from "voltige/messages/camera";
import { counters, state } from "voltige/messages/mediastore";
import { Camera, Media } from "voltige/peripherals";
import { WebSocketServer } from "ws";
import { socketWebClient } from "../../src/link/socket-web.js";
import { until } from "../sim/video-support.js";
import { folderWith } from "../support/cli.js";
import { virtualFlight } from "../support/flights.js";

const md5Of = (bytes) => createHash("md5").update(bytes).digest("hex");
const errorOf = async (action) => (await action.wait()).error;

describe("with the simulator", () => {
  test("a photo goes from takePhoto() to a file, and is then deleted", async () => {
    const { clock, sim, drone, run } = await virtualFlight();
    const [media, folder] = [Media.of(drone), join(folderWith({}), "new", "photos")];
    const photo = await run(takePhoto());
    const progress = [];
    const [file] = await media.download(photo, folder, { onProgress: (now) => progress.push(now.receivedBytes) });

    const bytes = readFileSync(file.path);
    expect(readdirSync(folder)).toEqual(["100000010001.JPG"]);
    expect(file).toMatchObject({ md5: md5Of(bytes), wasThere: false, resource: { format: "jpg", width: 1024 } });
    expect([bytes.length, progress.at(-1)]).toEqual([5e6, 5e6]);
    expect([bytes.readUInt16BE(0), bytes.readUInt16BE(bytes.length - 2)]).toEqual([0xffd8, 0xffd9]);
    expect(await media.download(photo.mediaId, folder)).toEqual([{ ...file, wasThere: true }]);
    expect(Buffer.from(await media.thumbnail(photo)).readUInt16BE(0)).toBe(0xffd8);

    await media.delete(photo);
    expect([await media.list(), sim.state.camera.media]).toEqual([[], []]);
    expect(await clock.until(errorOf(media.get(photo)))).toMatchObject({
      code: "unmet",
      message: expect.stringContaining("no media"),
    });
  });

  test("each change is told, and the listing and the counters follow", async () => {
    const { clock, drone, run } = await virtualFlight();
    const [media, camera, changes] = [Media.of(drone), Camera.of(drone), []];
    const stop = media.watch((change) => changes.push(change));
    await clock.until(camera.startRecording());
    await clock.advance(2000);
    await clock.until(camera.stopRecording());
    await run(set_photo_mode(0, "bracketing", "full_frame", "jpeg", "burst_10_over_1s", "preset_1ev", 0).noExpect());
    await run(takePhoto());

    const [video, series] = await media.list();
    expect(video).toMatchObject({ type: "video", location: { latitude: 48.8789, altitudeAboveSeaM: 60 } });
    expect(Math.abs(video.durationMs - 2000)).toBeLessThan(100);
    expect(video.date.toISOString()).toMatch(/^2024-06-01T12:00:0/);
    expect([series.photoMode, series.resources.length, series.sizeBytes]).toEqual(["bracketing", 3, 15e6]);
    await media.delete(series.resources[1]);
    await run(counters({ video_media_count: 1, photo_media_count: 1, photo_resource_count: 2 }).timeout("1s"));
    await media.delete(video);
    await media.deleteAll();
    stop();
    await run(takePhoto());
    expect(changes).toMatchObject([
      { type: "watching" },
      { type: "created", item: video },
      { type: "created", item: { mediaId: series.mediaId } },
      ...series.resources.slice(1).map((resource) => ({ type: "resource-created", resource })),
      { type: "resource-removed", resourceId: series.resources[1].resourceId },
      { type: "removed", mediaId: video.mediaId },
      { type: "all-removed" },
    ]);
  });

  test("after a reboot a listing waits out the indexing, and a watch goes on", async () => {
    const { clock, sim, drone, run } = await virtualFlight({ model: "anafi-ai" });
    const [media, changes] = [Media.of(drone), []];
    await run(takePhoto());
    await media.list();
    media.watch(({ type, isIndexed }) => changes.push(isIndexed ?? type));
    await clock.advance(10);
    sim.setFaults({ reboot: true });
    await clock.until(new Promise((resolve) => drone.on("connected", resolve)));
    const listing = media.list();
    await run(state({ state: "indexing" }));
    await clock.advance(1000);
    expect([listing.status, listing.explain()]).toEqual(["pending", expect.stringContaining("is indexing")]);
    expect(await clock.until(listing)).toHaveLength(1);
    expect([changes.filter((change) => change === "watching").length, changes.at(-1)]).toEqual([2, true]);

    await clock.until(drone.disconnect().then(() => sim.stop()));
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
    expect(await errorOf(media.list())).toMatchObject({ code: "disconnected" });
  });

  test("a Bebop is unsupported, with advice", async () => {
    const { drone } = await virtualFlight({ model: "bebop2" });
    expect(() => Media.of(drone)).toThrow(/The Bebop 2 has no media server.*FTP/);
  });
});

describe("with a server that is written by hand", () => {
  const CONTENT = Buffer.from("a picture, of a sort");
  const UPGRADE = { connection: "upgrade", upgrade: "other" };
  const closers = [];
  afterEach(() => closers.splice(0).forEach((close) => close()));

  /** A drone in virtual time, whose web server is a real one that has one photo. `routes` replace its answers. */
  async function rig(resource = {}, routes = {}) {
    const flight = await virtualFlight();
    const file = { resource_id: "P1.JPG", url: "/data/media/P1.JPG", format: "JPG", size: CONTENT.length, ...resource };
    const item = { media_id: "1", type: "PHOTO", datetime: "20240131T093000+0100", resources: [file] };
    const json = (value) => (response) => response.end(JSON.stringify(value));
    const answers = {
      "/api/v1/media/medias/1": json(item),
      "/api/v1/media/medias": json([item]),
      "/api/v1/media/md5/": json({ md5: md5Of(CONTENT) }),
      "/data/": (response) => response.end(CONTENT),
      ...routes,
    };
    const requests = [];
    const server = createServer(({ method, url }, response) => {
      requests.push(`${method} ${url}`);
      answers[Object.keys(answers).find((start) => url.startsWith(start))](response);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    closers.push(() => server.close().closeAllConnections());
    const address = { host: "127.0.0.1", port: server.address().port };
    Drone.sessionOf(flight.drone).dialer.reach = { host: address.host, web: async () => socketWebClient(address) };
    return { ...flight, server, requests, media: Media.of(flight.drone), folder: folderWith({}) };
  }

  const half = (response) =>
    response.writeHead(200, { "content-length": CONTENT.length }).write(CONTENT.subarray(0, 9));

  test("a listing is read with its dates, places and replay URLs, and odd values are left out", async () => {
    const gps = { latitude: 500, longitude: 500, altitude: 500 };
    const { media } = await rig({ replay_url: "replay/a b\r\n", gps, datetime: "soon", width: "wide" });
    const [{ date, replayUrl, resources }] = await media.list();
    expect([date.toISOString(), replayUrl]).toEqual([
      "2024-01-31T08:30:00.000Z",
      "rtsp://127.0.0.1:554/replay/a%20b%0D%0A",
    ]);
    expect(resources).toMatchObject([{ location: undefined, date: undefined, width: undefined }]);
  });

  test.each([
    ["other bytes", (response) => response.end(Buffer.from(CONTENT).reverse()), "refused", /its md5 is/],
    ["too few", (response) => response.end(CONTENT.subarray(1)), "refused", /1 of its 20 bytes are missing/],
    ["too many", (response) => response.end(`${CONTENT}!`), "refused", /more than the 20 bytes/],
    ["a broken connection", (response) => (half(response), response.socket.end()), "disconnected", /broke off/],
    ["an upgrade", (response) => response.writeHead(101, UPGRADE).end(), "disconnected", /no reply/],
    ["an error", (response) => response.writeHead(500).end(), "refused", /status 500/],
  ])("a download that gets %s leaves no file", async (_, answer, code, message) => {
    const { media, folder } = await rig({}, { "/data/": answer });
    const error = await errorOf(media.download("1", folder));
    expect([error.code, error.message, readdirSync(folder)]).toEqual([code, expect.stringMatching(message), []]);
  });

  test("a file is not kept when the drone has no md5 for it", async () => {
    const { media, folder } = await rig({}, { "/api/v1/media/md5/": (response) => response.end("{}") });
    expect([(await errorOf(media.download("1", folder))).message, readdirSync(folder)]).toEqual([
      expect.stringContaining("no valid md5"),
      [],
    ]);
  });

  test.each([
    ["cancelled", ({ action }) => action.cancel()],
    ["timeout", ({ clock }) => clock.advance(31_000)],
    ["disconnected", ({ clock, sim }) => (sim.setFaults({ outage: true }), clock.advance(1000))],
  ])("half a file has no name, and is gone once the action is %s", async (code, end) => {
    let isClosed = false;
    const setup = await rig({}, { "/data/": (response) => half(response.on("close", () => (isClosed = true))) });
    const action = setup.media.download("1", setup.folder);
    await until(() => readdirSync(setup.folder).some((name) => readFileSync(join(setup.folder, name)).length > 0));
    expect(readdirSync(setup.folder)).toEqual([expect.stringMatching(/^\.voltige-.*\.part$/)]);
    const outcome = action.wait();
    let hasEnded = false;
    void outcome.then(() => (hasEnded = true));
    while (!hasEnded) await Promise.all([end({ ...setup, action }), new Promise(setImmediate)]);
    expect([(await outcome).error.code, readdirSync(setup.folder)]).toEqual([code, []]);
    await until(() => isClosed);
  });

  test.each([
    ["../../up.JPG", "_._.._up.JPG"],
    ["/etc/x", "_etc_x.jpg"],
    ["..\\C:\0\x1b[2J", "_._C____2J.jpg"],
    ["nul.jpg", "_nul.jpg"],
    ["package.json", "package.json.jpg"],
    ["é".repeat(500), `${"_".repeat(100)}.jpg`],
  ])("the drone's name %j stays in the folder", async (resource_id, name) => {
    const { media, folder } = await rig({ resource_id });
    const [{ path }] = await media.download("1", folder);
    expect([dirname(path), readdirSync(folder)]).toEqual([folder, [name]]);
  });

  test("a file or a link of the same name is left alone, and the other name is found again", async () => {
    const { media, folder, requests } = await rig();
    const elsewhere = folderWith({ "P1.JPG": "mine" });
    symlinkSync(join(elsewhere, "P1.JPG"), join(folder, "P1.JPG"));
    for (const place of [folder, elsewhere]) {
      const [{ path }] = await media.download("1", place);
      expect(basename(path)).toBe(`P1-${md5Of(CONTENT).slice(0, 8)}.JPG`);
      expect(await media.download("1", place)).toMatchObject([{ path, wasThere: true }]);
    }
    expect(readFileSync(join(elsewhere, "P1.JPG"), "utf8")).toBe("mine");
    expect(requests.filter((request) => request.includes("/data/"))).toHaveLength(2);
  });

  test("a picture that joins a series during its download is fetched too", async () => {
    const resources = [];
    const grow = (response) => {
      const resource_id = `${resources.length}.JPG`;
      if (resources.length < 2) resources.push({ resource_id, url: "/data/", format: "JPG", size: CONTENT.length });
      response.end(JSON.stringify({ media_id: "1", resources }));
    };
    const { media, folder } = await rig({}, { "/api/v1/media/medias/1": grow });
    expect((await media.download("1", folder)).map(({ path }) => basename(path))).toEqual(["0.JPG", "1.JPG"]);
  });

  test("a damaged picture fails its series, and the others are fetched all the same", async () => {
    const resources = ["bad", "good"].map((id) => ({ resource_id: id, url: `/data/${id}`, format: "JPG", size: 20 }));
    const { media, folder } = await rig(
      {},
      {
        "/api/v1/media/medias/1": (response) => response.end(JSON.stringify({ media_id: "1", resources })),
        "/data/": (response) => response.end(response.req.url.endsWith("bad") ? "x" : CONTENT),
      },
    );
    const { message } = await errorOf(media.download("1", folder));
    expect([message, readdirSync(folder)]).toEqual([expect.stringContaining('"bad" arrived damaged'), ["good.jpg"]]);
  });

  test.each(["<html>", "\xff\xd8 half"])("%j is no thumbnail", async (text) => {
    const { media } = await rig({ thumbnail: "/data/" }, { "/data/": (response) => response.end(text, "latin1") });
    expect(await errorOf(media.thumbnail("1"))).toMatchObject({ code: "refused" });
  });

  test("a deletion waits for a photo that is not listed yet", async () => {
    const statuses = [404, 200];
    const answer = (response) => response.writeHead(statuses.shift()).end();
    const { media, clock } = await rig({}, { "/api/v1/media/medias/1": answer });
    const action = media.delete("1");
    const outcome = action.wait();
    while (action.status === "pending") await Promise.all([clock.advance(10), new Promise(setImmediate)]);
    expect([(await outcome).error, statuses]).toEqual([undefined, []]);
  });

  test("two downloads of one file leave one file", async () => {
    const { media, folder } = await rig();
    await Promise.all([media.download("1", folder), media.download("1", folder)]);
    expect(readdirSync(folder)).toEqual(["P1.JPG"]);
  });

  test.each(["<html>", "{}", "[null]", '[{"media_id":"1","resources":[{}]}]'])("%s is no listing", async (text) => {
    const { media } = await rig({}, { "/api/v1/media/medias": (response) => response.end(text) });
    expect(await errorOf(media.list())).toMatchObject({ code: "refused" });
  });

  test("mistakes are named before anything is asked, so none can delete more than was meant", async () => {
    const { media, folder, requests } = await rig();
    for (const wrong of [undefined, null, "", "..", 1, {}, [], { mediaId: "1", resourceId: undefined }]) {
      expect(() => media.delete(wrong)).toThrow(/delete\(\) takes a media id/);
    }
    expect(() => media.download(Promise.resolve(), folder)).toThrow(/await missing/);
    expect(() => media.download("1")).toThrow(/path of a folder/);
    expect(() => media.download("1", folder, { onprogress() {} })).toThrow(/onProgress/);
    expect(() => media.deleteAll("1")).toThrow(/no argument/);
    await media.delete("a/../?b");
    expect(requests).toEqual(["DELETE /api/v1/media/medias/a%2F..%2F%3Fb"]);
    const error = await errorOf(media.download("1", join(folderWith({ file: "" }), "file")));
    expect(error).toMatchObject({ code: "invalid-argument", message: expect.stringContaining("it is no folder") });
  });

  test("a watch outlives bad news, a listener that throws and a closed socket", async () => {
    const { media, server, clock, warnings } = await rig();
    const [feeds, changes] = [new WebSocketServer({ server }), []];
    feeds.once("connection", (feed) => {
      for (const text of ["{", '{"name":"newer"}', '{"name":"all_media_removed","data":{}}']) feed.send(text);
      feed.close();
    });
    const stop = media.watch(({ type }) => {
      if (changes.push(type) === 2) throw new Error("oops");
    });
    while (changes.length < 3) await clock.advance(100);
    expect(changes).toEqual(["watching", "all-removed", "watching"]);
    expect(warnings).toEqual([expect.stringContaining("could not be read"), expect.stringContaining("oops")]);
    stop();
    await until(() => feeds.clients.size === 0);
  });
});
