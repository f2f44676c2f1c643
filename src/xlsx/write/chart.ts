import {
  type Area,
  type Cell,
  cellText,
  type Chart,
  type ChartSeries,
  cutText,
  EXCEL,
  type ReportRow,
  type ReportSheet,
} from "../../engine/index.ts";
import { DEFAULT_FONT, NAMESPACES } from "../constants.ts";
import { absoluteReference } from "../formula.ts";
import { type AttributeValues, element, escapeXml, list, XML_HEAD } from "../xml/text.ts";
import { relationshipId } from "./parts.ts";
import { hexOf } from "./styles.ts";

const AXES = { category: 1, value: 2 } as const;
const ZERO_BOUNDS = { minimum: { min: 0 }, maximum: { max: 0 } } as const;
const INK = { title: "262626", label: "595959", axis: "BFBFBF", grid: "E5E5E5", paper: "FFFFFF" } as const;
const SLICE_COLORS = "4472C4 ED7D31 70AD47 FFC000 7E57C2 26A69A C0504D 8D6E63 5B9BD5 A5A5A5 264478 9E480E".split(" ");
/** Beyond this, marks on a line run into each other. */
const MOST_MARKED_POINTS = 40;

/** A chart element for each setting, in the order given, which is the order that the schema wants. */
const settings = (values: AttributeValues): string =>
  Object.entries(values)
    .map(([name, val]) => element(`c:${name}`, { val }))
    .join("");
const c = (name: string, ...content: string[]): string => element(`c:${name}`, {}, content.join(""));
const fill = (hex: string): string => `<a:solidFill><a:srgbClr val="${hex}"/></a:solidFill>`;
const line = (hex: string, width = 9525): string => `<a:ln w="${width}">${fill(hex)}</a:ln>`;
const label = (text: string): string => escapeXml(cutText(text, EXCEL.chartLabelLength));

function lettering(name: string, points: number, hex: string, isBold = false): string {
  const face = element("a:latin", { typeface: DEFAULT_FONT.name });
  return element(name, { sz: points * 100, b: Number(isBold) }, fill(hex) + face);
}

const LABEL_TEXT = c(
  "txPr",
  `<a:bodyPr/><a:lstStyle/><a:p><a:pPr>${lettering("a:defRPr", 9, INK.label)}</a:pPr><a:endParaRPr lang="en-US"/></a:p>`,
);

export function chartXml(sheet: ReportSheet, chart: Chart): string {
  const data = chartData(sheet, chart);
  const series = chart.series
    .slice(0, EXCEL.seriesInChart)
    .map((each, index) => seriesXml(sheet.name, chart, each, index, data));
  const hasLegend = chart.kind === "pie" || series.length > 1;
  const legendPlace = settings({ legendPos: chart.kind === "pie" ? "r" : "b", overlay: 0 });
  const body = c(
    "chart",
    titleXml(chart.title),
    settings({ autoTitleDeleted: 0 }),
    c("plotArea", "<c:layout/>", plotXml(chart, series.join(""))),
    hasLegend ? c("legend", legendPlace, LABEL_TEXT) : "",
    // A filter on the records must not empty the chart.
    settings({ plotVisOnly: 0, dispBlanksAs: "gap" }),
  );
  const content = [settings({ roundedCorners: 0 }), body, c("spPr", fill(INK.paper), line(INK.axis))];
  return XML_HEAD + list("c:chartSpace", content, { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.drawing });
}

function titleXml(title: string): string {
  const run = `<a:r>${lettering("a:rPr", 12, INK.title, true)}<a:t>${label(title)}</a:t></a:r>`;
  return c("title", c("tx", c("rich", `<a:bodyPr/><a:lstStyle/><a:p>${run}</a:p>`)), settings({ overlay: 0 }));
}

