/** What a media and each of its files have alike. */
export interface MediaFacts {
  readonly mediaId: string;
  /** Newer firmware may have other types. */
  readonly type: "photo" | "video" | (string & {});
  /** By the drone's clock. */
  readonly date: Date | undefined;
  /** For a media, that of all its files together. */
  readonly sizeBytes: number;
  /** Of a video. */
  readonly durationMs: number | undefined;
  /** Where it was taken, if the drone had a fix. */
  readonly location:
    | { readonly latitude: number; readonly longitude: number; readonly altitudeAboveSeaM: number | undefined }
    | undefined;
  /** An `rtsp://` URL at which the drone plays a video, for `VideoStream.open`. */
  readonly replayUrl: string | undefined;
}

/** One file on the drone. */
export interface MediaResource extends MediaFacts {
  readonly resourceId: string;
  /** Such as `"jpg"`, `"dng"` or `"mp4"`. */
  readonly format: string;
  /** In pixels. */
  readonly width: number | undefined;
  readonly height: number | undefined;
}

/** One capture: a photo, a series of photos or a video. */
export interface MediaItem extends MediaFacts {
  /** Such as `"single"`, `"burst"` or `"timelapse"`. */
  readonly photoMode: string | undefined;
  /** The same for all that was captured in one flight. */
  readonly runId: string | undefined;
  readonly title: string | undefined;
  readonly customId: string | undefined;
  readonly resources: readonly MediaResource[];
}

/** A media id, an item or what `takePhoto()` gave, for a whole media. A resource stands for that one file. */
export type MediaReference = string | { readonly mediaId: string; readonly resourceId?: string };

export type MediaChange =
  /** News comes from now on. What happened before, or while the link was down, is only in `list()`. */
  | { readonly type: "watching" }
  | { readonly type: "created" | "updated"; readonly item: MediaItem }
  | { readonly type: "removed"; readonly mediaId: string }
  | { readonly type: "resource-created"; readonly resource: MediaResource }
  | { readonly type: "resource-removed"; readonly resourceId: string }
  | { readonly type: "all-removed" | "storage-removed" }
  | { readonly type: "indexing"; readonly isIndexed: boolean };

export interface DownloadProgress {
  /** The file in hand. */
  readonly resource: MediaResource;
  /** Like `totalBytes`, over all the files of the call. */
  readonly receivedBytes: number;
  readonly totalBytes: number;
}

export interface DownloadOptions {
  readonly onProgress?: (progress: DownloadProgress) => unknown;
  readonly signal?: AbortSignal;
}

export interface DownloadedFile {
  /** Absolute. */
  readonly path: string;
  readonly resource: MediaResource;
  /** In hexadecimal. The drone's and the file's are the same. */
  readonly md5: string;
  /** The folder held this very file already. */
  readonly wasThere: boolean;
}
