// "Use this table": the commands that make a book of a tab, which itself stays as it is.
import { refusal, type Refusal, typedAmount } from "../assist/index.ts";
import { AUTOMATIC, inQuotes, isTableRecord, typeOfMoney } from "../bookkeeping/index.ts";
import { type Compilation, compile } from "../compile.ts";
import {
  accountNameRefusal,
  appendTo,
  type Book,
  type Cell,
  cellText,
  isAccountName,
  isSameName,
  nameKey,
  type Problem,
  quote,
  type Sheet,
  singleSpaced,
  tabNamed,
  valueToCell,
  withEdits,
  withTab,
} from "../language/index.ts";
import { type BuiltInName, closingValues, isMoneyType } from "../ledger/index.ts";
import {
  findHeader,
  isFieldName,
  looksLikeTable,
  moneyColumns,
  TableDates,
  type TableHeader,
  TableMoney,
} from "../tables/index.ts";
import { cutText, dayToText, decimalToText, formatAmount, groupBy } from "../values/index.ts";
import type { ShownAccount } from "./shown-move.ts";
import { guessAccounts, guessSpending, isOpeningRow, paymentsIn, type TableAccount } from "./table-accounts.ts";

export interface TableAnswers {
  readonly isSpending?: boolean;
  /** For the rows that name no account. */
  readonly account?: string;
  readonly types?: readonly (readonly [name: string, type: BuiltInName])[];
  /** As typed. */
  readonly openings?: readonly (readonly [name: string, amount: string])[];
}

export interface TablePlan {
  readonly kind: "plan";
  /** A new tab, and its commands. */
  readonly sheet: string;
  readonly rows: readonly (readonly Cell[])[];
  readonly recordCount: number;
  /** Nothing where every row names its account. */
  readonly account?: string | undefined;
  /** Nothing where the table itself says which way money goes. */
  readonly sign?:
    | {
        readonly isSpending: boolean;
        /** What sounds like income has the sign of spending, so neither answer is right. */
        readonly isUnsigned: boolean;
        readonly example: string;
      }
    | undefined;
  readonly accounts: readonly ShownAccount[];
  /** For each account that holds or owes money. Empty is 0. */
  readonly openings: readonly { readonly name: string; readonly amount: string; readonly isOwed: boolean }[];
  /** What is wrong with an answer. The book cannot start until there is none. */
  readonly faults: readonly string[];
  /** The errors and warnings that the book will have. */
  readonly problems: readonly Problem[];
}

const COMMANDS_TAB = "sheetAccounts";
const PLAIN_ACCOUNT = "Main account";

/** The names in the Account column, and whether some row has none. */
function namedAccounts(header: TableHeader): { names: string[]; hasUnnamed: boolean } {
  const [dates, money, { date = 0, account = -1 }] = [new TableDates(header), new TableMoney(header), header.columns];
  const texts = header.body
    .filter(
      ({ cells }) =>
        dates.read(cells[date]) !== undefined && moneyColumns(header).some((column) => money.figure(cells[column])),
    )
    .map(({ cells }) => singleSpaced(cellText(cells[account])));
  const names = [...groupBy(texts.filter(isAccountName), nameKey).values()].flatMap(([first]) => first ?? []);
  return { names, hasUnnamed: account < 0 || texts.includes("") };
}

/** The `setInitValue` rows that the table's own Balance column asks for. */
const statedOpenings = ({ problems }: Compilation): (readonly Cell[])[] =>
  problems
    .flatMap(({ code, fix }) => (code === "opening-differs" ? (fix?.edits ?? []) : []))
    .flatMap((edit) => ("rows" in edit ? edit.rows : []));

