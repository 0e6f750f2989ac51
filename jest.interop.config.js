import config, { INTEROP } from "./jest.config.js";

export default {
  ...config,
  testMatch: undefined,
  testRegex: INTEROP.map((start) => `${start}.*(?<=\\.test)\\.ts$`),
  testPathIgnorePatterns: [],
};
