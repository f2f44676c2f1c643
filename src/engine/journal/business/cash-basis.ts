// Counts an invoice or a bill as it is paid.
import { describeInvoice } from "../../bookkeeping/index.ts";
import type { Term } from "../../ledger/index.ts";
import { type Day, type Decimal, groupBy, oncePer, prorated } from "../../values/index.ts";
import type { Journal } from "../journal.ts";
import { dayLabel } from "../periods.ts";
import { type Entry, isOnIncomeStatement, type JournalAccount, type Posting, recast } from "../postings.ts";
import { queriesOn } from "../queries.ts";
import { type Sign, signed, type Total } from "../totals.ts";
import type { PostedInvoice, Settlement } from "./business.ts";

export interface PaidShare {
  readonly day: Day;
  readonly amount: Decimal;
  /** Nothing for an invoice whose total is 0, which counts on its own date. */
  readonly payment: Settlement | undefined;
}

/** A part of an invoice, shared among its payments in proportion. The one that settles it takes the rounding. */
export function paidShares({ invoice, settlements }: PostedInvoice, part: Decimal): PaidShare[] {
  const { total } = invoice;
  if (total === 0n) return [{ day: invoice.day, amount: part, payment: undefined }];
  const [least, most] = total < 0n ? [total, 0n] : [0n, total];
  let [paid, reached, counted] = [0n, 0n, 0n];
  return settlements
    .filter(({ isWriteOff }) => !isWriteOff)
    .map((payment) => {
      paid += payment.amount;
      // What is paid beyond the total is no sale.
      const now = paid < least ? least : paid > most ? most : paid;
      const amount = now === total ? part - counted : now === 0n ? -counted : prorated(part, now - reached, total);
      [reached, counted] = [now, counted + amount];
      return { day: payment.day, amount, payment };
    })
    .filter(({ amount }) => amount !== 0n);
}

/** `part` are the terms of all that is shared. */
export function figureOfShare(
  { invoice, posting }: PostedInvoice,
  { day, amount, payment }: PaidShare,
  part: () => readonly Term[],
): Total {
  const whole = [payment?.posting, posting].flatMap((each): Term[] =>
    each ? [{ sign: 1, figure: each.term(1).figure }] : [],
  );
  return {
    kind: "total",
    label: `Paid of ${describeInvoice(invoice)} on ${dayLabel(day)}`,
    value: amount,
    method: "The first amount, in the proportion of the payment to the total. The last payment takes the rounding.",
    terms: () => [...part(), ...whole],
  };
}

/** What is not paid waits in Receivable or Payable, so each entry still balances. */
function deferred(entry: Entry, control: JournalAccount): Entry {
  const postings: Posting[] = [];
  const moved = { ...entry, postings };
  for (const each of entry.postings)
    postings.push(recast(each, { entry: moved, account: isOnIncomeStatement(each) ? control : each.account }));
  return moved;
}

function paymentEntries(posted: PostedInvoice, entry: Entry, control: JournalAccount): Entry[] {
  const byPayment = new Map<Settlement | undefined, Entry & { postings: Posting[] }>();
  for (const line of entry.postings.filter(isOnIncomeStatement))
    for (const share of paidShares(posted, line.amount)) {
      const { day, amount, payment } = share;
      const paid = byPayment.get(payment) ?? { ...entry, day, postings: [] };
      byPayment.set(payment, paid);
      const way = line.amount < 0n ? -1 : 1;
      const termFor =
        (factor: Sign) =>
        (sign: Sign): Term => ({
          sign: (sign * factor * way) as Sign,
          figure: figureOfShare(posted, { ...share, amount: signed(way, amount) }, () => [line.term(way)]),
        });
      paid.postings.push(
        recast(line, { entry: paid, day, amount, term: termFor(1) }),
        recast(line, { entry: paid, day, account: control, amount: -amount, term: termFor(-1) }),
      );
    }
  return [...byPayment.values()];
}

/** The Journal in which invoices and bills reach Income and Expense as they are paid. What is written off never does. */
export const cashBasis = oncePer((journal: Journal): Journal => {
  const { business } = journal;
  if (business.controlAccounts.size === 0) return journal;
  const waiting = new Map<Entry, JournalAccount>();
  const added: Entry[] = [];
  for (const posted of business.invoices().values()) {
    const control = business.controlAccounts.get(posted.invoice.kind) as JournalAccount;
    const own = posted.posting?.entry;
    const writeOffs = posted.settlements.flatMap(({ isWriteOff, posting }) => (isWriteOff ? posting.entry : []));
    for (const entry of own ? [own, ...writeOffs] : writeOffs) waiting.set(entry, control);
    for (const entry of own ? paymentEntries(posted, own, control) : []) added.push(entry);
  }
  const kept = journal.entries.map((entry) => {
    const control = waiting.get(entry);
    return control ? deferred(entry, control) : entry;
  });
  const entries = [...kept, ...added].sort((a, b) =>
    a.day === b.day ? 0 : (a.day ?? -Infinity) - (b.day ?? -Infinity),
  );
  const postings = entries.flatMap((entry) => entry.postings);
  const byAccount = groupBy(postings, ({ account }) => account);
  return {
    ...journal,
    ...queriesOn((account) => (account ? (byAccount.get(account) ?? []) : postings)),
    entries,
  };
});
