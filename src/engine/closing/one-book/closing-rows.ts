import { isInRow } from "../../assist/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  cellText,
  columnOfCell,
  type Command,
  dateCell,
  findCommand,
  isLinkText,
  nameKey,
  parseLink,
  placeOf,
  ProblemLog,
  readDay,
} from "../../language/index.ts";
import { closingIn, type Field, importIdOf, keyOfDay, LinkFinder, statementIdOf } from "../../ledger/index.ts";
import { averagesOf } from "../../planning/index.ts";
import type { Day, Decimal } from "../../values/index.ts";
import type { Kept } from "./kept.ts";
import { type Cells, exactCell } from "./record-rows.ts";
import type { SettingRow } from "./setting-rows.ts";

function dateIn({ spec, row }: Command): Day | undefined {
  return readDay(row.cells[columnOfCell(spec, (cell) => cell.kind === "date")]);
}

const amountColumn = ({ spec }: Command): number => columnOfCell(spec, (cell) => cell.kind === "amountOrLink");

/** A setting whose amount is a link to an old record gets the amount itself. */
function withLinkFrozen(compiled: Compilation, command: Command, kept: Kept, links: LinkFinder): Cells | undefined {
  const column = amountColumn(command);
  const text = cellText(command.row.cells[column]);
  const link = isLinkText(text) ? parseLink(text) : "";
  const reads = typeof link === "object" ? compiled.account(link.account)?.field(link.field) : undefined;
  if (typeof link !== "object" || !reads) return undefined;
  const day = dateIn(command);
  const cell = links.find(
    { ...link, reads, at: placeOf(command, column) },
    day === undefined ? undefined : keyOfDay(day),
  );
  if (!cell || !kept.isOld({ account: reads.account, record: cell.record })) return undefined;
  return Object.assign([], command.row.cells, { [column]: exactCell(reads.get(cell.record) ?? 0n) });
}

/** Kept records of a finished year are only a part of it, so the statements must not show that year. */
function periodRow({ plans }: Compilation, { items, wholeFrom }: Kept): Cells[] {
  const keepsFinishedYears = [...items].some(({ day }) => day !== undefined && day < wholeFrom);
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
      return statement.to > kept.cutOff || [statement.id ?? [], ...statement.shares].flat().some((id) => ids.has(id));
    if (command?.spec.name !== "reviewed") return undefined;
    const day = dateIn(command) ?? Infinity;
    return day > kept.cutOff || days.has(`${nameKey(cellText(cells[1]))} ${day}`);
  };
}

/**
 * One row for the days of each account's statements that go. Without it, a record from before the next statement would
 * count as cleared, and a month that is missing after the cut-off would not show.
 */
function coveredDays({ bookkeeping, statements }: Compilation, { cutOff }: Kept): Cells[] {
  return bookkeeping.agreement.accounts.flatMap(({ account, firstDay }) => {
    if (firstDay === undefined || firstDay > cutOff) return [];
    const last = Math.max(...statements.filter((each) => each.account === account).map(({ to }) => to));
    const to = last >= firstDay && last < cutOff ? (last as Day) : cutOff;
    return [["statement", account.name, dateCell(firstDay), dateCell(to)]];
  });
}

/** The settings of a closed book: the old ones that still hold, then the new initial values and the closing day. */
export function closeSettings(
  compiled: Compilation,
  settings: readonly SettingRow[],
  kept: Kept,
  initialValues: ReadonlyMap<Field, Decimal>,
): SettingRow[] {
  const links = new LinkFinder(new ProblemLog());
  const isStillNeeded = agreementRowsKept(compiled, kept);
  const standing = settings.flatMap((setting): SettingRow[] => {
    const { cells, command } = setting;
    const isExpired =
      isStillNeeded(setting) === undefined ? command && isPast(compiled, command, kept) : !isStillNeeded(setting);
    if (isRenewed(compiled, cells, initialValues) || isExpired) return [];
    return [{ ...setting, cells: (command && withLinkFrozen(compiled, command, kept, links)) ?? cells }];
  });
  const earlier = compiled.commands.flatMap((command) => closingIn(command) ?? []).at(-1);
  const { day: closed, isByPosting } =
    earlier && earlier.day >= kept.cutOff ? earlier : { day: kept.cutOff, isByPosting: true };
  // Without the row, the statements would give another opening balance, and hide a missing month.
  const isHeldToBank = ({ account }: Field): boolean =>
    account.importIds !== undefined || compiled.statements.some((each) => each.account === account);
  const added: Cells[] = [
    [],
    ["** Brought forward from the closed period"],
    ["closedThrough", dateCell(closed), isByPosting ? "posted" : undefined],
    ...periodRow(compiled, kept),
    ...coveredDays(compiled, kept),
    ...[...initialValues]
      .filter(([field, value]) => value !== 0n || isHeldToBank(field))
      .map(([field, value]) => ["setInitValue", field.account.name, field.name, exactCell(value)]),
  ];
  return [...standing, ...added.map((cells): SettingRow => ({ tab: "sheetSettings", cells }))];
}

/** A forecast whose average reads months that are gone gets the amount itself, under a comment that says so. */
export function freezeAverages(
  settings: readonly SettingRow[],
  original: Compilation,
  rebuilt: Compilation,
): SettingRow[] {
  const [was, is] = [averagesOf(original), averagesOf(rebuilt)];
  // A book with errors is not closed, so each forecast row is one rule.
  const forecasts = settings.filter(({ command }) => command?.spec.name === "forecast");
  return settings.flatMap((setting): SettingRow[] => {
    const { tab, cells, command } = setting;
    const index = forecasts.indexOf(setting);
    const average = was[index];
    if (!command || average === undefined || average === is[index]) return [setting];
    const column = amountColumn(command);
    const comment = `* The amount below was ${cellText(cells[column])}. Type that again once this book has those months.`;
    return [
      { tab, cells: [comment] },
      { ...setting, cells: Object.assign([], cells, { [column]: exactCell(average) }) },
    ];
  });
}
