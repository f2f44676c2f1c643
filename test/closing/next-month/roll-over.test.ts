import { describe, expect, test } from "vitest";
import { gas, matching, roll } from "./support.ts";
describe("the roll-over", () => {
  test("previews each change in reading order, and sums them up", () => {
    const { shown, summary, warned, edits } = roll([
      "add;Gas;Amount;5;Year;2026;Month;5;Date;31;Status;U;Marker;good here;Total;5",
      "add;Water;Year;2026;Month;5;Date;30;Status;Unpaid;Marker",
      "transfer;@2026-05-02;Checking;Savings;5",
      "assertBalance;Savings;@2026-05-31;5",
      gas("04-30"),
      "VirtualHeader;Checking;Short;Date;SeqNumber;Plus;Minus;Category;Description",
    ]);
    expect(shown).toEqual([
      "D1 Gas: Amount: 5 > 5 (Last month's amount, to be checked)",
      "H1 Gas: Month: 5 > 6 (Moved on a month)",
      "J1 Gas: Date: 31 > 30 (The month's last day)",
      "L1 Gas: Status: U >  (A Status of U is cleared)",
      "N1 Gas: Marker: good here >  (A marker belongs to last month's record)",
      "P1 Gas: Total: 5 >  (An opening balance counts only once)",
      "F2 Water: Month: 5 > 6 (Moved on a month)",
      "B3 transfer: Date: 2026-05-02 > 2026-06-02 (Moved on a month)",
      "E3 transfer: Amount: 5 > 5 (Last month's amount, to be checked)",
      "A4 Savings: Command: assertBalance > * assertBalance (It checks last month's balance)",
      "A5 Gas: Command: add > * add (It belongs to another month)",
    ]);
    expect(summary).toEqual(
      matching(
        /^repeatJune will be a copy of repeatMay/,
        /^3 rows move from May 2026 to June 2026/,
        /^2 rows become comments/,
        /tinted/,
      ),
    );
    expect([warned, edits[1].value, edits[7].value.kind]).toEqual([[], 6, "date"]);
    expect(roll(gas("05-01")).summary).toEqual(matching(/copy/, /^1 row moves/, /tinted/));
    expect(roll("add;Gas;Date;13/5/2026").edits[0].value).toBe("2026-06-13");
  });

  test.each([
    [gas("05-02", ";Description;Opening Balance"), /opening balance in row 2 /],
    [gas("05-02", ";Description;starting balances"), /opening balance in row 2 /],
    [gas("05-02", ";Description;Brought forward"), /opening balance in row 2 /],
    ["journal;@2026-05-02\ndebit;Checking;5\ncredit;OpeningBalances", /opening balance in row 2 /],
    ["add;Gas;Year;2026", /No month could be read in row 2\./],
    ["add;Gas;Month;5", /No month/],
    ["add;Gas;Year;X;Month;5", /No month/],
    ["add;Gas;Year;0;Month;5", /No month/],
    ["add;Gas;Year;2026;Month;0", /No month/],
    ["add;Gas;Year;2026;Month;13", /No month/],
    ["add;Gas;Year;2026;Date;@2026-05-01", /No month/],
    ["debit;Checking;5", /No month/],
    ["budget;Groceries;5", /The budget row 2 will be comments/],
  ])("makes a comment of %j, and says so", (row, words) => {
    const { lines, warned } = roll([gas("05-01"), row]);
    expect(lines.slice(1).filter((line) => !line.startsWith("* "))).toEqual([]);
    expect(warned).toEqual(matching(words));
    expect(warned[0]).toMatch(/^repeatMay!A2 /);
  });

  test("moves a payment with a typed Balance, which does not open the account again", () => {
    expect(roll("add;Checking;Date;@2026-05-01;Minus;5;Category;Groceries;Balance;95").lines).toEqual([
      "add;Checking;Date;2026-06-01;Minus;5;Category;Groceries;Balance;",
    ]);
  });

  test.each([
    ["previousBalance;1;NewBalance;7", "previousBalance;7;NewBalance;7", false],
    ["previousBalance2;4", "previousBalance2;5", false],
    ["previousBalance;1", "previousBalance;1", false],
    ["NewBalance;7", "NewBalance;7", false],
    ["previousBalance;1;NewBalance;;Due;1", "previousBalance;;NewBalance;;Due;1", true],
    ["previousBalance;;NewBalance;;Due;1", "previousBalance;;NewBalance;;Due;1", false],
    ["previousBalance;1;NewBalance;#REF!", "previousBalance;;NewBalance;#REF!", true],
  ])("carries %s on as %s", (cells, expected, isWarned) => {
    const { lines, warned } = roll(`add;Visa;Date;@2026-05-01;${cells}`);
    expect([lines, warned]).toEqual([
      [`add;Visa;Date;2026-06-01;${expected}`],
      isWarned ? matching(/^repeatMay!H1 NewBalance has no amount/) : [],
    ]);
  });

  test.each([
    [["04-01", "05-01"], "May"],
    [["05-01", "04-01"], "May"],
    [["05-01", "04-01", "04-02"], "April"],
  ])("takes a tab with records on %j for %s", (days, month) => {
    expect(roll(days.map((date) => gas(date))).summary[1]).toContain(`from ${month}`);
  });

  test.each([
    [2, 1, false],
    [4, 2, true],
    [5, 2, false],
  ])("with %d records in May and %d in June warns of a second June: %s", (may, june, isWarned) => {
    const month = (number, count) =>
      Array.from({ length: count }, (_, index) => gas(`0${number}-${10 * (number - 4) + index}`));
    expect(roll([...month(5, may), ...month(6, june), "assertBalance;Savings;@2026-06-30;0"]).warned).toEqual(
      isWarned ? matching(/^repeatMay!A5 This tab already has 2/) : [],
    );
  });

  test.each([
    [10, []],
    [11, ["- 1 more new record shares a key."]],
    [12, ["- 2 more new records share a key."]],
  ])("lists ten of %d records that meet old ones", (count, rest) => {
    const month = (number) => Array.from({ length: count }, (_, index) => gas(`0${number}-${10 + index}`));
    const { warned } = roll(month(5), month(6).join("\n"));
    expect([warned[9], warned.slice(10)]).toEqual([
      expect.stringMatching(/^repeatMay!A10 .* key of an old one, in .*sheet1!A21/),
      rest,
    ]);
  });

  test.each([
    [(date) => gas(date), /^repeatMay!A2 .* Give it its own SeqNumber/],
    [(date) => `transfer;@2026-${date};Checking;Savings;${date.slice(3)}`, /^repeatMay!A2 .* Both count/],
    [
      (date) => `journal;@2026-${date}\ndebit;Savings;${date.slice(3)}\ncredit;Checking`,
      /^repeatMay!A[56] .* Both count/,
    ],
  ])("warns of the later of two rows that June brings together", (row, words) => {
    expect(roll([row("05-30"), row("05-31")]).warned[0]).toMatch(words);
  });

  test("does not take records with other keys of the user's for the same", () => {
    expect(roll(gas("05-03", ";Invoice;A"), `setKeyField;Gas;Invoice\n${gas("06-03", ";Invoice;B")}`).warned).toEqual(
      [],
    );
  });

  test("warns of a misspelt command on its tab alone, and of no problem that is there already", () => {
    expect(roll([gas("05-01"), "ad;Gas;Year;2026", gas("05-02", ";Amount;lots")], "ad;Gas;Year;2026").warned).toEqual(
      matching(/^repeatMay!A2 This row's command is misspelt/),
    );
  });

  test.each([
    ["Repeat;Water;Year;link;Amount;LNK|Gas|Amount", "sheetJune", 1],
    ["AddHeader;Water;M;Year;Amount\nRepeatRecord;Water;M;link;LNK|Gas|Amount", "sheetJune", 1],
    ["Repeat;Water;Year;link;Amount;LNK|Gas|Amount", " repeatJune ", 0],
    ["", "sheetJune", 0],
  ])("with %j warns that %j is another kind of tab %d times", (more, to, count) => {
    const plan = roll(gas("05-01", ";Amount;1"), more, { to });
    expect([plan.to, plan.warned]).toEqual([to.trim(), matching(...Array(count).fill(/Repeat rows act only/))]);
  });

  test.each([
    [gas("05-01", ";Amount;1"), { 5: "Meter!B5" }, ["repeatMay!F1"]],
    [gas("05-01", ";Amount;1"), { 3: "Meter!B5", 5: "B5" }, []],
    [gas("04-01", ";Amount;1"), { 5: "Meter!B5" }, []],
    ["* note;1", { 1: "Meter!B5" }, []],
  ])("in %s with the formulas %j points out %j", (row, formulas, places) => {
    const { warned } = roll([row, gas("05-02")], "", { formulas: Object.assign([], formulas) });
    expect(warned.map((warning) => warning.split(" ")[0])).toEqual(places);
  });
});

test("a Description that looks like a split is no amount", () => {
  expect(roll(gas("05-01", ";Description;a:1|b")).edits).toHaveLength(1);
  expect(roll("add;Checking;Date;@2026-05-01;Category;Groceries").edits).toHaveLength(1);
});
