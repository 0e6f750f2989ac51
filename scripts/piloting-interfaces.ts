// Flies by two piloting interfaces in turn, and shows which one is active.
import type { Drone } from "voltige";
import { Guided, Manual } from "voltige/peripherals";

export default async function (drone: Drone) {
  const manual = Manual.of(drone);
  const guided = Guided.of(drone);
  const stopListening = guided.onChange((state) => console.log(`Guided is ${state}, and Manual is ${manual.state}.`));

  await manual.takeOff();
  await guided.moveBy({ forwardM: 4 });
  await manual.land();
  stopListening();
}
