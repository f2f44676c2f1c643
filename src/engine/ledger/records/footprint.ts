// What the records of a row that repeats will take of the memory.
import { isLinkText, placeOf } from "../../language/index.ts";
import type { Draft } from "../draft.ts";
import { BYTES, bytesOfRecord } from "../footprint.ts";
import type { Multiple } from "../limits.ts";
import { isMoneyAccount } from "../money.ts";
import { hasDoubleEntry } from "../slips/new-account.ts";
import type { RecordRow } from "./record-row.ts";

/** So many records of a row that repeats, or borrows its dates. */
export function repeatsOf({ account, typedIn }: RecordRow, count: number): Multiple {
  const { cells } = typedIn.row;
  const links = cells.filter((cell) => typeof cell === "string" && isLinkText(cell.trim())).length;
  return {
    at: placeOf(typedIn),
    account,
    count,
    bytes: bytesOfRecord(account, cells.length / 2) + links * BYTES.source,
  };
}

/** Makes room for them, if they fit with the postings that they will bring. */
export function reserveRepeats({ declarations, size }: Draft, repeats: readonly Multiple[]): boolean {
  const isDoubleEntry = hasDoubleEntry(declarations.accounts);
  const withPostings = repeats.map((each) => {
    if (!each.account?.type.builtIn) return each;
    const hasOtherSide = isDoubleEntry && isMoneyAccount(each.account);
    return { ...each, bytes: each.bytes + (hasOtherSide ? BYTES.otherSide : BYTES.posting) };
  });
  return size.foresee(withPostings) && repeats.every((each) => size.multiply(each));
}
