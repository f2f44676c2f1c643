import {
  compile,
  listsTab,
  REGISTER_TAB,
  registerLists,
  type RegisterLists,
  type RegisterRow,
  registerTab,
  type Report,
  type ReportSheet,
  rowsFromText,
  type Sheet,
  tidyWorkbook,
  type Workbook,
} from "../src/engine/index.ts";
import { businessPayments } from "./business/payments.ts";
import { businessTabs } from "./business/tabs.ts";
import { familyTabs } from "./family/tabs.ts";
import { householdPayments } from "./household/payments.ts";
import { householdTabs } from "./household/setup.ts";

export type SampleName = "household" | "family" | "business";

/** A starter book. Every name and figure in it is invented. */
export interface Sample {
  readonly title: string;
  readonly fileName: string;
  /** Its rows, as the engine reads them. */
  workbook(): Workbook;
  /** The same with formats, for a writer. */
  report(): Report;
}

export function sampleOfTabs(title: string, fileName: string, tabs: () => Record<string, string>): Sample {
  const sheets = (): Sheet[] =>
    Object.entries(tabs()).map(([name, text]) => ({ name, rows: rowsFromText(text.trim()) }));
  return {
    title,
    fileName,
    workbook: () => ({ path: fileName, sheets: sheets() }),
    report: () => tidyWorkbook(sheets()),
  };
}

/** A book as the pane starts one: a register with its dropdowns, and tabs of commands. */
function withRegister(
  title: string,
  fileName: string,
  tabs: () => Record<string, string>,
  payments: () => RegisterRow[],
): Sample {
  const commands = sampleOfTabs(title, fileName, tabs);
  const register = (lists: RegisterLists): ReportSheet => registerTab(REGISTER_TAB, payments(), lists);
  const workbook = (): Workbook => {
    const rows = Array.from(register({ account: [], category: [] }).rows(), ({ index, cells }) => ({
      index,
      cells: cells.map((cell) => cell?.value),
    }));
    return { path: fileName, sheets: [{ name: REGISTER_TAB, rows }, ...commands.workbook().sheets] };
  };
  const report = (): Report => {
    const lists = registerLists(compile({ workbooks: [workbook()] }));
    return {
      sheets: [register(lists), ...commands.report().sheets, listsTab(lists)],
      activeSheet: REGISTER_TAB,
      names: [],
    };
  };
  return { title, fileName, workbook, report };
}

export const SAMPLES: Readonly<Record<SampleName, Sample>> = {
  household: withRegister("Household book", "household.xlsx", householdTabs, householdPayments),
  family: sampleOfTabs("Family book", "family.xlsx", familyTabs),
  business: withRegister("Business book", "business.xlsx", businessTabs, businessPayments),
};