function plotXml(chart: Chart, series: string): string {
  if (chart.kind === "pie") return c("pieChart", settings({ varyColors: 1 }), series, settings({ firstSliceAng: 0 }));
  const axisIds = settings({ axId: AXES.category }) + settings({ axId: AXES.value });
  if (chart.kind === "line") {
    const start = settings({ grouping: "standard", varyColors: 0 });
    return c("lineChart", start, series, settings({ marker: 1 }), axisIds) + axesXml(chart);
  }
  const start = settings({ barDir: chart.kind === "bar" ? "bar" : "col", grouping: "clustered", varyColors: 0 });
  return c("barChart", start, series, settings({ gapWidth: 60 }), axisIds) + axesXml(chart);
}

function axesXml({ kind, numberFormat, zeroAt }: Chart): string {
  const isSideways = kind === "bar";
  const start = (axId: number, scaling: AttributeValues, axPos: string): string =>
    settings({ axId }) + c("scaling", settings(scaling)) + settings({ delete: 0, axPos });
  const ticks = (tickLblPos: string): string => settings({ majorTickMark: "none", minorTickMark: "none", tickLblPos });
  const categoryAxis = c(
    "catAx",
    // Bars run from the top down, as their table does.
    start(AXES.category, { orientation: isSideways ? "maxMin" : "minMax" }, isSideways ? "l" : "b"),
    element("c:numFmt", { formatCode: "General", sourceLinked: 1 }),
    // At the edge, labels stay clear of negative bars.
    ticks("low"),
    c("spPr", line(INK.axis)),
    LABEL_TEXT,
    settings({ crossAx: AXES.value, crosses: "autoZero", auto: 0, lblAlgn: "ctr", lblOffset: 100, noMultiLvlLbl: 0 }),
  );
  const valueAxis = c(
    "valAx",
    start(AXES.value, { orientation: "minMax", ...(zeroAt && ZERO_BOUNDS[zeroAt]) }, isSideways ? "b" : "l"),
    c("majorGridlines", c("spPr", line(INK.grid))),
    element("c:numFmt", { formatCode: numberFormat || "General", sourceLinked: 0 }),
    ticks("nextTo"),
    c("spPr", "<a:ln><a:noFill/></a:ln>"),
    LABEL_TEXT,
    settings({ crossAx: AXES.category, crosses: isSideways ? "max" : "autoZero", crossBetween: "between" }),
  );
  return categoryAxis + valueAxis;
}

function seriesXml(sheet: string, chart: Chart, series: ChartSeries, index: number, data: ChartData): string {
  const values = data.values[index] ?? [];
  const source = c("f", escapeXml(absoluteReference(sheet, series.values)));
  return c(
    "ser",
    settings({ idx: index, order: index }),
    c("tx", c("v", label(series.name))),
    seriesLook(chart, hexOf(series.color) ?? INK.label, values.length),
    c("cat", categoriesXml(absoluteReference(sheet, chart.categories), data.labels)),
    c("val", c("numRef", source, c("numCache", c("formatCode", "General"), numbersXml(values)))),
    chart.kind === "line" ? settings({ smooth: 0 }) : "",
  );
}

function seriesLook({ kind }: Chart, hex: string, pointCount: number): string {
  if (kind === "pie") return slicesXml(pointCount);
  if (kind !== "line") return c("spPr", fill(hex)) + settings({ invertIfNegative: 0 });
  const marker =
    pointCount > MOST_MARKED_POINTS
      ? settings({ symbol: "none" })
      : settings({ symbol: "circle", size: 5 }) + c("spPr", fill(hex), line(hex));
  return c("spPr", line(hex, 25400)) + c("marker", marker);
}

/** Each slice names its colour, since the file has no theme to take colours from. */
function slicesXml(count: number): string {
  const slices = Array.from({ length: count }, (_, idx) => {
    const color = SLICE_COLORS[idx % SLICE_COLORS.length] ?? INK.label;
    return c("dPt", settings({ idx, bubble3D: 0 }), c("spPr", fill(color), line(INK.paper)));
  });
  const shown = { showLegendKey: 0, showVal: 0, showCatName: 0, showSerName: 0, showPercent: 1, showBubbleSize: 0 };
  return slices.join("") + c("dLbls", LABEL_TEXT, settings({ dLblPos: "outEnd", ...shown }));
}

