// The days on which a forecast or a schedule is still to be paid.
import { AUTOMATIC, findStandIns, type MadePayment, wordsOfOccurrence } from "../bookkeeping/index.ts";
import { earlier, type Entry, type JournalAccount, type Posting } from "../journal/index.ts";
import { DAYS_TO_CLEAR } from "../ledger/index.ts";
import {
  abs,
  addDays,
  type Day,
  type Decimal,
  groupBy,
  nextOccurrence,
  occurrences,
  sumOfLines,
} from "../values/index.ts";
import { type ForecastRule, recordedThrough, type Reporting } from "./model.ts";

function paymentOf(posting: Posting, day: Day): MadePayment & { readonly entry: Entry } {
  const { account, amount, entry, details } = posting;
  const across = entry.postings.filter((each) => each !== posting);
  const isOpen = across.every(
    ({ account: { name } }) => name === AUTOMATIC.uncategorizedIn || name === AUTOMATIC.uncategorizedOut,
  );
  return {
    entry,
    day,
    account: account.name,
    isIn: amount > 0n,
    isOpen: isOpen && account.isImported,
    description: `${details.payee} ${details.description}`,
    size: () => abs(amount),
    sizesFor(others) {
      const named = across.filter((each) => others.includes((each.counterpart ?? each.account).name));
      return named.length === 0 ? [] : [amount, sumOfLines(named)].map(abs);
    },
  };
}

/** A week before, so that a payment for an occurrence that is past is not taken for the next. */
const DAYS_LOOKED_BACK = 2 * DAYS_TO_CLEAR + 1;
/** No payment is post-dated by more. */
const DAYS_LOOKED_AHEAD = 400;

/** For each `forecast` row, the occurrences that a payment stands for. A schedule's are known from bookkeeping. */
function paidDays(
  reporting: Reporting,
  sizeOf: (rule: ForecastRule) => Decimal | undefined,
): Map<ForecastRule, Set<Day>> {
  const { journal, plans } = reporting;
  const accounts = new Set<JournalAccount>();
  const due = plans.forecasts.flatMap((rule) => {
    const [recorded, { from, to, parts, first, every, until, description }] = [recordedThrough(reporting, rule), rule];
    if (rule.schedule || journal.today === undefined) return [];
    const size = sizeOf(rule);
    const targets = [...parts.map(({ account }) => account), to];
    const ends = [
      { own: from, isIn: false, size, across: targets },
      { own: to, isIn: true, size: size === undefined ? size : size - sumOfLines(parts), across: [from] },
    ].map(({ own, across, ...end }) => {
      accounts.add(own);
      const others = across.map(({ name }) => name);
      return { ...end, rule, account: own.name, others, words: wordsOfOccurrence(description, others) };
    });
    const after = recorded === undefined ? undefined : addDays(recorded, -DAYS_LOOKED_BACK);
    const days = occurrences(first, every, earlier(addDays(journal.today, DAYS_LOOKED_AHEAD), until), after);
    return days.flatMap((day) => ends.map((end) => ({ ...end, day })));
  });
  const from = addDays(
    due.reduce((first, { day }) => earlier(first, day), journal.today ?? (0 as Day)),
    -DAYS_TO_CLEAR,
  );
  const payments = [...accounts].flatMap((account) =>
    journal
      .postings({ account, from })
      .flatMap((posting) => (posting.day === undefined ? [] : paymentOf(posting, posting.day))),
  );
  // A card's line shows that it was paid, but the account that paid has yet to lose the money.
  const whole = findStandIns(due, payments).standIns.filter(
    ([{ rule, isIn }, { entry }]) =>
      !isIn || rule.from.role !== "asset" || entry.postings.some(({ account }) => account === rule.from),
  );
  const byRule = groupBy(whole, ([{ rule }]) => rule);
  return new Map([...byRule].map(([rule, pairs]) => [rule, new Set(pairs.map(([{ day }]) => day))]));
}

export class DueDays {
  private readonly paid: Map<ForecastRule, ReadonlySet<Day>>;

  /** `sizeOf` gives nothing for a rule that pays off whatever is owed. */
  constructor(
    private readonly reporting: Reporting,
    sizeOf: (rule: ForecastRule) => Decimal | undefined,
  ) {
    this.paid = paidDays(reporting, sizeOf);
  }

  private isPaid(rule: ForecastRule, day: Day): boolean {
    return (rule.schedule?.paid ?? this.paid.get(rule))?.has(day) ?? false;
  }

  upTo(rule: ForecastRule, end: Day): Day[] {
    const days = occurrences(rule.first, rule.every, earlier(end, rule.until), recordedThrough(this.reporting, rule));
    return days.filter((day) => !this.isPaid(rule, day));
  }

  next(rule: ForecastRule): Day | undefined {
    let day = nextOccurrence(rule.first, rule.every, recordedThrough(this.reporting, rule));
    while (day !== undefined && this.isPaid(rule, day)) day = nextOccurrence(rule.first, rule.every, day);
    return day !== undefined && day <= (rule.until ?? day) ? day : undefined;
  }
}
