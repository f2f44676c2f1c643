import { describe, expect, test } from "vitest";
import { outlookOf } from "../../src/engine/planning/index.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { day, dayText, figure } from "../support/figures.ts";

const ACCOUNTS =
  "account ; Cash ; Bank\naccount ; Visa ; Card\naccount ; Loan ; Liability\naccount ; Food ; Expense\naccount ; Pay ; Income";

function outlookFor(...rows) {
  const book = compileText([ACCOUNTS, ...rows].join("\n"));
  expect(problemsOf(book, ["error"])).toEqual([]);
  return outlookOf(book);
}

const paid = (date, amount, accounts = "Cash ; Food") => `transfer ; @2026-${date} ; ${accounts} ; ${amount}`;
const once = (date, cells) => `forecast ; @2026-${date} ; ${cells} ; ; once`;
const line = (account, date, cells) => `add ; ${account} ; Date ; @2026-${date} ; ${cells} ; ImportId ; ${date}`;
const expectedOf = ({ transfers }) => transfers.map(({ day, amount }) => `${dayText(day).slice(5)} ${figure(amount)}`);
const projectionOf = ({ projections }, name) => projections.find(({ account }) => account.name === name);
const endsOf = (outlook, name) => projectionOf(outlook, name).dayEnds().map(figure).join(" ");

test.each([
  [paid("03-10", 1), "Cash ; Food", false],
  [paid("03-09", 1), "Cash ; Food", true],
  [paid("03-10", 1, "Visa ; Food"), "Cash ; Food", true],
  [paid("03-10", 1, "Visa ; Food"), "Cash ; Visa", true],
  [paid("03-10", 1, "Visa ; Food"), "Pay ; Visa", false],
  [paid("03-10", 1, "Cash ; Food"), "Pay ; Food", true],
  [`${paid("03-10", 1, "Pay ; Loan")}\n${paid("03-01", 1)}`, "Pay ; Cash", false],
  ["closedThrough ; @2026-03-10", "Cash ; Food", false],
  ["closedThrough ; @2026-03-09", "Cash ; Food", true],
])("after %j, a transfer %j on 10 March is still to come: %s", (rows, accounts, isDue) => {
  expect(expectedOf(outlookFor(rows, once("03-10", `${accounts} ; 5`)))).toEqual(isDue ? ["03-10 5"] : []);
});

test.each([
  ["2026-05-10", ["03-10 5", "04-10 5", "05-10 5"]],
  ["2026-05-09", ["03-10 5", "04-10 5"]],
  ["2026-03-10", ["03-10 5"]],
])("a forecast until %s expects %j", (until, expected) => {
  expect(expectedOf(outlookFor(`forecast ; @2026-03-10 ; Cash ; Food ; 5 ; ; ; @${until}`))).toEqual(expected);
});

test.each([
  ["03-15", ["2026-03-31"], "Mar 2026", "Mar 2027"],
  ["03-15", ["2026-04-01"], "Apr 2026", "Mar 2027"],
  ["03-15", ["2026-05-01", "2026-03-20", "2026-06-01"], "Mar 2026", "Mar 2027"],
  ["03-15", ["2026-01-01"], "Apr 2026", "Mar 2027"],
  ["03-31", ["2026-04-01"], "Apr 2026", "Mar 2027"],
  ["03-31", ["2027-03-31"], "Apr 2026", "Mar 2027"],
  ["03-31", ["2027-04-01"], "Apr 2027", "Mar 2028"],
])("a book that ends on %s and expects %j looks from %s to %s", (last, days, first, final) => {
  const { months } = outlookFor(paid(last, 1), ...days.map((date) => `forecast ; @${date} ; Cash ; Food ; 5 ; ; once`));
  expect([months[0].label, months.at(-1).label]).toEqual([first, final]);
});

