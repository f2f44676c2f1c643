import { describe, expect, test } from "vitest";
import { compile, monthToCopy, planNextMonth, withNewTab } from "../../../src/engine/index.ts";
import { compileText, workbookOf } from "../../support/books.ts";
import { gas, SETUP } from "./support.ts";
describe("the tab to copy", () => {
  const TABS = {
    sheetMay: gas("05-01"),
    sheetJune: gas("06-01"),
    sheetOld: "add;Gas;Date;@2025-12-01",
    sheetBank: `${gas("07-01", ";ImportId;a")}\n${gas("07-02")}`,
    Notes: "x",
  };
  const bookWith = (rows) => compileText({ sheet1: `${SETUP}\n${rows}`, ...TABS });
  const outcomeOf = ({ from, to, changes, message }) =>
    message ?? `${from} ${to} ${changes.map(({ after }) => after).join(" ")}`;
  const preparing = (from, to, date = 9) =>
    `prepareSheet;${from};${to};add;field|Date;${date === "next" ? "nextMonth" : `value|2026-08-0${date}`}`;

  test.each([
    [[], undefined, "sheetJune sheetJuly 2026-07-01"],
    [[], "SHEETOLD", "sheetOld sheetOld2026-01 2026-01-01"],
    [
      [],
      "Notes",
      '"Notes" is not a tab of commands. Go to last month\'s tab first. The tabs of commands are sheet1, sheetMay',
    ],
    [
      [preparing("sheetMay", "sheetA", 1), preparing("sheetOld", "sheetB", 2), preparing("sheetMay", "sheetJune", 3)],
      undefined,
      "sheetOld sheetB 2026-08-02",
    ],
    [
      [
        preparing("sheetMay", "sheetB", 2),
        preparing("sheetMay", "sheetA", 1),
        preparing("sheetMay", "sheetB", 3).replace("Date", "Paid"),
        preparing("sheetJune", "sheetB", 4),
      ],
      "sheetMay",
      "sheetMay sheetB 2026-08-02",
    ],
    [
      [preparing("sheetOld", "sheetMay"), preparing("sheetOld", "sheetMay"), preparing("sheetMay", "sheetJune")],
      undefined,
      'already a tab named "sheetJune"',
    ],
    [[preparing("sheetMay", "sheetJune")], "sheetJune", "sheetJune sheetJuly 2026-07-01"],
    [
      [preparing("sheetOld", "sheetMay"), preparing("sheetMay", "sheetJune", "next")],
      undefined,
      "sheetJune sheetJuly 2026-07-01",
    ],
    [[`${preparing("sheetOld", "sheetA", "next")};field|Date;value|1`], "sheetJune", "sheetJune sheetJuly 2026-07-01"],
    [
      [preparing("sheetNone", "sheetA")],
      undefined,
      'copies "sheetNone", but no tab of commands has that name. The tabs',
    ],
    [["prepareSheet;sheetMay;sheetA;add;field|Date"], undefined, "Mend the prepareSheet row first"],
  ])("with %j and the request %j is %s", (rows, sheet, expected) => {
    expect(outcomeOf(planNextMonth(bookWith(rows.join("\n")), { sheet }))).toContain(expected);
  });

  test("is refused where there is none, or no name", () => {
    expect(planNextMonth(compileText(SETUP))).toEqual({
      kind: "refusal",
      message: expect.stringContaining("No tab has dated records"),
    });
    expect(planNextMonth(compileText({ Notes: "x" }), { sheet: "May" }).message).toBe('There is no tab named "May".');
    expect(planNextMonth(bookWith(""), { to: " " })).toEqual({
      kind: "refusal",
      message: "Type a name for the new tab.",
      to: "",
    });
    for (const sheet of ["sheetBank", "sheet1", "Notes"])
      expect(planNextMonth(bookWith(""), { sheet }).kind).toBe("refusal");
  });

  test.each([
    ["", "sheetOld", "sheetOld"],
    ["", "Notes", "sheetJune"],
    [preparing("sheetOld", "sheetA"), "sheetMay", "sheetOld"],
    [preparing("sheetNone", "sheetA"), "sheetMay", "sheetMay"],
    [preparing("sheetNone", "sheetA"), "Notes", "Notes"],
  ])("with %j, from %s, is offered as %s", (rows, current, expected) => {
    expect(monthToCopy(bookWith(rows), "book.xlsx", current)).toBe(expected);
  });

  test("of one workbook is not confused with its namesake in another", () => {
    const own = (path, rows, date) => workbookOf({ sheet1: rows, sheetMay: `${gas(date)}\nad;Gas` }, path);
    const book = {
      workbooks: [own("a.xlsx", `${SETUP}\n${preparing("sheetMay", "sheetA")}`, "05-01"), own("b.xlsx", "", "05-02")],
    };
    const [first, second] = ["a.xlsx", "b.xlsx"].map((file) => planNextMonth(compile(book), { file }));
    expect([first, second].map(outcomeOf)).toEqual(["sheetMay sheetA 2026-08-09", "sheetMay sheetJune 2026-06-02"]);
    expect(second.warnings.map(({ at }) => at.file)).toEqual(["b.xlsx"]);
    expect(withNewTab(book, second).workbooks.map(({ sheets }) => sheets.length)).toEqual([2, 3]);
  });
});

test("a prepareSheet row goes before a tab that could be copied too", () => {
  const book = compileText({
    sheet1: `${SETUP}\nprepareSheet;sheetMay;sheetA;add`,
    sheetMay: gas("05-01"),
    sheetJune: gas("06-01"),
  });
  expect(monthToCopy(book, "book.xlsx", "sheetJune")).toBe("sheetMay");
});

test("a prepareSheet row serves another workbook's tab, unless its own has one of that name", () => {
  const planWith = (tabs, request) => {
    const first = workbookOf({ sheet1: `${SETUP}\nprepareSheet;sheetMay;sheetA;add`, ...tabs }, "a.xlsx");
    const second = workbookOf({ sheetMay: gas("05-02"), sheetJuly: gas("07-02") }, "b.xlsx");
    const { file, to } = planNextMonth(compile({ workbooks: [first, second] }), { file: "b.xlsx", ...request });
    return `${file} ${to}`;
  };
  expect(planWith({}, { sheet: "sheetMay" })).toBe("b.xlsx sheetA");
  expect(planWith({ sheetMay: gas("05-01") }, { sheet: "sheetMay" })).toBe("b.xlsx sheetJune");
  expect(planWith({}, {})).toBe("b.xlsx sheetAugust");
});
