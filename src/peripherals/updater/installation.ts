import { builtInExpression } from "../../catalog/built-in.js";
import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { waitAtMost } from "../../base/waiting.js";
import type { FirmwareCache } from "./cache.js";
import type { Device } from "./device.js";
import type { Job } from "./jobs.js";
import type { Firmware } from "./manifest.js";
import { counted, progressOf, type FirmwareUpdate } from "./progress.js";
import { type Upload, uploadByFtp, uploadByHttp } from "./upload.js";
import { isSameVersion } from "./version.js";

/** An upload that moves no byte for this long is given up, and so is one that was whole and got no answer. */
const IDLE_MS = 120_000;
/** A device that has taken a firmware is to go down within this time. It may stay down for as long as it likes. */
const PROCESSING_MS = 600_000;
/** The battery's level is not acknowledged, so it can come a little after the rest of the state. */
const SETTLE_MS = 2000;

type Stage = "uploading" | "processing" | "waiting-for-reboot";

export function explainReasons(device: Device): string {
  const percent = device.batteryPercent;
  const needed = `${device.traits.minUpdateBatteryPercent} %`;
  const texts = {
    "not-connected": `the ${device.whose} is not connected`,
    "not-enough-battery": `the battery is ${percent === undefined ? "unknown" : `at ${percent} %`}, and needs ${needed}`,
    "not-landed": "the drone is not landed",
  };
  return device.reasons.map((reason) => texts[reason]).join("; ");
}

/** Installs firmwares in turn, across the reboots between them. */
export class Installation {
  readonly #device: Device;
  readonly #cache: FirmwareCache;
  readonly #queue: readonly Firmware[];
  readonly #job: Job<FirmwareUpdate>;
  /** Looks at the device for the step under way. */
  #onChange: () => void = () => {};
  #timer: Timer | undefined;
  #stage: Stage = "uploading";

  constructor(device: Device, cache: FirmwareCache, queue: readonly Firmware[], job: Job<FirmwareUpdate>) {
    this.#device = device;
    this.#cache = cache;
    this.#queue = queue;
    this.#job = job;
  }

