import { describe, expect, test } from "@jest/globals";
import { catalog, encode } from "voltige/messages";
import * as antiflicker from "voltige/messages/antiflicker";
import { moveBy } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { camera_mode, set_camera_mode } from "voltige/messages/camera";
import * as connectivity from "voltige/messages/connectivity";
import * as network from "voltige/messages/network";
import * as wifi from "voltige/messages/wifi";
import { schemaOf } from "../../src/messages/catalog.js";
import { encodeMessage } from "../../src/messages/codec.js";
import { seededRandom } from "../../src/sim/random.js";
import { describeWithShared, readJsonLines } from "../support/shared.js";
import { Rig } from "./rig.js";

const MODELS = ["anafi", "anafi-ai", "bebop2"];

test.each([
  [10, 10],
  [1, 5],
  [90, 40],
])("MaxTilt(%d) gives %d", async (asked, current) => {
  const rig = await Rig.connected();
  await rig.ask(MaxTilt(asked));
  expect(rig.last(MaxTiltChanged)).toEqual({ current, min: 5, max: 40 });
});

test("the dump has lists and bitfields, and ends with its marker", async () => {
  const rig = await Rig.connected();
  const flags = rig.all(wifi.authorized_channel).map((item) => item.list_flags);
  expect(flags).toEqual([["First"], [], [], [], ["Last"]]);
  expect(rig.last(wifi.supported_security_types)).toEqual({ types: ["open", "wpa2"] });
  const acknowledged = rig.heard.filter(({ name }) => !schemaOf(catalog.get(name)).definition.buffer);
  expect(acknowledged.at(-1).name).toBe("common.SettingsState.AllSettingsChanged");
});

describe("a setting with no model", () => {
  test("is answered from its definition, and is in the next dump", async () => {
    const rig = await Rig.connected();
    await rig.ask(set_camera_mode(0, "photo"), wifi.set_country("manual", "JP"));
    await rig.channel.close();
    await rig.connect();
    expect(rig.all(camera_mode)).toEqual([{ cam_id: 0, mode: "photo" }]);
    expect(rig.all(wifi.country_changed)).toEqual([{ selection_mode: "manual", code: "JP" }]);
  });

  test.each([
    ["anafi", 1],
    ["anafi-ai", 0],
    ["bebop2", 0],
  ])("is not answered by %s for camera %i, which it does not have", async (model, camera) => {
    const rig = await Rig.connected({ model });
    rig.forget();
    await rig.ask(set_camera_mode(camera, "photo"));
    expect(rig.all(camera_mode)).toEqual([]);
  });
});

describe("protobuf features", () => {
  test("a change sends its share of the state, and GetState sends all", async () => {
    const rig = await Rig.connected({ model: "anafi-ai" });
    await rig.ask(network.Command.SetRoutingPolicy({ policy: "wlan" }), network.Command.GetState());
    const [share, whole] = rig.all(network.Event.State);
    expect(share).toEqual({ routing_info: { policy: "wlan", current_link: "wlan" }, direct_connection_mode: "legacy" });
    expect(whole).toMatchObject({ ...share, cellular_max_bitrate: { max_bitrate: 5000 } });
  });

  test("a radio's configuration is merged", async () => {
    const { Command, Event } = connectivity;
    const rig = await Rig.connected({ model: "anafi-ai" });
    const manual_channel = { radio_channel: { band: "5_0_ghz", id: 36 } };
    await rig.ask(
      Command.Configure({ access_point_config: { manual_channel } }),
      Command.Configure({ access_point_config: { ssid: "field" } }),
      Command.GetState(),
    );
    expect(rig.last(Event.State).access_point_config).toMatchObject({ ssid: "field", country: "FR", manual_channel });
    expect(rig.last(Event.State).access_point_config).not.toHaveProperty("automatic_channel");
  });

  test.each(["anafi", "bebop2"])("%s has none", async (model) => {
    const rig = await Rig.connected({ model });
    await rig.ask(antiflicker.Command.GetState(), antiflicker.Command.SetMode({ mode: "disabled" }));
    expect(rig.all(antiflicker.Event.State)).toEqual([]);
  });
});

/** A listener's exception becomes a warning, so the commands are given to the vehicle directly. */
function withDirectLine(model) {
  const rig = new Rig({ model });
  const sent = [];
  const listener = rig.sim.vehicle.accept({ send: (bytes) => sent.push(bytes) });
  return { rig, sent, give: listener.message };
}

describeWithShared("every command, as Parrot's libraries encode it", () => {
  const vectors = [...readJsonLines("vectors/xml.jsonl"), ...readJsonLines("vectors/proto.jsonl")].filter(
    ({ name }) => catalog.get(name).kind === "command",
  );
  const UNMODELLED_ACTION =
    /photo$|Photo|Picture|_recording$|Recording$|Video(V2)?$|alibrat|format|animation|Flip|follow_me\.start_|flight_plan\.(?!start_at$)|UserTakeOff|mission|tracker|gauge|set_target$|offsets|Reset|pin_code/;

  test.each(MODELS)("%s confirms no action that it does not model", (model) => {
    const actions = vectors.filter(
      ({ name }) => UNMODELLED_ACTION.test(name) && !/PictureSettings|^camera\.stop_/.test(name),
    );
    expect(actions.length).toBeGreaterThan(80);
    const { sent, give } = withDirectLine(model);
    const answered = actions.filter(({ hex }) => {
      sent.length = 0;
      give(Buffer.from(hex, "hex"));
      return sent.length > 0;
    });
    const modelled = model === "bebop2" ? ["ardrone3.MediaRecord.PictureV2", "ardrone3.MediaRecord.VideoV2"] : [];
    expect(answered.map(({ name }) => name)).toEqual(modelled);
  });

  test.each(MODELS)("%s survives them in flight, whole and damaged", async (model) => {
    const { rig, give } = withDirectLine(model);
    const random = seededRandom(1, model);
    for (let count = 0; count < 2000; count++) {
      const bytes = Buffer.from(vectors[count % vectors.length].hex, "hex");
      if (count >= vectors.length && bytes.length > 4) {
        bytes[4 + Math.floor(random() * (bytes.length - 4))] = random() < 0.3 ? 0xff : random() * 256;
      }
      if (rig.state.flyingState === "landed") give(Uint8Array.of(1, 0, 1, 0));
      if (!bytes.equals(Uint8Array.of(1, 0, 4, 0)) && !bytes.equals(Uint8Array.of(1, 0, 3, 0))) give(bytes);
      if (count % 10 === 0) await rig.pass(200);
    }
    expect(rig.deeds).toContain("began-move");
    expect(Object.values(rig.state).filter((value) => typeof value === "number" && !isFinite(value))).toEqual([]);
  });
});

test("a move to NaN is ignored, and one of 3e38 m just flies", async () => {
  const rig = await Rig.hovering();
  await rig.ask(encodeMessage(schemaOf(moveBy), { dX: NaN, dY: 0, dZ: 0, dPsi: 0 }));
  expect(rig.deeds).toEqual([]);
  rig.send(encode(moveBy(3e38, 0, 0, 3e38)));
  await rig.pass(5000);
  expect(rig.state.speedMps).toBeCloseTo(2, 0);
});
