import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { withFtp } from "../../src/peripherals/ftp.js";
import { Folder } from "../../src/sim/ftp/folder.js";
import { ftpService } from "../../src/sim/ftp/service.js";
import { Services } from "../../src/sim/services.js";
import { folderWith } from "../support/cli.js";
import { describeWith, projectRoot } from "../support/shared.js";

const python = process.env.TEST_PYTHON;
const peer = join(projectRoot, "tests/interop/ftp_peer.py");
const use = (port, work, signal = new AbortController().signal) =>
  withFtp({ host: "127.0.0.1", ports: { planFtp: port } }, "planFtp", signal, work);

describeWith("TEST_PYTHON, a Python with pyftpdlib", python !== undefined, "FTP", () => {
  const children = [];
  async function pyftpdlib(...args) {
    const folder = folderWith({});
    const child = spawn(python, [peer, "serve", folder, ...args], { stdio: ["ignore", "pipe", "ignore"] });
    children.push(child);
    return { folder, port: Number(await once(child.stdout, "data")) };
  }
  let server, oldServer, misleadingServer;
  beforeAll(async () => {
    [server, oldServer, misleadingServer] = await Promise.all([
      pyftpdlib(),
      pyftpdlib("127.0.0.1"),
      pyftpdlib("127.0.0.9"),
    ]);
  });
  afterAll(() => children.forEach((child) => child.kill()));

  test("our client uploads to pyftpdlib with progress and renames, by EPSV and by PASV", async () => {
    for (const { folder, port } of [server, oldServer]) {
      const chunks = [randomBytes(300_000), randomBytes(5)];
      const progress = [];
      await use(port, async (ftp) => {
        await ftp.put("/a.tmp", chunks, (sentBytes) => progress.push(sentBytes));
        await ftp.rename("/a.tmp", "/é b");
        await ftp.put("/empty", new Uint8Array());
      });
      expect(progress).toEqual([300_000, 300_005]);
      expect(readdirSync(folder).sort()).toEqual(["empty", "é b"]);
      expect(readFileSync(join(folder, "é b")).equals(Buffer.concat(chunks))).toBe(true);
    }
  });

  test("it stays with the server's own address when PASV names another", async () => {
    // Nothing listens at the address that is named, so the file arrives only if that is ignored.
    await use(misleadingServer.port, (ftp) => ftp.put("/a", Buffer.from("plan")));
    expect(readFileSync(join(misleadingServer.folder, "a"), "utf8")).toBe("plan");
  });

  test("it reports a refusal, and a cancellation in mid-upload", async () => {
    await expect(use(server.port, (ftp) => ftp.put("/no/folder", Buffer.from("x")))).rejects.toMatchObject({
      code: "refused",
      message: expect.stringContaining("550"),
    });
    const cancelling = new AbortController();
    function* endless() {
      for (;;) yield Buffer.alloc(65_536);
    }
    const upload = (ftp) => ftp.put("/endless", endless(), (sentBytes) => sentBytes > 1e6 && cancelling.abort());
    await expect(use(server.port, upload, cancelling.signal)).rejects.toMatchObject({ code: "cancelled" });
  });

  test("Python's ftplib uses the simulator's server, and our client learns that it is full or gone", async () => {
    const folder = new Folder(300_000);
    const services = new Services(() => true);
    services.offer("planFtp", async () => ftpService(folder, () => true));
    await services.listen("127.0.0.1", {});
    const port = services.ports.planFtp;
    const upload = () => use(port, (ftp) => ftp.put("/big", Buffer.alloc(100_000)));
    try {
      const { stdout } = await promisify(execFile)(python, [peer, "call", String(port)]);
      const seen = { names: ["é b.bin"], size: 256_000, isSame: true, missing: 550, outside: 550, unknown: 500 };
      expect(JSON.parse(stdout)).toEqual(seen);
      await expect(upload()).rejects.toThrow(/FTP server/);
      expect([...folder.files.keys()]).toEqual(["é b.bin"]);
    } finally {
      await services.close();
    }
    await expect(upload()).rejects.toMatchObject({ code: "disconnected" });
  });
});
