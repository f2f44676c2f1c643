import { describe, expect, test } from "vitest";
import { compile } from "../../src/engine/index.ts";
import { withEdits } from "../../src/engine/language/edits.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import { ACCOUNTS, balancesOf, compileTable, outcomeOf } from "./support.ts";

const RIGHT = { balances: { Checking: 1138, Salary: 1200, Food: 62 }, problems: [] };
const fixed = (book, code) => compile(withEdits(book.book, book.problems.find((each) => each.code === code).fix.edits));

/** Pay on the 3rd, and food for 50 and 12 on the 4th and the 25th. */
const table = (header, ...rows) => [header, ...rows].join("\n");
const PLAIN = ["@2026-01-03 ; Salary ; 1200", "@2026-01-04 ; Food ; -50", "@2026-01-25 ; Food ; -12"];

describe("a table as people keep it gives the same figures", () => {
  test.each(
    Object.entries({
      "under titles": `Household\nStatement date ; @2026-01-31 ; Account ; Checking\n\n${table("Date ; Category ; Amount", ...PLAIN)}`,
      "in German": table(
        "Datum ; Kategorie ; Betrag (EUR)",
        "03.01.2026 ; Salary ; 1.200,00",
        "04.01.2026 ; Food ; -50,00",
        "25.01.2026 ; Food ; -12",
      ),
      "with a point between thousands": table(
        "Date ; Category ; Amount",
        "@2026-01-03 ; Salary ; '1.200",
        "@2026-01-04 ; Food ; -50,00",
        PLAIN[2],
      ),
      "with accountants' text": table(
        "Date ; Category ; Amount",
        "1/3/26 ; Salary ; $1,200",
        "1/4/26 ; Food ; ($50.00)",
        "1/25/26 ; Food ; 12.00 DR",
      ),
      "with two header rows": `Date ; Category ; Money\n; ; In ; Out\n@2026-01-03 ; Salary ; 1200\n@2026-01-04 ; Food ; ; 50\n@2026-01-25 ; Food ; - ; 12`,
      "under a heading over the header": `Transaction ; ; Money\nDate ; Category ; Paid in ; Paid out\n@2026-01-03 ; Salary ; 1200\n@2026-01-04 ; Food ; ; 62`,
      "with a format below the date's name": table("Date ; Category ; Amount\n(dd/mm/yyyy)", ...PLAIN),
      "with minus signs in Money out": table(
        "Date ; Category ; Credit ; Debit",
        PLAIN[0],
        "@2026-01-04 ; Food ; ; -50",
        "@2026-01-25 ; Food ; ; -12",
      ),
      "with a column for the direction": table(
        "Date ; Category ; Amount ; Income/Expense",
        `${PLAIN[0]} ; Income`,
        "@2026-01-04 ; Food ; 50 ; Expense",
        "@2026-01-25 ; Food ; 12 ; expense",
      ),
      "with a type beside signed amounts": table(
        "Date ; Category ; Amount ; Type",
        `${PLAIN[0]} ; credit`,
        `${PLAIN[1]} ; debit`,
        `${PLAIN[2]} ; debit`,
      ),
      "with subtotals": table(
        "Date ; Category ; Amount",
        PLAIN[0],
        "; Salary Total ; 1200",
        PLAIN[1],
        PLAIN[2],
        "; ; -62",
        "Grand Total ; ; 1138",
      ),
      "with a filtered total": table(
        "No. ; Date ; Category ; Amount",
        ...PLAIN.map((row) => `1 ; ${row}`),
        "Total ; ; ; -62",
      ),
      "with a dated total": table(
        "Date ; Category ; Amount ; Description",
        ...PLAIN,
        "@2026-01-31 ; ; 1138 ; January total",
      ),
      "with its header again": table(
        "Date ; Category ; Amount",
        PLAIN[0],
        "Date ; Category ; Amount",
        PLAIN[1],
        PLAIN[2],
      ),
      "with rows that wait to be typed": table(
        "Date ; Category ; Amount ; Balance",
        ...PLAIN,
        "@2026-01-26",
        "; ; 0 ; 1138",
      ),
      "with helper columns": table(
        "Date ; Category ; Amount ; Month ; Due date ; Running total ; Budget amount",
        ...PLAIN.map((row) => `${row} ; January ; @2027-01-01 ; ; 9`),
      ),
      "with its date in three columns": table(
        "Date ; Category ; Amount ; Month ; Year",
        "3 ; Salary ; 1200 ; Jan ; 2026",
        "4 ; Food ; -62 ; 1 ; 2026",
      ),
      "with notes at its side": table("Date ; Category ; Amount", ...PLAIN, "; ; ; ; Ask about the fee ; 7"),
      "with Tiller's columns": table(
        "; Date ; Category ; Amount ; Account # ; Account ; Date Added ; Description ; Full Description",
        ...PLAIN.map((row) => `; ${row} ; xxxx1 ; Checking ; @2026-03-01`),
      ),
    }),
  )("%s", (_, rows) => {
    const book = compileTable(rows);
    expect(outcomeOf(book)).toEqual(RIGHT);
    expect(columnOf(book, "Checking", "DateSeqAsKey").slice(0, 2)).toEqual(["2026.01.03.0000", "2026.01.04.0000"]);
  });
});

