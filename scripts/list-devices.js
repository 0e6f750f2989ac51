// Lists the drones and remote controls in reach, again at each change, until Ctrl-C.
// With a simulator: VOLTIGE_HOSTS=127.0.0.1 node scripts/list-devices.js
import { Session } from "voltige/fleet";

function show(title, devices) {
  console.log(`${title}: ${devices.length}`);
  for (const { model, uid, name, state } of devices) {
    const ways = state.connectors.map(({ kind }) => kind).join(" or ") || "out of reach";
    // A device chooses its own name and uid, so they are quoted.
    console.log(`  ${model} ${JSON.stringify(name)} ${JSON.stringify(uid)}: ${state.connection}, ${ways}`);
  }
}

const session = await Session.open();
session.drones.observe((drones) => show("Drones", drones));
session.remoteControls.observe((controls) => show("Remote controls", controls));
process.once("SIGINT", () => session.close());
