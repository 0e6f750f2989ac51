// The commands, against servers that let them down.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer as createWebServer } from "node:http";
import { connect, createServer } from "node:net";
import { expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { folderWith, voltige } from "../support/cli.js";
import { afterTest, rtspServer } from "../video/support.js";

async function portOf(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterTest(() => server.close());
  return server.address().port;
}

test("voltige video fails, and keeps its file, when the video has stopped by the end of --duration", async () => {
  const [{ url }, cwd] = [await rtspServer(), folderWith({})];
  const { code, stderr } = await voltige(["video", url, "--out", "a.mp4", "--duration", "2.2s"], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining("error: The video stopped early")]);
  expect(readdirSync(cwd)).toContain("a.mp4");
});

test("voltige media pull goes on after a file that is cut off, and gives up at the third in a row", async () => {
  const ids = ["cut1", "cut2", "good1", "cut3", "good2", "cut4", "cut5", "cut6", "good3"];
  const md5 = createHash("md5").update("ab").digest("hex");
  const itemOf = (id) => ({ media_id: id, resources: [{ resource_id: id, url: id, format: "JPG", size: 2, md5 }] });
  const web = createWebServer(({ url }, response) => {
    const id = url.split("/").pop();
    if (url.startsWith("/api")) response.end(JSON.stringify(id === "medias" ? ids.map(itemOf) : itemOf(id)));
    else if (id.startsWith("good")) response.end("ab");
    else response.write("a", () => response.destroy());
  });
  const httpPort = await portOf(web);
  await using sim = await Simulator.start();
  // The simulator's handshake, with that server's port in it.
  const handshake = createServer((caller) => {
    const called = caller.on("error", () => {}).pipe(connect(Number(sim.address.split(":")[1]), "127.0.0.1"));
    called.on("error", () => {});
    called.on("data", (reply) => caller.end(String(reply).replace(/("http_port": ?)\d+/, `$1${httpPort}`)));
  });

  const [host, cwd] = [`127.0.0.1:${await portOf(handshake)}`, folderWith({})];
  const { code, stderr } = await voltige(["media", "pull", "--host", host, "--out", "."], { cwd });
  expect([code, readdirSync(cwd)]).toEqual([1, ["good1.jpg", "good2.jpg"]]);
  expect(stderr).toContain("7 of 9 media are missing");
});
