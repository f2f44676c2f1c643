import { categoryShares, isCounted } from "../../../bookkeeping/index.ts";
import type { Compilation } from "../../../compile.ts";
import { nameKey, type Tab } from "../../../language/index.ts";
import type { RecordRef } from "../../../ledger/index.ts";
import type { ClosingDays } from "../days.ts";
import { allRecords, type RecordsAndEntries } from "../records-and-entries.ts";
import { keepHousehold } from "./household.ts";
import { keepInvoices } from "./invoices.ts";
import { keepJoined } from "./joined.ts";
import { Kept } from "./kept.ts";
import { keepKeyed } from "./keyed.ts";
import { keepLinked } from "./linked.ts";
import { keepPayments } from "./payments.ts";
import { keepTableRows } from "./table-rows.ts";
import { keepTaxed } from "./taxed.ts";

/** Without double entry, a budget or a forecast can name a Category only while some record has it. */
function keepPlannedCategories(kept: Kept): void {
  const { accounts, plans } = kept.compiled;
  const planned = [
    ...plans.budgets.flatMap(({ members }) => members),
    ...plans.forecasts.flatMap(({ from, to }) => [from, to]),
  ];
  const wanted = new Set(planned.filter(({ type }) => !type).map(({ name }) => nameKey(name)));
  const latest = new Map<string, RecordRef>();
  const dayOfRef = (ref: RecordRef | undefined): number => ref?.account.day(ref.record) ?? -Infinity;
  for (const ref of wanted.size > 0 ? allRecords(accounts.filter(isCounted)) : []) {
    for (const key of categoryShares(ref).map(({ name }) => nameKey(name)))
      if (wanted.has(key) && dayOfRef(ref) >= dayOfRef(latest.get(key))) latest.set(key, ref);
  }
  kept.keep(latest.values());
}

/** Each asks what a record that is typed or imported after the closing could need, and not only what today's do. */
const REASONS_TO_KEEP = [
  keepPlannedCategories,
  keepPayments,
  keepLinked,
  keepJoined,
  keepKeyed,
  keepTableRows,
  keepHousehold,
  keepInvoices,
  keepTaxed,
];

/** As few old records as seem needed. The proof asks for more where that is not enough. */
export function chooseKept(
  compiled: Compilation,
  items: RecordsAndEntries,
  days: ClosingDays,
  tabs: ReadonlySet<Tab>,
): Kept {
  const kept = new Kept(compiled, items, days, tabs);
  for (const keep of REASONS_TO_KEEP) keep(kept);
  kept.settle();
  return kept;
}
