import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { codes, column, folderWith, xlsx } from "./support.ts";

const SETUP = `
account ; Checking ; Bank
account ; Salary ; Income
account ; Rent ; Expense
account ; Food ; Expense
setInitValue ; Checking ; Balance ; 500
categorize ; Market ; Food
categorize ; Payroll ; Salary
scanBank ; bank`;

const DECEMBER = "transfer ; @2025-12-01 ; Checking ; Rent ; 900 ; Rent";

const statement = (month, food) =>
  `Date,Description,Amount\n${month}-02,LANDLORD,-900.00\n${month}-10,CORNER MARKET,-${food}\n${month}-25,ACME PAYROLL,2000.00\n`;

const inJanuary = (result, account) =>
  result.accounts.find(({ name }) => name === account).records.filter(({ Year }) => Year === "2026");

test("a family goes from December to January, closes the year, and goes on in the OneBook", async () => {
  const folder = await folderWith({
    "home/book.xlsx": xlsx({ sheetSetup: SETUP, repeatDec: DECEMBER }),
    "home/bank/checking-2025-12.csv": statement("2025-12", "120.50"),
  });
  expect(await folder.run("build", "home")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Checking .* 1,479\.50$/m),
  });

  const rolled = await folder.run("prepare", "home/book.xlsx", "--out", "next.xlsx");
  expect(rolled).toMatchObject({ status: 0, stdout: expect.stringMatching(/repeatJan[^]*2025-12-01 +2026-01-01/) });
  renameSync(folder.path("next.xlsx"), folder.path("home/book.xlsx"));

  await folder.put({ "home/bank/checking-2026-01.csv": statement("2026-01", "80.25") });
  expect((await folder.run("import", "home/bank/checking-2026-01.csv")).stdout).toMatch(/^Total +2,000\.00 +980\.25/m);
  const january = await folder.json("build", "home");
  // The rent is typed and is also on the statement, in other words.
  expect(codes(january)).toEqual(["matched-by-amount book.xlsx", "matched-by-amount book.xlsx"]);
  expect(column(january, "Checking", "Balance")).toEqual(["-400", "-520.5", "1479.5", "579.5", "499.25", "2499.25"]);

  await folder.put({ "home/year-end.xlsx": xlsx("createOneBook ; yes ; yes\ncutOffDate ; 12 ; 31 ; 2025") });
  const closed = await folder.run("build", "home");
  const [, oneBook] = /^OneBook: (.*eob_[\d_]+_1\.xlsx) \(closed through 2025-12-31\)$/m.exec(closed.stdout);
  expect(closed.stdout).toMatch(/^Before you go on in the OneBook:\n[^]*^ +- The statements in ".*bank" become rows/m);
  renameSync(folder.path(oneBook), folder.path("2026.xlsx"));
  folder.remove("home");

  const next = await folder.json("build", "2026.xlsx");
  expect(next.problems.filter(({ severity }) => severity !== "note")).toEqual([]);
  expect(column(next, "Checking", "Balance").slice(-3)).toEqual(["579.5", "499.25", "2499.25"]);
  for (const account of ["Checking", "Salary", "Rent", "Food"])
    expect(inJanuary(next, account)).toEqual(inJanuary(january, account));
  expect(next.statements.assets).toBe("2499.25");
});

test("a OneBook that is refused is an error in the log, and the report is still kept", async () => {
  const folder = await folderWith({ "book.xlsx": xlsx(`${SETUP}\ncreateOneBook ; yes\ncutOffDate ; 12 ; 31 ; 2025`) });
  expect(await folder.run("build")).toMatchObject({ status: 1, stderr: expect.stringContaining("[cutoff-differs]") });
  expect(folder.text(folder.files("log")[0])).toContain("[cutoff-differs]");
  expect(folder.files().filter((name) => /^(rpt|eob)/.test(name))).toEqual([expect.stringMatching(/^rpt/)]);
});

test("prepare writes over no file and no tab", async () => {
  const folder = await folderWith({
    "book.xlsx": xlsx({ sheetSetup: SETUP, repeatDec: DECEMBER }),
    "mine.xlsx": "mine",
  });
  const before = folder.contents();
  for (const [flags, why] of [
    [["--out", "book.xlsx"], "already there"],
    [["--out", "mine.xlsx"], "already there"],
    [["--out", "next.xlsm"], "must end in .xlsx"],
    [["--out", "next.xlsx", "--sheet", "repeatDec", "--to", "sheetSetup"], "--to"],
  ]) {
    expect(await folder.run("prepare", "book.xlsx", ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(why),
    });
  }
  expect(folder.contents()).toEqual(before);
});
