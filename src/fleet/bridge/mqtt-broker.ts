import { randomBytes } from "node:crypto";
import { Socket } from "node:net";
import { createSecureContext } from "node:tls";
import { connect, type MqttClient } from "mqtt";
import { systemClock } from "../../base/clock.js";
import { invalidArgument, messageOf, VoltigeError } from "../../base/errors.js";
import { createLogger, type Logger } from "../../base/logger.js";
import { codeOf } from "../../base/thrown.js";
import { memberOf } from "../../base/unknowns.js";
import { waitAtMost } from "../../base/waiting.js";
import { printable } from "../../record/text.js";
import { type BrokerAccess, type BrokerUrl, checkBridgeName, parseBrokerUrl, type Secrets } from "./access.js";
import { secretsOf } from "./access.js";
import type { Broker, Post, PostListener, PostOptions } from "./broker.js";

const DEFAULT_NAME = "drone";
const KEEP_ALIVE_S = 10;
const CLOSE_WAIT_MS = 1000;
/** MQTT's answers to a wrong user name or password. */
const NOT_LET_IN: readonly unknown[] = [4, 5];

function explain(problem: unknown, url: BrokerUrl, { password = "" }: Secrets): string {
  const code = memberOf(problem, "code");
  if (NOT_LET_IN.includes(code)) {
    const hint = password === password.trim() ? "" : ". The password begins or ends with a space, which counts";
    return `it refused the user name and password, or wants them${hint}`;
  }
  if (code === "ECONNREFUSED") return "nothing listens on that port";
  const text = printable(messageOf(problem)).trim();
  if (/CERT|SIGNATURE/.test(String(code)) && !String(code).startsWith("ERR_SSL")) {
    return `its certificate is not trusted (${text}). Check the host's name, and name the authority's file`;
  }
  const other = url.isSecure ? "has no TLS, or wants a certificate of ours" : "wants TLS, which is mqtts://";
  return code === undefined || /^(ECONNRESET|EPIPE|EPROTO|ERR_SSL)/.test(codeOf(problem) ?? "")
    ? `${text}. Perhaps that port ${other}`
    : text;
}

async function end(client: MqttClient, isGentle: boolean): Promise<void> {
  if (isGentle && client.connected) await waitAtMost(client.endAsync(false), CLOSE_WAIT_MS, systemClock);
  client.end(true);
  client.stream.destroy();
}

function open(url: BrokerUrl, name: string, secrets: Secrets, listener: PostListener, options: PostOptions) {
  const { hears, will, signal } = options;
  const heard = `voltige/${name}/${hears}`;
  const spoken = `voltige/${name}/${hears === "commands" ? "events" : "commands"}`;
  // With a clean session, QoS 0 and no queue, neither the client nor the broker keeps a packet to deliver later.
  const client = connect({
    ...secrets,
    protocol: url.isSecure ? "mqtts" : "mqtt",
    host: url.host,
    port: url.port,
    clientId: `voltige${randomBytes(8).toString("hex")}`,
    clean: true,
    queueQoSZero: false,
    reconnectPeriod: 0,
    keepalive: KEEP_ALIVE_S,
    rejectUnauthorized: true,
    will: { topic: spoken, payload: Buffer.from(will), qos: 0, retain: false },
    // Its own debug output would show the password.
    log() {},
  });
  if (client.stream instanceof Socket) client.stream.setNoDelay(true);

  return new Promise<Post>((resolve, reject) => {
    let stage: "opening" | "open" | "over" = "opening";
    let closed: Promise<void> | undefined;
    const close = (isGentle: boolean) => {
      stage = "over";
      signal.removeEventListener("abort", giveUp);
      return (closed ??= end(client, isGentle));
    };
    const fail = (problem: unknown) => {
      const was = stage;
      void close(false);
      if (was === "open") listener.lost(`the broker has gone (${printable(messageOf(problem))})`);
      const why = signal.aborted ? `it had not answered when ${String(signal.reason)}` : explain(problem, url, secrets);
      reject(new VoltigeError("connect-failed", `Could not connect to the broker ${url.origin}: ${why}.`));
    };
    const giveUp = () => fail(new Error("aborted"));
    const publish = (payload: string) => {
      if (stage !== "open") return;
      client.publish(spoken, payload, { qos: 0, retain: false }, () => {});
      // The client would hold it until the next tick, which a busy script can put off.
      client.stream.uncork();
    };
    client.on("error", fail).on("close", () => fail(new Error("it closed the connection")));
    client.stream.on("error", fail);
    client.on("message", (_, payload, { retain }) => stage === "open" && !retain && listener.message(payload));
    client.once("connect", () =>
      client.subscribe(heard, { qos: 0 }, (problem) => {
        if (problem) return fail({ code: "", message: `it does not let this user read ${heard}` });
        if (stage !== "opening") return;
        stage = "open";
        signal.removeEventListener("abort", giveUp);
        resolve({ publish, close: () => close(true) });
      }),
    );
    signal.addEventListener("abort", giveUp);
    if (signal.aborted) giveUp();
  });
}

/** Checks the URL and reads the files that `access` names. It opens nothing yet. */
export async function mqttBroker(text: string, access: BrokerAccess, logger?: Logger, given?: string): Promise<Broker> {
  const url = parseBrokerUrl(text);
  const name = checkBridgeName(given ?? url.name ?? DEFAULT_NAME);
  if (name !== (url.name ?? name)) throw invalidArgument(`The bridge is named both "${name}" and "${url.name}".`);
  const secrets = await secretsOf(url, access);
  try {
    if (secrets.cert) createSecureContext(secrets);
  } catch (problem) {
    throw invalidArgument(`The certificate and its key cannot be used: ${messageOf(problem)}.`);
  }
  if (secrets.password !== undefined && !url.isSecure && !/^(127\.[\d.]+|localhost|::1)$/.test(url.host)) {
    createLogger(logger).warn?.(`The password for ${url.origin} travels in the clear. Use mqtts://.`);
  }
  return {
    address: `${url.origin}/${name}`,
    open: (listener, options) => open(url, name, secrets, listener, options),
  };
}
