// `npm run mutation`: see docs/testing.md.
export default {
  mutate: ["src/engine/{bookkeeping,journal,planning,closing}/**/*.ts", "src/engine/bank/accounts/merge.ts"],
  testRunner: "vitest",
  // Every test imports the whole engine, so looking for the related ones would only cost time.
  vitest: { configFile: "test/mutation/vitest.config.js", related: false },
  plugins: ["@stryker-mutator/vitest-runner", "./test/mutation/ignore-wording.js"],
  ignorers: ["wording"],
  coverageAnalysis: "perTest",
  ignoreStatic: true,
  disableTypeChecks: false,
  concurrency: 2,
  ignorePatterns: ["/dist", "/out", "/assets", "/test/fixtures/release-*"],
  incremental: true,
  incrementalFile: "out/mutation/incremental.json",
  tempDirName: "out/mutation/sandbox",
  cleanTempDir: "always",
  reporters: ["clear-text", "progress", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: "out/mutation/report.html" },
  jsonReporter: { fileName: "out/mutation/report.json" },
};
