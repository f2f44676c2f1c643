import { workbookOf } from "../support/books.ts";
import { button, openView, pick, sees, STATEMENTS, UNCLEAR_STATEMENT } from "./fixtures.ts";

export const BOOK = workbookOf({
  sheetAccounts: `
    account ; Checking ; Bank ; 1 ; Everyday account
    account ; Groceries ; Expense
    account ; Utilities ; Expense
    type ; Bill ; Amount ; YearToDate|c=PREV+Amount
    account ; Gas ; Bill
    AddHeader ; Checking ; Line ; Date ; SeqNumber ; Plus ; Minus ; Category ; Description`,
  repeatJan: `
    add ; Gas ; Date ; @2026-01-09 ; SeqNumber ; 41 ; Amount ; 146.66
    AddRecord ; Checking ; Line ; @2026-01-09 ; 41 ; ; LNK|Gas|Amount ; Utilities ; Gas bill
    AddRecord ; Checking ; Line ; @2026-01-15 ; 1 ; ; 80.25 ; Groceries ; Market`,
});

/** Goes through every screen of the pane, from an empty workbook, and calls `visit` with the name of each. */
export async function tour(excel, visit) {
  const at = async (name, text) => {
    await sees(excel, text);
    await visit(name);
  };
  const click = (name) => button(excel, name).click();
  await at("first run", "Start a family book");
  await excel.open(BOOK);
  await at("home", "Closing balances");
  // A worker that never arrives keeps the build running.
  await excel.page.route("**/worker.*.js", () => undefined);
  await click("Build Report");
  await at("building", "Reading the tabs");
  await click("Cancel");
  await sees(excel, "Cancelled");
  await excel.page.unroute("**/worker.*.js");
  await click("Build Report");
  await at("built", "Report built");
  await openView(excel, "This row");
  await at("a report tab", "This tab is part of the report");
  await excel.select("repeatJan!G2");
  await at("a row with a link", "Amount of Gas");
  await excel.type("repeatJan!B3", "Chekcing");
  await excel.select("repeatJan!B3");
  await at("a row with a mistake", 'Change to "Checking"');
  await openView(excel, "Home");
  await sees(excel, "1 error");
  await excel.page.evaluate(() => window.application.book.host.user.protectTab("repeatJan"));
  await click('Change to "Checking"');
  await at("problems and a failure", "Nothing was changed");
  await excel.page.evaluate(() => window.application.book.host.user.protectTab("repeatJan", false));
  await click('Change to "Checking"');
  await sees(excel, "No problems");

  await openView(excel, "Explain");
  await at("nothing to explain", "Where does a figure come from?");
  await openView(excel, "Home");
  await click(/^Checking/);
  await click(/^PREV/);
  await at("explain", "Balance of Checking 2026.01.09");

  await openView(excel, "Insert");
  await at("templates", "Double entry");
  await click(/transfer$/);
  await at("a template", "The rows from there move down");
  await click("Back");
  await click("Make a link");
  await excel.pane.getByLabel("Account").selectOption("Gas");
  await excel.pane.getByLabel("Field").selectOption("Amount");
  await at("a link", "LNK|Gas|Amount");

  await openView(excel, "Import");
  await at("import", "Drop bank statements here");
  await pick(excel, "Pick files", UNCLEAR_STATEMENT);
  await at("a question", "First settle the question");
  await click("Start over");
  await pick(excel, "Pick files", { "giro-2026-03.csv": STATEMENTS["checking-2026-03.csv"] });
  await at("a statement", "4 new lines");
  await click("How it was read");
  await at("how it was read", "Swap money in and out");
  await click("Add 4 lines");
  await click(/^giro-2026-03\.csv/);
  await at("past imports", "Move to another account");
  await click("Move to another account");
  await at("moving an import", "One of your accounts");
  await click("Review the new lines");
  await at("categories", "Without a category");

  await openView(excel, "More");
  await at("more", "Keep a copy");
  for (const [name, text] of [
    ["Next month", "Make repeatFeb"],
    ["Keep a copy", "Open the copy"],
    ["Other files", "Pick workbooks"],
    ["OneBook", "Close a period"],
  ]) {
    await click(name);
    await at(name, text);
    await click("Back");
  }
}

/** What axe finds, and what overflows. */
export async function audit(excel) {
  const faults = await excel.axe();
  const overflows = await (
    await excel.paneFrame()
  ).evaluate(() => {
    const page = document.documentElement;
    const tooWide = [page, ...document.querySelectorAll("[data-view], ul, ol, header, footer")].filter(
      (element) => element.scrollWidth > element.clientWidth,
    );
    return [...tooWide, ...(page.scrollHeight > innerHeight ? [page] : [])].map(
      ({ tagName }) => `${tagName} overflows`,
    );
  });
  return [...faults, ...overflows];
}
