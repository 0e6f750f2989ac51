import * as CommonState from "../../../generated/common/CommonState.js";
import * as wifi from "../../../generated/wifi.js";
import type { Flight } from "../flight/flight.js";
import { length } from "../flight/geometry.js";
import type { Vehicle } from "../vehicle.js";

export const COUNTRIES = ["DE", "FR", "GB", "JP", "US"];

const CHANNELS = [
  ...[1, 6, 11].map((channel) => ({ band: "2_4_ghz", channel, environment: ["indoor", "outdoor"] }) as const),
  ...[36, 40].map((channel) => ({ band: "5_ghz", channel, environment: ["indoor"] }) as const),
];

/** The access point as it is reported. Its settings are echoed, and have no effect on the link. */
export function addWifi(vehicle: Vehicle, { body }: Flight): void {
  const { settings, states } = vehicle;
  settings.update(wifi.ap_channel_changed, { type: "auto_all", band: "2_4_ghz", channel: 6 });
  settings.update(wifi.security_changed, { type: "open", key: "", key_type: "plain" });
  settings.update(wifi.country_changed, { selection_mode: "manual", code: "FR" });
  settings.update(wifi.environment_changed, { environment: "outdoor" });
  settings.update(wifi.supported_countries, { countries: COUNTRIES.join(";") });
  settings.update(wifi.supported_security_types, { types: ["open", "wpa2"] });

  const listChannels = () => states.announceList(wifi.authorized_channel, CHANNELS);
  listChannels();
  vehicle.handle(wifi.update_authorized_channels, { run: listChannels });
  vehicle.handle(wifi.scan, {
    // No other network is in range.
    run: () =>
      vehicle.send(wifi.scanned_item, { ssid: "", rssi: 0, band: "2_4_ghz", channel: 0, list_flags: ["Empty"] }),
  });

  function reportSignal() {
    const distanceM = length(length(body.northM, body.eastM), body.altitudeM);
    const rssi = Math.round(-30 - 20 * Math.log10(Math.max(1, distanceM / 5)));
    states.update(wifi.rssi_changed, { rssi });
    states.update(CommonState.WifiSignalChanged, { rssi });
    states.update(CommonState.LinkSignalQuality, { value: Math.round(5 - 4 * vehicle.conditions.loss) });
  }
  reportSignal();
  vehicle.time.onStep(reportSignal, 2000);
}
