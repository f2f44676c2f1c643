import { cellArea, type Chart, EXCEL, heightOf, widthOf } from "../../engine/index.ts";
import { wireSize } from "../hash.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";

const TYPES = { column: "ColumnClustered", bar: "BarClustered", line: "Line", pie: "Pie" } as const;

export async function addCharts(batch: Batch, tabId: string, charts: readonly Chart[]): Promise<void> {
  if (charts.length === 0) return;
  const apply = (workbook: Excel.Workbook): void => charts.forEach((chart) => draw(sheetOf(workbook, tabId), chart));
  const bytes = charts.reduce((sum, chart) => sum + bytesOf(chart), 0);
  await batch.addExtra({ what: "charts", tabId, apply, undo: (channel) => removeCharts(channel, tabId) }, bytes);
}

const bytesOf = ({ title, series }: Chart): number =>
  series.reduce((sum, { name }) => sum + wireSize(name) + 5 * CALL_BYTES, wireSize(title) + 8 * CALL_BYTES);

/** A half-drawn chart would mislead. */
async function removeCharts(channel: Channel, tabId: string): Promise<void> {
  const count = await channel.ask((workbook) => {
    const result = sheetOf(workbook, tabId).charts.getCount();
    return () => result.value;
  });
  if (count === 0) return;
  await channel.tell((workbook) => {
    for (let left = count; left > 0; left--)
      sheetOf(workbook, tabId)
        .charts.getItemAt(left - 1)
        .delete();
  });
}

/** Starts from one series and adds the rest, so that Excel has nothing to guess. */
function draw(sheet: Excel.Worksheet, { kind, title, categories, series, numberFormat, zeroAt, place }: Chart): void {
  const [first] = series;
  if (!first) return;
  const isAcross = widthOf(first.values) > heightOf(first.values);
  const chart = sheet.charts.add(TYPES[kind], rangeOf(sheet, first.values), isAcross ? "Rows" : "Columns");
  series.slice(0, EXCEL.seriesInChart).forEach(({ name: label, values, color }, index) => {
    const name = label.slice(0, EXCEL.chartLabelLength);
    const drawn = index === 0 ? chart.series.getItemAt(0) : chart.series.add(name);
    drawn.name = name;
    drawn.setValues(rangeOf(sheet, values));
    drawn.setXAxisValues(rangeOf(sheet, categories));
    if (kind === "line") drawn.format.line.color = color;
    // Each slice of a pie has a colour of its own.
    else if (kind !== "pie") drawn.format.fill.setSolidColor(color);
    if (kind === "column" || kind === "bar") drawn.invertIfNegative = false;
  });
  chart.title.text = title.slice(0, EXCEL.chartLabelLength);
  // A filter on the records must not empty the chart.
  chart.plotVisibleOnly = false;
  chart.legend.visible = kind === "pie" || series.length > 1;
  if (kind !== "pie" && series.length > 1) chart.legend.position = "Bottom";
  if (kind !== "pie") {
    chart.axes.valueAxis.numberFormat = numberFormat;
    if (zeroAt) chart.axes.valueAxis[zeroAt] = 0;
    // Below the plot, where negative bars do not cover them.
    chart.axes.categoryAxis.tickLabelPosition = "Low";
  }
  // Bars then run from the top down, as their table does.
  if (kind === "bar") chart.axes.categoryAxis.reversePlotOrder = true;
  chart.setPosition(
    rangeOf(sheet, cellArea(place.top, place.left)),
    rangeOf(sheet, cellArea(place.bottom, place.right)),
  );
}
