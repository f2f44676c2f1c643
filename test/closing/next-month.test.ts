import { describe, expect, test } from "vitest";
import { cellText, compile, monthToCopy, planNextMonth, withNewTab } from "../../src/engine/index.ts";
import { DECLARATIONS } from "../assist/support.ts";
import { bookOf, compileText, placeName, workbookOf } from "../support/books.ts";

const SETUP = `${DECLARATIONS}
type ; Statement ; previousBalance ; NewBalance ; previousBalance2 ; NewBalance2|c=previousBalance2+1 ; Due
account ; Visa ; Statement`;

function roll(rows, more = "", { to, formulas } = {}) {
  const book = bookOf({ sheet1: `${SETUP}\n${more}`, repeatMay: [rows].flat().join("\n") });
  book.workbooks[0].sheets[1].rows[0].formulas = formulas;
  const plan = planNextMonth(compile(book), { sheet: "repeatMay", to });
  return {
    ...plan,
    lines: withNewTab(book, plan).workbooks[0].sheets[2].rows.map(({ cells }) => cells.map(cellText).join(";")),
    warned: plan.warnings.map(({ at, message }) => `${at ? placeName(at) : "-"} ${message}`),
    shown: plan.changes.map(
      ({ cell, label, before, after, reason }) => `${cell} ${label}: ${before} > ${after} (${reason})`,
    ),
  };
}

const gas = (date, cells = "") => `add;Gas;Date;@2026-${date}${cells}`;
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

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

test("a Description that looks like a split is no amount", () => {
  expect(roll(gas("05-01", ";Description;a:1|b")).edits).toHaveLength(1);
  expect(roll("add;Checking;Date;@2026-05-01;Category;Groceries").edits).toHaveLength(1);
});
