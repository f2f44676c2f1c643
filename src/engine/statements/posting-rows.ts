import {
  type Details,
  type Entry,
  type JournalAccount,
  later,
  type NewYear,
  noteOf,
  type Posting,
  yearOf,
  yearStart,
} from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { addDays, type Day, partsOf, sumOfLines } from "../values/index.ts";
import { withNote } from "./journal-page.ts";

const MOST_NAMED = 5;

/** Where a day lies in the calendar. */
export interface DayPeriods {
  readonly year: number;
  readonly quarter: number;
  readonly month: number;
  /** As the statements head its column. */
  readonly fiscalYear: string;
}

/** A posting with all that it can be grouped by. */
export interface PostingRow {
  readonly posting: Posting;
  /** Its entry's, as on the Journal. */
  readonly number: number;
  /** Nothing for an opening balance in a book without dates. */
  readonly day: Day | undefined;
  /** Nothing for an opening balance of income or expenses, which the income statement has in no year. */
  readonly periods: DayPeriods | undefined;
  readonly against: string;
  readonly description: string;
  readonly details: Details;
}

/** A Category that is no account goes by what the pages take it for. */
export function typeLabel({ type, role, isTransfer }: JournalAccount): string {
  return type ?? (isTransfer ? "Transfer" : role === "income" ? "Income" : "Expense");
}

/** The accounts on the other side of an entry's debits, or of its credits. */
function namesAgainst({ kind, postings }: Entry, isDebit: boolean): string {
  // Loose records share only their day, unless they are two that cancel.
  if (kind === "loose" && (postings.length !== 2 || sumOfLines(postings) !== 0n)) return "";
  const names: string[] = [];
  for (const { amount, account, counterpart } of postings) {
    if (amount > 0n !== isDebit) names.push((counterpart ?? account).name);
  }
  if (names.length < 2) return names[0] ?? "";
  const distinct = [...new Set(names)];
  const more = distinct.length - MOST_NAMED;
  return distinct.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function describe({ kind, description }: Entry, details: Details): string {
  if (kind === "opening") return description || "Opening balance";
  if (kind === "loose") return details.description;
  return withNote(description, noteOf(details, description));
}

/** Every posting of the book, whatever the report's period, since a balance needs them all. */
export class PostingRows {
  readonly postings: readonly Posting[];
  private readonly numbers: Uint32Array;
  private readonly openingDay: Day | undefined;
  private readonly newYear: NewYear;
  private readonly periods = new Map<Day, DayPeriods>();
  /** An entry's rows follow each other, and one may have thousands. */
  private latest: { readonly entry: Entry; readonly debits: string; readonly credits: string } | undefined;

  constructor({ journal, plans }: Reporting) {
    this.postings = journal.postings();
    this.numbers = new Uint32Array(this.postings.length);
    let start = 0;
    journal.entries.forEach(({ postings }, index) => this.numbers.fill(index + 1, start, (start += postings.length)));
    const first = journal.entries.find(({ day }) => day !== undefined)?.day;
    this.openingDay = first === undefined ? undefined : addDays(first, -1);
    this.newYear = plans.newYear;
  }

  private periodsOf(day: Day): DayPeriods {
    let periods = this.periods.get(day);
    if (!periods) {
      const { year, month } = partsOf(day);
      periods = { year, quarter: Math.ceil(month / 3), month, fiscalYear: yearOf(day, this.newYear).label };
      this.periods.set(day, periods);
    }
    return periods;
  }

  at(position: number): PostingRow {
    const posting = this.postings[position];
    if (!posting) throw new RangeError(`The book has no posting ${position}`);
    const { entry, account, amount, details } = posting;
    if (this.latest?.entry !== entry) {
      this.latest = { entry, debits: namesAgainst(entry, true), credits: namesAgainst(entry, false) };
    }
    const day = entry.day ?? this.openingDay;
    const isEarlierIncome = entry.day === undefined && (account.role === "income" || account.role === "expense");
    return {
      posting,
      number: this.numbers[position] ?? 0,
      day,
      periods: day === undefined || isEarlierIncome ? undefined : this.periodsOf(day),
      against: amount > 0n ? this.latest.debits : this.latest.credits,
      description: describe(entry, details),
      details,
    };
  }

  /** The position of each account's first posting in each month, and in each fiscal year. */
  firstOfMonths(): number[] {
    const latest = new Map<JournalAccount, Day | undefined>();
    return this.postings.flatMap(({ account, day }, position) => {
      const month =
        day === undefined ? undefined : later(addDays(day, 1 - partsOf(day).date), yearStart(day, this.newYear));
      if (latest.has(account) && latest.get(account) === month) return [];
      latest.set(account, month);
      return position;
    });
  }
}
