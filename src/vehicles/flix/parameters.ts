import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { Order } from "../order.js";
import type { FlixLink } from "./link.js";
import type { MavlinkFields } from "./mavlink/table.js";

export const MAX_TRIES = 10;
const BY_NAME = -1;
/** The index in the reply to a read by name. The reply to a write has 0. */
const NO_INDEX = 0xffff;
const LIST_MS = 400;
const MAX_PARAMETERS = 4096;

type Reply = MavlinkFields<"PARAM_VALUE">;

export function checkName(name: unknown): string {
  if (typeof name === "string" && /^\w{1,16}$/.test(name)) return name.toUpperCase();
  throw invalidArgument(`A parameter's name has up to 16 letters, digits and underscores; got ${formatValue(name)}.`);
}

async function ask(link: FlixLink, name: string, signal: AbortSignal): Promise<number | undefined> {
  link.send("PARAM_REQUEST_READ", { target_system: link.systemId, param_id: name, param_index: BY_NAME });
  const reply = await link.next("PARAM_VALUE", ({ param_id }) => param_id.toUpperCase() === name, signal);
  if (!Number.isNaN(reply?.param_value)) return reply?.param_value;
  throw new VoltigeError("refused", `The vehicle has no parameter ${name}. getParams() lists those that it has`);
}

export async function readParameter(link: FlixLink, name: string, signal: AbortSignal): Promise<number> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const value = await ask(link, name, signal);
    if (value !== undefined) return value;
  }
  throw new VoltigeError("timeout", `The vehicle did not answer for ${name}, after ${MAX_TRIES} tries`);
}

export async function writeParameter(link: FlixLink, order: Order): Promise<void> {
  const [name, value] = [checkName(order.args.name), Math.fround(Number(order.args.value))];
  if (!Number.isFinite(value)) throw invalidArgument(`${name} must be within ±3.4e38.`);
  if (name === "MAV_SYS_ID" && value !== link.systemId) {
    const advice = `Use cli("p MAV_SYS_ID ${value}", { wait: false }), and connect again with that systemId`;
    throw new VoltigeError("unsupported", `A vehicle whose id has changed is no longer this one. ${advice}`);
  }
  let stored: number | undefined;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    order.noteSent();
    link.send("PARAM_SET", { target_system: link.systemId, param_id: name, param_value: value, param_type: 9 });
    // Another value may be the late echo of an earlier write, so only a whole wait without ours is a refusal.
    const isEcho = ({ param_id, param_value, param_index }: Reply) => {
      if (param_id.toUpperCase() !== name || param_index === NO_INDEX) return false;
      return (stored = param_value) === value;
    };
    if (await link.next("PARAM_VALUE", isEcho, order.signal)) return order.acknowledge();
    if (stored !== undefined && tries > 1) return order.refuse(`the vehicle stored ${formatValue(stored)} in ${name}`);
    // A write to an unknown name gets no answer at all, and a read gets NaN.
    if (stored === undefined && (await ask(link, name, order.signal)) === value) return order.acknowledge();
  }
  order.giveUp();
}

/** The list comes in one burst, of which any part can be lost. It is asked for until nothing is missing. */
export async function readParameters(link: FlixLink, signal: AbortSignal): Promise<Record<string, number>> {
  const values = new Map<string, number>();
  let count = Infinity;
  const take = ({ param_id, param_value, param_count, param_index }: Reply) => {
    if (param_index >= param_count || param_count > MAX_PARAMETERS) return false;
    count = param_count;
    return values.set(param_id.toUpperCase(), param_value).size >= count;
  };
  for (let tries = 0; tries < 2 * MAX_TRIES; tries++) {
    link.send("PARAM_REQUEST_LIST", { target_system: link.systemId });
    if (await link.next("PARAM_VALUE", take, signal, LIST_MS)) return Object.fromEntries(values);
  }
  throw new VoltigeError("timeout", `Only ${values.size} of the vehicle's parameters have come`);
}
