import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

export const LOOPBACK = "127.0.0.1";

/** Lets in the page at the printed link, and nothing else that a browser can be made to send. */
export class Gate {
  readonly link: string;
  readonly #token = randomBytes(24).toString("base64url");
  readonly #hosts: readonly string[];

  constructor(port: number) {
    this.#hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
    this.link = `http://${LOOPBACK}:${port}/?token=${this.#token}`;
  }

  /** The request's address, or the reason for refusing it. A browser names the origin of every socket. */
  admit({ headers: { host = "", origin }, url = "" }: IncomingMessage, needsOrigin: boolean): URL | string {
    // Another site's name that is made to resolve to this computer still arrives as that name.
    if (!this.#hosts.includes(host)) return "The cockpit answers only at 127.0.0.1 and localhost.";
    if (origin === undefined ? needsOrigin : origin !== `http://${host}`) return "Only the cockpit's own page may ask.";
    const address = url.startsWith("/") ? URL.parse(`http://${host}${url}`) : null;
    const [given, wanted] = [Buffer.from(address?.searchParams.get("token") ?? ""), Buffer.from(this.#token)];
    if (address && given.length === wanted.length && timingSafeEqual(given, wanted)) return address;
    return "The token is missing or wrong. Open the whole link that the command printed: each start has a new one.";
  }
}
