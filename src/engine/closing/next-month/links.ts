import { cellText, filledColumns, isLinkText, parseLink, quote } from "../../language/index.ts";
import { type Account, isDatePart, type Ledger, readKeyParts } from "../../ledger/index.ts";
import { groupBy } from "../../values/index.ts";
import type { Changes } from "./changes.ts";
import type { OldRow } from "./old-row.ts";
import type { Trial } from "./trial.ts";

/** An LBK names one record for good. Where that record is copied too, the copy of the link follows it. Gives whether any did. */
export function followLinks(rows: readonly OldRow[], trial: Trial, changes: Changes): boolean {
  const before = changes.all.length;
  for (const row of rows.filter((each) => !changes.has(each, 0))) {
    for (const column of filledColumns(row.cells).filter(
      (each) => isLinkText(row.text(each)) && !changes.has(row, each),
    )) {
      const link = parseLink(row.text(column));
      if (typeof link === "string" || link.kind !== "LBK") continue;
      const account = row.ledger.account(link.account);
      const isByDate = link.key.length === 1 && readKeyParts(link.key[0]?.split(".") ?? []) !== undefined;
      if (!account || !(isByDate || account.keyFields.some(({ index }) => isDatePart(index)))) continue;
      const copy = trial.copyOf(account, link.key);
      const key = copy && (isByDate ? copy.account.key(copy.record)?.join(".") : copy.account.keyText(copy.record));
      if (key !== undefined)
        changes.set(
          row,
          column,
          [...link.text.split("|").slice(0, 3), key].join("|"),
          "Follows the copy of the record that it reads",
        );
      else
        changes.warn(
          `The link ${quote(link.text)} will read the same record as last month. Change its key on the new tab if it should move on.`,
          row.place(column),
        );
    }
  }
  return changes.all.length > before;
}

/** The accounts that LGH links read, whichever command holds the link. */
function readByMarker(ledger: Ledger): Set<Account | undefined> {
  const texts = ledger.commands.flatMap(({ row }) =>
    row.cells.filter((cell): cell is string => typeof cell === "string" && isLinkText(cell.trim())),
  );
  const links = [...new Set(texts)].map((text) => parseLink(text.trim()));
  return new Set(
    links.flatMap((link) => (typeof link === "object" && link.kind === "LGH" ? [ledger.account(link.account)] : [])),
  );
}

/** Without a new mark, a payment that reads the last statement would pay it twice. */
export function warnOfClearedMarks(ledger: Ledger, rows: readonly OldRow[], changes: Changes): void {
  const isMarked = (row: OldRow): boolean => /^good\s+here$/i.test(cellText(row.cell("Marker")));
  const copied = rows.filter((row) => row.makesRecords && row.isEvent && !changes.has(row, 0));
  const read = copied.length > 0 ? readByMarker(ledger) : new Set();
  for (const [account, own] of groupBy(copied, (row) => row.account())) {
    const row = own.findLast(isMarked) ?? own.at(-1);
    if (!account || !row || !read.has(account)) continue;
    // prepareSheet leaves a Marker as it is, or sets one.
    if (isMarked(row) !== changes.has(row, row.column("Marker") ?? 0)) continue;
    changes.warn(
      `LGH links to ${account.name} will go on reading ${isMarked(row) ? "last month's" : "an older"} record. Once the new one is right, type "good here" as its Marker on the new tab.`,
      row.place(row.column("Marker")),
    );
  }
}
