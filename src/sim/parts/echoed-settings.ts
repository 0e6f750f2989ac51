import { catalog } from "../../catalog/index.js";
import type { CommandName } from "../../expect/names.js";
import { schemaOf } from "../../messages/catalog.js";
import { zeroOf } from "../../messages/protobuf-defaults.js";
import { resolveReply } from "../../messages/replies.js";
import type { MessageSchema } from "../../messages/schema.js";
import type { Field } from "../../messages/struct.js";
import type { EventOf } from "../dump.js";
import type { ReceivedCommand } from "../observation.js";
import type { CommandOf, Vehicle } from "../vehicle.js";

type Fields = ReceivedCommand["args"];

const SETTING_NAME = /Settings\.|\.set_|\.Antiflickering\.|^dri\.dri_mode$/;
/** Named like settings, but their replies would report a measurement or the success of a procedure. */
const NOT_SETTINGS: readonly string[] = [
  "ardrone3.GPSSettings.SendControllerGPS",
  "cellular.set_pin_code",
  "gimbal.set_offsets",
] satisfies CommandName[];
/** The vehicle has one of each, numbered 0. */
const UNIT_NUMBERS = ["cam_id", "gimbal_id", "modem_id"];

/**
 * Answers a setting that no other part models with the replies that its definition expects, and keeps them for the
 * next dump. It confirms no action: what is not plainly a setting of this product gets no answer.
 */
export function addEchoedSettings(vehicle: Vehicle): void {
  vehicle.on("unhandled", (name) => {
    const message = catalog.get(name);
    const schema = schemaOf(message);
    if (!isSetting(schema)) return;
    const replies = (schema.definition.replies ?? []).flatMap((alternatives) => alternatives.slice(0, 1));
    const eventOf = (eventName: string) => catalog.get(eventName) as unknown as EventOf<Fields>;

    vehicle.handle(message as unknown as CommandOf<Fields>, {
      refuse: () => replies.forEach(({ event }) => vehicle.settings.repeat(eventOf(event))),
      run(args, command) {
        if (UNIT_NUMBERS.some((unit) => args[unit])) return;
        vehicle.did("applied-setting", command);
        for (const reply of replies) {
          const { event, wanted } = resolveReply(reply, schema, args);
          const former = vehicle.settings.get(eventOf(event.name), event.definition.state?.key && 0);
          const valueOf = (field: Field) =>
            wanted[field.name] ?? namesake(field, schema, args) ?? former?.[field.name] ?? blank(field);
          const entries = event.args.fields.map((field) => [field.name, valueOf(field)] as const);
          vehicle.settings.announce(eventOf(event.name), Object.fromEntries(entries));
        }
      },
    });
  });
}

function isSetting({ name, definition }: MessageSchema): boolean {
  const { kind, fields, replies, support, flight } = definition;
  const isPlain = kind === "command" && !flight && fields?.length && replies && support;
  return Boolean(isPlain) && SETTING_NAME.test(name) && !NOT_SETTINGS.includes(name);
}

/** The command's argument that an event's field repeats although the definition does not say so. */
function namesake(field: Field, command: MessageSchema, args: Fields): unknown {
  const sources = command.args.fields.filter(({ type }) => type === field.type);
  const source =
    sources.find(({ name }) => name === field.name) ?? sources.find(({ name }) => field.name.endsWith(`_${name}`));
  const value = source && args[source.name];
  return field.type === "enum" && !(typeof value === "string" && field.enum.numbers.has(value)) ? undefined : value;
}

const blank = (field: Field) => (field.type === "bitfield" ? [] : zeroOf(field));
