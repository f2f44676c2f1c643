import { describe, expect, test } from "vitest";
import { decimalToText } from "../../src/engine/index.ts";
import { buildWith } from "../bank/support.ts";
import { workbook } from "../bank/workbook.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import {
  ACCOUNTS,
  balance,
  build,
  csv,
  faultsOf,
  fixed,
  guessesOf,
  line,
  on,
  problemOf,
  reviewed,
  statement,
  typed,
} from "./banked.ts";

const opening = (amount, account = "Giro") => `setInitValue ; ${account} ; Balance ; ${amount}`;
const CLEARED = "Status ; cleared";
const messageOf = (ledger) => problemOf(ledger, "statement-mismatch").message;
const figuresOf = ({ bookkeeping }) =>
  bookkeeping.agreement.accounts.flatMap(({ reconciliations }) =>
    reconciliations.map(({ bank, cleared, book, outstanding }) =>
      [bank, cleared, book, ...outstanding().map(({ change }) => change)].map((each) => decimalToText(each)).join(" "),
    ),
  );
const codesOf = (ledger) => faultsOf(ledger).map((each) => each.split(" ")[0]);

describe("a statement row", () => {
  test.each([
    ["a Status, on its own day", [typed(30, -10, "", CLEARED), typed(31, -5, "", CLEARED)], "90 90 90"],
    [
      "a Status with a day",
      [typed(1, -10, "", `${CLEARED} ${on(30)}`), typed(2, -5, "", `${CLEARED} ${on(31)}`)],
      "90 90 85 -5",
    ],
    [
      "a reviewed row",
      [typed(1, -10), typed(2, -5), reviewed("cleared", 1, -10), reviewed("cleared", 2, -5, "", 31)],
      "90 90 85 -5",
    ],
    [
      "a posting date",
      [line(29, -10, "", `PostedOn ; @${on(30)}`), line(29, -5, "", `PostedOn ; @${on(31)}`)],
      "90 90 85 -5",
    ],
    [
      "the line that a record stands for",
      [typed(32, -10), line(30, -10), typed(29, -5), line(31, -5)],
      "90 90 95 -5 10",
    ],
  ])("counts what has cleared by %s", (_, rows, figures) => {
    const ledger = build(opening(100), statement(undefined, 30, "", 90), rows);
    expect([faultsOf(ledger), figuresOf(ledger)]).toEqual([[], [figures]]);
  });

  test("takes a card's balances as what is owed", () => {
    const card = (closing) =>
      build(statement(0, 30, 100, closing, "Visa"), line(1, -30, "", "", "Visa"), typed(2, -7, "", "", "Visa"));
    expect([faultsOf(card(130)), figuresOf(card(130)), balance(card(130), "Visa")]).toEqual([
      [],
      ["130 130 137 7"],
      137,
    ]);
    expect([figuresOf(card(129)), messageOf(card(129))]).toEqual([
      ["129 130 137 7"],
      expect.stringContaining("come to 130.00: 1.00 too high"),
    ]);
  });

  test("checks a zero, and a cent", () => {
    const faults = (closing) => faultsOf(build(statement(0, 30, 10, closing), line(1, -10)));
    expect([0, 0.01, -0.01].map(faults)).toEqual([[], ["statement-mismatch 0"], ["statement-mismatch 0"]]);
  });

  test("is reported first, and again only for a new difference", () => {
    const faults = (...closings) =>
      faultsOf(
        build(
          closings.map((each, index) => statement(undefined, 30 * index, "", each)),
          opening(100),
        ),
      );
    expect(faults(100, 90, 90, 80, 100, 80)).toEqual([1, 3, 5].map((row) => `statement-mismatch ${row}`));
  });

  test.each([
    [
      [typed(35, -10, "Gift")],
      90,
      '"Gift" (10.00 on 2026-02-05) at book.xlsx › sheet1!A8 is just that much, and has not cleared',
    ],
    [[line(3, -10, "Gift")], 100, "is it there twice"],
    [[line(3, -10, "Gift")], 110, "is half of that"],
    [[line(3, -10, "Gift", "Category ; Ignore")], 90, "is skipped as Ignore"],
    [
      [typed(36, -10, "Gift"), typed(3, -9), line(-1, 10), line(-2, -10), line(31, -10, "", "Category ; Ignore")],
      90,
      "too high. Look for",
    ],
  ])("names the records that would explain a difference (%#)", (rows, closing, text) => {
    expect(
      messageOf(build(opening(100), statement(undefined, -1, "", 100), statement(undefined, 30, "", closing), rows)),
    ).toContain(text);
  });

  test("follows a typed balance, and an account that has none", () => {
    expect(figuresOf(build(typed(0, 0, "", "Balance ; 100"), statement(0, 30, 100, 90), line(1, -10)))).toEqual([
      "90 90 90",
    ]);
    expect(
      figuresOf(build("add ; Giro ; Date ; 1899-12-31 ; Plus ; 80", statement(0, 30, 100, 90), line(1, -10))),
    ).toEqual(["90 70 70"]);
    const plain = (closing) =>
      build(
        statement(0, 30, 100, closing, "Till"),
        "type ; T ; Plus ; Minus",
        "account ; Till ; T",
        line(1, -10, "", "", "Till"),
      );
    expect([figuresOf(plain(90)), faultsOf(plain(90)), faultsOf(plain(91))]).toEqual([
      ["90 90 90"],
      [],
      ["statement-mismatch 0"],
    ]);
    expect(faultsOf(build(statement(0, 30, 1, 1, "Km"), "type ; T ; Distance", "account ; Km ; T"))).toEqual([
      "bad-value 0",
    ]);
  });

  test("leaves a paper statement's outstanding record alone when lines are imported later", () => {
    expect(
      faultsOf(
        build(
          opening(100),
          statement(undefined, 30, "", 100),
          typed(30, -10),
          typed(31, -5),
          statement(40, 50, 95, 94),
          line(41, -1),
        ),
      ),
    ).toEqual([]);
  });

  test("keeps what was wrong with its file until the user says so", () => {
    for (const [kind, code] of [
      ["Unread", "bad-statement-row"],
      ["Doubt", "statement-mismatch"],
    ]) {
      const ledger = build(
        `${statement(0, 30, 100, 80)} ; a.csv ; Id ; d1 ; ${kind} ; Line 3.`,
        line(1, -10, "", "StatementId ; d1"),
      );
      expect(faultsOf(ledger)).toEqual([`${code} 0`]);
      expect(messageOf(fixed(ledger, code))).toContain("The statement a.csv of Giro ends at 80.00");
    }
  });

  test.each(["Statement ; March", "Currency ; Amount", "Reviewed ; by Ann", "Statement ; Date ; Amount"])(
    "%s stays a title",
    (row) => expect(faultsOf(build(row), ["error", "warning", "note"])).toEqual(["note-row 0"]),
  );
});

