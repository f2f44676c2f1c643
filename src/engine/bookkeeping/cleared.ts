import { type CellPlace, placeOf } from "../language/index.ts";
import {
  type Account,
  BANK_CATEGORY,
  type Draft,
  IMPORT_ID,
  type ImportedStatements,
  placeOfRecord,
  type RecordId,
  type RecordsDraft,
  STANDARD,
} from "../ledger/index.ts";
import { type Day, type Decimal, valueToText } from "../values/index.ts";
import { isAmountDeferred, netDebit, plusAndMinus, type Sides, sidesOf, type SkippedRecord } from "./accounts.ts";
import { meansIgnore } from "./category.ts";
import { pairNearest } from "./nearest.ts";
import { possibleDuplicate } from "./problems.ts";

export const CLEARED = "cleared";

/** In rows that the pane wrote for an account of the user's own type, money in and out are the first two such columns. */
function sidesInRow(account: Account, line: RecordId): Sides | undefined {
  const origin = account.origin(line);
  const [debit, credit] = (origin.kind === "typed" ? origin.layout : []).filter(
    (field) => field && field.index > STANDARD.Marker && ![IMPORT_ID, BANK_CATEGORY, "Category"].includes(field.name),
  );
  return debit && credit ? { debit, credit } : undefined;
}

/** The accounts that hold statement lines, and the fields that hold those lines' money. */
export function importedAccounts(
  { declarations }: Draft,
  statements: ImportedStatements | undefined,
): Map<Account, Sides | undefined> {
  const accounts = new Map<Account, Sides | undefined>();
  for (const account of declarations.accounts.filter((each) => each.field(IMPORT_ID))) {
    const line = account.records.find((record) => account.isImported(record));
    // A closing can leave an account with its header and no line. A view only gains the field from a copy.
    if (line === undefined && account.isTarget) continue;
    const mapped = statements?.moneyFields?.get(account);
    const sides = mapped ? { debit: mapped.plus, credit: mapped.minus } : (sidesOf(account) ?? plusAndMinus(account));
    accounts.set(account, sides ?? (line === undefined ? undefined : sidesInRow(account, line)));
  }
  return accounts;
}

interface DatedAmount {
  readonly record: RecordId;
  readonly day: Day;
  readonly amount: Decimal;
}

/** Pairs these records with the statement lines that have the same amount. */
function findLines(
  draft: Draft,
  account: Account,
  sides: Sides,
  records: readonly RecordId[],
): [DatedAmount, DatedAmount][] {
  const movements = (list: readonly RecordId[]): DatedAmount[] =>
    list.flatMap((record) => {
      const [day, amount] = [account.day(record), netDebit(sides, record)];
      return day === undefined || amount === 0n ? [] : [{ record, day, amount }];
    });
  if (records.length === 0) return [];
  const isIgnored = (record: RecordId): boolean =>
    meansIgnore(draft, valueToText(account.field("Category")?.get(record)));
  const lines = account.records.filter((record) => account.isImported(record) && !isIgnored(record));
  const amountOf = ({ amount }: DatedAmount): string => String(amount);
  return pairNearest(movements(records), amountOf, movements(lines), amountOf);
}

/** What was typed and is also on the statement counts once: the line is skipped, and the record is cleared. */
export function clearTypedRecords(draft: RecordsDraft, account: Account, sides: Sides): SkippedRecord[] {
  const typed = account.records.filter((record) => !account.isImported(record) && !isAmountDeferred(sides, record));
  const status = account.fieldAt(STANDARD.Status);
  return findLines(draft, account, sides, typed).map(([{ record: twin }, { record }]) => {
    draft.write(account).drop(record);
    if (!status.isAmount) {
      draft.write(status).clear(twin);
      draft.write(status).set(twin, CLEARED);
    }
    return { account, record, reason: "typed", twin };
  });
}

/** The records that could not be compared with the lines, because their amounts were not typed. Ask before calculation. */
export function uncomparedRecords(account: Account, sides: Sides): RecordId[] {
  return account.records.filter((record) => {
    const origin = account.origin(record);
    const isFromPost = origin.kind === "posted" && origin.by === "post";
    return !account.isImported(record) && (isFromPost || isAmountDeferred(sides, record));
  });
}

function firstRulePlace({ parsed }: Draft): CellPlace | undefined {
  const [rule] = parsed.named("categorize");
  const [first] = parsed.commands;
  return rule ? placeOf(rule) : first && placeOf(first);
}

/** After calculation: warns of such a record that turns out to be on the statement too. */
export function checkPossibleDuplicates(
  draft: Draft,
  account: Account,
  sides: Sides,
  records: readonly RecordId[],
): void {
  for (const [{ record }, line] of findLines(draft, account, sides, records)) {
    const description = valueToText(account.fieldAt(STANDARD.Description).get(line.record));
    const at = placeOfRecord({ account, record: line.record });
    const found = { account: account.name, description, amount: line.amount, at };
    // A rule passes over a line whose Category is typed, and over accounts of the user's own types.
    const category = account.type.builtIn && account.field("Category");
    const obeysRules = category && (category.get(line.record) === undefined || category.sources?.has(line.record));
    draft.problems.add(
      possibleDuplicate(placeOfRecord({ account, record }), found, obeysRules ? firstRulePlace(draft) : undefined),
    );
  }
}
