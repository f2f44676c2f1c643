import { describe, expect, test } from "vitest";
import { adding, DOUBLE, END, MONEY, oneBookOf, textOf, WALLET } from "./support.ts";

describe("what a closing needs to keep", () => {
  const spent = (date, amount, category) => adding("Cash", date, `Minus;${amount};Category;${category}`);
  const ROWS = [
    spent("2025-01-01", 1, "Rent"),
    spent("2025-02-01", 20, "Food"),
    spent("2025-03-01", 300, "Rent"),
    spent("2026-01-01", 4000, "Rent"),
  ];

  test.each([
    ["Bank", [1]],
    ["Stepped", [1, 2]],
  ])("for a forecast's category in a %s account is the records %j", (type, kept) => {
    const setup = [
      "type;Stepped|is=Bank;Step|c=Minus-PREV(Minus)",
      `account;Cash;${type}`,
      `account;View;${type}`,
      "CopyAccount;1;Cash;View",
      "forecast;2026-02-01;Cash;Food;5",
    ];
    expect(oneBookOf(textOf(setup, ROWS), END).tabs.sheetKept).toEqual(kept.map((index) => ROWS[index]));
  });

  test("includes the old statement line of a payment that was typed with a later date", () => {
    const rows = [adding("Cash", "2025-12-30", "Minus;20;ImportId;a"), spent("2026-01-02", 20, "Food")];
    expect(oneBookOf(textOf(DOUBLE, rows), END).tabs).toMatchObject({ sheetKept: [rows[0]], sheetRecords: [rows[1]] });
  });

  test("leaves out the joined records that are settled", () => {
    const setup = [
      "type;J;No;Due;Got",
      "type;O;No;Due;Got;Balance|c=PREV+Due-Got",
      "account;Bills;J",
      "account;Paid;J",
      "account;Owed;O",
      "join;1;Bills;Paid;Owed;No;mine|sum",
    ];
    const rows = [
      adding("Bills", "2025-01-01", "No;1;Due;50"),
      adding("Paid", "2025-02-01", "No;1;Got;50"),
      adding("Bills", "2025-03-01", "No;2;Due;4"),
      adding("Bills", "2026-01-01", "No;3;Due;1"),
    ];
    const { tabs, caveats } = oneBookOf(textOf(setup, rows), END);
    expect(tabs.sheetKept).toEqual([rows[2]]);
    expect(caveats).toContainEqual(expect.stringMatching(/^1 record of Bills that Paid has settled in full will go/));
  });

  test("includes the record that a setting's LNK reads on the setting's day", () => {
    const { tabs } = oneBookOf(textOf(WALLET, DOUBLE, adding("A", END, "V;7"), `budget;Food;LNK|A|V;${END}`), END);
    expect([tabs.sheetSettings[0], tabs.sheetKept]).toEqual([`budget;Food;LNK|A|V;${END}`, [adding("A", END, "V;7")]]);
  });

  test("includes a record without a date", () => {
    const rows = [adding("A", END, "Description;a;V;1"), "add;A;Description;b;V;20"];
    const { tabs } = oneBookOf(textOf(WALLET, "setKeyField;A;Description", rows), END);
    expect([tabs.sheetRecords, tabs.sheetKept]).toEqual([[rows[1]], [rows[0]]]);
  });

  test.each([
    [[], ["reportPeriod;2026-01-01"]],
    [["reportPeriod;2026-01-01"], ["reportPeriod;2026-01-01"]],
    [
      ["reportPeriod;2025-12-31;2026-01-01"],
      ["reportPeriod;2025-12-31;2026-01-01", "reportPeriod;2026-01-01;2026-01-01"],
    ],
    [["reportPeriod;;2025-12-31"], ["reportPeriod;2026-01-01"]],
  ])("keeps the last record of a planned category, and with %j hides its year by %j", (period, expected) => {
    const spent = (date, amount, category) => adding("Cash", date, `Minus;${amount};Category;${category}`);
    const rows = [
      spent("2025-03-01", 1, "Food"),
      spent("2025-04-01", 20, "Food"),
      spent("2025-04-01", 300, "food"),
      spent("2025-05-01", 4000, "Visa"),
      spent("2026-01-01", 5, "Rent"),
    ];
    const { tabs } = oneBookOf(
      textOf(
        MONEY,
        "budget;Food;5",
        "budget;Visa;5",
        period,
        rows,
        adding("Visa", "2025-02-01", "Minus;2;Category;Food"),
      ),
      END,
    );
    expect([tabs.sheetKept, tabs.sheetSettings.filter((row) => row.startsWith("reportPeriod"))]).toEqual([
      [rows[2]],
      expected,
    ]);
    expect(tabs.sheetSettings).toContain("setInitValue;Cash;Balance;-4021");
  });

  test.each([
    ["2025-12-16", false],
    ["2025-12-17", true],
  ])("keeps what has not cleared, and a line or a transfer of %s: %s", (date, isKept) => {
    const [first, line] = ["2025-11-01", date].map((day, id) =>
      adding("Cash", day, `Minus;1;Category;Food;ImportId;a${id}`),
    );
    const [typed, elsewhere] = ["Cash", "Visa"].map((account) =>
      adding(account, "2025-12-01", "Minus;20;Category;Food"),
    );
    expect(oneBookOf(textOf(DOUBLE, first, line, typed, elsewhere), END).tabs.sheetKept).toEqual(
      isKept ? [line, typed] : [typed],
    );
    const transfer = `transfer;${date};Food;Transfers;5`;
    expect(oneBookOf(textOf(DOUBLE, transfer), END).tabs.sheetKept).toEqual(isKept ? [transfer] : undefined);
  });

  test.each([
    ["2025-12-15", "2025-12-21", undefined, 0],
    ["2025-12-15", "2025-12-22", 2, 0],
    ["2025-12-27", "2026-01-01", 1, 1],
  ])("keeps a payment of %s with its statement line of %s, or neither", (typed, date, kept, later) => {
    const rows = [
      adding("Cash", typed, "Minus;20;Category;Food;Description;Shop"),
      adding("Cash", date, "Minus;20;Description;SHOP;ImportId;a"),
    ];
    const { tabs } = oneBookOf(textOf(DOUBLE, rows), END);
    expect([tabs.sheetKept?.length, tabs.sheetRecords.length]).toEqual([kept, later]);
  });

  test("keeps every keyed record of a join that cannot tell what is settled", () => {
    const rows = [
      adding("Bills", "2025-01-01", "No;1;Due;5"),
      adding("Bills", "2025-01-02", "No;2;Due;6"),
      adding("Paid", "2025-02-01", "No;1;Got;5"),
      adding("Paid", "2025-02-02", "No;2;Got;1"),
      adding("Bills", "2025-02-03", "Due;8"),
      adding("Paid", "2026-01-01", "No;2;Got;5"),
      adding("Paid", "2026-01-02", "Got;9"),
    ];
    const setup = [
      "type;J;No;Due;Got",
      "account;Bills;J",
      "account;Paid;J",
      "account;Owed;J",
      "join;1;Bills;Paid;Owed;No;mine|mm",
    ];
    const { tabs } = oneBookOf(textOf(setup, rows), END);
    expect([tabs.sheetKept, tabs.sheetCopies]).toEqual([rows.slice(0, 4), [setup[4]]]);
  });

  test.each(["c", "g"])("under a key of the user's keeps what a %s formula may read", (kind) => {
    const rows = [
      adding("A", "2025-01-01", "K;a;V;1"),
      adding("A", "2026-01-01", "K;b;V;20"),
      adding("A", "2025-01-02", "K;c;V;300"),
      adding("A", "2025-01-03", "K;d;V;4000"),
      adding("A", "2026-01-02", "K;c;V;5"),
    ];
    const { tabs } = oneBookOf(textOf(`type;T;K;V;Sum|${kind}=PREV+V`, "account;A;T", "setKeyField;A;K", rows), END);
    expect([tabs.sheetKept, tabs.sheetSettings.filter((row) => row.startsWith("setInit"))]).toEqual([
      [rows[0], rows[2], rows[3]],
      [],
    ]);
  });

  test.each([
    ["2025.12.31.0000", [adding("A", END, "V;7")]],
    ["2026.01.01.0000", undefined],
  ])("leaves a link to %s as it is, and keeps its record", (key, kept) => {
    const using = (amount) => [
      `transfer;2026-02-01;Cash;Food;${amount}`,
      "journal;2026-02-02",
      `credit;Cash;${amount}`,
      "debit;Food",
      adding("B", "2026-02-01", `V;${amount}`),
    ];
    const link = `LBK|A|V|${key}`;
    const { tabs } = oneBookOf(
      textOf(
        WALLET,
        DOUBLE,
        using(link),
        adding("A", END, "V;7"),
        adding("A", "2026-01-01", "V;1"),
        `budget;Food;${link}`,
      ),
      END,
    );
    expect([tabs.sheetRecords.slice(0, 5), tabs.sheetSettings[0], tabs.sheetKept]).toEqual([
      using(link),
      `budget;Food;${link}`,
      kept,
    ]);
  });
});