describe("the opening balance", () => {
  test("is the earliest statement's, less what had cleared before it", () => {
    const ledger = build(statement(31, 60, 90, 90), statement(0, 30, 100, 90), line(1, -10), typed(-1, -40));
    expect([faultsOf(ledger), balance(ledger), balance(ledger, "OpeningBalances")]).toEqual([[], 90, 140]);
  });

  test("leaves out an earlier record that is said to be outstanding", () => {
    const ledger = build(statement(0, 30, 100, 90), line(1, -10), typed(-1, -40), reviewed("outstanding", -1, -40));
    expect([faultsOf(ledger), figuresOf(ledger)]).toEqual([[], ["90 90 50 -40"]]);
  });

  test("comes from a closing balance only where there are lines", () => {
    expect(balance(build(statement(undefined, 30, "", 90), line(30, -10)))).toBe(90);
    expect(messageOf(build(statement(undefined, 30, "", 90), typed(1, -10, "", CLEARED)))).toContain(
      "set the opening balance",
    );
  });

  test("stands if it is typed, and the fix changes it", () => {
    const ledger = build(opening(70), statement(0, 30, 100, 90), line(1, -10));
    expect([faultsOf(ledger), balance(ledger)]).toEqual([["statement-mismatch 1"], 60]);
    expect(balance(fixed(ledger, "statement-mismatch"))).toBe(90);
    const later = build(opening(70), statement(0, 30, 100, 90), line(1, -10), typed(-1, -5));
    expect(problemOf(later, "statement-mismatch").fix).toBeUndefined();
  });

  test("is asked for where nothing gives it", () => {
    const notes = (tabs) =>
      problemsOf(
        buildWith(tabs, {
          "giro.csv": csv([
            [0, "Pay", 900],
            [1, "Market", -1],
          ]),
        }),
        ["note"],
      );
    expect([notes("account ; Giro ; Bank"), notes(`account ; Giro ; Bank\n${opening(0)}`)]).toEqual([
      ["no-balance bank/giro.csv"],
      [],
    ]);
  });

  describe("that the first release wrote", () => {
    const rows = [opening(100), line(31, -10, "Market"), line(50, -5, "Fuel")].join("\n");
    const withEarlier = (tab, from) => {
      const book = workbook({ sheet1: "account ; Giro ; Bank", [tab]: rows });
      book.addAnyway(
        csv(
          [
            [1, "Bakery", -20],
            [25, "Rent", -30],
          ],
          from,
        ),
        { account: "Giro" },
      );
      return [book.codes(), balance(book.ledger())];
    };
    test("yields to an earlier statement", () => expect(withEarlier("sheetBankGiro", 150)).toEqual([[], 85]));
    test("also to one without balances", () => expect(withEarlier("sheetBankGiro", undefined)).toEqual([[], 85]));
    test("shows what is missing between them", () =>
      expect(withEarlier("sheetBankGiro", 170)).toEqual([["statement-mismatch"], 105]));
    test("does not yield on another tab", () =>
      expect(withEarlier("sheet2", 150)).toEqual([["statement-mismatch"], 35]));
    test("does not yield to a later statement", () => {
      const later = (from) =>
        compileText({ sheet1: ACCOUNTS, sheetBankGiro: `${rows}\n${statement(51, 60, from, from)}` });
      expect([85, 80].map((from) => [codesOf(later(from)), balance(later(from))])).toEqual([
        [[], 85],
        [["statement-mismatch"], 85],
      ]);
    });
  });
});

