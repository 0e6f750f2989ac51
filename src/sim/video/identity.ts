import { BootId } from "../../../generated/common/CommonState.js";
import { hexOf } from "../../models/models.js";
import type { Vehicle } from "../vehicle.js";

/** What a stream says of its drone. RTCP spells the keys as they are here, and SDP with hyphens. */
export function identityOf({ product, serial, states }: Vehicle) {
  return {
    serial,
    name: product.name,
    firmware: product.firmware,
    details: {
      maker: "Parrot",
      model: product.name.replace(/-SIM$/, ""),
      model_id: hexOf(product.id),
      build_id: `simulator-${product.firmware}`,
      boot_id: states.get(BootId)?.bootId ?? "",
    },
  };
}

export type Identity = ReturnType<typeof identityOf>;
