// The least that a checked download takes: one request, piped through md5 into a file.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, mkdirSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { tally } from "../download-tally.js";
import { settings } from "../talk.js";

const { httpPort, mediaId, folder } = settings;
const ask = async (path) => (await once(get({ host: "127.0.0.1", port: httpPort, path, agent: false }), "response"))[0];

await tally(async () => {
  const [{ url, resource_id }] = (await json(await ask(`/api/v1/media/medias/${mediaId}`))).resources;
  const [path, hash] = [join(folder, "video.mp4"), createHash("md5")];
  mkdirSync(folder);
  const body = await ask(url);
  await pipeline(
    body.on("data", (chunk) => hash.update(chunk)),
    createWriteStream(path, { flush: true }),
  );
  assert.equal(hash.digest("hex"), (await json(await ask(`/api/v1/media/md5/${resource_id}`))).md5);
  return path;
});
