import { expect, test } from "vitest";
import { compile, dateCell, dayOf, partsOf } from "../../src/engine/index.ts";
import { Chance } from "../simulation/chance.ts";
import { workbookOf } from "../support/books.ts";
import { ACCOUNTS } from "../tables/support.ts";
import { figuresOf } from "./figures.ts";
import { faultsOf, warningsOf } from "./verdict.ts";

const SEED = Number(process.env.SEED ?? 20240229);
const SLIPS = Number(process.env.SLIPS ?? 4);
const [DATE, CATEGORY, AMOUNT, ROWS] = [0, 2, 3, 24];

let balance = 0;
const lines = Array.from({ length: ROWS }, (_, at) => {
  const [item, category, amount] = at % 8 === 0 ? ["Pay", "Salary", 900] : [`Shop ${at}`, "Food", -10 - 3 * at];
  return `@2026-03-${String(at + 1).padStart(2, "0")} ; ${item} ; ${category} ; ${amount} ; ${(balance += amount)}`;
});
const workbook = workbookOf({
  sheet1: `${ACCOUNTS}\ntable ; Register ; Checking`,
  Register: ["Date ; Item ; Category ; Amount ; Balance", ...lines].join("\n"),
});
const original = compile({ workbooks: [workbook] });

const inCell = (column, change) => (cells, chance) => cells.with(column, change(cells[column], chance));

const KINDS = {
  "a turned sign": inCell(AMOUNT, (amount) => -amount),
  "a digit too many": inCell(AMOUNT, (amount) => amount * 10),
  "a letter in an amount": inCell(AMOUNT, (amount) => `${amount}o`),
  "an amount that Excel took for a date": inCell(AMOUNT, () => dateCell(dayOf(2026, 5, 12))),
  "a mistyped category": inCell(CATEGORY, (name) => `${name}x`),
  "a mistyped year": inCell(DATE, ({ day }, chance) =>
    dateCell(dayOf(chance.pick([2016, 2062]), 3, partsOf(day).date)),
  ),
  "a date that is no date": inCell(DATE, (_, chance) => chance.pick([46085, "31/31/2026", "3/4/2026", "5 Marhc"])),
  "an empty cell": (cells, chance) => cells.with(chance.pick([DATE, CATEGORY, AMOUNT]), undefined),
  "an inserted cell": (cells, chance) => cells.toSpliced(chance.between(0, AMOUNT), 0, undefined),
  "a deleted cell": (cells, chance) => cells.toSpliced(chance.between(0, AMOUNT), 1),
};

test("nothing is suspected in a table with a Balance column", () => expect(warningsOf(original)).toEqual([]));

test.each(Object.keys(KINDS).map((kind, index) => [kind, index]))("in a table, %s is pointed out", (kind, index) => {
  const [chance, figures] = [new Chance(SEED + index * 7919), figuresOf(original)];
  const [commands, table] = workbook.sheets;
  const faults = Array.from({ length: SLIPS }, () => {
    // The first row's amount has no balance before it.
    const row = chance.between(2, ROWS);
    const cells = KINDS[kind](table.rows[row].cells, chance);
    const sheets = [commands, { ...table, rows: table.rows.with(row, { index: row, cells }) }];
    const slip = { workbook: { ...workbook, sheets }, tab: table.name, row, told: JSON.stringify(cells) };
    return faultsOf(original, figures, slip, kind);
  });
  expect(faults.flat()).toEqual([]);
});
