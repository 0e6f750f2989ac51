// Random rules and random edits. The judge of a configuration is written out here, and shares nothing with the editor.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Command, Event } from "voltige/messages/camera2";
import { scriptedCamera } from "./camera-support.js";

const NUMBERS = [1, 2, 3, 4, 5, 6];
/** By parameter: its field in a rule, and the values to draw from. */
const SPACE = {
  camera_mode: ["camera_modes", ["photo", "recording"]],
  photo_mode: ["photo_modes", ["single", "burst", "time_lapse"]],
  photo_time_lapse_interval: ["photo_time_lapse_interval_range", NUMBERS],
  video_recording_framerate: ["video_recording_framerates", ["24", "30", "60", "120"]],
  video_recording_bitrate: ["video_recording_bitrates", [10, 20, 30]],
  image_style: ["image_styles", ["custom", "standard", "plog"]],
};
const NAMES = Object.keys(SPACE);

const valueOf = (name) => fc.constantFrom(...SPACE[name][1]);
const allowedFor = (name) =>
  SPACE[name][1] === NUMBERS
    ? fc.tuple(valueOf(name), fc.nat(2)).map(([min, width]) => ({ min, max: min + width }))
    : fc.oneof({ arbitrary: fc.subarray(SPACE[name][1], { minLength: 1 }), weight: 12 }, fc.constant([]));
const recordOf = (entry, options) =>
  fc.record(Object.fromEntries(NAMES.map(entry)), { noNullPrototype: true, ...options });
const ruleOf = (options) => recordOf((name) => [SPACE[name][0], allowedFor(name)], options);
const edit = fc.oneof(
  {
    arbitrary: fc
      .constantFrom(...NAMES)
      .chain((name) => fc.tuple(fc.constant(name), fc.option(valueOf(name), { nil: undefined }))),
    weight: 8,
  },
  fc.constant("autoComplete"),
);
const stories = fc.record({
  rules: fc.oneof(
    ...[{}, { requiredKeys: [] }].map((options) => fc.array(ruleOf(options), { minLength: 1, maxLength: 6 })),
  ),
  config: recordOf((name) => [name, valueOf(name)]),
  fromScratch: fc.boolean(),
  edits: fc.array(edit, { minLength: 1, maxLength: 8 }),
  completes: fc.boolean(),
});

function allows(rule, name, value) {
  const allowed = rule[SPACE[name][0]];
  return Array.isArray(allowed) ? allowed.includes(value) : value >= allowed?.min && value <= allowed?.max;
}
const satisfies = (config, rule) =>
  NAMES.every((name) => config[name] === undefined || !(SPACE[name][0] in rule) || allows(rule, name, config[name]));
const isSupported = (rules, config, name) =>
  rules.some((rule) => allows(rule, name, config[name]) && satisfies(config, rule));
const valuesOf = (editor) => Object.fromEntries(NAMES.map((name) => [name, editor.get(name)]));

function play(camera, { rules, fromScratch, edits, completes }) {
  const editor = camera.edit({ fromScratch });
  for (const step of [...edits, ...(completes ? ["autoComplete"] : [])]) {
    const before = valuesOf(editor);
    const [name, value] = step;
    if (step === "autoComplete") {
      expect(editor.autoComplete().complete).toBe(true);
    } else if (value === undefined || rules.some((rule) => allows(rule, name, value))) {
      expect(editor.set(name, value).get(name)).toBe(value);
      expect(value === undefined || isSupported(rules, valuesOf(editor), name)).toBe(true);
    } else {
      expect(() => editor.set(name, value)).toThrow(name);
      expect(valuesOf(editor)).toEqual(before);
    }
  }
  return editor;
}

test("a committed configuration always satisfies a rule", async () => {
  const { fake, camera, clock } = await scriptedCamera([Event.State({ camera_id: 0, active: true })]);
  fake.onCommand(({ args }) => fake.send(Event.State({ camera_id: 0, config: args.config })));
  const tally = { sent: 0, incomplete: 0 };

  const property = fc.asyncProperty(stories, async (story) => {
    const { rules, config } = story;
    const default_capabilities = { rules: rules.map((rule, index) => ({ index, ...rule })) };
    await fake.emit(Event.State({ camera_id: 0, config, default_capabilities }));
    const editor = play(camera, story);
    const values = valuesOf(editor);
    expect(valuesOf(play(camera, story))).toEqual(values);

    const { success } = await clock.until(editor.commit().wait());
    const sent = fake.received.splice(0);
    expect(success).toBe(editor.complete);
    const changed = success ? NAMES.filter((name) => (values[name] ?? config[name]) !== config[name]) : [];
    if (!success) tally.incomplete++;
    if (changed.length === 0) return expect(sent).toEqual([]);

    tally.sent++;
    const changes = Object.fromEntries(changed.map((name) => [name, values[name]]));
    expect(sent.map(({ name, args }) => [name, args.config])).toEqual([[Command.Configure.name, changes]]);
    expect(rules.some((rule) => satisfies(values, rule))).toBe(true);
    // More than that: each value has a rule that names it, unless the drone held it without one.
    const judged = NAMES.filter((name) => changed.includes(name) || (values[name] && isSupported(rules, config, name)));
    expect(judged.filter((name) => !isSupported(rules, values, name))).toEqual([]);
  });
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.CAMERA_RUNS ?? 400) });
  expect(tally.sent).toBeGreaterThan(150);
  expect(tally.incomplete).toBeGreaterThan(40);
});
