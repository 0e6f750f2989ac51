// Goes from metres to latitude and longitude, and back. It needs no drone: node scripts/coordinates.js
import { Geo, Ned } from "voltige/autonomy";

const home = new Geo({ latitude: 48.8789, longitude: 2.3678, altitudeM: 0 });
const mast = new Ned({ northM: 30, eastM: 40, downM: -10 }).toGeo(home);
console.log(`The mast's top is at ${mast.latitude.toFixed(6)}, ${mast.longitude.toFixed(6)}, ${mast.altitudeM} m up.`);
console.log(`It is ${home.distanceTo(mast).toFixed(1)} m away, at a bearing of ${home.bearingTo(mast).toFixed(0)}°.`);
console.log(`That is ${mast.toNed(home).northM.toFixed(1)} m north of home.`);
