import { degrees, wrapRad } from "../base/angles.js";
import type { CommandName, MessageName } from "../expect/names.js";
import { PRODUCTS } from "../models/table.js";
import { addCamera } from "./camera/index.js";
import { Flight } from "./flight/flight.js";
import { length, locationOf } from "./flight/geometry.js";
import { addFlightPlans } from "./flight-plan/index.js";
import { addMedia } from "./media/index.js";
import { addMissions } from "./missions/index.js";
import { addAiming } from "./parts/aiming.js";
import { addAlerts } from "./parts/alerts.js";
import { addBattery } from "./parts/battery.js";
import { addConnectivity } from "./parts/connectivity.js";
import { addEchoedSettings } from "./parts/echoed-settings.js";
import { addEquipment } from "./parts/equipment.js";
import { addFailsafes } from "./parts/failsafes.js";
import { addFlightSettings } from "./parts/flight-settings.js";
import { Gimbal } from "./parts/gimbal.js";
import { addHome } from "./parts/home.js";
import { addIdentity } from "./parts/identity.js";
import { addMoveBy } from "./parts/move-by.js";
import { addMoveTo } from "./parts/move-to.js";
import { addPiloting } from "./parts/piloting.js";
import { addProtobufFeatures } from "./parts/protobuf-features.js";
import { ReturnHome } from "./parts/return-home.js";
import { Target } from "./parts/target.js";
import { addTelemetry } from "./parts/telemetry.js";
import { addWifi } from "./parts/wifi.js";
import type { Product } from "./product.js";
import type { SimulatorState } from "./state.js";
import { addUpdates } from "./update/index.js";
import type { Vehicle } from "./vehicle.js";
import { addVideo } from "./video/index.js";
import { markerOf } from "./video/marker.js";

export type DroneModel = "anafi" | "anafi-ai" | "bebop2";

export interface Model {
  readonly product: Product;
  /** Adds the parts, and gives the way to read the truth. */
  readonly assemble: (vehicle: Vehicle) => () => SimulatorState;
}

/** The definitions give this command to Bebops alone, but it is how Parrot's own SDK stops an ANAFI's `moveTo`. */
const CANCEL_MOVE_TO = "ardrone3.Piloting.CancelMoveTo" satisfies CommandName;

export const MODELS: Record<DroneModel, Model> = {
  anafi: {
    product: { id: PRODUCTS.anafi.id, name: "ANAFI-SIM", firmware: "1.8.2", maxVersion: 3, alsoHas: [CANCEL_MOVE_TO] },
    assemble: assembleMulticopter,
  },
  "anafi-ai": {
    product: {
      id: PRODUCTS.anafiAi.id,
      name: "ANAFI-Ai-SIM",
      firmware: "7.7.0",
      maxVersion: 3,
      inheritsFrom: PRODUCTS.anafi.id,
      alsoHas: [CANCEL_MOVE_TO],
      lacks: ["camera.", "user_storage."],
    },
    assemble(vehicle) {
      const readState = assembleMulticopter(vehicle);
      addProtobufFeatures(vehicle);
      addConnectivity(vehicle);
      return readState;
    },
  },
  bebop2: {
    product: {
      id: PRODUCTS.bebop2.id,
      name: "Bebop2-SIM",
      firmware: "4.7.1",
      maxVersion: 1,
      lacks: ["ardrone3.PilotingState.ForcedLandingAutoTrigger"] satisfies MessageName[],
    },
    assemble: assembleMulticopter,
  },
};

function assembleMulticopter(vehicle: Vehicle): () => SimulatorState {
  const flight = new Flight(vehicle);
  addIdentity(vehicle);
  addPiloting(vehicle, flight);
  addFlightSettings(vehicle, flight.autopilot.limits);
  addMoveBy(vehicle, flight);
  addMoveTo(vehicle, flight);
  addTelemetry(vehicle, flight);
  const gimbal = new Gimbal(vehicle, flight);
  const battery = addBattery(vehicle, flight);
  addAlerts(vehicle, flight, battery);
  const target = new Target(vehicle, flight.body);
  const readAim = addAiming(vehicle, flight, target, gimbal);
  const home = addHome(vehicle, flight, target);
  const returnHome = new ReturnHome(vehicle, flight, home);
  addFailsafes(vehicle, { flight, home, returnHome, battery });
  addWifi(vehicle, flight);
  const camera = addCamera(vehicle, flight, gimbal);
  addEquipment(vehicle);
  addEchoedSettings(vehicle);
  const parts = { flight, gimbal, battery, home, returnHome, camera };
  addVideo(vehicle, parts);
  addMedia(vehicle, parts);
  addFlightPlans(vehicle, parts);
  addMissions(vehicle, parts);
  addUpdates(vehicle, parts);

  return () => {
    const { body } = flight;
    const { latitude, longitude } = locationOf(body);
    return {
      timeMs: vehicle.time.now(),
      flyingState: flight.state,
      northM: body.northM,
      eastM: body.eastM,
      altitudeM: body.altitudeM,
      latitude,
      longitude,
      headingDeg: degrees(wrapRad(body.headingRad)),
      tiltDeg: degrees(Math.atan(length(Math.tan(body.forwardTiltRad), Math.tan(body.rightTiltRad)))),
      speedMps: body.groundSpeedMps,
      verticalSpeedMps: body.upMps,
      gimbalPitchDeg: gimbal.pitchDeg,
      batteryPercent: battery.percent,
      hasGpsFix: flight.hasFix,
      isReturningHome: returnHome.isInProgress,
      camera: camera?.truth,
      aim: readAim(),
      hasCrashed: flight.hasCrashed,
      isConnected: vehicle.isConnected,
      marker: markerOf(vehicle),
      serial: vehicle.serial,
      firmware: vehicle.product.firmware,
    };
  };
}
