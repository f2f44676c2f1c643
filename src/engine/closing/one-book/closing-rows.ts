import { isInRow } from "../../assist/index.ts";
import type { Compilation } from "../../compile.ts";
import { cellText, type Command, dateCell, findCommand, nameKey, placeOf, type Tab } from "../../language/index.ts";
import { type Field, importIdOf, statementIdOf } from "../../ledger/index.ts";
import type { Day, Decimal } from "../../values/index.ts";
import { type BroughtForward, householdRow } from "./household-rows.ts";
import type { Kept } from "./keep/kept.ts";
import { nameTabs, preparingRow } from "./month-tabs.ts";
import { type Cells, exactCell } from "./record-rows.ts";
import { dateIn, lastClosing } from "./records-and-entries.ts";
import type { ReturnRows } from "./return-rows.ts";
import type { SettingRow } from "./setting-rows.ts";

/** Kept records of a finished year are only a part of it, so the statements must not show that year. */
function periodRow({ plans, bookkeeping }: Compilation, { items, wholeFrom }: Kept): Cells[] {
  // A schedule may yet make a payment of that year's last days.
  const days = [...items].map(({ day }) => day).concat(bookkeeping.schedules.map(({ first }) => first));
  const keepsFinishedYears = days.some((day) => day !== undefined && day < wholeFrom);
  const { from = -Infinity, to } = plans.period;
  if (!keepsFinishedYears || from >= wholeFrom) return [];
  return [["reportPeriod", dateCell(wholeFrom), to !== undefined && to >= wholeFrom ? dateCell(to) : undefined]];
}

/** A row about days whose records are gone. A statement of those days would show the cut-off's balances under their dates. */
function isPast({ plans }: Compilation, command: Command, kept: Kept): boolean {
  if (command.spec.closing !== "expires") return false;
  if (command.spec.name === "reportPeriod") return (plans.period.to ?? Infinity) < kept.wholeFrom;
  return (dateIn(command) ?? Infinity) <= kept.cutOff;
}

/** Whether the closing writes a new row in this one's place. An initial value stays if its account loses no record. */
function isRenewed(compiled: Compilation, cells: Cells, initialValues: ReadonlyMap<Field, Decimal>): boolean {
  const spec = findCommand(cellText(cells[0]));
  const field = compiled.account(cellText(cells[1]))?.field(cellText(cells[2]));
  return (
    spec?.closing === "renewed" && (spec.name !== "setInitValue" || (field !== undefined && initialValues.has(field)))
  );
}

/** Whether a `statement` or `reviewed` row is about a record that stays. Nothing for any other row. */
function agreementRowsKept(compiled: Compilation, kept: Kept): (setting: SettingRow) => boolean | undefined {
  const staying = kept.staying.filter(({ account }) => !account.isTarget);
  const ids = new Set(staying.flatMap((ref) => [statementIdOf(ref), importIdOf(ref) || undefined]));
  const days = new Set(staying.map(({ account, record }) => `${nameKey(account.name)} ${account.day(record)}`));
  return ({ command, cells, statement: scanned }) => {
    const statement =
      scanned ??
      (command?.spec.name === "statement"
        ? compiled.statements.find(({ at }) => isInRow(at, placeOf(command)))
        : undefined);
    if (statement)
      return (
        statement.to > kept.linesThrough || [statement.id ?? [], ...statement.shares].flat().some((id) => ids.has(id))
      );
    if (command?.spec.name !== "reviewed") return undefined;
    const day = dateIn(command) ?? Infinity;
    return day > kept.linesThrough || days.has(`${nameKey(cellText(cells[1]))} ${day}`);
  };
}

/**
 * One row for the days of each account's statements that go. Without it, a record from before the next statement would
 * count as cleared, and a month that is missing after the cut-off would not show.
 */
function coveredDays({ bookkeeping, statements }: Compilation, { linesThrough }: Kept): Cells[] {
  return bookkeeping.agreement.accounts.flatMap(({ account, firstDay }) => {
    if (firstDay === undefined || firstDay > linesThrough) return [];
    const last = Math.max(...statements.filter((each) => each.account === account).map(({ to }) => to));
    const to = last >= firstDay && last < linesThrough ? (last as Day) : linesThrough;
    return [["statement", account.name, dateCell(firstDay), dateCell(to)]];
  });
}

/** The rows about files that need none, and that the months to come depend on, go on working. */
function routineRow({ commands }: Compilation, command: Command, names: ReadonlyMap<Tab, string>): Cells | undefined {
  if (command.spec.name === "prepareSheet") return preparingRow(command, commands, names);
  return command.spec.name === "numberOfFilesToKeep" ? command.row.cells : undefined;
}

/** The settings of a closed book: the old ones that still hold, then the new initial values and the closing day. */
export function closeSettings(
  compiled: Compilation,
  settings: readonly SettingRow[],
  kept: Kept,
  initialValues: ReadonlyMap<Field, Decimal>,
  forward: BroughtForward,
  returns: ReturnRows,
): SettingRow[] {
  const names = new Map([...nameTabs(compiled, kept.tabs)].filter(([tab]) => !tab.isTable));
  const isStillNeeded = agreementRowsKept(compiled, kept);
  const standing = settings.flatMap((setting): SettingRow[] => {
    const { cells, command } = setting;
    const isNeeded = isStillNeeded(setting) ?? (command && returns.isNeeded(command));
    const isExpired = isNeeded === undefined ? command && isPast(compiled, command, kept) : !isNeeded;
    if (isRenewed(compiled, cells, initialValues) || isExpired) return [];
    const changed =
      command &&
      (routineRow(compiled, command, names) ?? returns.rowOf(command) ?? householdRow(command, kept, forward));
    return [{ ...setting, cells: changed ?? cells }];
  });
  const earlier = lastClosing(compiled);
  const {
    through: closed,
    day: lines,
    isByPosting,
  } = earlier && earlier.through >= kept.cutOff
    ? earlier
    : { through: kept.cutOff, day: kept.linesThrough, isByPosting: true };
  // Without the row, the statements would give another opening balance, and hide a missing month.
  const isHeldToBank = ({ account }: Field): boolean =>
    account.importIds !== undefined || compiled.statements.some((each) => each.account === account);
  const withOld = new Set(kept.all.all.flatMap(({ tab, day }) => (tab && (day ?? Infinity) <= closed ? tab : [])));
  const keptTabs = [...names].flatMap(([tab, name]) => (withOld.has(tab) ? name : []));
  const added: Cells[] = [
    [],
    ["** Brought forward from the closed period"],
    [
      "closedThrough",
      dateCell(closed),
      isByPosting ? "posted" : undefined,
      lines < closed ? dateCell(lines) : undefined,
      ...keptTabs,
    ],
    ...periodRow(compiled, kept),
    ...coveredDays(compiled, kept),
    ...[...initialValues]
      .filter(([field, value]) => value !== 0n || isHeldToBank(field))
      .map(([field, value]) => ["setInitValue", field.account.name, field.name, exactCell(value)]),
  ];
  return [...standing, ...added.map((cells): SettingRow => ({ tab: "sheetSettings", cells }))];
}
