// The events by the names that pyflix gives them, each with its bare value.
import type { EventType } from "../../expect/expression.js";
import type { Received } from "../../messages/types.js";
import type { Euler, Quaternion, Vector } from "./axes.js";
import { Acc, Armed, Attitude, AttitudeEuler, Channels, type FlixMode, Gyro, Landed, Mode } from "./messages.js";
import { Motors, NamedValue, Print, Rates, Status, Voltage } from "./messages.js";

/** What `on` and `wait` give for each name. */
export interface FlixTopics {
  mode: Received<FlixMode>;
  armed: boolean;
  landed: boolean;
  voltage: number;
  attitude: Quaternion;
  attitudeEuler: Euler;
  rates: Vector;
  channels: readonly number[];
  motors: readonly number[];
  acc: Vector;
  gyro: Vector;
  status: string;
  print: string;
  value: { readonly name: string; readonly value: number | readonly number[] };
}

interface Topic<Value> {
  readonly event: EventType<unknown>;
  readonly valueOf: (args: unknown) => Value;
}

function topic<Args, Value>(event: EventType<Args>, valueOf: (args: Args) => Value): Topic<Value> {
  return { event, valueOf: valueOf as Topic<Value>["valueOf"] };
}

const whole = <Args>(event: EventType<Args>) => topic(event, (args) => args);
const bare = <Value>(event: EventType<{ readonly value: Value }>) => topic(event, ({ value }) => value);

export const TOPICS: { readonly [Name in keyof FlixTopics]: Topic<FlixTopics[Name]> } = {
  mode: bare(Mode),
  armed: bare(Armed),
  landed: bare(Landed),
  voltage: bare(Voltage),
  attitude: whole(Attitude),
  attitudeEuler: whole(AttitudeEuler),
  rates: whole(Rates),
  channels: bare(Channels),
  motors: bare(Motors),
  acc: whole(Acc),
  gyro: whole(Gyro),
  status: topic(Status, ({ text }) => text),
  print: topic(Print, ({ text }) => text),
  value: topic(NamedValue, ({ name, values }) => ({ name, value: values.length === 1 ? values[0]! : values })),
};