describe("a missing period", () => {
  const file = (id, days, balances = []) => [
    `${statement(days[0], days.at(-1), ...balances)} ; ; Id ; ${id}`,
    ...days.map((day) => line(day, -1, "", `StatementId ; ${id}`)),
  ];

  test.each([
    ["27 days", [0, 1], (next) => [next, next + 1], 27],
    ["three times the first file's longest gap", [0, 12, 13], (next) => [next, next + 1], 36],
    ["three times the second's", [0, 1], (next) => [next, next + 10], 30],
    ["45 days, between files of one day", [0], (next) => [next], 45],
  ])("is a gap of over %s", (_, first, second, gap) => {
    const apart = (days) => build(file("a", first), file("b", second(first.at(-1) + days)));
    expect([faultsOf(apart(gap)), faultsOf(apart(gap + 1))]).toEqual([[], [`statement-mismatch ${first.length + 1}`]]);
    expect(faultsOf(fixed(apart(gap + 1), "statement-mismatch"))).toEqual([]);
  });

  test.each([
    ["running balances", [file("a", [0, 1], [10, 8]), file("b", [60, 61], [8, 6])], 0],
    ["closing balances", [file("a", [0, 1], ["", 8]), file("b", [60, 61], ["", 6])], 0],
    ["a typed opening balance and a later one", [opening(10), ...file("a", [0, 1]), file("b", [60, 61], [8, 6])], 0],
    ["balances that differ", [file("a", [0, 1], [10, 8]), file("b", [60, 61], [7, 5])], 1],
    ["balances only after it", [file("a", [0, 1]), file("b", [60, 61], [8, 6])], 1],
    ["balances only before it", [file("a", [0, 1], [10, 8]), file("b", [60, 61])], 1],
    [
      "a typed balance that would fit anything",
      [file("a", [0, 1]), file("b", [60, 65]), statement(undefined, 62, "", 50)],
      1,
    ],
    ["a longer file around it", [file("a", [0, 1]), file("b", [60, 61]), statement(-5, 70)], 0],
    ["the first release's lines before it", [line(0, -1), line(1, -1), ...file("b", [60, 61])], 1],
    ["the first release's lines after it", [file("a", [0, 1]), line(60, -1), line(61, -1)], 1],
    ["a closing after it", [file("a", [0, 1]), file("b", [60, 61]), `closedThrough ; @${on(60)}`], 0],
  ])("with %s", (_, rows, count) => expect(codesOf(build(...rows))).toEqual(Array(count).fill("statement-mismatch")));
});

