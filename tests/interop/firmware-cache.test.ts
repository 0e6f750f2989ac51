import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { folderWith, voltige } from "../support/cli.js";

test("two processes download one firmware into one cache at once", async () => {
  const image = Buffer.alloc(400_000, "firmware");
  const md5 = createHash("md5").update(image).digest("hex");
  const held = [];
  const server = createServer((request, reply) => {
    const entry = { product: "0914", version: "2.0.0", url: `${url}/image`, size: image.length, md5 };
    if (request.url !== "/image") return reply.end(JSON.stringify({ firmware: [entry] }));
    // Neither gets the second half before both have been sent the first.
    reply.write(image.subarray(0, 200_000));
    if (held.push(reply) === 2) for (const one of held) one.end(image.subarray(200_000));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const [url, folder] = [`http://127.0.0.1:${server.address().port}`, folderWith({})];
  const flags = ["--model", "anafi", "--from", "1.0.0", "--manifest-url", url, "--cache", folder];
  const download = () => voltige(["update", "download", ...flags]);
  const results = await Promise.all([download(), download()]).finally(() => server.close().closeAllConnections());

  for (const result of results) expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining("ready") });
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(bin|part)$/.test(name));
  expect(files.map((name) => readFileSync(join(folder, name)).equals(image))).toEqual([true]);
});
