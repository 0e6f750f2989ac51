// Why a command is likely to have come to nothing. A drone ignores most of what it will not do, without a word.
import { formatValue } from "../base/format.js";
import { isOlder } from "../base/versions.js";
import type { StateStore } from "../expect/state.js";
import { modelOf } from "../models/models.js";
import type { MessageCommand } from "../messages/message-class.js";
import { batteryPercentOf, fixOf } from "../telemetry/state.js";
import { returnStateOf } from "./flight-state.js";
import type { DroneInfo } from "./info.js";

export interface Circumstances {
  readonly state: StateStore;
  readonly info: DroneInfo;
  /** What the drone is doing by its own decision. */
  readonly takeover: string | undefined;
  readonly flyingStateWhenSent: string | number | undefined;
}

const LOW_BATTERY_PERCENT = 15;

function firmwareNotes({ schema, shortName }: MessageCommand, info: DroneInfo): string[] {
  const { modelId, firmware } = info.drone ?? info;
  // A Bebop does not announce its model, so an unknown model on the oldest protocol is held against every product.
  const mayBe = (id: number) => (modelId === undefined ? info.protocolVersion === 1 : id === modelId);
  const needs = (schema.definition.support ?? []).flatMap(({ id, since }) => {
    const productId = parseInt(id, 16);
    return firmware && since && mayBe(productId) && isOlder(firmware, since)
      ? [`${since} on ${modelOf(productId)?.name ?? id}`]
      : [];
  });
  return needs.length === 0
    ? []
    : [`The firmware is ${formatValue(firmware)}, and ${shortName} needs ${needs.join(", ")}.`];
}

function alertNotes(state: StateStore): string[] {
  const alerts = [
    ...state
      .items("ardrone3.PilotingState.AlertStateChanged")
      .flatMap((item) => (item.state === "none" ? [] : item.state)),
    ...state
      .items("battery.alert")
      .flatMap(({ alert, level }) => (level === "none" ? [] : `battery ${alert} ${level}`)),
    ...state.items("alarms.takeoff_checklist").flatMap((item) => (item.state === "on" ? item.check : [])),
    ...state.items("alarms.alarms").flatMap((item) => (item.state === "on" ? item.type : [])),
    ...state
      .items("common.CommonState.SensorsStatesListChanged")
      .flatMap(({ sensorName, sensorState }) => (sensorState === 0 ? `${sensorName} failed` : [])),
    ...state
      .items("ardrone3.SettingsState.MotorErrorStateChanged")
      .flatMap(({ motorError }) => (motorError === "noError" ? [] : motorError)),
  ];
  const percent = batteryPercentOf(state);
  return [
    ...(alerts.length > 0 ? [`The drone has raised alerts: ${alerts.join(", ")}.`] : []),
    ...(percent !== undefined && percent <= LOW_BATTERY_PERCENT ? [`The battery is at ${percent} %.`] : []),
  ];
}

function flightNotes(
  { schema }: MessageCommand,
  { state, takeover, flyingStateWhenSent: was }: Circumstances,
): string[] {
  const { flight } = schema.definition;
  const notes: string[] = [];
  const wasText = `The drone was ${formatValue(was)} when this was sent`;
  if (was !== undefined) {
    if (flight === "take-off" && was !== "landed" && was !== "landing")
      notes.push(`${wasText}, and takes off only when "landed".`);
    if (flight === "land" && (was === "landed" || was === "landing"))
      notes.push(`${wasText}, so it had nothing new to report.`);
  }
  if ((flight === "move-to" || flight === "return-home") && !fixOf(state)) notes.push("The drone has no GPS fix.");
  if (flight === "return-home" && returnStateOf(state)?.state === "unavailable")
    notes.push("Returning home is unavailable.");
  if (takeover) notes.push(`The drone ${takeover}.`);
  return [...notes, ...alertNotes(state)];
}

/** A setting's echo usually carries its range, to which the drone has clamped the value. */
function rangeNotes({ expected, args }: MessageCommand, state: StateStore): string[] {
  const [asked, ...others] = Object.values(args);
  const reply = expected.replies[0]?.[0];
  const { min, max } = (reply && state.items(reply.kind.name)[0]) ?? {};
  if (typeof asked !== "number" || others.length > 0 || typeof min !== "number" || typeof max !== "number") return [];
  return asked < min || asked > max ? [`The drone allows ${formatValue(min)} to ${formatValue(max)}.`] : [];
}

export function diagnose(command: MessageCommand, circumstances: Circumstances): string[] {
  const { info, state } = circumstances;
  return [
    ...(info.isController && !info.drone && !command.name.startsWith("skyctrl.")
      ? ["The controller has no drone connected."]
      : []),
    ...firmwareNotes(command, info),
    ...(command.isFlight ? flightNotes(command, circumstances) : rangeNotes(command, state)),
  ];
}
