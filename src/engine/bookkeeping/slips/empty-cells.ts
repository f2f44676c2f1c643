// Records that lack a cell which the rows like them have.
import {
  type CellPlace,
  cellText,
  filledColumns,
  finding,
  type Finding,
  isSameName,
  nameKey,
  placeOf,
  splitParts,
} from "../../language/index.ts";
import { type Account, type Draft, type Field, isMoneyAccount, type RecordId, STANDARD } from "../../ledger/index.ts";
import { sidesOf } from "../accounts.ts";
import { cellOf, isException, rowOf, type TypedRecords } from "./typed.ts";

/** The fields that a row can fill and that something calculates with. */
export const typedAmountFields = (account: Account): Field[] =>
  account.fields.filter((field) => field.isAmount && !field.formula && field.index > STANDARD.Marker);

/** `prepareSheet` may empty the amounts of a new tab, to be typed when the bills come. */
const preparedTabs = ({ parsed }: Draft): Set<string> =>
  new Set(parsed.named("prepareSheet").map(({ row }) => nameKey(cellText(row.cells[2]))));

const missingAmount = (at: CellPlace, hint: string): Finding =>
  finding("missing-amount", at, () => `This record has no amount, so it moves no money. ${hint}`);

const isEmptyIn = (field: Field, record: RecordId): boolean =>
  (field.formula !== undefined || field.get(record) === undefined) &&
  !field.sources?.has(record) &&
  !field.isInError(record);

/** A record with no amount is a slip if its amount stands in a field for words, or if the others all have one. */
export function checkMissingAmounts(draft: Draft, typed: TypedRecords): void {
  const prepared = preparedTabs(draft);
  for (const [account, records] of typed) {
    const amounts = typedAmountFields(account);
    const filled = account.fields.filter((field) => amounts.includes(field) || field.formula?.isRunning);
    const empty = filled
      .reduce((left, field) => left.filter((record) => isEmptyIn(field, record)), amounts.length > 0 ? records : [])
      .filter((record) => !account.markers.has(record));
    const wordFields = [account.fieldAt(STANDARD.Description), account.field("Category") ?? []]
      .flat()
      .filter((field) => !field.isAmount);
    const placed = empty.filter((record) => {
      const { layout, tab } = rowOf(account, record);
      if (tab.isTable && sidesOf(account)) return false;
      // A name that is not known has been reported, and so has a table's empty amount.
      return !layout.includes(null) && !prepared.has(nameKey(tab.name));
    });
    for (const record of placed) {
      const { layout, typedIn } = rowOf(account, record);
      const holder = wordFields.find((field) => typeof field.get(record) === "bigint");
      const field = amounts.findLast((each) => layout.includes(each));
      const hasCategory = isMoneyAccount(account) && account.field("Category")?.get(record) !== undefined;
      // It may wait for its "good here", which Next month clears.
      if (!holder && layout.includes(account.fieldAt(STANDARD.Marker))) continue;
      if (holder && field)
        draft.problems.add(
          missingAmount(cellOf(holder, record), `This number is its ${holder.name}: have its cells moved?`),
        );
      else if (
        isException(placed.length, records.length - placed.length) ||
        (hasCategory &&
          !filledColumns(typedIn.row.cells).some((column) => typeof typedIn.row.cells[column] === "number"))
      )
        draft.problems.add(
          missingAmount(field ? cellOf(field, record) : placeOf(typedIn), "Type it, or remove the row."),
        );
    }
    checkMissingKeys(draft, account, records);
  }
}

/** Without the value that a join matches it by, a record matches nothing. */
function checkMissingKeys({ parsed, problems }: Draft, account: Account, records: readonly RecordId[]): void {
  const joins = parsed
    .named("join")
    .filter(({ row }) => [2, 3].some((column) => isSameName(cellText(row.cells[column]), account.name)));
  for (const field of new Set(
    joins.flatMap(({ row }) => splitParts(cellText(row.cells[5])).flatMap((name) => account.field(name) ?? [])),
  )) {
    const lacking = records.filter(
      (record) => field.get(record) === undefined && rowOf(account, record).layout.includes(field),
    );
    if (!isException(lacking.length, records.length - lacking.length)) continue;
    for (const record of lacking)
      problems.add({
        ...finding(
          "missing-key",
          cellOf(field, record),
          () => `This record has no ${field.name}, as the others have, so the join matches it with nothing. Type it.`,
        ),
        severity: "warning",
      });
  }
}
