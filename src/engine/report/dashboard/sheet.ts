import { dayLabel } from "../../journal/index.ts";
import { type CellStyle, singleSpaced } from "../../language/index.ts";
import { earningsJournal } from "../../planning/index.ts";
import {
  accountsPanel,
  bankHeadline,
  BusinessStanding,
  cashByMonth,
  cashHeadline,
  DASHBOARD_WORDS,
  dashboardDates,
  type DashboardDates,
  duePanel,
  type Headline,
  isBusinessBook,
  lowHeadline,
  lowPointOf,
  MonthlyCash,
  OWED,
  type Panel,
  withCurrency,
  worthByMonth,
  worthHeadline,
} from "../../statements/index.ts";
import { cutText } from "../../values/index.ts";
import {
  doubtNotice,
  isPlainStyle,
  type Reportable,
  type ReportContext,
  SHEET_IDS,
  type SheetPlan,
  statementSheetId,
} from "../context.ts";
import { looseCell } from "../page/cells.ts";
import type { Page } from "../page/page.ts";
import { COLORS, LINES } from "../page/theme.ts";
import { DEFAULT_HEIGHT } from "../page/widths.ts";
import { type Concern, concernsOf } from "./attention.ts";
import { Board, LANES } from "./board.ts";
import { drawLowerPart } from "./charts.ts";

/** In points: the title, the subtitle, the three rows of the large figures, and a gap. */
const TOP_HEIGHTS = [24, 18, 19, 29, 18, 8];
const HEADLINE_ROW = 2;
const PANEL_ROW = TOP_HEIGHTS.length;
/** With the rows above, these are the 330 points that Excel shows in a window 768 pixels high. */
const PANEL_ROWS = 14;
const MOST_DUE = 7;
const TITLE: CellStyle = { ...LINES.title, size: 16, vertical: "center" };
const SUBTITLE: CellStyle = { size: 10, color: COLORS.muted, vertical: "top" };
const LONGEST_TITLE = 50;
const UNDATED = {
  headline: { label: "Spent", figure: "Nothing yet", note: "" },
  panel: {
    heading: "In and out",
    columns: [],
    rows: [],
    notes: ["Import a statement, or add a record, to see it here."],
  },
} as const;

function drawTitle(page: Page, context: ReportContext, book: Reportable, dates: DashboardDates | undefined): void {
  const own = singleSpaced(book.parameters.title ?? "Dashboard");
  const title = looseCell(own.length > LONGEST_TITLE ? `${cutText(own, LONGEST_TITLE)}…` : own, TITLE);
  const subtitle = withCurrency(book, dates ? `As of ${dayLabel(dates.day)}` : "The book has no dated records yet");
  page.captions.push(
    { row: 0, left: 0, title, notices: context.hasErrors ? [doubtNotice(context)] : [] },
    { row: 1, left: 0, rest: looseCell(subtitle, SUBTITLE) },
  );
}

function drawHeadlines(
  board: Board,
  book: Reportable,
  dates: DashboardDates | undefined,
  cash?: MonthlyCash,
  business?: BusinessStanding,
): void {
  const { first, second, third } = LANES;
  const draw = (left: Headline, middle: readonly Headline[], right: Headline): void => {
    const halves = [
      { ...second, right: second.left + 1 },
      { ...second, left: second.left + 2 },
    ];
    board.headline(HEADLINE_ROW, first, left);
    middle.forEach((each, index) => board.headline(HEADLINE_ROW, (middle.length > 1 && halves[index]) || second, each));
    board.headline(HEADLINE_ROW, third, right);
  };
  if (dates && business) {
    const [customers, tax, profit] = business.headlines();
    return draw(cashHeadline(book, dates), [customers, tax], profit);
  }
  const low = lowPointOf(book);
  draw(
    worthHeadline(book, dates),
    cash?.headlines() ?? [UNDATED.headline],
    low ? lowHeadline(book, low) : bankHeadline(book, dates),
  );
}

/** Who owes what takes the place of the largest categories, which stand in row `restRow`. */
function drawTrade(
  board: Board,
  context: ReportContext,
  cash: MonthlyCash,
  business: BusinessStanding,
  restRow: number,
): void {
  const top = board.panel(PANEL_ROW, LANES.second, cash.inAndOut()) + 1;
  const owed = statementSheetId(OWED);
  const restAt = context.hasSheet(owed) ? context.linkTo(owed) : undefined;
  board.panel(top, LANES.second, business.whoOwesWhat(PANEL_ROW + PANEL_ROWS - top - 1), restAt);
  const expenses = cash.categories();
  if (expenses.rows.length > 0) board.panel(restRow, LANES.second, expenses);
}

