import { execFile, execFileSync, spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { Robot, videoEnvironment } from "../../src/autonomy/pipeline/index.js";
import { describeFfmpeg } from "../sim/video-support.js";
import { folderWith, voltige } from "../support/cli.js";
import { describeWith, projectRoot } from "../support/shared.js";

const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: projectRoot });
const chromium = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();

describeFfmpeg("a pipeline with FFmpeg", () => {
  const folder = folderWith({
    "notes.mp4": "no film",
    // It stands in for FFmpeg with a webcam that is unplugged after one picture.
    "camera.sh": '#!/bin/sh\nprintf "P6\\n1 1\\n255\\nabc"\necho "$@" >&2\n',
  });
  const film = join(folder, "http:dusk.mkv");

  beforeAll(() => {
    const source = "color=white:s=64x48:r=10:d=1,drawbox=c=black:t=fill:enable='gte(n,8)'";
    execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", source, "-c:v", "ffv1", film]);
  });

  test.concurrent("scripts/follow-target.ts follows a ball that rolls away", async () => {
    const record = join(folder, "follow.mcap");
    const { stdout } = await node("--import", "tsx", "tests/interop/fixtures/follow-ball.js", record);
    const { flyingState, movedM, distanceM, offDeg } = JSON.parse(stdout);
    expect(flyingState).toBe("landed");
    expect(movedM).toBeGreaterThan(3.5);
    expect(Math.abs(distanceM - 5.5)).toBeLessThan(2.5);
    expect(Math.abs(offDeg)).toBeLessThan(20);
    const { pipeline } = JSON.parse((await voltige(["log", record, "--json"])).stdout);
    expect(pipeline.actionCount).toBeGreaterThan(20);
  });

  test("gives a file's frames in RGB, each once, and ends with it", async () => {
    const seen = [];
    await new Robot(videoEnvironment(film, { width: 32, speed: Infinity }))
      .control("note", ["frame"], ({ frame }) => void seen.push(frame))
      .run();
    expect(seen.at(-1)).toMatchObject({ index: 9, width: 32, height: 24 });
    expect(seen.map(({ index, data }) => data[0] > 200 === index < 8)).not.toContain(false);
  });

  test("scripts/watch-video.js works through a file in a thread", async () => {
    expect((await node("scripts/watch-video.js", film)).stdout).toBe("It is light.\nIt is dark.\n");
  });

  test.each([
    [join(folder, "none.mp4"), {}, "invalid-argument", /there is no such file/],
    [join(folder, "notes.mp4"), {}, "invalid-argument", /gave no picture: .*Invalid data/s],
    [{ webcam: join(folder, "video9") }, {}, "interrupted", /gave no picture: .*video9/s],
    [{ webcam: 3 }, { ffmpeg: join(folder, "camera.sh") }, "interrupted", /after 1 picture: .*v4l2 -i \/dev\/video3/],
    [film, { ffmpeg: join(folder, "no-ffmpeg") }, "unsupported", /FFmpeg/],
  ])("says what is wrong (%#)", async (input, options, code, message) => {
    chmodSync(join(folder, "camera.sh"), 0o755);
    const running = new Robot(videoEnvironment(input, options)).run();
    await expect(running).rejects.toMatchObject({ code, part: "environment", message: expect.stringMatching(message) });
  });

  describeWith("chromium on the PATH", chromium !== "", "voltige log --html", () => {
    test("shows each action with its data, its picture and its latency, and text as text", async () => {
      const [record, html] = ["page.mcap", "page.html"].map((name) => join(folder, name));
      const markup = '</script><b id="planted">';
      await new Robot(videoEnvironment(film, { speed: Infinity, actions: { say() {} } }), { record })
        .produce(markup, ["frame"], () => 0.123456789)
        .control("teller", [markup], () => ({ name: "say", args: "hello" }))
        .run();
      await voltige(["log", record, "--html", html]);
      expect(readFileSync(html, "utf8")).not.toContain(markup);

      const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
      const browser = await (await import("playwright-core")).chromium.launch({ executablePath: chromium, args });
      try {
        const page = await browser.newPage({ offline: true });
        await page.goto(pathToFileURL(html).href);
        expect(await page.locator(".decisions td").allTextContents()).toEqual([
          expect.stringMatching(/^0:\d\d\.\d\d$/),
          expect.stringMatching(/^[\d.]+ ms$/),
          'say("hello")by teller',
          expect.stringMatching(/^frame image of 64 × 48observation \d+, .*"planted"> 0\.1235observation/),
          "",
        ]);
        expect(await page.locator(".decisions img").evaluate(({ naturalWidth }) => naturalWidth)).toBe(64);
        expect(await page.locator(".track, #planted").count()).toBe(0);
      } finally {
        await browser.close();
      }
    });
  });
});