const point = (idx: number, text: string): string => element("c:pt", { idx }, c("v", text));

function numbersXml(cells: readonly Cell[]): string {
  const points = cells.map((cell, index) => (Number.isFinite(cell) ? point(index, String(cell)) : ""));
  return settings({ ptCount: cells.length }) + points.join("");
}

function categoriesXml(reference: string, levels: ChartData["labels"]): string {
  const source = c("f", escapeXml(reference));
  const count = settings({ ptCount: levels[0]?.length ?? 0 });
  const points = levels.map((labels) => labels.map((text, index) => (text ? point(index, label(text)) : "")).join(""));
  if (levels.length === 1) return c("strRef", source, c("strCache", count, points.join("")));
  // The level nearest to the axis, which is the last column, comes first.
  const nested = points.reverse().map((level) => c("lvl", level));
  return c("multiLvlStrRef", source, c("multiLvlStrCache", count, ...nested));
}

/** What a chart's cells hold. A chart keeps a copy, for programs that draw it without looking at the sheet. */
interface ChartData {
  /** One list of labels for each column of the categories. */
  readonly labels: readonly (readonly string[])[];
  /** One list for each series. */
  readonly values: readonly (readonly Cell[])[];
}

function chartData(sheet: ReportSheet, { categories, series }: Chart): ChartData {
  const areas = [categories, ...series.map(({ values }) => values)];
  const bottom = Math.max(...areas.map((area) => area.bottom));
  const rows = new Map<number, ReportRow>();
  for (const row of sheet.rows(Math.min(...areas.map((area) => area.top)))) {
    if (row.index > bottom) break;
    rows.set(row.index, row);
  }
  const cellsOf = (area: Area): Cell[] =>
    span(area.top, area.bottom).flatMap((row) =>
      span(area.left, area.right).map((column) => rows.get(row)?.cells[column]?.value),
    );
  const values = series.map((each) => cellsOf(each.values));
  // One row of labels over a single value is one group with several parts.
  const runsAcross = categories.top === categories.bottom && values.some((cells) => cells.length > 1);
  const levels = runsAcross
    ? [categories]
    : span(categories.left, categories.right).map((column) => ({ ...categories, left: column, right: column }));
  return { labels: levels.map((level) => cellsOf(level).map(cellText)), values };
}

const span = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Places a sheet's charts, which are the drawing's relationships in the same order. */
export function drawingXml(charts: readonly Chart[]): string {
  const namespaces = {
    "xmlns:xdr": NAMESPACES.sheetDrawing,
    "xmlns:a": NAMESPACES.drawing,
    "xmlns:c": NAMESPACES.chart,
    "xmlns:r": NAMESPACES.relationships,
  };
  return XML_HEAD + list("xdr:wsDr", charts.map(anchorXml), namespaces);
}

function anchorXml({ place, title }: Chart, index: number): string {
  const naming = element("xdr:cNvPr", { id: index + 2, name: `Chart ${index + 1}`, descr: title });
  const chart = element("c:chart", { "r:id": relationshipId(index) });
  const frame = list("xdr:graphicFrame", [
    list("xdr:nvGraphicFramePr", [naming, "<xdr:cNvGraphicFramePr/>"]),
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    list("a:graphic", [element("a:graphicData", { uri: NAMESPACES.chart }, chart)]),
  ]);
  const corners = cornerXml("from", place.top, place.left) + cornerXml("to", place.bottom + 1, place.right + 1);
  // `oneCell` keeps the chart's size when a filter hides the rows behind it.
  return list("xdr:twoCellAnchor", [corners, frame, "<xdr:clientData/>"], { editAs: "oneCell" });
}

function cornerXml(name: string, row: number, col: number): string {
  const fields = Object.entries({ col, colOff: 0, row, rowOff: 0 });
  return list(
    `xdr:${name}`,
    fields.map(([field, value]) => element(`xdr:${field}`, {}, String(value))),
  );
}
