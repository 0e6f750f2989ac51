import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { describeWithShared, projectRoot, sharedPath } from "../support/shared.js";
import { type Description, definitionFiles, readDescriptions } from "./read-descriptions.js";

const RUN_WORDS = 6;

const ours = join(projectRoot, "arsdk-xml");
const files = definitionFiles(ours).map((file) => ({ file, descriptions: readDescriptions(ours, file) }));

/** Every run of words in a text. Case, punctuation, line breaks, entities and link targets do not hide a copy. */
function runsOf(text: string) {
  const plain = text.replace(/\\n|&#?\w+;|\(#[\w-]+\)/g, " ").toLowerCase();
  const words = plain.match(/[\p{L}\p{N}_]+/gu) ?? [];
  return words.slice(RUN_WORDS - 1).map((_, start) => words.slice(start, start + RUN_WORDS).join(" "));
}

describe("the descriptions in arsdk-xml", () => {
  test("cover both dialects", () => {
    const names = files.flatMap(({ descriptions }) => descriptions.map(({ name }) => name));
    expect(names).toContain("ardrone3.PilotingState.FlyingStateChanged.state.hovering");
    expect(names).toContain("rth.state_reason.low_battery");
    expect(names).toContain("arsdk.navigation.Event.Location.latitude");
    expect(names).toContain("arsdk.camera.CameraMode.CAMERA_MODE_PHOTO");
  });

  test("leave no feature, class, message, argument, enum or value out", () => {
    const missing = files.flatMap(({ descriptions }) => descriptions.filter(({ text }) => !text));
    // The codec fills in selected_fields, and users never see it.
    expect(missing.map(({ name }) => name).filter((name) => !name.endsWith(".selected_fields"))).toEqual([]);
  });
});

describeWithShared(`no description shares ${RUN_WORDS} words in a row with Parrot's files`, () => {
  const upstream = sharedPath("upstream");
  // Whole files, so that comments, stray attributes and the licence count as well.
  const parrotRuns = new Set(
    definitionFiles(upstream).flatMap((file) => runsOf(readFileSync(join(upstream, file), "utf8"))),
  );
  const copiedRuns = ({ name, text }: Description) =>
    runsOf(text)
      .filter((run) => parrotRuns.has(run))
      .map((run) => `${name}: ${run}`);

  test.each(["xml/move.xml", "protobuf/arsdk/camera2.proto"])("the check catches all of Parrot's own %s", (file) => {
    const theirs = readDescriptions(join(upstream, "arsdk-xml-8.4"), file);
    const longEnough = theirs.filter(({ text }) => runsOf(text).length > 0);
    expect(longEnough.length).toBeGreaterThan(0);
    expect(longEnough.filter((description) => copiedRuns(description).length === 0)).toEqual([]);
  });

  test.each(files)("$file", ({ descriptions }) => {
    expect(descriptions.flatMap(copiedRuns)).toEqual([]);
  });
});
