import type { Compilation, CompileOptions } from "../../compile.ts";
import {
  type CellPlace,
  cellText,
  findCommand,
  isCellPlace,
  isCommandSheet,
  isSameName,
  type Month,
  monthAfter,
  monthText,
  nextTabName,
  quote,
  sheetRole,
  tabNameRefusal,
} from "../../language/index.ts";
import { clashKey, counted, isTabName } from "../../values/index.ts";
import { Changes } from "./changes.ts";
import { chooseTab, hasTab, type OldTab, preparationsFor, rowsOn } from "./choose.ts";
import { MonthBefore } from "./earlier.ts";
import { followLinks, warnOfClearedMarks } from "./links.ts";
import type { NextMonthPlan, NextMonthRefusal, NextMonthRequest, NextMonthWarning, SheetEdit } from "./model.ts";
import { monthIndex, type OldRow, usualMonth } from "./old-row.ts";
import { prepare } from "./prepare.ts";
import { rollOver } from "./roll-over.ts";
import { moveTexts } from "./texts.ts";
import { Trial } from "./trial.ts";

/** After a year of `repeatJan` to `repeatDec`, the next name is taken, and so gains its year. */
function suggestName(ledger: Compilation, { workbook, sheet }: OldTab, month: Month | undefined): string {
  const name =
    nextTabName(
      sheet.name,
      workbook.sheets.map((each) => each.name),
      month,
    ) ?? "";
  const namesake = workbook.sheets.find((each) => isSameName(each.name, name));
  const taken = namesake && usualMonth(rowsOn(ledger, { workbook, sheet: namesake }));
  return month && taken && monthIndex(taken) < monthIndex(month) ? `${name}${monthAfter(month).year}` : name;
}

/** A tab of two months has a commoner one, and the month after it may then be entered already. */
function warnOfManyMonths(rows: readonly OldRow[], month: Month): NextMonthWarning[] {
  const datedIn = (wanted: Month): OldRow[] =>
    rows.filter(({ isEvent, date }) => isEvent && date && monthIndex(date.month) === monthIndex(wanted));
  const [next, entered] = [monthAfter(month), datedIn(monthAfter(month))];
  if (entered.length < 2 || 2 * entered.length < datedIn(month).length) return [];
  const message = `This tab already has ${counted(entered.length, "record")} in ${monthText(next)}, so the new tab may enter that month a second time. Next month is meant for a tab that holds one month.`;
  return [{ message, at: entered[0]?.place() }];
}

function faultInName(to: string, { workbook }: OldTab): string | undefined {
  if (to === "") return "Type a name for the new tab.";
  if (hasTab(workbook, to) || workbook.sheets.some(({ name }) => clashKey(name) === clashKey(to)))
    return `There is already a tab named ${quote(to)}. To make the month after it, start from that tab; or choose another name.`;
  if (!isTabName(to)) return tabNameRefusal(to);
  return isCommandSheet({ name: to })
    ? undefined
    : `A tab named ${quote(to)} would not be read. Start its name with "sheet" or "repeat".`;
}

/** What no edit can settle. */
function warnOfTab(
  { commands, problems }: Compilation,
  { workbook, sheet }: OldTab,
  to: string,
  changes: Changes,
): void {
  const place = (row: number, column = 0): CellPlace => ({ file: workbook.path, sheet: sheet.name, row, column });
  const hasRepeats = commands.some(({ spec }) => spec.name === "Repeat" || spec.name === "RepeatRecord");
  if (hasRepeats && sheetRole(to) !== sheetRole(sheet.name))
    changes.warn(
      `Repeat rows act only on tabs whose names start with "repeat", so they will treat ${to} and ${sheet.name} differently.`,
    );
  for (const { code, at } of problems) {
    if (code === "unknown-command" && isCellPlace(at) && at.file === workbook.path && at.sheet === sheet.name)
      changes.warn("This row's command is misspelt, so it is copied with last month's date. Mend it first.", at);
  }
  const reading = sheet.rows.flatMap(({ index, formulas = [], cells }) =>
    findCommand(cellText(cells[0]))
      ? formulas.flatMap((formula, column) => (formula?.includes("!") ? [place(index, column)] : []))
      : [],
  );
  const kept = reading.filter(
    ({ row, column }) => !changes.has({ index: row }, column) && !changes.has({ index: row }, 0),
  );
  if (kept.length > 0)
    changes.warn(
      `${counted(kept.length, "formula reads", "formulas read")} another tab, and will read the same cells as last month. Check whether that is still right.`,
      kept[0],
    );
}

/**
 * How to make next month's tab from this month's, with a preview. It changes nothing itself. `options` are those
 * that the book was compiled with: the warnings come from a trial build.
 */
export function planNextMonth(
  compilation: Compilation,
  request: NextMonthRequest = {},
  options: CompileOptions = {},
): NextMonthPlan | NextMonthRefusal {
  const tab = chooseTab(compilation, request);
  if ("kind" in tab) return tab;
  const preparations = preparationsFor(compilation, tab);
  if ("kind" in preparations) return preparations;
  const [file, from, rows] = [tab.workbook.path, tab.sheet.name, rowsOn(compilation, tab)];
  const imported = rows.find((row) => row.isImported);
  if (imported) {
    const message = `${quote(from)} holds lines from a bank statement, which would count twice in a copy. Import next month's statement instead.`;
    return { kind: "refusal", message, at: imported.place() };
  }
  const month = usualMonth(rows);
  if (preparations.length === 0 && !month)
    return {
      kind: "refusal",
      message: `${quote(from)} has no dated records to move on a month. Go to the tab with last month's records, or add a prepareSheet row.`,
    };

  const stated = preparations.find((each) => isSameName(each.from, from))?.to;
  const to = (request.to ?? stated ?? suggestName(compilation, tab, month)).trim();
  const fault = faultInName(to, tab);
  if (fault) return { kind: "refusal", message: fault, to };

  const changes = new Changes(new MonthBefore(compilation, tab, month));
  const summary =
    preparations.length === 0 && month ? rollOver(rows, month, changes) : prepare(rows, preparations, changes);
  if (month && changes.moved.size > 0) moveTexts(tab, rows, month, changes);
  const edits = (): SheetEdit[] => changes.all.map(({ edit }) => edit);
  const tryOut = (): Trial => new Trial(compilation, { file, from, to, edits: edits() }, options);
  const first = tryOut();
  const trial = followLinks(rows, first, changes) ? tryOut() : first;
  warnOfClearedMarks(compilation, rows, changes);
  warnOfTab(compilation, tab, to, changes);
  return {
    kind: "plan",
    file,
    from,
    to,
    edits: edits(),
    summary: [`${to} will be a copy of ${from}, which stays as it is.`, ...summary],
    changes: changes.all.map(({ preview }) => preview),
    warnings: [...(month ? warnOfManyMonths(rows, month) : []), ...trial.warnings, ...changes.warnings],
  };
}

/** The tab to offer for copying. A `prepareSheet` row goes before the tab that the user is on. */
export function monthToCopy(ledger: Compilation, file: string, current: string | undefined): string | undefined {
  const isPrepared = ledger.commands.some(({ spec }) => spec.name === "prepareSheet");
  for (const sheet of isPrepared ? [undefined, current] : [current, undefined]) {
    const plan = planNextMonth(ledger, { file, sheet });
    if (plan.kind === "plan") return plan.from;
  }
  return current;
}
