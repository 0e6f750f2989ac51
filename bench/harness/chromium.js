import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const chromiumPath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

/** The `chromium` on the PATH, kept from calling home. */
export async function launchChromium() {
  if (!chromiumPath) throw new Error("There is no chromium on the PATH.");
  const { chromium } = await import("playwright-core");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: chromiumPath, args });
}
