import * as Common from "../../../generated/skyctrl/Common.js";
import * as CommonState from "../../../generated/skyctrl/CommonState.js";
import { AllSettings } from "../../../generated/skyctrl/Settings.js";
import * as SettingsState from "../../../generated/skyctrl/SettingsState.js";
import { BatteryChanged, BatteryState } from "../../../generated/skyctrl/SkyControllerState.js";
import { PRODUCTS } from "../../models/table.js";
import type { Product } from "../product.js";
import { randomHex } from "../random.js";
import type { Vehicle } from "../vehicle.js";

export const SKYCONTROLLER_3: Product = {
  id: PRODUCTS.skyController3.id,
  name: "SkyController3-SIM",
  firmware: "1.8.1",
  maxVersion: 3,
};

/** Who the controller is, and the two requests with which an application learns all the rest. */
export function addControllerIdentity(controller: Vehicle, sendKnownDrones: () => void): void {
  const { settings, states } = controller;
  settings.update(SettingsState.ProductSerialChanged, { serialNumber: controller.serial });
  states.update(BatteryChanged, { percent: 100 });
  states.update(BatteryState, { state: "charged" });
  const boot = () => {
    const software = controller.product.firmware;
    settings.update(SettingsState.ProductVersionChanged, { software, hardware: "simulator" });
    states.update(CommonState.BootId, { bootId: randomHex(controller.random("boot id"), 32) });
  };
  boot();
  controller.on("reboot", boot);

  controller.answer(Common.AllStates, () => {
    states.sendAll();
    controller.send(CommonState.AllStatesChanged, {});
  });
  controller.answer(AllSettings, () => {
    settings.sendAll();
    sendKnownDrones();
    controller.send(SettingsState.AllSettingsChanged, {});
  });
  controller.answer(Common.CurrentDateTime, (args) => states.announce(CommonState.CurrentDateTimeChanged, args));
}
