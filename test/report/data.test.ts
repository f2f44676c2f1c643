import fc from "fast-check";
import { expect, test } from "vitest";
import { closingValues, compile, decimalToNumber, isTotal, layOut, shortfallsOf } from "../../src/engine/index.ts";
import { bookRows, compileRows, settingRows } from "../statements/generate.ts";
import { pagesOf, rowOf, valuesOf } from "../statements/pages.ts";
import { compileCleanly, compileText, workbookOf } from "../support/books.ts";
import { cellAt, linesOf, NOTICE, printAreas, reportOf, sheetOf, WALLET } from "./sheets.ts";

const RUNS = Number(process.env.DATA_RUNS ?? 40);
const HEADER =
  "Date;Year;Quarter;Month;FiscalYear;Entry;Account;Group;Type;Against;Description;Payee;Tags;Debit;Credit;Amount";
const ACCOUNTS = `
account ; Checking ; Bank
account ; Visa ; Card
account ; Food ; Expense
account ; Pay ; Income
setParent ; Food ; Living/Daily
setInitValue ; Checking ; Balance ; 500`;
const BOOK = `${ACCOUNTS}
fiscalYearStart ; July
transfer ; @2026-03-01 ; Pay ; Checking ; 2000 ; Salary
journal ; @2026-07-04 ; Market
debit ; Food ; 41.2 ; Fruit
credit ; Visa ; 30
credit ; Checking`;

const dataOf = (report) => report.sheets.find(({ table }) => table);
const namesOf = (report) => report.sheets.map(({ name }) => name);

/** The table's rows as a formula sees them: by column name, with a date as its day. */
function recordsOf(sheet) {
  const { area, columns } = sheet.table;
  return [...sheet.rows(area.top + 1)].map(({ cells }) =>
    Object.fromEntries(columns.map((name, at) => [name, cells[at]?.value?.day ?? cells[at]?.value])),
  );
}

const sumIf = (records, column, test) => records.reduce((sum, each) => sum + (test(each) ? (each[column] ?? 0) : 0), 0);
const agree = (sum, figure) => expect(sum).toBeCloseTo(decimalToNumber(figure ?? 0n), 5);

test("a row for each posting, with its amount positive where the balance grows", () => {
  const sheet = sheetOf(reportOf(BOOK), "Data");
  expect(linesOf(sheet).slice(3)).toEqual([
    HEADER,
    "2026-02-28;2026;Q1;2;2025/26;1;Checking;;Bank;OpeningBalances;Opening balance;;;500;;500",
    "2026-02-28;2026;Q1;2;2025/26;1;OpeningBalances;;Equity;Checking;Opening balance;;;;500;500",
    "2026-03-01;2026;Q1;3;2025/26;2;Checking;;Bank;Pay;Salary;;;2000;;2000",
    "2026-03-01;2026;Q1;3;2025/26;2;Pay;;Income;Checking;Salary;;;;2000;2000",
    "2026-07-04;2026;Q3;7;2026/27;3;Food;Living/Daily;Expense;Visa, Checking;Market: Fruit;;;41.2;;41.2",
    "2026-07-04;2026;Q3;7;2026/27;3;Visa;;Card;Food;Market;;;;30;30",
    "2026-07-04;2026;Q3;7;2026/27;3;Checking;;Bank;Food;Market;;;;11.2;-11.2",
  ]);
  expect(sheet.table).toMatchObject({ name: "TallyrowData", area: { top: 3, left: 0, bottom: 10, right: 15 } });
  expect(cellAt(sheet, "A5").value.kind).toBe("date");
  expect(printAreas(sheet)).toEqual(["A1:P3"]);
});

