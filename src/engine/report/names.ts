import { inClaimOrder, sheetRole } from "../language/index.ts";
import { type Account, type ClosingValue, closingValues } from "../ledger/index.ts";
import { clashKey, cleanTabName, cutTabName, cutText, isTabName, LONGEST_TAB_NAME } from "../values/index.ts";

const LONGEST_DEFINED_NAME = 240;
/** How much of a long name's start is kept where its end must show too. */
const HEAD = 10;

export interface WantedName {
  readonly id: string;
  readonly name: string;
  /** An ending that is never cut off, such as ` (2)`. */
  readonly suffix?: string;
  /** It gives up the name that its tab has, if another sheet wants that. */
  readonly givesWay?: boolean;
}

export interface NameOptions {
  /** The user's own tabs in the workbook that the report goes into. */
  readonly takenNames?: Iterable<string>;
  /** By sheet id, what an earlier build's tabs are called now. They keep these names where they can. */
  readonly currentNames?: ReadonlyMap<string, string>;
}

const isReadAsInput = (name: string): boolean => !["off", "other"].includes(sheetRole(name));

/** Names for a sheet, from the best on, without end. */
function* variations({ name, suffix = "" }: WantedName): Generator<string> {
  const clean = cleanTabName(isReadAsInput(name) ? `_${name}` : name);
  const room = LONGEST_TAB_NAME - suffix.length;
  yield cutTabName(clean, suffix);
  // Long names that start alike mostly differ at the end.
  if (clean.length > room) yield `${cutText(clean, HEAD)}…${clean.slice(HEAD + 1 - room)}${suffix}`;
  for (let count = 1; ; count++) {
    const mark = count === 1 ? " (report)" : ` (report ${count})`;
    yield cutTabName(clean, mark + suffix);
  }
}

/** A name for each id that Excel accepts, that no other tab has, and that a build would not read as input. */
export function nameSheets(wanted: readonly WantedName[], options: NameOptions = {}): Map<string, string> {
  const taken = new Set([...(options.takenNames ?? [])].map(clashKey));
  const names = new Map<string, string>();
  const claim = (id: string, name: string | undefined): boolean => {
    if (name !== undefined && !names.has(id) && isTabName(name) && !isReadAsInput(name) && !taken.has(clashKey(name))) {
      names.set(id, name);
      taken.add(clashKey(name));
    }
    return names.has(id);
  };
  const isWanted = (name: string, { id }: WantedName): boolean =>
    wanted.some((other) => other.id !== id && clashKey(other.name) === clashKey(name));
  for (const sheet of wanted) {
    const current = options.currentNames?.get(sheet.id);
    if (current !== undefined && !(sheet.givesWay && isWanted(current, sheet))) claim(sheet.id, current);
  }
  // Before any variation, so that none takes a name that is another sheet's own.
  for (const { id, name, suffix = "" } of wanted) claim(id, name + suffix);
  for (const sheet of wanted) for (const name of variations(sheet)) if (claim(sheet.id, name)) break;
  return names;
}

/** Gives out names for formulas, such as `Checking_Balance`, each valid in Excel and different from the others. */
export function definedNamer(): (account: string, field: string) => string {
  const taken = new Set<string>();
  return (account, field) => {
    const letters = `${account}_${field}`
      .normalize("NFC")
      .replace(/[^\p{L}\p{M}\p{Nd}_]|[\u{10000}-\u{10ffff}]/gu, "_");
    // Excel wants a letter or _ first, and takes a start like R2 or C3 for a reference.
    const base = letters.replace(/^(?=(r|c|rc)\d|[^\p{L}_])/iu, "_").slice(0, LONGEST_DEFINED_NAME);
    let name = base;
    for (let count = 2; taken.has(clashKey(name)); count++) name = `${base}_${count}`;
    taken.add(clashKey(name));
    return name;
  };
}

/** Each account's closing balances, with their names for formulas. */
export function balanceNames(accounts: readonly Account[]): Map<Account, { closing: ClosingValue; name: string }[]> {
  const nameFor = definedNamer();
  return new Map(
    inClaimOrder(accounts, ({ name }) => name).map((account) => [
      account,
      closingValues(account).map((closing) => ({ closing, name: nameFor(account.name, closing.field.name) })),
    ]),
  );
}
