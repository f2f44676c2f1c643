import fc from "fast-check";
import { expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { cellText, closingValues, compile, planRename, renamableAccounts, withEdits } from "../../src/engine/index.ts";
import { bookOf, compileText, problemsOf, workbookOf } from "../support/books.ts";
import { cents, doubleEntryBooks, languageBooks, someDay } from "../support/generated-books.ts";
import { AWKWARD_NAMES } from "./support.ts";

const RUNS = Number(process.env.RENAMES ?? 15);

const planIn = (book, from, to) => planRename(book, book.book.workbooks[0].path, { from, to });

function renamed(book, from, to) {
  const plan = planIn(book, from, to);
  expect(plan.message).toBeUndefined();
  return compile(withEdits(book.book, plan.edits));
}

const textOf = ({ book }) =>
  book.workbooks[0].sheets
    .map(({ rows }) => rows.map(({ cells }) => cells.map(cellText).join(" ; ")).join("\n"))
    .join("\n");

const figuresOf = (book) => ({
  balances: book.accounts.map((account) => closingValues(account).map(({ value }) => value)),
  postings: book.journal.entries.flatMap(({ postings }) =>
    postings.map(({ day, account, amount }) => `${day} ${book.journal.accounts.indexOf(account)} ${amount}`),
  ),
  problems: problemsOf(book),
});

function expectThereAndBack(book, from, to) {
  const there = renamed(book, from, to);
  expect([there.account(from), there.account(to).name]).toEqual([undefined, to]);
  expect(figuresOf(there)).toEqual(figuresOf(book));
  expect(textOf(renamed(there, to, from))).toBe(textOf(book));
}

test.each(Object.keys(WHOLE_BOOKS))("accounts of the %s sample go there and back", (sample) => {
  const book = compile({ workbooks: [WHOLE_BOOKS[sample].workbook()] });
  const step = process.env.RENAMES ? 1 : 5;
  for (const [index, { name }] of renamableAccounts(book).entries())
    if (index % step === 0) expectThereAndBack(book, name, AWKWARD_NAMES[index % AWKWARD_NAMES.length]);
});

const tableRows = fc.array(
  fc.tuple(
    someDay,
    fc.constantFrom("Checking", "Visa"),
    fc.constantFrom("Food", "Loan"),
    cents,
    fc.constantFrom("", "Food", "Pay", "Transfer", "Food:1|Loan"),
  ),
  { maxLength: 12 },
);
const tableBooks = fc.tuple(doubleEntryBooks, tableRows).map(([tabs, rows]) => ({
  ...tabs,
  sheetTable: "table ; Register\ncategorize ; loan ; Loan ; Checking",
  Register: ["Date ; Account ; Description ; Amount ; Category", ...rows.map((cells) => cells.join(" ; "))].join("\n"),
}));

test("so does any account of a generated book", () => {
  fc.assert(
    fc.property(
      fc.oneof(tableBooks, tableBooks, languageBooks),
      fc.nat(),
      fc.constantFrom(...AWKWARD_NAMES),
      (tabs, pick, to) => {
        const book = compileText(tabs);
        const accounts = renamableAccounts(book);
        expectThereAndBack(book, accounts[pick % accounts.length].name, to);
      },
    ),
    { numRuns: RUNS },
  );
});

// `§` stands wherever Food is the account. Each plain Food is something else.
const EVERYWHERE = {
  sheet1: `account ; Checking ; Bank
    account ; § ; Expense ; ; Food
    account ; Food bank ; Expense
    type ; View ; Category ; Minus ; Eaten|c=IF(Category="§",Minus,0)
    account ; Spent ; View
    setKeyField ; Spent ; Category
    CopyAccountOnIncFilter ; 1 ; Checking ; Spent ; Category ; Food bank|§
    discardRowWhen ; Spent ; Category ; equal ; §
    discardRowWhen ; Checking ; Description ; equal ; Food
    setParent ; § ; Food
    budget ; § ; LBK|Spent|Eaten|§
    categorize ; Food ; §:50%|Food bank
    schedule ; @2027-01-01 ; Checking ; Food bank:1|§ ; 9 ; Food
    AddHeader ; Checking ; m ; Date ; Minus ; Description ; Category
    AddRecord ; Checking ; m ; @2026-01-02 ; 4 ; Food ; §
    transfer ; @2026-01-03 ; Checking ; § ; 5 ; Food ; Tags ; Food
    reviewed ; § ; outstanding ; @2026-01-03 ; 5 ; Food
    accepted ; duplicate-row ; ; transfer ; @2026-01-03 ; Checking ; § ; 5 ; Food
    prepareSheet ; sheet1 ; sheet2 ; add ; field|Category ; value|§ ; field|Description ; value|Food
    table ; Register ; Checking`,
  Register: "Date ; Payee ; Amount ; Category\n@2026-01-04 ; Food ; -6 ; Food bank:2|§",
  "csv-shop": `parameter ; SetInitValue ; § ; Balance ; 0
    updateTransaction ; § ; UpdateCondition ; Category|§^Description|Food ; Against ; § ; Description ; Food`,
};
const filled = (name) =>
  compileText(Object.fromEntries(Object.entries(EVERYWHERE).map(([tab, text]) => [tab, text.replaceAll("§", name)])));

test("every cell that means the account changes, and no other", () =>
  expect(textOf(renamed(filled("Food"), "food", " Eating  Out "))).toBe(textOf(filled("Eating Out"))));

test("an accepted warning about a table's row stays accepted", () => {
  const open = compileText({
    sheet1: "account ; Checking ; Bank\naccount ; Food ; Expense\ntable ; Register ; Checking",
    Register: "Date ; Payee ; Amount ; Category\n@2026-01-04 ; Food ; -6 ; Food\n@2026-01-04 ; Food ; -6 ; Food",
  });
  const book = compile(withEdits(open.book, open.problems[0].accept.edits));
  expect(renamed(book, "Food", "Meals").accepted).toHaveLength(1);
});

const SMALL = `account ; Checking ; Bank
  account ; Food ; Expense
  transfer ; @2026-01-03 ; Checking ; Food ; 5`;

test.each([
  ["", "checking", "has an account"],
  ["", "A|B", "cannot be an account's name"],
  ["", "Food", "its name already"],
  ["", "Transfers", "of its own"],
  ["add ; Checking ; Date ; @2026-01-04 ; Minus ; 1 ; Category ; Ignore", "Ignore", "in use at book.xlsx › sheet1!H4"],
  ["setParent ; Food ; Living\nbudget ; Living ; 5", "Living", "in use at"],
  [
    "type ; T ; Kind ; Minus\naccount ; Mine ; T\naccount ; Both ; T\nadd ; Mine ; Year ; 2026 ; Kind ; Food\ntype ; V ; Kind ; Minus\naccount ; Mid ; V\naccount ; None ; V\n" +
      "join ; 1 ; Checking ; None ; Mid ; Year ; mine ; Checking|Category|Kind\nCopyAccountOnIncFilter ; 2 ; Mid ; Both ; Kind ; Food",
    "Meals",
    'change the figures of "Both"',
  ],
])("with %j, Food cannot become %s", (rows, to, reason) =>
  expect(planIn(compileText(`${SMALL}\n${rows}`), "Food", to).message).toContain(reason),
);

test("what cannot be changed is named", () => {
  const own = workbookOf({ sheet1: `${SMALL}\nscanBank ; statements`, Mine: "Food ; 5" });
  Object.assign(own.sheets[0].rows[2], { formulas: Object.assign([], { 3: "Mine!A1" }) });
  Object.assign(own.sheets[1].rows[0], {
    formulas: [undefined, 'SUMIFS(TallyrowData[Amount],TallyrowData[Account],"food")'],
  });
  const other = workbookOf("transfer ; @2026-01-09 ; Checking ; Food ; 7", "partner.xlsx");
  const { edits, cautions } = planIn(compile({ workbooks: [own, other] }), "Food", "Meals");
  expect(edits.map(({ at }) => at.row)).toEqual([1]);
  expect(cautions.map(({ message }) => message)).toEqual(
    [
      "gives the name at sheet1!D3",
      'text "Food" at Mine!B1',
      "stands at Mine!A1",
      "partner.xlsx names the account at sheet1!D1",
      '"statements"',
    ].map((words) => expect.stringContaining(words)),
  );
});

test("a name in a formula never comes to mean another account", () => {
  const book = bookOf({ sheet1: `${SMALL}\naccount ; Eating Out ; Expense`, Mine: "0" });
  book.workbooks[0].sheets[1].rows[0].formulas = ["Eating_Out_Balance"];
  expect(planIn(compile(book), "Food", "Eating_Out").message).toContain("would no longer be the balance");
});
