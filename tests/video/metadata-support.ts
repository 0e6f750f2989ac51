// What Parrot's writer was given, under our names.
const STATES = "landed takingoff hovering flying landing emergency usertakeoff motor_ramping emergency_landing".split(
  " ",
);
const FIXED_MODES = "manual return_home flight_plan tracking magic_carpet move_to".split(" ");
const PROTOBUF_MODES = "unknown manual return_home flight_plan tracking move_to magic_carpet".split(" ");
const ANIMATIONS = { 1: "orbit", 8: "horizontal_panorama", 9: "candle", 15: "position_twist_up" };

const maybe = (value, convert) => (value ? convert(value) : undefined);

const place = (given) =>
  maybe(given, () => ({
    latitude: given.latitude,
    longitude: given.longitude,
    altitudeAmslM: given.altitude_egm96amsl,
    altitudeEllipsoidM: given.altitude_wgs84ellipsoid,
    satellites: given.sv_count,
    horizontalAccuracyM: given.horizontal_accuracy,
    verticalAccuracyM: given.vertical_accuracy,
  }));

const spot = (given) => maybe(given, ({ x, y, temp }) => ({ x, y, temperatureK: temp }));

const seen = ({ object_class, uid, ...rest }) => ({
  ...rest,
  kind: { 2: "bicycle", 127: "undefined" }[object_class],
  id: uid,
});

export function expectedFixed(form, { base, timestamp, followme, automation, thermal, lfic }) {
  const auto = automation ?? followme;
  return {
    form,
    timestampUs: timestamp?.frame_timestamp,
    position: place(base.location),
    groundDistanceM: base.ground_distance,
    attitude: base.drone_quat,
    speedMps: base.speed,
    airSpeedMps: base.air_speed < 0 ? undefined : base.air_speed,
    batteryPercent: base.battery_percentage,
    flyingState: STATES[base.state],
    pilotingMode: FIXED_MODES[base.mode],
    isAnimating: base.animation === 1,
    camera: {
      attitude: base.frame_quat,
      baseAttitude: base.frame_base_quat,
      panRad: base.camera_pan,
      tiltRad: base.camera_tilt,
      exposureMs: base.exposure_time,
      isoGain: base.gain,
      redGain: base.awb_r_gain,
      blueGain: base.awb_b_gain,
      isBinned: form === "v2" ? base.binning === 1 : undefined,
      fieldOfView: maybe(base.picture_hfov, () => ({
        horizontalDeg: base.picture_hfov,
        verticalDeg: base.picture_vfov,
        horizontalRad: base.picture_hfov * (Math.PI / 180),
        verticalRad: base.picture_vfov * (Math.PI / 180),
      })),
    },
    links: [{ kind: "wifi", rssiDbm: base.wifi_rssi, goodputKbps: base.link_goodput, quality: base.link_quality }],
    automation: maybe(auto, () => ({
      target: place(auto.target ?? auto.framing_target),
      destination: place(auto.flight_destination),
      isFollowing: auto.followme_enabled === 1 || (auto.enabled === 1 && auto.mode === 1),
      isLookingAt: auto.lookatme_enabled === 1,
      isAngleLocked: auto.angle_locked === 1,
      animation: ANIMATIONS[auto.animation],
    })),
    thermal: maybe(thermal, ({ min, max, probe }) => ({
      calibration: "done",
      min: spot(min),
      max: spot(max),
      probe: spot(probe),
    })),
    imageLocations: maybe(lfic, () => [
      {
        x: lfic.target_x,
        y: lfic.target_y,
        position: place(lfic.target_location),
        precisionM: lfic.estimated_precision,
        gridPrecisionM: lfic.grid_precision,
      },
    ]),
  };
}

const linksOf = ({ wifi, starfish }) =>
  starfish?.links.map(({ type, status, quality, active = false }) => ({
    kind: { 3: "wifi", 4: "cellular" }[type],
    status: { 2: "running", 3: "ready" }[status],
    quality,
    isActive: active,
  })) ?? { kind: "wifi", goodputKbps: wifi.goodput, quality: wifi.quality, rssiDbm: wifi.rssi };

export function expectedProtobuf(form, { drone, camera, links = [], tracking, proposal, automation }) {
  return {
    form,
    timestampUs: camera.timestamp,
    utc: maybe(camera.utc_timestamp, (timestampUs) => ({ timestampUs, accuracyUs: camera.utc_timestamp_accuracy })),
    position: place(drone.location),
    altitudeM: drone.altitude_ato ?? 0,
    groundDistanceM: drone.ground_distance ?? 0,
    nedPositionM: drone.position,
    attitude: drone.quat,
    speedMps: drone.speed,
    batteryPercent: drone.battery_percentage,
    flyingState: STATES[drone.flying_state ?? 0],
    pilotingMode: PROTOBUF_MODES[drone.piloting_mode ?? 0],
    isAnimating: drone.animation_in_progress ?? false,
    camera: {
      attitude: camera.quat,
      baseAttitude: camera.base_quat,
      exposureMs: camera.exposure_time ?? 0,
      isoGain: camera.iso_gain ?? 0,
      redGain: camera.awb_r_gain ?? 0,
      blueGain: camera.awb_b_gain ?? 0,
      zoom: camera.zoom_level,
      fieldOfView: maybe(camera.hfov, () => ({
        horizontalRad: camera.hfov,
        verticalRad: camera.vfov,
        horizontalDeg: camera.hfov * (180 / Math.PI),
        verticalDeg: camera.vfov * (180 / Math.PI),
      })),
    },
    links: links.flatMap(linksOf),
    linkQuality: links[0]?.starfish?.quality,
    tracking: maybe(tracking, ({ target, timestamp, quality, cookie }) => ({
      target: seen(target),
      timestampUs: timestamp,
      quality,
      state: "searching",
      cookie,
    })),
    proposals: maybe(proposal, () => ({ objects: proposal.proposals.map(seen), timestampUs: proposal.timestamp })),
    automation: maybe(automation, () => ({
      destination: place(automation.destination),
      isFollowing: automation.follow_me,
      isLookingAt: false,
      isAngleLocked: false,
      animation: ANIMATIONS[automation.animation],
    })),
  };
}
