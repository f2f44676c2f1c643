import { badAmount, badValue, type CellPlace, readAmount, splitParts } from "../../language/index.ts";
import type { Decimal } from "../../values/index.ts";
import type { Draft, RecordsDraft } from "../draft.ts";
import type { Account, Field, Marker, RecordId } from "../model.ts";
import { fieldGivenTwice, oddMarker } from "../problems/records.ts";
import { isDatePart, isDerived, STANDARD } from "../types.ts";

const GOOD_HERE: Marker = { kind: "good here" };

const canReset = (field: Field): boolean =>
  !isDerived(field.index) &&
  !isDatePart(field.index) &&
  field.index !== STANDARD.Marker &&
  !field.account.keyFields.includes(field);

/** What a Marker does: `undefined` if it is only text, and `null` if it is a reset with a mistake in it. */
export function readMarker(draft: Draft, account: Account, text: string, at: CellPlace): Marker | null | undefined {
  if (/^good\s+here$/i.test(text)) return GOOD_HERE;
  const [word = "", ...parts] = splitParts(text).filter((part) => part !== "");
  if (word.toLowerCase() !== "reset" || parts.length === 0) {
    draft.problems.add(oddMarker(at, text));
    return undefined;
  }
  const values: { name: string; amount: Decimal }[] = [];
  for (const part of parts) {
    const [name = "", ...rest] = part.split(":").map((piece) => piece.trim());
    const field = draft.declarations.findField(account, { at, word: name, cellText: text });
    if (!field) return null;
    if (values.some((value) => value.name === field.name)) {
      draft.problems.add(fieldGivenTwice(at, field.name));
      continue;
    }
    const amount = rest.length === 0 ? badAmount(at, part) : readAmount(rest.join(":"), () => at);
    if (typeof amount === "bigint" && canReset(field)) values.push({ name: field.name, amount });
    else {
      draft.problems.add(
        typeof amount === "bigint"
          ? badValue(at, `${field.name} orders or marks records. Reset an amount instead.`)
          : amount,
      );
      return null;
    }
  }
  return { kind: "reset", at, values };
}

/** Marks a record. A reset that a copy carries does nothing to fields that the account lacks. */
export function applyMarker(draft: RecordsDraft, account: Account, record: RecordId, marker: Marker): void {
  draft.write(account).mark(record, marker);
  if (marker.kind !== "reset") return;
  for (const { name, amount } of marker.values) {
    const field = account.field(name);
    if (!field || !canReset(field)) continue;
    const cells = draft.write(field);
    cells.clear(record);
    cells.set(record, amount);
    cells.setSource(record, { kind: "typed", as: "reset", at: marker.at });
  }
}
