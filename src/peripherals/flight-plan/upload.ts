import { Drone } from "../../drone/drone.js";
import { droneTraitsOf } from "../../drone/info.js";
import { servicesOf } from "../../drone/services.js";
import { VoltigeError } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { quote } from "../../base/format.js";
import { readBody } from "../../link/web.js";
import { withFtp } from "../ftp.js";
import { type Errand, errand, fromServer } from "../web-errand.js";
import type { CheckedPlan } from "./checked-plan.js";

const PATIENCE_MS = 30_000;
const MAX_REPLY_BYTES = 1024;
/** Where the root of the FTP server for plans is, to the drone itself. */
const FTP_FOLDER = "/data/ftp/internal_000/flightplans";

/** A plan that the drone has. */
export interface Upload {
  readonly plan: CheckedPlan;
  /** What the drone's reports on it end with. */
  readonly id: string;
  /** What a start names it by. */
  readonly path: string;
}

async function byHttp(drone: Drone, plan: CheckedPlan, own: Errand): Promise<Upload> {
  const { signal } = own;
  const web = await servicesOf(drone, "Flight plans").web();
  const body = Buffer.from(plan.toString());
  const reply = await fromServer(own, web.request({ method: "PUT", path: "/api/v1/upload/flightplan", body, signal }));
  if (reply.status < 200 || reply.status >= 300) {
    throw new VoltigeError("refused", `The drone refused the flight plan (HTTP ${reply.status})`);
  }
  const text = (await fromServer(own, readBody(reply.body, MAX_REPLY_BYTES, "The drone's reply"))).toString().trim();
  const id = /^"([^"\p{Cc}]+)"$/u.exec(text)?.[1];
  if (id === undefined)
    throw new VoltigeError("refused", `The drone gave the flight plan no id, but said ${quote(text)}`);
  return { plan, id, path: id };
}

/** The name follows from the content, so that no start can reach another plan, or a part of this one. */
async function byFtp(drone: Drone, plan: CheckedPlan, { signal, renew }: Errand): Promise<Upload> {
  const bytes = Buffer.from(plan.toString());
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("hex");
  const id = `voltige-${hash.slice(0, 16)}.mavlink`;
  await withFtp(servicesOf(drone, "Flight plans"), "planFtp", signal, async (ftp) => {
    await ftp.put(`/${id}.tmp`, bytes, renew);
    await ftp.rename(`/${id}.tmp`, `/${id}`);
  });
  return { plan, id, path: `${FTP_FOLDER}/${id}` };
}

/** @param keep Is called once the drone has it, unless the step has ended. */
export function uploading(drone: Drone, plan: CheckedPlan, keep: (upload: Upload) => void): Expression {
  const { info, engine } = Drone.sessionOf(drone);
  const send = droneTraitsOf(info, engine.state).planUpload === "ftp" ? byFtp : byHttp;
  return errand(drone, "uploading the flight plan", PATIENCE_MS, async (own) => {
    const upload = await send(drone, plan, own);
    own.signal.throwIfAborted();
    keep(upload);
  });
}
