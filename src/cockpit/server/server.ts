import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { systemClock } from "../../base/clock.js";
import { invalidArgument, messageOf } from "../../base/errors.js";
import { checkInteger } from "../../base/options.js";
import { codeOf } from "../../base/thrown.js";
import { listeningPortOf } from "../../link/address.js";
import type { Source } from "../source.js";
import { Gate, LOOPBACK } from "./gate.js";
import type { Pictures } from "./pictures.js";
import { Tabs } from "./tabs.js";

const MAX_MESSAGE_BYTES = 1024;
/** Two for each tab. */
const MAX_SOCKETS = 32;

export interface ServerOptions {
  /** The whole page, with its one script and its one style sheet inside. */
  readonly page: string;
  readonly port?: number;
  readonly pictures?: Pictures;
  warn(text: string): void;
}

export interface CockpitServer {
  readonly link: string;
  /** Resolves when the first tab has connected. */
  readonly opened: Promise<void>;
  close(): Promise<void>;
}

/** The page can run its own script and reach its own server. Nothing can frame it, or learn its address from it. */
function headersFor(page: string): OutgoingHttpHeaders {
  const hashOf = (tag: string) => {
    const content = new RegExp(`<${tag}>(.*?)</${tag}>`, "s").exec(page)?.[1] ?? "";
    return `${tag}-src 'sha256-${createHash("sha256").update(content).digest("base64")}'`;
  };
  const closed = ["default-src", "frame-ancestors", "base-uri", "form-action"].map((rule) => `${rule} 'none'`);
  return {
    "Content-Security-Policy": [
      ...closed,
      hashOf("script"),
      hashOf("style"),
      "connect-src 'self'",
      "img-src data:",
    ].join("; "),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
  };
}

export async function serveCockpit(source: Source, options: ServerOptions): Promise<CockpitServer> {
  const { page, pictures, port = 0 } = options;
  const server = createServer().listen(checkInteger("The cockpit's port", port, 0, 0xffff), LOOPBACK);
  await once(server, "listening").catch((problem: unknown) => {
    const reason = codeOf(problem) === "EADDRINUSE" ? "another program has it" : messageOf(problem);
    throw invalidArgument(`The cockpit cannot have port ${port}: ${reason}. Without a port it takes a free one.`);
  });
  let lastProblem = "";
  const report = (problem: unknown) => {
    if (messageOf(problem) !== lastProblem) options.warn(`The cockpit has a problem: ${messageOf(problem)}`);
    lastProblem = messageOf(problem);
  };
  const gate = new Gate(listeningPortOf(server));
  const headers = headersFor(page);
  const tabs = new Tabs(source, systemClock, report);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  let noteOpened = () => {};
  const opened = new Promise<void>((resolve) => (noteOpened = resolve));

  server.on("error", report).on("request", (request: IncomingMessage, response: ServerResponse) => {
    const answer = (status: number, type: string, body: string) =>
      response.writeHead(status, { ...headers, "Content-Type": `text/${type}; charset=utf-8` }).end(body);
    const address = gate.admit(request, false);
    if (typeof address === "string") answer(403, "plain", `${address}\n`);
    else if (address.pathname === "/" && request.method === "GET") answer(200, "html", page);
    else answer(404, "plain", "The cockpit has one page.\n");
  });

  server.on("upgrade", (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on("error", () => {});
    const refuse = (status: string) =>
      stream.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, () => stream.destroy());
    const address = gate.admit(request, true);
    if (typeof address === "string") return refuse("403 Forbidden");
    const isTab = address.pathname === "/tab";
    if (!isTab && !(pictures && address.pathname === "/pictures")) return refuse("404 Not Found");
    if (sockets.clients.size >= MAX_SOCKETS) return refuse("503 Service Unavailable");
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on("error", () => socket.terminate());
      if (!isTab) return pictures!.serve(socket, address.searchParams);
      const tab = tabs.add(socket);
      socket.on("message", (data: Buffer) => tab.receive(data.toString())).on("close", () => tab.remove());
      noteOpened();
    });
  });

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    tabs.close();
    for (const socket of sockets.clients) socket.terminate();
    await Promise.all([closed, pictures?.ended()]);
    source.close();
  }
  return { link: gate.link, opened, close };
}
