import { describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { additionEdits, compile, decimalToText, previewImport, withEdits } from "../../src/engine/index.ts";
import { fileOf } from "../bank/support.ts";
import { bookOf, columnOf, problemsOf, workbookOf } from "../support/books.ts";
import { adding, DOUBLE, END, MONEY, oneBookOf, rolled, textOf, typing, WALLET } from "./support.ts";

const sample = (name) => compile({ workbooks: [{ ...WHOLE_BOOKS[name].workbook(), path: "book.xlsx" }] });
const YEAR_END = "2026-12-31";
const last = (book, account, field) => columnOf(compile(book), account, field).at(-1);

describe("the tabs of a closed book", () => {
  const BILLS = `${DOUBLE}
    type;Bill;Amount
    account;Gas;Bill
    Repeat;Cash;Year;link;SeqNumber;4;Minus;LNK|Gas|Amount;Category;Food`;
  const month = (number, amount) => `* Bills\nadd;Gas;Date;2025-${number}-03;SeqNumber;4;Amount;${amount}`;
  const TABS = { sheet1: BILLS, repeatOct: month(10, 1), repeatNov: month(11, 20), repeatDec: month(12, 300) };

  test("include the last month's, so that Next month goes on paying the bills", () => {
    const { tabs, book, reopen, caveats } = oneBookOf(TABS, END);
    expect(Object.keys(tabs).filter((name) => name.startsWith("repeat"))).toEqual(["repeatDec"]);
    expect(tabs.repeatDec).toEqual(TABS.repeatDec.split("\n"));
    expect(reopen().problems).toEqual([]);
    expect(last(rolled(book), "Cash", "Balance")).toBe("-621");
    expect(caveats).toContainEqual(expect.stringContaining("closed records on repeatDec"));
  });

  test("include every month of a year that is not finished, where a bill can still be corrected", () => {
    const { book } = oneBookOf(TABS, "2025-11-30");
    const [row] = book.workbooks[0].sheets.find(({ name }) => name === "repeatOct").rows.slice(-1);
    row.cells[7] = 5;
    expect(columnOf(compile(book), "Cash", "Minus")).toEqual(["5", "20", "300"]);
  });

  test("are missed when one that the balances count on is gone, but not when a OneBook merges it", () => {
    const { book, reopen } = oneBookOf(TABS, END);
    const merged = oneBookOf(reopen());
    expect([problemsOf(merged.reopen()), last(merged.book, "Cash", "Balance")]).toEqual([[], "-321"]);
    expect(merged.caveats[0]).toMatch(/^The month tabs are merged/);
    const sheets = book.workbooks[0].sheets.filter(({ name }) => name !== "repeatDec");
    expect(compile({ workbooks: [{ path: "book.xlsx", sheets }] }).problems).toMatchObject([
      {
        severity: "warning",
        at: { sheet: "sheetSettings", column: 4 },
        message: expect.stringContaining('"repeatDec"'),
      },
    ]);
  });

  test("of two workbooks get a name and a series each", () => {
    const workbooks = [
      workbookOf(TABS),
      workbookOf({ repeatDec: month(12, 4000).replace("-03", "-04") }, "home/sam.xlsx"),
    ];
    const { tabs, book } = oneBookOf(compile({ workbooks }), END);
    expect(Object.keys(tabs).filter((name) => name.startsWith("repeat"))).toEqual(["repeatDec", "repeatDec sam"]);
    expect(last(rolled(book, { sheet: "repeatDec sam" }), "Cash", "Balance")).toBe("-8321");
  });

  test("are still made by a prepareSheet row whose own tabs are gone", () => {
    const row =
      "prepareSheet;repeatOct;repeatNov;add;field|Date;nextMonth;field|Amount;value|7\nnumberOfFilesToKeep;99";
    const { book, reopen } = oneBookOf({ ...TABS, sheet1: `${BILLS}\n${row}` }, END);
    expect(columnOf(compile(rolled(rolled(book))), "Gas", "Amount")).toEqual(["300", "7", "7"]);
    expect(reopen().parameters.buildsToKeep).toBe(99);
  });

  test("include the maps, so that a card is read as before", () => {
    const map = "parameter;TransactionType;Visa\nparameter;FlipSign;yes";
    const { book, caveats } = oneBookOf({ sheet1: MONEY, "csv-card": map, Notes: "Call the bank" }, END);
    const file = fileOf("Date,Description,Amount\n2026-01-15,Shop,20\n2026-01-16,Refund,-5", "card-jan.csv");
    const balanceIn = (given) => {
      const { additions } = previewImport(given, compile(given), [{ file }]);
      return last(withEdits(given, additionEdits(given, additions)), "Visa", "Balance");
    };
    expect(book.workbooks[0].sheets.at(-1).name).toBe("csv-card");
    expect([balanceIn(book), balanceIn(bookOf({ sheet1: MONEY, "csv-card": map }))]).toEqual(["15", "15"]);
    expect(caveats).toContain("Tabs that hold no commands are left out: Notes.");
  });
});

describe("the links of a closed book", () => {
  const MARKED = [
    adding("A", "2025-01-01", "V;1"),
    adding("A", "2025-02-01", "V;20;Marker;good here"),
    adding("A", "2025-03-01", "V;300"),
  ];

  test("find the last marked record, though none was typed before the closing", () => {
    const { book } = oneBookOf(textOf(WALLET, MARKED), END);
    expect(last(typing(book, adding("B", "2026-01-05", "V;LGH|A|Balance|before")), "B", "V")).toBe("21");
  });

  test("follow a new marker, even from an old record", () => {
    const { book } = oneBookOf(textOf(WALLET, MARKED, adding("B", "2025-04-01", "V;LGH|A|Balance")), END);
    expect(last(typing(book, adding("A", "2026-01-05", "V;4000;Marker;good here")), "B", "Balance")).toBe("4321");
  });

  test("find any key of a list that links read", () => {
    const prices = [
      adding("A", "2025-01-01", "Description;nuts;V;1"),
      adding("A", "2025-01-01", "Description;bolts;V;2"),
    ];
    const rows = [
      "type;P;V",
      "account;A;P",
      "account;B;P",
      "setKeyField;A;Description",
      adding("B", END, "V;LBK|A|V|nuts"),
    ];
    expect(
      last(typing(oneBookOf(textOf(rows, prices), END).book, adding("B", "2026-01-05", "V;LBK|A|V|bolts")), "B", "V"),
    ).toBe("2");
  });

  test("pay the family's December statement in January", () => {
    const family = sample("family");
    const paid = (book) =>
      columnOf(compile(rolled(book)), "Visa", "Plus")
        .filter(Boolean)
        .at(-1);
    const { book, tabs } = oneBookOf(family, YEAR_END);
    expect(tabs.repeatDec).toContainEqual(expect.stringContaining("LGH|Visa|Balance|before"));
    expect(paid(book)).toBe(paid(family.book));
  });
});

describe("what a closed book remembers by key", () => {
  test("includes the open invoices", () => {
    const business = sample("workshop");
    const closed = oneBookOf(business, YEAR_END).reopen();
    const totalOf = (ledger) => decimalToText(ledger.listingOf(ledger.account("Unpaid")).subtotals[0].totals[0]);
    expect([totalOf(closed), columnOf(closed, "Unpaid", "Number")]).toEqual([
      "22130.01",
      columnOf(business, "Unpaid", "Number"),
    ]);
  });

  test.each([
    ["A", "account;A;T", 1],
    ["Sales", "account;A;T\ntype;S;Who;V\naccount;Sales;S\nCopyAccount;1;Sales;A", 0],
  ])("includes a customer's balance typed in %s, unless it is settled", (account, setup, inSource) => {
    const rows = [
      ["Ann", 100],
      ["Bob", 7],
      ["Bob", -7],
    ].map(([who, value]) => adding(account, END, `Who;${who};V;${value}`));
    const { book, tabs } = oneBookOf(textOf("type;T;Who;V;Owes|g=PREV+V", setup, "setKeyField;A;Who", rows), END);
    expect([tabs.sheetKept.length, compile(book).account(account).records.length]).toEqual([1, inSource]);
    expect(last(typing(book, adding(account, "2026-01-05", "Who;Ann;V;-30")), "A", "Owes")).toBe("70");
  });

  test("does not give a closed year's balance to a new key that sorts first", () => {
    const rows = ["type;T;Who;V;Owes|g=PREV+V", "account;A;T", "setKeyField;A;Who|Year"];
    const earlier = ["2025-01-01", "2025-02-01"].map((date) => adding("A", date, "Who;Zoe;V;100"));
    const { book } = oneBookOf({ sheet1: textOf(rows, earlier), repeatDec: adding("A", END, "Who;Zoe;V;1") }, END);
    expect(columnOf(compile(typing(book, adding("A", "2026-01-05", "Who;Ann;V;7"))), "A", "Owes")).toEqual(["7"]);
  });

  test("includes a list that a join looks up, and only the last record that read each entry", () => {
    const setup = ["type;S;Item;Count", "type;P;Item;Price", "type;J;Item;Count;Price;Sum|c=Count*Price"];
    const accounts = ["account;Sales;S", "account;Prices;P", "account;Priced;J", "join;1;Sales;Prices;Priced;Item;m1"];
    const prices = [
      adding("Prices", "2025-01-01", "Item;nut;Price;2"),
      adding("Prices", "2025-01-02", "Item;bolt;Price;5"),
    ];
    const sales = ["2025-03-01", "2025-04-01"].map((date) => adding("Sales", date, "Item;nut;Count;1"));
    const { book, tabs } = oneBookOf(textOf(setup, accounts, prices, sales), END);
    expect(tabs.sheetKept).toEqual([...prices, sales[1]]);
    expect(last(typing(book, adding("Sales", "2026-01-05", "Item;bolt;Count;3")), "Priced", "Sum")).toBe("15");
  });

  test("is not taken for a slip in its dates", () => {
    const dates = ["2025-06-01", "2025-06-02", "2022-06-03", "2025-06-04", "2025-06-05"];
    const tabs = dates.map((date, index) => [`sheet${index}`, adding("A", date, `Who;${index};V;1`)]);
    const closed = oneBookOf(
      { sheetSetup: "type;T;Who;V;Owes|g=PREV+V\naccount;A;T\nsetKeyField;A;Who", ...Object.fromEntries(tabs) },
      END,
    );
    expect([closed.tabs.sheetKept.length, closed.reopen().problems]).toEqual([5, []]);
  });

  test("includes a history by year, through two closings, and no subtotal shows a part of a closed month", () => {
    const family = sample("family");
    const sumsOf = (ledger, name) =>
      ledger
        .listingOf(ledger.account(name))
        .subtotals.flatMap(({ rows }) => rows.map(({ group, sums }) => `${group} ${decimalToText(sums[0])}`));
    const once = oneBookOf(family, YEAR_END);
    expect(sumsOf(once.reopen(), "PayByYear")).toEqual(["2024 61800", "2025 64250.5", "2026 66533.4"]);
    expect([sumsOf(once.reopen(), "Spending"), sumsOf(once.reopen(), "Gas")]).toEqual([[], []]);
    const twice = oneBookOf(compile(rolled(once.book)), "2027-12-31").reopen();
    expect(sumsOf(twice, "PayByYear")).toEqual(sumsOf(compile(rolled(family.book)), "PayByYear"));
    expect(twice.account("Gas").records).toHaveLength(1);
  });
});
