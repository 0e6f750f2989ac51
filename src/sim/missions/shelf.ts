import type { MissionInfo } from "../../../codegen/mission/manifest.js";

export interface Installed {
  readonly info: MissionInfo;
  /** As the web server lists it. */
  readonly entry: Readonly<Record<string, unknown>>;
}

/** What is installed. It survives a reboot, which is also when the drone looks at it. */
export interface Shelf {
  readonly missions: Map<string, Installed>;
  defaultUid: string | undefined;
  isUploading: boolean;
}
