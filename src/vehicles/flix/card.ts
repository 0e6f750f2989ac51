import type { VehicleCard } from "../card.js";

export const card: VehicleCard = {
  connectFlags: [
    {
      option: "localPort",
      usage: "--local-port <port>",
      help: "the port that a Flix sends to (default: 14550, or 14555 behind a proxy)",
    },
    { option: "systemId", usage: "--system-id <id>", help: "a Flix's MAVLink id (default: 1)" },
  ],
  simulatorFlags: [
    { option: "clientPort", usage: "--client-port <port>", help: "the port that a Flix sends to (default: 14550)" },
  ],
  // That of Flix's own simulator, since a client on the same computer has the vehicle's port.
  simulatorPort: 14580,
  onAbort: "A Flix always descends and disarms, also when a script ends well.",
  noCamera: "A Flix has no camera",
  panel: {
    keys: { up: "Arm", down: "Descend", stay: "Level", lift: "Throttle" },
    noPosition: "A Flix has no GPS",
    showsMotors: true,
  },
  load: async () => (await import("./parts.js")).parts,
  loadSimulator: () => import("../../sim/vehicles/flix/index.js"),
};
