import { describe, expect, test } from "vitest";
import { gas, matching, roll } from "./support.ts";
describe("prepareSheet", () => {
  const prepared = (rows, pairs, options) =>
    roll(rows, `prepareSheet;repeatMay;repeatJune;add|transfer;${pairs}`, options);
  const MOVE = "field|Date;nextMonth";

  test.each([
    ["12.25", 12.25],
    ["-30", -30],
    ["0", 0],
    ["0024", "0024"],
    ["1x", "1x"],
    ["123456789012345", 123456789012345],
    ["1234567890123456", "1234567890123456"],
    ["empty", undefined],
  ])("types value|%s as %j", (text, value) => {
    const { edits, changes } = prepared(gas("05-01", ";Invoice;A"), `field|Invoice;value|${text}`);
    expect([edits, changes[0].reason]).toEqual([
      [{ row: 0, column: 5, value }],
      value === undefined ? "Cleared" : "Set by prepareSheet",
    ]);
  });

  test.each([
    [
      "add;Visa;Date;@2026-05-01;Due;@2026-05-31",
      "field|Due;nextMonth",
      "add;Visa;Date;2026-05-01;Due;2026-06-30",
      true,
    ],
    ["add;Visa;Date;@2026-05-01;Due;soon", "field|Due;nextMonth", "add;Visa;Date;2026-05-01;Due;soon", false],
    ["add;Gas;Year;2026;Month;12", "column|F;nextMonth", "add;Gas;Year;2027;Month;1", true],
    ["add;Gas;Year;2026;Month;12", "field|Year;nextMonth", "add;Gas;Year;2027;Month;1", true],
    ["add;Gas;Year;2026;Month;12", MOVE, "add;Gas;Year;2027;Month;1", true],
    ["add;Gas;Year;2026", MOVE, "add;Gas;Year;2026", false],
    ["add;Gas;Year;link;Paid;LNK|Water|Paid", "field|Year;value|2027", "add;Gas;Year;link;Paid;LNK|Water|Paid", false],
    ["add;Gas;Year;link;Paid;LNK|Water|Paid", "field|Paid;value|1", "add;Gas;Year;link;Paid;1", true],
    ["add;Gas;Year;2026;Paid;1", "field|Paid;fieldValue|Amount", "add;Gas;Year;2026;Paid;1", false],
    ["add;Gas;Year;2026;Paid;1", "field|Paid;fieldValue|Nothing", "add;Gas;Year;2026;Paid;1", false],
    ["add;Gas;Year;2026;Paid;1;Amount;3", "field|Paid;fieldFormula|Total", "add;Gas;Year;2026;Paid;3;Amount;3", true],
    [
      "transfer;@2026-05-01;Checking;Savings;5;x",
      "field|Description;fieldValue|Amount",
      "transfer;2026-05-01;Checking;Savings;5;5",
      true,
    ],
    ["transfer;@2026-05-01;Checking;Savings;5", "column|B;nextMonth", "transfer;2026-06-01;Checking;Savings;5", true],
    ["journal;@2026-05-01", MOVE, "journal;2026-05-01", false],
  ])("changes %s by %s to %s", (row, pair, expected, fits) => {
    const { lines, warned } = prepared(row, pair);
    expect([lines, warned.some((warning) => warning.startsWith(`sheet1!E12 "${pair.split(";")[0]}"`))]).toEqual([
      [expected],
      !fits,
    ]);
  });

  test.each([
    ["fieldValue", undefined, [/^repeatMay!H1 Due has no value here/]],
    ["fieldFormula", "A9", []],
  ])("carries an error by %s as the formula %j", (source, formula, words) => {
    const { edits, warned } = prepared(
      "add;Visa;Date;@2026-05-01;NewBalance;1;Due;#REF!",
      `${MOVE};field|NewBalance;${source}|Due`,
      { formulas: Object.assign([], { 7: "A9" }) },
    );
    expect([edits[1], warned]).toEqual([
      { row: 0, column: 5, value: undefined, formula, isTinted: true },
      matching(...words),
    ]);
  });

  test("leaves itself behind, and warns of settings and resets that it copies", () => {
    const rows = [gas("05-01", ";Marker;Reset |Total:5"), "budget;Groceries;5", "budget;Salary;5"];
    const own = (pairs) => roll([...rows, `prepareSheet;repeatMay;repeatJune;add;${MOVE}${pairs}`]);
    expect(own("").warned).toEqual(
      matching(/^repeatMay!A2 The new tab repeats 2 budget rows for the whole book/, /^repeatMay!F1 This reset/),
    );
    const { lines, warned, summary } = own(";field|Marker;value|empty");
    expect([lines[3].slice(0, 14), warned.length, summary[1]]).toEqual([
      "* prepareSheet",
      1,
      expect.stringMatching(/prepareSheet in .*repeatMay!A4\.$/),
    ]);
  });

  test("that sets a new mark is not warned of the old one", () => {
    const more = `prepareSheet;repeatMay;repeatJune;add;${MOVE}\nadd;Bills;Date;@2026-05-09;Amount;LGH|Gas|Amount`;
    expect(roll(gas("05-03", ";Amount;1;Marker;good here"), more).warned).toEqual([]);
  });
});
