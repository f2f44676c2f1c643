// Payments that name a customer or a supplier with open items, but none of their numbers or amounts.
import { finding, type Finding } from "../../language/index.ts";
import type { Account, Draft, RecordRef } from "../../ledger/index.ts";
import { abs, type Day, type Decimal, groupBy, sum, tellingWords } from "../../values/index.ts";
import { debitOf, isFeeRecord } from "../accounts.ts";
import type { Fees } from "../fees/fees.ts";
import type { PlannedEntry } from "../poster.ts";
import { ruledTextOf } from "../rule.ts";
import type { PostedPayments, UnplacedPayment } from "./counted-twice.ts";
import type { Invoice, InvoiceKind } from "./model.ts";
import { isIssuedBy, type OpenAmounts } from "./payments.ts";
import { MOST_CHOICES, spokenInvoice } from "./problems.ts";
import { referenceFix } from "./reference-fix.ts";

/** What one customer owes, or what is owed to one supplier. */
interface OpenParty {
  /** The second word of its name. */
  readonly second: string | undefined;
  /** The oldest first. */
  readonly items: readonly [Invoice, ...Invoice[]];
  /** Those that its items count in, and Receivable or Payable. */
  readonly accounts: ReadonlySet<Account>;
}

/** A payment that went past the party's items, straight to one of their accounts. */
interface DirectPayment {
  readonly party: OpenParty;
  readonly entry: PlannedEntry;
  readonly money: RecordRef;
  readonly account: Account;
  readonly day: Day;
  readonly size: Decimal;
}

/** A bank often leaves these out of a name. */
const COMPANY_FORM = /^(?:ltd|limited|llc|llp|plc|inc|corp|company|gmbh|pty|sarl)$/;
/** More parties than this with one first word are numbered, or named by their trade. */
const MOST_NAMESAKES = 20;

/** By their kind and the first word of their names. */
function openParties(open: OpenAmounts): Map<string, OpenParty[]> {
  const parties = open.byParty().flatMap((own) => {
    const [oldest, ...others] = own.filter((each) => open.of(each) > 0n);
    if (!oldest) return [];
    const items = [oldest, ...others] as const;
    const accounts = new Set(items.flatMap(({ account, lines }) => [account, ...lines.map((line) => line.account)]));
    const [first = "", second] = tellingWords(oldest.party).filter((word) => !COMPANY_FORM.test(word));
    return { key: `${oldest.kind} ${first}`, second, items, accounts };
  });
  return groupBy(parties, ({ key }) => key);
}

/** The second word must follow, if cut short, or CITY CINEMA would be taken for the City Council. */
function partyNamed(
  parties: ReadonlyMap<string, readonly OpenParty[]>,
  kind: InvoiceKind,
  text: string,
): OpenParty | undefined {
  const words = tellingWords(text);
  const [party, rival] = words.flatMap((word, at) => {
    const [namesakes = [], next] = [parties.get(`${kind} ${word}`), words[at + 1]];
    return namesakes.length > MOST_NAMESAKES
      ? []
      : namesakes.filter(({ second }) => second === undefined || (next !== undefined && second.startsWith(next)));
  });
  return rival ? undefined : party;
}

function directPayment(
  parties: ReadonlyMap<string, readonly OpenParty[]>,
  { entry, money }: UnplacedPayment,
  fees: Fees,
): DirectPayment | undefined {
  const [day, amount] = [money.account.day(money.record), debitOf(money) + fees.amountOf(money)];
  const party = partyNamed(parties, amount > 0n ? "invoice" : "bill", ruledTextOf(money));
  const account = entry.records.find((ref) => !isFeeRecord(ref) && party?.accounts.has(ref.account))?.account;
  return party && account && day !== undefined && amount !== 0n
    ? { party, entry, money, account, day, size: abs(amount) }
    : undefined;
}

function mayPayPart(draft: Draft, open: OpenAmounts, payment: DirectPayment): Finding {
  const { party, entry, money, account, day, size } = payment;
  return finding("possible-duplicate", entry.at, () => {
    const [oldest] = party.items;
    const fitting = party.items.filter((each) => isIssuedBy(each, day) && open.of(each) >= size);
    const remedy = fitting[0]
      ? `give it a category such as ${fitting[0].reference}`
      : "split it among the items, as in #7:350|#8";
    const effect = account === oldest.account ? "it stays open on the Owed page" : "it counts twice";
    return {
      message: `This goes to ${account.name}, but names ${oldest.party}, and ${spokenInvoice(oldest)} is still open. If this pays a part of what is open, ${remedy}, or ${effect}.`,
      choices: fitting
        .slice(0, MOST_CHOICES)
        .flatMap(({ reference }) => referenceFix(draft, entry, money, account, reference) ?? []),
    };
  });
}

/** A party that pays, or is paid, without an invoice as a habit did so before its items, or by more than they come to. */
export function checkPartPayments(
  draft: Draft,
  { fees }: PostedPayments,
  open: OpenAmounts,
  payments: readonly UnplacedPayment[],
): void {
  if (payments.length === 0 || open.isEmpty) return;
  const parties = openParties(open);
  const direct = payments.flatMap((each) => directPayment(parties, each, fees) ?? []);
  for (const [{ items }, own] of groupBy(direct, ({ party }) => party))
    if (
      own.every(({ day }) => isIssuedBy(items[0], day)) &&
      sum(own.map(({ size }) => size)) <= sum(items.map((each) => open.of(each)))
    )
      for (const payment of own) draft.problems.add(mayPayPart(draft, open, payment));
}
