// Makes a record of each row of a table.
import { isNoAmount, unsettled } from "../bank/index.ts";
import { meansIgnore, type Side, sidesOf } from "../bookkeeping/index.ts";
import {
  type Cell,
  cellError,
  type CellPlace,
  cellText,
  dateCell,
  filledColumns,
  type Finding,
  isBlank,
  isErrorCell,
  KEPT_MARK,
  placeOf,
  rankOf,
  type Row,
  type TabRow,
  wholeCell,
} from "../language/index.ts";
import { type Account, IMPORT_ID, type RecordRef, RecordRow, type RecordsDraft, STANDARD } from "../ledger/index.ts";
import { abs, currencyOf, type Day, decimalToText, isSameCurrency, typedCurrency } from "../values/index.ts";
import { moneyColumns, type TableHeader } from "./columns.ts";
import { TableDates } from "./dates.ts";
import { columnHeaded, keptColumn, statesBalanceOnly } from "./header.ts";
import { TableLayouts } from "./layouts.ts";
import { statesDirection, TableMoney } from "./money.ts";
import {
  cancelledRow,
  datedTotal,
  noAmountInRow,
  noDirection,
  openDateOrder,
  secondCurrency,
  undatedRow,
} from "./problems.ts";
import { paneColumns } from "./register.ts";
import type { TableTab } from "./table.ts";
import { Totals } from "./totals.ts";

/** A table whose rows have been read. */
export interface ReadTable extends TableTab {
  /** The accounts that its rows filled. */
  readonly layouts: ReadonlyMap<Account, TableLayouts>;
  readonly dates: TableDates;
  readonly money: TableMoney;
  /** The rows that were taken for totals, by their indexes. */
  readonly totalRows: ReadonlySet<number>;
}

/** A dash is 0, and `n/a` is not. */
const isUnknown = (cell: Cell): boolean =>
  isBlank(cell) || (typeof cell === "string" && /^\s*n/i.test(cell) && isNoAmount(cell.trim()));

class TableReader {
  readonly layouts = new Map<Account, TableLayouts>();
  readonly totalRows = new Set<number>();
  readonly dates: TableDates;
  readonly money: TableMoney;
  private readonly totals: Totals;
  private readonly header: TableHeader;
  private readonly moneyColumns: readonly number[];
  private readonly dateColumn: number;
  private readonly idColumn: number;
  private readonly paneColumns: readonly number[];
  private readonly openDates: CellPlace[] = [];
  private firstCurrency: string | undefined;

  constructor(
    private readonly draft: RecordsDraft,
    private readonly table: TableTab,
  ) {
    this.header = table.header;
    this.dates = new TableDates(this.header);
    this.money = new TableMoney(this.header);
    this.totals = new Totals(this.header, this.money);
    this.moneyColumns = moneyColumns(this.header);
    this.dateColumn = this.header.columns.date ?? 0;
    this.idColumn = columnHeaded(this.header, IMPORT_ID) ?? -1;
    this.paneColumns = paneColumns(this.header);
    if (table.account) this.layoutsOf(table.account);
  }

  read(): void {
    const { draft, table } = this;
    const [{ tab }, marks] = [table, keptColumn(this.header) ?? -1];
    for (const row of this.header.body)
      if (!draft.size.refusal) this.readRow(row.cells[marks] === KEPT_MARK ? { tab, row, isKept: true } : { tab, row });
    const [firstOpen] = this.openDates;
    if (firstOpen) draft.problems.add(openDateOrder(firstOpen, this.openDates.length));
  }

  private layoutsOf(account: Account): TableLayouts {
    const layouts = this.layouts.get(account) ?? new TableLayouts(this.draft, account, this.header);
    this.layouts.set(account, layouts);
    return layouts;
  }

  private readRow(typedIn: TabRow): void {
    const { row } = typedIn;
    const day = this.dates.read(row.cells[this.dateColumn]);
    if (this.isPassedOver(typedIn, day !== undefined)) return;
    this.totals.add(row);
    const account = this.accountOf(typedIn);
    if (account && !this.addRecord(typedIn, this.layoutsOf(account), day)) this.draft.doubt(account);
  }

