// A closed book has only some records of its closed years. No figure that it shows may be made from just those.
import type { Compilation } from "../../compile.ts";
import { monthOf } from "../../journal/index.ts";
import { cellText, columnOfCell, type Command, dateCell, readDay } from "../../language/index.ts";
import { type Account, isDatePart, type RecordId, STANDARD } from "../../ledger/index.ts";
import { averagesOf } from "../../planning/index.ts";
import { addMonths, type Decimal } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import { exactCell } from "./record-rows.ts";
import type { SettingRow } from "./setting-rows.ts";

/** The `forecast` rows whose averages read months that are gone, each with what it comes to today. */
export function lostAverages(kept: Kept, rebuilt: Compilation): Map<Command, Decimal> {
  const { compiled, wholeFrom } = kept;
  const [was, is] = [averagesOf(compiled), averagesOf(rebuilt)];
  const last = compiled.calendar().wholeRun?.last ?? wholeFrom;
  const losesRecords = kept.all.all.some((item) => kept.isOldItem(item) && !kept.items.has(item));
  // A book with errors is not closed, so each forecast row is one rule.
  const rows = compiled.commands.filter(({ spec }) => spec.name === "forecast");
  return new Map(
    rows.flatMap((command, index) => {
      const [average, amount] = [was[index], compiled.plans.forecasts[index]?.amount];
      if (average === undefined || amount?.kind !== "average") return [];
      // Steady months hide the loss until one of them differs.
      const reachesBack = losesRecords && monthOf(addMonths(last, -amount.months)).from < wholeFrom;
      return reachesBack || average !== is[index] ? [[command, average] as const] : [];
    }),
  );
}

/** Such a row gets the amount itself, under a comment that says so. */
export function freezeAverages(settings: readonly SettingRow[], averages: ReadonlyMap<Command, Decimal>): SettingRow[] {
  return settings.flatMap((setting): SettingRow[] => {
    const { tab, cells, command } = setting;
    const average = command && averages.get(command);
    if (!command || average === undefined) return [setting];
    const column = columnOfCell(command.spec, ({ kind }) => kind === "amountOrLink");
    const comment = `* The amount below was ${cellText(cells[column])}. Type that again once this book has those months.`;
    return [
      { tab, cells: [comment] },
      { ...setting, cells: Object.assign([], cells, { [column]: exactCell(average) }) },
    ];
  });
}

/** A joined record has the date of its first side, so an old date there may be an open invoice's, or a new payment's. */
export function filledByJoins({ copiesAndJoins }: Compilation): Set<Account> {
  const filled = new Set<Account>();
  for (const { kind, sources, target } of copiesAndJoins)
    if (kind === "join" || sources.some((source) => filled.has(source))) filled.add(target);
  return filled;
}

/** The accounts whose kept records would show another balance than they had, or pass for a whole month in a subtotal. */
export function accountsToVeil(kept: Kept, altered: ReadonlySet<Account>): Account[] {
  const joined = filledByJoins(kept.compiled);
  return kept.compiled.accounts.filter((account) => {
    const { shown, subtotals } = kept.compiled.listingOf(account);
    const past = shown.map((record) => ({ account, record })).filter(kept.isPast);
    const isPartial = past.some(kept.survives) && !past.every(kept.survives);
    const isByDate = subtotals.some(({ groupBy: fields }) => fields.some(({ index }) => isDatePart(index)));
    return !joined.has(account) && (altered.has(account) || (isPartial && isByDate));
  });
}

/** Leaves those records out of their accounts' sheets. They still count, and links still read them. */
export function veilOldRecords(
  settings: readonly SettingRow[],
  kept: Kept,
  accounts: readonly Account[],
): SettingRow[] {
  const joined = filledByJoins(kept.compiled);
  const isSpent = ({ command, cells: [, name, field, test, value] }: SettingRow): boolean => {
    const account = command?.spec.name === "discardRowWhen" ? kept.compiled.account(cellText(name)) : undefined;
    const day = readDay(value) ?? Infinity;
    if (!account || joined.has(account) || field !== dateFieldOf(account) || test !== "less" || day > kept.wholeFrom)
      return false;
    const hides = (record: RecordId): boolean =>
      (account.day(record) ?? day) < day && kept.survives({ account, record });
    return accounts.includes(account) || !account.records.some(hides);
  };
  const rows = accounts.map((account) => [
    "discardRowWhen",
    account.name,
    dateFieldOf(account),
    "less",
    dateCell(kept.wholeFrom),
  ]);
  return [
    ...settings.filter((setting) => !isSpent(setting)),
    ...rows.map((cells): SettingRow => ({ tab: "sheetSettings", cells })),
  ];
}

/** A field that a formula reads is compared as an amount. */
const dateFieldOf = (account: Account): string => (account.fieldAt(STANDARD.Date).isAmount ? "DateSeqAsKey" : "Date");
