import { describe, expect, test } from "vitest";
import { makeOneBook } from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { adding, CLOSED, DOUBLE, END, oneBookOf, textOf, WALLET } from "./support.ts";

describe("a closing", () => {
  test("sums the cut-off day, and leaves the next", () => {
    const rows = [
      adding("A", "2025-12-30", "V;1"),
      adding("A", END, "V;20"),
      adding("A", "2026-01-01", "V;300"),
      adding("B", "2026-01-01", "V;4"),
    ];
    const { tabs, keptCount } = oneBookOf(
      textOf(WALLET, "setInitValue;A;Balance;4000", "setInitValue;B;Balance;5", rows),
      END,
    );
    expect([tabs, keptCount]).toEqual([
      {
        sheetTypes: ["type;T;V;Balance|c=PREV+V"],
        sheetAccounts: ["account;A;T", "account;B;T"],
        sheetSettings: ["setInitValue;B;Balance;5", CLOSED, "setInitValue;A;Balance;4021"],
        sheetRecords: rows.slice(2),
      },
      0,
    ]);
  });

  test("brings forward each account of double entry in its own direction, and no zero", () => {
    const rows = [
      "setInitValue;Cash;Balance;7",
      "transfer;2025-11-30;Visa;Food;30",
      "journal;2025-11-30",
      "debit;Visa;7",
      "credit;Cash",
    ];
    const later = ["journal;2026-01-01", "debit;Food;1", "credit;Cash"];
    const { tabs } = oneBookOf(textOf(DOUBLE, rows, later), END);
    expect([tabs.sheetSettings, tabs.sheetKept, tabs.sheetRecords]).toEqual([
      [`${CLOSED};2025-12-21`, "setInitValue;Visa;Balance;23", "setInitValue;Food;Balance;30"],
      undefined,
      later,
    ]);
  });

  test("in the middle of a year keeps that year's entries, which a second closing then sums", () => {
    const rows = [
      "transfer;2025-11-30;Cash;Food;1",
      "transfer;2026-01-01;Cash;Food;20",
      adding("Cash", "2026-06-30", "Minus;300;Category;Food"),
      "transfer;2026-07-01;Cash;Food;4000",
    ];
    const { tabs, keptCount, reopen } = oneBookOf(textOf(DOUBLE, rows), "2026-06-30");
    const opening = ["setInitValue;Cash;Balance;-1", "setInitValue;Food;Balance;1"];
    expect([tabs.sheetSettings, tabs.sheetKept, tabs.sheetRecords, keptCount]).toEqual([
      ["closedThrough;2026-06-30;posted;2026-06-20", ...opening],
      rows.slice(1, 3),
      rows.slice(3),
      2,
    ]);
    expect(oneBookOf(reopen()).tabs).toEqual(tabs);
    expect(oneBookOf(reopen(), END).tabs).toMatchObject({
      sheetKept: rows.slice(1, 3),
      sheetRecords: rows.slice(3),
      sheetSettings: [...opening, "closedThrough;2026-06-30;posted;2026-06-20"],
    });
    expect(oneBookOf(reopen(), "2026-12-31").tabs.sheetSettings).toEqual([
      "closedThrough;2026-12-31;posted;2026-12-21",
      "setInitValue;Cash;Balance;-4321",
      "setInitValue;Food;Balance;4321",
    ]);
  });

  test.each([
    [`assertBalance;A;${END};0`, false],
    ["assertBalance;A;2026-01-01;0", true],
    [`reportPeriod;;${END}`, false],
    ["reportPeriod;;2026-01-01", true],
    ["reportPeriod;2025-01-01", true],
    ["closedThrough;2025-06-30", false],
  ])("keeps %s: %s", (row, isKept) => {
    expect(oneBookOf(textOf(WALLET, row), END).tabs.sheetSettings).toEqual(isKept ? [row, CLOSED] : [CLOSED]);
  });

  test("brings forward each field that PREV reads, but not one that restarts", () => {
    const rows = [
      "type;T;V;W;Step|c=V-PREV(V);Day|g=PREV+W",
      "account;A;T",
      adding("A", "2025-01-01", "V;7;W;1"),
      adding("A", END, "V;9;W;2"),
    ];
    for (const later of [[], adding("A", "2026-01-01", "V;10")])
      expect(oneBookOf(textOf(rows, later), END).tabs.sheetSettings).toEqual([CLOSED, "setInitValue;A;V;9"]);
  });

  test("brings forward a view, and the accounts that a post row fills", () => {
    const rows = [adding("A", "2025-11-30", "V;7"), adding("A", "2026-01-01", "V;1")];
    const { tabs } = oneBookOf(textOf(WALLET, DOUBLE, "CopyAccount;1;A;B", "post;A;V;Food;Visa", rows), END);
    expect([tabs.sheetKept, tabs.sheetSettings.slice(2)]).toEqual([
      undefined,
      ["A", "B", "Visa", "Food"].map((name) => `setInitValue;${name};Balance;7`),
    ]);
  });

  test("clears a typed value that gave way to a formula, and keeps one that is the opening balance", () => {
    const rows = [
      adding("A", END, "V;7"),
      adding("A", "2026-01-01", "V;1;Balance;99"),
      adding("B", "2026-01-01", "V;1;Balance;99"),
    ];
    expect(oneBookOf(textOf(WALLET, rows), END).tabs.sheetRecords).toEqual([
      adding("A", "2026-01-01", "V;1;Balance"),
      rows[2],
    ]);
    expect(oneBookOf(textOf(WALLET, rows)).tabs.sheetRecords).toEqual(rows);
  });

  test("writes an average of months that are gone as its amount", () => {
    const rows = [
      "transfer;2025-11-30;Cash;Food;30",
      "forecast;2026-01-01;Cash;Food;5",
      "forecast;2026-01-01;Cash;Food;average|1",
    ];
    expect(oneBookOf(textOf(DOUBLE, rows), END).tabs.sheetSettings.slice(0, 3)).toEqual([
      rows[1],
      expect.stringMatching(/^\* The amount below was average\|1\./),
      "forecast;2026-01-01;Cash;Food;30",
    ]);
  });

  test("writes a balance of over 15 digits as text", () => {
    const rows = [
      adding("A", "2025-01-01", "V;123456789012"),
      adding("A", END, "V;0.000001"),
      adding("B", END, "V;1.5"),
    ];
    const settings = oneBookOf(textOf(WALLET, rows), END).sheets.find(({ name }) => name === "sheetSettings");
    expect(settings.rows.slice(-2).map(({ cells }) => cells[3])).toEqual(["123456789012.000001", 1.5]);
  });

  test("is refused at its own row, with the day and a remedy", () => {
    const at = { file: "book.xlsx", sheet: "sheet1", row: 9, column: 0 };
    const closing = (text) =>
      makeOneBook(compileText(text), { withRecords: true, cutOff: { day: day(END), at } }).problem;
    expect(closing(`${WALLET}\nadd;Nope;Year;2025`)).toMatchObject({
      at,
      message: expect.stringContaining("has errors"),
    });
    // Of two equal keys a link can read only its lender's, and the text that it reads would be a link itself.
    const rows = [
      adding("A", END, "Description;LGH|A|V;ImportId;x"),
      ...[1, 2].map((value) =>
        adding("A", "2026-01-01", `SeqNumber;4;V;${value};Description;LBK|A|Description|2025.12.31.0000`),
      ),
      "add;B;Year;link;SeqNumber;4;Description;LNK|A|Description",
    ];
    expect(closing(textOf(WALLET, rows)).message).toMatch(
      /^After closing on 2025-12-31 Description of B .* Try another day/,
    );
  });
});
