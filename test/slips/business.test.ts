import { afterAll, expect, test } from "vitest";
import { compile } from "../../src/engine/index.ts";
import { ACCOUNTS } from "../business/support.ts";
import { Chance } from "../simulation/chance.ts";
import { workbookOf } from "../support/books.ts";
import { figuresOf } from "./figures.ts";
import { cellsOf, inCell, inRow, KINDS, redated } from "./kinds.ts";
import { faultsOf, tally, warningsOf } from "./verdict.ts";

const SEED = Number(process.env.SEED ?? 20240229);
const SLIPS = Number(process.env.SLIPS ?? 3);

const CUSTOMERS = ["Acme", "Birch Hall", "Cobalt"];
const on = (month, date) => `@2026-0${month}-${String(date).padStart(2, "0")}`;
const months = [1, 2, 3, 4];
const sales = months.flatMap((month) =>
  CUSTOMERS.map((party, at) => ({
    month,
    party,
    date: 3 + 4 * at,
    number: 100 + 3 * month + at,
    net: 135 * month + 410 * at,
  })),
);

/** Every invoice and bill is paid: the customers' in a register, and the supplier's by typed rows. */
const workbook = workbookOf({
  sheet1: `${ACCOUNTS}
    tax ; Standard ; 20% ; VAT ; @2026-01-01
    taxOn ; Software ; Standard
    taxReturn ; quarterly
    taxFiled ; @2026-03-31 ; 1173
    table ; Register ; Checking
    setInitValue ; Machine ; Balance ; 900
    spread ; @2026-01-31 ; Machine ; Travel ; 900 ; 36 ; Wear`,
  sheet2: sales
    .map(
      ({ month, date, number, party, net }) =>
        `invoice ; ${on(month, date)} ; ${number} ; ${party} ; ${net} ; Sales ; Standard ; ${on(month, 28)}`,
    )
    .join("\n"),
  sheet3: months
    .flatMap((month) => [
      `bill ; ${on(month, 5)} ; L-${50 + month} ; Larch ; ${50 + 10 * month} ; Software ; Standard ; 14`,
      `transfer ; ${on(month, 19)} ; Checking ; #L-${50 + month} ; ${60 + 12 * month}`,
    ])
    .join("\n"),
  Register: [
    "Date ; Description ; Amount ; Category ; Tax",
    ...sales.flatMap(({ month, date, number, party, net }) => [
      `${on(month, date + 12)} ; ${party} ; ${(net * 6) / 5} ; #${number}`,
      ...(party === "Cobalt" ? [`${on(month, 26)} ; Licence ; -18 ; Software ; Standard`] : []),
    ]),
  ].join("\n"),
});
const original = compile({ workbooks: [workbook] });
const register = workbook.sheets.at(-1);
// Without its command, a `taxReturn` row is one word, and the `taxFiled` row asks for it. Other books try the opening balance.
const commandCells = cellsOf(original).filter(({ command }) => !["taxReturn", "setInitValue"].includes(command));
const cells = [
  ...commandCells,
  ...register.rows
    .slice(1)
    .flatMap(({ index, cells: row }) =>
      row.map((cell, column) => ({ command: "register", tab: register.name, row: index, cells: row, column, cell })),
    ),
];

const at =
  (commands, ...columns) =>
  (place) =>
    commands.split(" ").includes(place.command) && columns.includes(place.column) && place.cell !== undefined;
const isReference = ({ cell }) => typeof cell === "string" && cell.startsWith("#");
const isTaxed = (place) => at("invoice bill", 4)(place) && place.cells[6] === "Standard";
const swapped = (one, other) =>
  inRow(at("invoice bill", one), ({ cells: row }) => row.with(one, row[other]).with(other, row[one]));
const otherYear = redated(({ year }, chance) => ({ year: year + chance.pick([-1, 1, -10, 36]) }));

const OWN_KINDS = {
  "a number that no invoice has": inCell(isReference, (cell) => `${cell}0`),
  "another invoice's number": inCell(
    (place) => isReference(place) && place.command === "register",
    (cell) => (cell === "#103" ? "#104" : `#${cell.slice(1) - 1}`),
  ),
  "a number without its #": inCell(isReference, (cell) => cell.slice(1)),
  "Sales for the number": inCell(
    (place) => isReference(place) && place.command === "register",
    () => "Sales",
  ),
  "Receivable for the number": inCell(
    (place) => isReference(place) && place.command === "register",
    () => "Receivable",
  ),
  "an invoice's year": inCell(at("invoice bill", 1), otherYear),
  "a due date's year": inCell(at("invoice", 7), otherYear),
  "a payment's year": inCell((place) => at("transfer", 1)(place) || at("register", 0)(place), otherYear),
  "a filed return's year": inCell(at("taxFiled", 1), otherYear),
  "the number and the name swapped": swapped(2, 3),
  "the name and the amount swapped": swapped(3, 4),
  "the account and the code swapped": swapped(5, 6),
  "a turned sign": inCell(
    (place) =>
      at("invoice bill transfer spread", 4)(place) ||
      at("taxFiled", 2)(place) ||
      (at("register", 2)(place) && isReference({ cell: place.cells[3] })),
    (cell) => -cell,
  ),
  "a payment the wrong way": inRow(at("transfer", 2), ({ cells: row }) => row.with(2, row[3]).with(3, row[2])),
  "a gross amount typed as net": inCell(isTaxed, (cell) => (cell * 6) / 5),
  "a tax code left out": inCell(at("invoice bill", 6), () => undefined),
  "a mistyped tax code": inCell(
    ({ cell, command }) => cell === "Standard" && command !== "tax",
    () => "Standrad",
  ),
  "a tab that is named for its invoices or bills": (book, _, chance) => {
    const [old, tab] = chance.pick([
      ["sheet2", "Invoices"],
      ["sheet3", "Bills"],
    ]);
    const sheets = book.sheets.map((sheet) => (sheet.name === old ? { ...sheet, name: tab } : sheet));
    return { workbook: { ...book, sheets }, tab, told: old };
  },
  "a rate without its %": inCell(at("tax", 2), () => 20),
};

const GENERAL = [
  "a mistyped command",
  "a command without its vowels",
  "another word for a command",
  "a command left out",
  "a leading space",
  "a mistyped name",
  "a name cut short",
  "a day typed alone",
  "a date that is no date",
  "a letter or a second point in an amount",
  "an amount that Excel took for a date",
  "an empty cell",
  "an inserted cell",
  "a deleted cell",
  "a row pasted twice",
];

test("nothing is suspected in a business's book", () =>
  expect(warningsOf(original).map(({ message }) => message)).toEqual([]));

test.each([...Object.keys(OWN_KINDS), ...GENERAL].map((kind, index) => [kind, index]))(
  "in a business's book, %s is pointed out, and no fix hides it",
  (kind, index) => {
    const [chance, figures] = [new Chance(SEED + index * 7919), figuresOf(original)];
    const [make, places] = kind in OWN_KINDS ? [OWN_KINDS[kind], cells] : [KINDS[kind], commandCells];
    const slips = Array.from({ length: SLIPS }, () => make(workbook, places, chance));
    const distinct = new Map(slips.map((slip) => [`${slip.tab} ${slip.row} ${slip.told}`, slip]));
    expect([...distinct.values()].flatMap((slip) => faultsOf(original, figures, slip, kind))).toEqual([]);
  },
  SLIPS * 20_000,
);

afterAll(() => process.env.SLIPS && console.log(JSON.stringify(tally)));
