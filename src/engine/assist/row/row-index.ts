import { type CellPlace, type Command, isCellPlace, type Place, placeOf, type Tab } from "../../language/index.ts";
import type { Ledger, Origin, RecordRef } from "../../ledger/index.ts";
import { addTo, countWhile, groupBy } from "../../values/index.ts";

const tabKey = (file: string, sheet: string): string => `${file}\0${sheet}`;

const placeOfOrigin = (origin: Origin): Place =>
  "at" in origin ? origin.at : placeOf(origin.kind === "typed" ? origin.typedIn : origin.command);

/** A calculated book's commands and records, by the row that made them. */
export class RowIndex {
  private static readonly known = new WeakMap<Ledger, RowIndex>();
  private readonly commands = new Map<string, Command[]>();
  private readonly records = new Map<string, Map<number, RecordRef[]>>();

  private constructor(private readonly ledger: Ledger) {
    for (const [tab, commands] of groupBy(ledger.commands, (command) => command.tab))
      this.commands.set(tabKey(tab.file, tab.name), commands);
  }

  static of(ledger: Ledger): RowIndex {
    const index = RowIndex.known.get(ledger) ?? new RowIndex(ledger);
    RowIndex.known.set(ledger, index);
    return index;
  }

  commandsOn(file: string, sheet: string): readonly Command[] {
    return this.commands.get(tabKey(file, sheet)) ?? [];
  }

  /** The row's command; for a `journal` row, its lines follow. */
  commandsAt({ file, sheet, row }: CellPlace): Command[] {
    const commands = this.commandsOn(file, sheet);
    const command = commands[countWhile(commands, (each) => each.row.index < row)];
    if (command?.row.index !== row) return [];
    const entry = this.ledger.journalRows.get(command);
    return entry?.head === command ? [command, ...entry.lines] : [command];
  }

  recordsAt({ file, sheet, row }: CellPlace): readonly RecordRef[] {
    return this.rowsOf(file, sheet).get(row) ?? [];
  }

  recordsOn({ file, name }: Tab): RecordRef[] {
    return [...this.rowsOf(file, name).values()].flat();
  }

  private rowsOf(file: string, sheet: string): Map<number, RecordRef[]> {
    const key = tabKey(file, sheet);
    const rows = this.records.get(key) ?? this.indexTab(file, sheet);
    this.records.set(key, rows);
    return rows;
  }

  private indexTab(file: string, sheet: string): Map<number, RecordRef[]> {
    const rows = new Map<number, RecordRef[]>();
    for (const account of this.ledger.accounts) {
      for (const record of account.records) {
        const at = placeOfOrigin(account.origin(record));
        if (isCellPlace(at) && at.sheet === sheet && at.file === file) addTo(rows, at.row, { account, record });
      }
    }
    return rows;
  }
}

export const isInRow = (at: Place, row: Place): boolean =>
  isCellPlace(at) && isCellPlace(row) && at.row === row.row && at.sheet === row.sheet && at.file === row.file;
