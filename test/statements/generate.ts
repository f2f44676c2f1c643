import fc from "fast-check";
import { addDays, compile, dateCell, dayOf, decimalToText, ONE } from "../../src/engine/index.ts";

/** Names that the exports must change, some of them into each other. */
const ACCOUNTS = {
  Checking: "Bank",
  épargne: "Bank",
  Visa: "Card",
  Petty_cash: "Asset",
  Petty__cash: "Asset",
  Loan: "Liability",
  Capital: "Equity",
  給料: "Income",
  ßales: "Income",
  Food: "Expense",
  किराया: "Expense",
};
const NAMES = Object.keys(ACCOUNTS);
const MONEY = ["Checking", "épargne", "Visa"];
const GROUPS = ["Cash", "Living/Food", "Food", "a: b;  c", "(x)/[y]", "*", '日常/"q"', "2024"];
const TEXTS = [
  ...["* star", "! bang", "(open", "(code) rest", "= 2024-01-01", "a; b | c", 'say "hi" \\', "two\nlines\r\n\tmore"],
  ...["date:soon", "[2031/01/01]", "#tag ^link", "😀 給料", "=SUM(A1)", "\0\u0085\u2028"],
];

const name = fc.constantFrom(...NAMES);
const pairOf = (names) => fc.shuffledSubarray(names, { minLength: 2, maxLength: 2 });
const text = fc.oneof(fc.constantFrom(...TEXTS), fc.string({ unit: "binary", maxLength: 8 }));
const day = fc.integer({ min: 0, max: 1100 }).map((days) => addDays(dayOf(2022, 11, 20), days));
// A fraction of three digits alone could be read as thousands.
const amount = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 1, max: 900_000 }).map((cents) => cents / 100) },
  { weight: 1, arbitrary: fc.bigInt(1n, 10n ** 19n).map((units) => decimalToText(ONE + units, 12)) },
);
const sidesOf = (account) => (MONEY.includes(account) ? ["Plus", "Minus"] : ["Debit", "Credit"]);
const add = (account, on, ...fields) => ["add", account, "Date", dateCell(on), ...fields];

const transfer = fc
  .tuple(day, pairOf(NAMES), amount, text)
  .map(([on, pair, sum, words]) => [["transfer", dateCell(on), ...pair, sum, words]]);

const line = fc.tuple(fc.constantFrom("debit", "credit"), name, amount, text);
const journal = fc
  .tuple(day, text, fc.array(line, { minLength: 1, maxLength: 3 }), name)
  .map(([on, words, lines, rest]) => [["journal", dateCell(on), words], ...lines, ["credit", rest]]);

const category = fc.constantFrom(undefined, "Food", "給料", "Loan", "किराया:0.25|Loan", "Petty_cash");
const bankRecord = fc
  .tuple(fc.constantFrom(...MONEY), day, fc.constantFrom("Plus", "Minus"), amount, category, text)
  .map(([account, on, side, sum, to, words]) => [add(account, on, side, sum, "Category", to, "Description", words)]);

/** A payment on the statements of two accounts, or so far only on one. */
const statementLines = fc
  .tuple(pairOf(MONEY), day, fc.nat(7), amount, fc.uuid(), fc.boolean())
  .map(([[from, to], on, lag, sum, id, hasArrived]) => [
    add(from, on, "Minus", sum, "Category", to, "ImportId", `${id}a`),
    ...(hasArrived ? [add(to, addDays(on, lag), "Plus", sum, "ImportId", `${id}b`)] : []),
  ]);

const loosePair = (lag) =>
  fc
    .tuple(pairOf(NAMES.filter((each) => !MONEY.includes(each))), day, lag, amount, text)
    .map(([[debit, credit], on, days, sum, words]) => [
      add(debit, on, sidesOf(debit)[0], sum, "Description", words),
      add(credit, addDays(on, days), sidesOf(credit)[1], sum),
    ]);

const opening = fc
  .tuple(name, amount, fc.boolean())
  .map(([account, sum, isInitial]) =>
    isInitial ? ["setInitValue", account, "Balance", sum] : ["add", account, "Year", 1777, sidesOf(account)[0], sum],
  );

/** The rows of a double-entry book. `looseLag` is the most days between two records that balance each other. */
export const bookRows = ({ looseLag = 0, minLength = 0 } = {}) =>
  fc
    .tuple(
      fc.array(fc.tuple(name, fc.constantFrom(...GROUPS)), { maxLength: 8 }),
      fc.array(opening, { maxLength: 3 }),
      fc.array(fc.oneof(transfer, journal, bankRecord, statementLines, loosePair(fc.nat(looseLag))), {
        minLength,
        maxLength: minLength + 25,
      }),
      text,
    )
    .map(([groups, openings, entries, words]) => [
      ...Object.entries(ACCOUNTS).map((account) => ["account", ...account, undefined, words]),
      ["setParent", "Petty_cash", "Cash"],
      ...groups.map((group) => ["setParent", ...group]),
      ...openings,
      ...entries.flat(),
    ]);

export const settingRows = fc
  .tuple(fc.integer({ min: 1, max: 12 }), fc.option(day, { freq: 2 }), fc.option(fc.nat(700), { freq: 2 }))
  .map(([month, from, length]) => [
    ["fiscalYearStart", month],
    [
      "reportPeriod",
      from === null ? undefined : dateCell(from),
      length === null ? undefined : dateCell(addDays(from ?? dayOf(2023, 1, 1), length)),
    ],
  ]);

/** A year that starts within a month, every breakdown, and some accounts in other sections of the cash flow. */
export const businessRows = fc
  .tuple(
    fc.constantFrom(["January", 1], ["April", 6], ["January", 31], ["November", 30], ["March", 29]),
    fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom("operating", "investing", "financing")), {
      maxLength: 3,
    }),
    fc.array(
      fc.tuple(
        day,
        pairOf(NAMES),
        amount,
        fc.constantFrom("a", "A", "b", "a, b", "(none)"),
        fc.constantFrom("Acme", "acme", "Birch", undefined),
      ),
      { maxLength: 8 },
    ),
  )
  .map(([start, sections, tagged]) => [
    ["fiscalYearStart", ...start],
    ...["Quarter", "Tags", "Payee"].map((by) => ["reportBy", by]),
    ...sections.map((cells) => ["cashFlowAs", ...cells]),
    ...tagged.map(([on, pair, sum, tags, payee]) => [
      "transfer",
      dateCell(on),
      ...pair,
      sum,
      "",
      "Tags",
      tags,
      "Payee",
      payee,
    ]),
  ]);

/** Fails on any error. */
export function compileRows(rows) {
  const sheets = [{ name: "sheet1", rows: rows.map((cells, index) => ({ index, cells })) }];
  const compiled = compile({ workbooks: [{ path: "book.xlsx", sheets }] });
  const error = compiled.problems.find(({ severity }) => severity === "error");
  if (error) throw new Error(`Row ${error.at.row + 1}: ${error.message}`);
  return compiled;
}
