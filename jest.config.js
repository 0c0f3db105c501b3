export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023" } }] },
  // One file instead of hundreds: this halves each test file's start-up.
  moduleNameMapper: { "^chevrotain$": "<rootDir>/node_modules/chevrotain/lib/chevrotain.mjs" },
  testTimeout: 60_000,
  // Jest keeps a core for itself by default, which on two cores means no parallel runs at all.
  maxWorkers: "100%",
};