test.each([
  [
    "dates in an open order",
    "Date ; Category ; Amount\n03/04/2026 ; Food ; -1\n05/04/2026 ; Food ; -2",
    "ambiguous-table Register!A2",
  ],
  [
    "dates that Excel has swapped",
    "Date ; Category ; Amount\n@2026-03-04 ; Food ; -1\n25/04/2026 ; Food ; -2",
    "odd-date Register!A2",
  ],
  ["an amount with two readings", "Date ; Category ; Amount\n@2026-03-04 ; Food ; -1,200", "bad-amount Register!C2"],
  ["an error in an amount", "Date ; Category ; Amount\n@2026-03-04 ; Food ; #REF!", "cell-error Register!C2"],
  ["no amount", "Date ; Category ; Amount\n@2026-03-04 ; Food", "bad-amount Register!C2"],
  ["a date that lost its format", "Date ; Category ; Amount\n46085 ; Food ; -1", "missing-key Register!A2"],
  [
    "a shop that is called Total",
    "Date ; Payee ; Amount\n; Total Wine ; -1\n; Total ; -2",
    "missing-key Register!A2",
    "missing-key Register!A3",
  ],
  [
    "a dated total that does not add up",
    table("Date ; Category ; Amount", ...PLAIN, "@2026-01-31 ; Food Total ; -7"),
    "duplicate-row Register!B5",
    "unknown-account Register!B5",
  ],
  ["two amounts", "Date ; Amount EUR ; Amount USD\n@2026-03-04 ; -1 ; -2", "ambiguous-table Register!C1"],
  ["no column of money", "Date ; Category ; Quid\n@2026-03-04 ; Food ; -1", "unread-table Register!C1"],
  ["no header", "@2026-03-04 ; Food ; -1\n@2026-03-05 ; Food ; -2", "unread-table sheet1!B7"],
  [
    "two currencies",
    "Date ; Category ; Amount ; Currency\n@2026-03-04 ; Food ; -1 ; EUR\n@2026-03-05 ; Food ; -1 ; USD",
    "mixed-currency Register!D3",
  ],
  [
    "a direction that is neither",
    "Date ; Category ; Amount ; Type\n@2026-03-04 ; Food ; 1 ; Out\n@2026-03-05 ; Food ; 2 ; Out\n@2026-03-06 ; Food ; 3 ; Ot",
    "ambiguous-table Register!D4",
  ],
  [
    "a misspelt account",
    "Date ; Category ; Amount ; Account\n@2026-03-04 ; Food ; -1 ; Vsia",
    "unknown-account Register!D2",
  ],
])("%s is reported at its cell", (_, rows, ...problems) => expect(problemsOf(compileTable(rows))).toEqual(problems));

describe("the table row", () => {
  const rows = table("Date ; Category ; Amount", ...PLAIN);

  test("follows a tab that was renamed", () => {
    const register = table("Date ; Category ; Amount ; Account", ...PLAIN.map((row) => `${row} ; Checking`));
    const book = compileText({ sheet1: `${ACCOUNTS}\ntable ; Transactions`, 2026: register });
    expect(problemsOf(book, ["error"])).toEqual(["unread-table sheet1!B7"]);
    expect(outcomeOf(fixed(book, "unread-table"))).toEqual(RIGHT);
  });

  test("counts a tab once", () => {
    const book = compileTable(rows, "table ; Register ; Checking\ntable ; register ; Visa");
    expect(outcomeOf(book)).toEqual({ ...RIGHT, problems: ["duplicate-row sheet1!B8"] });
  });

  test("cannot name its own tab, and needs an account from somewhere", () => {
    expect(problemsOf(compileTable("", "table ; sheet1 ; Checking"))).toEqual(["unread-table sheet1!B7"]);
    expect(problemsOf(compileTable(rows, "table ; Register"))).toEqual(["bad-value sheet1!C7"]);
  });

  test("stays a title where it names nothing", () =>
    expect(problemsOf(compileText(`${ACCOUNTS}\nTable ; Date ; Amount`))).toEqual(["note-row sheet1!A7"]));
});

