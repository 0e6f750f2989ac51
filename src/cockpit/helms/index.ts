import { Craft } from "../../craft/craft.js";
import type { Drone } from "../../drone/drone.js";
import type { ArDroneConnection } from "../../vehicles/ardrone2/connection.js";
import type { FlixConnection } from "../../vehicles/flix/connection.js";
import type { Helm } from "./helm.js";

export async function helmOf(craft: Craft): Promise<Helm> {
  const connection = Craft.connectionOf(craft);
  if (connection.protocol === "flix") return new (await import("./flix.js")).FlixHelm(connection as FlixConnection);
  if (connection.protocol === "ardrone2")
    return new (await import("./ardrone2.js")).ArDroneHelm(connection as ArDroneConnection);
  return new (await import("./parrot.js")).ParrotHelm(craft as Drone);
}
