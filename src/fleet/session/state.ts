import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { isPlainObject } from "../../base/options.js";

/** A way to reach a device. */
export type Connector =
  | {
      readonly kind: "direct";
      readonly technology: "wifi" | "usb";
      /** As `Drone.connect` takes it. */
      readonly address: string;
    }
  | {
      readonly kind: "controller";
      readonly technology: "wifi";
      /** The remote control's. */
      readonly uid: string;
    };

export type ConnectionState = "disconnected" | "connecting" | "connected" | "disconnecting";

export type ConnectionCause = "none" | "user-requested" | "connection-lost" | "refused" | "bad-password" | "failure";

/** How a device stands at one moment. */
export interface DeviceState {
  readonly connection: ConnectionState;
  /** Why `connection` is what it is. */
  readonly cause: ConnectionCause;
  readonly connectors: readonly Connector[];
  /** The one in use, unless the device is disconnected. */
  readonly activeConnector: Connector | undefined;
  /** It is stored in the data folder, and so is listed even when it is away. */
  readonly isKnown: boolean;
  readonly canConnect: boolean;
  readonly canDisconnect: boolean;
  readonly canForget: boolean;
}

/** @internal */
export function describeConnector(connector: Connector): string {
  return connector.kind === "direct" ? connector.address : `the controller ${formatValue(connector.uid)}`;
}

/** @internal */
export function isSameConnector(one: Connector, other: Connector): boolean {
  return one.kind === "direct"
    ? other.kind === "direct" && one.address === other.address
    : other.kind === "controller" && one.uid === other.uid;
}

const RANKS = { controller: 0, usb: 1, wifi: 2 };

/** @internal Lower is better. */
export function rankOf({ kind, technology }: Connector): number {
  return RANKS[kind === "controller" ? kind : technology];
}

/** @internal The one that is asked for, or else the only one of the best kind. */
export function chooseConnector(label: string, connectors: readonly Connector[], asked?: Connector): Connector {
  if (asked !== undefined && !isPlainObject(asked))
    throw invalidArgument(`connect(): connector must be one of state.connectors; got ${formatValue(asked)}.`);
  const bestRank = Math.min(...connectors.map(rankOf));
  const candidates = connectors.filter((own) => (asked ? isSameConnector(own, asked) : rankOf(own) === bestRank));
  const [chosen, rival] = candidates;
  if (!chosen) {
    const how = asked && connectors.length > 0 ? ` by the connector ${formatValue(asked)}` : "";
    throw new VoltigeError("connect-failed", `Could not connect to ${label}: it is not in reach${how}.`);
  }
  if (!rival) return chosen;
  throw invalidArgument(
    `${label} can be reached by ${candidates.map(describeConnector).join(" and by ")}. ` +
      "Choose one of its state.connectors: connect({ connector }).",
  );
}