/** The returns, what is due and the concerns. The concerns are never cut, so the others give way. */
function drawAhead(board: Board, book: Reportable, concerns: readonly Concern[], returns: Panel | undefined): void {
  // Two headings, and the gap between them.
  const room = PANEL_ROWS - 3 - concerns.length;
  const hasRoom = returns && room > returns.rows.length + 2;
  const top = hasRoom ? board.panel(PANEL_ROW, LANES.third, returns) + 1 : PANEL_ROW;
  const due = duePanel(book, Math.max(0, Math.min(MOST_DUE, room - (top - PANEL_ROW))));
  board.concerns(board.panel(top, LANES.third, due) + 1, LANES.third, concerns);
}

/** The largest categories, and in row `restRow` all of them if some found no room. */
function drawCash(board: Board, page: Page, cash: MonthlyCash, restRow: number): void {
  const top = board.panel(PANEL_ROW, LANES.second, cash.inAndOut()) + 1;
  const largest = cash.categories(PANEL_ROW + PANEL_ROWS - top - 1);
  const all = cash.categories();
  // A link scrolls only as far as its cell, so it aims at the end of the list.
  const restAt = page.target(restRow + Math.min(all.rows.length, PANEL_ROW + PANEL_ROWS), LANES.second.left);
  board.panel(top, LANES.second, largest, restAt);
  if (all.rows.length > largest.rows.length) board.panel(restRow, LANES.second, { ...all, heading: "All spending" });
}

function draw(page: Page, context: ReportContext, book: Reportable, pages: readonly SheetPlan[]): void {
  const board = new Board(page, context);
  const dates = dashboardDates(book);
  const business =
    dates && isBusinessBook(book, book.parameters.title, isPlainStyle(book))
      ? new BusinessStanding(book, dates.day)
      : undefined;
  const words = DASHBOARD_WORDS[business ? "business" : "household"];
  const cash =
    dates &&
    (business
      ? new MonthlyCash(book, { ...dates, year: business.year }, words, earningsJournal(book))
      : new MonthlyCash(book, dates, words));
  drawTitle(page, context, book, dates);
  drawHeadlines(board, book, dates, cash, business);
  board.panel(
    PANEL_ROW,
    LANES.first,
    accountsPanel(book, dates, words, PANEL_ROWS - 1),
    context.linkTo(SHEET_IDS.overview),
  );

  drawAhead(board, book, concernsOf(book, dates, cash?.overspent ?? [], business), business?.latestReturns());
  board.menu(PANEL_ROW, pages);

  const { charts, lastPrinted, nextRow } = drawLowerPart(
    board,
    PANEL_ROW + PANEL_ROWS + 1,
    book,
    dates && cash && { balances: (business ? cashByMonth : worthByMonth)(book, dates), cash },
  );
  if (cash && business) drawTrade(board, context, cash, business, nextRow);
  else if (cash) drawCash(board, page, cash, nextRow);
  else board.panel(PANEL_ROW, LANES.second, UNDATED.panel);

  for (let row = 0; row <= lastPrinted; row++) {
    // The rows under the charts need a height too, or the charts' size would be each program's guess.
    page.put(row, LANES.first.right + 1, { style: LINES.bare });
    page.heights.set(row, TOP_HEIGHTS[row] ?? DEFAULT_HEIGHT);
  }
  const printed = { top: 0, left: 0, bottom: lastPrinted, right: LANES.third.right };
  page.arrangement = { charts, print: { landscape: false, areas: [printed] } };
  page.tabColor = COLORS.ink;
}

/** It links to those of the sheets that have a caption. */
export const dashboardSheet = (book: Reportable, sheets: readonly SheetPlan[]): SheetPlan => ({
  id: SHEET_IDS.dashboard,
  name: "Dashboard",
  givesWay: true,
  takesNoTemplate: true,
  draw: (page, context) =>
    draw(
      page,
      context,
      book,
      sheets.filter(({ caption }) => caption),
    ),
});
