/** These start whole programs, ours or other people's, which takes seconds. `npm run test:interop` runs them. */
export const INTEROP = [
  ...["/tests/olympe/", "/tests/interop/", "/tests/rehearsal/", "/tests/types/"],
  ...["/tests/runner/scripts.test", "/tests/codegen/modules.test"],
];

// It doubles the time that Node takes to start, and the tests start it hundreds of times.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: INTEROP,
  testTimeout: 120_000,
  maxWorkers: "100%",
  cacheDirectory: "<rootDir>/.cache/jest",
  extensionsToTreatAsEsm: [".ts"],
  runtime: "<rootDir>/tools/jest-runtime.js",
  transform: { "\\.ts$": "<rootDir>/tools/jest-transform.js" },
  moduleNameMapper: {
    "^voltige$": "<rootDir>/src/index.ts",
    "^voltige/messages$": "<rootDir>/src/catalog/index.ts",
    "^voltige/messages/(.*)$": "<rootDir>/generated/$1.ts",
    "^voltige/runtime$": "<rootDir>/src/messages/runtime.ts",
    "^voltige/record$": "<rootDir>/src/replay/index.ts",
    "^voltige/codegen$": "<rootDir>/codegen/index.ts",
    "^voltige/(maneuvers|sim)$": "<rootDir>/src/entries/$1.ts",
    "^voltige/(.*)$": ["<rootDir>/src/$1/index.ts", "<rootDir>/src/vehicles/$1/index.ts"],
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
};
