import type { CommandName } from "../../language/index.ts";
import type { PlanWriter } from "../plan/writer.ts";

const INVOICES_TAB = "sheetInvoices";

/** New rows go to the tab that has the last row of the first of these kinds that the workbook has. */
export function joinRowsOf(writer: PlanWriter, ...names: CommandName[]): void {
  const own = writer.book.commands.filter(({ tab }) => tab.file === writer.file && !tab.isRepeat);
  const [last] = names.flatMap((name) => own.findLast(({ spec }) => spec.name === name) ?? []);
  writer.tab = last?.tab.name ?? INVOICES_TAB;
}
