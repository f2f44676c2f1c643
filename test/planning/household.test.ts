import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, dayOf, dayToText, progressOfGoals } from "../../src/engine/index.ts";
import { withEdits } from "../../src/engine/language/edits.ts";
import { budgetOutturn, outlookOf } from "../../src/engine/planning/index.ts";
import { countOccurrences, occurrences, readInterval } from "../../src/engine/values/recurrence.ts";
import { bookOf, columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { day, dayText, figure } from "../support/figures.ts";
import { balancesOf } from "../tables/support.ts";

const ACCOUNTS = `account ; Checking ; Bank
account ; Savings ; Bank
account ; Mortgage ; Liability
account ; Pension ; Asset
account ; Salary ; Income
account ; Rent ; Expense
account ; Tax ; Expense
account ; Interest ; Expense`;

const text = (...rows) => [ACCOUNTS, ...rows.flat()].join("\n");
const line = (date, cells, account = "Checking") =>
  `add ; ${account} ; Date ; @2026-${date} ; ${cells} ; ImportId ; ${account}${date}`;
const expectedDays = (book) => outlookOf(book).transfers.map((each) => dayText(each.day));

test.each([
  ["01-15", "twice a month", "01-15 01-30 02-15 02-28 03-15"],
  ["01-31", "twice a month", "01-31 02-15 02-28 03-15"],
  ["01-31", "2 months", "01-31"],
  ["02-20", "biweekly", "02-20 03-06"],
  ["03-01", "10 Days", "03-01 03-11"],
])("from %s, %s falls on %s", (first, every, days) => {
  const found = occurrences(day(`2026-${first}`), readInterval(every), day("2026-03-15"));
  expect(found.map((each) => dayText(each).slice(5)).join(" ")).toBe(days);
});

test("occurrences are counted without making them", () =>
  expect(countOccurrences(dayOf(1900, 1, 31), readInterval("monthly"), dayOf(9999, 12, 30))).toBe(8100 * 12 - 1));

describe("the book's day", () => {
  const paid = (date) => `transfer ; @${date} ; Checking ; Rent ; 1`;
  test.each([
    [[paid("2026-01-01"), paid("2026-03-02")], "2026-03-02"],
    [[paid("2026-01-01"), paid("2026-03-03")], "2026-01-01"],
    [[paid("2026-01-01"), paid("2026-03-03"), paid("2026-03-04")], "2026-03-04"],
    [
      [paid("2026-01-01"), "value ; Pension ; @2026-02-01 ; 5", "add ; Checking ; Date ; @2026-02-02 ; Plus ; 0"],
      "2026-01-01",
    ],
    [["closedThrough ; @2025-12-31"], "2025-12-31"],
  ])("of %j is %s", (rows, expected) => expect(dayText(compileText(text(rows)).journal.today)).toBe(expected));

  test("that a front end gives wins over a row, even one without its result", () => {
    const book = compile({ ...bookOf(text("asOf ; #N/A")), asOf: day("2026-05-05") });
    expect([dayText(book.journal.today), problemsOf(book)]).toEqual(["2026-05-05", []]);
  });
});

describe("a schedule", () => {
  const PAYSLIP = "schedule ; @2026-01-25 ; Salary ; Tax:20%|Pension:300|Checking ; 3000 ; Northgate pay";

  test("records a payslip", () =>
    expect(balancesOf(compileCleanly(text(PAYSLIP, "asOf ; @2026-01-31")))).toEqual({
      Checking: 2100,
      Pension: 300,
      Salary: 3000,
      Tax: 600,
    }));

  test("splits the bank's line for a payslip, and what differs is pay", () =>
    expect(
      balancesOf(compileCleanly(text(PAYSLIP, line("01-24", "Plus ; 2150 ; Description ; NORTHGATE LTD")))),
    ).toEqual({ Checking: 2150, Pension: 300, Salary: 3050, Tax: 600 }));

  test("between two imported accounts counts once", () => {
    const rows = [
      "schedule ; @2026-01-10 ; Checking ; Savings ; 200",
      line("01-10", "Minus ; 200"),
      line("01-12", "Plus ; 200", "Savings"),
    ];
    expect(balancesOf(compileCleanly(text(rows)))).toEqual({ Checking: -200, Savings: 200 });
  });

  test("prefers the line that names it, and leaves one that is only near", () => {
    const rows = [
      line("01-10", "Minus ; 10 ; Description ; CAFE"),
      line("01-12", "Minus ; 10 ; Description ; GARAGE CO"),
      line("02-10", "Minus ; 11 ; Description ; CAFE"),
    ];
    const book = compileText(text("schedule ; @2026-01-10 ; Checking ; Rent ; 10 ; Garage", rows));
    expect(columnOf(book, "Checking", "Category")).toEqual(["", "Rent", ""]);
    expect(expectedDays(book)[0]).toBe("2026-02-10");
  });

  test("that starts years before the book is pointed out", () => {
    const rows = ["schedule ; @2016-01-05 ; Checking ; Rent ; 9", "transfer ; @2026-01-20 ; Salary ; Checking ; 5"];
    expect(problemsOf(compileText(text(rows)))).toEqual(["odd-date sheet1!B9"]);
  });

  test("that was missed once can be accepted, until it is missed again", () => {
    const rows = (last) => [
      "schedule ; @2026-01-10 ; Checking ; Rent ; 9",
      ...["01-01", last].map((date) => line(date, "Minus ; 1 ; Category ; Tax")),
    ];
    const { edits } = compileText(text(rows("01-31"))).problems.find(({ code }) => code === "not-on-statement").accept;
    const problemsAt = (last) => problemsOf(compile(withEdits(bookOf(text(rows(last))), edits)));
    expect([problemsAt("01-31"), problemsAt("02-28")]).toEqual([[], ["not-on-statement sheet1!A9"]]);
  });

  test("that would make millions of records is refused at its row", () =>
    expect(
      problemsOf(compileText(text("schedule ; @1900-01-05 ; Checking ; Rent ; 1 ; ; 1 day", "asOf ; @9999-01-01"))),
    ).toEqual(["too-large sheet1!A9"]));

  test.each([
    ["Checking ; Rent ; -5", "E"],
    ["Checking ; Checking ; 5", "D"],
    ["Checking ; Tax:9|Rent ; 5", "D"],
    ["Checking ; Rent ; 5 ; ; now and then", "G"],
  ])("of %s is an error", (cells, column) =>
    expect(problemsOf(compileText(text(`schedule ; @2026-01-05 ; ${cells}`)))).toEqual([`bad-value sheet1!${column}9`]),
  );

  test.each(["schedule", "forecast"])("no payment is both a record and a %s", (command) => {
    const offsets = fc.array(fc.option(fc.integer({ min: -5, max: 5 })), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(offsets, fc.integer({ min: 0, max: 170 }), (shifts, elapsed) => {
        const today = dayOf(2026, 1, 10) + elapsed;
        const due = shifts.map((_, month) => dayOf(2026, month + 1, 10));
        const payments = shifts.flatMap((shift, month) =>
          shift === null ? [] : `transfer ; @${dayToText(due[month] + shift)} ; Checking ; Rent ; ${95 + month}`,
        );
        const book = compileCleanly(
          text(
            `${command} ; @2026-01-10 ; Checking ; Rent ; 100 ; ; ; @2026-06-30`,
            `asOf ; @${dayToText(today)}`,
            payments,
          ),
        );
        const days = [...book.journal.entries, ...outlookOf(book).transfers].map((each) => each.day);
        const counts = due.map((each) => days.filter((other) => Math.abs(other - each) <= 5).length);
        if (command === "schedule") expect(counts).toEqual([1, 1, 1, 1, 1, 1]);
        else
          expect(counts.map((count, month) => (due[month] > today ? count : Math.max(count, 1)))).toEqual([
            1, 1, 1, 1, 1, 1,
          ]);
      }),
    );
  });
});

describe("a loan", () => {
  /** In whole cents, as a lender's table has it. */
  function amortize(owed, basisPoints, payment) {
    const balances = [];
    while (owed > 0n && balances.length < 600) {
      owed += (owed * basisPoints + 60_000n) / 120_000n;
      owed -= payment < owed ? payment : owed;
      balances.push(owed);
    }
    return balances;
  }

  test("agrees to the cent with an amortization table, in the book and in the forecast", () => {
    fc.assert(
      fc.property(
        fc.bigInt(500_000n, 30_000_000n),
        fc.bigInt(0n, 1500n),
        fc.bigInt(20n, 60n),
        fc.integer({ min: 1, max: 14 }),
        (cents, points, share, paid) => {
          const payment = cents / share;
          const table = amortize(cents, points, payment);
          const book = compileCleanly(
            text(
              `setInitValue ; Mortgage ; Balance ; ${Number(cents) / 100}`,
              `loan ; Mortgage ; ${Number(points) / 100}% ; Interest`,
              `schedule ; @2026-01-05 ; Checking ; Mortgage ; ${Number(payment) / 100}`,
              `asOf ; @${dayToText(dayOf(2026, paid, 20))}`,
            ),
          );
          const { projections, loanEnds, months } = outlookOf(book);
          const debt = projections.find(({ account }) => account.name === "Mortgage");
          const balances = [debt.now, ...months.map(({ to }) => debt.on(to))].map(({ value }) => value / 10n ** 10n);
          expect(balances).toEqual(Array.from(balances, (_, index) => table[paid - 1 + index] ?? 0n));
          expect([...loanEnds.values()]).toEqual([dayOf(2026, table.length, 5)]);
        },
      ),
      { numRuns: 40 },
    );
  });

  const OWED = ["setInitValue ; Mortgage ; Balance ; 10000", "loan ; Mortgage ; 0.06 ; Interest"];
  const pay = (date) => `transfer ; @2026-${date} ; Checking ; Mortgage ; 500`;
  test.each([
    ["once a month", [pay("01-05"), pay("01-20")], ["50"]],
    ["for each month since the last", [pay("01-05"), pay("04-05"), "asOf ; @2026-04-30"], ["50", "143.25"]],
    ["at a new rate", [pay("01-05"), pay("02-05"), "loan ; Mortgage ; 12% ; Interest ; @2026-02-01"], ["50", "95.5"]],
    [
      "on what the lender says is owed",
      [pay("01-05"), "value ; Mortgage ; @2026-01-31 ; 8000", pay("02-05")],
      ["50", "40"],
    ],
    [
      "on a linked payment",
      [
        "add ; Savings ; Date ; @2026-01-01 ; Plus ; 500 ; Category ; Salary ; Marker ; good here",
        "transfer ; @2026-01-05 ; Checking ; Mortgage ; LGH|Savings|Plus",
        pay("02-05"),
      ],
      ["50", "47.75"],
    ],
  ])("is charged %s", (_, rows, charges) =>
    expect(columnOf(compileCleanly(text(OWED, rows)), "Interest", "Net")).toEqual(charges),
  );

  test("does not take 6 for 600%", () => {
    const [{ code, fix }] = compileText(text("loan ; Mortgage ; 6 ; Interest")).problems;
    expect([code, fix.label]).toEqual(["bad-value", "Change to 6%"]);
  });
});

test("a value holds at the end of its day, whatever is linked before it, and leaves a book's own ValueChanges alone", () => {
  const book = compileCleanly(
    text(
      "account ; ValueChanges ; Income",
      "value ; Pension ; @2026-01-31 ; 100",
      "add ; Savings ; Date ; @2026-01-01 ; Plus ; 70 ; Category ; Salary ; Marker ; good here",
      "transfer ; @2026-01-31 ; Savings ; Pension ; LGH|Savings|Plus",
    ),
  );
  expect(balancesOf(book)).toEqual({ Pension: 100, Salary: 70, ValueChanges_2: 30 });
});

describe("a budget", () => {
  const spending = fc.array(
    fc.tuple(
      fc.integer({ min: 0, max: 800 }),
      fc.constantFrom("Rent", "Tax", "Interest"),
      fc.integer({ min: 1, max: 300 }),
    ),
    { minLength: 1, maxLength: 30 },
  );

  test("carries what is left across any months, and its lines add up to all spending", () => {
    fc.assert(
      fc.property(spending, fc.integer({ min: 1, max: 28 }), (payments, start) => {
        const book = compileText(
          text(
            ...["setParent ; Rent ; Home", "setParent ; Tax ; Home", `monthStarts ; ${start}`, "asOf ; @2027-03-31"],
            ...["budget ; Home ; 100 ; @2024-12-31 ; ; carry", "budget ; Tax ; 1000 ; @2024-12-31 ; ; yearly"],
            payments.map(
              ([days, account, amount]) =>
                `transfer ; @${dayToText(dayOf(2025, 1, 1) + days)} ; Checking ; ${account} ; ${amount}`,
            ),
          ),
        );
        const { lines, months } = budgetOutturn(book);
        const total = (items, which) =>
          items.reduce((sum, month) => sum + Number(figure(month?.[which]).replace(/^-$/, "0")), 0);
        const spent = (name) =>
          payments.reduce((sum, [, account, amount]) => sum + (!name || account === name ? amount : 0), 0);
        expect(Number(figure(lines[0].months.at(-1).available))).toBe(100 * months.length - spent("Rent"));
        expect(total(lines[1].months.slice(3, 15), "planned")).toBeCloseTo(1000, 6);
        expect(
          total(
            lines.flatMap((each) => each.months),
            "actual",
          ),
        ).toBe(spent());
      }),
      { numRuns: 50 },
    );
  });

  test("starts with what was brought forward, and counts without an option that it does not know", () => {
    const book = compileText(
      text("budget ; Rent ; 100 ; @2026-01-01 ; ; carry ; 40", "budget ; Tax ; 5 ; ; ; rollover", "asOf ; @2026-02-01"),
    );
    expect(budgetOutturn(book).lines.map(({ months }) => figure(months.at(-1).available))).toEqual(["240", "5"]);
    expect(problemsOf(book)).toEqual(["ignored-cell sheet1!F10"]);
  });
});

test("a goal needs the rest over the whole months left, rounded up", () => {
  const book = compileCleanly(
    text("goal ; Car ; 100 ; @2026-05-14 ; Savings", "goal ; Late ; 7 ; @2025-01-01 ; Savings", "asOf ; @2026-01-15"),
  );
  expect(progressOfGoals(book).map(({ monthly }) => figure(monthly))).toEqual(["7", "33.34"]);
});
