import { statSync } from "node:fs";
import { cpuSeconds, finish, peakMemoryBytes } from "./talk.js";

/** Runs a download, which gives the path of its file, and reports what it cost. */
export async function tally(download) {
  const beforeS = cpuSeconds();
  const path = await download();
  finish({ sizeBytes: statSync(path).size, cpuMs: (cpuSeconds() - beforeS) * 1000, residentBytes: peakMemoryBytes() });
}
