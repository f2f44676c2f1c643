import type { JournalAccount } from "../../journal/index.ts";
import type { CellStyle } from "../../language/index.ts";
import { type JournalLines, postingFigure, type StatementPage } from "../../statements/index.ts";
import { abs, once } from "../../values/index.ts";
import { accountCell, type ReportContext, type SheetPlan, startPage, statementSheetId } from "../context.ts";
import type { ReportCell } from "../model.ts";
import {
  amountCell,
  amountValue,
  blend,
  cellWidth,
  countCell,
  dayCell,
  FEWEST_PLACES,
  inStyle,
  LINES,
  linkCell,
  type Page,
  placesOf,
  rightCell,
  textCell,
  TOUCHES,
} from "../page/index.ts";
import { flushRight } from "./table.ts";

const COLUMNS = { date: 0, number: 1, description: 2, account: 3, debit: 4, credit: 5 } as const;
/** The title, the subtitle, an empty row, the column names and the last line. */
const OTHER_ROWS = 5;
/** Links are slow to write, and Excel allows a sheet only so many. A longer sheet links each account once. */
const MOST_LINKED_LINES = 3000;
const WITHIN_ENTRY: CellStyle = { vertical: "top" };
const CREDIT_INDENT: CellStyle = { indent: 2 };
const DATE_WIDTH = 13;

/** The styles along one kind of line. They are looked up once, since a book may have millions of lines. */
interface LineLook {
  readonly line: CellStyle;
  readonly blank: ReportCell;
  readonly number: CellStyle;
  readonly amount: CellStyle | undefined;
  readonly accounts: Map<JournalAccount, AccountCells>;
}

type AccountCells = Readonly<Record<"debit" | "credit", ReportCell>>;

const lookOf = (line: CellStyle, places: number): LineLook => ({
  line,
  blank: { style: line },
  number: blend(line, TOUCHES.left),
  amount: flushRight(amountCell(0n, places, line)).style,
  accounts: new Map(),
});

/** The lines that one sheet holds. */
class JournalSheet {
  private places = FEWEST_PLACES;
  private readonly firstMentions = new Map<JournalAccount, number>();
  private readonly looks = once(() => ({
    within: lookOf(WITHIN_ENTRY, this.places),
    last: lookOf(LINES.body, this.places),
  }));

  constructor(
    private readonly journal: JournalLines,
    private readonly context: ReportContext,
    private readonly first: number,
    readonly length: number,
  ) {}

  /** Fits the columns to their longest texts and largest amounts. */
  measure(page: Page): void {
    let largest = 0n;
    let longest = 0;
    for (let offset = 0; offset < this.length; offset++) {
      const { posting, text } = this.journal.at(this.first + offset);
      this.places = placesOf(posting.amount, this.places);
      const size = abs(posting.amount);
      if (size > largest) largest = size;
      if (!this.firstMentions.has(posting.account)) this.firstMentions.set(posting.account, offset);
      // A text under half as long as the longest cannot be much wider.
      if (text.length * 2 > longest) page.fit(COLUMNS.description, cellWidth(textCell(text)));
      longest = Math.max(longest, text.length);
    }
    page.fit(COLUMNS.date, DATE_WIDTH);
    page.fit(COLUMNS.number, cellWidth(countCell(this.journal.lastNumber)));
    for (const { name } of this.firstMentions.keys()) {
      page.fit(COLUMNS.account, cellWidth({ value: name, style: CREDIT_INDENT }));
    }
    for (const column of [COLUMNS.debit, COLUMNS.credit]) page.fit(column, cellWidth(amountCell(largest, this.places)));
  }

  private accountCells(account: JournalAccount, line: CellStyle, isLinked: boolean): AccountCells {
    const debit = accountCell(isLinked ? account.ledgerAccount : undefined, this.context, line, account.name);
    return { debit, credit: inStyle(debit, blend(debit.style ?? line, CREDIT_INDENT)) };
  }

  private namesOf(account: JournalAccount, offset: number, { line, accounts }: LineLook): AccountCells {
    if (this.firstMentions.get(account) === offset) return this.accountCells(account, line, true);
    let cells = accounts.get(account);
    if (!cells) accounts.set(account, (cells = this.accountCells(account, line, this.length <= MOST_LINKED_LINES)));
    return cells;
  }

  cells(offset: number): ReportCell[] {
    const { entry, number, posting, isFirst, isLast, text } = this.journal.at(this.first + offset);
    const look = isLast ? this.looks().last : this.looks().within;
    const { line, blank } = look;
    const names = this.namesOf(posting.account, offset, look);
    const amount = { value: amountValue(abs(posting.amount), this.places), style: look.amount };
    const [isDebit, isStart] = [posting.amount > 0n, isFirst || offset === 0];
    return [
      !isStart ? blank : entry.day === undefined ? textCell("Opening", line) : dayCell(entry.day, line),
      isStart ? { value: number, style: look.number } : blank,
      textCell(text, line),
      isDebit ? names.debit : names.credit,
      isDebit ? amount : blank,
      isDebit ? blank : amount,
    ];
  }

  draw(page: Page): void {
    const names = ["Date", "Entry", "Description", "Account", "Debit", "Credit"];
    const header = page.addRow(
      names.map((name, at) => (at < COLUMNS.debit ? textCell(name, LINES.header) : flushRight(rightCell(name)))),
    );
    page.frozen = { rows: header + 1, columns: 0 };
    page.repeatedRows = { top: 0, bottom: header };
    this.measure(page);
    page.addRun({
      top: header + 1,
      length: this.length,
      onTemplate: { recordsFrom: header + 1 },
      cells: (offset) => this.cells(offset),
      figure: (offset, column) => {
        const { posting } = this.journal.at(this.first + offset);
        return column === (posting.amount > 0n ? COLUMNS.debit : COLUMNS.credit) ? postingFigure(posting) : undefined;
      },
    });
  }

  drawTotals(page: Page): void {
    const labels = ["Total", "", "", ""].map((text) => textCell(text, LINES.total));
    const totals = [this.journal.total(1), this.journal.total(-1)];
    page.addRow([
      ...labels,
      ...totals.map((figure) => flushRight({ ...amountCell(figure.value, this.places, LINES.total), figure })),
    ]);
  }
}

/** The Journal and, if it is too long for one sheet, those on which it goes on. */
export function journalSheets(
  { id, tab }: StatementPage<unknown>,
  journal: JournalLines,
  rowLimit: number,
  tabColor: string,
): SheetPlan[] {
  const room = Math.max(rowLimit - OTHER_ROWS, 1);
  const count = Math.max(Math.ceil(journal.length / room), 1);
  const idOf = (index: number): string => statementSheetId({ id }) + (index > 0 ? `:${index + 1}` : "");
  return Array.from({ length: count }, (_, index) => ({
    id: idOf(index),
    name: tab,
    ...(index === 0 && { caption: "Journal" }),
    suffix: index > 0 ? ` (${index + 1})` : "",
    draw(page, context) {
      startPage(page, context, "Journal", journal.subtitle);
      page.addRow();
      page.tabColor = tabColor;
      const sheet = new JournalSheet(journal, context, index * room, Math.min(room, journal.length - index * room));
      sheet.draw(page);
      if (index === count - 1) return sheet.drawTotals(page);
      const next = context.linkTo(idOf(index + 1));
      page.addRow([{ ...linkCell(`Continued on ${next.sheet}`, next, LINES.note), spills: true }]);
    },
  }));
}
