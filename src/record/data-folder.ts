import { resolve } from "node:path";

/** Where Voltige keeps what it stores for the user. */
export async function defaultDataFolder(): Promise<string> {
  return resolve(
    process.env.VOLTIGE_DATA_FOLDER || (await import("env-paths")).default("voltige", { suffix: "" }).data,
  );
}