/** `sheet` is a tab of the book's first workbook, with all its rows. */
export function planTable(given: Book, sheet: Sheet, answers: TableAnswers): TablePlan | Refusal {
  const header = looksLikeTable(sheet) ? findHeader(sheet.rows, (name) => isFieldName(undefined, name)) : undefined;
  const [workbook] = given.workbooks;
  if (!header || !workbook)
    return refusal(`The tab ${quote(sheet.name)} no longer has a header with a date and an amount.`);
  let tab = COMMANDS_TAB;
  for (let number = 2; tabNamed(workbook.sheets, tab); number++) tab = `${COMMANDS_TAB}${number}`;
  const book = withTab(given, { file: workbook.path, sheet: sheet.name, row: 0, column: 0 }, () => sheet);
  const tryOut = (rows: TablePlan["rows"]): Compilation =>
    compile(withEdits(book, [appendTo(workbook.path, tab, rows)]));

  const faults: string[] = [];
  const { names, hasUnnamed } = namedAccounts(header);
  const usual = isAccountName(sheet.name) && typeOfMoney([sheet.name]) ? sheet.name : PLAIN_ACCOUNT;
  const wanted = singleSpaced(answers.account?.trim() || usual);
  if (hasUnnamed && !isAccountName(wanted)) faults.push(accountNameRefusal(wanted));
  const account = hasUnnamed ? (isAccountName(wanted) ? wanted : usual) : undefined;
  if (account && !names.some((name) => isSameName(name, account))) names.unshift(account);

  const payments = paymentsIn(
    tryOut([["table", sheet.name, account], ...names.map((name) => ["account", name, "Bank"])]),
    sheet.name,
  );
  const hasSigns = header.columns.amount !== undefined && new TableMoney(header).directionColumn === undefined;
  const { example, ...guess } = guessSpending(payments, names);
  const isSpending = hasSigns && (answers.isSpending ?? guess.isSpending);
  const corrected = new Map(answers.types);
  const accounts = guessAccounts(payments, names, isSpending ? -1n : 1n).map((each) => {
    const type = corrected.get(each.name);
    return type ? { ...each, type, isGuessed: false } : each;
  });

  const openingWords = new Set(
    payments.flatMap((each) => (each.category === "" && isOpeningRow(each) ? each.description : [])),
  );
  const isMoney = ({ type }: TableAccount): boolean => isMoneyType(type);
  // Only a book with some other type keeps double entry, and without that a transfer has no other side.
  const needsEquity = accounts.every(isMoney) && payments.some(({ category }) => category !== "");
  const commands: Cell[][] = [
    [`* The payments are on the tab ${sheet.name}. Declare a new account or category here.`],
    ["table", sheet.name, account, isSpending ? "spending" : undefined],
    ...accounts.map(({ name, type }) => ["account", name, type]),
    ...(needsEquity ? [["account", AUTOMATIC.openingBalances, "Equity"]] : []),
    ...[...openingWords].map((words) => ["categorize", inQuotes(words), AUTOMATIC.openingBalances]),
  ];
  const bare = tryOut(commands);
  const typed = new Map(answers.openings);
  const holders = accounts.filter(({ name }) => names.includes(name));
  const openings = holders.flatMap(({ name }): (readonly Cell[])[] => {
    const text = typed.get(name);
    if (text === undefined) return statedOpenings(bare).filter((cells) => cells[1] === name);
    const amount = text.trim() === "" ? 0n : typedAmount(text);
    if (typeof amount !== "bigint") faults.push(`${name}: ${amount.message}`);
    return typeof amount === "bigint" && amount !== 0n ? [["setInitValue", name, "Balance", valueToCell(amount)]] : [];
  });
  const rows = [...commands, ...openings];
  const built = openings.length > 0 ? tryOut(rows) : bare;

  const closingOf = (name: string): string => {
    const declared = built.account(name);
    return decimalToText((declared && closingValues(declared)[0]?.value) ?? 0n, 2);
  };
  const shownRow = example && [dayToText(example.day), cutText(example.description, 40), formatAmount(example.amount)];
  return {
    kind: "plan",
    sheet: tab,
    rows,
    recordCount: built.accounts.reduce(
      (count, each) => count + each.records.filter((record) => isTableRecord({ account: each, record })).length,
      0,
    ),
    account,
    sign: hasSigns
      ? { isSpending, isUnsigned: guess.isUnsigned, example: shownRow?.filter(Boolean).join(", ") ?? "" }
      : undefined,
    accounts: accounts.map((each) => ({ ...each, source: each.name, group: "", closing: closingOf(each.name) })),
    openings: holders.map(({ name, type }) => {
      const initial = built.account(name)?.field("Balance")?.initial;
      return {
        name,
        amount: typed.get(name) ?? (initial ? decimalToText(initial.value, 2) : ""),
        isOwed: type === "Card" || type === "Liability",
      };
    }),
    faults,
    problems: built.problems.filter(({ severity }) => severity !== "note"),
  };
}
