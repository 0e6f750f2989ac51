import { describe, expect, test } from "@jest/globals";
import { catalog, decode, encode, enumNumbers } from "voltige/messages";
import { Flip } from "voltige/messages/ardrone3/Animations";
import { Landing, moveBy, PCMD, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged, FlyingStateChanged, FlyingStateChanged_State } from "voltige/messages/ardrone3/PilotingState";
import { Command, Event } from "voltige/messages/camera2";
import { ProductName } from "voltige/messages/common/Settings";
import { gimbal_capabilities } from "voltige/messages/gimbal";
import { scan } from "voltige/messages/wifi";
import { bytesOf, hex, thrownBy } from "../support/messages.js";

describe("bytes written by hand", () => {
  test("a command is its id, then its arguments", () => {
    expect([...encode(TakeOff())]).toEqual([1, 0, 1, 0]);
    expect(hex(encode(moveBy(1, -2, 0, 0.5)))).toBe("01000700" + "0000803f000000c0000000000000003f");
  });

  test("arguments go in order or as one object, and bits as an array or a string", () => {
    expect(encode(moveBy({ dPsi: 4, dX: 1, dY: 2, dZ: 3 }))).toEqual(encode(moveBy(1, 2, 3, 4)));
    expect(hex(encode(scan("2_4_ghz|5_ghz")))).toBe("8700010003");
    expect(hex(encode(scan(["5_ghz"])))).toBe("8700010002");
  });

  test("an undeclared enum value or bit arrives as its number, and encodes again", () => {
    expect(decode(bytesOf("01040100 63000000")).args).toEqual({ state: 99 });
    expect(hex(encode(FlyingStateChanged({ state: 99 })))).toBe("0104010063000000");
    const { args } = decode(bytesOf("94000100 00 00000000 82"));
    expect(args.axes).toEqual(["pitch", 7]);
    expect(hex(encode(gimbal_capabilities(args)))).toBe("94000100000000000082");
  });

  test.each([
    [NaN, "000000000000f87f"],
    [-Infinity, "000000000000f0ff"],
    [-0, "0000000000000080"],
  ])("an event carries %p", (altitude, wire) => {
    expect(decode(bytesOf(`01040800${wire}`)).args.altitude).toBe(altitude);
    expect(hex(encode(AltitudeChanged({ altitude })))).toBe(`01040800${wire}`);
  });

  test("extra bytes are ignored, and invalid UTF-8 is replaced", () => {
    expect(decode(bytesOf("01040100 02000000 ffff")).args).toEqual({ state: "hovering" });
    expect(decode(bytesOf("00020200 efbbbf 41 ff 00")).args).toEqual({ name: "\ufeffA\ufffd" });
  });

  test.each([
    ["0104", "invalid-argument", /at least 4 bytes/],
    ["01040100 0200", "invalid-argument", /FlyingStateChanged is malformed/],
    ["00020200 4142", "invalid-argument", /closing zero/],
    ["85000100 0100 1000 ffffff7f 00", "invalid-argument", /custom_cmd is malformed/],
    ["85000300 21b0 1100 03000000 920100", "invalid-argument", /does not hold the message/],
    ["fe07e803", "unsupported", /254-7-1000/],
  ])("%s is an error", (wire, code, message) => {
    expect(thrownBy(() => decode(bytesOf(wire)))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("a selected field that is off the wire is zero, an unselected one is missing, and an unknown one is skipped", () => {
    const selected = (number: string) => `1204 08${number} 1200`;
    const state = `${selected("01")} 1801 f80101`;
    expect(decode(bytesOf(`85000300 21b0 1100 0e000000 8a010b ${state}`))).toEqual({
      name: "camera2.Event.State",
      args: { camera_id: 0n },
    });
    expect(decode(bytesOf("85000300 21b0 1100 07000000 8a0104 0802 1801")).args).toEqual({ camera_id: 2n });
  });
});

describe("wrong arguments", () => {
  test.each([
    [
      () => FlyingStateChanged({ state: "hover" }),
      /state must be one of "landed", .*got "hover". Did you mean "hovering"\?/,
    ],
    [() => FlyingStateChanged({ stat: "hovering" }), /has no "stat".*Did you mean "state"\?/],
    [() => FlyingStateChanged({ state: undefined }), /state must be one of/],
    [() => FlyingStateChanged({ state: [] }), /at least one/],
    [() => FlyingStateChanged("hovering"), /takes an object/],
    [() => moveBy(1, 0, 0), /moveBy: dPsi is missing. It takes dX, dY, dZ, dPsi/],
    [() => moveBy(1, 0, 0, 0, 0), /got 5 arguments/],
    [() => moveBy({ dx: 1, dY: 0, dZ: 0, dPsi: 0 }), /Did you mean "dX"\?/],
    [() => moveBy("1", 0, 0, 0), /dX must be a number; got "1"/],
    [() => moveBy(NaN, 0, 0, 0), /dX must be a finite number/],
    [() => MaxTilt(1e39), /within ±3.4e38/],
    [() => TakeOff(1), /takes no arguments/],
    [() => PCMD(0, 128, 0, 0, 0, 0), /roll must be a whole number from -128 to 127/],
    [() => PCMD(0, 0.5, 0, 0, 0, 0), /whole number/],
    [() => Flip(7), /direction must be one of/],
    [() => scan("5ghz"), /Did you mean "5_ghz"\?/],
    [() => ProductName("a\0b"), /U\+0000/],
    [() => ProductName("\ud800"), /valid Unicode/],
    [
      () => Command.Configure({ config: { camera_mode: "foto" } }),
      /config.camera_mode must be one of.*Did you mean "photo"/,
    ],
    [() => Command.Configure({ camera_id: -1 }), /from 0 to 18446744073709551615/],
    [() => encode(FlyingStateChanged()), /state is missing/],
    [() => encode(AltitudeChanged({ altitude: () => true })), /must be a number/],
    [() => encode(TakeOff), /takes one message/],
    [() => catalog.get("ardrone3.Piloting.Takeoff"), /Did you mean "ardrone3.Piloting.TakeOff"\?/],
    [() => catalog.get("moveBy"), /Did you mean "ardrone3.Piloting.moveBy"\?/],
    [() => enumNumbers({}), /takes an enum/],
  ])("%s", (call, message) => {
    expect(thrownBy(call)).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  });
});

describe("message classes", () => {
  test("instanceof works, on a modified message too", () => {
    expect(TakeOff()).toBeInstanceOf(TakeOff);
    expect(TakeOff().timeout("1s").noExpect()).toBeInstanceOf(TakeOff);
    expect(Event.State().policy("wait")).toBeInstanceOf(Event.State);
    expect(Landing()).not.toBeInstanceOf(TakeOff);
    expect(TakeOff().then(TakeOff())).not.toBeInstanceOf(TakeOff);
  });

  test("the catalog has the classes that the modules export", () => {
    expect(catalog.get("ardrone3.Piloting.TakeOff")).toBe(TakeOff);
    expect([catalog.has("camera2.Event.State"), catalog.has("constructor")]).toEqual([true, false]);
    expect(catalog.all()).toHaveLength(982);
  });

  test("a message keeps its own copy of its arguments", () => {
    const bands = ["5_ghz"];
    const command = scan(bands);
    bands.push("2_4_ghz");
    encode(command).fill(0);
    expect(command.args).toEqual({ band: ["5_ghz"] });
    expect(hex(encode(command))).toBe("8700010002");
  });

  test("an enum is an object of its names", () => {
    expect(FlyingStateChanged_State.hovering).toBe("hovering");
    expect(enumNumbers(FlyingStateChanged_State)).toMatchObject({ landed: 0, hovering: 2, emergency_landing: 8 });
  });
});
