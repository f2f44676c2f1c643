// Under the first screen: the charts and the goals, and then, not printed, the figures that the charts draw.
import type { Reporting } from "../../planning/index.ts";
import { goalsPanel, isTotal, type MonthlyCash, type Panel } from "../../statements/index.ts";
import type { Area } from "../../values/index.ts";
import type { Chart, ChartKind } from "../model.ts";
import { valueAxis } from "../page/axis.ts";
import { FEWEST_PLACES } from "../page/cells.ts";
import { chartColor } from "../page/theme.ts";
import { type Board, type Lane, LANES } from "./board.ts";

const CHART_ROWS = { byMonth: 13, byCategory: 14 } as const;
const MOST_BARS = 10;
const INCOME_COLOR = "#6FAE9B";
/** The two charts by month meet between these columns. */
const MIDDLE = LANES.second.left + 1;

interface DrawnPanel {
  readonly panel: Panel;
  readonly top: number;
  readonly lane: Lane;
}

/** A series for each colour, from the panel's first column on. */
function chartOfPanel(
  { panel, top, lane }: DrawnPanel,
  kind: ChartKind,
  title: string,
  colors: string[],
  place: Area,
): Chart {
  const down = (offset: number): Area => ({
    top: top + 1,
    bottom: top + panel.rows.length,
    left: lane.left + offset,
    right: lane.left + offset,
  });
  const values = panel.rows
    .flatMap(({ cells }) => cells.slice(0, colors.length).filter(isTotal))
    .map(({ value }) => value);
  const series = colors.map((color, index) => ({
    name: panel.columns[index] ?? title,
    values: down(index + 1),
    color,
  }));
  return { kind, title, categories: down(0), series, place, ...valueAxis(kind, values, FEWEST_PLACES) };
}

export interface LowerPart {
  readonly charts: readonly Chart[];
  readonly lastPrinted: number;
  readonly nextRow: number;
}

export function drawLowerPart(
  board: Board,
  top: number,
  reporting: Reporting,
  months: { readonly balances: Panel; readonly cash: MonthlyCash } | undefined,
): LowerPart {
  const filled = (panel: Panel | undefined, least = 1): Panel | undefined =>
    panel && panel.rows.length >= least ? panel : undefined;
  // One month shows no course, and its figures are on the first screen.
  const worth = filled(months?.balances, 2);
  const flows = filled(months?.cash.byMonth(), 2);
  const spent = filled(months?.cash.byCategory(MOST_BARS));
  const goals = filled(goalsPanel(reporting, CHART_ROWS.byCategory - 1));
  const second = worth || flows ? top + CHART_ROWS.byMonth + 1 : top;
  const end = spent || goals ? second + CHART_ROWS.byCategory + 1 : second;
  if (goals) board.panel(second, LANES.third, goals);

  const { right } = LANES.third;
  const upper = { top, bottom: top + CHART_ROWS.byMonth - 1, left: 0, right };
  const lower = { top: second, bottom: end - 2, left: 0, right: goals ? LANES.second.right : right };
  const charts: Chart[] = [];
  let nextRow = end;
  const draw = (panel: Panel, row: number, lane: Lane): DrawnPanel => {
    nextRow = Math.max(nextRow, board.panel(row, lane, panel) + 1);
    return { panel, top: row, lane };
  };
  const ink = chartColor(0);
  if (worth) {
    const place = { ...upper, right: flows ? MIDDLE : right };
    charts.push(chartOfPanel(draw(worth, end, LANES.first), "line", worth.columns.join(), [ink], place));
  }
  if (months && flows) {
    const place = { ...upper, left: worth ? MIDDLE + 1 : 0 };
    charts.push(
      chartOfPanel(draw(flows, end, LANES.second), "column", months.cash.words.byMonth, [INCOME_COLOR, ink], place),
    );
  }
  const belowMonths = nextRow;
  if (months && spent) {
    const title = `${months.cash.words.spending} by category, ${spent.notes?.join()}`;
    charts.push(chartOfPanel(draw(spent, belowMonths, LANES.first), "bar", title, [ink], lower));
  }
  return { charts, lastPrinted: end - 2, nextRow: belowMonths };
}
