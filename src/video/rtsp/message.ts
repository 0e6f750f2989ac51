// RTSP 1.0 as text (RFC 2326).
import { VoltigeError } from "../../base/errors.js";

const MAX_HEAD_BYTES = 16 * 1024;
const MAX_BODY_BYTES = 256 * 1024;

export interface RtspMessage {
  /** Of a request. */
  readonly method: string | undefined;
  /** Of a reply. */
  readonly status: number | undefined;
  /** A request's URI, or a reply's reason. */
  readonly detail: string;
  /** With the names in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: string;
}

function readHead(text: string): Omit<RtspMessage, "body"> {
  const [first = "", ...lines] = text.split(/\r?\n/);
  const [, status, reason] = /^RTSP\/1\.\d (\d{3}) ?(.*)$/.exec(first) ?? [];
  const [, method, uri] = /^([A-Z_]+) (\S+) RTSP\/1\.\d$/.exec(first) ?? [];
  if (!status && !method) throw new VoltigeError("refused", "it does not speak RTSP");
  const headers = new Map<string, string>();
  for (const line of lines) {
    const colon = line.indexOf(":");
    if (colon > 0) headers.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  return { method, status: status ? Number(status) : undefined, detail: uri ?? reason ?? "", headers };
}

/** Cuts a connection's bytes into messages. After it has thrown, there is no telling where the next begins. */
export class MessageReader {
  #unread = Buffer.alloc(0);

  push(bytes: Uint8Array): RtspMessage[] {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    const messages: RtspMessage[] = [];
    for (let message = this.#next(); message; message = this.#next()) messages.push(message);
    return messages;
  }

  #next(): RtspMessage | undefined {
    let start = 0;
    while (this.#unread[start] === 0x0d || this.#unread[start] === 0x0a) start++;
    const data = (this.#unread = this.#unread.subarray(start));
    const blank = /\r?\n\r?\n/.exec(data.toString("latin1", 0, MAX_HEAD_BYTES));
    if (!blank) {
      if (data.length < MAX_HEAD_BYTES) return undefined;
      throw new VoltigeError("limit", `it sent a header of more than ${MAX_HEAD_BYTES} bytes`);
    }
    const head = readHead(data.toString("utf8", 0, blank.index));
    const length = head.headers.get("content-length") ?? "0";
    if (!/^\d+$/.test(length) || Number(length) > MAX_BODY_BYTES) {
      throw new VoltigeError("limit", `it stated a length that is not from 0 to ${MAX_BODY_BYTES} bytes`);
    }
    const bodyAt = blank.index + blank[0].length;
    const end = bodyAt + Number(length);
    if (data.length < end) return undefined;
    this.#unread = data.subarray(end);
    return { ...head, body: data.toString("utf8", bodyAt, end) };
  }
}

export type Headers = Readonly<Record<string, string | undefined>>;

/** Much of what we write is the server's own text, which must not become a line of its own. */
export function writeMessage(firstLine: string, headers: Headers): string {
  const fields = Object.entries(headers).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return `${[firstLine, ...fields].map((line) => line.replace(/\p{Cc}/gu, "")).join("\r\n")}\r\n\r\n`;
}

/** The number after `name=` in a header such as `Transport`. */
export function numberIn(header: string | undefined, name: string): number | undefined {
  const [, digits] = new RegExp(`(?:^|;)\\s*${name}=(\\d+)`, "i").exec(header ?? "") ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** The two ends of `npt=…`, each in seconds or as `h:mm:ss`. An end that is open or `now` is `undefined`. */
export function readRange(text: string | undefined): (number | undefined)[] {
  const [, start, end] = /npt[=:] ?(now|[\d:.]{0,30}) ?- ?([\d:.]{0,30})/.exec(text ?? "") ?? [];
  return [start, end].map((time) => {
    const timeMs = time ? time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0) * 1000 : NaN;
    return timeMs < 2 ** 40 ? Math.round(timeMs * 1000) / 1000 : undefined;
  });
}
