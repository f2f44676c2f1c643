// Transfers and journal entries that were typed twice.
import { nameKey } from "../language/index.ts";
import { descriptionOf, type Draft, duplicateRow, statedPayee, statedTags } from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import { debitOf, sidesOf } from "./accounts.ts";
import type { PlannedEntry, Poster } from "./poster.ts";

function contentOf(poster: Poster, { day, description, records }: PlannedEntry): string {
  const lines = records.map((ref) => {
    const { account, record } = ref;
    const amounts = Object.values(sidesOf(account) ?? {}).map((field) => {
      const source = field.sources?.get(record);
      return source?.kind === "link" ? source.link.text : source?.kind === "sum" ? "rest" : field.get(record);
    });
    const name = poster.invoiceOf(ref)?.reference ?? account.name;
    return [name, ...amounts, descriptionOf(ref), statedPayee(ref), ...statedTags(ref)].join("|");
  });
  return nameKey([day, description, ...lines].join("\0"));
}

/** The same for equal entries, and seldom for others. It is far quicker to make than all that they say. */
function hashOf({ day = 0 as Day, records: [first] }: PlannedEntry): number {
  const cents = first ? Math.round(Number(debitOf(first)) / 1e10) : 0;
  return (Math.imul(day, 1_000_003) + cents) & 0x3fffffff;
}

export function checkRepeatedEntries({ problems }: Draft, poster: Poster, entries: readonly PlannedEntry[]): void {
  /** `null` once it is among `said`. */
  const firsts = new Map<number, PlannedEntry | null>();
  const said = new Map<string, PlannedEntry>();
  for (const entry of entries) {
    const hash = hashOf(entry);
    const alike = firsts.get(hash);
    firsts.set(hash, alike === undefined ? entry : null);
    if (alike === undefined) continue;
    if (alike) said.set(contentOf(poster, alike), alike);
    const content = contentOf(poster, entry);
    const first = said.get(content);
    if (first) problems.add(duplicateRow(entry.at, "entry", first.at));
    else said.set(content, entry);
  }
}
