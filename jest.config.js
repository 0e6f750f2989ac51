export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  // Other people's programs take seconds to start, so their tests have a command of their own: npm run test:interop.
  testPathIgnorePatterns: ["/tests/olympe/", "/tests/interop/"],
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
    "^voltige/(flix|ardrone2)$": "<rootDir>/src/vehicles/$1/index.ts",
    "^voltige/(.*)$": "<rootDir>/src/$1/index.ts",
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
};
