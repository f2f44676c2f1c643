import { nameKey } from "../../language/index.ts";
import { countWhile, groupBy, once, oncePer } from "../../values/index.ts";
import type { Invoice } from "./model.ts";

/** A party's name up to a sign that a split would read as its own. */
export const nameInReference = (party: string): string => party.replace(/\s*[|:].*/, "");

/** Finds, among the invoices and bills of one number, those whose party has a name or else starts with it, in their order. */
export function partyFinder(numbered: readonly Invoice[]): (name: string) => readonly Invoice[] {
  const found = groupBy(numbered, ({ party }) => nameKey(nameInReference(party)));
  const sorted = once(() =>
    numbered
      .map((invoice, index) => ({ invoice, index, key: nameKey(invoice.party) }))
      .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)),
  );
  const startingWith = (name: string): Invoice[] =>
    sorted()
      .slice(
        countWhile(sorted(), ({ key }) => key < name),
        countWhile(sorted(), ({ key }) => key < name || key.startsWith(name)),
      )
      .sort((a, b) => a.index - b.index)
      .map(({ invoice }) => invoice);
  return (name) => {
    const named = found.get(name) ?? startingWith(name);
    found.set(name, named);
    return named;
  };
}

/** The one that money in, and the one that money out, would pay of several that a reference may mean. */
export const meantByDirection = oncePer((named: readonly Invoice[]) => {
  const meantBy = (isIn: boolean): Invoice | undefined => {
    const fitting = named.filter(({ kind, total }) => ((kind === "invoice") === total >= 0n) === isIn);
    // The second use of one party's number has been reported.
    const [first, other] = groupBy(fitting, ({ kind, party }) => (kind === "invoice" ? "" : nameKey(party))).values();
    return other ? undefined : first?.[0];
  };
  return {
    byMoneyIn: meantBy(true),
    byMoneyOut: meantBy(false),
    hasBothKinds: named.some(({ kind }) => kind !== named[0]?.kind),
  };
});
