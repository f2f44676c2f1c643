// Finds what each file is, and hands it to its reader.
import {
  accountNameOf,
  cellAt,
  decode,
  isPastLimits,
  isQif,
  LARGEST_STATEMENT,
  NO_NAME,
  qifRegisters,
} from "../bank/index.ts";
import type { StatementFile } from "../language/index.ts";
import { listed } from "../values/index.ts";
import { type MoveAnswers, SourceHistory } from "./history.ts";
import { isGnuCash, readGnuCash } from "./readers/gnucash.ts";
import { isHledger, readHledger } from "./readers/hledger.ts";
import { balanceColumns, isOwnColumn, OWN_TABLE, registerLayout } from "./readers/layouts.ts";
import { isCategoryList, readBalanceList, readCategoryList } from "./readers/lists.ts";
import { readQifHistory } from "./readers/qif.ts";
import { readRegister } from "./readers/register.ts";
import { SourceFile } from "./source-file.ts";
import {
  checkWidths,
  possibleTables,
  rowsOfSheet,
  rowsOfText,
  type SourceRow,
  type SourceTable,
} from "./source-table.ts";

interface Recognized {
  readonly layout: string;
  read(file: SourceFile): void;
  /** It is no bank's statement of one account. */
  readonly isHistory: boolean;
}

const [SAMPLE_SIZE, SAMPLE_ROWS] = [200_000, 1_000];
const NO_HISTORY =
  "No history was found here. It needs a header with a date, an amount, and an account or a category. A bank's statement goes to Import.";
const JOURNAL_TEXT = /^\d{4}[-/.]\d\d?[-/.]\d\d?\b.*\n(?:\s+;.*\n)*[ \t]+\S/m;
const PRINT_IT = "This is a plain-text journal. Move in what this prints: hledger -f FILE print -O csv";

function recognizeTable(table: SourceTable): Recognized | undefined {
  const as = (layout: string, read: (file: SourceFile, table: SourceTable) => void, isHistory = true): Recognized => ({
    layout,
    isHistory,
    read: (file) => (checkWidths(file, table), read(file, table)),
  });
  if (isHledger(table)) return as("hledger", readHledger);
  if (isGnuCash(table)) return as("GnuCash", readGnuCash);
  if (isCategoryList(table)) return as("A list of categories", readCategoryList, false);
  const layout = registerLayout(table);
  if (layout) {
    const { account, categories } = layout.columns;
    // A card's statement may list several card numbers, with the bank's categories.
    const names = table.rows
      .map((row) => cellAt(row, account))
      .filter((name) => /\p{L}/u.test(name.replace(/x/gi, "")));
    const hasAccounts = new Set(names).size > 1;
    const isHistory = layout.name !== OWN_TABLE || (hasAccounts && categories.length > 0);
    return as(layout.name, (file) => readRegister(file, table, layout), isHistory);
  }
  const columns = balanceColumns(table);
  return columns && as("A list of balances", (file) => readBalanceList(file, table, columns), false);
}

function recognizeRows(rows: readonly SourceRow[]): Recognized | undefined {
  for (const table of possibleTables(rows, isOwnColumn)) {
    const found = recognizeTable(table);
    if (found) return found;
  }
  return undefined;
}

function recognizeText(text: string): Recognized | undefined {
  if (!isQif(text)) return recognizeRows(rowsOfText(text));
  const isHistory = qifRegisters(text).filter(({ records }) => records.length > 0).length > 1;
  return { layout: "QIF", isHistory, read: (file) => readQifHistory(file, text) };
}

/** `joint-checking-2024.csv` is Joint Checking. Nothing for a name such as `March` or `Sheet1`. */
function accountCalled(name: string): string | undefined {
  const joined = accountNameOf(name);
  return joined === NO_NAME || /^Sheet\d*$/.test(joined) ? undefined : joined.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
}

function readFile(
  { path, bytes, sheets, unread }: StatementFile,
  history: SourceHistory,
  answersFor: (file: string) => MoveAnswers,
): void {
  const own = accountCalled(path) ?? "My account";
  const whole = new SourceFile(path, history, answersFor(path), own);
  const read = (file: SourceFile, found: Recognized): void => {
    history.sources.push({ file: file.name, layout: found.layout });
    found.read(file);
  };
  if (unread !== undefined) return whole.refuse(unread);
  if (bytes.length > LARGEST_STATEMENT || isPastLimits(sheets ?? []))
    return whole.refuse("This file is too large. Export a few years at a time.");
  if (!sheets) {
    const { text } = decode(bytes);
    const found = recognizeText(text);
    return found
      ? read(whole, found)
      : whole.refuse(JOURNAL_TEXT.test(text.slice(0, SAMPLE_SIZE)) ? PRINT_IT : NO_HISTORY);
  }
  const tabs = sheets
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({ ...sheet, found: recognizeRows(rowsOfSheet(sheet)) }));
  // Beside a program's own tab, other tables are reports that repeat it.
  const hasProgram = tabs.some(({ found }) => found?.isHistory && found.layout !== OWN_TABLE);
  const kept = tabs.filter(({ found }) => found && !(hasProgram && found.layout === OWN_TABLE));
  if (kept.length === 0) return whole.refuse(NO_HISTORY);
  for (const { name, found } of kept) {
    const called = `${path}, tab ${name}`;
    const tab = new SourceFile(called, history, answersFor(called), accountCalled(name) ?? own);
    if (found) read(kept.length > 1 ? tab : whole, found);
  }
  const others = tabs.filter((tab) => !kept.includes(tab)).map(({ name }) => name);
  if (others.length > 0) whole.note(`These tabs are not carried: ${listed(others)}.`);
}

export function readHistory(files: readonly StatementFile[], answersFor: (path: string) => MoveAnswers): SourceHistory {
  const history = new SourceHistory();
  for (const file of files) readFile(file, history, answersFor);
  return history;
}

/** Whether a file is a program's export, or has several accounts and their categories, as no bank's statement has. */
export function holdsHistory({ bytes, sheets }: StatementFile): boolean {
  const found = sheets
    ? sheets.map((sheet) => recognizeRows(rowsOfSheet({ ...sheet, rows: sheet.rows.slice(0, SAMPLE_ROWS) })))
    : [recognizeText(decode(bytes).text.slice(0, SAMPLE_SIZE))];
  return found.some((each) => each?.isHistory);
}
