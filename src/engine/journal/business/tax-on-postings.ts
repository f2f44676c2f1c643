import { debitOf } from "../../bookkeeping/index.ts";
import { prorated, sum } from "../../values/index.ts";
import type { Journal } from "../journal.ts";
import type { Posting } from "../postings.ts";
import { type Sign, signed, type Total } from "../totals.ts";
import { termsOfRecord } from "./tax-returns.ts";

/** The tax that was taken out of some postings, or added to them. A reverse charge moves no money. */
export function taxOnPostings({ business }: Journal, postings: readonly Posting[], sign: Sign): Total[] {
  const records = postings.flatMap(({ from }) => ("record" in from ? from : []));
  const [account, own] = [records[0]?.account, new Set(records.map(({ record }) => record))];
  return business.taxCharges.flatMap(({ net, tax, rate }): Total[] => {
    const part = net.filter((each) => each.account === account && own.has(each.record));
    if (!tax || rate.isReverse || part.length === 0) return [];
    const [share, whole] = [sum(part.map(debitOf)), sum(net.map(debitOf))];
    const isShared = share !== whole && whole !== 0n;
    const value = signed(sign, isShared ? prorated(debitOf(tax), share, whole) : debitOf(tax));
    const method = isShared ? "This account's share of the entry's tax" : undefined;
    return [{ kind: "total", label: `Tax, ${rate.code}`, value, method, terms: () => termsOfRecord(tax, sign) }];
  });
}