test("Data adds up to every page, for any entries, years and period", () => {
  const books = fc.tuple(bookRows({ looseLag: 60 }), settingRows).map((parts) => parts.flat());
  const check = (rows) => {
    const compiled = compileRows(rows);
    const [pages, records] = [pagesOf(compiled), recordsOf(dataOf(layOut(compiled)))];
    const { years, closingDay } = compiled.calendar();
    const { from = -Infinity, to = Infinity } = compiled.plans.period;
    const isOpening = ({ Entry }) => compiled.journal.entries[Entry - 1].day === undefined;
    const upTo = (day) => (each) => isOpening(each) || each.Date <= day;
    const inPeriod = (each) => (isOpening(each) ? from === -Infinity : each.Date >= from && each.Date <= to);
    const amount = (names, test) => sumIf(records, "Amount", (each) => names.includes(each.Account) && test(each));
    const itemOf = (table, name) => table.rows.find(({ account }) => account?.name === name)?.cells;

    const [income, sheet, trial, cash] = ["incomeStatement", "balanceSheet", "trialBalance", "cashFlow"].map(
      (page) => pages[page].tables[0],
    );
    for (const { name, role } of compiled.journal.accounts) {
      const isEarning = role === "income" || role === "expense";
      agree(
        amount([name], () => true),
        closingValues(compiled.account(name))[0].value,
      );
      const [debit, credit] = itemOf(trial, name) ?? [];
      const counts = (each) =>
        each.Account === name && upTo(to)(each) && (!isEarning || (!isOpening(each) && each.Date >= years.at(-1).from));
      agree(
        sumIf(records, "Debit", counts) - sumIf(records, "Credit", counts),
        (debit?.value ?? 0n) - (credit?.value ?? 0n),
      );
      if (!isEarning) {
        years.forEach((year, at) => agree(amount([name], upTo(year.to)), itemOf(sheet, name)?.[at].value));
        continue;
      }
      income.columns.forEach((label, at) => {
        const month = ({ Year, Month }) =>
          Month !== "Opening" &&
          label.endsWith(`${"JanFebMarAprMayJunJulAugSepOctNovDec".substr(3 * Month - 3, 3)} ${Year}`);
        // A year or a month that the period cuts is named by its days.
        const isOwn = (each) => (at < years.length ? String(each.FiscalYear) === years[at].label : month(each));
        const inColumn = (each) => !(closingDay === undefined) && inPeriod(each) && isOwn(each);
        agree(amount([name], inColumn), itemOf(income, name)?.[at].value);
      });
    }
    const isCash = ({ Type, Group }) => Type === "Bank" || (Type === "Asset" && Group === "Cash");
    years.forEach((year, at) =>
      agree(
        sumIf(records, "Amount", (each) => isCash(each) && upTo(year.to)(each)),
        valuesOf(cash, "Total cash")[at],
      ),
    );
    const assets = sumIf(records, "Amount", (each) => ["Bank", "Asset"].includes(each.Type) && upTo(to)(each));
    agree(assets, valuesOf(pages.accountingEquation.tables[0], "Total assets")[0]);
    agree(sumIf(records, "Debit", inPeriod), pages.journal.total(1).value);
    agree(sumIf(records, "Credit", inPeriod), pages.journal.total(-1).value);
    for (let line = 0; line < pages.journal.length; line++) {
      const { number, posting } = pages.journal.at(line);
      expect(records.some(({ Entry, Account }) => Entry === number && Account === posting.account.name)).toBe(true);
    }
  };
  fc.assert(fc.property(books, check), { numRuns: RUNS });
});

const SINGLE = `
account ; Checking ; Bank
setInitValue ; Checking ; Balance ; 100
add ; Checking ; Date ; @2026-01-05 ; Minus ; 30 ; Category ; Food:20|Soap ; Description ; Shop
add ; Checking ; Date ; @2026-01-06 ; Plus ; 70 ; Category ; Gifts
add ; Checking ; Date ; @2026-01-07 ; Minus ; 5 ; Category ; Transfer
add ; Checking ; Date ; @2026-01-08 ; Minus ; 1
budget ; Food ; 50`;

test("without double entry a Category has rows too, which add up to the overview and the budget", () => {
  const compiled = compileText(SINGLE);
  expect(compiled.journal.keepsDoubleEntry).toBe(false);
  const records = recordsOf(dataOf(layOut(compiled)));
  expect(records.map(({ Account, Type, Against, Amount }) => [Account, Type, Against, Amount].join(";"))).toEqual([
    ...["Checking;Bank;;100", "Checking;Bank;Food, Soap;-30", "Food;Expense;Checking;20", "Soap;Expense;Checking;10"],
    ...[
      "Checking;Bank;Gifts;70",
      "Gifts;Income;Checking;70",
      "Checking;Bank;Transfer;-5",
      "Transfer;Transfer;Checking;5",
    ],
    "Checking;Bank;;-1",
  ]);
  const {
    overview: [worth, spending],
    budget,
  } = pagesOf(compiled);
  agree(
    sumIf(records, "Amount", ({ Type }) => Type === "Bank"),
    worth.rows.at(-1).cells[2].value,
  );
  agree(
    sumIf(records, "Amount", ({ Type }) => Type === "Expense"),
    valuesOf(spending, "Total")[0],
  );
  agree(
    sumIf(records, "Amount", ({ Account }) => Account === "Food"),
    rowOf(budget.tables[0], "Food").cells.filter(isTotal)[1].value,
  );
});

