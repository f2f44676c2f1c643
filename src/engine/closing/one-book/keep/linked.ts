// The old records that links read, or will read. A link stays a link, so that it follows the book as it did.
import type { Compilation } from "../../../compile.ts";
import { type Command, filledColumns, isLinkText, parseLink, placeOf, ProblemLog } from "../../../language/index.ts";
import { type CellRef, type CheckedLink, type Field, keyOfDay, LinkFinder, markedGood } from "../../../ledger/index.ts";
import { groupBy } from "../../../values/index.ts";
import { allRecords, dateIn } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";
import { keepOpenGroups } from "./keyed.ts";

/** Whether a field's value depends on the records before its own. */
function readsEarlierRecords(field: Field): boolean {
  const reached = new Set([field]);
  for (const { formula, account } of reached) {
    if (formula?.uses.some((use) => use.as === "previous")) return true;
    for (const use of formula?.uses ?? []) reached.add(account.fieldAt(use.field));
  }
  return false;
}

/** The cells that the links in records and entries read. */
function readByRecords(kept: Kept): CellRef[] {
  const targets: CellRef[] = [];
  for (const { account, links } of kept.compiled.accounts.flatMap(({ fields }) => fields)) {
    for (const [record, source] of links) {
      if (!source.target) continue;
      if (kept.all.behind({ account, record }).some((item) => kept.isLive(item))) targets.push(source.target);
    }
  }
  return targets;
}

interface LinkInRow {
  readonly command: Command;
  readonly link: CheckedLink;
}

function linksInRows(compiled: Compilation): LinkInRow[] {
  return compiled.commands.flatMap((command) =>
    filledColumns(command.row.cells, 1).flatMap((column) => {
      const cell = command.row.cells[column];
      const link = typeof cell === "string" && isLinkText(cell.trim()) ? parseLink(cell.trim()) : "";
      if (typeof link === "string") return [];
      const reads = compiled.account(link.account)?.field(link.field);
      return reads ? { command, link: { ...link, reads, at: placeOf(command, column) } } : [];
    }),
  );
}

/** The cells that budgets, forecasts, `Repeat` rows and later assertions read. */
function readBySettings(kept: Kept, links: readonly LinkInRow[]): CellRef[] {
  const finder = new LinkFinder(new ProblemLog());
  return links.flatMap(({ command, link }) => {
    const [{ closing }, day] = [command.spec, dateIn(command)];
    if (closing === "summed" || (closing === "expires" && (day ?? Infinity) <= kept.cutOff)) return [];
    return finder.find(link, day === undefined ? undefined : keyOfDay(day)) ?? [];
  });
}

/** What an `LGH` link would read if it were typed on the day after the cut-off, with `before` or without. */
function lastMarked(kept: Kept, links: readonly LinkInRow[]): CellRef[] {
  const read = new Set(links.flatMap(({ link }) => (link.kind === "LGH" ? link.reads.account : [])));
  return kept.compiled.accounts
    .filter((account) => !account.isTarget || read.has(account))
    .flatMap((account) => {
      const record = markedGood(account).findLast((each) => kept.isOld({ account, record: each }));
      return record === undefined ? [] : account.fields.map((field) => ({ field, record }));
    });
}

export function keepLinked(kept: Kept): void {
  const links = linksInRows(kept.compiled);
  const cells = [...readByRecords(kept), ...readBySettings(kept, links), ...lastMarked(kept, links)];
  for (const [field, own] of groupBy(cells, (cell) => cell.field)) {
    const { account } = field;
    const refs = own.map(({ record }) => ({ account, record })).filter(kept.isPast);
    kept.keep(refs);
    for (const ref of refs) kept.pin(ref, [field]);
    if (refs.length === 0 || !readsEarlierRecords(field)) continue;
    // An initial value makes a running balance right at the cut-off, and so only back to the last record that goes.
    const first = refs.reduce((least, { record }) => Math.min(least, account.placeInOrder(record)), Infinity);
    kept.keep(allRecords([account]).slice(first));
  }
  // An account that is read by a key of its own is a list to look things up in, whenever they were typed.
  const lists = links.flatMap(({ link }) => (link.kind === "LBK" ? link.reads.account : []));
  for (const account of new Set(lists))
    if (account.keyFields.length > 0) keepOpenGroups(kept, account, account.keyFields);
}