describe("signs", () => {
  test("the fix adds the word spending, or takes it away", () => {
    const turned = table("Date ; Category ; Amount", "@2026-01-03 ; Salary ; -1200", "@2026-01-04 ; Food ; 62");
    expect(outcomeOf(fixed(compileTable(turned), "odd-sign"))).toEqual(RIGHT);
    const signed = compileTable(table("Date ; Category ; Amount", ...PLAIN), "table ; Register ; Checking ; spending");
    expect(outcomeOf(fixed(signed, "odd-sign"))).toEqual(RIGHT);
  });

  test.each(["", " ; spending"])("a table without any gets no fix that would turn its income%s", (word) => {
    const unsigned = table("Date ; Category ; Amount", PLAIN[0], "@2026-01-04 ; Food ; 62");
    const { problems } = compileTable(unsigned, `table ; Register ; Checking${word}`);
    expect(problems.map(({ code, fix }) => [code, fix])).toEqual([["odd-sign", undefined]]);
  });

  test("one account's turned rows are pointed out", () => {
    const rows = [1, 2, 3, 4].flatMap((day) => [
      `@2026-01-0${day} ; Food ; -${day}`,
      `@2026-01-0${day} ; Food ; ${day} ; Visa`,
    ]);
    expect(problemsOf(compileTable(table("Date ; Category ; Amount ; Account", ...rows)))).toEqual([
      "odd-sign Register!A3",
    ]);
  });
});

test.each([
  ["Checking", "Opening balance ; ; ; 500", 450, 438, 438],
  ["Checking", "", 450, 438, 438],
  ["Visa", "", 550, 562, 562],
  ["Visa", "", -550, -562, 562],
])(
  "a Balance column of %s that starts elsewhere gets its opening balance",
  (account, opening, first, second, closing) => {
    const rows = table(
      "Date ; Category ; Amount ; Balance",
      opening,
      `${PLAIN[1]} ; ${first}`,
      `${PLAIN[2]} ; ${second}`,
    );
    const mended = fixed(compileTable(rows, `table ; Register ; ${account}`), "opening-differs");
    expect(outcomeOf(mended)).toMatchObject({ balances: { [account]: closing }, problems: [] });
  },
);

describe("a payment between accounts counts once", () => {
  const between = (out, into, day = "04") =>
    compileTable(
      `Date ; Account ; Category ; Amount\n@2026-01-02 ; Checking ; ${out} ; -300\n@2026-01-${day} ; ${into} ; 300`,
      "table ; Register",
    );

  test.each([
    ["Savings", "Savings ; Checking"],
    ["Transfer", "Savings ; transfer"],
    ["Savings", "Savings ; Transfer"],
    ["House", "House ; Checking"],
  ])("as %s and %s", (out, into) =>
    expect(outcomeOf(between(out, into))).toEqual({
      balances: { Checking: -300, [into.split(" ")[0]]: 300 },
      problems: [],
    }),
  );

  test("where the end of one is nearest to the start of the next", () => {
    const rows = [
      "01 ; Checking ; Savings ; -3",
      "05 ; Savings ; Checking ; 3",
      "06 ; Checking ; Savings ; -3",
      "10 ; Savings ; Checking ; 3",
    ];
    const book = compileTable(table("Date ; Account ; Category ; Amount", ...rows.map((row) => `@2026-01-${row}`)));
    expect(outcomeOf(book)).toEqual({ balances: { Checking: -6, Savings: 6 }, problems: [] });
  });

  test("but not where its ends are too far apart, which is said of a Transfer", () =>
    expect(problemsOf(between("Transfer", "Savings ; Transfer", "20"))).toEqual([
      "unmatched-transfer Register!A2",
      "unmatched-transfer Register!A3",
    ]));

  test("unless Transfer is declared", () => {
    const book = compileTable(
      "Date ; Category ; Amount\n@2026-01-02 ; Transfer ; -5",
      "table ; Register ; Checking\naccount ; Transfer ; Expense",
    );
    expect(outcomeOf(book)).toEqual({ balances: { Checking: -5, Transfer: 5 }, problems: [] });
  });
});

test("rules take the rows of any built-in type, by their payees too", () => {
  const book = compileTable(
    "Date ; Payee ; Memo ; Amount\n@2026-01-02 ; Roofers ; New tiles ; 900",
    "table ; Register ; House\ncategorize ; roofers ; Checking ; ; Tags ; Roof",
  );
  expect(outcomeOf(book)).toEqual({ balances: { House: 900, Checking: -900 }, problems: [] });
  expect(["Description", "Payee", "Tags"].map((field) => columnOf(book, "Checking", field)[0])).toEqual([
    "New tiles",
    "Roofers",
    "Roof",
  ]);
});

test("text is never a link, and empty columns add no fields", () => {
  const book = compileTable(
    "Date ; Description ; Category ; Amount ; Tags ; ImportId\n@2026-01-02 ; LNK|Visa|Balance ; Food ; -5",
  );
  expect(columnOf(book, "Checking", "Description")).toEqual(["LNK|Visa|Balance"]);
  expect(["Tags", "ImportId"].map((name) => book.account("Checking").field(name))).toEqual([undefined, undefined]);
});

test("a row with an ImportId is a bank's line, for which a typed one stands", () => {
  const book = compileTable(
    "Date ; Description ; Category ; Amount ; ImportId\n@2026-01-02 ; Market ; Food ; -5\n@2026-01-03 ; MARKET 42 ; ; -5 ; a1",
  );
  expect(balancesOf(book)).toEqual({ Checking: -5, Food: 5 });
});