describe("downloads that differ", () => {
  const [MARKET, FUEL] = [
    [0, "Market", -2],
    [9, "Fuel", -3],
  ];
  function twice(second, rows = "") {
    const book = workbook(`${ACCOUNTS}\ncategorize ; market|fuel|cafe ; Food\n${rows}`);
    book.addAnyway(csv([MARKET, [4, "Harbour cafe", -20]], 100), { account: "Giro" }, "a.csv");
    book.addAnyway(csv(second, 100), { account: "Giro" }, "b.csv");
    return book;
  }
  const TIPPED = [MARKET, [4, "Harbour cafe", -24], FUEL];

  test("count the later form, with what the user gave the earlier", () => {
    const book = twice(TIPPED);
    book.type(20, "Category", "Rent");
    book.type(20, "Description", "Ann's birthday");
    expect([book.codes(), book.codes(["note"]), guessesOf(book.ledger(), "replaced")]).toEqual([
      [],
      ["line-replaced"],
      ["download 4>4"],
    ]);
    expect([book.column("Description")[1], balance(book.ledger(), "Rent")]).toEqual(["Ann's birthday", 24]);
    expect(figuresOf(book.ledger())).toEqual(["78 78 74 -24 20", "71 71 71"]);
    book.type(24, "Category", "Food");
    book.type(24, "Description", "Dinner");
    expect([book.column("Description")[1], balance(book.ledger(), "Rent")]).toEqual(["Dinner", 0]);
  });

  test("count both if the user says that they are different", () => {
    expect(balance(twice(TIPPED, reviewed("different", 4, -20)).ledger())).toBe(51);
    expect(guessesOf(twice(TIPPED, reviewed("same", 4, -20, "", 4)).ledger(), "replaced")).toEqual(["verdict 4>4"]);
  });

  test("point out a record that stood for the earlier form", () => {
    const dinner = (amount, more = "") => twice(TIPPED, `${typed(3, amount, "Cafe")}\n${more}`).codes();
    expect([dinner(-20), dinner(-24), dinner(-20, reviewed("outstanding", 3, -20))]).toEqual([
      ["possible-duplicate"],
      [],
      [],
    ]);
  });

  test("keep a line that the later lacks, until the user decides", () => {
    const book = twice([MARKET, FUEL]);
    expect([book.codes(), balance(book.ledger())]).toEqual([["not-on-statement"], 75]);
    const kept = fixed(book.ledger(), "not-on-statement");
    expect([faultsOf(kept), balance(kept)]).toEqual([[], 75]);
    book.addAnyway(
      csv(
        [
          [12, "Market", -5],
          [13, "Fuel", -1],
        ],
        95,
      ),
      { account: "Giro" },
      "c.csv",
    );
    book.type(20, "Category", "Ignore");
    expect([book.codes(), balance(book.ledger())]).toEqual([[], 89]);
  });

  test("miss no line that a still later one has again", () => {
    const book = twice([MARKET, FUEL]);
    book.addAnyway(
      csv([MARKET, [4, "Harbour cafe", -20], FUEL, [12, "Market", -5]], 100),
      { account: "Giro" },
      "c.csv",
    );
    expect([book.codes(), columnOf(book.ledger(), "Giro", "Balance").at(-1)]).toEqual([[], "70"]);
  });
});
