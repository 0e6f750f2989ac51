// Navdata's options, in the order of their tags. Where a name has no unit, the value is the firmware's own.
import { converted, each, f32, f64, i16, i32, type Layout, list, struct, u16, u32, u8 } from "./layout.js";

export const CONTROL_STATES = [
  ...["default", "init", "landed", "flying", "hovering", "test", "takingoff", "braking", "landing", "looping"],
] as const;

const thousandths = (layout: Layout<number>) => converted(layout, (value) => value / 1000);
const flag = converted(u32, Boolean);
/** Seconds in the upper 11 bits, and microseconds in the lower 21. */
const timeMs = converted(u32, (time) => (time >>> 21) * 1000 + (time & 0x1fffff) / 1000);
const xy = (layout: Layout<number>) => struct(each(layout, "x", "y"));
const xyz = (layout: Layout<number>) => struct(each(layout, "x", "y", "z"));
const vector = xyz(f32);
const matrix = struct(each(f32, "m11", "m12", "m13", "m21", "m22", "m23", "m31", "m32", "m33"));
const pose = { rotation: matrix, translation: vector };
const tilt = struct(each(f32, "theta", "phi"));
const trim = struct(each(f32, "trim", "refProp"));

export const OPTIONS = {
  demo: struct({
    minorState: u16,
    state: converted(u16, (major): (typeof CONTROL_STATES)[number] | number => CONTROL_STATES[major] ?? major),
    batteryPercent: u32,
    ...each(thousandths(f32), "pitchDeg", "rollDeg", "yawDeg"),
    altitudeM: thousandths(i32),
    velocityMps: xyz(thousandths(f32)),
    frameIndex: u32,
    detection: struct({ ...pose, tagIndex: u32, type: u32 }),
    camera: struct(pose),
  }),
  timeMs,
  rawMeasures: struct({
    accelerometers: xyz(u16),
    gyroscopes: xyz(i16),
    gyroscopes110: xy(i16),
    batteryMilliVolt: u32,
    us: struct({
      echo: struct(each(u16, "start", "end", "association", "distance")),
      curve: struct(each(u16, "time", "value", "ref")),
    }),
    echo: struct({ flagIni: u16, num: u16, sum: u32 }),
    altTemp: i32,
  }),
  physMeasures: struct({
    temperature: struct({ accelerometer: f32, gyroscope: u16 }),
    ...each(vector, "accelerometers", "gyroscopes"),
    ...each(u32, "alim3V3", "vrefEpson", "vrefIDG"),
  }),
  gyrosOffsets: vector,
  eulerAngles: tilt,
  references: struct({
    ...each(i32, "theta", "phi", "thetaI", "phiI", "pitch", "roll", "yaw", "psi"),
    ...each(f32, "vx", "vy", "thetaMod", "phiMod", "kVX", "kVY"),
    kMode: u32,
    ui: struct({ ...each(f32, "time", "theta", "phi", "psi", "psiAccuracy"), seq: i32 }),
  }),
  trims: struct({ angularRates: struct({ r: f32 }), eulerAngles: tilt }),
  rcReferences: struct(each(i32, "pitch", "roll", "yaw", "gaz", "ag")),
  pwm: struct({
    ...each(list(u8, 4), "motors", "satMotors"),
    ...each(f32, "gazFeedForward", "gazAltitude", "altitudeIntegral", "vzRef"),
    ...each(i32, "uPitch", "uRoll", "uYaw"),
    yawUI: f32,
    ...each(i32, "uPitchPlanif", "uRollPlanif", "uYawPlanif"),
    uGazPlanif: f32,
    motorCurrents: list(u16, 4),
    ...each(f32, "altitudeProp", "altitudeDer"),
  }),
  altitude: struct({
    ...{ vision: i32, velocity: f32, ref: i32, raw: i32 },
    observer: struct({ acceleration: f32, altitude: f32, x: vector, state: u32 }),
    estimated: struct({ vb: xy(f32), state: u32 }),
  }),
  visionRaw: struct(each(f32, "tx", "ty", "tz")),
  visionOf: struct(each(list(f32, 5), "dx", "dy")),
  vision: struct({
    ...{ state: u32, misc: i32, phi: trim, theta: trim, newRawPicture: i32 },
    capture: struct({ ...each(f32, "theta", "phi", "psi"), altitude: i32, time: timeMs }),
    bodyV: vector,
    delta: struct(each(f32, "phi", "theta", "psi")),
    gold: struct({ defined: u32, reset: u32, x: f32, y: f32 }),
  }),
  visionPerf: struct({
    ...each(f32, "szo", "corners", "compute", "tracking", "trans", "update"),
    custom: list(f32, 20),
  }),
  trackersSend: struct({ locked: list(i32, 30), point: list(xy(i32), 30) }),
  visionDetect: struct({
    nbDetected: u32,
    ...each(list(u32, 4), "type", "xc", "yc", "width", "height", "dist"),
    ...{ orientationAngle: list(f32, 4), rotation: list(matrix, 4), translation: list(vector, 4) },
    cameraSource: list(u32, 4),
  }),
  watchdog: u32,
  adcDataFrame: struct({ version: u32, dataFrame: list(u8, 32) }),
  videoStream: struct({
    quant: u8,
    frame: struct(each(u32, "size", "number")),
    atcmd: struct({ sequence: u32, meanGap: u32, varGap: f32, quality: u32 }),
    bitrate: struct(each(u32, "out", "desired")),
    data: list(i32, 5),
    ...each(u32, "tcpQueueLevel", "fifoQueueLevel"),
  }),
  games: struct({ counters: struct(each(u32, "doubleTap", "finishLine")) }),
  pressureRaw: struct({ up: i32, ut: i16, temperature: i32, pressure: i32 }),
  magneto: struct({
    ...each(i16, "mx", "my", "mz"),
    ...each(vector, "raw", "rectified", "offset"),
    heading: struct(each(f32, "unwrapped", "gyroUnwrapped", "fusionUnwrapped")),
    ...{ ok: u8, state: u32, radius: f32, error: struct(each(f32, "mean", "variance")) },
  }),
  windSpeed: struct({ speed: f32, angle: f32, compensation: tilt, stateX: list(f32, 6), debug: list(f32, 3) }),
  kalmanPressure: struct({
    offsetPressure: f32,
    estimated: struct({
      ...each(f32, "altitude", "velocity"),
      angle: struct(each(f32, "pwm", "pressure")),
      us: struct(each(f32, "offset", "prediction")),
      covariance: struct(each(f32, "alt", "pwm", "velocity")),
      ...{ groundEffect: flag, sum: f32, reject: flag, uMultisinus: f32, gazAltitude: f32 },
      ...each(flag, "flagMultisinus", "flagMultisinusStart"),
    }),
  }),
  hdvideoStream: struct({
    hdvideoState: u32,
    storageFifo: struct(each(u32, "nbPackets", "size")),
    usbkey: struct(each(u32, "size", "freespace")),
    ...each(u32, "frameNumber", "usbkeyRemainingTime"),
  }),
  /** A whole number, as Parrot declares it. */
  wifi: struct({ linkQuality: u32 }),
  /** Firmware of 2012 has another, shorter option under this tag, which is left out. */
  gps: struct({
    ...each(f64, "latitude", "longitude", "elevation", "hdop"),
    ...each(i32, "dataAvailable", "zeroValidated", "wptValidated"),
    ...each(f64, "lat0", "lon0", "latFuse", "lonFuse"),
    gpsState: u32,
    ...each(f32, "xTraj", "xRef", "yTraj", "yRef", "thetaP", "phiP", "thetaI", "phiI", "thetaD", "phiD"),
    ...{ vdop: f64, pdop: f64, speed: f32, lastFrameTimestamp: timeMs },
    ...each(f32, "degree", "degreeMag", "ehpe", "ehve", "c_n0"),
    ...{ nbSatellites: u32, channels: list(struct(each(u8, "sat", "cn0")), 12) },
    ...{ gpsPlugged: i32, ephemerisStatus: u32, vxTraj: f32, vyTraj: f32, firmwareStatus: u32 },
  }),
};
