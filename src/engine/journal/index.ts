export { buildJournal } from "./build.ts";
export type { PostedInvoice } from "./business/business.ts";
export { cashBasis } from "./business/cash-basis.ts";
export { contactLines, contactNamed } from "./business/contacts.ts";
export { creditedOf, settledParts } from "./business/credited.ts";
export { finalItemOf, type OpenItem, openItemsOn } from "./business/open-items.ts";
export { checkTaxReturns } from "./business/return-checks.ts";
export { settledBy } from "./business/settled.ts";
export { taxOnPostings } from "./business/tax-on-postings.ts";
export {
  RETURN_BOXES,
  type ReturnFigures,
  taxAwaitingPayment,
  type TaxReturn,
  type TaxReturns,
  taxReturnsOf,
} from "./business/tax-returns.ts";
export { accountsOf, type Journal, totalsOf, type UncountedBalance } from "./journal.ts";
export {
  ALL_TIME,
  before,
  type Calendar,
  calendarOf,
  type Dates,
  dayLabel,
  earlier,
  FIRST_OF_JANUARY,
  isCalendarYear,
  later,
  monthOf,
  MONTHS_SHOWN,
  monthsOf,
  namedPart,
  type NewYear,
  type Period,
  quartersOf,
  upTo,
  within,
  yearOf,
  yearStart,
} from "./periods.ts";
export {
  type AccountLink,
  type Details,
  type Entry,
  isOnIncomeStatement,
  type JournalAccount,
  noteOf,
  type Posting,
  recast,
} from "./postings.ts";
export { daysOf, listOf, type Postings } from "./queries.ts";
export type { ReconciledStatement } from "./reconciliations.ts";
export { recordTable, type RecordTable } from "./record-table.ts";
export { normalSign, type Sign, signed, type Total, totalOf, totalOfFigure } from "./totals.ts";
