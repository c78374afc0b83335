import { availableParallelism } from "node:os";

// The sandbox makes globals slow to read (see the environment), and these two cannot be declared again there.
const optimizer = { simplify: false, globals: { envs: [], vars: { Infinity: "(1 / 0)", NaN: "(0 / 0)" } } };

export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts"],
  transform: {
    "\\.ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2023", transform: { optimizer } } }],
  },
  testEnvironment: "<rootDir>/test/support/environment.js",
  testSequencer: "<rootDir>/test/support/sequencer.js",
  // By default one core is left idle, which on two cores doubles the run.
  maxWorkers: Math.min(availableParallelism(), 4),
  testTimeout: 120_000,
  // A worker that has run a platform can take longer than the default half second to free its memory.
  workerGracefulExitTimeout: 10_000,
};
