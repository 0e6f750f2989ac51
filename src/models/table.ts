// Every Parrot product, and what it can do. No other file holds a product's id, and an id's size means nothing.

export interface Traits {
  /** A remote control, with the drone behind it. */
  readonly isController: boolean;
  /** Reachable only over Parrot's multiplexed TCP transport, which Voltige does not speak. */
  readonly speaksOnlyMux: boolean;
  /** It came before the ANAFI. The definitions name such a product on every message that it has, and few later ones. */
  readonly isBeforeAnafi: boolean;
  /** Connecting asks for the state of its protobuf features, which `AllStates` leaves out. */
  readonly isAskedForProtobufState: boolean;
  /** Its moves take no speeds. */
  readonly movesLikeBebop: boolean;
  /** The longest flight at the top speed, rounded up. */
  readonly rangeKm: number;
  readonly video: "arstream" | "rtsp";
  readonly hasMediaServer: boolean;
  /** Its main camera is `camera2`'s number 0, whether or not it has listed that yet. */
  readonly hasMainCamera2: boolean;
  readonly planUpload: "ftp" | "http";
  readonly fliesOnlyLegacyPlans: boolean;
  /** It runs Air SDK missions, whether or not it has listed any yet. */
  readonly hasMissions: boolean;
  /** How it takes its firmware, if that is known. By FTP, it looks for it under that name. */
  readonly update: { readonly by: "http" } | { readonly by: "ftp"; readonly fileName: string } | undefined;
  readonly minUpdateBatteryPercent: number;
  /** As a controller, it passes its drone's ports on at higher numbers. */
  readonly shiftsRelayedPorts: boolean;
}

export interface Product extends Traits {
  readonly id: number;
  readonly name: string;
}

/**
 * A product that is not in the table is taken for neither old nor new. What it can decline without harm is tried, such
 * as a question or a request to its web server. Nothing is presumed that would change it or move it.
 */
export const UNKNOWN: Traits = {
  isController: false,
  speaksOnlyMux: false,
  isBeforeAnafi: false,
  isAskedForProtobufState: true,
  movesLikeBebop: false,
  rangeKm: 100,
  video: "rtsp",
  hasMediaServer: true,
  hasMainCamera2: false,
  planUpload: "http",
  fliesOnlyLegacyPlans: false,
  hasMissions: false,
  update: undefined,
  minUpdateBatteryPercent: 40,
  shiftsRelayedPorts: true,
};

const LISTED: Traits = { ...UNKNOWN, isAskedForProtobufState: false, rangeKm: 35 };
const EARLY: Traits = { ...LISTED, isBeforeAnafi: true, hasMediaServer: false };
const DISCO: Traits = { ...EARLY, video: "arstream", planUpload: "ftp", fliesOnlyLegacyPlans: true };
export const BEBOP: Traits = { ...DISCO, movesLikeBebop: true };
const LATER: Traits = { ...LISTED, update: { by: "http" } };
const ANAFI: Traits = { ...LATER, fliesOnlyLegacyPlans: true };
const ANAFI_AI: Traits = { ...LATER, isAskedForProtobufState: true, minUpdateBatteryPercent: 20 };
const ANAFI_3: Traits = { ...ANAFI_AI, rangeKm: 100 };
const EARLY_REMOTE: Traits = { ...EARLY, isController: true };
const REMOTE: Traits = { ...LATER, isController: true };
const MUX_REMOTE: Traits = {
  ...REMOTE,
  speaksOnlyMux: true,
  isAskedForProtobufState: true,
  minUpdateBatteryPercent: 10,
};

const byFtp = (fileName: string) => ({ by: "ftp", fileName }) as const;

export const PRODUCTS = {
  rollingSpider: { id: 0x0900, name: "Rolling Spider", ...EARLY },
  bebop: { id: 0x0901, name: "Bebop", ...BEBOP, rangeKm: 15 },
  jumpingSumo: { id: 0x0902, name: "Jumping Sumo", ...EARLY },
  skyController: { id: 0x0903, name: "SkyController", ...EARLY_REMOTE, shiftsRelayedPorts: false },
  jumpingNight: { id: 0x0905, name: "Jumping Night", ...EARLY },
  jumpingRace: { id: 0x0906, name: "Jumping Race", ...EARLY },
  airborneNight: { id: 0x0907, name: "Airborne Night", ...EARLY },
  airborneCargo: { id: 0x0909, name: "Airborne Cargo", ...EARLY },
  hydrofoil: { id: 0x090a, name: "Hydrofoil", ...EARLY },
  mambo: { id: 0x090b, name: "Mambo", ...EARLY },
  bebop2: { id: 0x090c, name: "Bebop 2", ...BEBOP, update: byFtp("bebop2_update.plf") },
  powerUp: { id: 0x090d, name: "Power Up", ...EARLY },
  disco: { id: 0x090e, name: "Disco", ...DISCO, rangeKm: 65 },
  skyController2: { id: 0x090f, name: "SkyController 2", ...EARLY_REMOTE },
  swing: { id: 0x0910, name: "Swing", ...EARLY },
  paros: { id: 0x0911, name: "Paros", ...EARLY },
  skyControllerNg: { id: 0x0913, name: "SkyController NG", ...EARLY_REMOTE },
  anafi: { id: 0x0914, name: "ANAFI 4K", ...ANAFI, rangeKm: 25 },
  skyController2p: { id: 0x0915, name: "SkyController 2P", ...REMOTE, update: undefined },
  chimera: { id: 0x0916, name: "Chimera", ...LATER, video: "arstream" },
  skyController3: { id: 0x0918, name: "SkyController 3", ...REMOTE, update: byFtp("mpp3_update.tar.gz") },
  anafiThermal: { id: 0x0919, name: "ANAFI Thermal", ...ANAFI, rangeKm: 25 },
  anafiAi: { id: 0x091a, name: "ANAFI Ai", ...ANAFI_AI, hasMainCamera2: true, hasMissions: true },
  anafiUa: { id: 0x091b, name: "ANAFI UA", ...ANAFI },
  skyControllerUa: { id: 0x091c, name: "SkyController UA", ...REMOTE },
  skyController4: { id: 0x091d, name: "SkyController 4", ...MUX_REMOTE },
  anafiUsa: { id: 0x091e, name: "ANAFI USA", ...ANAFI },
  anafi3: { id: 0x091f, name: "ANAFI 3", ...ANAFI_3 },
  anafiUkr: { id: 0x0920, name: "ANAFI UKR", ...ANAFI_3 },
  skyController4Black: { id: 0x0921, name: "SkyController 4 Black", ...MUX_REMOTE },
  skyController5: { id: 0x0922, name: "SkyController 5", ...MUX_REMOTE },
  anafi3Gov: { id: 0x0924, name: "ANAFI 3 GOV", ...ANAFI_3 },
  chuck: { id: 0x0925, name: "Chuck", ...ANAFI_3 },
} satisfies Record<string, Product>;
