import type { Invoice } from "../../bookkeeping/index.ts";
import type { Account, RecordId, RecordRef } from "../../ledger/index.ts";
import { oncePer } from "../../values/index.ts";
import type { Journal } from "../journal.ts";

const settledRecords = oncePer(({ business }: Journal) => {
  const index = new Map<Account, Map<RecordId, Invoice>>();
  for (const { invoice, settlements } of business.invoices().values())
    for (const { from } of settlements.map(({ posting }) => posting))
      if ("record" in from)
        index.set(from.account, (index.get(from.account) ?? new Map<RecordId, Invoice>()).set(from.record, invoice));
  return index;
});

/** The invoice or bill that a record of Receivable or Payable pays, refunds or writes off. */
export function settledBy(journal: Journal, { account, record }: RecordRef): Invoice | undefined {
  return settledRecords(journal).get(account)?.get(record);
}
