import { Drone } from "voltige";
import { Media } from "voltige/peripherals";
import { tally } from "../download-tally.js";
import { settings } from "../talk.js";

const { address, mediaId, folder } = settings;
const drone = await Drone.connect(address);
await tally(async () => {
  const [{ path }] = await Media.of(drone).download(mediaId, folder);
  await drone.disconnect();
  return path;
});
