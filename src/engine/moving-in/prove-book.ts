// Nothing is written until the new book has been built, and has the history's balances.
import { registerLists } from "../assist/index.ts";
import { tidyWorkbook } from "../closing/index.ts";
import { type Compilation, compile } from "../compile.ts";
import {
  isCellPlace,
  type Problem,
  type ProblemCode,
  type ProblemList,
  type Sheet,
  withEdits,
} from "../language/index.ts";
import { listsTab, REGISTER_TAB, registerTab, type Report, type ReportSheet } from "../report/index.ts";
import { formatAmount, GRID, sum } from "../values/index.ts";
import { bookRows } from "./book-rows.ts";
import type { MoveRemark } from "./history.ts";
import type { MovePlan } from "./plan-move.ts";
import { OWN_TABLE } from "./readers/layouts.ts";
import { asBalance } from "./stated-balances.ts";

export type MovedBook =
  | { readonly report: Report; /** What the book's own checks say. None is an error. */ readonly problems: ProblemList }
  | { readonly refusals: readonly MoveRemark[] };

/** The cells as a file would hold them, so that the proof is of what is written. */
const asInput = (sheet: ReportSheet): Sheet => ({
  name: sheet.name,
  rows: Array.from(sheet.rows(), ({ index, cells }) => ({ index, cells: Array.from(cells, (cell) => cell?.value) })),
});

function wrongBalances({ accounts }: MovePlan, built: Compilation): MoveRemark[] {
  return accounts.flatMap(({ name, type, closing }) => {
    const declared = built.account(name);
    const account = declared && built.journal.accountFor(declared);
    const actual = account && built.journal.total(name, { account }).value;
    if (actual === closing) return [];
    const [is, should] = [actual ?? 0n, closing].map((debit) => formatAmount(asBalance(type, debit)));
    return [{ message: `${name} would end at ${is} in the book, and the files give ${should}. Please report this.` }];
  });
}

const MOST_ROUNDS = 3;
const SLIPS_OF_TYPING: readonly ProblemCode[] = [
  "odd-name",
  "odd-date",
  "shifted-cells",
  "missing-amount",
  "duplicate-row",
];

/**
 * A program's export has no slips of typing. And a table that warns of turned signs can neither see the entries on other
 * tabs, nor know that a journal leaves no doubt.
 */
function falseAlarms({ accounts, entries, sources }: MovePlan, problems: readonly Problem[]): Problem[] {
  const isExported = sources.every(({ layout }) => layout !== OWN_TABLE);
  const spent = sum(accounts.flatMap(({ type, closing }) => (type === "Expense" ? [closing] : [])));
  const hasRightSigns = spent > 0n || entries.every(({ ends }) => !ends);
  return problems.filter(({ code, at }) => {
    const isOfWholeTable = isCellPlace(at) && at.sheet !== REGISTER_TAB;
    return code === "odd-sign"
      ? hasRightSigns && (isExported || isOfWholeTable)
      : isExported && SLIPS_OF_TYPING.includes(code);
  });
}

/** `path` is what the book's problems call it. A plan that is refused, or has a question open, gives no book. */
export function movedBook(plan: MovePlan, path: string): MovedBook {
  if (plan.accounts.length === 0) return { refusals: plan.refusals };
  const { sheets, register } = bookRows(plan);
  const payments = registerTab(REGISTER_TAB, register, { account: [], category: [] });
  if (Math.max(payments.rowCount, ...sheets.map(({ rows }) => (rows.at(-1)?.index ?? 0) + 1)) > GRID.rows)
    return { refusals: [{ message: "A tab would have more rows than Excel allows. Move in fewer years." }] };
  const book = { workbooks: [{ path, sheets: [asInput(payments), ...sheets] }] };
  let built = compile(book);
  // A build lists only so many warnings of a kind.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const answers = falseAlarms(plan, built.problems).flatMap(({ accept }) => accept?.edits ?? []);
    if (answers.length === 0) break;
    built = compile(withEdits(built.book, answers));
  }
  const errors = built.problems.filter(({ severity }) => severity === "error");
  const refusals =
    errors.length > 0
      ? errors.map(({ message }) => ({ message: `The book would have an error: ${message}` }))
      : wrongBalances(plan, built);
  if (refusals.length > 0) return { refusals };
  const commands = tidyWorkbook(built.book.workbooks[0]?.sheets.slice(1) ?? []);
  const lists = registerLists(built);
  const report = {
    ...commands,
    sheets: [registerTab(REGISTER_TAB, register, lists), ...commands.sheets, listsTab(lists)],
    activeSheet: REGISTER_TAB,
  };
  return { report, problems: { problems: built.problems, unlisted: built.unlisted } };
}
