import { describe, expect, test } from "vitest";
import { additionEdits, compile, makeOneBook, previewImport, withEdits } from "../../src/engine/index.ts";
import { buildWith, fileOf } from "../bank/support.ts";
import { ACCOUNTS, balance, csv, on, reviewed, typed } from "../bookkeeping/banked.ts";
import { bookOf } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { savedBook } from "./support.ts";

function oneBook(compiled, cutOff) {
  const { report, problem } = makeOneBook(compiled, {
    withRecords: true,
    cutOff: cutOff === undefined ? undefined : { day: day(on(cutOff)) },
  });
  expect(problem?.message).toBeUndefined();
  return savedBook(report);
}

const importing = (start, files) =>
  files.reduce((book, [account, content], index) => {
    const { additions } = previewImport(book, compile(book), [{ file: fileOf(content, `${index}.csv`), account }]);
    return withEdits(book, additionEdits(book, additions));
  }, start);

const outcome = (ledger) => ({
  balances: ["Giro", "Visa", "Food", "Rent", "Transfers"].map((name) => balance(ledger, name)),
  problems: ledger.problems.filter(({ severity }) => severity !== "note").map(({ message }) => message),
});

const SETTINGS = `${ACCOUNTS}
categorize ; market|cafe|fuel ; Food
categorize ; epay ; Visa
categorize ; thank ; Giro`;

const GIRO = [
  [-70, "Market", -11],
  [-50, "Fuel", -12],
  [-40, "Market", -13],
  [-31, "FUEL STOP", -33],
  [-20, "Market", -14],
  [-12, "Harbour cafe", -24],
  [-8, "Fuel", -15],
  [-2, "EPAY", -400],
  [2, "EPAY", -70],
  [3, "Market", -16],
  [6, "ALDER PLUMBING", -80],
  [12, "Fuel", -17],
  [20, "Market", -18],
  [35, "CHECK 1042", -250],
  [45, "Fuel", -19],
];
const VISA = [
  [-60, "Market", -500],
  [-25, "Fuel", -21],
  [-1, "THANK YOU", 70],
  [1, "THANK YOU", 400],
  [15, "Market", -22],
  [40, "Fuel", -23],
];
const TYPED = [
  typed(-80, -9, "History", "Category ; Food"),
  typed(-45, -250, "Check 1042", "Category ; Rent"),
  typed(-55, -33, "Gift", "Category ; Rent"),
  reviewed("same", -55, -33, "Gift", -31),
  typed(-42, -61, "Deposit", "Category ; Rent"),
  reviewed("outstanding", -42, -61, "Deposit", -1),
  typed(-4, -80, "Alder", "Category ; Rent"),
  typed(1, -5, "Check 1043", "Category ; Rent"),
].join("\n");

const download = (account, from, to, change = (each) => each) => {
  const all = account === "Giro" ? GIRO : VISA;
  const before = all
    .filter(([at]) => at < from)
    .reduce((sum, [, , amount]) => sum + amount, account === "Giro" ? 2000 : -100);
  return [account, csv(all.filter(([at]) => at >= from && at <= to).map(change), before)];
};
const untipped = ([at, text, amount]) => [at, text, amount === -24 ? -20 : amount];
const VISAS = [download("Visa", -70, -1), download("Visa", 0, 50)];

describe("a closed book, imported on, is the book that was never closed", () => {
  test.each([
    [
      "with a replaced line",
      [download("Giro", -70, -35), download("Giro", -40, -12, untipped), download("Giro", -20, -1), VISAS[0]],
      [download("Giro", 0, 20), download("Giro", 21, 50), VISAS[1]],
    ],
    [
      "with a download across the cut-off",
      [download("Giro", -70, -35), download("Giro", -34, -8), VISAS[0]],
      [download("Giro", -8, 20), download("Giro", 21, 50), VISAS[1]],
    ],
    [
      "with a download that reaches back",
      [download("Giro", -70, -35), download("Giro", -34, -1), VISAS[0]],
      [download("Giro", -40, 20), download("Giro", 3, 50), download("Visa", -30, 50)],
    ],
    [
      "with statements across the cut-off",
      [download("Giro", -70, -35), download("Giro", -34, 3, untipped), download("Giro", -20, 12), ...VISAS],
      [download("Giro", 13, 50)],
    ],
  ])("%s", (name, before, after) => {
    const start = importing(bookOf(`${SETTINGS}\n${TYPED}`), before);
    const expected = outcome(compile(importing(start, after)));
    expect(expected).toEqual({ balances: [942, 196, 734, 429, 0], problems: [] });
    // A download of days that were closed before they were imported is a missing period.
    for (const cutOff of name.includes("a download across") ? [-32, -8] : [-32, -10, -1, 0]) {
      const closed = oneBook(compile(start), cutOff);
      expect(outcome(compile(closed)).problems, on(cutOff)).toEqual(
        outcome(compile(start)).problems.map(() => expect.any(String)),
      );
      const ledger = compile(importing(closed, after));
      expect(outcome(ledger), on(cutOff)).toEqual(expected);
      expect(outcome(compile(oneBook(ledger, 30))), on(cutOff)).toEqual(expected);
    }
  });

  test.each([[2000], [undefined]])("and shows a month that is missing after the cut-off (%s)", (opening) => {
    const start = importing(bookOf(SETTINGS), [
      [
        "Giro",
        csv(
          [
            [-20, "Market", -1],
            [-15, "Fuel", -2],
            [-9, "Fuel", -2],
          ],
          opening,
        ),
      ],
    ]);
    const next = [
      "Giro",
      csv(
        [
          [33, "Market", -1],
          [36, "Fuel", -2],
        ],
        opening,
      ),
    ];
    expect(outcome(compile(importing(oneBook(compile(start), -1), [next]))).problems).toEqual([
      expect.stringContaining("A month may be missing"),
    ]);
  });
});

test("the OneBook of a scanned book needs no file, and takes the next one", () => {
  const files = [download("Giro", -70, -12, untipped), download("Giro", -20, 20), download("Visa", -70, 50)];
  const scanned = buildWith(
    `${SETTINGS}\n${TYPED}`,
    Object.fromEntries(files.map(([name, content], index) => [`${name}-${index}.csv`, content])),
  );
  expect(outcome(scanned).problems).toEqual([]);
  for (const cutOff of [undefined, -1]) {
    const book = oneBook(scanned, cutOff);
    expect(outcome(compile(book))).toEqual(outcome(scanned));
    expect(outcome(compile(importing(book, [files[1], download("Giro", 3, 50)])))).toEqual({
      balances: [942, 196, 734, 429, 0],
      problems: [],
    });
  }
});
