import { invalidArgument, VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { type DownloadedFile, type DownloadProgress, Media, type MediaItem } from "../peripherals/media/index.js";
import { formatLogTime, printable } from "../record/text.js";
import { exitOnInterrupt, print } from "./log-output.js";
import { loadCatalogs, openVehicle } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface MediaFlags extends VehicleFlags {
  readonly json?: true;
}

const PROGRESS_MS = { terminal: 100, log: 5000 };
const MAX_BREAKS_IN_A_ROW = 3;
const NOTHING = "The drone holds no photo or video.";

const oneLine = (text: string) => printable(text).replaceAll("\n", "\\n");
const megabytes = (sizeBytes: number) => `${(sizeBytes / 1e6).toFixed(1)} MB`;

/** `job` gives the exit code. */
async function withMedia(
  flags: MediaFlags,
  job: (media: Media, items: MediaItem[]) => Promise<number>,
): Promise<never> {
  exitOnInterrupt();
  const vehicle = await openVehicle(flags, { catalogs: await loadCatalogs(flags) });
  const run = async () => {
    const media = Media.of(vehicle.drone);
    const listing = media.list();
    const { success } = await listing.wait("2s");
    if (!success && listing.status === "pending") say("Waiting for the list. The drone may be indexing its card.");
    return job(media, await listing);
  };
  return exit(await run().finally(() => vehicle.close()));
}

function tableOf(items: readonly MediaItem[]): string {
  const rows = items.map(({ mediaId, type, photoMode, date, durationMs, resources, sizeBytes }) =>
    [
      mediaId,
      photoMode && photoMode !== "single" ? photoMode : type,
      date?.toISOString().replace(/\.\d+/, "") ?? "",
      durationMs === undefined ? "" : formatLogTime(durationMs),
      String(resources.length),
      megabytes(sizeBytes),
    ].map(oneLine),
  );
  const table = [["ID", "TYPE", "TAKEN", "LENGTH", "FILES", "SIZE"], ...rows];
  const widths = table[0]!.map((_, column) => table.reduce((width, row) => Math.max(width, row[column]!.length), 0));
  const pad = (cell: string, column: number) =>
    column < 3 ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return table.map((row) => `${row.map(pad).join("  ")}\n`).join("");
}

export function listMedia(flags: MediaFlags): Promise<never> {
  return withMedia(flags, async (_, items) => {
    if (flags.json) await print(`${JSON.stringify(items, undefined, 2)}\n`);
    else if (items.length > 0) await print(tableOf(items));
    else say(NOTHING);
    return 0;
  });
}

/** On a terminal it rewrites one line. Elsewhere it adds one now and then. */
function progressLine() {
  const { isTTY } = process.stderr;
  let shownMs = performance.now();
  return {
    show(heading: string, { receivedBytes, totalBytes }: DownloadProgress) {
      if (performance.now() - shownMs < (isTTY ? PROGRESS_MS.terminal : PROGRESS_MS.log)) return;
      shownMs = performance.now();
      const text = `${heading}: ${megabytes(receivedBytes)} of ${megabytes(totalBytes)}`;
      process.stderr.write(isTTY ? `\r\x1b[K${text}` : `${text}\n`);
    },
    clear: () => void (isTTY && process.stderr.write("\r\x1b[K")),
  };
}

export function pullMedia(ids: readonly string[], flags: MediaFlags & { readonly out: string }): Promise<never> {
  if (flags.out === "") throw invalidArgument("--out needs the path of a folder.");
  return withMedia(flags, async (media, items) => {
    const unknown = ids.find((id) => !items.some(({ mediaId }) => mediaId === id));
    if (unknown !== undefined)
      throw invalidArgument(`The drone has no media ${formatValue(unknown)}. See: voltige media list`);
    const wanted = items.filter(({ mediaId }) => ids.length === 0 || ids.includes(mediaId));
    const [progress, leaving] = [progressLine(), new AbortController()];
    const files: DownloadedFile[] = [];
    process.once("exit", () => leaving.abort());

    let [doneCount, breakCount] = [0, 0];
    for (const [index, item] of wanted.entries()) {
      const onProgress = (now: DownloadProgress) => progress.show(`Media ${index + 1} of ${wanted.length}`, now);
      const { value, error } = await media.download(item, flags.out, { onProgress, signal: leaving.signal }).wait();
      progress.clear();
      if (error?.code === "invalid-argument") throw error.cause instanceof VoltigeError ? error.cause : error;
      if (error) {
        say(`✘ ${oneLine(item.mediaId)}: ${printable(error.message.split("\n")[0]!)}`);
        // One bad file is no reason to leave the others behind, but a server that is gone or a full disk is.
        if (error.code === "refused" || error.code === "unmet") continue;
        if (error.code !== "limit" && ++breakCount < MAX_BREAKS_IN_A_ROW) continue;
        break;
      }
      doneCount++;
      breakCount = 0;
      files.push(...value);
      if (!flags.json) await print(value.map(({ path }) => `${path}\n`).join(""));
    }

    if (flags.json) await print(`${JSON.stringify(files, undefined, 2)}\n`);
    const oldCount = files.filter(({ wasThere }) => wasThere).length;
    const missing =
      doneCount < wanted.length
        ? ` ${wanted.length - doneCount} of ${wanted.length} media are missing: run it again.`
        : "";
    say(
      wanted.length === 0
        ? NOTHING
        : `Files downloaded: ${files.length - oldCount}. There already: ${oldCount}.${missing}`,
    );
    return missing ? 1 : 0;
  });
}
