import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys, checkSignal } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import { ALL_PRODUCTS, isModelId } from "../../models/models.js";
import { PRODUCTS } from "../../models/table.js";

export interface UpdaterOptions {
  /** Of the manifest, or of a server that has it at `/apiv1/update`. There is no default. */
  readonly manifestUrl: string;
  /** Sent as `x-api-key`, to the manifest's origin and no other. */
  readonly key?: string;
  /** Where firmware is kept. By default it is `voltige/firmware` in the user's cache folder. */
  readonly folder?: string;
  /** Through a SkyController, which of the two is meant. The drone by default. */
  readonly device?: "drone" | "controller";
}

export interface UpdateOptions {
  /** Your consent to a firmware that erases what is stored on the device. Without it such an update is `refused`. */
  readonly deleteUserData?: boolean;
  /** Cancels the action. */
  readonly signal?: AbortSignal;
}

/** @internal */
export function checkUpdaterOptions(options: UpdaterOptions) {
  checkKeys("Updater.of()", options ?? {}, ["manifestUrl", "key", "folder", "device"]);
  const { manifestUrl, key, folder = defaultFolder(), device = "drone" } = options ?? {};
  const url = typeof manifestUrl === "string" && URL.canParse(manifestUrl) ? new URL(manifestUrl) : undefined;
  // Neither the address nor the key is shown, as either can be a secret.
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw invalidArgument("The manifest's URL must be given, as http:// or https:// with no user name or password.");
  if (url.pathname === "/") url.pathname = "/apiv1/update";
  url.searchParams.delete("product");
  if (key !== undefined && (typeof key !== "string" || !/^[ -~]+$/.test(key.trim())))
    throw invalidArgument("The update server's key must be one line of ASCII text.");
  if (typeof folder !== "string" || !/^[^\0]+$/.test(folder))
    throw invalidArgument(`Updater.of(): folder must be a path; got ${formatValue(folder)}.`);
  const whose = checkChoice("Updater.of(): device", device, ["drone", "controller"]);
  return { url, key: key?.trim(), folder: resolve(folder), whose };
}

/** @internal */
export function checkUpdateOptions(what: string, options: UpdateOptions, ...switches: string[]): void {
  checkKeys(what, options, [...switches, "signal"]);
  checkSignal(`${what}: signal`, options.signal);
  for (const [name, value] of Object.entries(options)) {
    if (switches.includes(name) && value !== undefined && typeof value !== "boolean")
      throw invalidArgument(`${what}: ${name} must be true or false; got ${formatValue(value)}.`);
  }
}

/** @internal From an id, as a number or in hex, or a name such as "ANAFI Ai" or "anafi-ai". */
export function modelIdOf(model: unknown): number {
  const plain = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");
  if (isModelId(model)) return model;
  if (typeof model === "string") {
    if (/^(0x0?|0)9[\da-f]{2}$/i.test(model)) return parseInt(model, 16);
    const named =
      plain(model) === "anafi" ? PRODUCTS.anafi.id : ALL_PRODUCTS.find(({ name }) => plain(name) === plain(model))?.id;
    if (named !== undefined) return named;
  }
  const names = ALL_PRODUCTS.map(({ name }) => name);
  throw invalidArgument(
    `The model must be a name such as "ANAFI 4K" or an id such as 0x0914; got ${formatValue(model)}.` +
      didYouMean(model, names),
  );
}

function defaultFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "voltige", "firmware");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "voltige", "Cache", "firmware");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "voltige", "firmware");
}
