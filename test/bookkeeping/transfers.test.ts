import { describe, expect, test } from "vitest";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import { dayText, debitsOf, messagesOf } from "../support/figures.ts";

/** The rows start at row 5. */
const bookOf = (...rows) =>
  compileText(
    [
      "account ; Checking ; Bank",
      "account ; Visa ; Card",
      "account ; Savings ; Bank",
      "account ; Food ; Expense",
      ...rows,
    ].join("\n"),
  );

const typed = (account, date, amount, category = "") =>
  `add ; ${account} ; Date ; @2026-03-${date} ; ${amount < 0 ? "Minus" : "Plus"} ; ${Math.abs(amount)} ; Category ; ${category}`;
const line = (...cells) => `${typed(...cells)} ; ImportId ; ${cells.join("-")}`;

/** Each posting to Transfers, with the account at its other end. */
function endsOf({ journal }) {
  const ends = journal.postings().filter(({ account }) => account.name === "Transfers");
  return ends.map(
    ({ day, counterpart, details }) =>
      `${dayText(day).slice(8)} ${counterpart?.name ?? "-"}${details.isUnderWay ? " under way" : ""}`,
  );
}

describe("a payment between two imported accounts", () => {
  test.each([10, 14, 15, 16, 20])("that leaves on the 15th and arrives on the %dth counts once", (date) => {
    const book = bookOf(line("Checking", 15, -50, "Visa"), line("Visa", date, 50));
    expect(problemsOf(book)).toEqual([]);
    expect(["Checking", "Visa", "Transfers"].map((name) => debitsOf(book, name))).toEqual(["-50", "50", "0"]);
    expect([columnOf(book, "Visa", "Category"), endsOf(book).sort()]).toEqual([
      ["Transfers"],
      ["15 Visa", `${date} Checking`].sort(),
    ]);
  });

  test.each([
    ["09", 50],
    ["21", 50],
    ["15", 50.01],
    ["15", -50],
  ])("is not met by a line on the %sth of %d", (date, amount) => {
    const book = bookOf(line("Checking", 15, -50, "Visa"), line("Visa", date, amount));
    expect(problemsOf(book)).toEqual(["unmatched-transfer sheet1!A5", "uncategorized sheet1!A6"]);
    expect([debitsOf(book, "Transfers"), endsOf(book)]).toEqual(["50", ["15 Visa under way"]]);
    expect(messagesOf(book)).toContain("of 50.00 has no opposite line in Visa");
  });

  test.each([
    [14, 16, ["", "Transfers"]],
    [10, 20, ["", "Transfers"]],
    [14, 17, ["Transfers", ""]],
    [15, 16, ["Transfers", ""]],
  ])("takes the nearer of lines on the %dth and the %dth, and the later in a tie", (first, second, expected) => {
    const book = bookOf(line("Checking", 15, -50, "Visa"), line("Visa", first, 50), line("Visa", second, 50));
    expect(columnOf(book, "Visa", "Category")).toEqual(expected);
  });

  test("takes the first of two lines of one day, and each line once", () => {
    const twins = [line("Visa", 15, 50), `${line("Visa", 15, 50)}b`];
    expect(columnOf(bookOf(line("Checking", 15, -50, "Visa"), ...twins), "Visa", "Category")).toEqual([
      "Transfers",
      "",
    ]);
    const book = bookOf(
      line("Checking", 12, -50, "Visa"),
      line("Checking", 16, -50, "Visa"),
      line("Visa", 15, 50, "Checking"),
    );
    expect(problemsOf(book)).toEqual(["unmatched-transfer sheet1!A5"]);
  });

  test.each([
    ["Visa", "Checking"],
    ["Visa", "Transfers"],
    ["Transfers", "Checking"],
    ["Transfers", "Transfers"],
    ["", "Checking"],
    ["Food:5|Visa", "Checking"],
  ])("is paired when its ends say %j and %j", (out, into) => {
    const book = bookOf(line("Checking", 15, out.includes("|") ? -55 : -50, out), line("Visa", 17, 50, into));
    expect([problemsOf(book), endsOf(book)]).toEqual([[], ["15 Visa", "17 Checking"]]);
    expect([debitsOf(book, "Transfers"), debitsOf(book, "Food")]).toEqual(["0", out.includes("|") ? "5" : "0"]);
  });

  test("prefers a line that names it to a nearer one without a category", () => {
    const book = bookOf(line("Checking", 15, -50, "Visa"), line("Visa", 15, 50), line("Visa", 19, 50, "Checking"));
    expect(problemsOf(book)).toEqual(["uncategorized sheet1!A6"]);
  });

  test("is not paired with an end that names a third account, or that goes the same way", () => {
    const third = bookOf(
      line("Checking", 15, -50, "Savings"),
      line("Visa", 16, 50, "Transfers"),
      line("Savings", 1, -1, "Food"),
    );
    expect(endsOf(third)).toEqual(["15 Savings under way", "16 -"]);
    expect(messagesOf(third)).toContain("no opposite line in another account");
    for (const amount of [50, -50])
      expect(endsOf(bookOf(line("Checking", 15, amount, "Transfers"), line("Visa", 16, amount, "Transfers")))).toEqual([
        "15 -",
        "16 -",
      ]);
    expect(endsOf(bookOf(line("Checking", 15, -50, "Transfers"), line("Visa", 16, 49, "Transfers")))).toEqual([
      "15 -",
      "16 -",
    ]);
  });

  test("that has arrived but not left is not under way, and one of nothing is no problem", () => {
    const other = line("Checking", 1, -1, "Food");
    expect(endsOf(bookOf(line("Visa", 15, 50, "Checking"), other))).toEqual(["15 Checking"]);
    expect(problemsOf(bookOf(line("Visa", 15, 0, "Checking"), other))).toEqual([]);
  });

  test("with a linked amount is paired once it is calculated", () => {
    const book = bookOf(
      "add ; Checking ; Date ; @2026-03-15 ; Minus ; LNK|Visa|Plus ; Category ; Visa",
      line("Visa", 15, 50, "Transfers"),
    );
    expect([problemsOf(book), endsOf(book)]).toEqual([[], ["15 Visa", "15 Checking"]]);
  });

  test.each([
    [
      "transfer ; @2026-03-14 ; Checking ; Transfers ; 50",
      "transfer ; @2026-03-16 ; Transfers ; Visa ; 50",
      ["14 Visa", "16 Checking"],
    ],
    ["transfer ; @2026-03-14 ; Checking ; Transfers ; 50", "transfer ; @2026-03-16 ; Food ; Visa ; 50", ["14 -"]],
    [
      "journal ; @2026-03-14\ndebit ; Transfers ; 50\ncredit ; Checking ; 45\ncredit ; Food",
      "transfer ; @2026-03-16 ; Transfers ; Visa ; 50",
      ["14 -", "16 -"],
    ],
  ])("may be entered as %j and %j", (out, into, expected) => {
    expect(endsOf(bookOf(out, into))).toEqual(expected);
  });

  test("goes straight to an account that is not imported", () => {
    const book = bookOf(line("Checking", 15, -50, "Visa"));
    expect([problemsOf(book), endsOf(book), debitsOf(book, "Visa")]).toEqual([[], [], "50"]);
  });

  test("meets a record typed in an account that is not imported", () => {
    const book = bookOf(line("Checking", 15, -50, "Visa"), typed("Visa", 16, 50, "Checking"));
    expect([problemsOf(book), debitsOf(book, "Visa"), debitsOf(book, "Checking")]).toEqual([[], "50", "-50"]);
  });
});