  /** Formulas that wait for a row to be typed show nothing, or 0. */
  private hasMoney({ cells }: Row): boolean {
    return this.moneyColumns.some((column) =>
      typeof cells[column] === "number"
        ? cells[column] !== 0
        : !isNoAmount(cellText(cells[column])) || isErrorCell(cells[column]),
    );
  }

  /** Whether a row says more than its date, in the columns that are read. */
  private hasContent(row: Row): boolean {
    const { balance, currency } = this.header.columns;
    const isRead = (column: number): boolean =>
      Object.values(this.header.columns).includes(column) ||
      [...this.layouts.values()].some((layouts) => layouts.reads(column) && !layouts.partColumns.includes(column));
    // Clearing what shows of a line leaves its hidden cells.
    const silent = [
      this.dateColumn,
      balance,
      currency,
      this.table.accountColumn,
      ...this.moneyColumns,
      ...this.paneColumns,
    ];
    return this.hasMoney(row) || filledColumns(row.cells).some((column) => !silent.includes(column) && isRead(column));
  }

  private isPassedOver(typedIn: TabRow, isDated: boolean): boolean {
    const { row } = typedIn;
    // A bank's line is a payment, even one to the petrol station Total.
    if (isDated && !isBlank(row.cells[this.idColumn])) return false;
    const hasNoDate = isBlank(row.cells[this.dateColumn]);
    if (!this.hasMoney(row) && statesBalanceOnly(this.header, row)) return true;
    if (!this.hasContent(row)) return isDated || hasNoDate || this.isHeading(row) || this.totals.isTotal(row);
    if (!isDated && this.isHeading(row)) return true;
    const dated = isDated ? this.totals.datedTotal(row) : undefined;
    if (dated) this.draft.problems.add(datedTotal(placeOf(typedIn, dated.column), dated.addsUp));
    if (!(isDated ? dated?.addsUp : this.totals.isTotal(row))) return false;
    this.totalRows.add(row.index);
    this.totals.restart();
    return true;
  }

  /** The header again, as over each month. */
  private isHeading({ cells }: Row): boolean {
    const filled = filledColumns(cells);
    return this.header.rows.some((own) =>
      filled.every((column) => cellText(own.cells[column]) === cellText(cells[column])),
    );
  }

  private accountOf(typedIn: TabRow): Account | undefined {
    const { account, accountColumn } = this.table;
    const cell = typedIn.row.cells[accountColumn ?? -1];
    if (isBlank(cell) && account !== undefined) return account ?? undefined;
    const { declarations, problems } = this.draft;
    const [word, at] = [cellText(cell), (): CellPlace => placeOf(typedIn, accountColumn)];
    if (isErrorCell(cell)) return void problems.add(cellError(at(), cell));
    // A heading such as "March" has no account either, and is one mistake.
    if (word === "" && this.dates.read(typedIn.row.cells[this.dateColumn]) === undefined)
      return void problems.add(undatedRow(placeOf(typedIn, this.dateColumn), typedIn.row.cells[this.dateColumn]));
    return declarations.account(word) ?? declarations.findAccount(wholeCell(at(), word), () => "Bank");
  }

  private refuse(found: Finding): false {
    this.draft.problems.add(found);
    return false;
  }

  /** False if the row, or its money, is left out. */
  private addRecord(typedIn: TabRow, layouts: TableLayouts, day: Day | "open" | undefined): boolean {
    const { draft, dateColumn } = this;
    const { account, partColumns } = layouts;
    const { cells } = typedIn.row;
    if (day === "open") {
      this.openDates.push(placeOf(typedIn, dateColumn));
      return false;
    }
    const isDayOfMonth = /^\d\d?$/.test(day === undefined ? cellText(cells[dateColumn]) : "");
    const hasParts = isDayOfMonth && partColumns.some((column) => !isBlank(cells[column]));
    if (day === undefined && !hasParts && !(account.keyFields.length > 0 && isBlank(cells[dateColumn])))
      return this.refuse(undatedRow(placeOf(typedIn, dateColumn), cells[dateColumn]));

    const asRead = layouts.cellsOf(typedIn.row);
    if (day !== undefined && typeof cells[dateColumn] === "string") asRead[dateColumn] = dateCell(day);
    if (!hasParts) for (const column of partColumns) asRead[column] = undefined;
    const side = this.readMoney(typedIn, layouts, asRead);
    if (side === false) return false;
    const layout = layouts.layout(side, hasParts);
    const row = RecordRow.read(draft, { account, layout, typedIn, asRead, first: 0, hasPairs: false });
    if (!row || !draft.size.reserve(account, 1, () => placeOf(typedIn))) return false;
    const record = row.addTo(typedIn.tab, rankOf(typedIn), row.date.kind === "dated" ? row.date.key : undefined);
    this.describeByPayee(typedIn, { account, record });
    this.checkCurrency(typedIn);
    this.checkStatus(typedIn);
    return true;
  }

