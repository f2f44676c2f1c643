import { describe, expect, test } from "vitest";
import { compile, withEdits } from "../../../src/engine/index.ts";
import { DECLARATIONS } from "../../assist/support.ts";
import { columnOf, compileText, placeName, problemsOf } from "../../support/books.ts";
import { gas } from "./support.ts";

describe("a forgotten marker", () => {
  const pay = (month, link = "LGH|Visa|Balance|before") => `transfer;@2026-${month}-18;Checking;Visa;${link}`;
  const statement = (month, marker) => `add;Visa;Date;@2026-${month}-25;Minus;40;Category;Groceries${marker}`;
  const bookWith = (...rows) =>
    compileText({
      sheet1: `${DECLARATIONS}\naccount;Visa;Card`,
      sheet2: [statement("01", MARKED), ...rows].join("\n"),
    });
  const MARKED = ";Marker;good here";

  test("is a warning at its cell, whose fix gives the right payment", () => {
    const ledger = bookWith(pay("02"), statement("02", ";Marker").replace("40", "70"), pay("03"));
    expect(problemsOf(ledger)).toEqual(["stale-marker sheet2!J3"]);
    const mended = compile(withEdits(ledger.book, ledger.problems[0].fix.edits));
    expect([problemsOf(mended), columnOf(mended, "Checking", "Minus")]).toEqual([[], ["40", "70"]]);
  });

  test.each(["LGH|Visa|Balance|before", "LGH|Visa|Balance"])("is a warning at %s if no row has its cell", (link) => {
    const { problems } = bookWith(pay("02", link), statement("02", ""), pay("03", link));
    expect(problems.map(({ code, at, fix }) => [code, placeName(at), fix])).toEqual([
      ["stale-marker", "sheet2!E4", undefined],
    ]);
  });

  test("is not seen in a book that has them all, or in a rent that is read every month", () => {
    expect(problemsOf(bookWith(pay("02"), statement("02", MARKED), pay("03")))).toEqual([]);
    const rent = ["02", "03"].map((month) => pay(month, "LGH|Gas|Amount|before"));
    expect(problemsOf(bookWith(gas("01-01", `;Amount;950${MARKED}`), ...rent))).toEqual([]);
  });
});

describe("a subtotal", () => {
  const bookWith = (group, year) =>
    compileText({
      sheet1: DECLARATIONS,
      sheet2: `GroupSubtotalForChart;Gas;${group};Amount\n${gas("03-01", ";Amount;1")}\nadd;Gas;Year;${year};Month;3;Amount;2`,
    });

  test.each([
    ["Month", 2027, ["mixed-years sheet2!C1"]],
    ["Invoice|Month", 2025, ["mixed-years sheet2!C1"]],
    ["Month", 2026, []],
    ["Month", 1777, []],
    ["Year|Month", 2027, []],
    ["Invoice", 2027, []],
  ])("by %s, of 2026 and %d, has the notes %j", (group, year, notes) => {
    expect(problemsOf(bookWith(group, year), ["note"])).toEqual(notes);
  });

  test("keeps the years apart after its fix", () => {
    const { book, problems } = bookWith("Month", 2027);
    const mended = compile(withEdits(book, problems[0].fix.edits));
    expect([mended.problems, mended.listingOf(mended.account("Gas")).subtotals[0].rows.length]).toEqual([[], 2]);
  });
});
