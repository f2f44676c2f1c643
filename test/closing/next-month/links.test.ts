import { describe, expect, test } from "vitest";
import { gas, matching, roll } from "./support.ts";
describe("a link", () => {
  const linkAfter = (link, more, rows = [gas("05-03", ";Invoice;A;Amount;1")]) => {
    const { lines, warned } = roll([`add;Water;Date;@2026-05-09;Amount;${link}`, ...rows], more);
    return [lines[0].split(";")[5], warned.filter((warning) => warning.includes("same record")).length];
  };

  test.each([
    ["LBK|Gas|Amount|2026.05.03.0000", "", "LBK|Gas|Amount|2026.06.03.0000", 0],
    ["LBK|Gas|Amount|2026.05.03.0000", "setKeyField;Gas;Invoice", "LBK|Gas|Amount|2026.06.03.0000", 0],
    ["LBK|Gas|Amount|A|5", "setKeyField;Gas;Invoice|Month", "LBK|Gas|Amount|A|06", 0],
    ["LBK|Gas|Amount|A|4", "setKeyField;Gas;Invoice|Month", "LBK|Gas|Amount|A|4", 1],
    ["LBK|Gas|Amount|A", "setKeyField;Gas;Invoice", "LBK|Gas|Amount|A", 0],
    ["LBK|Nope|Amount|2026.05.03.0000", "", "LBK|Nope|Amount|2026.05.03.0000", 0],
    ["LBK|Gas", "", "LBK|Gas", 0],
  ])("%s with %j becomes %s", (link, more, expected, warnings) => {
    expect(linkAfter(link, more)).toEqual([expected, warnings]);
  });

  test("does not follow one of two records with its key, or from a row that becomes a comment", () => {
    const link = "LBK|Gas|Amount|2026.05.03.0000";
    expect(linkAfter(link, "", [gas("05-03", ";Amount;1"), gas("05-03", ";Amount;2")])).toEqual([link, 1]);
    expect(roll([gas("05-03", ";Amount;1"), `add;Water;Date;@2026-04-09;Amount;${link}`]).lines[1]).toContain(link);
  });

  test("is tried again once it has followed", () => {
    const rows = [
      gas("05-03", ";Amount;LBK|Water|Amount|2026.05.03.0000"),
      "add;Water;Date;@2026-05-03;Amount;5",
      "add;Bills;Date;@2026-05-04;Amount;LBK|Gas|Total|2026.05.03.0000",
    ];
    expect(
      roll(rows, "assertBalance;Bills;@2026-06-30;10;Amount\nassertBalance;Bills;@2026-05-31;5;Amount").warned,
    ).toEqual([]);
  });

  test.each([
    ["LGH|Gas|Amount", [gas("05-03", ";Marker;Good  Here"), gas("05-04")], [/^repeatMay!F1 .* last month's record/]],
    ["LGH|Gas|Amount", [gas("05-03"), gas("05-04")], [/^repeatMay!A2 .* an older record/]],
    ["LGH|Gas|Amount", ["add;Water;Date;@2026-05-03", gas("04-04")], []],
    ["LBK|Gas|Amount|2026.03.01.0000", [gas("05-03", ";Marker;good here")], []],
  ])("%s, with %j, is warned of as %j", (link, rows, words) => {
    expect(
      roll(rows, `${gas("03-01", ";Amount;1;Marker;good here")}\nadd;Bills;Date;@2026-05-09;Amount;${link}`).warned,
    ).toEqual(matching(...words));
  });
});

describe("the trial build", () => {
  test("reads what a link reads once it has followed", () => {
    const rows = [gas("05-03", ";Amount;1"), "add;Bills;Date;@2026-05-04;Amount;LBK|Gas|Total|2026.05.03.0000"];
    const { warned } = roll(rows, "assertBalance;Bills;@2026-06-30;1;Amount\nadd;Nope;Year;2026");
    expect(warned).toEqual(matching(/^sheet1!D12 The next build will say .* is 2.00 at the end/));
  });

  test("does not take a record that stays on its day for one that goes back", () => {
    const { warned } = roll(
      gas("05-01", ";SeqNumber;1"),
      "prepareSheet;repeatMay;repeatJune;add;field|SeqNumber;value|2",
    );
    expect(warned).toEqual([]);
  });

  test("pairs each new record with the one of its own row", () => {
    const rows = [
      gas("05-03", ";Amount;1"),
      gas("04-03", ";Amount;2"),
      "add;Water;Date;@2026-05-04;Amount;LBK|Gas|Amount|2026.05.03.0000",
    ];
    expect(roll(rows).lines[2]).toContain("LBK|Gas|Amount|2026.06.03.0000");
  });
});
