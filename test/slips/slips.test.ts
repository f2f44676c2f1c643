import { afterAll, describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { compile, makeOneBook } from "../../src/engine/index.ts";
import { Chance } from "../simulation/chance.ts";
import { workbookOfReport } from "../support/books.ts";
import { figuresOf } from "./figures.ts";
import { cellsOf, KINDS } from "./kinds.ts";
import { faultsOf, tally, warningsOf } from "./verdict.ts";

const SEED = Number(process.env.SEED ?? 20240229);
/** How many of each kind are made in each sample. */
const SLIPS = Number(process.env.SLIPS ?? 4);

/** The fault then shows on the `table` row or among the register's lines, where these slips do not look for it. */
const NOT_WITH_A_REGISTER = ["a sorted tab", "a renamed tab", "a copied tab", "a mistyped value or link"];

describe.each(Object.keys(WHOLE_BOOKS))("in the %s book", (name) => {
  const workbook = WHOLE_BOOKS[name].workbook();
  const original = compile({ workbooks: [workbook] });
  const [figures, cells] = [figuresOf(original), cellsOf(original)];

  test("nothing is suspected, in its OneBook either", () => {
    const oneBook = workbookOfReport(makeOneBook(original, { withRecords: true }).report);
    expect([original.problems, warningsOf(compile({ workbooks: [oneBook] }))]).toEqual([[], []]);
  });

  const applies = ([kind]) => original.tables.length === 0 || !NOT_WITH_A_REGISTER.includes(kind);
  test.each(
    Object.keys(KINDS)
      .map((kind, index) => [kind, index])
      .filter(applies),
  )(
    "%s is pointed out, and no fix hides it",
    (kind, index) => {
      const chance = new Chance(SEED + index * 7919);
      const slips = Array.from({ length: SLIPS }, () => KINDS[kind](workbook, cells, chance) ?? []).flat();
      const distinct = new Map(slips.map((slip) => [`${slip.tab} ${slip.row} ${slip.told}`, slip]));
      expect([...distinct.values()].flatMap((slip) => faultsOf(original, figures, slip, kind))).toEqual([]);
    },
    SLIPS * 20_000,
  );
});

afterAll(() => process.env.SLIPS && console.log(JSON.stringify(tally)));
