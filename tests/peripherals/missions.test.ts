import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import { takeOff } from "voltige/maneuvers";
import { encode } from "voltige/messages";
import { capabilities } from "voltige/messages/mission";
import { Missions } from "voltige/peripherals";
import { MissionStandIn } from "voltige/sim";
import { loadModel } from "../../codegen/load.js";
import { virtualFlight } from "../support/flights.js";
import { membersOf, PROTO, tarGz, UID, winchPath } from "./mission-support.js";

const variant = (changes?, files?) => Missions.open(tarGz(membersOf(changes, files)));
const trustedKeys = [readFileSync(winchPath("public.pem"))];

describe("a mission's archive", () => {
  test("as tar packed it and OpenSSL signed it, opens", async () => {
    const archive = await Missions.open(winchPath("winch.tar.gz"), { trustedKeys });
    expect(archive.info).toMatchObject({ uid: UID, version: "1.0.0", modelId: 0x091a, minFirmware: "7.0.0" });
    const names = (await archive.messages()).all().map(({ name }) => name.replace("winch.", ""));
    expect(names.sort()).toEqual([
      "Command.Lower",
      "Command.Stow",
      "Command.set_speed",
      "Event.Stopped",
      "Event.jammed",
    ]);
  });

  const [manifest, payload, signature] = membersOf();
  const whole = tarGz([manifest, payload, signature]);
  test.each([
    ["another manifest", [membersOf({ version: "2" })[0], payload, signature], /signature does not match/],
    ["another payload", [manifest, membersOf({}, [["./x", "y"]])[1], signature], /signature does not match/],
    ["another precomputed key", [manifest, payload, [signature[0], signature[1].replace("c0ffee", "")]], /not match/],
    ["a signature of one file", [manifest, payload, [signature[0], signature[1].replace(/;.*/, "")]], /filenames/],
    ["no signature", [manifest, payload], /not signed/],
    ["a second payload", [manifest, payload, signature, ["./payload.tar.gz", "x"]], /twice/],
    ["a second payload by a detour", [manifest, payload, signature, [".//x/../payload.tar.gz", "x"]], /twice/],
    ["a link", [["mission.json", "", "SymbolicLink"], payload, signature], /no plain file/],
    ["no payload", [manifest], /no payload.tar.gz/],
    ["a uid that is a path", membersOf({ uid: "../x" }), /uid must be/],
    ["its end cut off", whole.subarray(0, -20), /no sound .tar.gz/],
    ["two layers of gzip", gzipSync(whole), /compressed twice/],
    ["no tar", gzipSync("text ".repeat(500)), /no sound .tar.gz/],
  ])("with %s is refused", async (_, given, message) => {
    const opening = Missions.open(Array.isArray(given) ? tarGz(given) : given);
    await expect(opening).rejects.toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  });

  test("is held to the user's keys, which allowUnsigned does not get round", async () => {
    const unsigned = tarGz([manifest, payload]);
    await expect(Missions.open(whole, { trustedKeys })).rejects.toThrow(/no trusted key/);
    await expect(Missions.open(unsigned, { trustedKeys, allowUnsigned: true })).rejects.toThrow(/not signed/);
    expect((await Missions.open(unsigned, { allowUnsigned: true })).signers).toEqual([]);
  });

  test("is limited in size, packed and unpacked", async () => {
    const zeros = ["zeros", Buffer.alloc(2e6)];
    for (const [bytes, maxBytes, message] of [
      [whole, 100, /^the archive is over/],
      [tarGz([manifest, payload, signature, zeros]), 1e5, /^the archive, unpacked, is over/],
      [tarGz(membersOf({}, [zeros])), 1e5, /payload.tar.gz, unpacked, is over/],
    ]) {
      const opening = Missions.open(bytes, { maxBytes });
      await expect(opening).rejects.toMatchObject({ code: "limit", message: expect.stringMatching(message) });
    }
  });

  test.each([2330, "2330", "091a", "0x091A"])("takes %j for the ANAFI Ai", async (target_model_id) => {
    expect((await variant({ target_model_id })).info.modelId).toBe(0x091a);
  });

  test("names the line of a broken .proto file, which does not keep it from opening", async () => {
    const archive = await variant({}, [["share/protobuf/a.proto", PROTO.replace("bool jammed", "Bool jammed")]]);
    await expect(archive.messages()).rejects.toThrow(/a.proto:\d+: unknown type "Bool"/);
  });

  test("has its messages travel as Parrot documents for its sample", async () => {
    const proto = PROTO.replace("example.missions.winch", "parrot.missions.samples.hello");
    const messages = await (await variant({}, [["share/protobuf/a.proto", proto]])).messages();
    const hexOf = (name, args) => Buffer.from(encode(messages.get(`winch.${name}`)(args))).toString("hex");
    expect(hexOf("Command.set_speed", { value: 0 })).toBe("a5000600 0000 c931 0300 02000000 1800".replaceAll(" ", ""));
    expect(hexOf("Event.jammed", { value: true })).toBe("a5000700 0000 6b19 0200 02000000 1001".replaceAll(" ", ""));
  });

  test("the generator warns of a mission's .proto file that is given without its uid", () => {
    expect(loadModel([winchPath("messages.proto")]).warnings[0]).toMatch(/--mission/);
    expect(loadModel([winchPath("messages.proto")], undefined, UID).warnings).toEqual([]);
  });
});

