// Draws an invoice on a sheet that is one upright page wide.
import type { CellStyle } from "../../language/index.ts";
import { type Decimal, EXCEL, ONE } from "../../values/index.ts";
import type { ReportCell, ReportSheet } from "../model.ts";
import { amountValue, fitCell, placesFor, placesOf, rightCell } from "../page/cells.ts";
import { finishPage } from "../page/finish.ts";
import { Page } from "../page/page.ts";
import { blend, COLORS, groupedFormat, LINES, TOUCHES, withFormat } from "../page/theme.ts";
import { DEFAULT_HEIGHT, wrappedHeight } from "../page/widths.ts";
import type { InvoiceWording, PrintedLine, PrintedSum } from "./wording.ts";

/** Column A stays empty, so that no description, such as "Transfer", can be taken for a command. */
const WIDTHS = [1, 41, 10, 12, 10, 19];
const [FIRST, LAST] = [1, WIDTHS.length - 1];
/** The last column of the business's name and address. */
const LEFT_BLOCK = 2;
/** In points, what a line of the table has above and below its text. */
const PADDING = 6;
/** More lines than these stand closer, so that they may still fit one page. */
const FEW_LINES = 10;

const TEXT: CellStyle = { horizontal: "left", vertical: "top", wrap: true };
const AT_RIGHT: CellStyle = { ...TEXT, ...TOUCHES.right };
const IN_TABLE: CellStyle = { vertical: "center", indent: 1 };
const STYLES = {
  business: { ...TEXT, size: 16, bold: true, color: COLORS.ink },
  title: { ...AT_RIGHT, size: 22, bold: true, color: COLORS.ink },
  heading: { ...TEXT, bold: true, color: COLORS.ink },
  customer: { ...TEXT, size: 12, bold: true },
  label: { ...AT_RIGHT, color: COLORS.muted },
  header: { ...LINES.header, ...IN_TABLE },
  line: { ...LINES.body, ...IN_TABLE },
  sum: IN_TABLE,
  total: { ...IN_TABLE, bold: true, color: COLORS.ink, fill: COLORS.band },
} as const satisfies Record<string, CellStyle>;

/** A cell that reaches from one column to another. */
type SpanningCell = readonly [left: number, right: number, cell: ReportCell];

const words = (text: string, style: CellStyle): ReportCell => ({ value: fitCell(text) || undefined, style });
const wordsAt = (side: "left" | "right", text: string, line: CellStyle): ReportCell =>
  words(text, blend(blend(line, TOUCHES[side]), TOUCHES.wrap));

/** Never in red, as the report's negative amounts are. */
const figure = (value: Decimal, places: number, line: CellStyle): ReportCell => ({
  value: amountValue(value, places),
  style: withFormat(line, groupedFormat(places)),
});

/** No program fits a row to a merged cell, so each row says its height. */
function addSpans(page: Page, spans: readonly SpanningCell[], padding = 0): number {
  const row = page.addRow();
  let height = DEFAULT_HEIGHT;
  for (const [left, right, cell] of spans) {
    const { value, style = {} } = cell;
    page.put(row, left, { ...cell, spills: typeof value !== "number" });
    for (let column = left + 1; column <= right; column++) page.put(row, column, { style });
    if (right > left) page.merges.push({ top: row, bottom: row, left, right });
    const wrapped = typeof value === "string" ? wrappedHeight(value, style, page.widthAcross(left, right)) : undefined;
    height = Math.max(height, wrapped ?? Math.ceil((style.size ?? 0) * 1.35));
  }
  page.heights.set(row, Math.min(height + padding, EXCEL.tallestRow));
  return row;
}

const addText = (page: Page, text: string, style = TEXT): number => addSpans(page, [[FIRST, LAST, words(text, style)]]);

function addHead(page: Page, { title, business, addressedAs, customer, facts }: InvoiceWording): void {
  const atLeft = (text: string, style = TEXT): SpanningCell => [FIRST, LEFT_BLOCK, words(text, style)];
  addSpans(page, [atLeft(business.name, STYLES.business), [LEFT_BLOCK + 1, LAST, words(title, STYLES.title)]]);
  for (let index = 0; index < Math.max(business.lines.length, facts.length); index++) {
    const [label = "", text = ""] = facts[index] ?? [];
    addSpans(page, [
      atLeft(business.lines[index] ?? ""),
      [LAST - 1, LAST - 1, words(label, STYLES.label)],
      [LAST, LAST, words(text, AT_RIGHT)],
    ]);
  }
  page.addRow();
  addText(page, addressedAs, STYLES.heading);
  addText(page, customer.name, STYLES.customer);
  for (const line of customer.lines) addText(page, line);
}

interface LineColumn {
  readonly heading: string;
  readonly cell: (line: PrintedLine) => ReportCell;
}

/** Those after the description. One that no line needs is left out. */
function printedColumns({ lines, taxName }: InvoiceWording): LineColumn[] {
  const pricePlaces = placesFor(lines.map(({ price }) => price));
  const netPlaces = placesFor(lines.map(({ net }) => net));
  const counts: LineColumn[] = [
    { heading: "Quantity", cell: ({ quantity = ONE }) => figure(quantity, placesOf(quantity, 0), STYLES.line) },
    { heading: "Price", cell: ({ price }) => figure(price, pricePlaces, STYLES.line) },
  ];
  const tax: LineColumn = { heading: taxName, cell: ({ rate }) => wordsAt("right", rate || "–", STYLES.line) };
  return [
    ...(lines.some(({ quantity }) => quantity !== undefined) ? counts : []),
    ...(lines.some(({ rate }) => rate !== "") ? [tax] : []),
    { heading: "Amount", cell: ({ net }) => figure(net, netPlaces, STYLES.line) },
  ];
}

function addLines(page: Page, wording: InvoiceWording): void {
  const columns = printedColumns(wording);
  const end = LAST - columns.length;
  const add = (first: ReportCell, rest: readonly ReportCell[]): number =>
    addSpans(
      page,
      [[FIRST, end, first], ...rest.map((cell, index): SpanningCell => [end + 1 + index, end + 1 + index, cell])],
      wording.lines.length > FEW_LINES ? 0 : PADDING,
    );
  const header = add(
    wordsAt("left", "Description", STYLES.header),
    columns.map(({ heading }) => rightCell(heading, STYLES.header)),
  );
  page.repeatedRows = { top: header, bottom: header };
  for (const line of wording.lines)
    add(
      wordsAt("left", line.description, STYLES.line),
      columns.map(({ cell }) => cell(line)),
    );
}

function addSums(page: Page, sums: readonly PrintedSum[]): void {
  const places = placesFor(sums.map(({ amount }) => amount));
  for (const { label, amount, isStressed } of sums) {
    const line = isStressed ? STYLES.total : STYLES.sum;
    const spans: SpanningCell[] = [
      [FIRST + 1, LAST - 1, wordsAt("right", label, line)],
      [LAST, LAST, figure(amount, places, line)],
    ];
    addSpans(page, spans, isStressed ? PADDING : PADDING / 2);
  }
}

export function invoiceSheet(wording: InvoiceWording, name: string): ReportSheet {
  const page = new Page("invoice", name);
  page.printedFrom = FIRST;
  WIDTHS.forEach((width, column) => page.fit(column, width));
  addHead(page, wording);
  page.addRow();
  addLines(page, wording);
  page.addRow();
  addSums(page, wording.sums);
  for (const { heading, lines } of wording.notes) {
    page.addRow();
    addText(page, heading, STYLES.heading);
    for (const line of lines) addText(page, line);
  }
  return finishPage(page);
}
