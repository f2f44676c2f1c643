// `npm run test:engine`: the tests that need no build, browser or outside program.
import { defineConfig } from "vitest/config";
import all from "./vitest.config.js";

export default defineConfig({
  test: {
    ...all.test,
    include: [
      "test/{engine,bookkeeping,business,journal,planning,closing,statements,bank,assist,one-book,report}/**/*.test.ts",
    ],
    exclude: ["test/engine/fuzz.test.ts", "test/report/printed.test.ts"],
    env: { WITHOUT_PROGRAMS: "1" },
    // The engine keeps no state, so each worker loads it once.
    isolate: false,
  },
});
