import {
  type Cell,
  cellError,
  cellText,
  cellValue,
  filledColumns,
  type Finding,
  isBlank,
  isErrorCell,
  isLinkText,
  placeOf,
  possibleColumns,
  readAmount,
  type Tab,
  type TabRow,
} from "../../language/index.ts";
import { GRID, isTooLarge, typedCurrency, type Value } from "../../values/index.ts";
import { checkLink } from "../command-reader.ts";
import type { RecordsDraft } from "../draft.ts";
import type { Account, CheckedLink, Field, Marker, RecordId, RecordRef, RowLayout } from "../model.ts";
import {
  calculatedField,
  ignoredCell,
  linkInKey,
  missingDate,
  missingUserKey,
  nothingToBorrow,
  textTooLong,
} from "../problems/records.ts";
import { KEY_PART, type RecordKey } from "../standard-key.ts";
import { isDatePart, isDerived, STANDARD } from "../types.ts";
import { applyMarker, readMarker } from "./marker.ts";
import { readRecordDate, type RecordDate, UNDATED } from "./record-date.ts";

/** A cell that has been reported, and counts as empty. */
const IN_ERROR = null;

type Content = NonNullable<Value> | CheckedLink | typeof IN_ERROR;

const isLink = (content: Content | undefined): content is CheckedLink =>
  typeof content === "object" && content !== IN_ERROR;

/** What a record is made from. It need not be a command: any row whose cells have fields will do. */
export interface RecordInput {
  readonly account: Account;
  readonly layout: RowLayout;
  /** The cells, and their place. */
  readonly typedIn: TabRow;
  /** The column of the first value or pair. */
  readonly first: number;
  /** Each value stands after its field's name. */
  readonly hasPairs: boolean;
  /** The cells as their fields take them, where the row spells them otherwise. Text in them is never a link. */
  readonly asRead?: readonly Cell[];
}

/** An input, read and checked once, however many records it makes. */
export class RecordRow {
  date: RecordDate = UNDATED;
  /** The row's columns, and what each gives its field. */
  private readonly columns: readonly number[];
  private readonly contents: (Content | undefined)[];
  private marker: Marker | undefined;
  private hasBrokenLink = false;

  readonly account: Account;
  readonly typedIn: TabRow;
  private readonly layout: RowLayout;
  private readonly cells: readonly Cell[];

  private constructor(
    private readonly draft: RecordsDraft,
    input: RecordInput,
  ) {
    this.account = input.account;
    this.typedIn = input.typedIn;
    this.layout = input.layout;
    this.cells = input.asRead ?? input.typedIn.row.cells;
    this.columns = possibleColumns(this.cells);
    this.contents = new Array<Content | undefined>(this.columns.length);
  }

  /** Nothing if the row's key is unusable. */
  static read(draft: RecordsDraft, input: RecordInput): RecordRow | undefined {
    const row = new RecordRow(draft, input);
    row.readCells(input);
    return row.hasUsableKey() ? row : undefined;
  }

  /** The first LNK or LBK, which names the account that a row with `link` as its Year borrows from. */
  get lendingLink(): CheckedLink | undefined {
    return this.contents.filter(isLink).find((link) => link.kind !== "LGH");
  }

