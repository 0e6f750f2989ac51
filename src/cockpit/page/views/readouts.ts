// Every reading, as text.
import type { Alert, Identity, Panel, Status } from "../../protocol.js";
import { byId, make, refill, setShown, setText } from "../dom.js";
import { wayHome } from "../draw/dials.js";
import { compass, fixed, UNKNOWN } from "../format.js";

const STATES = new Map([
  ["takingoff", "taking off"],
  ["usertakeoff", "hand launch"],
]);

function setFigure(id: string, number: string, unit: string, isOffered = true): void {
  const element = byId(id);
  setShown(element.parentElement!, isOffered);
  refill(element, number, () =>
    number === UNKNOWN ? [number] : [number, make("small", unit === "°" ? "degrees" : "", unit)],
  );
}

function showLink({ isLinked, readings: { linkPercent, signalDbm, roundTripMs } }: Panel): void {
  const details = [
    signalDbm === undefined ? "" : `${fixed(signalDbm)} dBm`,
    roundTripMs === undefined ? "" : `${fixed(roundTripMs)} ms`,
  ];
  setText("link", !isLinked ? "No link" : linkPercent === undefined ? "Link up" : `Link ${fixed(linkPercent)}%`);
  setText("link-detail", isLinked ? details.filter(Boolean).join(" · ") : "");
  // A log has only the signal, which is all but gone at -90 dBm.
  const bars = isLinked ? Math.ceil((linkPercent ?? 2 * ((signalDbm ?? -90) + 90)) / 20) : 0;
  [...byId("bars").children].forEach((bar, index) => bar.classList.toggle("lit", index < bars));
  byId("link-gauge").classList.toggle("danger", !isLinked);
  byId("link-gauge").classList.toggle("warning", isLinked && (linkPercent ?? 100) < 70);
}

function showBattery({ readings: { batteryPercent, volts }, alerts }: Panel): void {
  setText("battery", batteryPercent === undefined ? UNKNOWN : `${fixed(batteryPercent)}%`);
  setText("battery-detail", volts === undefined ? "Battery" : `Battery · ${fixed(volts, 2)} V`);
  byId("charge").style.width = `${batteryPercent ?? 0}%`;
  const level = alerts.find(({ title }) => title === "Low battery")?.level;
  for (const name of ["warning", "danger"]) byId("battery-gauge").classList.toggle(name, level === name);
}

function showAlerts(alerts: readonly Alert[]): void {
  refill(byId("alerts"), alerts, () =>
    alerts.map(({ level, title, detail = "" }) => make("p", level, make("strong", "", title), " ", detail)),
  );
  document.body.classList.toggle("alarmed", alerts[0]?.level === "danger");
}

export function showReadouts({ panel, offer, notice }: Status, identity: Identity): void {
  const { readings, stale, alerts } = panel;
  const { flyingState, mode, latitude, longitude, isReckoned, motors } = readings;
  const { showsMotors = false, noPosition } = identity.traits ?? {};
  const home = wayHome(readings);
  const title = `${alerts[0]?.title ?? identity.name} · Voltige cockpit`;
  if (document.title !== title) document.title = title;
  setText("name", identity.name);
  setText("description", identity.description);
  const state = STATES.get(flyingState ?? "") ?? flyingState?.replaceAll("_", " ") ?? UNKNOWN;
  setText("state", mode ? `${state} · ${mode}` : state);
  byId("state").className = /emergency/.test(state) ? "danger" : /landed|disarmed|init|–/.test(state) ? "" : "airborne";

  setFigure("roll", fixed(readings.rollDeg, 1), "°");
  setFigure("pitch", fixed(readings.pitchDeg, 1), "°");
  setFigure("home", fixed(home.distanceM, 1), " m");
  setFigure("bearing", compass(home.bearingDeg), "°");
  setFigure("altitude", fixed(readings.altitudeM, 1), " m", !showsMotors);
  setFigure("speed", fixed(readings.speedMps, 1), " m/s", !showsMotors);
  setFigure("climb", fixed(readings.climbMps, 1), " m/s", !showsMotors);
  setFigure("heading", compass(readings.headingDeg), "°");
  setFigure("gimbal", fixed(readings.gimbalDeg), "°", readings.gimbalDeg !== undefined);
  setFigure("throttle", fixed(100 * (offer?.throttle ?? 0)), "%", offer?.throttle !== undefined);
  setFigure("motors", motors?.map((share) => fixed(100 * share)).join(" ") ?? UNKNOWN, "%", showsMotors);
  const noPlace = noPosition ?? (isReckoned ? "Reckoned, without GPS" : "No GPS fix");
  setText("position", latitude === undefined ? noPlace : `${fixed(latitude, 6)}, ${fixed(longitude, 6)}`);

  showLink(panel);
  showBattery(panel);
  showAlerts(alerts);
  for (const element of document.querySelectorAll<HTMLElement>("[data-group]")) {
    const { group } = element.dataset;
    element.classList.toggle("stale", stale.some((name) => name === group) && !(noPosition && group === "position"));
  }
  setShown(byId("recording"), offer?.isRecording === true);
  setShown(byId("notice"), notice !== undefined);
  setText("notice", notice?.text ?? "");
  byId("notice").classList.toggle("problem", notice?.isProblem === true);
}
