import { describe, expect, test } from "vitest";
import { budgetOutturn, cellText, outlookOf, planOverview } from "../../src/engine/index.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { dayText, debitsOf, figure } from "../support/figures.ts";
import { answerTo, saved, today } from "./forms.ts";

const ACCOUNTS = `account ; Checking ; Bank
account ; Savings ; Bank
account ; Salary ; Income
account ; Rent ; Expense
account ; Food ; Expense
account ; Cafes ; Expense
account ; Tax ; Expense
setParent ; Food ; Everyday
setParent ; Cafes ; Everyday`;

const text = (...rows) => [ACCOUNTS, ...rows.flat()].join("\n");
const bookWith = (...rows) => compileCleanly(text(...rows));
const overview = (book) => planOverview(book, today);
const rowsOf = ({ commands }, name) =>
  commands.filter(({ spec }) => spec.name === name).map(({ row }) => row.cells.slice(1).map(cellText).join(";"));

describe("a schedule", () => {
  const NEW = {
    kind: "schedule",
    description: "Pay",
    from: "Salary",
    parts: [],
    to: "Checking",
    amount: "3,000.00",
    date: "2026-03-25",
    every: "monthly",
    until: "",
  };
  const RENT = ["schedule ; @2026-01-01 ; Checking ; Rent ; 900 ; Rent", "asOf ; @2026-03-10"];
  const changed = (book, changes) => {
    const [{ row, fields }] = overview(book).schedules;
    return saved(book, { kind: "schedule", row, ...fields, ...changes });
  };
  const expected = (book, count) =>
    outlookOf(book)
      .transfers.slice(0, count)
      .map((each) => `${dayText(each.day).slice(5)} ${figure(each.amount)}`);

  test("is written with its split, and says which balances change", () => {
    const book = bookWith("asOf ; @2026-03-31");
    const request = {
      ...NEW,
      parts: [
        { account: "Tax", share: "20%" },
        { account: "", share: "" },
      ],
    };
    expect(rowsOf(saved(book, request), "schedule")).toEqual(["2026-03-25;Salary;Tax:20%|Checking;3000;Pay;monthly"]);
    expect(answerTo(book, request).effects).toEqual(["Checking goes from 0.00 to 2,400.00."]);
  });

  test.each([
    [{ amount: "lots" }, "not an amount"],
    [{ amount: "-5" }, "minus sign"],
    [{ to: "" }, "where the money goes"],
    [{ from: "Checking" }, "two different accounts"],
    [{ date: "0026-03-25" }, "whole date"],
    [{ parts: [{ account: "Tax", share: "4000" }] }, "more than the amount"],
  ])("with %j is refused", (changes, words) =>
    expect(answerTo(bookWith(), { ...NEW, ...changes }).message).toContain(words),
  );

  test("that would count a payment twice gives the warning first", () => {
    const book = bookWith("transfer ; @2026-03-25 ; Salary ; Checking ; 2000");
    expect(answerTo(book, NEW).warnings).toEqual([expect.stringContaining("both count")]);
  });

  test.each([
    [{ amount: "950" }, "2700", ["04-01 950", "05-01 950"]],
    [{ date: "2026-04-20" }, "2700", ["04-20 900", "05-20 900"]],
    [{ date: "2026-03-28" }, "2700", ["03-28 900", "04-28 900"]],
    [{ amount: "950", date: "2026-03-03" }, "2750", ["04-03 950", "05-03 950"]],
    [{ amount: "950", date: "2026-01-01" }, "2850", ["04-01 950", "05-01 950"]],
  ])("changed by %j leaves %s paid", (changes, paid, next) => {
    const after = changed(bookWith(RENT), changes);
    expect([debitsOf(after, "Rent"), expected(after, 2)]).toEqual([paid, next]);
  });

  test("keeps the month's end through a change in February", () => {
    const book = bookWith("schedule ; @2026-01-31 ; Checking ; Rent ; 900", "asOf ; @2026-02-10");
    expect(expected(changed(book, { amount: "950" }), 3)).toEqual(["02-28 950", "03-31 950", "04-30 950"]);
  });

  test("is renamed in its own row", () =>
    expect(rowsOf(changed(bookWith(RENT), { description: "Flat" }), "schedule")).toEqual([
      "2026-01-01;Checking;Rent;900;Flat",
    ]));

  test("ends, and is not changed once its row has", () => {
    const book = bookWith(RENT);
    const request = { kind: "end", row: overview(book).schedules[0].row, date: "2026-03-10" };
    const after = saved(book, request);
    expect([debitsOf(after, "Rent"), expected(after, 1), overview(after).schedules[0].hasEnded]).toEqual([
      "2700",
      [],
      true,
    ]);
    expect(answerTo(after, request).message).toContain("has changed");
  });
});