test("Explain finds each amount's figure", () => {
  const report = reportOf(BOOK);
  const figures = (row) => [13, 14, 15].map((column) => report.figureAt("Data", row, column));
  const valueOf = (figure) => figure && decimalToNumber(figure.value ?? figure.cell.field.get(figure.cell.record));
  for (const { index, cells } of sheetOf(report, "Data").rows(4)) {
    expect(figures(index).map(valueOf)).toEqual(cells.slice(13).map(({ value }) => value));
  }
  expect(report.figureAt("Data", 4, 1)).toBeUndefined();
});

test("the table keeps one empty row without postings, and a book of its own types has none until it has had one", () => {
  const empty = dataOf(reportOf("account ; Checking ; Bank"));
  expect([empty.table.area.bottom, empty.rowCount, recordsOf(empty)]).toEqual([4, 5, []]);
  expect(namesOf(reportOf(WALLET))).not.toContain("Data");
  expect(dataOf(reportOf(WALLET, { currentNames: new Map([[empty.id, "Figures"]]) })).name).toBe("Figures");
});

test("the user's tab or account has the name first, and its template is not ours", () => {
  expect(dataOf(reportOf(BOOK, { takenNames: ["data"] })).name).toBe("Data (report)");
  const tabs = { sheet1: `${BOOK}\naccount ; Data ; Expense`, "style-Data": `; ; ; ; ; ; ; ; ; ; ; ; ; ; ; ; ; Mine` };
  const currentNames = new Map([[dataOf(reportOf(BOOK)).id, "Data"]]);
  const report = layOut(compile({ workbooks: [workbookOf(tabs)] }), { currentNames });
  expect([sheetOf(report, "Data").id, dataOf(report).name]).toEqual(["account:data", "Data (report)"]);
  expect(linesOf(sheetOf(report, "Data"))[0]).toContain("Mine");
  expect(linesOf(dataOf(report))[0]).toBe("Data;‹ Dashboard");
});

test("with too many postings it says so, and each account's amounts are errors", () => {
  const compiled = compileCleanly(
    `${BOOK}\ntransfer ; @2026-07-05 ; Visa ; Food ; 3\ntransfer ; @2026-07-06 ; Visa ; Food ; 3`,
  );
  expect(shortfallsOf(layOut(compiled, { rowLimit: 15 }).sheets)).toEqual([]);
  const report = layOut(compiled, { rowLimit: 14 });
  const said =
    "The book has 11 postings, more than a tab holds, so every amount on Data is #N/A. Close the earlier years.";
  expect([shortfallsOf(report.sheets), linesOf(dataOf(report))[2]]).toEqual([[said], said]);
  const records = recordsOf(dataOf(report));
  expect(new Set(records.map(({ Account }) => Account)).size).toBe(5);
  expect(new Set(records.flatMap(({ Debit, Credit, Amount }) => [Debit.text, Credit.text, Amount.text]))).toEqual(
    new Set(["#N/A"]),
  );
});

test("errors are noticed above the table, which does not move", () => {
  const sheet = dataOf(layOut(compileText(`${BOOK}\ntransfer ; @2026-07-05 ; Visa ; Food ; lots`)));
  expect([linesOf(sheet)[0], linesOf(sheet)[3]]).toEqual([`Data;${NOTICE};;;;‹ Dashboard`, HEADER]);
});

test("a payee and tags are on both sides, as text", () => {
  const records = recordsOf(
    dataOf(reportOf(`${ACCOUNTS}\ntransfer ; @2026-03-01 ; Visa ; Food ; 9 ; =1+1 ; Payee ; '0024 ; Tags ; trip,work`)),
  );
  expect(records.slice(2).map(({ Description, Payee, Tags }) => [Description, Payee, Tags])).toEqual(
    Array(2).fill(["=1+1", "0024", "trip, work"]),
  );
});
