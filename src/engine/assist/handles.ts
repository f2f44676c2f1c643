import { isCellPlace, placeText } from "../language/index.ts";
import {
  type CellRef,
  descriptionOf,
  type Ledger,
  placeOfRecord,
  type RecordId,
  type RecordRef,
  STANDARD,
} from "../ledger/index.ts";
import { groupBy, valueToText } from "../values/index.ts";
import { recordOf } from "./cells.ts";
import type { CellHandle } from "./row/model.ts";

/** The row that a record goes back to. A `post` or a `Repeat` row makes many, so theirs is their source's. */
function sourceRow({ account, record }: RecordRef): string {
  const origin = account.origin(record);
  const earlier =
    origin.kind === "posted"
      ? origin.from
      : origin.kind === "typed"
        ? origin.lender
        : origin.kind === "copied"
          ? origin
          : undefined;
  const at = placeOfRecord({ account, record });
  // Not the file: a workbook that is saved under another name is still the same.
  return earlier ? sourceRow(earlier) : isCellPlace(at) ? `${at.sheet}!${at.row}` : placeText(at);
}

const keyTrait = ({ account, record }: RecordRef): string =>
  `${account.keyText(record)} ${account.key(record)?.join(".")}`;

function valuesTrait({ account, record }: RecordRef): string {
  const own = account.fields.filter(({ index, formula }) => index > STANDARD.Marker && !formula);
  return own.map((field) => valueToText(field.get(record))).join("|");
}

/** One edit changes one of these: a record's date, its words, its figures, or by moving rows its place. */
const TRAITS = [keyTrait, descriptionOf, valuesTrait, sourceRow];

export const handleOf = (cell: CellRef): CellHandle => ({
  kind: "cell",
  account: cell.field.account.name,
  field: cell.field.name,
  record: cell.record,
  traits: TRAITS.map((trait) => trait(recordOf(cell))),
});

/** Nothing if the record is gone, or has changed so much that another could be taken for it. */
export function cellOf(
  ledger: Ledger,
  { account: name, field: fieldName, record, traits }: CellHandle,
): CellRef | undefined {
  const account = ledger.account(name);
  const field = account?.field(fieldName);
  if (!account || !field) return undefined;
  const changesIn = (each: RecordId): number => {
    let count = 0;
    for (const [index, trait] of TRAITS.entries())
      if (count < 2 && trait({ account, record: each }) !== traits[index]) count++;
    return count;
  };
  if (record < account.capacity && !account.isDropped(record) && changesIn(record) === 0) return { field, record };
  const byChanges = groupBy(account.records, changesIn);
  const [found, rival] = byChanges.get(0) ?? byChanges.get(1) ?? [];
  return found === undefined || rival !== undefined ? undefined : { field, record: found };
}
