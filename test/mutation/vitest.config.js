// The tests that are run on each mutant: the engine's quick ones.
import { fileURLToPath, URL } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import engine from "../../vitest.engine.config.js";
import { bundleEngine } from "./bundle-engine.js";

/** A run ends at its first failure, so the tests that kill most in least time go first. */
const ORDER = [
  /cases\.test/,
  /test\/(bookkeeping|journal|planning|closing)\//,
  /test\/statements\//,
  /test\/bank\//,
  /./,
];

class LikelyKillersFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => ORDER.findIndex((pattern) => pattern.test(moduleId));
    return files.toSorted((left, right) => rank(left) - rank(right) || left.moduleId.localeCompare(right.moduleId));
  }
}

export default defineConfig({
  plugins: [bundleEngine()],
  resolve: { alias: { "fast-check": fileURLToPath(new URL("few-runs.ts", import.meta.url)) } },
  test: {
    ...engine.test,
    exclude: [
      ...engine.test.exclude,
      // Slow, or about code that is not mutated.
      "test/assist/{whole-books,row-help,templates}.test.ts",
      "test/bank/{fixtures,detection}.test.ts",
      "test/engine/{limits,properties,values,words}.test.ts",
      "test/report/{account,formatting,subtotals,templates}.test.ts",
    ],
    sequence: { sequencer: LikelyKillersFirst },
  },
});
