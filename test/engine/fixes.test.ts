import { expect, test } from "vitest";
import { cellText, compile } from "../../src/engine/index.ts";
import { bookOf, compileText, problemsOf, workbookOf } from "../support/books.ts";

const DECLARED = `type ; Bill ; Amount ; Total|c3=PREV+Amount
account ; Water ; Bill
account ; Checking ; Bank
AddHeader ; Water ; Short ; Year ; Amount
add ; Water ; Year ; 2020 ; Amount ; 5 ; Marker ; good here`;

function applied(book, { edits }) {
  const { rows } = book.workbooks[0].sheets[0];
  for (const edit of edits) {
    const row = rows.find(({ index }) => index === edit.at.row);
    if (edit.kind === "set") {
      expect(cellText(row.cells[edit.at.column])).toBe(edit.was);
      row.cells[edit.at.column] = edit.value;
    } else rows.splice(edit.at.row, 0, ...edit.rows.map((cells) => ({ cells })));
  }
  rows.forEach((row, index) => (row.index = index));
  return book;
}

test.each([
  ["ad ; Water ; Year ; 2021", 'Change to "add"'],
  ["add ; Watre ; Year ; 2021", 'Change to "Water"'],
  ["add ; Water ; Yaer ; 2021", 'Change to "Year"'],
  ["add ; Water ; Year ; 2021 ; Amount ; 4 ; Meter ; 1", "Add Meter to the type"],
  ["add ; Telephone ; Year ; 2021 ; Amount ; 1", "Declare Telephone, of type Bill"],
  ["add ; Checking ; Year ; 2021 ; Minus ; LGH|Water|Amont", 'Change to "Amount"'],
  ["add ; Checking ; Year ; 2021 ; Minus ; LGH1|Water|Total", "Change to step 3"],
  ["AddRecord ; Water ; Shrot ; 2021", 'Change to "Short"'],
  ["VirtualHeader ; Water ; Short ; Year ; Amuont", 'Change to "Amount"'],
  ["account ; Gas ; Bil", 'Change to "Bill"'],
  ["account ; Gas ; Envelope", "Declare the type Envelope"],
  ["type ; U ; Plus ; Net|c=Pls*2", 'Change to "Plus"'],
  ["type ; U ; A|c5=1 ; B|h=no|c2=A\naccount ; X ; U", "Change to step 5"],
  ["journal ; @2024-01-01\ndebit ; Groceries ; 5\ncredit ; Checking", "Declare Groceries, of type Expense"],
  ["Household budget", "Make it a comment"],
  ["add ; Water ; Year ; 2021 ; Marker ; goodhere", 'Change to "good here"'],
  [
    "type ; U ; Due\naccount ; A ; U\naccount ; B ; U\naccount ; J ; U\nadd ; A ; Year ; 2020 ; Due ; @2020-05-01\nadd ; B ; Year ; 2020 ; Due ; @2020-06-01\njoin ; 1 ; A ; B ; J ; Year ; m1",
    "Add B|Due|none",
  ],
])("%j is mended by %j", (rows, label) => {
  const book = bookOf(`${DECLARED}\n${rows}`);
  const { problems } = compile(book);
  expect(problems.map(({ fix }) => fix?.label)).toEqual([label]);
  expect(compile(applied(book, problems[0].fix)).problems).toEqual([]);
});

test("messages give both readings, the path of a loop, and the record to look at", () => {
  const { problems } = compileText(`${DECLARED}
    add ; Water ; Year ; 2021 ; Amount ; '1,234
    add ; Water ; Year ; 2022 ; Amount ; LNK|Water|Total
    add ; Checking ; Date ; @2024-01-05 ; Plus ; 20
    assertBalance ; Checking ; @2024-01-31 ; -20`);
  expect(problems.map(({ message }) => message)).toEqual([
    '"1,234" could mean 1234 or 1.234. Type the one that you mean.',
    expect.stringContaining(
      "Amount of Water 2022.00.00.0000 → Total of Water 2022.00.00.0000 → Amount of Water 2022.00.00.0000",
    ),
    expect.stringMatching(
      /is 20\.00 at the end of 2024-01-31, not -20\.00: 40\.00 too high\. The record at .*sheet1!A8 is half of that/,
    ),
  ]);
});

test.each([
  [" ; @2024-01-04 ; Checking ; Food ; 200", "no-command", "names the account Checking"],
  ["add ; Checking ; Date ; 45700 ; Minus ; 5", "missing-key", "45700 looks like a date that has lost its format"],
  ["add ; Checking ; Year ; 2024 ; Minus ; 5 ; Category ; Food:48.75|Fuel", "split-exceeded", "43.75 more than"],
])("%s says what went wrong", (row, code, words) => {
  const { problems } = compileText(
    `account ; Checking ; Bank\naccount ; Food ; Expense\naccount ; Fuel ; Expense\n${row}`,
  );
  expect(problems).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test("a name that two workbooks declare is traced to the other file", () => {
  const workbooks = [workbookOf("type ; T ; A", "a.xlsx"), workbookOf("type ; T ; B", "b.xlsx")];
  expect(compile({ workbooks }).problems[0].message).toContain("already declared at a.xlsx › sheet1!B1");
});

test("a record under a misspelt account puts that account in doubt, and fails no assertion", () => {
  const ledger = compileText(`${DECLARED}
    add ; Chekcing ; Date ; @2024-01-05 ; Plus ; 20
    assertBalance ; Checking ; @2024-01-31 ; 20
    assertBalance ; Checking ; @2024-02-28 ; 25`);
  expect(problemsOf(ledger)).toEqual(["unknown-account sheet1!B6", "balance-mismatch sheet1!D8"]);
  expect(ledger.accounts.filter((account) => account.isInDoubt).map(({ name }) => name)).toEqual(["Checking"]);
});

test.each([
  ["add ; Chekcing ; Date ; @2024-01-05 ; Minus ; 20 ; Category ; Food", ["Food"]],
  ["ad ; Checking ; Date ; @2024-01-05 ; Minus ; 20 ; Category ; Food:5|Fuel", ["Food", "Fuel"]],
  ["add ; Checking ; Date ; @2024-01-05 ; Minus ; 2o ; Description ; Corner  GARAGE", ["Fuel"]],
  ["add ; Checking ; Minus ; 20 ; Category ; Food", ["Food"]],
])("a bank record with an error puts its category in doubt too: %s", (row, categories) => {
  const ledger = compileText(`account ; Checking ; Bank
    account ; Food ; Expense
    account ; Fuel ; Expense
    account ; Rent ; Expense
    categorize ; corner garage ; Fuel
    ${row}`);
  const doubtful = ledger.accounts.filter((account) => account.isInDoubt).map(({ name }) => name);
  expect(doubtful).toEqual(["Checking", ...categories]);
});

test("an error puts its account in doubt, and those that take figures from it, and no other", () => {
  const ledger = compileText(`${DECLARED}
    account ; Other ; Bill
    account ; View ; Bank
    add ; Water ; Amount ; 7
    add ; Checking ; Year ; 2021 ; Minus ; LGH|Water|Total
    CopyAccount ; 1 ; Checking ; View`);
  expect(problemsOf(ledger)).toEqual(["missing-key sheet1!A8"]);
  expect(ledger.accounts.filter((account) => !account.isInDoubt).map(({ name }) => name)).toEqual(["Other"]);
});
