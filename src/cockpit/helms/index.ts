import { VoltigeError } from "../../base/errors.js";
import { Craft } from "../../craft/craft.js";
import type { Drone } from "../../drone/drone.js";
import type { Helm } from "../../vehicles/helm.js";
import { cardOf } from "../../vehicles/kinds.js";

export async function helmOf(craft: Craft): Promise<Helm> {
  const { protocol, info } = Craft.connectionOf(craft);
  const card = cardOf(protocol);
  if (!card) return new (await import("./parrot.js")).ParrotHelm(craft as Drone);
  const helm = (await card.load()).helmOf?.(craft);
  if (helm) return helm;
  throw new VoltigeError("unsupported", `The cockpit cannot fly a ${info.model}.`);
}
