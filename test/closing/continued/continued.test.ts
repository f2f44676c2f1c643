// SEED tries other books and days, and CLOSINGS more of each kind. SHOW=7 prints what differs in closing 7.
import { describe, expect, test } from "vitest";

import { Chance } from "../../simulation/chance.ts";

import { business } from "./business.ts";
import { live } from "./compare.ts";
import { planner } from "./planner.ts";
import { STORIES as OTHERS } from "./stories.ts";

const STORIES = { ...OTHERS, planner, invoicing: business };

const SEED = Number(process.env.SEED ?? 20240229);
const COUNT = Number(process.env.CLOSINGS ?? 2);

describe.each(Object.keys(STORIES))("books of the kind %s", (kind) => {
  const numbers = process.env.SHOW ? [Number(process.env.SHOW)] : Array.from({ length: COUNT }, (_, number) => number);
  test(
    "give every figure of the book that was never closed, gain no warning, and are seldom refused",
    // Only a guard against hangs, which must grow with the count.
    { timeout: Math.max(300_000, COUNT * 20_000) },
    () => {
      const outcomes = numbers.map((number) => ({
        number,
        ...live(STORIES[kind](new Chance(Math.imul(SEED, 100_003) + Math.imul(number, 0x9e3779b1)))),
      }));
      const firstOf = (what: string) =>
        outcomes.flatMap((each) => (each[what][0] ? `${each.number}: ${each[what][0]}` : []));
      if (process.env.SHOW)
        console.log(["refusals", "figures", "warnings"].flatMap((what) => outcomes[0][what]).join("\n"));
      const compared = outcomes.reduce((sum, each) => sum + each.compared, 0);
      const refusals = outcomes.flatMap((each) => each.refusals);
      if (process.env.CLOSINGS)
        console.log(`${kind}: ${compared} lines of figures, ${refusals.length} refusals`, firstOf("refusals"));
      expect(compared).toBeGreaterThan(numbers.length * 20);
      expect.soft(firstOf("figures")).toEqual([]);
      expect.soft(firstOf("warnings")).toEqual([]);
      expect(refusals.length, refusals.join("\n")).toBeLessThanOrEqual(numbers.length * 2 * 0.02);
    },
  );
});
