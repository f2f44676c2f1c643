import { describe, expect, test } from "vitest";
import {
  acceptSuggestions,
  addStatements,
  bankLine,
  moveIn,
  nextStep,
  openStatements,
  startBook,
  today,
} from "../../src/app/index.ts";
import { addDays, dayOf, dayToText } from "../../src/engine/index.ts";
import { historyFile } from "../moving-in/support.ts";
import { balancesAfter, downloads } from "../support/household.ts";
import { at, balancesIn, problemsIn, rowsOf, startAddIn, tabNames } from "./support.ts";

const filesOf = (app, texts) =>
  openStatements(
    app,
    Object.entries(texts).map(([name, text]) => new File([text], name)),
  );

function expectSettings(host) {
  expect(rowsOf(host, "sheetSettings").slice(1)).toEqual(["reportStyle ; plain", `asOf ; ${dayToText(today())}`]);
  expect(host.view.cell(...at("sheetSettings!B3")).formula).toBe("TODAY()");
}

test("three downloads make a right book, whose rules do the next month alone", async () => {
  const { host, app, build, openPane, settled } = await startAddIn();
  const goal = async () => nextStep(await settled(), app.report.age.get(), today())?.goal;
  await openPane();
  await addStatements(app, await filesOf(app, downloads(0, 1)));
  expectSettings(host);
  expect([await goal(), balancesIn(await settled()).Salary]).toEqual(["review", undefined]);

  await acceptSuggestions(app, (await app.book.ask((worker) => worker.uncategorized())).suggestions);
  expect(balancesIn(await settled())).toMatchObject(balancesAfter(2));
  expect([await goal(), problemsIn(await settled())]).toEqual(["build", []]);

  await addStatements(app, await filesOf(app, downloads(2)));
  const summary = await settled();
  expect(balancesIn(summary)).toMatchObject(balancesAfter(3));
  expect([summary.toReview, problemsIn(summary), (await build()).title]).toEqual([0, [], "Report built"]);
  expect(bankLine(summary.standings)).toMatchObject({ tone: "success", title: expect.stringMatching(/up to 26 /) });
  const last = summary.standings[0].day;
  expect([31, 32].map((days) => nextStep(summary, "current", addDays(last, days))?.goal)).toEqual([
    undefined,
    "import",
  ]);
});

test("an empty book has no problem, and leaves a tab of the user's its name", async () => {
  const { host, app, openPane, settled } = await startAddIn({ Sheet1: "", sheetCategories: "Mine" });
  await openPane();
  await startBook(app, "empty");
  expectSettings(host);
  expect([rowsOf(host, "sheetCategories"), tabNames(host).at(-1)]).toEqual([["Mine"], "sheetCategories 2"]);
  const summary = await settled();
  expect([problemsIn(summary), nextStep(summary, "none", today()).goal]).toEqual([
    ["note-row sheetCategories!A1"],
    "import",
  ]);
});

test.each([
  ["with categories keeps to them", historyFile("mint.csv"), false],
  [
    "without gets the starter's",
    "Date,Account,Description,Amount\n2026-01-02,Checking,Pay,900\n2026-01-15,Visa,Market,-42\n2026-01-16,Checking,Rent,-500",
    true,
  ],
])("a history %s", async (_, text, getsCategories) => {
  const { host, app, openPane, settled } = await startAddIn();
  await openPane();
  const [{ file }] = await filesOf(app, { "history.csv": text });
  await moveIn(app, { files: [file] }, "here");
  expect(app.notices.current.get()).toMatchObject({
    title: "Your book is ready",
    lines: ["It has each balance that you saw.", ...(getsCategories ? [expect.stringContaining("1 warning")] : [])],
  });
  expectSettings(host);
  expect([tabNames(host).includes("sheetCategories"), (await settled()).counts.error]).toEqual([getsCategories, 0]);
});

describe("how far the book agrees with the bank", () => {
  const BOOK = `account ; Checking ; Bank
    setInitValue ; Checking ; Balance ; 0
    add ; Checking ; Date ; @2026-03-02 ; Plus ; 100 ; Status ; cleared`;
  test.each([
    ["", "Not checked against a bank yet"],
    ["statement ; Checking ; ; @2026-03-31 ; ; 100", "Agrees with the bank up to 31 March 2026"],
    ["statement ; Checking ; ; @2026-03-31 ; ; 90", "Does not agree with the bank"],
  ])("with %j", async (row, title) => {
    const { openPane } = await startAddIn(`${BOOK}\n${row}`);
    expect(bankLine((await openPane()).standings).title).toBe(title);
  });

  test("is as far as its slowest account that is still in use, and names those without a statement", () => {
    const agrees = (account, month, isEmpty) => ({ account, state: "agrees", day: dayOf(2026, month, 28), isEmpty });
    const standings = [
      agrees("Old", 1, true),
      agrees("Visa", 5),
      agrees("Checking", 6),
      { account: "Cash", state: "unchecked" },
    ];
    expect(bankLine(standings)).toEqual({
      tone: "note",
      title: "Agrees with the bank up to 28 May 2026",
      detail: "Further for Checking. No statement for Cash.",
    });
  });
});
