const MAX_MESSAGE_BYTES = 16 * 1024;

const REASONS = {
  200: "OK",
  400: "Bad Request",
  404: "Not Found",
  453: "Not Enough Bandwidth",
  454: "Session Not Found",
  455: "Method Not Valid in This State",
  457: "Invalid Range",
  461: "Unsupported Transport",
  500: "Internal Server Error",
  501: "Not Implemented",
};

export interface Request {
  readonly method: string;
  readonly uri: string;
  /** With the names in lower case. */
  readonly headers: ReadonlyMap<string, string>;
}

export interface Message {
  readonly headers?: Readonly<Record<string, string | number | undefined>>;
  readonly sdp?: string;
}

export interface Reply extends Message {
  readonly status: keyof typeof REASONS;
}

/**
 * The first message in `text`, which has a character for each byte. A viewer's reply to the server has no `request`.
 * Gives `undefined` while it is not whole.
 */
export function readMessage(text: string): { request?: Request; length: number } | "malformed" | undefined {
  const headLength = text.indexOf("\r\n\r\n");
  if (headLength < 0) return text.length > MAX_MESSAGE_BYTES ? "malformed" : undefined;
  const [first = "", ...lines] = text.slice(0, headLength).split("\r\n");
  const fields = lines.flatMap((line) => {
    const [, name, value] = /^([\w-]+):([ -~\t]*)$/.exec(line) ?? [];
    return name ? [[name.toLowerCase(), value!.trim()] as const] : [];
  });
  const headers = new Map(fields);
  const bodyLength = headers.get("content-length") ?? "0";
  const length = headLength + 4 + Number(bodyLength);
  if (fields.length < lines.length || !/^\d+$/.test(bodyLength) || length > MAX_MESSAGE_BYTES) return "malformed";
  if (text.length < length) return undefined;
  if (first.startsWith("RTSP/")) return { length };
  const [, method, uri] = /^([A-Z_]+) ([!-~]+) RTSP\/1\.0$/.exec(first) ?? [];
  return method && /^\d+$/.test(headers.get("cseq") ?? "")
    ? { request: { method, uri: uri!, headers }, length }
    : "malformed";
}

export const statusLine = ({ status }: Reply) => `RTSP/1.0 ${status} ${REASONS[status]}`;

/** A drone's date is its uptime, so it reads 1970. */
export function writeMessage(firstLine: string, sequence: string | undefined, uptimeMs: number, message: Message) {
  const { headers, sdp = "" } = message;
  const fields = Object.entries({
    CSeq: sequence,
    Date: new Date(uptimeMs).toUTCString(),
    Server: "Parrot Streaming Server",
    ...headers,
    "Content-Type": sdp ? "application/sdp" : undefined,
    "Content-Length": Buffer.byteLength(sdp),
  });
  const lines = fields.flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return [firstLine, ...lines, "", sdp].join("\r\n");
}

/** A normal play time such as `12.5` or `0:01:02.5`, in milliseconds. It is NaN for anything else. */
export function readTime(text: string): number {
  if (!/^(\d+:\d\d?:)?\d+(\.\d*)?$/.test(text)) return NaN;
  return Math.round(1000 * text.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0));
}

export const writeTime = (timeMs: number) => (timeMs / 1000).toFixed(3);
