import type { Socket } from "node:net";
import type { Clock } from "../../../base/clock.js";
import type { StoredFile } from "../../camera/storage.js";
import type { MulticopterParts } from "../../multicopter-parts.js";
import { randomHex } from "../../random.js";
import type { TcpService } from "../../services.js";
import type { Vehicle } from "../../vehicle.js";
import { identityOf } from "../identity.js";
import { Live } from "../live.js";
import { Replay } from "../replay.js";
import { bindPortPair } from "../rtp/ports.js";
import { type MetadataForm, Sender } from "../rtp/sender.js";
import { VIDEO_SIZE } from "../view.js";
import { Connection } from "./connection.js";
import type { Reply, Request } from "./messages.js";
import { CONTROL, writeSdp } from "./sdp.js";
import { Session } from "./session.js";

const METHODS = ["DESCRIBE", "SETUP", "PLAY", "PAUSE", "TEARDOWN", "GET_PARAMETER"];
const MAX_SESSIONS = 8;

/** Serves `/live` and `/replay/<resource id>`, over UDP only, and only to the host that asks. */
export class RtspService implements TcpService {
  readonly #vehicle: Vehicle;
  readonly #parts: MulticopterParts;
  readonly #form: MetadataForm;
  readonly #clock: Clock;
  readonly #live: Live;
  readonly #sessions = new Map<string, { readonly session: Session; readonly connection: Connection }>();

  constructor(vehicle: Vehicle, parts: MulticopterParts, form: MetadataForm, clock: Clock) {
    this.#vehicle = vehicle;
    this.#parts = parts;
    this.#form = form;
    this.#clock = clock;
    this.#live = new Live(vehicle, parts, clock);
    vehicle.on("reboot", () => void this.close());
  }

  accept(socket: Socket): void {
    const connection: Connection = new Connection(socket, this.#vehicle, (request) =>
      this.#answer(request, connection),
    );
    socket.once("close", () => {
      for (const [id, each] of this.#sessions) if (each.connection === connection) void this.#end(id);
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#sessions.keys()].map((id) => this.#end(id)));
  }

  async #answer(request: Request, connection: Connection): Promise<Reply> {
    const { method, uri, headers } = request;
    this.#vehicle.time.catchUp();
    if (method === "OPTIONS") return { status: 200, headers: { Public: METHODS.join() } };
    if (!METHODS.includes(method)) return { status: 501 };
    if (method === "DESCRIBE") {
      const source = this.#find(uri, "");
      return source
        ? { status: 200, headers: { "Content-Base": uri }, sdp: this.#describe(source, connection) }
        : { status: 404 };
    }
    const id = headers.get("session")?.split(";")[0];
    if (method === "SETUP" && id === undefined) return this.#setUp(request, connection);

    const session = this.#sessions.get(id ?? "")?.session;
    if (!session) return { status: 454 };
    const header = session.keepAlive();
    if (method === "TEARDOWN") await this.#end(id!);
    // There is no second camera to set up.
    const reply: Reply =
      method === "PLAY"
        ? session.play(request)
        : method === "PAUSE"
          ? session.pause()
          : { status: method === "SETUP" ? 455 : 200 };
    return { ...reply, headers: { Session: header, ...reply.headers } };
  }

  #find(uri: string, suffix: string): "live" | StoredFile | undefined {
    const path = uri
      .replace(/^rtsp:\/\/[^/]*/i, "")
      .replace(/\/+/g, "/")
      .replace(/\/$/, "");
    if (path === `/live${suffix}`) return "live";
    const file = this.#parts.camera?.storage.files.get(path.split("/")[2] ?? "");
    return file?.type === "video" && path === `/replay/${file.resourceId}${suffix}` ? file : undefined;
  }

  #describe(source: "live" | StoredFile, { socket }: Connection): string {
    return writeSdp({
      identity: identityOf(this.#vehicle),
      host: socket.localAddress ?? "0.0.0.0",
      version: 1 + (this.#parts.camera?.reconfigurations ?? 0),
      size: source === "live" ? this.#live.size : VIDEO_SIZE,
      durationMs: source === "live" ? undefined : source.durationMs,
    });
  }

  async #setUp({ uri, headers }: Request, connection: Connection): Promise<Reply> {
    const found = this.#find(uri, `/${CONTROL}`);
    if (!found) return { status: 404 };
    const wanted = clientPortsIn(headers.get("transport") ?? "");
    if (!wanted) return { status: 461 };
    const { localAddress, remoteAddress: host } = connection.socket;
    if (!localAddress || !host) return { status: 500 };
    const ports = await bindPortPair(localAddress);
    if (connection.socket.destroyed || this.#sessions.size >= MAX_SESSIONS)
      return ports.close().then(() => ({ status: 453 }));

    const [vehicle, clock] = [this.#vehicle, this.#clock];
    const id = randomHex(vehicle.random("video"), 16);
    const sender = new Sender({ vehicle, clock, form: this.#form, from: ports, to: { host, ...wanted } });
    const session = new Session({
      ...{ id, clock, sender, ports, uri },
      source: found === "live" ? this.#live : new Replay(found, clock),
      resized: () =>
        connection.request("ANNOUNCE", "/live", { headers: { Session: id }, sdp: this.#describe(found, connection) }),
      timedOut: () => void this.#end(id),
    });
    this.#sessions.set(id, { session, connection });
    const transport = [
      `RTP/AVP/UDP;unicast;client_port=${wanted.rtpPort}-${wanted.rtcpPort}`,
      `server_port=${ports.port}-${ports.port + 1}`,
      `ssrc=${sender.ssrc.toString(16).toUpperCase().padStart(8, "0")}`,
    ];
    return { status: 200, headers: { Session: session.keepAlive(), Transport: transport.join(";") } };
  }

  async #end(id: string): Promise<void> {
    const session = this.#sessions.get(id)?.session;
    this.#sessions.delete(id);
    await session?.close();
  }
}

/** It has to be exactly one transport, and that unicast UDP. */
function clientPortsIn(transport: string) {
  const [protocol = "", ...parameters] = transport.split(";");
  if (transport.includes(",") || !/^RTP\/AVP(\/UDP)?$/.test(protocol) || !parameters.includes("unicast"))
    return undefined;
  const [, first, second] = /;client_port=(\d+)(?:-(\d+))?(?:;|$)/.exec(transport) ?? [];
  const [rtpPort, rtcpPort] = [Number(first), Number(second ?? Number(first) + 1)];
  return [rtpPort, rtcpPort].every((port) => port >= 1 && port <= 0xffff) ? { rtpPort, rtcpPort } : undefined;
}
