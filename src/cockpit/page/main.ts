import type { Alert, Beat, Details, Offer, Order, Panel } from "../protocol.js";
import { byId, choice, refill, setShown, setText } from "./dom.js";
import { Dials } from "./draw/dials.js";
import type { Intent } from "./input/bindings.js";
import { Hands } from "./input/hands.js";
import { drawRegularly } from "./pacing.js";
import { ServerLink } from "./server-link.js";
import { Video } from "./video.js";
import { Legend } from "./views/legend.js";
import { Messages } from "./views/messages.js";
import { showReadouts } from "./views/readouts.js";
import { showScript } from "./views/script.js";
import { Timeline } from "./views/timeline.js";

const SILENCE_MS = 1200;
const CUT_OFF: Alert = {
  level: "danger",
  title: "Link lost",
  detail: "The voltige command does not answer. The readings are old.",
};
const ENDED: Alert = { level: "warning", title: "Ended", detail: "The voltige command has finished." };

let beat: Beat | undefined;
let details: Details | undefined;
let heardMs = -Infinity;
let hasNews = false;
let channel: string | undefined;

const link = new ServerLink(takeBeat, () => {
  heardMs = -Infinity;
  hands.setEnabled(false);
});
const hands = new Hands(order, sendSticks);
const video = new Video(byId("video"));
const dials = new Dials();
const legend = new Legend(hands);
const messages = new Messages();
const timeline = new Timeline((change) => link.send({ kind: "playback", ...change }));

/** It is also the answer to each beat, so a page that has stopped running holds no stick. */
function sendSticks(): void {
  link.send({ kind: "sticks", deflection: hands.deflection, isAttentive: hands.isAttentive });
}

function orderFor(intent: Intent, { isOnGround, isRecording, sticksAreWith }: Offer): Order {
  if (intent === "take-off-or-land") return isOnGround ? "take-off" : "land";
  if (intent === "record") return isRecording ? "stop-recording" : "start-recording";
  if (intent === "sticks") return sticksAreWith === "cockpit" ? "give-sticks" : "take-sticks";
  return intent === "cut" ? "emergency" : intent;
}

/** The page names the order, so that a press does what its label said, whatever has happened since. */
function order(intent: Intent): void {
  if (beat?.offer) link.send({ kind: "order", order: orderFor(intent, beat.offer) });
}

function takeBeat(latest: Beat): void {
  beat = latest;
  heardMs = performance.now();
  details = { ...details, ...latest.details } as Details;
  hasNews ||= Object.keys(latest.details).length > 0;
  hands.setEnabled(latest.hasControl && latest.offer !== undefined);
  sendSticks();
}

function roleOf({ hasControl, authority, playback, panel }: Beat): [text: string, className: string] {
  if (!hasControl) return ["Watching: another tab has control", "watching"];
  if (playback) return ["Playing a log", ""];
  if (!panel.isLinked) return ["The vehicle is out of reach", "watching"];
  if (authority === "script") return ["The script is flying", ""];
  if (authority === "closing") return ["Closing", "watching"];
  return hands.isAttentive ? ["You have control", "flying"] : ["Click here to use the keys", "watching"];
}

function showPicture({ identity, imageChannels }: Details, isHeard: boolean): void {
  if (channel !== undefined && !imageChannels.includes(channel)) channel = undefined;
  const noVideo = channel === undefined ? identity.noVideo : undefined;
  video.show(noVideo === undefined && isHeard, channel);
  video.draw();
  setShown(byId("video"), video.hasPicture);
  byId("video").classList.toggle("stale", video.isStale);
  byId("caption").classList.toggle("problem", video.isStale);
  setText("caption", noVideo ?? video.caption);
  refill(byId("channels"), [imageChannels, channel], () =>
    (imageChannels.length > 0 ? [undefined, ...imageChannels] : []).map((name) =>
      choice(name ?? "Camera", name === channel, () => (channel = name)),
    ),
  );
}

function render(): void {
  if (!beat || !details?.identity) return;
  const isHeard = performance.now() - heardMs < SILENCE_MS;
  const panel: Panel = isHeard
    ? beat.panel
    : {
        ...beat.panel,
        isLinked: false,
        alerts: [beat.isLast ? ENDED : CUT_OFF],
        stale: ["attitude", "altitude", "speed", "position", "status"],
      };
  const [role, className] = isHeard ? roleOf(beat) : ["Not connected", "watching"];
  setText("role", role);
  byId("role").className = className;
  setShown(byId("take-over"), isHeard && beat.hasControl && beat.authority === "script");
  showReadouts({ ...beat, panel }, details.identity);
  showPicture(details, heardMs > -Infinity);
  legend.show(beat.offer, details.identity.traits ?? {}, !isHeard || !beat.hasControl || beat.authority !== "person");
  timeline.show(beat.playback, beat.hasControl);
  dials.draw(panel, details.track, video.hasPicture);
  if (!hasNews) return;
  hasNews = false;
  showScript(details, !beat.playback && details.identity.fileName !== undefined);
  messages.show(details.lines, details.streams);
}

byId("take-over").addEventListener("click", () => order("take-over"));
// A button that kept the focus after a click would get the next Enter or Space, which is meant for the vehicle.
addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && target.blur());
// A hidden tab draws nothing, and so needs no video.
document.addEventListener("visibilitychange", () => document.hidden && video.show(false, channel));
drawRegularly(render);
