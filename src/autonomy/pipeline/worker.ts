import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Worker } from "node:worker_threads";
import { checkArity } from "../../base/arguments.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { PipelineError } from "./failure.js";
import type { ControlContext } from "./types.js";
import type { Wiring } from "./wiring.js";

type Caller = (inputs: unknown, context: Partial<ControlContext>) => Promise<unknown>;

interface Reply {
  readonly value?: unknown;
  readonly finishes?: boolean;
}

/** Runs in the thread. What it throws ends the thread, and reaches the pipeline as that thread's error. */
const THREAD = `
(async () => {
  const { parentPort, workerData: { url, hooksUrl, ownUrl } } = await import("node:worker_threads");
  const crash = (thrown) => process.nextTick(() => { throw thrown; });
  try {
    if (hooksUrl) {
      process.setSourceMapsEnabled(true);
      const { register } = await import("node:module");
      const wasQuiet = process.noDeprecation;
      process.noDeprecation = true;
      register(hooksUrl, { data: { ownUrl } });
      process.noDeprecation = wasQuiet;
    }
    const { default: work } = await import(url);
    if (typeof work !== "function") throw new Error(url + " has no function as its default export");
    const { signal } = new AbortController();
    parentPort.on("message", ({ inputs, times }) => {
      let finishes = false;
      const context = { ...times, signal, finish: () => void (finishes = true) };
      (async () => {
        const value = await work(inputs, context);
        parentPort.postMessage({ value, finishes });
      })().catch((thrown) => crash(thrown instanceof DOMException ? new Error(thrown.message) : thrown));
    });
    parentPort.postMessage({});
  } catch (thrown) {
    crash(thrown);
  }
})();`;

const modulesOfStandIns = new WeakMap<object, URL>();

/**
 * Stands for the default export of a module, as a producer's `produce` or a controller's `control`. The pipeline runs it
 * in a thread of its own. Inputs and results are copied, as `structuredClone` does.
 * @param module A JavaScript or TypeScript file, such as `new URL("./detect.ts", import.meta.url)`.
 * @example
 * ```ts
 * await new Robot(videoEnvironment("film.mp4"))
 *   .produce("faces", ["frame"], inWorker(new URL("./find-faces.js", import.meta.url)))
 *   .run();
 * ```
 */
export function inWorker<Value = never>(module: URL | string): (inputs: unknown) => Promise<Value> {
  checkArity("inWorker", arguments, 1);
  const text = String(module);
  const url = text.startsWith("file:") ? new URL(text) : pathToFileURL(resolve(text));
  if (!existsSync(url)) throw invalidArgument(`inWorker(): there is no file ${formatValue(text)}.`);
  const standIn = () =>
    Promise.reject(new VoltigeError("unsupported", "What inWorker() gives is for a pipeline to call, as it is."));
  modulesOfStandIns.set(standIn, url);
  return standIn;
}

/** @internal The threads of one run. */
export class Threads {
  readonly #workers: Worker[] = [];
  readonly #callers = new Map<string, Caller>();
  #isStopped = false;

  /** @param part Its kind and its name, as in "producer depth". */
  callerOf(part: string): Caller | undefined {
    return this.#callers.get(part);
  }

  /** Resolves once every module is loaded. If one cannot be, `fail` is called instead. */
  async start({ producers, controllers }: Wiring, fail: (error: PipelineError) => void): Promise<void> {
    const parts = [
      ...[...producers].map(([name, { produce }]) => ["producer", name, produce] as const),
      ...[...controllers].map(([name, { control }]) => ["controller", name, control] as const),
    ];
    const starts = parts.flatMap(([kind, name, work]) => {
      const url = work && modulesOfStandIns.get(work);
      return url ? [this.#startOne(`${kind} ${name}`, url, (why) => fail(new PipelineError(kind, name, why)))] : [];
    });
    await Promise.all(starts);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }

  async #startOne(part: string, url: URL, fail: (thrown: unknown) => void): Promise<void> {
    const { Worker } = await import("node:worker_threads");
    if (this.#isStopped) return;
    // The runner's hooks let the module be TypeScript, and import "voltige" from any folder. The build puts them here.
    const hooks = new URL("./module-hooks.js", import.meta.url);
    const workerData = { url: url.href, hooksUrl: existsSync(hooks) && hooks.href, ownUrl: import.meta.url };
    const worker = new Worker(THREAD, { eval: true, workerData });
    this.#workers.push(worker);
    worker.on("error", fail).on("messageerror", fail);
    worker.on("exit", (code) => fail(new Error(`its thread has ended, with exit code ${code}`)));
    // A part is never called twice at once, so the next message is the answer.
    const reply = () => new Promise<Reply>((settle) => worker.once("message", settle));
    await reply();
    this.#callers.set(part, async (inputs, { timeMs, ageMs, finish }) => {
      worker.postMessage({ inputs, times: { timeMs, ageMs } });
      const { value, finishes } = await reply();
      if (finishes) finish?.();
      return value;
    });
  }
}
