import { type CellPlace, cellPlaceText, changeCell, finding, type Finding, quote } from "../../language/index.ts";
import { amountReadings } from "../../values/index.ts";

export const calculatedKey = (at: CellPlace, field: string, account: string, purpose: string): Finding =>
  finding(
    "calculated-key",
    at,
    () =>
      `${field} of ${account} is calculated or linked, so it cannot ${purpose}, and this row is left out. Use a field whose values are typed.`,
  );

export const copyOrder = (at: CellPlace, account: string, later: CellPlace): Finding =>
  finding(
    "copy-order",
    at,
    () =>
      `This reads ${account} before the row at ${cellPlaceText(later)} fills it, and so misses those records. Give it a higher order number.`,
  );

export const copyBalance = (at: CellPlace, field: string, target: string, cause: string): Finding =>
  finding(
    "copy-balance",
    at,
    () =>
      `${target} calculates ${field} afresh, and ${cause}. Use setInitValue on ${target} if it should start from an opening balance.`,
  );

export const joinUneven = (at: CellPlace, key: string): Finding =>
  finding(
    "join-uneven",
    at,
    () =>
      `Several records share the key ${quote(key)}, so this join leaves one out or uses one twice. ` +
      `To add up the second account's matches for each record of the first, use the flag "sum".`,
  );

/** `routes` is column H, and `entry` what it lacks. */
export const joinConflict = (
  at: CellPlace,
  field: string,
  [kept, lost]: readonly [string, string],
  routes: { readonly at: CellPlace; readonly text: string },
  entry: string,
): Finding =>
  finding("join-conflict", at, () => ({
    message:
      `Both accounts bring a value for ${field}, such as ${quote(kept)} and ${quote(lost)}, and the first stands. ` +
      `In column H, type ${entry}|none to drop the second, or ${entry}|OtherField to keep it.`,
    // Dropping an amount is no repair, so that is left to the user.
    fix:
      amountReadings(lost).length > 0
        ? undefined
        : changeCell(
            routes.at,
            routes.text,
            [routes.text, `${entry}|none`].filter(Boolean).join("#"),
            `Add ${entry}|none`,
          ),
  }));

export const strayFilterValue = (at: CellPlace, text: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `${quote(text)} is not part of this copy. A filter is a CopyAccountOnIncFilter row with all its values in column F, joined by |. Start a note with *.`,
  );

export const notSummed = (at: CellPlace, field: string): Finding =>
  finding(
    "join-uneven",
    at,
    () =>
      `${field} shows only the first match's number, because nothing calculates with it. To add the matches up, use it in a formula or a subtotal.`,
  );
