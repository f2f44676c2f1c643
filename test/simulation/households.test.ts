// SEED tries other households, and HOUSEHOLDS more of them. SHOW=7 prints household 7, cut down to what makes it fail.
import { describe, expect, test } from "vitest";
import { inventHousehold } from "./household.ts";
import { type Route, ROUTES } from "./routes.ts";
import { shrunk, verdictOn } from "./verdict.ts";

const SEED = Number(process.env.SEED ?? 20240229);
/** The pane builds the book anew for each file and each answer. */
const COUNTS: Record<Route, number> = { scanBank: 80, pane: 30, register: 8 };

describe.each(Object.keys(ROUTES) as Route[])("through %s", (route) => {
  const count = Number(process.env.HOUSEHOLDS ?? COUNTS[route]);
  const numbers = process.env.SHOW ? [Number(process.env.SHOW)] : Array.from({ length: count }, (_, number) => number);
  test(
    "no household ends wrong in silence, and 95% of those with every statement end right and quiet",
    // Only a guard against hangs, which must grow with the count.
    { timeout: Math.max(300_000, count * 4000) },
    () => {
      const outcomes = numbers.map((number) => {
        const household = inventHousehold(SEED, number);
        const { isRight, isQuiet, kind, faults } = verdictOn(household, route);
        if (process.env.SHOW && !(isRight && isQuiet)) console.log(shrunk(household, route));
        return { isRight, isQuiet, isWhole: !household.hasLostMonth, line: `${number} (${kind}): ${faults[0]}` };
      });
      expect.soft(outcomes.filter(({ isRight, isQuiet }) => !isRight && isQuiet).map(({ line }) => line)).toEqual([]);
      const whole = outcomes.filter(({ isWhole }) => isWhole);
      const troubled = whole.filter(({ isRight, isQuiet }) => !isRight || !isQuiet).map(({ line }) => line);
      expect(troubled.length, troubled.join("\n")).toBeLessThanOrEqual(whole.length * 0.05);
    },
  );
});
