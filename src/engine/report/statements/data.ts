import { type JournalAccount, normalSign, type Posting } from "../../journal/index.ts";
import type { CellStyle } from "../../language/index.ts";
import type { Figure } from "../../ledger/index.ts";
import type { Plans, Reporting } from "../../planning/index.ts";
import { postingFigure, type PostingRow, PostingRows, typeLabel, withCurrency } from "../../statements/index.ts";
import { abs, counted, decimalToNumber, once } from "../../values/index.ts";
import { type ReportContext, SHEET_IDS, type SheetPlan, startPage } from "../context.ts";
import type { ReportCell } from "../model.ts";
import { dayCell, FEWEST_PLACES, fitCell, looseCell, placesOf, textCell } from "../page/cells.ts";
import type { Page, RowRun } from "../page/page.ts";
import { amountFormat, blend, COLORS, LINES, TOUCHES } from "../page/theme.ts";
import { cellWidth, textWidth } from "../page/widths.ts";

/** Users' formulas hold the table's name and these. A new column goes at the end, and none ever changes. */
const TABLE_NAME = "TallyrowData";
const COLUMNS = [
  ...["Date", "Year", "Quarter", "Month", "FiscalYear", "Entry", "Account", "Group", "Type", "Against"],
  ...["Description", "Payee", "Tags", "Debit", "Credit", "Amount"],
];

const DEBIT = COLUMNS.indexOf("Debit");
const CREDIT = COLUMNS.indexOf("Credit");
const AMOUNT = COLUMNS.indexOf("Amount");
/** Excel cannot resize a table to another header row, so this never changes either. */
const HEADER_ROW = 3;

const DATE_WIDTH = 12;
const BUTTON_WIDTH = 3;
const WIDEST_COLUMN = 40;
/** Texts are measured in so many rows, spread over the table. */
const MEASURED_ROWS = 2000;
const NOT_AVAILABLE: ReportCell = { value: { kind: "error", text: "#N/A" } };
const OPENING: ReportCell = { value: "Opening", style: TOUCHES.left };

/** Text has no style, which would cost a call or some bytes for each cell, and does not wrap. */
const plainText = (text: string): ReportCell | undefined => (text === "" ? undefined : { value: fitCell(text) });
const leftCell = (value: number | string): ReportCell => ({ value, style: TOUCHES.left });

/** Makes the cells of the table's rows. Those that many rows have alike are made once. */
class DataCells {
  readonly places: number;
  private readonly style: CellStyle;
  private readonly blank: ReportCell;
  private readonly ofAccount = new Map<JournalAccount, (ReportCell | undefined)[]>();
  private ofDay: { readonly row: PostingRow; readonly cells: (ReportCell | undefined)[] } | undefined;

  constructor(
    private readonly plans: Plans,
    postings: readonly Posting[],
  ) {
    this.places = postings.reduce((places, { amount }) => placesOf(amount, places), FEWEST_PLACES);
    this.style = { numberFormat: amountFormat(this.places) };
    this.blank = { style: this.style };
  }

  /** Never text, as on other sheets where digits would be lost: a sum would pass over it. */
  amount(value: number): ReportCell {
    return { value, style: this.style };
  }

  private account(account: JournalAccount): (ReportCell | undefined)[] {
    let cells = this.ofAccount.get(account);
    if (!cells) {
      cells = [account.name, this.plans.groups.get(account)?.join("/") ?? "", typeLabel(account)].map(plainText);
      this.ofAccount.set(account, cells);
    }
    return cells;
  }

  private day(row: PostingRow): (ReportCell | undefined)[] {
    const { day, periods } = row;
    if (this.ofDay && this.ofDay.row.day === day && this.ofDay.row.periods === periods) return this.ofDay.cells;
    const named = periods && [
      periods.year,
      `Q${periods.quarter}`,
      periods.month,
      Number(periods.fiscalYear) || periods.fiscalYear,
    ];
    const cells = [
      day === undefined ? undefined : dayCell(day, LINES.bare),
      ...(named?.map(leftCell) ?? [OPENING, OPENING, OPENING, OPENING]),
    ];
    this.ofDay = { row, cells };
    return cells;
  }

  row(row: PostingRow): (ReportCell | undefined)[] {
    const { account, amount } = row.posting;
    const { payee, tags } = row.details;
    const [day, about] = [this.day(row), this.account(account)];
    const debit = decimalToNumber(amount);
    // Both sides have the format, so that it is set a column at a time.
    const side = this.amount(Math.abs(debit));
    // One literal, since spreading its parts would take several times as long.
    return [
      day[0],
      day[1],
      day[2],
      day[3],
      day[4],
      leftCell(row.number),
      about[0],
      about[1],
      about[2],
      plainText(row.against),
      plainText(row.description),
      plainText(payee),
      tags.length > 0 ? plainText(tags.join(", ")) : undefined,
      debit > 0 ? side : this.blank,
      debit > 0 ? this.blank : side,
      this.amount(normalSign(account.role) * debit),
    ];
  }
}

