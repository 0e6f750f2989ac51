// A layer may import only the layers before it.
const LAYERS = [
  "src/base",
  "src/expect",
  "src/messages",
  "codegen",
  "generated",
  "src/catalog",
  "src/models",
  "src/link",
  "src/telemetry",
  "src/record",
  "src/craft",
  "src/drone",
  "src/maneuvers",
  "src/replay",
  "src/peripherals",
  "src/video",
  "src/runner",
  "src/fleet",
  "src/autonomy",
  "src/vehicles",
  "src/sim",
  "src/rehearsal",
  "src/entries",
  "src/repl",
  "src/cockpit",
  "src/cli",
];

/** The one exception: `connect({ onAbort })` loads the runner, and only when that option is given. */
const ON_ABORT = "^src/craft/on-abort\\.ts$";

/** A vehicle's card also names its simulator, which is in a later layer. */
const CARD = "^src/vehicles/([^/]+)/card\\.ts$";

const anyOf = (folders) => `^(${folders.join("|")})/`;

export default {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: `${layer.replace("src/", "")}-imports-a-later-layer`,
      severity: "error",
      from: { path: anyOf([layer]), pathNot: [ON_ABORT, CARD] },
      to: { path: anyOf(LAYERS.slice(index + 1)) },
    })),
    {
      name: "card-loads-its-vehicle",
      comment: "The command line reads every card as it starts.",
      severity: "error",
      from: { path: CARD },
      to: { dynamic: false, dependencyTypesNot: ["type-only"] },
    },
    {
      name: "card-imports-beyond-its-vehicle",
      severity: "error",
      from: { path: CARD },
      to: { pathNot: ["^src/(sim/)?vehicles/$1/", "^src/vehicles/card\\.ts$"] },
    },
    { name: "circle", severity: "error", from: {}, to: { circular: true, viaOnly: { pathNot: ON_ABORT } } },
    { name: "unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
    { name: "imports-the-entry-point", severity: "error", from: {}, to: { path: "^src/index\\.ts$" } },
    {
      name: "outside-every-layer",
      severity: "error",
      from: { pathNot: [anyOf(LAYERS), "^src/index\\.ts$"] },
      to: {},
    },
    {
      name: "engine-knows-no-socket",
      severity: "error",
      from: { path: anyOf(["src/base", "src/expect", "src/messages"]) },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
