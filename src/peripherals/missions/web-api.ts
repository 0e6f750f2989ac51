// The missions' part of a drone's web server.
import { infoOf, jsonOf, type MissionInfo } from "../../../codegen/mission/manifest.js";
import type { Drone } from "../../drone/drone.js";
import { servicesOf } from "../../drone/services.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { didYouMean } from "../../base/spelling.js";
import { readBody, type WebRequest } from "../../link/web.js";
import { type Errand, fromServer } from "../web-errand.js";

const ROOT = "/api/v1/mission/missions";
const MAX_REPLY_BYTES = 4 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;

const MEANINGS: Readonly<Record<number, string>> = {
  403: "it has this version or a newer one already, which only allowDowngrade or --allow-downgrade replaces",
  404: "it has no such mission",
  415: "the installation failed",
  429: "another upload is under way",
  507: "it has no space left",
  550: "it does not accept the signature",
  551: "the mission is for another firmware version",
  552: "the mission is for another model",
  553: "it cannot read mission.json",
  554: "the file is corrupt",
  555: "the mission was built with an SDK that it does not support",
  556: "the mission was built for another target",
};

async function ask(drone: Drone, errand: Errand, what: string, request: Omit<WebRequest, "signal">): Promise<Buffer> {
  const web = await servicesOf(drone, "Missions").web();
  const { status, body } = await fromServer(errand, web.request({ ...request, signal: errand.signal }));
  if (status >= 200 && status < 300) return fromServer(errand, readBody(body, MAX_REPLY_BYTES, "The drone's reply"));
  throw new VoltigeError(
    "refused",
    `The drone refused to ${what}: ${MEANINGS[status] ?? "it gave no reason"} (HTTP ${status})`,
  );
}

export async function listMissions(drone: Drone, errand: Errand): Promise<MissionInfo[]> {
  const reply = await ask(drone, errand, "list its missions", { method: "GET", path: ROOT });
  try {
    const entries = jsonOf(reply.toString(), "the list");
    if (!Array.isArray(entries)) throw new Error("it is no array");
    return entries.map((entry, index) => infoOf(entry, `entry ${index}`));
  } catch (problem) {
    throw new VoltigeError("refused", `The drone's list of missions makes no sense: ${messageOf(problem)}`);
  }
}

export interface Installation {
  readonly info: MissionInfo;
  readonly bytes: Uint8Array;
  readonly allowDowngrade: boolean;
  /** Left to the drone when `undefined`. */
  readonly makeDefault: boolean | undefined;
  readonly onSent: (sentBytes: number) => void;
}

export async function putMission(drone: Drone, installation: Installation, errand: Errand): Promise<void> {
  const { info, bytes, allowDowngrade, makeDefault, onSent } = installation;
  // eslint-disable-next-line @typescript-eslint/require-await -- a body in pieces is an async iterable
  async function* pieces() {
    for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
      yield bytes.subarray(offset, offset + CHUNK_BYTES);
      errand.renew();
      onSent(Math.min(offset + CHUNK_BYTES, bytes.length));
    }
  }
  const answer = (isSo: boolean) => (isSo ? "yes" : "no");
  const query = `allow_downgrade=${answer(allowDowngrade)}${makeDefault === undefined ? "" : `&is_default=${answer(makeDefault)}`}`;
  await ask(drone, errand, `install ${info.uid}`, {
    method: "PUT",
    path: `${ROOT}/?${query}`,
    headers: { "content-type": "application/gzip", "content-length": String(bytes.length) },
    body: pieces(),
  });
  errand.renew();
  const listed = await listMissions(drone, errand);
  if (listed.some(({ uid, version }) => uid === info.uid && version === info.version)) return;
  throw new VoltigeError("refused", `The drone took ${info.uid}, but does not list that version as installed`);
}

export async function checkInstalled(drone: Drone, uid: string, errand: Errand): Promise<void> {
  const uids = (await listMissions(drone, errand)).map((mission) => mission.uid);
  if (uids.includes(uid)) return;
  const hint = didYouMean(uid, uids);
  throw new VoltigeError("refused", `${uid} was not removed: no such mission is installed, or it is built in.${hint}`);
}

export async function deleteMission(drone: Drone, uid: string, errand: Errand): Promise<void> {
  const path = `${ROOT}/${encodeURIComponent(uid)}`;
  await ask(drone, errand, `remove ${uid}`, { method: "DELETE", path });
  if ((await listMissions(drone, errand)).every((mission) => mission.uid !== uid)) return;
  throw new VoltigeError("refused", `The drone agreed to remove ${uid}, but still lists it`);
}
