import { rowKey } from "../language/index.ts";
import { BYTES, type Draft, type Multiple, placeOfValue } from "../ledger/index.ts";
import { categorizedAccounts, categoryFieldOf, takesCategory } from "./accounts.ts";

/** A rule or a `Repeat` row may give a long split to many records. False if their parts would not fit. */
export function foreseeSplits({ declarations, size }: Draft): boolean {
  const byCell = new Map<string, Multiple>();
  for (const account of categorizedAccounts(declarations.accounts)) {
    const field = categoryFieldOf(account);
    if (!field) continue;
    for (const record of account.records) {
      const text = field.get(record);
      if (typeof text !== "string" || !text.includes("|") || !takesCategory(account, record)) continue;
      const at = placeOfValue({ field, record });
      const count = (byCell.get(rowKey(at))?.count ?? 0) + text.split("|").length;
      byCell.set(rowKey(at), { at, account, count, bytes: BYTES.posted });
    }
  }
  return size.foresee([...byCell.values()]);
}
