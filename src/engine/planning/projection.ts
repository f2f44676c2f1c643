import {
  ALL_TIME,
  dayLabel,
  type JournalAccount,
  listOf,
  normalSign,
  type Posting,
  type Sign,
  signed,
  type Total,
  totalOf,
} from "../journal/index.ts";
import type { Term } from "../ledger/index.ts";
import { addDays, type Day, type Decimal } from "../values/index.ts";
import { lastMove, type Reporting } from "./model.ts";

/** An asset's or a liability's balance, from the book's day on, in its normal direction. */
export class Projection {
  readonly now: Total;
  readonly lastDay: Day | undefined;

  private readonly sign: Sign;
  private readonly steps: { readonly day: Day; readonly term: Term; readonly after: Decimal }[] = [];
  /** The post-dated records that are still to be played, the latest first. */
  private readonly waiting: Posting[];

  constructor(
    reporting: Reporting,
    readonly account: JournalAccount,
    underWay: readonly Posting[],
  ) {
    const { journal } = reporting;
    const sign = (this.sign = normalSign(account.role));
    const lastDay = (this.lastDay = lastMove(reporting, account));
    // Without these, a card that has just been paid would be paid off again.
    const coming = listOf(
      underWay.filter(({ counterpart, day = 0 }) => counterpart === account && day >= (lastDay ?? day)),
    );
    this.now = totalOf(`${account.name} now`, [
      journal.total(`Balance of ${account.name}`, { account, to: journal.today }, sign),
      coming.total(`Payments on their way to ${account.name}`, ALL_TIME, sign),
    ]);
    this.waiting =
      journal.today === undefined ? [] : journal.postings({ account, from: addDays(journal.today, 1) }).toReversed();
  }

  private step(day: Day, term: Term, change: Decimal): void {
    this.steps.push({ day, term, after: (this.steps.at(-1)?.after ?? this.now.value) + change });
  }

  /** Plays the post-dated records up to a day. */
  advance(last: Day): void {
    for (let next = this.waiting.at(-1); next?.day !== undefined && next.day <= last; next = this.waiting.at(-1)) {
      this.step(next.day, next.term(this.sign), signed(this.sign, next.amount));
      this.waiting.pop();
    }
  }

  /** `side` is 1 for a debit, and -1 for a credit. */
  apply(day: Day, amount: Total, side: Sign): void {
    const sign = side === this.sign ? 1 : -1;
    this.step(day, { sign, figure: amount }, signed(sign, amount.value));
  }

  /** At the end of a day, with what has been played so far. */
  on(day: Day): Total {
    const count = this.steps.findLastIndex((step) => step.day <= day) + 1;
    return {
      kind: "total",
      label: `${this.account.name}, ${dayLabel(day)}`,
      value: this.steps[count - 1]?.after ?? this.now.value,
      terms: () => [{ sign: 1, figure: this.now }, ...this.steps.slice(0, count).map(({ term }) => term)],
    };
  }

  /** The balance now, and at the end of each day on which it changes. */
  dayEnds(): { readonly day: Day | undefined; readonly value: Decimal }[] {
    const ends = this.steps.filter(({ day }, index) => day !== this.steps[index + 1]?.day);
    return [{ day: undefined, value: this.now.value }, ...ends.map(({ day, after }) => ({ day, value: after }))];
  }

  /** An asset at its lowest, or a debt at its highest. Of equal points, the first; no day for now. */
  worst(): { readonly day: Day | undefined; readonly balance: Total } {
    const { day } = this.dayEnds().reduce((a, b) => (signed(this.sign, b.value) < signed(this.sign, a.value) ? b : a));
    return { day, balance: day === undefined ? this.now : this.on(day) };
  }
}
