// SEED tries other households, and HOUSEHOLDS more of them. SHOW=7 prints household 7, cut down to what makes it fail.
import { describe, expect, test } from "vitest";
import { inventHousehold } from "./household.ts";
import { type Route, ROUTES } from "./routes.ts";
import { shrunk, verdictOn } from "./verdict.ts";

const SEED = Number(process.env.SEED ?? 20240229);
const COUNT = Number(process.env.HOUSEHOLDS ?? 80);
const NUMBERS = process.env.SHOW ? [Number(process.env.SHOW)] : Array.from({ length: COUNT }, (_, number) => number);
/** Only a guard against hangs, which must grow with the count. */
const TIMEOUT = Math.max(180_000, COUNT * 2000);

describe.each(Object.keys(ROUTES) as Route[])("through %s", (route) => {
  test(
    "no household ends wrong in silence, and 95% of those with every statement end right and quiet",
    { timeout: TIMEOUT },
    () => {
      const outcomes = NUMBERS.map((number) => {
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
