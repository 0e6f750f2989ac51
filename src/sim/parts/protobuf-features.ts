import * as antiflicker from "../../../generated/antiflicker.js";
import * as developer from "../../../generated/developer.js";
import * as network from "../../../generated/network.js";
import * as pointnfly from "../../../generated/pointnfly.js";
import * as privacy from "../../../generated/privacy.js";
import { Setting, within } from "../setting.js";
import type { Vehicle } from "../vehicle.js";

const CELLULAR_KBPS = { min: 500, max: 5000 };

/** An enum value that the definitions lack arrives as a number, and is refused. */
const oneOf = <Name extends string>(names: readonly Name[], given: unknown) => names.find((name) => name === given);

/**
 * The ANAFI Ai's smaller protobuf features. `GetState` gets the whole state; a change sends only its own share, and the
 * plain fields that cannot be left out, for the controller to merge.
 */
export function addProtobufFeatures(vehicle: Vehicle): void {
  addAntiflicker(vehicle);
  addDeveloper(vehicle);
  addNetwork(vehicle);
  addPrivacy(vehicle);

  // It is not modelled, and says so.
  vehicle.answer(pointnfly.Command.GetState, () =>
    vehicle.send(pointnfly.Event.State, { unavailable: { reasons: [] } }),
  );
  vehicle.handle(pointnfly.Command.Execute, {
    run: () => vehicle.send(pointnfly.Event.Execution, { status: "failed" }),
  });
}

function addAntiflicker(vehicle: Vehicle): void {
  const { Command, Event } = antiflicker;
  const modes = Object.values(antiflicker.Mode);
  const stateOf = (mode: antiflicker.Mode): antiflicker.Event_State =>
    mode === "disabled" ? { disabled: {} } : mode === "automatic" ? { automatic: "50_hz" } : { fixed: mode };

  const mode = new Setting<antiflicker.Mode>(vehicle, "automatic", (value) =>
    vehicle.send(Event.State, stateOf(value)),
  );
  mode.setBy(Command.SetMode, (args) => oneOf(modes, args.mode));
  vehicle.answer(Command.GetState, (args) =>
    vehicle.send(Event.State, {
      ...stateOf(mode.value),
      ...(args.include_default_capabilities && { default_capabilities: { supported_modes: modes } }),
    }),
  );
}

function addDeveloper(vehicle: Vehicle): void {
  const { Command, Event } = developer;
  const noShell: developer.Event_Shell = { enabled: false, public_key: "" };
  const shell = new Setting(vehicle, noShell, (value) => vehicle.send(Event.State, { shell: value }))
    .setBy(Command.EnableShell, ({ public_key = "" }) => ({ enabled: true, public_key }))
    .setBy(Command.DisableShell, () => noShell);
  const log = new Setting(vehicle, false, (enabled) => vehicle.send(Event.State, { airsdklog: { enabled } }));
  log.setBy(Command.AirSdkLog, ({ enable = false }) => enable);
  vehicle.answer(Command.GetState, () =>
    vehicle.send(Event.State, { shell: shell.value, airsdklog: { enabled: log.value } }),
  );
}

function addNetwork(vehicle: Vehicle): void {
  const { Command, Event } = network;
  const directModes = Object.values(network.DirectConnectionMode);
  const routing = (policy: network.RoutingPolicy) => ({ routing_info: { policy, current_link: "wlan" } }) as const;

  const direct = new Setting<network.DirectConnectionMode>(vehicle, "legacy", (direct_connection_mode) =>
    vehicle.send(Event.State, { direct_connection_mode }),
  ).setBy(Command.SetDirectConnection, (args) => oneOf(directModes, args.mode));
  const send = (share: Partial<network.Event_State>) =>
    vehicle.send(Event.State, { ...share, direct_connection_mode: direct.value });

  const policy = new Setting<network.RoutingPolicy>(vehicle, "hybrid", (value) => send(routing(value)));
  policy.setBy(Command.SetRoutingPolicy, (args) => oneOf(Object.values(network.RoutingPolicy), args.policy));
  const bitrate = new Setting(vehicle, CELLULAR_KBPS.max, (max_bitrate) =>
    send({ cellular_max_bitrate: { max_bitrate } }),
  ).setBy(Command.SetCellularMaxBitrate, ({ max_bitrate = 0 }) => within(max_bitrate, CELLULAR_KBPS));

  const default_capabilities = {
    cellular_min_bitrate: CELLULAR_KBPS.min,
    cellular_max_bitrate: CELLULAR_KBPS.max,
    supported_direct_connection_modes: directModes,
  };
  vehicle.answer(Command.GetState, (args) =>
    send({
      ...routing(policy.value),
      cellular_max_bitrate: { max_bitrate: bitrate.value },
      global_link_quality: { quality: 4 },
      ...(args.include_default_capabilities && { default_capabilities }),
    }),
  );
}

function addPrivacy(vehicle: Vehicle): void {
  const { Command, Event } = privacy;
  const supported_log_storage = Object.values(privacy.LogStorage);
  const supported_log_config_persistence = Object.values(privacy.LogConfigPersistence);

  const initial: privacy.Event_State = { log_storage: "persistent", log_config_persistence: "persistent" };
  const logs = new Setting(vehicle, initial, (state) => vehicle.send(Event.State, state));
  logs.setBy(Command.SetLogMode, (args) => {
    const log_storage = oneOf(supported_log_storage, args.log_storage);
    const log_config_persistence = oneOf(supported_log_config_persistence, args.log_config_persistence);
    return log_storage && log_config_persistence && { log_storage, log_config_persistence };
  });
  vehicle.answer(Command.GetState, (args) =>
    vehicle.send(Event.State, {
      ...logs.value,
      ...(args.include_default_capabilities && {
        default_capabilities: { supported_log_storage, supported_log_config_persistence },
      }),
    }),
  );
}
