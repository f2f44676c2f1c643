import { isKeptTab } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  borrowsDate,
  type Cell,
  cellText,
  columnOfCell,
  columnOfKey,
  type Command,
  type CommandName,
  nameKey,
  placeOf,
  rankOf,
  readDay,
  type Row,
  rowKey,
  type Tab,
  type TabRow,
} from "../../language/index.ts";
import {
  type Account,
  type Closing,
  closingIn,
  keepsTab,
  type PostedOrigin,
  type RecordRef,
} from "../../ledger/index.ts";
import { addTo, type Day, groupBy } from "../../values/index.ts";

/** The least that can stay or go in a closing: one record that was typed or imported, or one entry. */
export interface RecordOrEntry {
  readonly rank: number;
  readonly day: Day | undefined;
  /** Where it counts as typed: for what a `Repeat` row made, a repeat tab. Nothing for a scanned line. */
  readonly tab: Tab | undefined;
  /** An earlier closing kept it. */
  readonly wasKept: boolean;
  readonly content:
    | ({ readonly kind: "record" } & RecordRef)
    /** An entry, or a row that made nothing. Each row comes with the records that it posted. */
    | { readonly kind: "rows"; readonly rows: EntryRow[] }
    /** A schedule's payment, a spread's part or a loan's interest. The row that made it will make it again. */
    | { readonly kind: "made" };
}

export interface EntryRow {
  readonly source: TabRow;
  readonly posted: readonly RecordRef[];
  /** Beside other rows it would mean something that it does not mean now. */
  readonly isSwitchedOff?: boolean;
}

export function dateIn({ spec, row }: Pick<Command, "spec" | "row">): Day | undefined {
  return readDay(row.cells[columnOfCell(spec, ({ kind }) => kind === "date")]);
}

export const cellUnder = (command: Command, key: string): Cell => command.row.cells[columnOfKey(command.spec, key)];

export const lastClosing = ({ commands }: Compilation): Closing | undefined =>
  commands.flatMap((command) => closingIn(command) ?? []).at(-1);

/** Scanned lines share one rank, so their other sides stand as they were posted: by `post` rows first, then by account. */
function postingOrder({ accounts, commands }: Compilation): Map<Account, number> {
  const namedIn = (name: CommandName): string[] =>
    commands.flatMap(({ spec, row }) => (spec.name === name ? nameKey(cellText(row.cells[1])) : []));
  const names = [...namedIn("post"), ...namedIn("account"), ...accounts.map(({ name }) => nameKey(name))];
  return new Map(accounts.map((account) => [account, names.indexOf(nameKey(account.name))]));
}

export function allRecords(accounts: readonly Account[]): RecordRef[] {
  return accounts.flatMap((account) => account.records.map((record) => ({ account, record })));
}

const POSTED_BY_ROWS: readonly PostedOrigin["by"][] = ["transfer", "journal", "value", "invoice", "bill"];

/** A book's records and entries, and which of them each record of an account goes back to. */
export class RecordsAndEntries {
  /** In entry order. */
  readonly all: RecordOrEntry[] = [];
  private readonly byRecord = new Map<Account, RecordOrEntry[]>();

  private readonly byHead = new Map<TabRow, RecordOrEntry>();
  private readonly byMaker = new Map<string, RecordOrEntry[]>();
  private readonly closing: Closing | undefined;

  constructor(compiled: Compilation) {
    this.closing = lastClosing(compiled);
    // A closed period's statement lines are in the opening balance already.
    const skipped = compiled.bookkeeping.skipped.filter(
      ({ account, record, reason }) => reason !== "closed" || account.origin(record).kind === "typed",
    );
    const records = [...allRecords(compiled.accounts), ...skipped];
    const usedRows = new Set<TabRow>();
    for (const ref of records) this.addRecord(ref, usedRows);
    this.addRows(compiled, records, usedRows);
    this.addMade(records);
    const idOf = ({ content }: RecordOrEntry): number => (content.kind === "record" ? content.record : 0);
    const order = postingOrder(compiled);
    const turnOf = ({ content }: RecordOrEntry): number =>
      content.kind === "record" ? (order.get(content.account) ?? 0) : 0;
    this.all.sort((a, b) => a.rank - b.rank || turnOf(a) - turnOf(b) || idOf(a) - idOf(b));
  }

  /** The items without which this record would not exist. None for the other side of an initial value. */
  behind(start: RecordRef): RecordOrEntry[] {
    const items: RecordOrEntry[] = [];
    const open = [start];
    for (let ref = open.pop(); ref; ref = open.pop()) {
      const item = this.byRecord.get(ref.account)?.[ref.record];
      const origin = ref.account.origin(ref.record);
      if (item) items.push(item);
      else if (origin.kind === "copied") open.push(origin);
      else if (origin.kind === "posted" && origin.from) open.push(origin.from);
      else if (origin.kind === "joined")
        open.push(...[origin.first, origin.second].filter((side) => side !== undefined));
    }
    return items;
  }

  /** The entry that starts on a row, or that line of an invoice. */
  onRow(head: TabRow): RecordOrEntry | undefined {
    return this.byHead.get(head);
  }

