// The button that makes a line the payment of an invoice or a bill.
import { cellText, type Edit, type Fix, isCellPlace, isSameName, type Place, rowFinder } from "../../language/index.ts";
import {
  type Account,
  type Draft,
  type Field,
  placeOfRecord,
  type RecordId,
  type RecordRef,
} from "../../ledger/index.ts";
import { categoryFieldOf, debitOf } from "../accounts.ts";
import { narrowRule } from "../narrow-rule.ts";
import type { PlannedEntry } from "../poster.ts";
import { recordCellEdits } from "../record-cell.ts";

const TRANSFER_ACCOUNTS = [2, 3];

function transferEdits({ book }: Draft, at: Place, other: Account, reference: string): Edit[] | undefined {
  const cells = rowFinder(book)(at)?.cells ?? [];
  const column = TRANSFER_ACCOUNTS.find((each) => isSameName(cellText(cells[each]), other.name));
  return isCellPlace(at) && column !== undefined
    ? [{ kind: "set", at: { ...at, column }, was: cellText(cells[column]), value: reference }]
    : undefined;
}

/** Above the rule that takes the line now. Nothing where it would take a second line too. */
function ruleEdits(money: RecordRef, field: Field, reference: string): Edit[] | undefined {
  const { account, record } = money;
  const [source, day, amount] = [field.sources?.get(record), account.day(record), debitOf(money)];
  const isTwin = (other: RecordId): boolean =>
    other !== record && account.day(other) === day && debitOf({ account, record: other }) === amount;
  if (source?.kind !== "typed" || !isCellPlace(source.at) || day === undefined || account.records.some(isTwin))
    return undefined;
  return [
    { kind: "insert", at: { ...source.at, column: 0 }, rows: [narrowRule({ account, day, amount }, "", reference)] },
  ];
}

/** A split that is typed in the line's own row is the user's to change. */
function lineEdits(money: RecordRef, other: Account, reference: string): Edit[] | undefined {
  const field = categoryFieldOf(money.account);
  if (!field) return undefined;
  const own = recordCellEdits(money, field, reference, placeOfRecord(money).file);
  if (!own) return ruleEdits(money, field, reference);
  return own.was === "" || isSameName(own.was, other.name) ? own.edits : undefined;
}

/** `other` is the account that the money goes to now. `reference` may be a split among several. */
export function referenceFix(
  draft: Draft,
  { kind, at }: PlannedEntry,
  money: RecordRef,
  other: Account,
  reference: string,
): Fix | undefined {
  const edits =
    kind === "category"
      ? lineEdits(money, other, reference)
      : kind === "transfer"
        ? transferEdits(draft, at, other, reference)
        : undefined;
  return edits && { label: `It pays ${reference}`, edits };
}
