import { RowIndex } from "../../assist/index.ts";
import { isKeptTab, RECORDS_TAB } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  cellText,
  type Command,
  isCellPlace,
  isCommandSheet,
  isSameName,
  placeOf,
  placeText,
  type Preparation,
  ProblemLog,
  quote,
  readPreparations,
  seriesOf,
  type Sheet,
  type Workbook,
} from "../../language/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import { listed } from "../../values/index.ts";
import type { NextMonthRefusal, NextMonthRequest } from "./model.ts";
import { monthIndex, OldRow, usualMonth } from "./old-row.ts";

export interface OldTab {
  readonly workbook: Workbook;
  readonly sheet: Sheet;
}

export const rowsOn = (ledger: Compilation, { workbook, sheet }: OldTab): OldRow[] =>
  RowIndex.of(ledger)
    .commandsOn(workbook.path, sheet.name)
    .map((command) => new OldRow(ledger, command));

export const hasTab = ({ sheets }: Workbook, name: string): boolean =>
  sheets.some((sheet) => isSameName(sheet.name, name));

const preparingRows = ({ commands }: Ledger): Command[] => commands.filter(({ spec }) => spec.name === "prepareSheet");

const namesTab = ({ row }: Command, name: string): boolean => isSameName(cellText(row.cells[1]), name);

function latestTab(ledger: Compilation, tabs: readonly OldTab[]): OldTab | undefined {
  const dated = tabs.flatMap((tab) => {
    const rows = rowsOn(ledger, tab);
    const month = rows.some((row) => row.isImported) ? undefined : usualMonth(rows);
    return month ? [{ tab, month: monthIndex(month) }] : [];
  });
  // A closing gathers the rows of many tabs on these, beside the month tabs that it keeps.
  const own = dated.filter(({ tab: { sheet } }) => !isKeptTab(sheet.name) && !sheet.name.startsWith(RECORDS_TAB));
  return (own.length > 0 || ledger.tables.length > 0 ? own : dated).sort((a, b) => a.month - b.month).at(-1)?.tab;
}

/** The tab that was asked for, or else the one that a `prepareSheet` row names, or else the one with the latest month. */
export function chooseTab(ledger: Compilation, { file, sheet: name }: NextMonthRequest): OldTab | NextMonthRefusal {
  const all = ledger.book.workbooks
    .filter(({ path }) => file === undefined || path === file)
    .flatMap((workbook) => workbook.sheets.map((sheet) => ({ workbook, sheet })));
  const tabs = all.filter(({ sheet }) => isCommandSheet(sheet));
  const refuse = (message: string): NextMonthRefusal => ({ kind: "refusal", message });
  const isNamed =
    (wanted: string) =>
    ({ sheet }: OldTab) =>
      isSameName(sheet.name, wanted);
  const choices = tabs.length > 0 ? ` The tabs of commands are ${listed(tabs.map(({ sheet }) => sheet.name))}.` : "";
  const leaveAlone = (table: string): string =>
    `${quote(table)} is a table, which needs no new tab. Go on typing or importing there.`;
  if (name !== undefined) {
    if (!tabs.some(isNamed(name)) && all.some((tab) => isNamed(name)(tab) && tab.sheet.isTable))
      return refuse(leaveAlone(name));
    const fault = all.some(isNamed(name))
      ? `${quote(name)} is not a tab of commands. Go to last month's tab first.`
      : `There is no tab named ${quote(name)}.`;
    return tabs.find(isNamed(name)) ?? refuse(fault + choices);
  }
  const own = preparingRows(ledger).filter(({ tab }) => file === undefined || tab.file === file);
  const servesEveryMonth = own.some(({ row }) => row.cells.some((cell) => isSameName(cellText(cell), "nextMonth")));
  const pending =
    own.findLast(({ row }) => !all.some(isNamed(cellText(row.cells[2])))) ??
    (servesEveryMonth ? undefined : own.at(-1));
  if (pending) {
    const from = cellText(pending.row.cells[1]);
    return (
      tabs.find(isNamed(from)) ??
      refuse(
        `The prepareSheet row in ${placeText(placeOf(pending))} copies ${quote(from)}, but no tab of commands has that name.${choices}`,
      )
    );
  }
  const [table] = ledger.tables;
  return (
    latestTab(ledger, tabs) ??
    refuse(
      table
        ? leaveAlone(table.tab.name)
        : "No tab has dated records to move on a month. Type this month's records first.",
    )
  );
}

/** The rows that name the tab. Without any, those with `nextMonth` for an earlier tab of its series serve it too. */
export function preparationsFor(ledger: Ledger, { workbook, sheet }: OldTab): Preparation[] | NextMonthRefusal {
  const rows = preparingRows(ledger).filter(
    ({ tab }) =>
      tab.file === workbook.path ||
      !ledger.book.workbooks.some((other) => other.path === tab.file && hasTab(other, sheet.name)),
  );
  const problems = new ProblemLog();
  const named = readPreparations(
    rows.filter((row) => namesTab(row, sheet.name)),
    problems,
  );
  const [problem] = problems.list().problems;
  if (problem) {
    const { at, message } = problem;
    return {
      kind: "refusal",
      message: `Mend the prepareSheet row first. ${placeText(at)}: ${message}`,
      at: isCellPlace(at) ? at : undefined,
    };
  }
  const serving = readPreparations(rows, problems).filter(({ from }) => seriesOf(from) === seriesOf(sheet.name));
  const last = named.at(-1) ?? serving.findLast(({ pairs }) => pairs.some(({ source }) => source.kind === "nextMonth"));
  return serving.filter(({ from, to }) => last && isSameName(from, last.from) && isSameName(to, last.to));
}
