// Older devices take files by anonymous FTP.
import { memberOf } from "../base/unknowns.js";
import type { Services } from "../drone/services.js";
import { systemClock } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import { within } from "../base/waiting.js";
import { readBody, type WebBody, type WebClient } from "../link/web.js";
import { printable } from "../record/text.js";

/** A server that moves no byte for this long is given up. */
const IDLE_MS = 30_000;
/** A server that keeps talking is never idle, so logging in has a limit of its own. */
const LOGIN_MS = 30_000;
const MAX_QUOTED_LENGTH = 200;

export interface Ftp {
  /** A failed upload can leave a part of the file behind, so upload under another name and then rename. */
  put(path: string, body: WebBody, onProgress?: (sentBytes: number) => void): Promise<void>;
  rename(from: string, to: string): Promise<void>;
}

/**
 * Logs in, does `work`, and leaves no socket. Throws `cancelled` once `signal` aborts, `refused` when the server says
 * no, and `disconnected` when it cannot be reached or goes away.
 */
export async function withFtp<Value>(
  services: Services,
  service: "updateFtp" | "planFtp",
  signal: AbortSignal,
  work: (ftp: Ftp) => Promise<Value>,
): Promise<Value> {
  const { host } = services;
  const port = services.ports[service];
  const server = `The FTP server${host === undefined ? "" : ` at ${host}:${port}`}`;
  try {
    signal.throwIfAborted();
    if (host === undefined) return await work(inMemory(await services.web(port), signal));
    return await overSockets(host, port, services.localAddress, signal, work);
  } catch (cause) {
    if (signal.aborted) throw new VoltigeError("cancelled", "The transfer was cancelled.", { cause: signal.reason });
    if (cause instanceof VoltigeError) throw cause;
    const said = printable(messageOf(cause).slice(0, MAX_QUOTED_LENGTH));
    throw isReply(cause)
      ? new VoltigeError("refused", `${server} refused: ${said}`, { cause })
      : new VoltigeError("disconnected", `${server} could not be used: ${said}`, { cause });
  }
}

function isReply(thrown: unknown): thrown is { code: number } {
  return typeof memberOf(thrown, "code") === "number";
}

async function overSockets<Value>(
  host: string,
  port: number,
  localAddress: string | undefined,
  signal: AbortSignal,
  work: (ftp: Ftp) => Promise<Value>,
): Promise<Value> {
  const [{ Client }, { Socket }, { Readable }] = await Promise.all([
    import("basic-ftp"),
    import("node:net"),
    import("node:stream"),
  ]);
  const client = new Client(IDLE_MS, { allowSeparateTransferHost: false });
  const sockets: InstanceType<typeof Socket>[] = [];
  // The library has no option for the local address, and loses hold of a data socket while it connects.
  client.ftp._newSocket = () => {
    const socket = new Socket();
    const connect = socket.connect.bind(socket);
    socket.connect = ((to: { port: number }, done: () => void) =>
      connect({ ...to, host, localAddress }, done)) as never;
    sockets.push(socket);
    return socket;
  };
  // It waits for ever on an error that is no `instanceof Error`, as Node's own are not inside a test runner's realm.
  const closeWithError = client.ftp.closeWithError.bind(client.ftp);
  client.ftp.closeWithError = (cause) => closeWithError(new Error(messageOf(cause), { cause }));
  const close = () => {
    client.close();
    for (const socket of sockets) socket.on("error", () => {}).destroy(new Error("the connection was closed"));
  };
  signal.addEventListener("abort", close);
  try {
    signal.throwIfAborted();
    const logIn = async () => {
      await client.connect(host, port);
      await client.login("anonymous", "voltige");
      await client.send("TYPE I");
    };
    const late = () => Promise.reject(new Error(`it had not let us in after ${formatDuration(LOGIN_MS)}`));
    await within(logIn(), { limitMs: LOGIN_MS, clock: systemClock, late });
    return await work({
      async put(path, body, onProgress) {
        let sentBytes = 0;
        const chunks = counted(body, (count) => {
          sentBytes = count;
          onProgress?.(count);
        });
        await client.uploadFrom(Readable.from(chunks, { objectMode: false }), path);
        // To a server, a connection that breaks looks like the end of the file. Not every one can tell a size.
        const storedBytes = await client.size(path).catch((problem: unknown) => {
          if (isReply(problem) && problem.code !== 550) return sentBytes;
          throw problem;
        });
        if (storedBytes === sentBytes) return;
        throw new VoltigeError("refused", `The FTP server kept ${storedBytes} of the ${sentBytes} bytes of ${path}.`);
      },
      rename: async (from, to) => void (await client.rename(from, to)),
    });
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}

/** A simulator with no socket offers the same folder as a site. */
function inMemory(web: WebClient, signal: AbortSignal): Ftp {
  const ask = async (method: string, path: string, body?: WebBody, destination?: string) => {
    const reply = await web.request({ method, path: encodeURIComponent(path), headers: { destination }, body, signal });
    const said = (await readBody(reply.body, MAX_QUOTED_LENGTH, "The reply")).toString();
    if (reply.status >= 300) throw Object.assign(new Error(`${reply.status} ${said}`), { code: reply.status });
  };
  return {
    put: (path, body, onProgress) => ask("PUT", path, counted(body, onProgress)),
    rename: (from, to) => ask("MOVE", from, undefined, to),
  };
}

async function* counted(body: WebBody, onProgress?: (sentBytes: number) => void): AsyncGenerator<Uint8Array> {
  let sentBytes = 0;
  for await (const chunk of body instanceof Uint8Array ? [body] : body) {
    yield chunk;
    sentBytes += chunk.length;
    onProgress?.(sentBytes);
  }
}
