// A payment that names no invoice, although it seems to pay one.
import { finding, type Finding, type Fix, type Place } from "../../language/index.ts";
import { type Account, type Draft, isMoneyAccount, type RecordRef } from "../../ledger/index.ts";
import { countWhile, type Decimal, formatAmount, oncePer, tellingWords } from "../../values/index.ts";
import { debitOf, isFeeRecord, roleOf } from "../accounts.ts";
import type { AutomaticAccounts } from "../automatic.ts";
import type { Fees } from "../fees/fees.ts";
import type { PlannedEntry, Poster } from "../poster.ts";
import { ruledTextOf } from "../rule.ts";
import { type Invoice, owedSign } from "./model.ts";
import { partyWord, surelyNames } from "./numbers.ts";
import { isIssuedBy, type OpenAmounts } from "./payments.ts";
import { spokenInvoice } from "./problems.ts";
import { referenceFix } from "./reference-fix.ts";
import type { BusinessSettings } from "./settings.ts";

export interface PostedPayments {
  readonly business: BusinessSettings;
  readonly poster: Poster;
  readonly fees: Fees;
  readonly entries: readonly PlannedEntry[];
  readonly automatic: AutomaticAccounts | undefined;
}

/** An entry with a Bank or Card record, which has a category but names no invoice. */
export interface UnplacedPayment {
  readonly entry: PlannedEntry;
  readonly money: RecordRef;
}

/** How a payment may belong to invoices. */
interface Suspicion {
  readonly invoices: readonly [Invoice, ...Invoice[]];
  /** The Category that would say so. */
  readonly category: string;
  /** Other records have paid it in full. */
  readonly isSettled?: boolean;
  /** The bank has taken back a payment of it. */
  readonly isBounced?: boolean;
}

/** A payment that comes again so long after its invoice was settled is a new one, under an old reference. */
const DAYS_TO_PAY_AGAIN = 20;
/** More invoices than this are not paid at once, and their split would not be read. */
const MOST_PAID_AT_ONCE = 30;

/** Without such a word, money that goes back may be a refund that undoes the sale. */
const BOUNCED = /\b(?:returned|unpaid|bounced|dishono|revers|recall|rejected|nsf\b|chargeback|r(?:ü|ue)cklast)/i;

function whySuspected({ invoices, category, isSettled, isBounced }: Suspicion, account: Account): string {
  const [first, second] = invoices;
  const paid = second ? `${invoices.length} items at once, from ${spokenInvoice(first)} on` : spokenInvoice(first);
  const remedy = `If it does, give it the category ${category}`;
  if (isBounced) return `seems to take back a payment of ${paid}. ${remedy}, so that it is owed again.`;
  if (isSettled)
    return `has the number and the amount of ${paid}, which is paid already. If that payment is this one, correct or remove the other record. If it was paid twice, give this the category ${category}.`;
  return account === first.account
    ? `may pay ${paid}, which stays open on the Owed page and unpaid on the cash basis. ${remedy}.`
    : `may pay ${paid}, which ${second ? "are still open and count" : "is still open and counts"} already. ${remedy}, or it counts twice.`;
}

const mayPayInvoice = (at: Place, suspicion: Suspicion, account: Account, fix: () => Fix | undefined): Finding =>
  finding("possible-duplicate", at, () => ({
    message: `This goes to ${account.name}, but ${whySuspected(suspicion, account)}`,
    choices: [fix() ?? []].flat(),
  }));

/** For each sum that a party's oldest open items come to, as money in: the items, and how many of them make it. */
function runningSums(open: OpenAmounts): Map<string, readonly [readonly Invoice[], number]> {
  const sums = new Map<string, readonly [readonly Invoice[], number]>();
  for (const own of open.byParty()) {
    const word = own[1] && partyWord(own[1]);
    let total = 0n;
    for (const [index, invoice] of word ? own.slice(0, MOST_PAID_AT_ONCE).entries() : []) {
      total += owedSign(invoice) * open.of(invoice);
      if (index > 0) sums.set(`${total} ${word}`, [own, index + 1]);
    }
  }
  return sums;
}

/** Its stated amounts go the payment's way, so a credit note's is negative. */
const splitAmong = (invoices: readonly Invoice[], open: OpenAmounts, amount: Decimal): string =>
  invoices
    .map((each, index) => {
      const share = owedSign(each) * open.of(each) * (amount < 0n ? -1n : 1n);
      return index < invoices.length - 1
        ? `${each.reference}:${formatAmount(share).replaceAll(",", "")}`
        : each.reference;
    })
    .join("|");

