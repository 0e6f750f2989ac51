import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { pipeline } from "node:stream/promises";
import { systemClock } from "../../base/clock.js";
import { within } from "../../base/waiting.js";
import { listeningPortOf } from "../../link/address.js";
import type { TcpService } from "../services.js";
import { type Folder, nameOf, Refusal } from "./folder.js";

const MAX_LINE_LENGTH = 1024;
const DATA_CONNECTION_MS = 10_000;

/** Anonymous FTP in passive mode, as far as Parrot's clients and the common ones need it. */
export function ftpService(folder: Folder, isReachable: () => boolean): TcpService {
  return {
    accept(socket) {
      new Conversation(socket, folder, isReachable).run().catch(() => socket.destroy());
    },
    close() {},
  };
}

async function* linesOf(socket: Socket): AsyncGenerator<string> {
  let rest = "";
  for await (const text of socket.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    const lines = (rest + String(text)).split(/\r?\n/);
    if (lines.some(({ length }) => length > MAX_LINE_LENGTH)) throw new Error("the line is too long");
    rest = lines.pop()!;
    yield* lines;
  }
}

/** A port that waits for one data connection. */
interface Passive {
  readonly connection: Promise<Socket | undefined>;
  close(): void;
}

class Conversation {
  readonly #socket: Socket;
  readonly #folder: Folder;
  readonly #isReachable: () => boolean;
  #passive: Passive | undefined;
  #renaming: string | undefined;

  constructor(socket: Socket, folder: Folder, isReachable: () => boolean) {
    this.#socket = socket.setNoDelay();
    this.#folder = folder;
    this.#isReachable = isReachable;
    socket.once("close", () => this.#passive?.close());
  }

  async run(): Promise<void> {
    await this.#say("220 Ready");
    for await (const line of linesOf(this.#socket)) {
      this.#checkReachable();
      const [, verb = "", argument = ""] = /^(\S*) ?(.*)$/s.exec(line)!;
      if (verb.toUpperCase() === "QUIT") return void this.#socket.end("221 Goodbye\r\n");
      const reply = await this.#answer(verb.toUpperCase(), argument).catch((problem: unknown) => {
        if (problem instanceof Refusal) return `${problem.code} ${problem.message}`;
        this.#checkReachable();
        return "426 The transfer broke off";
      });
      await this.#say(reply);
    }
  }

  /** Waits until it has left, so that a client that does not read cannot pile replies up. */
  #say(reply: string): Promise<unknown> {
    return new Promise((resolve) => this.#socket.write(`${reply}\r\n`, resolve));
  }

  #checkReachable(): void {
    if (!this.#isReachable()) throw new Error("the device is out of reach");
  }

  async #answer(verb: string, path: string): Promise<string> {
    const folder = this.#folder;
    const renaming = this.#renaming;
    this.#renaming = undefined;
    switch (verb) {
      case "USER":
      case "PASS":
        return "230 Logged in";
      case "TYPE":
      case "STRU":
      case "NOOP":
        return "200 Done";
      case "SYST":
        return "215 UNIX Type: L8";
      case "FEAT":
        return "211-Features:\r\n EPSV\r\n PASV\r\n SIZE\r\n211 End";
      case "PWD":
        return '257 "/"';
      case "CWD":
        return path === "/" || path === "." ? "250 Done" : "550 No such directory";
      case "EPSV":
        return `229 Entering Extended Passive Mode (|||${await this.#listen()}|)`;
      case "PASV": {
        const port = await this.#listen();
        return `227 Entering Passive Mode (${this.#socket.localAddress!.replaceAll(".", ",")},${port >> 8},${port & 255})`;
      }
      case "STOR":
        nameOf(path);
        return this.#transfer((data) => folder.store(path, this.#whileReachable(data)));
      case "RETR":
        return this.#send(folder.read(path));
      case "NLST":
        return this.#send(Buffer.from([...folder.files.keys()].map((name) => `${name}\r\n`).join("")));
      case "SIZE":
        return `213 ${folder.read(path).length}`;
      case "DELE":
        folder.remove(path);
        return "250 Deleted";
      case "RNFR":
        folder.read(path);
        this.#renaming = path;
        return "350 Name the new one";
      case "RNTO":
        if (renaming === undefined) return "503 Send RNFR first";
        folder.rename(renaming, path);
        return "250 Renamed";
      default:
        return "500 Unknown command";
    }
  }

  async #listen(): Promise<number> {
    this.#passive?.close();
    const { localAddress, remoteAddress } = this.#socket;
    let data: Socket | undefined;
    let settle!: (socket: Socket | undefined) => void;
    const arrival = new Promise<Socket | undefined>((resolve) => (settle = resolve));
    const server = createServer({ pauseOnConnect: true }, (socket) => {
      socket.on("error", () => {});
      if (data || socket.remoteAddress !== remoteAddress) socket.destroy();
      else settle((data = socket));
    });
    await once(server.listen({ host: localAddress, port: 0 }), "listening");
    server.on("error", () => {});
    const port = listeningPortOf(server);
    const connection = within(arrival, { limitMs: DATA_CONNECTION_MS, clock: systemClock, late: () => undefined });
    const close = () => {
      settle(undefined);
      server.close();
      data?.destroy();
    };
    this.#passive = { connection, close };
    if (this.#socket.destroyed) close();
    return port;
  }

  #send(bytes: Buffer): Promise<string> {
    return this.#transfer((data) => pipeline([bytes], data));
  }

  async #transfer(move: (data: Socket) => Promise<void>): Promise<string> {
    try {
      const data = await this.#passive?.connection;
      if (!data) return "425 Send PASV and connect first";
      await this.#say("150 Go on");
      await move(data);
      return "226 Transferred";
    } finally {
      this.#passive?.close();
      this.#passive = undefined;
    }
  }

  async *#whileReachable(data: Socket): AsyncGenerator<Uint8Array> {
    for await (const chunk of data) {
      this.#checkReachable();
      yield chunk as Buffer;
    }
  }
}
