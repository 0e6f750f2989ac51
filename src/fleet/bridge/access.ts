// Where a broker is, and what lets us in. No error here repeats a URL or a password.
import { readFile, stat } from "node:fs/promises";
import { decodeText } from "../../../codegen/read/encoding.js";
import { invalidArgument } from "../../base/errors.js";
import { reasonOf } from "../../record/files.js";

/** Each has an environment variable as its default, such as `VOLTIGE_BROKER_PASSWORD_FILE`. */
export interface BrokerAccess {
  readonly username?: string;
  readonly password?: string;
  /** A file whose first line is the password. */
  readonly passwordFile?: string;
  /** The authority that signed the broker's certificate, in PEM. By default those that Node trusts. */
  readonly caFile?: string;
  /** Our own certificate, in PEM, for a broker that asks for one. */
  readonly certFile?: string;
  /** The key of `certFile`, in PEM. */
  readonly keyFile?: string;
}

/** @internal */
export interface BrokerUrl {
  readonly isSecure: boolean;
  readonly host: string;
  readonly port: number;
  /** The bridge's, if the URL has one. */
  readonly name: string | undefined;
  /** Without credentials, and so fit to be shown. */
  readonly origin: string;
  readonly credentials: Pick<BrokerAccess, "username" | "password">;
}

/** @internal As the MQTT client takes them. */
export type Secrets = Partial<Record<"username" | "password" | "ca" | "cert" | "key", string>>;

const PORTS: Readonly<Record<string, number>> = { "mqtt:": 1883, "mqtts:": 8883 };
const MAX_FILE_BYTES = 2 ** 20;
const MAX_CREDENTIAL_BYTES = 0xffff;

/** @internal */
export function checkBridgeName(name: string): string {
  if (/^[\w-]{1,64}$/.test(name)) return name;
  throw invalidArgument(`A bridge's name is 1 to 64 letters, digits, "-" or "_", as in mqtt://broker.local/alpha.`);
}

/** @internal */
export function parseBrokerUrl(text: string): BrokerUrl {
  const wrong = (why: string) =>
    invalidArgument(`The broker's URL ${why}. Write mqtt://host[:port]/name, or mqtts://… for TLS.`);
  if (typeof text !== "string" || !URL.canParse(text)) throw wrong("cannot be read");
  const url = new URL(text);
  const standardPort = PORTS[url.protocol];
  if (standardPort === undefined) throw wrong("starts with neither mqtt:// nor mqtts://");
  if (url.hostname === "") throw wrong("has no host");
  if (url.search || url.hash) throw wrong('has a "?" or a "#", which a password must spell %3F and %23');
  if (url.port === "0") throw wrong("has port 0");
  const decode = (part: string) => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw wrong('has a bare "%", which a password must spell %25');
    }
  };
  const path = url.pathname.replace(/^\/|\/$/g, "");
  return {
    isSecure: url.protocol === "mqtts:",
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: url.port ? Number(url.port) : standardPort,
    name: path === "" ? undefined : checkBridgeName(path),
    origin: `${url.protocol}//${url.host}`,
    credentials: { username: decode(url.username), password: decode(url.password) },
  };
}

async function readText(path: string, what: string): Promise<string> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Error("it is larger than the limit of 1 MiB");
    return decodeText(await readFile(path), path, () => {});
  } catch (problem) {
    throw invalidArgument(`Cannot read the ${what} file ${path}: ${reasonOf(problem, "read").replace(/\.$/, "")}.`);
  }
}

async function readPassword(path: string): Promise<string> {
  const password = (await readText(path, "password")).split("\n").find((line) => line.trim() !== "");
  if (password === undefined) throw invalidArgument(`The password file ${path} is empty.`);
  return password;
}

async function readPem(path: string | undefined, what: string, label: RegExp): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const text = (await readText(path, what)).replace(/^[ \t]+|[ \t]+$/gm, "").replace(/\n+/g, "\n");
  if (label.test(text)) return text;
  throw invalidArgument(`The file ${path} holds no ${what} in PEM, which starts with "-----BEGIN".`);
}

function fromEnvironment(): BrokerAccess {
  const read = (name: string) => process.env[`VOLTIGE_BROKER_${name}`] || undefined;
  return {
    username: read("USERNAME"),
    password: read("PASSWORD"),
    passwordFile: read("PASSWORD_FILE"),
    caFile: read("CA_FILE"),
    certFile: read("CERT_FILE"),
    keyFile: read("KEY_FILE"),
  };
}

async function passwordOf({ password, passwordFile }: BrokerAccess): Promise<string | undefined> {
  if (passwordFile === undefined) return password;
  if (password === undefined) return readPassword(passwordFile);
  throw invalidArgument("Give the broker's password or its file, not both.");
}

/** @internal What is given counts first, then the URL, then the environment. */
export async function secretsOf(url: BrokerUrl, given: BrokerAccess): Promise<Secrets> {
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined && typeof value !== "string") throw invalidArgument(`${name} must be a string.`);
  }
  const preset = fromEnvironment();
  const username = given.username ?? url.credentials.username ?? preset.username;
  const password = (await passwordOf(given)) ?? url.credentials.password ?? (await passwordOf(preset));
  if (password !== undefined && username === undefined) {
    throw invalidArgument("The broker's password needs a user name too, such as VOLTIGE_BROKER_USERNAME gives.");
  }
  if ([username, password].some((text) => Buffer.byteLength(text ?? "") > MAX_CREDENTIAL_BYTES)) {
    throw invalidArgument(`MQTT takes a user name and a password of at most ${MAX_CREDENTIAL_BYTES} bytes.`);
  }
  const { caFile = preset.caFile, certFile = preset.certFile, keyFile = preset.keyFile } = given;
  if (!url.isSecure) {
    if ((given.caFile ?? given.certFile ?? given.keyFile) === undefined) return { username, password };
    throw invalidArgument("Certificates are for TLS, but the broker's URL starts with mqtt://. Write mqtts://.");
  }
  if ((certFile === undefined) !== (keyFile === undefined)) {
    throw invalidArgument("A certificate of our own needs both its file and its key's.");
  }
  return {
    username,
    password,
    ca: await readPem(caFile, "CA certificate", /-----BEGIN [A-Z0-9 ]*CERTIFICATE-----/),
    cert: await readPem(certFile, "certificate", /-----BEGIN CERTIFICATE-----/),
    key: await readPem(keyFile, "private key", /-----BEGIN [A-Z ]*PRIVATE KEY-----/),
  };
}
