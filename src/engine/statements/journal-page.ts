import { type Entry, noteOf, type Posting, type Postings, type Sign, signed, type Total } from "../journal/index.ts";
import type { Figure, Term } from "../ledger/index.ts";
import type { Reporting } from "../planning/index.ts";
import { countWhile } from "../values/index.ts";
import { coverage, withCurrency } from "./account-items.ts";
import { type StatementPage, withDoubleEntry } from "./table.ts";

export interface JournalLine {
  readonly entry: Entry;
  /** Counted from 1, through the whole book. */
  readonly number: number;
  readonly posting: Posting;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** The entry's description on its first line, and a line's own note. */
  readonly text: string;
}

export const withNote = (description: string, note: string): string =>
  note === "" || description === "" ? description + note : `${description}: ${note}`;

/** Debits first, as a journal is written. */
function shownLines({ postings }: Entry): Posting[] {
  const lines: Posting[] = [];
  for (const posting of postings) if (posting.amount > 0n) lines.push(posting);
  for (const posting of postings) if (posting.amount < 0n) lines.push(posting);
  return lines;
}

/** A posting's amount times `sign`, for Explain. Without a sign, as the debit or the credit that it is. */
export function postingFigure(posting: Posting, sign: Sign = posting.amount > 0n ? 1 : -1): Figure {
  const term = posting.term(sign);
  if (term.sign === 1) return term.figure;
  const value = signed(sign, posting.amount);
  const label = `${value < 0n ? "Decrease" : sign === 1 ? "Debit" : "Credit"} of ${posting.account.name}`;
  return { kind: "total", label, value, terms: () => [term] };
}

/** The lines of the report's period, by number, since there may be too many to keep a row for each. */
export class JournalLines {
  readonly subtitle: string;
  readonly length: number = 0;
  private readonly entries: readonly Entry[];
  private readonly inPeriod: Postings;
  private readonly skipped: number;
  private readonly starts: number[] = [];
  private latest: { readonly index: number; readonly lines: readonly Posting[] } | undefined;

  constructor(reporting: Reporting) {
    const { entries } = reporting.journal;
    const { from, to } = reporting.plans.period;
    this.inPeriod = reporting.journal.where({ from, to });
    this.subtitle = withCurrency(reporting, coverage(reporting));
    this.skipped = from === undefined ? 0 : countWhile(entries, ({ day }) => day === undefined || day < from);
    const end = countWhile(entries, ({ day }) => day === undefined || to === undefined || day <= to);
    this.entries = entries.slice(this.skipped, end);
    for (const { postings } of this.entries) {
      this.starts.push(this.length);
      this.length += postings.length;
    }
  }

  get lastNumber(): number {
    return this.skipped + this.entries.length;
  }

  /** Lines are mostly asked for in order, which needs no search. */
  private entryAt(position: number): number {
    const { starts, latest } = this;
    let index = latest?.index ?? 0;
    if (position === starts[index + 1]) index++;
    const isWithin = position >= (starts[index] ?? Infinity) && position < (starts[index + 1] ?? Infinity);
    return isWithin ? index : countWhile(starts, (start) => start <= position) - 1;
  }

  at(position: number): JournalLine {
    const index = this.entryAt(position);
    const entry = this.entries[index];
    if (entry && this.latest?.index !== index) this.latest = { index, lines: shownLines(entry) };
    const lines = this.latest?.lines ?? [];
    const offset = position - (this.starts[index] ?? 0);
    const posting = lines[offset];
    if (!entry || !posting) throw new RangeError(`The journal has no line ${position}`);
    const isFirst = offset === 0;
    const heading = isFirst && entry.kind !== "loose" ? entry.description : "";
    const text = withNote(heading, this.noteOf(entry, posting));
    return { entry, number: this.skipped + index + 1, posting, isFirst, isLast: offset === lines.length - 1, text };
  }

  /** Loose records share only their day, so each keeps its own description. */
  private noteOf(entry: Entry, posting: Posting): string {
    if (entry.kind === "opening") return "";
    return noteOf(posting, entry.kind === "loose" ? "" : entry.description);
  }

  /** All debits, or with -1 all credits. */
  total(side: Sign): Total {
    const label = side === 1 ? "Total debits" : "Total credits";
    // Asking for the total would keep a running sum for each posting, which only Explain has a use for.
    let sum = 0n;
    for (const { amount } of this.inPeriod.postings()) if (amount > 0n === (side === 1)) sum += amount;
    const terms = (): readonly Term[] => this.inPeriod.total(label, { side }, side).terms();
    return { kind: "total", label, value: signed(side, sum), terms };
  }
}

export const JOURNAL: StatementPage<JournalLines> = {
  id: "journal",
  tab: "Journal",
  make: withDoubleEntry((reporting) => new JournalLines(reporting)),
};
