import {
  AUTOMATIC,
  categoryFieldOf,
  debitOf,
  describeInvoice,
  type Guess,
  type PayingLine,
  recordCellEdits,
  reviewRow,
  type Verdict,
} from "../../bookkeeping/index.ts";
import { appendTo, type Fix, REVIEW_TAB } from "../../language/index.ts";
import { counted, dayToText, formatAmount } from "../../values/index.ts";
import type { ShownGuess } from "./model.ts";
import { isWeakGuess } from "./open-items.ts";
import { shownRecord } from "./shown.ts";

const TITLES: Record<Guess["kind"], string> = {
  matched: "Counted once",
  replaced: "Replaced by a later download",
  paired: "Taken for one transfer",
};

function apart({ record, other }: Guess): string {
  const days = Math.abs(other.day - record.day);
  return days === 0 ? "on the same day" : `${counted(days, "day")} apart`;
}

function reasonFor(guess: Guess): string {
  const { record, other } = guess;
  switch (guess.evidence) {
    case "verdict":
      return "You said that they are the same payment.";
    case "number":
      return guess.kind === "replaced"
        ? "The bank gave both the same id. The second counts."
        : `They have the same amount and the same cheque or reference number, ${apart(guess)}.`;
    case "word":
      return `They have the same amount and a word in common, ${apart(guess)}.`;
    case "category":
      return `They have the same amount and the same category, ${apart(guess)}.`;
    case "amount":
      return `Only the amount says that your record is this line of the bank's, ${apart(guess)}.`;
    case "download":
      return "A later download lacks the first line and has the second, which is much like it. The second counts.";
    case "named":
      return `Their categories say that the money went between ${record.account.name} and ${other.account.name}, ${apart(guess)}.`;
    case "unnamed":
      return `The amount left one account and reached the other, ${apart(guess)}. The line of ${other.account.name} does not name ${record.account.name}.`;
  }
}

export function shownGuess(guess: Guess, file: string): ShownGuess {
  const { kind, record, other } = guess;
  const saying = (label: string, verdict: Verdict): Fix => ({
    label,
    edits: [appendTo(file, REVIEW_TAB, [reviewRow(verdict, record, other)])],
  });
  return {
    kind,
    title: TITLES[kind],
    reason: reasonFor(guess),
    record: shownRecord(record),
    other: shownRecord(other),
    overrule: saying("Not the same", "different"),
    confirm: isWeakGuess(guess) ? saying("Same payment", "same") : undefined,
  };
}

/** A line that pays an invoice or bill by its number. Only a typed category can overrule that. */
export function shownPayment({ invoice, ...ref }: PayingLine, file: string): ShownGuess {
  const [amount, field] = [debitOf(ref), categoryFieldOf(ref.account)];
  const unsorted = amount > 0n ? AUTOMATIC.uncategorizedIn : AUTOMATIC.uncategorizedOut;
  const edits = field && recordCellEdits(ref, field, unsorted, file)?.edits;
  return {
    kind: "paid",
    title: `Taken for the payment of ${invoice.reference}`,
    reason: `The line has the ${invoice.kind}'s number, and the amount that was open.`,
    record: shownRecord({ ...ref, amount, day: ref.account.day(ref.record) ?? invoice.day }),
    other: {
      account: invoice.account.name,
      date: dayToText(invoice.day),
      description: describeInvoice(invoice),
      amount: formatAmount(invoice.total),
      at: invoice.at,
    },
    overrule: edits && { label: "Not its payment", edits },
  };
}
