import { areaName, type ReportTable, TABLE_STYLE } from "../../engine/index.ts";
import { NAMESPACES } from "../constants.ts";
import { element, escapeText, list, XML_HEAD } from "../xml/text.ts";

/** A table's part. `id` is unique in the workbook, and the sheet's header cells must hold the columns' names as text. */
export function tableXml({ name, area, columns }: ReportTable, id: number): string {
  const ref = areaName(area);
  const names = columns.map((column, index) => `<tableColumn id="${index + 1}" name="${escapeText(column)}"/>`);
  const content = [
    element("autoFilter", { ref }),
    list("tableColumns", names, { count: names.length }),
    element("tableStyleInfo", { name: TABLE_STYLE, showRowStripes: true }),
  ];
  const attributes = { xmlns: NAMESPACES.sheet, id, name, displayName: name, ref, totalsRowShown: 0 };
  return XML_HEAD + list("table", content, attributes);
}
