import type { EventName, StateView } from "../expect/names.js";
import { BEBOP, type Product, PRODUCTS, type Traits, UNKNOWN } from "./table.js";

export type Model = Pick<Product, "id" | "name" | "isController" | "speaksOnlyMux">;

/** What a connected device has shown of itself. */
export interface Evidence {
  readonly protocolVersion: number;
  readonly state: StateView;
}

export const ALL_PRODUCTS: readonly Product[] = Object.values(PRODUCTS);

const BY_ID = new Map<number | undefined, Product>(ALL_PRODUCTS.map((product) => [product.id, product]));

const PROTOBUF_STATES: readonly EventName[] = [
  "camera2.Event.State",
  "network.Event.State",
  "devicemanager.Event.State",
];

/** Such as `0914`, as the definitions, DNS-SD and update servers write it. */
export const hexOf = (id: number): string => id.toString(16).padStart(4, "0");

/** Whether a product could have this id, in the table or not. */
export function isModelId(id: unknown): id is number {
  return typeof id === "number" && Number.isInteger(id) && id >= 0x0900 && id <= 0xffff;
}

export function modelOf(id: number | undefined): Model | undefined {
  const product = BY_ID.get(id);
  if (!product) return undefined;
  const { name, isController, speaksOnlyMux } = product;
  return { id: product.id, name, isController, speaksOnlyMux };
}

function learntFrom({ protocolVersion, state }: Evidence): Traits {
  if (PROTOBUF_STATES.some((name) => state.latest(name)))
    return { ...UNKNOWN, update: { by: "http" }, minUpdateBatteryPercent: 20 };
  if (protocolVersion > 1) return { ...UNKNOWN, update: { by: "http" } };
  const hasOnlyOldReturn =
    state.latest("ardrone3.PilotingState.NavigateHomeStateChanged") && !state.latest("rth.state");
  return hasOnlyOldReturn ? BEBOP : UNKNOWN;
}

/** @param evidence Stands in for the table, where that lacks the product or the device does not announce its id. */
export function traitsOf(id: number | undefined, evidence?: Evidence): Traits {
  return BY_ID.get(id) ?? (evidence ? learntFrom(evidence) : UNKNOWN);
}
