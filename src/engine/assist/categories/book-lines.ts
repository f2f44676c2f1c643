import {
  AUTOMATIC,
  categorizedAccounts,
  categoryFieldOf,
  debitOf,
  ruledTextOf,
  type RuleOutcome,
  takesCategory,
} from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type CellPlace, cellText, placeOf } from "../../language/index.ts";
import { isOpeningDay, type RecordRef } from "../../ledger/index.ts";
import {
  abs,
  type Day,
  dayToText,
  type Decimal,
  formatAmount,
  oncePer,
  partsOf,
  valueToText,
} from "../../values/index.ts";
import { merchantIn, tidy } from "./merchant.ts";
import type { LineHandle, MoneyDirection } from "./model.ts";

/** A Bank or Card record that can be given a category. */
export interface BookLine extends RecordRef {
  readonly description: string;
  readonly day: Day | undefined;
  /** As money in. */
  readonly amount: Decimal;
  /** What its category gets, and so what a split shares out. Rules go by `amount`. */
  readonly gross: Decimal;
  readonly direction: MoneyDirection;
  /** Empty if it has none. */
  readonly category: string;
  readonly rule: RuleOutcome | undefined;
  /** Its own row gives its category, so no rule can. */
  readonly isTyped: boolean;
  /** It waits for a category, which the end of a transfer that found its other end does not. */
  readonly isOpen: boolean;
}

/** Works something out once for each compilation: the pane asks again at every key. */
export const perCompilation = <T>(work: (compilation: Compilation) => T): ((compilation: Compilation) => T) =>
  oncePer(work);

/** The cell that a record's row has for its Category, filled or not. */
export function categoryCellOf({ account, record }: RecordRef): { at: CellPlace; text: string } | undefined {
  const [origin, field] = [account.origin(record), categoryFieldOf(account)];
  const column = origin.kind === "typed" && field ? origin.layout.indexOf(field) : -1;
  if (origin.kind !== "typed" || column < 0) return undefined;
  return { at: placeOf(origin.typedIn, column), text: cellText(origin.typedIn.row.cells[column]) };
}

const idOf = ({ account, record }: RecordRef): string => `${account.name} ${record}`;

/** Those that `Ignore` skipped are among them, so that they can be brought back. */
export const bookLines = perCompilation(({ accounts, bookkeeping }): BookLine[] => {
  const rules = new Map(bookkeeping.rules.flatMap((rule) => rule.records.map((ref) => [idOf(ref), rule] as const)));
  const open = new Set(bookkeeping.uncategorized.map(idOf));
  const counting = categorizedAccounts(accounts).flatMap((account) =>
    account.records.map((record) => ({ account, record })),
  );
  return [...counting, ...bookkeeping.skipped.filter(({ reason }) => reason === "ignored")]
    .filter(({ account, record }) => takesCategory(account, record) && !isOpeningDay(account.day(record)))
    .map(({ account, record }) => {
      const ref = { account, record };
      const [amount, rule] = [debitOf(ref), rules.get(idOf(ref))];
      const category = rule?.category ?? valueToText(categoryFieldOf(account)?.get(record));
      const isPaired = category === AUTOMATIC.transfers && !categoryCellOf(ref)?.text;
      return {
        account,
        record,
        description: tidy(ruledTextOf(ref)),
        day: account.day(record),
        amount,
        gross: amount + bookkeeping.fees.amountOf(ref),
        direction: amount > 0n ? "in" : "out",
        category,
        rule,
        isTyped: !rule && category !== "" && !isPaired,
        isOpen: open.has(idOf(ref)),
      };
    });
});

export const payeeOf = ({ description, day }: BookLine): string =>
  merchantIn(description, day === undefined ? undefined : partsOf(day).month);

export const handleOfLine = ({ account, record, day, description, gross, direction }: BookLine): LineHandle => ({
  account: account.name,
  record,
  day: day === undefined ? "" : dayToText(day),
  description,
  amount: formatAmount(abs(gross)),
  direction,
});

/** Nothing if the book has changed, so that another line now has that number. */
export function lineOfHandle(compilation: Compilation, handle: LineHandle): BookLine | undefined {
  const line = bookLines(compilation).find(
    ({ account, record }) => record === handle.record && account.name === handle.account,
  );
  const now = line && handleOfLine(line);
  const parts = ["day", "description", "amount", "direction"] as const;
  return parts.every((part) => now?.[part] === handle[part]) ? line : undefined;
}
