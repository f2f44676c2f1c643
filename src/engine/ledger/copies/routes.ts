import { nameKey, quote, splitParts } from "../../language/index.ts";
import { addTo } from "../../values/index.ts";
import type { CommandReader } from "../command-reader.ts";
import type { Draft } from "../draft.ts";
import type { Account, Field, JoinedOrigin } from "../model.ts";
import { calculatedField } from "../problems/records.ts";
import { isDerived } from "../types.ts";

export type Routes = JoinedOrigin["routes"];

type Side = "first" | "second";
type Accounts = Readonly<Record<Side | "target", Account>>;

/** Whether a copy or a join can put a value into this field. */
export const takesValues = (field: Field): boolean => !field.formula && !isDerived(field.index);

/** Reads a join's column H, and works out which fields of its two sources fill each field of its target. */
export function readRoutes(draft: Draft, cells: CommandReader, accounts: Accounts): Routes | undefined {
  const stated = readStatedRoutes(draft, cells, accounts);
  if (!stated) return undefined;
  const routes = new Map<Field, Record<Side, Field[]>>();
  for (const side of ["first", "second"] as const) {
    for (const from of accounts[side].fields) {
      for (const into of stated[side].get(from) ?? [accounts.target.field(from.name)]) {
        if (!into || !takesValues(into)) continue;
        const route = routes.get(into) ?? { first: [], second: [] };
        routes.set(into, route);
        route[side].push(from);
      }
    }
  }
  return routes;
}

type StatedRoutes = Record<Side, Map<Field, (Field | undefined)[]>>;

function readStatedRoutes(
  { declarations, problems }: Draft,
  cells: CommandReader,
  accounts: Accounts,
): StatedRoutes | undefined {
  const stated: StatedRoutes = { first: new Map(), second: new Map() };
  const at = cells.place("routes");
  const cellText = cells.text("routes") ?? "";
  for (const entry of cellText.split("#").filter((part) => part.trim() !== "")) {
    const [name = "", fromName, intoName, ...extra] = splitParts(entry);
    if (!fromName || !intoName || extra.length > 0) {
      return cells.rejectValue(
        "routes",
        `${quote(entry)} will not do. Write Account|Field|NewField or Account|Field|none, joined by #.`,
      );
    }
    const account = declarations.findAccount({ at, word: name, cellText });
    if (!account) return undefined;
    // In a join of an account with itself, only the second side has a reason to be renamed.
    const side = account === accounts.second ? "second" : "first";
    if (account !== accounts[side]) {
      return cells.rejectValue(
        "routes",
        `${account.name} is not joined here. Name ${accounts.first.name} or ${accounts.second.name}.`,
      );
    }
    const from = declarations.findField(account, { at, word: fromName, cellText });
    const isDropped = nameKey(intoName) === "none";
    const into = isDropped ? undefined : declarations.findField(accounts.target, { at, word: intoName, cellText });
    if (!from || (!into && !isDropped)) return undefined;
    if (into && !takesValues(into)) problems.add(calculatedField(at, into.name, false));
    addTo(stated[side], from, into);
  }
  return cells.isValid ? stated : undefined;
}