describe("a payment that is typed twice", () => {
  const TRANSFER = "transfer ; @2026-03-15 ; Checking ; Visa ; 50";

  test.each([
    [typed("Visa", 20, 50, "Checking"), typed("Checking", 15, -50, "Visa"), true],
    [typed("Checking", 15, -50, "Visa"), typed("Visa", 10, 50, "Checking"), true],
    [typed("Visa", 21, 50, "Checking"), typed("Checking", 15, -50, "Visa"), false],
    [typed("Visa", 15, 0, "Checking"), typed("Checking", 15, 0, "Visa"), false],
    [typed("Visa", 15, 50, "Savings"), typed("Checking", 15, -50, "Visa"), false],
    [TRANSFER, typed("Checking", 15, -50, "Visa"), true],
    [TRANSFER, typed("Checking", 16, -50, "Visa"), false],
    [TRANSFER, typed("Visa", 20, 50, "Checking"), true],
    [TRANSFER, typed("Visa", 21, 50, "Checking"), false],
    [typed("Visa", 15, 50, "Checking"), typed("Food", 15, 0).replace("Plus ; 0 ; Category ; ", "Debit ; 0"), false],
  ])("as %j and %j gets a warning: %s", (first, second, isWarned) => {
    const book = bookOf(first, second);
    expect(problemsOf(book)).toEqual(isWarned ? ["possible-duplicate sheet1!A6"] : []);
    expect(messagesOf(book).includes("sheet1!A5")).toBe(isWarned);
  });
});
