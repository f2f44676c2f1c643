import { countProblems } from "../language/index.ts";
import type { Figure, Ledger } from "../ledger/index.ts";
import type { Reporting } from "../planning/index.ts";
import { GRID } from "../values/index.ts";
import type { Layouts } from "./account/formatting.ts";
import { layoutOf } from "./account/layout.ts";
import { accountSheets } from "./account/sheets.ts";
import { type ReportContext, SHEET_IDS, type SheetPlan } from "./context.ts";
import { MATH_MAP } from "./main/math-map.ts";
import { overview } from "./main/overview.ts";
import { needsProblemSheet, PROBLEMS_NAME, problemSheet } from "./main/problems.ts";
import type { DefinedName, Report } from "./model.ts";
import { type NameOptions, nameSheets } from "./names.ts";
import { finishPage, Page, templateFinder } from "./page/index.ts";
import { dataSheet } from "./statements/data.ts";
import { planStatements } from "./statements/index.ts";

/** What the report needs of a compiled book. */
export interface Reportable extends Ledger, Reporting {
  readonly layouts: Layouts;
}

export interface LayOutOptions extends NameOptions {
  /** The path of the book's workbook that the report goes into, if it goes into one. Places in it become links. */
  readonly hostPath?: string;
  /** How many rows a sheet has. Excel's, unless given. */
  readonly rowLimit?: number;
}

export interface LaidOutReport extends Report {
  /** What a cell shows, for Explain. */
  figureAt(sheetName: string, row: number, column: number): Figure | undefined;
}

/** The report's sheets, in order. */
function planSheets(
  compiled: Reportable,
  { hostPath, rowLimit = GRID.rows, currentNames }: LayOutOptions,
): SheetPlan[] {
  // The user's formulas may name the table, so it stays when the postings go.
  const hasData = compiled.journal.accounts.length > 0 || currentNames?.has(SHEET_IDS.data);
  const statements = planStatements(compiled, rowLimit);
  return [
    MATH_MAP,
    overview(statements.overviewSections),
    ...(needsProblemSheet(compiled) ? [problemSheet(hostPath)] : []),
    ...compiled.accounts.flatMap((account) => {
      const layout = compiled.layouts.get(account) ?? layoutOf(account);
      return accountSheets(account, compiled.listingOf(account), layout, rowLimit);
    }),
    ...statements.sheets,
    ...(hasData ? [dataSheet(compiled, rowLimit)] : []),
  ];
}

/** Lays a compiled book out as sheets. The rows of records are made only when a writer asks for them. */
export function layOut(compiled: Reportable, options: LayOutOptions = {}): LaidOutReport {
  const plans = planSheets(compiled, options);
  // Main_Problems holds its name even when it is absent, so that no account's tab is renamed when a problem comes.
  const sheetNames = nameSheets([PROBLEMS_NAME, ...plans], options);
  const nameOf = (id: string): string => {
    const name = sheetNames.get(id);
    if (name === undefined) throw new Error(`The report has no sheet ${id}`);
    return name;
  };
  const names: DefinedName[] = [];
  const context: ReportContext = {
    ledger: compiled,
    hasErrors: countProblems(compiled, "error") > 0,
    linkTo: (id) => ({ sheet: nameOf(id), row: 0, column: 0 }),
    define: (name) => names.push(name),
  };
  const findTemplate = templateFinder(compiled);
  const pages = new Map<string, Page>();
  const sheets = plans.map(({ id, name, takesNoTemplate, draw }) => {
    const page = new Page(id, nameOf(id), takesNoTemplate ? undefined : findTemplate(nameOf(id), name));
    pages.set(page.name, page);
    draw(page, context);
    return finishPage(page);
  });
  return {
    sheets,
    names,
    activeSheet: nameOf(context.hasErrors ? SHEET_IDS.problems : SHEET_IDS.overview),
    figureAt: (sheetName, row, column) => pages.get(sheetName)?.figureAt(row, column),
  };
}