function fitColumns(page: Page, rows: PostingRows, cells: DataCells): void {
  const fit = (cell: ReportCell | undefined, column: number): void =>
    cell && page.fit(column, Math.min(cellWidth(cell) + 1, WIDEST_COLUMN));
  const { postings } = rows;
  page.fit(0, DATE_WIDTH);
  // An odd step meets both sides of two-line entries.
  const step = Math.ceil(postings.length / MEASURED_ROWS) | 1;
  for (let position = postings.length - 1; position >= 0; position -= step) cells.row(rows.at(position)).forEach(fit);
  // A number that does not fit shows as ####, so the largest must not be missed.
  const largest = postings.reduce((most, { amount }) => (abs(amount) > most ? abs(amount) : most), 0n);
  for (const column of [DEBIT, CREDIT, AMOUNT]) fit(cells.amount(decimalToNumber(-largest)), column);
}

function drawHeader(page: Page): void {
  COLUMNS.forEach((name, column) => {
    const cell =
      column < DEBIT ? textCell(name, LINES.header) : { value: name, style: blend(LINES.header, TOUCHES.beforeButton) };
    page.put(HEADER_ROW, column, cell);
    page.fit(column, textWidth(name) + BUTTON_WIDTH + 2);
  });
  page.frozen = { rows: HEADER_ROW + 1, columns: 0 };
}

function figureOf(posting: Posting, column: number): Figure | undefined {
  if (column === AMOUNT) return postingFigure(posting, normalSign(posting.account.role));
  return column === (posting.amount > 0n ? DEBIT : CREDIT) ? postingFigure(posting) : undefined;
}

function allRows(rows: PostingRows, cells: DataCells): Omit<RowRun, "top" | "onTemplate"> {
  return {
    length: rows.postings.length,
    cells: (offset) => cells.row(rows.at(offset)),
    figure: (offset, column) => figureOf(rows.at(offset).posting, column),
  };
}

/** In place of too many rows. A sum over an empty table would be 0, and one that meets any of these is an error. */
function failingRows(rows: PostingRows, cells: DataCells, room: number): Omit<RowRun, "top" | "onTemplate"> {
  const positions = rows.firstOfMonths().slice(0, room);
  return {
    length: positions.length,
    cells: (offset) => cells.row(rows.at(positions[offset] ?? 0)).fill(NOT_AVAILABLE, DEBIT),
    figure: () => undefined,
  };
}

function draw(page: Page, context: ReportContext, reporting: Reporting, rowLimit: number): void {
  const rows = new PostingRows(reporting);
  const cells = new DataCells(reporting.plans, rows.postings);
  const [count, room] = [rows.postings.length, Math.max(rowLimit - HEADER_ROW - 1, 1)];
  const shortfall =
    count > room
      ? `The book has ${counted(count, "posting")}, more than a tab holds, so every amount on ${page.name} is #N/A. Close the earlier years.`
      : undefined;
  const currencies = reporting.journal.mixedCurrencies(reporting.journal.accounts);
  const mixed =
    currencies.length > 0
      ? `Amounts are in ${currencies.join(" and ")}: add up one currency's accounts at a time.`
      : undefined;

  startPage(
    page,
    context,
    "Data",
    withCurrency(
      reporting,
      `${counted(count, "posting")}, for your own formulas and PivotTables; the rows are not printed`,
    ),
  );
  const notices = [shortfall, mixed].flatMap((text) => (text === undefined ? [] : looseCell(text, LINES.alert)));
  page.captions.push({ row: HEADER_ROW - 1, left: 0, notices });
  drawHeader(page);
  fitColumns(page, rows, cells);
  const run = shortfall ? failingRows(rows, cells, room) : allRows(rows, cells);
  page.addRun({ ...run, top: HEADER_ROW + 1, onTemplate: {} });
  // Excel has no table without a row.
  page.nextRow = Math.max(page.nextRow, HEADER_ROW + 2);
  const pivot = {
    rows: ["Type", "Account"],
    columns: ["FiscalYear"],
    sum: "Amount",
    numberFormat: amountFormat(cells.places),
  };
  page.table = {
    name: TABLE_NAME,
    area: { top: HEADER_ROW, left: 0, bottom: page.nextRow - 1, right: COLUMNS.length - 1 },
    columns: COLUMNS,
    ...(shortfall && { shortfall }),
    ...(!mixed && { pivot }),
  };
  page.tabColor = COLORS.muted;
}

/** A row for each posting, as an Excel Table. */
export function dataSheet(reporting: Reporting, rowLimit: number): SheetPlan {
  const lastRows = once(() => {
    const postings = reporting.journal.postings();
    const rows = new Map<string, number>();
    if (HEADER_ROW + postings.length < rowLimit)
      postings.forEach(({ account }, position) => rows.set(account.name, HEADER_ROW + 1 + position));
    return rows;
  });
  return {
    id: SHEET_IDS.data,
    name: "Data",
    caption: "Data",
    givesWay: true,
    takesNoTemplate: true,
    // Its latest line, or else the heading whose button filters by account.
    placeOfAccount: (name) => ({ row: lastRows().get(name) ?? HEADER_ROW, column: COLUMNS.indexOf("Account") }),
    draw: (page, context) => draw(page, context, reporting, rowLimit),
  };
}