const accountsOfLines = oncePer(({ lines }: Invoice) => new Set(lines.map(({ account }) => account)));

function suspicionFinder(
  { business: { invoices }, poster, fees }: PostedPayments,
  open: OpenAmounts,
): (money: RecordRef) => Suspicion[] {
  const sums = runningSums(open);
  const paymentAmounts = oncePer((invoice: Invoice) => new Set(poster.paymentsOf(invoice).map(debitOf)));
  const paymentDays = oncePer((invoice: Invoice) =>
    poster
      .paymentsOf(invoice)
      .flatMap(({ account, record }) => account.day(record) ?? [])
      .sort((a, b) => a - b),
  );
  return (money) => {
    const [day, text] = [money.account.day(money.record), ruledTextOf(money)];
    if (day === undefined) return [];
    const amount = debitOf(money) + fees.amountOf(money);
    const alone = (invoice: Invoice): Suspicion => ({ invoices: [invoice], category: invoice.reference });
    const jointly = (sums.size > 0 ? tellingWords(text) : []).flatMap((word): Suspicion[] => {
      const [own = [], count] = sums.get(`${amount} ${word}`) ?? [];
      const [first, ...others] = own.slice(0, count);
      return first && others.every((each) => isIssuedBy(each, day))
        ? [{ invoices: [first, ...others], category: splitAmong([first, ...others], open, amount) }]
        : [];
    });
    const isPaidNear = (invoice: Invoice): boolean => {
      const days = paymentDays(invoice);
      const next = days[countWhile(days, (each) => each < day - DAYS_TO_PAY_AGAIN)];
      return next !== undefined && next <= day + DAYS_TO_PAY_AGAIN;
    };
    const numbered = invoices.numberedIn(text);
    const bounced = (BOUNCED.test(text) ? numbered : [])
      .filter((each) => owedSign(each) * amount < 0n && surelyNames(text, each))
      .filter((each) => paymentAmounts(each).has(amount));
    const settled = numbered
      .filter((each) => open.of(each) === 0n && owedSign(each) * each.total === amount && surelyNames(text, each))
      .filter(isPaidNear);
    return [
      ...bounced.map((each) => ({ ...alone(each), isBounced: true })),
      ...jointly,
      ...open.payableBy(money).map(alone),
      ...settled.map((each) => ({ ...alone(each), isSettled: true })),
    ];
  };
}

/**
 * In Income or Expense it counts a second time what its invoice has counted. Straight in Receivable it pays nothing.
 * Gives the payments whose numbers and amounts point to no item.
 */
export function checkCountedTwice(draft: Draft, posted: PostedPayments, open: OpenAmounts): UnplacedPayment[] {
  const { entries, automatic, poster } = posted;
  const suspicionsOf = suspicionFinder(posted, open);
  const isAccountedFor = (ref: RecordRef): boolean =>
    poster.invoiceOf(ref) !== undefined ||
    ref.account === automatic?.uncategorizedIn ||
    ref.account === automatic?.uncategorizedOut;
  const unsuspected: UnplacedPayment[] = [];
  for (const entry of entries) {
    const money = entry.records.find(({ account }) => isMoneyAccount(account));
    if (!money || entry.kind === "opening" || entry.records.some(isAccountedFor)) continue;
    const suspicions = suspicionsOf(money);
    if (suspicions.length === 0) unsuspected.push({ entry, money });
    for (const suspicion of suspicions) {
      const [invoice] = suspicion.invoices;
      const countsAgain = ({ account }: RecordRef): boolean =>
        roleOf(account) === (invoice.kind === "invoice" ? "income" : "expense") ||
        account === invoice.account ||
        accountsOfLines(invoice).has(account);
      const other = entry.records.find((ref) => !isFeeRecord(ref) && countsAgain(ref))?.account;
      if (!other) continue;
      // A transfer takes no split, and of two payments only the user knows which is right.
      const mayFix = !suspicion.isSettled && (entry.kind !== "transfer" || suspicion.invoices.length === 1);
      draft.problems.add(
        mayPayInvoice(entry.at, suspicion, other, () =>
          mayFix ? referenceFix(draft, entry, money, other, suspicion.category) : undefined,
        ),
      );
      break;
    }
  }
  return unsuspected;
}
