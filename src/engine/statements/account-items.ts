import type { Role } from "../bookkeeping/index.ts";
import {
  accountsOf,
  type Dates,
  dayLabel,
  earlier,
  isCalendarYear,
  type JournalAccount,
  namedPart,
  normalSign,
  type Period,
  type Total,
  totalOf,
  totalsOf,
  upTo,
  yearOf,
} from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { MONTH_NAMES } from "../values/index.ts";
import type { Item } from "./table.ts";

export type DatedColumn = Dates & { readonly label: string };

export const labelsOf = (columns: readonly DatedColumn[]): string[] => columns.map(({ label }) => label);

/** A column for each year of the statements. There is at least one. */
export function yearColumns(reporting: Reporting): readonly Period[] {
  const { years, closingDay } = reporting.calendar();
  if (closingDay === undefined) return years;
  return years.map(({ from }) => namedPart(yearOf(from, reporting.plans.newYear), reporting.plans.period));
}

export const latestYear = (reporting: Reporting): Period => yearColumns(reporting).at(-1) as Period;

/** All up to a year's end, named by the last of its days that the statements reach. */
export function yearEnd({ calendar }: Reporting, { to }: Period): DatedColumn {
  const { closingDay } = calendar();
  return { ...upTo(to), label: closingDay === undefined ? "Opening" : dayLabel(earlier(to, closingDay)) };
}

export const itemOf = (reporting: Reporting, account: JournalAccount, figures: readonly Total[]): Item => ({
  label: account.name,
  account: account.ledgerAccount,
  groups: reporting.plans.groups.get(account) ?? [],
  figures,
});

/** A line for each account of a role, positive in its normal direction. */
export function itemsOf(reporting: Reporting, role: Role, columns: readonly DatedColumn[]): Item[] {
  return accountsOf(reporting.journal, role).map((account) => {
    const figures = columns.map((column) =>
      reporting.journal.total(`${account.name}, ${column.label}`, { ...column, account }, normalSign(role)),
    );
    return itemOf(reporting, account, figures);
  });
}

/** Income less expenses. */
export const earnings = (reporting: Reporting, label: string, dates: Dates, when: string): Total =>
  totalOf(
    `${label}, ${when}`,
    totalsOf(reporting.journal, "income", dates, when),
    totalsOf(reporting.journal, "expense", dates, when),
  );

/** The line that stands for earlier income. It must not be taken for a user's account of the same name. */
export const retainedLabel = ({ journal }: Reporting): string =>
  journal.hasAccount("RetainedEarnings") ? "Income of earlier years" : "RetainedEarnings";

const NO_DATES = "The book has no dated entries yet";

/** `As at 31 Mar 2026`, for balances. A page that has the latest year's income too says since when. */
export function asAt(reporting: Reporting, { withIncome = false } = {}): string {
  if (reporting.calendar().closingDay === undefined) return NO_DATES;
  const year = latestYear(reporting);
  const since = withIncome ? `, with income and expenses from ${dayLabel(year.from)}` : "";
  return `As at ${yearEnd(reporting, year).label}${since}`;
}

/** `1 Jan 2025 to 31 Mar 2026`, and when the years start if not on 1 January. */
export function coverage({ calendar, plans }: Reporting): string {
  const { years, closingDay } = calendar();
  const first = plans.period.from ?? years[0]?.from;
  if (first === undefined || closingDay === undefined) return NO_DATES;
  const { month, date } = plans.newYear;
  const start = isCalendarYear(plans.newYear) ? "" : `; years start on ${date} ${MONTH_NAMES[month - 1]}`;
  return `${dayLabel(first)} to ${dayLabel(closingDay)}${start}`;
}

/** A page's subtitle with the book's currency, unless some account is in another. */
export const withCurrency = ({ journal }: Reporting, subtitle: string): string =>
  journal.currency === undefined || journal.hasOtherCurrency ? subtitle : `${subtitle}; amounts in ${journal.currency}`;

/** A month that starts on payday goes by its first day alone, where the heading says so or there is little room. */
export const bareLabel = ({ label }: Period): string => label.replace(/^From /, "");
