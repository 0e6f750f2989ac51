/// <reference lib="esnext.disposable" preserve="true" />
import type { Server } from "node:http";
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { listen } from "../../link/device-server.js";
import { PRODUCTS } from "../../models/table.js";
import { integer, listOf, object, oneOf, text } from "../checks.js";

const MODEL_IDS = {
  anafi: PRODUCTS.anafi.id,
  "anafi-ai": PRODUCTS.anafiAi.id,
  bebop2: PRODUCTS.bebop2.id,
  skycontroller: PRODUCTS.skyController3.id,
};
const FILLER_BYTES = 1024 * 1024;

export interface FirmwareServerOptions {
  readonly firmwares: readonly {
    /** The default is `"anafi"`. */
    readonly model?: "anafi" | "anafi-ai" | "bebop2" | "skycontroller";
    readonly version: string;
    /** A simulated device refuses it while it has an older version than this. */
    readonly requiredVersion?: string;
    /** Only the manifest says so. Nothing is erased. */
    readonly deletesUserData?: boolean;
  }[];
  /** On 127.0.0.1. The default, 0, takes a free one. */
  readonly port?: number;
}

/** An update server whose firmware only simulated devices take. */
export class FirmwareServer {
  /** What an `Updater` takes as its `manifestUrl`. */
  readonly url: string;
  readonly #server: Server;

  /**
   * Starts a server that offers these firmwares to an `Updater`.
   * @example
   * ```ts
   * const server = await FirmwareServer.start({ firmwares: [{ version: "1.9.0" }] });
   * await Updater.of(drone, { manifestUrl: server.url }).checkForUpdates();
   * await server.stop();
   * ```
   */
  static async start(options: FirmwareServerOptions): Promise<FirmwareServer> {
    checkArity("FirmwareServer.start", arguments, 1);
    const version = text(/^\d{1,9}\.\d{1,9}\.\d{1,9}(-(alpha|beta|rc)[1-9]\d{0,8})?$/, 'a version such as "2.0.0"');
    const model = oneOf(...Object.keys(MODEL_IDS));
    const entry = object({ model, version, requiredVersion: version, deletesUserData: oneOf(true, false) }, "version");
    object({ firmwares: listOf(entry, 100), port: integer(0, 65_535) }, "firmwares")(options, "options");

    const [{ createServer }, { createHash }, { writeImage }] = await Promise.all([
      import("node:http"),
      import("node:crypto"),
      import("./image.js"),
    ]);
    const files = new Map<string | undefined, Buffer>();
    const server = createServer((request, response) => {
      const file = files.get(request.url?.split("?")[0]);
      response.writeHead(file ? 200 : 404, { "content-length": file?.length ?? 0 }).end(file);
    });
    const url = `http://127.0.0.1:${await listen(server, "127.0.0.1", options.port ?? 0, "firmware downloads")}`;
    const firmware = options.firmwares.map(({ model = "anafi", version, requiredVersion, deletesUserData }) => {
      const image = writeImage({ modelId: MODEL_IDS[model], version, requiredVersion }, FILLER_BYTES);
      const path = `/${model}/${version}`;
      files.set(path, image);
      return {
        product: `0${MODEL_IDS[model].toString(16)}`,
        version,
        url: url + path,
        size: image.length,
        md5: createHash("md5").update(image).digest("hex"),
        required_version: requiredVersion,
        flags: deletesUserData ? ["delete_user_data"] : [],
      };
    });
    files.set("/apiv1/update", Buffer.from(JSON.stringify({ firmware, blacklist: [] })));
    return new FirmwareServer(server, url);
  }

  private constructor(server: Server, url: string) {
    this.#server = server;
    this.url = url;
  }

  /** Safe to call twice. */
  stop(): Promise<void> {
    warnOfOptions("stop", arguments);
    return new Promise((resolve) => this.#server.close(() => resolve()).closeAllConnections());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