  /** What a `schedule`, `spread` or `loan` row has made, the earliest first. */
  madeBy(command: Command): readonly RecordOrEntry[] {
    return this.byMaker.get(rowKey(placeOf(command))) ?? [];
  }

  private placed(
    tab: Tab | undefined,
    day: Day | undefined,
    isMarked = false,
  ): Pick<RecordOrEntry, "tab" | "day" | "wasKept"> {
    const { closing } = this;
    const isOnMonthTab = tab && closing && (day ?? Infinity) <= closing.through && keepsTab(closing, tab.name);
    return {
      tab,
      day,
      wasKept: tab !== undefined && (tab.isTable ? isMarked : isKeptTab(tab.name) || isOnMonthTab === true),
    };
  }

  private assign({ account, record }: RecordRef, item: RecordOrEntry): void {
    const items = this.byRecord.get(account) ?? [];
    items[record] = item;
    this.byRecord.set(account, items);
  }

  private addRecord({ account, record }: RecordRef, usedRows: Set<TabRow>): void {
    const origin = account.origin(record);
    if (origin.kind !== "typed" && origin.kind !== "statement") return;
    if (origin.kind === "typed") usedRows.add(origin.typedIn);

    const day = account.day(record);
    const item: RecordOrEntry = {
      rank: account.rank(record),
      ...(origin.kind === "typed" ? this.placed(origin.tab, day, origin.typedIn.isKept) : this.placed(undefined, day)),
      content: { kind: "record", account, record },
    };
    this.all.push(item);
    this.assign({ account, record }, item);
  }

  private addMade(records: readonly RecordRef[]): void {
    const made = records.flatMap((ref) => {
      const origin = ref.account.origin(ref.record);
      const isMade = origin.kind === "posted" && ["schedule", "spread", "loan"].includes(origin.by);
      return isMade ? { ref, maker: rowKey(origin.at), day: ref.account.day(ref.record) } : [];
    });
    made.sort((a, b) => (a.day ?? 0) - (b.day ?? 0));
    for (const { ref, maker, day } of made) {
      const last = this.byMaker.get(maker)?.at(-1);
      const item: RecordOrEntry =
        last && last.day === day
          ? last
          : { rank: ref.account.rank(ref.record), ...this.placed(undefined, day), content: { kind: "made" } };
      this.assign(ref, item);
      if (item === last) continue;
      this.all.push(item);
      addTo(this.byMaker, maker, item);
    }
  }

  private addRows(compiled: Compilation, records: readonly RecordRef[], usedRows: ReadonlySet<TabRow>): void {
    const postedAt = groupBy(records, ({ account, record }) => {
      const origin = account.origin(record);
      return origin.kind === "posted" && POSTED_BY_ROWS.includes(origin.by) ? rowKey(origin.at) : "";
    });
    for (const { head, lines, day, isSwitchedOff } of groupRows(compiled, usedRows)) {
      const rows = [head, ...lines].map((source) => ({
        source,
        isSwitchedOff,
        posted: postedAt.get(rowKey(placeOf(source))) ?? [],
      }));
      const item: RecordOrEntry = {
        rank: rankOf(head),
        ...this.placed(head.tab, day),
        content: { kind: "rows", rows },
      };
      this.all.push(item);
      this.byHead.set(head, item);
      for (const ref of rows.flatMap(({ posted }) => posted)) this.assign(ref, item);
    }
  }
}

interface RowGroup {
  readonly head: TabRow;
  readonly lines: TabRow[];
  readonly day?: Day;
  readonly isSwitchedOff?: boolean;
}

/** Each entry with its lines, and by itself each row that should have made a record and did not. */
function groupRows({ commands, strays, journalRows }: Compilation, usedRows: ReadonlySet<TabRow>): RowGroup[] {
  const groups: RowGroup[] = [];
  const rows: (TabRow & Partial<Command>)[] = [...commands, ...strays];
  for (const head of rows.sort((a, b) => rankOf(a) - rankOf(b))) {
    const { spec, row } = head;
    const entry = journalRows.get(head);
    if (entry?.head && entry.head !== head) continue;
    if (!spec || spec.kind === "line") groups.push({ head, lines: [], isSwitchedOff: spec !== undefined });
    else if (spec.kind !== "event" || usedRows.has(head)) continue;
    // On another tab it could find a date to borrow.
    else if (spec.group === "Records") groups.push({ head, lines: [], isSwitchedOff: row.cells.some(borrowsDate) });
    else {
      const lines = [...(entry?.lines ?? []), ...(entry?.strays ?? [])].sort((a, b) => rankOf(a) - rankOf(b));
      groups.push({ head, lines, day: dateIn({ spec, row }) });
    }
  }
  return groups;
}

/** The row of a table that an item was read from. */
export function tableRowOf({ content }: RecordOrEntry): Row | undefined {
  const origin = content.kind === "record" ? content.account.origin(content.record) : undefined;
  return origin?.kind === "typed" && origin.tab.isTable ? origin.typedIn.row : undefined;
}
