import { cellText, isBlank, readDay } from "./cell.ts";
import { nearestName } from "./names.ts";
import { type Command, type ParsedBook, rankOf, type Tab, type TabRow } from "./parse.ts";

/** A `journal` row and the rows below it that belong to it. */
export interface JournalRows {
  /** Nothing if the journal row is missing or misspelt. */
  readonly head: Command | undefined;
  /** Its lines stand below no journal row at all, not even a misspelt one. */
  readonly isOrphan: boolean;
  readonly lines: Command[];
  /** The notes and mistyped rows among its lines. */
  readonly strays: TabRow[];
  hasMisspeltLine: boolean;
}

/** Misspelt `journal`, `debit` and `credit` rows, and dates with no command: none may let lines slip into the wrong entry. */
function meantBy({ row }: TabRow): "entry" | "line" | "end" | undefined {
  const [first, second] = row.cells;
  if (isBlank(first)) return readDay(second) === undefined ? undefined : "end";
  const meant = isBlank(second) ? undefined : nearestName(cellText(first), ["journal", "debit", "credit"]);
  return meant === undefined ? undefined : meant === "journal" ? "entry" : "line";
}

/** The journal entry that each of its rows belongs to, in entry order. */
export function groupJournalRows({ commands, strays, named }: ParsedBook): Map<TabRow, JournalRows> {
  const entries = new Map<TabRow, JournalRows>();
  if (named("journal", "debit", "credit").length === 0) return entries;
  const start = (head: Command | undefined, isOrphan = false): JournalRows => ({
    head,
    isOrphan,
    lines: [],
    strays: [],
    hasMisspeltLine: false,
  });
  const rows: (Command | TabRow)[] =
    strays.length === 0 ? [...commands] : [...commands, ...strays].sort((a, b) => rankOf(a) - rankOf(b));
  let open: JournalRows | undefined;
  let tab: Tab | undefined;
  for (const row of rows) {
    if (row.tab !== tab) [open, tab] = [undefined, row.tab];
    // In the first release this was a note, which could stand among an entry's lines.
    if ("spec" in row && row.spec.name === "title") continue;
    if (!("spec" in row)) {
      const meant = meantBy(row);
      if (meant === "entry" || meant === "end") open = meant === "entry" ? start(undefined) : undefined;
      if (open && meant === "line") open.hasMisspeltLine = true;
      open?.strays.push(row);
    } else if (row.spec.kind === "line") (open ??= start(undefined, true)).lines.push(row);
    else open = row.spec.name === "journal" ? start(row) : undefined;
    if (open) entries.set(row, open);
  }
  return entries;
}
