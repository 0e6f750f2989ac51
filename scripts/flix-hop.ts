// A hop of a Flix: voltige run scripts/flix-hop.ts --sim flix
// The thrust at which a real one hovers depends on its weight and its battery. Find it before you fly this.
import { delay } from "voltige";
import { Arm, Descend, type Flix, SetMode } from "voltige/flix";

const HOVER_THRUST = 0.5;

export default async function (flix: Flix) {
  console.log(`The roll gain is ${await flix.getParam("CTL_ATT_R_P")}.`);
  console.log(await flix.cli("imu"));

  await flix(SetMode("AUTO").then(Arm()));
  flix.setAttitude({ attitude: { pitch: 0.05 }, thrust: HOVER_THRUST + 0.08 }, "1s");
  await flix(delay("1s").then(Descend()));
}
