import * as Common from "../../../generated/common/Common.js";
import * as CommonState from "../../../generated/common/CommonState.js";
import { AllSettings } from "../../../generated/common/Settings.js";
import * as SettingsState from "../../../generated/common/SettingsState.js";
import { randomHex } from "../random.js";
import type { Vehicle } from "../vehicle.js";

/** Who the vehicle is, and the two requests with which a controller learns all the rest. */
export function addIdentity(vehicle: Vehicle): void {
  const { product, serial, settings, states } = vehicle;
  settings.update(SettingsState.ProductNameChanged, { name: product.name });
  settings.update(SettingsState.ProductVersionChanged, { software: product.firmware, hardware: "simulator" });
  settings.update(SettingsState.ProductSerialHighChanged, { high: serial.slice(0, 9) });
  settings.update(SettingsState.ProductSerialLowChanged, { low: serial.slice(9) });

  const newBootId = () => states.update(CommonState.BootId, { bootId: randomHex(vehicle.random("boot id"), 32) });
  newBootId();
  vehicle.on("reboot", newBootId);

  vehicle.answer(Common.AllStates, () => {
    states.sendAll();
    vehicle.send(CommonState.AllStatesChanged, {});
  });
  vehicle.answer(AllSettings, () => {
    settings.sendAll();
    vehicle.send(SettingsState.AllSettingsChanged, {});
  });
  vehicle.answer(Common.CurrentDateTime, (args) => states.announce(CommonState.CurrentDateTimeChanged, args));
  vehicle.answer(Common.CurrentDate, (args) => states.announce(CommonState.CurrentDateChanged, args));
  vehicle.answer(Common.CurrentTime, (args) => states.announce(CommonState.CurrentTimeChanged, args));
}
