// `npm run mutation`: see docs/testing.md.
import process from "node:process";

export default {
  mutate: [
    "src/engine/{bookkeeping,journal,planning,closing}/**/*.ts",
    "src/engine/bank/accounts/{merge,downloads}.ts",
  ],
  testRunner: "in-process",
  plugins: ["./test/mutation/runner.js", "./test/mutation/sample.js", "./test/mutation/ignore-wording.js"],
  checkers: process.env.SAMPLE ? ["sample"] : [],
  ignorers: ["wording"],
  coverageAnalysis: "perTest",
  ignoreStatic: true,
  disableTypeChecks: false,
  concurrency: 2,
  ignorePatterns: ["/dist", "/out", "/assets", "/test/fixtures/release-*"],
  tempDirName: "out/mutation/sandbox",
  cleanTempDir: "always",
  reporters: ["clear-text", "progress", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: "out/mutation/report.html" },
  jsonReporter: { fileName: "out/mutation/report.json" },
};