describe("payments that repeat", () => {
  const lines = (description, category, ...payments) =>
    payments.map((payment) => {
      const [date, amount] = payment.split(" ");
      return `add ; Checking ; Date ; @2026-${date} ; Minus ; ${amount} ; Description ; ${description} ; Category ; ${category} ; ImportId ; ${description}${date}`;
    });
  const book = compileText(
    text(
      lines("ASHBY LETTINGS", "Rent", "01-02 900", "02-02 900", "03-01 900", "04-02 900"),
      lines("PUZZLE CLUB", "", "02-05 12", "03-05 12", "04-06 12"),
      lines("CLEANER", "Cafes", "03-13 40", "03-20 40", "03-27 40", "04-03 40"),
      lines("MARKET", "Food", "03-14 80", "03-21 131", "03-28 95", "04-04 60"),
      lines("OLD PAPER", "Cafes", "01-01 5", "01-08 5", "01-15 5", "01-22 5"),
    ),
  );

  test("are found, but not the weekly shop or one that has stopped", () =>
    expect(
      overview(book).offers.map(({ fields: { description, to, every, date } }) => [description, to, every, date]),
    ).toEqual([
      ["ASHBY LETTINGS", "Rent", "monthly", "2026-05-02"],
      ["CLEANER", "Cafes", "weekly", "2026-04-10"],
      ["PUZZLE CLUB", "", "monthly", "2026-02-05"],
    ]));

  test("are not offered again once they are scheduled, and their lines get the category", () => {
    const after = overview(book).offers.reduceRight(
      (each, { fields }) => saved(each, { kind: "schedule", ...fields, to: fields.to || "Tax" }),
      book,
    );
    expect([overview(after).offers, debitsOf(after, "Tax"), debitsOf(after, "Rent")]).toEqual([[], "36", "3600"]);
  });
});

describe("budgets", () => {
  const spent = ["01-03 100", "02-10 200", "03-10 330", "04-02 10"].map(
    (each) => `transfer ; @2026-${each.replace(" ", " ; Checking ; Food ; ")}`,
  );
  const book = bookWith(spent, "budget ; Food ; 250 ; ; ; carry");
  const set = (from, name, amount, option = "") =>
    saved(from, { kind: "budgets", budgets: [{ name, amount, option }] });
  const months = (after, which) =>
    budgetOutturn(after)
      .lines[0].months.map((month) => figure(month?.[which]))
      .join(" ");

  test("are listed with their groups, and the average of whole months", () =>
    expect(overview(book).budgets.map(({ name, amount, average }) => `${name} ${amount} ${average}`)).toEqual([
      ...["Rent  0.00", "Tax  0.00", "Everyday  210.00"],
      ...["Food 250.00 210.00", "Cafes  0.00", "Salary  0.00"],
    ]));

  test("change from this month, keep what was carried, and change again in one row", () => {
    const after = set(set(book, "Food", "280", "carry"), "Food", "300", "carry");
    expect([months(after, "planned"), months(after, "available")]).toEqual(["250 250 250 300", "150 200 120 410"]);
    expect(rowsOf(after, "budget")).toHaveLength(2);
  });

  test("end without losing their past", () =>
    expect(months(set(set(book, "Food", "280"), "Food", ""), "planned")).toBe("250 250 250 -"));

  test("are set for a group", () =>
    expect(overview(set(book, "Everyday", "1200", "yearly")).budgets.find(({ isGroup }) => isGroup)).toMatchObject({
      amount: "1,200.00",
      option: "yearly",
    }));
});

test("a goal is added, changed and removed", () => {
  const fields = { name: "Car", amount: "1200", date: "2027-04-10", account: "Savings" };
  const added = saved(bookWith("asOf ; @2026-04-10"), { kind: "goal", ...fields });
  const changed = saved(added, { kind: "goal", row: overview(added).goals[0].row, ...fields, amount: "2400" });
  expect(overview(changed).goals.map(({ monthly }) => monthly)).toEqual(["200.00"]);
  expect(overview(saved(changed, { kind: "remove", row: overview(changed).goals[0].row })).goals).toEqual([]);
});

test("a value declares its account, corrects one of the same day, and stays out of a closed period", () => {
  const worth = (amount) => ({
    kind: "values",
    date: "2026-03-31",
    values: [{ account: "Our House", isDebt: false, amount }],
  });
  expect(rowsOf(saved(saved(bookWith(), worth("9000")), worth("9500")), "value")).toEqual([
    "Our House;2026-03-31;9500",
  ]);
  expect(answerTo(bookWith("closedThrough ; @2026-03-31"), worth("1")).kind).toBe("refusal");
});

test("a new loan charges interest, and a new rate leaves the old months alone", () => {
  const paid = ["02-05", "03-05"].map((date) => `transfer ; @2026-${date} ; Checking ; Car Loan ; 500`);
  const loan = {
    kind: "loan",
    account: "Car Loan",
    rate: "6",
    expense: "Interest",
    from: "",
    owed: "10000",
    date: "2026-01-31",
  };
  const added = saved(compileText(text(paid)), loan);
  expect(debitsOf(added, "Interest")).toBe("97.75");
  expect(debitsOf(saved(added, { ...loan, rate: "12%", from: "2026-03-01", owed: "" }), "Interest")).toBe("145.5");
  expect(answerTo(added, { ...loan, account: "Rent" }).kind).toBe("refusal");
});

test("the book's day is set without writing over a formula", () => {
  const book = bookWith("transfer ; @2026-02-01 ; Checking ; Food ; 5", "asOf ; @2026-04-10");
  const request = { kind: "day", follows: "date", date: "2026-03-31", hasFormula: true };
  expect(answerTo(book, request).edits.map(({ kind, at }) => `${kind} ${at.column}`)).toEqual(["set 0", "append 0"]);
  expect(overview(saved(book, request)).day).toBe("2026-03-31");
  expect(overview(saved(book, { ...request, follows: "money" })).day).toBe("2026-02-01");
  expect(overview(saved(book, { kind: "monthStart", day: 25 })).month).toBe("2026-03-25");
});
