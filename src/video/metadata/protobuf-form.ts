// The ANAFI Ai's form: one `vmeta.TimedMetadata` message.
import { isOnGlobe } from "../../base/places.js";
import type { FrameLocation, FrameMetadata, LinkMetadata, SeenObject } from "./types.js";
import { ANIMATIONS, CALIBRATIONS, fieldOfView, FLYING_STATES, named, present } from "./values.js";
import { WireMessage } from "./wire-message.js";

type Part = Partial<FrameMetadata>;

const MODES = ["unknown", "manual", "return_home", "flight_plan", "tracking", "move_to", "magic_carpet"] as const;
const LINK_KINDS = { 3: "wifi", 4: "cellular" } as const;
const LINK_STATUSES = ["down", "up", "running", "ready", "connecting", "error"] as const;
const OBJECTS = ["person", "animal", "bicycle", "boat", "car", "horse", "motorbike"] as const;
const UNDEFINED_OBJECT = 127;

const point = (from: WireMessage) => ({ x: from.float(1), y: from.float(2) });
const vector = (from: WireMessage) => ({ ...point(from), z: from.float(3) });
const area = (from: WireMessage) => ({ ...point(from), width: from.float(3), height: from.float(4) });
const spot = (from: WireMessage) => ({ ...point(from), temperatureK: from.float(3), value: from.int32(4) });
const ned = (from: WireMessage) => ({ north: from.float(1), east: from.float(2), down: from.float(3) });
const quaternion = (from: WireMessage) => ({ w: from.float(1), x: from.float(2), y: from.float(3), z: from.float(4) });
const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

function location(from: WireMessage): FrameLocation | undefined {
  const [latitude, longitude] = [from.double(1), from.double(2)];
  if (!isOnGlobe({ latitude, longitude })) return undefined;
  return present({
    latitude,
    longitude,
    altitudeAmslM: from.double(7) || undefined,
    altitudeEllipsoidM: from.double(3) || undefined,
    satellites: from.uint32(4),
    horizontalAccuracyM: from.float(5) || undefined,
    verticalAccuracyM: from.float(6) || undefined,
  });
}

function seenObject(from: WireMessage): SeenObject {
  const kind = from.uint32(5) === UNDEFINED_OBJECT ? "undefined" : named(OBJECTS, from.uint32(5));
  return { ...area(from), kind, confidence: from.float(6), id: from.uint32(7) };
}

const drone = (from: WireMessage): Part => ({
  position: from.one(2, location),
  altitudeM: from.double(13),
  groundDistanceM: from.double(3),
  nedPositionM: from.one(9, ned),
  localPositionM: from.one(10, vector),
  attitude: from.one(1, quaternion),
  speedMps: from.one(4, ned),
  batteryPercent: from.sint32(5),
  flyingState: named(FLYING_STATES, from.uint32(7)),
  pilotingMode: named(MODES, from.uint32(12)),
  isAnimating: from.bool(11),
});

const camera = (from: WireMessage): Part => ({
  timestampUs: from.uint64(1),
  utc: from.uint32(11) === 0 ? undefined : { timestampUs: from.uint64(10), accuracyUs: from.uint32(11) },
  camera: present({
    attitude: from.one(3, quaternion),
    baseAttitude: from.one(2, quaternion),
    exposureMs: from.float(4),
    isoGain: from.uint32(5),
    redGain: from.float(6),
    blueGain: from.float(7),
    fieldOfView: fieldOfView("rad", from.float(8), from.float(9)),
    zoom: from.float(16) || undefined,
    position: from.one(13, location),
    localPositionM: from.one(12, vector),
    localAttitude: from.one(15, quaternion),
    principalPoint: from.one(14, point),
    spectrum: from.uint32(17) || undefined,
    subtype: from.uint32(18) || undefined,
  }),
});

const wifi = (from: WireMessage): LinkMetadata => ({
  kind: "wifi",
  goodputKbps: from.uint32(1),
  quality: from.uint32(2),
  rssiDbm: from.sint32(3),
});

const bondedLink = (from: WireMessage): LinkMetadata => ({
  kind: named(LINK_KINDS, from.uint32(1)),
  status: named(LINK_STATUSES, from.uint32(2)),
  quality: from.int32(3),
  isActive: from.bool(4),
});

const links = (from: WireMessage) => from.one(2, (bond) => bond.all(1, bondedLink)) ?? from.all(1, wifi);
const bondQuality = (from: WireMessage) => from.all(2, (bond) => bond.int32(2));

const tracking = (from: WireMessage): Part["tracking"] =>
  present({
    target: from.one(1, seenObject),
    timestampUs: from.uint64(2),
    quality: from.uint32(3),
    state: named(["tracking", "searching", "paused"], from.uint32(4)),
    cookie: from.uint32(5),
  });

const automation = (from: WireMessage): Part["automation"] =>
  present({
    target: from.one(2, location),
    destination: from.one(1, location),
    isFollowing: from.bool(3),
    isLookingAt: from.bool(4),
    isAngleLocked: from.bool(5),
    animation: named(ANIMATIONS, from.uint32(6)),
  });

const thermal = (from: WireMessage): Part["thermal"] =>
  present({
    calibration: named(CALIBRATIONS, from.uint32(1)),
    min: from.one(2, spot),
    max: from.one(3, spot),
    probe: from.one(4, spot),
    mask: from.one(5, area),
  });

const imageLocation = (from: WireMessage) =>
  present({
    ...point(from),
    position: from.one(3, location),
    gridPrecisionM: from.double(4),
    type: from.uint32(5),
    tangentialAccuracyM: from.float(6),
    radialAccuracyM: from.float(7),
  });

const userData = (from: WireMessage) => ({ idHash: from.uint32(1), timestampUs: from.uint64(2), data: from.bytes(3) });

export function readProtobufForm(bytes: Uint8Array): FrameMetadata {
  const from = new WireMessage(bytes);
  return present({
    form: "protobuf",
    ...from.one(1, drone),
    camera: {},
    ...from.one(2, camera),
    links: from.all(3, links).flat(),
    linkQuality: from.all(3, bondQuality).flat()[0],
    tracking: from.one(4, tracking),
    proposals: from.one(5, (list) => ({ objects: list.all(1, seenObject), timestampUs: list.uint64(2) })),
    automation: from.one(6, automation),
    thermal: from.one(7, thermal),
    imageLocations: unlessEmpty(from.all(8, imageLocation)),
    userData: unlessEmpty(from.all(9, userData)),
  });
}