describe("an average", () => {
  const averageOf = (rows, cells = "Cash ; Food ; average|1") =>
    outlookFor(...rows, `forecast ; @2026-06-01 ; ${cells}`).transfers[0].amount;

  test.each([
    [["03-20", "04-15"], "2"],
    [["03-20", "04-14"], "1"],
    [["03-01", "03-02", "04-29"], "3"],
    [["03-01", "03-02", "04-30"], "4"],
    [["03-01", "03-02", "04-01", "04-02"], "12"],
    [["03-01", "03-28", "04-01", "04-02"], "3"],
    [["02-20", "04-01"], "2"],
  ])("of the last month that is over, with 1, 2, 4 and 8 paid on %j, is %s", (days, expected) => {
    expect(figure(averageOf(days.map((date, index) => paid(date, 2 ** index))))).toBe(expected);
  });

  const HISTORY = [
    paid("01-31", 10),
    paid("03-31", 30),
    paid("03-31", 2, "Food ; Cash"),
    paid("04-30", 62),
    paid("04-30", 9, "Cash ; Loan"),
    paid("04-30", 4, "Loan ; Cash"),
    paid("04-30", 7, "Pay ; Cash"),
    paid("04-30", 1, "Cash ; Pay"),
  ];

  test.each([
    ["Cash ; Food ; average|2", "45"],
    ["Cash ; Food ; Average|3", "30"],
    ["Cash ; Food ; average|12", "25"],
    ["Cash ; Food ; average|4 ; ; weekly", "5.77"],
    ["Cash ; Food ; average|4 ; ; yearly", "300"],
    ["Cash ; Loan ; average|1", "9"],
    ["Pay ; Cash ; average|1", "6"],
    ["Cash ; Visa ; average|1", "0"],
  ])("for %s is %s", (cells, expected) => expect(figure(averageOf(HISTORY, cells))).toBe(expected));

  test("says how it was worked out", () => {
    const sourceOf = (cells) => averageOf(HISTORY, cells).terms()[0].figure;
    const weekly = sourceOf("Cash ; Food ; average|2 ; ; weekly");
    expect(weekly).toMatchObject({
      kind: "total",
      label: "Average of Food",
      method: "The average of these months, times 12, divided by 52",
    });
    expect(weekly.terms().map(({ sign, figure: month }) => `${sign} ${month.label} ${figure(month)}`)).toEqual([
      "1 Food, Mar 2026 28",
      "1 Food, Apr 2026 62",
    ]);
    expect(sourceOf("Cash ; Food ; average|2").method).toBe("The average of these months");
    expect(sourceOf("Cash ; Visa ; average|2").method).toBe("There are no records to average");
    expect(figure(averageOf([]))).toBe("0");
  });
});

test("transfers are played by day and then by row, and only balances are projected", () => {
  const outlook = outlookFor(
    paid("03-01", 20, "Visa ; Food"),
    once("04-03", "Cash ; Visa ; balance"),
    once("04-02", "Visa ; Food ; 1"),
    once("04-02", "Cash ; Visa ; balance"),
    "forecast ; @2026-04-02 ; Visa ; Food ; 4 ; Lunch ; once",
    once("04-04", "Cash ; Visa ; balance"),
  );
  expect(expectedOf(outlook)).toEqual(["04-02 1", "04-02 21", "04-02 4", "04-03 4", "04-04 0"]);
  expect([outlook.projections.length, endsOf(outlook, "Cash"), endsOf(outlook, "Visa")]).toEqual([
    2,
    "0 -21 -25 -25",
    "20 4 0 0",
  ]);
  const on = (date) => projectionOf(outlook, "Visa").on(day(date));
  const terms = (total) => total.terms().map(({ sign, figure: held }) => `${sign} ${held.label}`);
  expect([figure(on("2026-04-01")), terms(on("2026-04-01"))]).toEqual(["20", ["1 Visa now"]]);
  expect([figure(on("2026-04-02")), terms(on("2026-04-02"))]).toEqual([
    "4",
    ["1 Visa now", "1 Visa to Food, 2 Apr 2026", "-1 Cash to Visa, 2 Apr 2026", "1 Lunch, 2 Apr 2026"],
  ]);
  expect(terms(outlook.transfers[1].amount)).toEqual(["1 Visa, 2 Apr 2026"]);
  expect([outlook.transfers[4].amount.method, terms(outlook.transfers[4].amount)]).toEqual(["Nothing is owed", []]);
});

test("a card in credit is not paid off", () => {
  expect(expectedOf(outlookFor(paid("03-01", 20, "Food ; Visa"), once("04-01", "Cash ; Visa ; balance")))).toEqual([
    "04-01 0",
  ]);
});

test.each([
  [line("Visa", "03-10", "Minus ; 20 ; Category ; Food"), "20"],
  [line("Visa", "03-09", "Minus ; 20 ; Category ; Food"), "20 15"],
  [paid("03-10", 20, "Visa ; Food"), "20 15"],
])("after %s, a payment on 10 March leaves the card at %s", (row, expected) => {
  expect(endsOf(outlookFor(row, once("03-10", "Cash ; Visa ; 5")), "Visa")).toBe(expected);
});

test.each([
  ["03-10", "15"],
  ["03-09", "20"],
])("a payment of %s that is not on a statement to 10 March leaves the card owing %s", (date, expected) => {
  const rows = [
    line("Visa", "03-10", "Minus ; 20 ; Category ; Food"),
    line("Cash", date, "Minus ; 5 ; Category ; Visa"),
  ];
  const outlook = outlookFor(...rows, once("04-01", "Cash ; Visa ; 1"));
  expect(["Visa", "Cash"].map((name) => figure(projectionOf(outlook, name).now))).toEqual([expected, "-5"]);
});

test("a payment that has arrived is not on its way", () => {
  const rows = [
    line("Visa", "03-10", "Plus ; 5 ; Category ; Cash"),
    line("Cash", "03-10", "Minus ; 5 ; Category ; Visa"),
  ];
  expect(figure(projectionOf(outlookFor(...rows, once("04-01", "Cash ; Visa ; 1")), "Visa").now)).toBe("-5");
});