// Reading an archive takes real time, so the web server is awaited while the virtual clock stands still.
describe("missions on a drone", () => {
  async function rig() {
    const flight = await virtualFlight({ model: "anafi-ai" });
    const failureOf = async (action) => {
      const { code, message } = (await action.wait()).error;
      return `${code} ${message}`;
    };
    return { ...flight, missions: Missions.of(flight.drone), winch: await variant(), failureOf };
  }

  test("an ANAFI has none", async () => {
    const { drone } = await virtualFlight();
    expect(() => Missions.of(drone)).toThrow(expect.objectContaining({ code: "unsupported" }));
  });

  test("install, reboot, load, activate, unload, replace and remove", async () => {
    const { clock, missions, winch, failureOf } = await rig();
    const progress = [];
    await missions.install(winch, { onProgress: (one) => progress.push(one) });
    expect(progress.at(-1).sentBytes).toBe(progress.at(-1).totalBytes);
    expect(await missions.list()).toEqual([{ ...winch.info, state: undefined, needsReboot: true }]);
    expect(await failureOf(missions.load(winch))).toMatch(/^refused .*needs a reboot/);
    await clock.until(missions.reboot());
    expect(await missions.list()).toMatchObject([{ state: "unloaded", needsReboot: false }]);

    const statesAfter = async (action) => (
      await clock.until(action),
      [missions.stateOf(UID), missions.stateOf("default")]
    );
    expect(await statesAfter(missions.load(UID))).toEqual(["idle", "active"]);
    expect(await statesAfter(missions.unload(UID))).toEqual(["unloaded", "active"]);
    expect(await statesAfter(missions.activate(winch))).toEqual(["active", "idle"]);

    expect(await failureOf(missions.load(await variant({ version: "1.1.0" })))).toMatch(
      /runs .*"1.0.0", and not "1.1.0"/,
    );
    expect(await failureOf(missions.install(winch))).toMatch(/^refused .*HTTP 403/);
    await missions.install(winch, { allowDowngrade: true, makeDefault: true });
    expect(await failureOf(missions.activate(winch))).toMatch(/runs the former/);
    expect(await statesAfter(missions.reboot())).toEqual(["active", "idle"]);

    expect(await statesAfter(missions.remove(UID))).toEqual(["unloaded", "active"]);
    expect(await missions.list()).toEqual([]);
    expect(await failureOf(missions.remove(UID))).toMatch(/^refused .*no such mission/);
  });

  test("says why the drone refuses, and reboots none that flies", async () => {
    const { clock, sim, drone, missions, winch, failureOf, run, sent } = await rig();
    expect(await failureOf(missions.install(await variant({ target_model_id: "0914" })))).toMatch(/another model/);
    expect(await failureOf(missions.install(await variant({ target_min_version: "7.10.0" })))).toMatch(/firmware/);
    const unsigned = await Missions.open(tarGz(membersOf().slice(0, 2)), { allowUnsigned: true });
    expect(await failureOf(missions.install(unsigned))).toMatch(/does not accept the signature/);
    expect(await failureOf(missions.install("winch.tar.gz"))).toMatch(/^invalid-argument/);

    await MissionStandIn.of(sim).preinstall(winch);
    await clock.advance(100);
    sim.setFaults({ nextCommand: "refuse" });
    expect(await clock.until(failureOf(missions.activate(winch)))).toMatch(/^refused .*load_failed/s);
    expect(await clock.until(failureOf(missions.remove("default")))).toMatch(/^refused .*built in/);
    await run(takeOff());
    await expect(missions.reboot()).rejects.toThrow(/"hovering", and would fall/);
    expect([sent(), drone.connected]).toEqual([["load", "TakeOff"], true]);
  });

  test("a mission's messages work in expressions, getState and on(), at the address of each connection", async () => {
    const { clock, sim, drone, missions, winch, run, failureOf, commands } = await rig();
    const messages = await winch.messages();
    const [Lower, Stopped] = [messages.get("winch.Command.Lower"), messages.get("winch.Event.Stopped")];
    const lower = (length_m) => Stopped({ length_m }).policy("wait").timeout("5s").and(Lower({ length_m }));
    const standIn = MissionStandIn.of(sim);
    standIn.on(Lower, ({ length_m }) => standIn.send(Stopped({ length_m }), "1s"));
    expect(await failureOf(drone(lower(1)))).toMatch(/^refused .*is not on the drone/);

    // It has the same messages under the same ids, and must not be taken for the winch.
    const twin = await variant({ uid: "twin" }, [["share/protobuf/a.proto", PROTO.replace('= "winch"', '= "twin"')]]);
    for (const archive of [winch, twin]) await standIn.preinstall(archive);
    await clock.advance(100);
    expect(await failureOf(drone(lower(1)))).toMatch(/^refused .*"unloaded". Load it first/);
    await clock.until(Promise.all([missions.load(winch), missions.load(twin)]));
    const heard = [];
    drone.on(Stopped, ({ length_m }) => heard.push(length_m));
    const TwinStopped = (await twin.messages()).get("twin.Event.Stopped");
    drone.on(TwinStopped, ({ length_m }) => heard.push(`twin ${length_m}`));
    standIn.send(TwinStopped({ length_m: 9 }));
    await run(lower(2));
    expect(drone.getState(Stopped)).toEqual({ length_m: 2 });

    sim.setFaults({ outage: true });
    await clock.until(new Promise((resolve) => drone.on("disconnected", resolve)));
    sim.setFaults({ outage: false });
    await clock.until(new Promise((resolve) => drone.on("connected", resolve)));
    await run(lower(3));
    expect(heard).toEqual(["twin 9", 2, 3]);
    const addresses = commands().flatMap(({ args }) => args.recipient_id ?? []);
    expect(addresses).toEqual([expect.any(Number), drone.getState(capabilities, UID).recipient_id]);
    expect(addresses[0]).not.toBe(addresses[1]);

    const namesake = (await (await variant({ uid: "namesake" })).messages()).get("winch.Event.Stopped");
    expect(() => drone.getState(namesake)).toThrow(/cannot be told from/);
  });
});
