import { type AccessPointConfig, Command, Event, type Event_State } from "../../../generated/connectivity.js";
import { Setting } from "../setting.js";
import type { Vehicle } from "../vehicle.js";
import { COUNTRIES } from "./wifi.js";

const RADIO_ID = 0;
const RUNNING: Event_State = { radio_id: RADIO_ID, access_point: { system_state: "running" } };
const CAPABILITIES = {
  model: "simulator",
  supported_modes: ["ap"],
  supported_encryption_types: ["open", "wpa2"],
  supported_countries: COUNTRIES,
} as const;

/** One Wi-Fi radio, which is always an access point. Its configuration is kept, and has no effect on the link. */
export function addConnectivity(vehicle: Vehicle): void {
  const initial: AccessPointConfig = {
    ssid: vehicle.product.name,
    hidden: false,
    country: "FR",
    security: { encryption: ["open"], passphrase: "" },
    environment: { value: "outdoor" },
    automatic_channel: { allowed_bands: ["2_4_ghz", "5_0_ghz"] },
  };
  const config = new Setting(vehicle, initial, (access_point_config) =>
    vehicle.send(Event.State, { radio_id: RADIO_ID, access_point_config }),
  );
  config.setBy(Command.Configure, ({ radio_id, access_point_config }) => {
    const change = access_point_config as AccessPointConfig | undefined;
    if (radio_id !== RADIO_ID || !change || change.frequency_hopping_list) return undefined;
    if (change.country !== undefined && !COUNTRIES.includes(change.country)) return undefined;
    // The two ways to choose a channel exclude each other.
    const { manual_channel, automatic_channel, ...rest } = config.value;
    const keepsChannel = !change.manual_channel && !change.automatic_channel;
    return { ...rest, ...(keepsChannel && (manual_channel ? { manual_channel } : { automatic_channel })), ...change };
  });

  vehicle.answer(Command.ListRadios, ({ type_filter = [] }) => {
    const isWanted = type_filter.length === 0 || type_filter.includes("wifi");
    vehicle.send(Event.RadioList, { radios: isWanted ? { [RADIO_ID]: "wifi" } : {} });
  });
  vehicle.answer(Command.GetState, ({ radio_id, include_default_capabilities }) => {
    if (radio_id !== RADIO_ID) return;
    vehicle.send(Event.State, {
      ...RUNNING,
      access_point_config: config.value,
      channel: config.value.manual_channel ?? { radio_channel: { band: "2_4_ghz", id: 6 } },
      ...(include_default_capabilities && { default_capabilities: CAPABILITIES }),
    });
  });
  vehicle.handle(Command.SetMode, {
    run: ({ radio_id }) => radio_id === RADIO_ID && vehicle.send(Event.State, RUNNING),
  });
  vehicle.handle(Command.Scan, {
    run: ({ radio_id }) => radio_id === RADIO_ID && vehicle.send(Event.ScanResult, { radio_id, networks: [] }),
  });
}
