// Flies circles at 2 m/s in 3 m/s of wind, and prints how far the simulator's truth was from them.
import { Guidance } from "../../../src/autonomy/guidance/index.js";
import { MaxTilt } from "../../../generated/ardrone3/PilotingSettings.js";
import { takeOff } from "../../../src/entries/maneuvers.js";
import { VirtualClock } from "../../../src/sim/virtual-clock.js";
import { startVirtual } from "../../../src/sim/virtual.js";

const SPEED_MPS = 2;
const LAPS = 2;
const TARGET_M = 0.5;
const CASES = [
  ...[1, 2, 3, 4, 5].map((seed) => ({ seed })),
  ...["anafi-ai", "bebop2"].map((model) => ({ model })),
  ...[10, 40].map((tiltDeg) => ({ tiltDeg })),
  ...[{ delayMs: 100 }, { delayMs: 250 }, { loss: 0.3 }].map((link) => ({ link })),
];

function onCircle(radiusM, timeS) {
  const angleRad = (SPEED_MPS * timeS) / radiusM;
  const [sin, cos] = [Math.sin(angleRad), Math.cos(angleRad)];
  const place = { northM: radiusM * sin, eastM: radiusM * (1 - cos), altitudeM: 1 };
  return { ...place, northMps: SPEED_MPS * cos, eastMps: SPEED_MPS * sin };
}

async function rmsErrorM(mode, radiusM, { tiltDeg, link = {}, ...options }) {
  const clock = new VirtualClock();
  const sim = startVirtual({ ...options, faults: { wind: { speedMps: 3 } } }, clock);
  const drone = await clock.until(sim.connect());
  const guidance = Guidance.of(drone);
  await clock.until(drone(tiltDeg ? MaxTilt(tiltDeg).then(takeOff()) : takeOff()));
  sim.setFaults(link);
  await clock.advance(3000);

  const startMs = sim.state.timeMs;
  const squares = [];
  const sample = () => {
    const { northM, eastM, altitudeM, timeMs } = sim.state;
    const due = onCircle(radiusM, (timeMs - startMs) / 1000);
    const fromCircleM = Math.hypot(northM, eastM - radiusM) - radiusM;
    const offM = mode === "orbit" ? fromCircleM : Math.hypot(northM - due.northM, eastM - due.eastM);
    squares.push(offM ** 2 + (altitudeM - 1) ** 2);
    clock.after(100, sample);
  };
  sample();
  guidance.addMode("own", {
    generateDroneReference({ output, elapsedS, finish }) {
      Object.assign(output, onCircle(radiusM, elapsedS));
      if (elapsedS * SPEED_MPS >= LAPS * 2 * Math.PI * radiusM) finish();
    },
  });
  const centre = { northM: 0, eastM: radiusM };
  await clock.until(guidance.setMode(mode, { centre, radiusM, laps: LAPS, speedMps: SPEED_MPS }));
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
}

console.log("RMS error in metres: orbit of radius 10 m, of diameter 10 m; own mode of radius 10 m, of diameter 10 m");
for (const conditions of CASES) {
  const errorsM = [];
  for (const mode of ["orbit", "own"]) {
    for (const radiusM of [10, 5]) errorsM.push(await rmsErrorM(mode, radiusM, conditions));
  }
  console.log(errorsM.map((errorM) => errorM.toFixed(2)).join("  "), JSON.stringify(conditions));
  // The target is for a good link.
  if (!conditions.link && Math.max(...errorsM) > TARGET_M) process.exitCode = 1;
}
