// Circles a mast inside a tight fence, while an operator's program can call the drone back over a local socket.
import type { Drone } from "voltige";
import { defineService, Supervisor } from "voltige/autonomy";
import { land, returnHome, takeOff } from "voltige/maneuvers";

const operator = defineService("operator", {
  commands: { recall: { reason: "string" } },
  events: { progress: { altitudeM: "number" } },
});

export default async function (drone: Drone) {
  const supervisor = new Supervisor(drone, {
    name: "inspection",
    config: { mast: { northM: 4, eastM: 0, altitudeM: 2 } },
    settings: { speedMps: { default: 2, allowed: { min: 0.5, max: 4 } } },
    states: {
      takingOff: {
        enter: ({ run }) => run(takeOff()),
      },
      circling: {
        timeout: "2min",
        async enter({ managers, wakeEvery }) {
          wakeEvery("1s");
          await managers.geofence.override({ enabled: true, maxDistanceM: 20, maxAltitudeM: 10 });
          await managers.camera.lock({ "recording.framerate": "fps_25" });
        },
        guidance: {
          mode: "orbit",
          config: ({ config, settings }) => ({ centre: config.mast, radiusM: 4, speedMps: settings.get("speedMps") }),
        },
        step({ telemetry: { altitudeM } }, message) {
          if (message.name === "wakeup" && altitudeM !== undefined) server.send("progress", { altitudeM });
        },
      },
      returning: { enter: ({ run }) => run(returnHome()) },
      landing: { final: true, enter: ({ run }) => run(land()) },
    },
    transitions: [
      { on: operator.commands.recall, from: ["takingOff", "circling"], to: "returning", critical: true },
      { on: "done", from: "takingOff", to: "circling" },
      { on: "done", from: ["circling", "returning"], to: "landing" },
    ],
  });

  const server = await supervisor.messageCenter.serve(operator, { port: 0 });
  console.log("The operator can connect to", server.address);
  await supervisor.run();
}
