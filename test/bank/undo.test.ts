import { describe, expect, test } from "vitest";
import { pastImports, planRedo, planUndo } from "../../src/engine/index.ts";
import { balance, csv } from "../bookkeeping/banked.ts";
import { workbook } from "./workbook.ts";

const FILES = {
  "a.csv": csv(
    [
      [0, "Market", -1],
      [5, "Fuel", -2],
      [9, "Harbour cafe", -20],
    ],
    100,
  ),
  "b.csv": csv(
    [
      [5, "Fuel", -2],
      [9, "Harbour cafe", -24],
      [14, "Bakery", -4],
    ],
    99,
  ),
  "c.csv": csv(
    [
      [20, "Market", -5],
      [25, "Fuel", -6],
    ],
    69,
  ),
};
function withFiles(names, tabs = "* Mine") {
  const book = workbook(tabs);
  for (const name of names) book.addAnyway(FILES[name], { account: "Giro" }, name);
  return book;
}
const figures = (book, account = "Giro") => [book.column("Balance", account), book.codes()];
const ALL = Object.keys(FILES);

describe("undoing an import", () => {
  test.each([0, 1, 2])("after %i others leaves the very same book and memory", (count) => {
    const book = withFiles(ALL.slice(0, count + 1));
    const { removedAccounts } = book.undo(ALL[count]);
    expect(book.state()).toEqual(withFiles(ALL.slice(0, count)).state());
    expect(removedAccounts).toEqual(count === 0 ? ["Giro"] : []);
  });

  test.each([
    ["a.csv", 2, 1, []],
    ["b.csv", 2, 1, ["statement-mismatch"]],
    ["c.csv", 2, 0, []],
  ])(
    "%s leaves the figures of a book that never had it, and it can be added again",
    (name, lineCount, sharedCount, codes) => {
      const book = withFiles(ALL);
      expect(book.undo(name)).toMatchObject({ lineCount, sharedCount, edited: [] });
      expect(figures(book)).toEqual([withFiles(ALL.filter((each) => each !== name)).column("Balance"), codes]);
      book.addAnyway(FILES[name], { account: "Giro" }, name);
      expect(figures(book)).toEqual(figures(withFiles(ALL)));
    },
  );

  test("of each, in any order, leaves nothing", () => {
    for (const order of [ALL, ["b.csv", "a.csv", "c.csv"], ["a.csv", "c.csv", "b.csv"]]) {
      const book = withFiles(ALL);
      for (const name of order) book.undo(name);
      expect(book.state()).toEqual(withFiles([]).state());
    }
  });

  test("shows the lines that the user has edited", () => {
    const book = withFiles(["a.csv"]);
    book.type("Market", "Category", "Food");
    book.type("Fuel", "Minus", 3);
    book.type("Harbour cafe", "Description", "Dinner");
    expect(book.undo("a.csv").edited.map(({ change }) => change)).toEqual([
      "You gave it the category Food.",
      "You changed its date or amount.",
      "You changed its description.",
    ]);
  });

  test.each([
    "account ; Giro ; Bank",
    "account ; Cash ; Bank\nadd ; Cash ; Date ; @2026-01-01 ; Plus ; 5 ; Category ; Giro",
    "categorize ; epay ; Giro",
  ])("keeps an account that the user has named: %s", (rows) => {
    const book = withFiles(["a.csv"], rows);
    expect([book.undo("a.csv").removedAccounts, book.ledger().account("Giro").records.length]).toEqual([[], 0]);
  });

  test("is refused once it is gone", () => {
    const book = withFiles(ALL);
    const [last] = pastImports(book.ledger());
    expect(last).toMatchObject({ file: "c.csv", period: "2026-01-21 to 2026-01-26", lineCount: 2 });
    book.undo("c.csv");
    expect(planUndo(book.ledger(), last, {}).kind).toBe("refusal");
  });
});

describe("moving an import", () => {
  test("takes its lines, categories and balances to the other account", () => {
    const book = withFiles(["a.csv"]);
    book.type("Market", "Category", "Food");
    book.redo("a.csv", { account: "Savings" });
    expect([figures(book, "Savings"), book.column("Category", "Savings")[0], book.ledger().account("Giro")]).toEqual([
      [["99", "97", "77"], []],
      "Food",
      undefined,
    ]);
    expect(book.add(FILES["b.csv"], {}, "b.csv").account).toBe("Savings");
    expect(balance(book.ledger(), "Savings")).toBe(69);
  });

  test("joins it to the lines that are there", () => {
    const book = withFiles(["a.csv"]);
    book.addAnyway(FILES["b.csv"], { account: "Other" }, "b.csv");
    book.redo("b.csv", { account: "Giro" });
    expect(figures(book)).toEqual(figures(withFiles(["a.csv", "b.csv"])));
  });

  test.each(["giro", "1#"])("to %s is refused", (account) => {
    const ledger = withFiles(["a.csv"]).ledger();
    expect(planRedo(ledger, pastImports(ledger)[0], {}, { account }).kind).toBe("refusal");
  });
});

describe("swapping the sign", () => {
  const [FIRST, NEXT] = [
    csv([
      [0, "Alder", 10],
      [5, "Birch", 20],
      [6, "Cedar", -3],
    ]),
    csv([
      [5, "Birch", 20],
      [6, "Cedar", -3],
      [9, "Elm", 40],
    ]),
  ];
  const started = (answers = {}) => {
    const book = workbook("account ; Visa ; Card");
    book.addAnyway(FIRST, { account: "Visa", choices: { flipSign: false }, ...answers }, "a.csv");
    return book;
  };

  test("holds for the next file, which overlaps", () => {
    const book = started();
    book.redo("a.csv", { flipsSign: true });
    book.add(NEXT, { account: "Visa" }, "b.csv");
    expect(book.column("Balance", "Visa")).toEqual(["10", "30", "27", "67"]);
  });

  test("keeps a typed balance, and twice changes nothing", () => {
    const book = started({ closing: "100" });
    const before = figures(book, "Visa");
    book.redo("a.csv", { flipsSign: true });
    expect(figures(book, "Visa")).toEqual([["83", "103", "100"], []]);
    book.redo("a.csv", { flipsSign: true });
    expect(figures(book, "Visa")).toEqual(before);
  });

  test("of two overlapping files says that the other needs it too", () => {
    const book = started();
    book.add(NEXT, { account: "Visa" }, "b.csv");
    expect(book.redo("a.csv", { flipsSign: true }).problems).toMatchObject([
      { severity: "warning", message: expect.stringMatching(/^b.csv has 2 lines .* Swap its sign too/) },
    ]);
    expect(book.redo("b.csv", { flipsSign: true }).problems).toEqual([]);
    expect(figures(book, "Visa")).toEqual([["10", "30", "27", "67"], []]);
  });
});