  /** Makes a record, as if the row were typed on `tab`. */
  addTo(tab: Tab, rank: number, key: RecordKey | undefined, lender?: RecordRef): RecordId {
    const { draft, account, typedIn, layout, columns, contents } = this;
    const record =
      tab === typedIn.tab && !lender
        ? draft.write(account).appendRow(typedIn, layout, rank, key)
        : draft.write(account).append({ kind: "typed", typedIn, layout, tab, lender }, rank, key);
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index] ?? 0;
      const field = layout[column];
      const content = contents[index];
      // A wrong value in a calculated field gives way to the formula like any other.
      if (!field || content === undefined || (content === IN_ERROR && field.formula)) continue;
      const cells = draft.write(field);
      if (content === IN_ERROR) cells.fail(record);
      else if (isLink(content)) {
        const isToLender = content.kind === "LNK" && content.reads.account === lender?.account;
        cells.setSource(record, { kind: "link", link: content, lender: isToLender ? lender : undefined });
      } else {
        cells.set(record, content);
        if (field.formula) cells.setSource(record, { kind: "typed", as: "opening", at: placeOf(typedIn, column) });
      }
    }
    if (this.marker) applyMarker(draft, account, record, this.marker);
    return record;
  }

  private readCells({ first, hasPairs, asRead }: RecordInput): void {
    const { typedIn, layout, columns, contents, cells } = this;
    const importId = this.account.importIds;
    const isImported = importId !== undefined && !isBlank(cells[layout.indexOf(importId)]);
    const takesLinks = !isImported && !asRead;
    const dateColumns: (number | undefined)[] = [undefined, undefined, undefined, undefined];
    let hasIgnored = false;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index] ?? 0;
      if (column < first || isBlank(cells[column])) continue;
      const field = layout[column];
      if (field && isDatePart(field.index)) dateColumns[field.index - STANDARD.Year] = column;
      else if (field) contents[index] = this.readContent(field, column, takesLinks);
      else if (field === undefined && !hasIgnored && !(hasPairs && (column - first) % 2 === 0)) {
        this.draft.problems.add(ignoredCell(placeOf(typedIn, column), cellText(cells[column])));
        hasIgnored = true;
      }
    }
    if (typeof cells[dateColumns[KEY_PART.date] ?? -1] !== "number") this.draft.withWholeDates.add(this.account);
    const dated = asRead ? { tab: typedIn.tab, row: { index: typedIn.row.index, cells } } : typedIn;
    this.date = readRecordDate(dated, dateColumns, this.draft.problems);
    if (this.date.kind !== "undated") return;
    for (const column of dateColumns)
      if (column !== undefined) contents[columns.indexOf(column)] = cellValue(cells[column]);
  }

  private reject(finding: Finding): typeof IN_ERROR {
    this.draft.problems.add(finding);
    return IN_ERROR;
  }

  private readContent(field: Field, column: number, takesLinks: boolean): Content | undefined {
    const { typedIn } = this;
    const cell = this.cells[column];
    if (isDerived(field.index) || field.formula?.isRunning === false) {
      this.reject(calculatedField(placeOf(typedIn, column), field.name, false));
      return undefined;
    }
    if (isErrorCell(cell)) return this.reject(cellError(placeOf(typedIn, column), cell));
    const value = cellValue(cell);
    if (value === undefined) return undefined;
    if (typeof value === "string" && value.length > GRID.textLength)
      return this.reject(textTooLong(placeOf(typedIn, column)));
    if (takesLinks && typeof value === "string" && isLinkText(value)) return this.readLink(field, value, column);
    if (field.index === STANDARD.Marker) {
      const marker = readMarker(this.draft, this.account, cellText(cell), placeOf(typedIn, column));
      this.marker = marker ?? undefined;
      return marker === null ? IN_ERROR : value;
    }
    if (!field.isAmount || (typeof value === "bigint" && !isTooLarge(value))) return value;
    return this.readAsAmount(value, column);
  }

  private readAsAmount(value: NonNullable<Value>, column: number): Content {
    const currency = typeof value === "string" ? typedCurrency(value) : undefined;
    if (currency) this.draft.currenciesInRecords.add(currency);
    const amount = readAmount(value, () => placeOf(this.typedIn, column));
    return typeof amount === "bigint" ? amount : this.reject(amount);
  }

  private readLink(field: Field, text: string, column: number): Content {
    const at = placeOf(this.typedIn, column);
    if (field.index === STANDARD.Marker || this.account.keyFields.includes(field))
      return this.reject(linkInKey(at, field.name));
    const link = checkLink(this.draft, text, at);
    if (!link && !this.lendingLink) this.hasBrokenLink = true;
    return link ?? IN_ERROR;
  }

  private hasUsableKey(): boolean {
    const { date, account } = this;
    if (date.kind === "unusable") return false;
    if (date.kind === "borrowed" && this.hasBrokenLink) return false;
    if (date.kind === "borrowed" && !(date.sequence && this.lendingLink))
      return this.lacksKey(nothingToBorrow(placeOf(this.typedIn)));
    if (account.keyFields.length > 0) return this.hasUserKey();
    if (date.kind !== "undated") return true;
    const dateCell = this.typedIn.row.cells[this.layout.indexOf(account.fieldAt(STANDARD.Date))];
    return this.lacksKey(missingDate(placeOf(this.typedIn), cellText(dateCell)));
  }

  private hasUserKey(): boolean {
    const { date, account } = this;
    const contents = account.keyFields.map((field) => {
      const isFromDate = isDatePart(field.index) || isDerived(field.index);
      return isFromDate && date.kind !== "undated"
        ? field.name
        : this.contents[this.columns.indexOf(this.layout.indexOf(field))];
    });
    if (contents.includes(IN_ERROR)) return false;
    const names = account.keyFields.map((field) => field.name);
    return (
      contents.some((content) => content !== undefined) || this.lacksKey(missingUserKey(placeOf(this.typedIn), names))
    );
  }

  private lacksKey(finding: Finding): false {
    // A misspelt field name may be why the key is missing, and that has been reported.
    const isExplained =
      this.account.hasBrokenKey || filledColumns(this.typedIn.row.cells).some((column) => this.layout[column] === null);
    if (!isExplained) this.reject(finding);
    return false;
  }
}