  /** Puts the row's money into `asRead` as its fields take it, and gives the side that an Amount fills. */
  private readMoney(typedIn: TabRow, layouts: TableLayouts, asRead: Cell[]): Side | undefined | false {
    const { amount, moneyOut } = this.header.columns;
    const { cells } = typedIn.row;
    const { account, sides } = layouts;
    if (
      sidesOf(account) &&
      this.moneyColumns.length > 0 &&
      this.moneyColumns.every((column) => isUnknown(cells[column]))
    )
      this.draft.problems.add(noAmountInRow(placeOf(typedIn, this.moneyColumns[0])));
    let side: Side | undefined;
    for (const column of this.moneyColumns) {
      const cell = cells[column];
      const isAmount = column === amount && sides !== undefined;
      if (cell === undefined || (typeof cell === "string" && isNoAmount(cell.trim()))) {
        asRead[column] = undefined;
        continue;
      }
      if (!isAmount && !layouts.fieldAt(column)) continue;
      const direction = isAmount ? this.money.direction(typedIn.row) : 1;
      if (!direction) return this.refuse(noDirection(placeOf(typedIn, this.money.directionColumn)));
      const figure = this.money.figure(cell);
      if (isAmount) side = "debit";
      // What is no amount goes on as it is, to be reported like any other.
      asRead[column] = cell;
      if (figure === undefined) continue;
      const isTurned = isAmount
        ? !statesDirection(cell) && (this.money.directionColumn === undefined ? this.table.isSpending : direction < 0)
        : column === moneyOut && this.money.hasSignedOut;
      const turned = isTurned ? -figure : figure;
      if (isAmount && turned < 0n) side = "credit";
      const value = isAmount ? abs(turned) : turned;
      if (typeof cell === "number") asRead[column] = value === figure ? cell : -cell;
      else {
        asRead[column] = decimalToText(value);
        const currency = typedCurrency(cellText(cell));
        if (currency) this.draft.currenciesInRecords.add(currency);
      }
    }
    return side;
  }

  private describeByPayee(typedIn: TabRow, { account, record }: RecordRef): void {
    const column = this.header.columns.payee;
    const field = account.fieldAt(STANDARD.Description);
    const payee = column === undefined ? "" : cellText(typedIn.row.cells[column]);
    if (payee === "" || field.isAmount || field.get(record) !== undefined) return;
    this.draft.write(field).set(record, payee);
    this.draft.write(field).setSource(record, { kind: "typed", as: "entry", at: placeOf(typedIn, column) });
  }

  private checkStatus(typedIn: TabRow): void {
    const { status, category } = this.header.columns;
    const { cells } = typedIn.row;
    const word = cellText(cells[status ?? -1]);
    if (word === "" || unsettled(word) !== "cancelled" || !this.money.moves(typedIn.row)) return;
    if (!meansIgnore(this.draft, cellText(cells[category ?? -1])))
      this.draft.problems.add(cancelledRow(placeOf(typedIn, status), word));
  }

  private checkCurrency(typedIn: TabRow): void {
    const column = this.header.columns.currency;
    const currency = column === undefined ? undefined : currencyOf(cellText(typedIn.row.cells[column]));
    if (currency === undefined) return;
    const first = (this.firstCurrency ??= currency);
    if (!isSameCurrency(first, currency))
      this.draft.problems.add(secondCurrency(placeOf(typedIn, column), currency, first));
  }
}

export function addTableRecords(draft: RecordsDraft, tables: readonly TableTab[]): ReadTable[] {
  return tables.map((table) => {
    const reader = new TableReader(draft, table);
    reader.read();
    const { layouts, dates, money, totalRows } = reader;
    return { ...table, layouts, dates, money, totalRows };
  });
}