  async run(reboot: boolean): Promise<void> {
    const { session } = this.#device;
    const { signal } = this.#job;
    const unwatch = this.#device.watch(() => {
      if (session.isAlive) this.#onChange();
      else this.#job.fail("disconnected", "The link is lost and reconnect is off, so the update cannot go on");
    });
    signal.addEventListener("abort", () => {
      unwatch();
      this.#timer?.cancel();
    });
    for (const firmware of this.#queue) {
      if (firmware !== this.#queue[0]) await this.#settle();
      await this.#install(firmware, reboot);
    }
  }

  async #settle(): Promise<void> {
    const isClear = new Promise<void>((resolve) => (this.#onChange = () => this.#device.reasons[0] ?? resolve()));
    this.#onChange();
    await waitAtMost(isClear, SETTLE_MS, this.#device.session.linkClock, this.#job.signal);
  }

  async #install(firmware: Firmware, reboot: boolean): Promise<void> {
    const device = this.#device;
    const { signal } = this.#job;
    signal.throwIfAborted();
    if (device.reasons.length > 0) {
      const message = `${firmware.version} cannot be installed: ${explainReasons(device)}. It has ${device.version}`;
      throw new VoltigeError("refused", message);
    }
    const { bootId } = device;
    this.#report(firmware, "uploading", 0);
    const isAnswered = await this.#upload(firmware, reboot);
    if (!reboot && isAnswered) this.#report(firmware, "waiting-for-reboot");
    // A controller restarts by itself.
    if (reboot && device.traits.update?.by === "ftp" && device.whose === "drone") this.#askToReboot();
    await this.#awaitReboot(firmware, bootId, !isAnswered ? IDLE_MS : reboot ? PROCESSING_MS : undefined);
    signal.throwIfAborted();
  }

  /** Tells whether the device has said that it has the file. One that restarts at once may not get to. */
  async #upload(firmware: Firmware, reboot: boolean): Promise<boolean> {
    const device = this.#device;
    const job = this.#job;
    const transfer = new AbortController();
    const { signal } = transfer;
    const abort = () => transfer.abort();
    const expectProgress = () => this.#failAfter(IDLE_MS, `The upload of ${firmware.version} has stalled`);
    this.#onChange = () => {
      if (this.#stage !== "uploading") return void (device.isPresent || abort());
      if (device.reasons.length > 0) job.fail("interrupted", `The update was cancelled: ${explainReasons(device)}`);
    };
    const onProgress = (sentBytes: number) => {
      if (this.#stage !== "uploading" || signal.aborted) return;
      expectProgress();
      this.#report(firmware, "uploading", sentBytes);
    };
    job.signal.addEventListener("abort", abort);
    try {
      job.signal.throwIfAborted();
      await this.#cache.verify(firmware, signal);
      expectProgress();
      const { update } = device.traits;
      const upload = (job: Upload) => (update?.by === "ftp" ? uploadByFtp(job, update.fileName) : uploadByHttp(job));
      const body = counted(this.#cache.open(firmware), onProgress, signal);
      await upload({
        device,
        firmware,
        body,
        reboot,
        signal,
        onHandedOver: () => this.#report(firmware, "processing"),
      });
      if (this.#stage === "uploading") throw new Error(`the ${device.whose} answered before it had the whole file`);
      return true;
    } catch (problem) {
      if (problem instanceof VoltigeError && problem.code === "refused") {
        job.detail = "not installed";
        throw problem;
      }
      if (this.#stage !== "uploading") return false;
      throw new VoltigeError("disconnected", `The upload of ${firmware.version} broke off: ${messageOf(problem)}`);
    } finally {
      this.#timer?.cancel();
      job.signal.removeEventListener("abort", abort);
      abort();
    }
  }

  #askToReboot(): void {
    const device = this.#device;
    this.#job.signal.throwIfAborted();
    if (!device.isPresent) return;
    if (device.reasons.length > 0)
      throw new VoltigeError("refused", `The drone was not restarted: ${explainReasons(device)}`);
    // It may go down before it has acknowledged this, so only its return counts.
    const { plan } = builtInExpression("common.Common.Reboot").noExpect();
    void device.session.engine.start(plan, { isInternal: true, signal: this.#job.signal });
  }

  /** @param limitMs How long it may stay up. */
  #awaitReboot(firmware: Firmware, bootId: unknown, limitMs: number | undefined): Promise<void> {
    const device = this.#device;
    const { whose } = device;
    let wasAway = false;
    const expectReboot = () =>
      this.#failAfter(limitMs, `The ${whose} has not restarted to install ${firmware.version}`);
    this.#job.signal.throwIfAborted();
    expectReboot();
    return new Promise((resolve) => {
      this.#onChange = () => {
        if (!device.isPresent) {
          wasAway = true;
          this.#timer?.cancel();
          this.#report(firmware, "waiting-for-reboot");
        } else if (isSameVersion(device.version, firmware.version)) {
          this.#timer?.cancel();
          resolve();
        } else if (bootId === undefined ? wasAway : device.bootId !== bootId) {
          const status = device.session.engine.state.latest("common.UpdateState.UpdateStateChanged")?.status;
          const said = whose === "drone" && status !== undefined ? `; it reports ${formatValue(status)}` : "";
          this.#job.detail = bootId === undefined ? "not installed, unless it has yet to restart" : "not installed";
          const versions = `${formatValue(device.version)} and not ${firmware.version}`;
          this.#job.fail("refused", `The ${whose} has come back with ${versions}${said}`);
        } else if (wasAway) {
          // Only the link was down.
          wasAway = false;
          if (limitMs !== undefined) this.#report(firmware, "processing");
          expectReboot();
        }
      };
      this.#onChange();
    });
  }

  #failAfter(limitMs: number | undefined, message: string): void {
    this.#timer?.cancel();
    if (limitMs === undefined) return;
    const fail = () => this.#job.fail("timeout", `${message} (${formatDuration(limitMs)} passed)`);
    this.#timer = this.#device.session.linkClock.after(limitMs, fail);
  }

  #report(firmware: Firmware, state: Stage, sentBytes = firmware.sizeBytes): void {
    this.#stage = state;
    const progress = progressOf(this.#queue, firmware, sentBytes);
    this.#job.detail =
      state === "uploading"
        ? `${progress.percent} % of ${firmware.version} sent; the ${this.#device.whose} keeps ${this.#device.version}`
        : `${firmware.version} was handed over, and may still be installed`;
    this.#job.report({ ...progress, state });
  }
}
