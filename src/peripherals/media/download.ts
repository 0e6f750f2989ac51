import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { fileNameOf, Folder } from "./folder.js";
import type { ListedResource } from "./reading.js";
import type { MediaServer, Target } from "./server.js";
import type { DownloadedFile, DownloadProgress } from "./types.js";

/** What is wrong with one file, and says nothing about the next. */
const isOfOneFile = ({ code }: VoltigeError) => code === "refused" || code === "unmet";

/** Files come one after the other. A damaged one fails the call once the others are fetched, and those stay. */
export async function download(
  server: MediaServer,
  target: Target,
  folderPath: string,
  onProgress: (progress: DownloadProgress) => void,
): Promise<DownloadedFile[]> {
  const resources = [...(await server.find(target)).resources];
  if (resources.length === 0) throw new VoltigeError("unmet", `Media ${formatValue(target.mediaId)} has no file yet.`);
  const folder = new Folder(folderPath, server.signal);
  await folder.create();

  const files: DownloadedFile[] = [];
  let damage: VoltigeError | undefined;
  let receivedBytes = 0;
  for (const resource of resources) {
    const totalBytes = resources.reduce((sum, { value }) => sum + value.sizeBytes, 0);
    const count = (sizeBytes: number) => {
      server.signal.throwIfAborted();
      receivedBytes += sizeBytes;
      server.detail = `${receivedBytes} of ${totalBytes} bytes`;
      onProgress({ resource: resource.value, receivedBytes, totalBytes });
    };
    try {
      files.push(await fetchFile(server, resource, folder, count));
    } catch (problem) {
      if (!(problem instanceof VoltigeError && isOfOneFile(problem))) throw problem;
      damage ??= problem;
    }
    if (files.length < resources.length || target.resourceId !== undefined) continue;
    // A series can still have been growing, and the caller may take it for saved and delete it.
    const had = new Set(files.map((file) => file.resource.resourceId));
    resources.push(...(await server.find(target)).resources.filter(({ value }) => !had.has(value.resourceId)));
  }
  if (damage) throw damage;
  return files;
}

async function fetchFile(
  server: MediaServer,
  listed: ListedResource,
  folder: Folder,
  count: (sizeBytes: number) => void,
): Promise<DownloadedFile> {
  const resource = listed.value;
  const name = fileNameOf(resource);
  // The md5 is dear, so it is asked for first only where it can spare the download.
  const knownMd5 = folder.holds(name) ? await server.md5(listed) : undefined;
  const path = knownMd5 && (await folder.find(name, knownMd5));
  if (path) {
    count(resource.sizeBytes);
    return { path, resource, md5: knownMd5, wasThere: true };
  }

  const damaged = (why: string) =>
    new VoltigeError("refused", `${formatValue(resource.resourceId)} arrived damaged, and was not kept: ${why}.`);
  async function* chunks() {
    let missingBytes = resource.sizeBytes;
    for await (const chunk of server.read(listed)) {
      missingBytes -= chunk.length;
      if (missingBytes < 0) throw damaged(`it has more than the ${resource.sizeBytes} bytes that the drone lists`);
      count(chunk.length);
      yield chunk;
    }
    if (missingBytes > 0) throw damaged(`${missingBytes} of its ${resource.sizeBytes} bytes are missing`);
  }
  const saved = await folder.save(name, chunks(), async (md5) => {
    const wanted = knownMd5 ?? (await server.md5(listed));
    if (md5 !== wanted) throw damaged(`its md5 is ${md5}, and the drone's is ${wanted}`);
  });
  return { ...saved, resource, wasThere: false };
}
