import { Drone } from "voltige";
import { AttitudeChanged, FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { tallyEvents } from "../event-tally.js";
import { sayReady, settings } from "../talk.js";

const drone = await Drone.connect(`127.0.0.1:${settings.ports[0].port}`);
const others = [FlyingStateChanged({ state: "hovering" }), BatteryStateChanged({ percent: 5 })];
const actions = Array.from({ length: settings.pending }, (_, index) => drone(others[index % 2].policy("wait")));

const describeEnd = () => ({
  storedRoll: drone.getState(AttitudeChanged).roll,
  stillPending: actions.filter(({ status }) => status === "pending").length,
});
drone.on(AttitudeChanged, tallyEvents(describeEnd));
sayReady();
