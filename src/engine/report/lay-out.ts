import { countProblems } from "../language/index.ts";
import type { Account, Figure } from "../ledger/index.ts";
import { PAGES, PLAIN_PAGES } from "../statements/index.ts";
import { GRID } from "../values/index.ts";
import { layoutOf } from "./account/layout.ts";
import { accountsWithSheets } from "./account/plain.ts";
import { accountSheets } from "./account/sheets.ts";
import { accountSheetId, isPlainStyle, type Reportable, SHEET_IDS, type SheetPlan } from "./context.ts";
import { dashboardSheet } from "./dashboard/sheet.ts";
import { MATH_MAP } from "./main/math-map.ts";
import { overview } from "./main/overview.ts";
import { needsProblemSheet, PROBLEMS_NAME, problemSheet } from "./main/problems.ts";
import type { CellTarget, DefinedName, Report } from "./model.ts";
import { type NameOptions, nameSheets } from "./names.ts";
import { finishPage, Page, templateFinder } from "./page/index.ts";
import { dataSheet } from "./statements/data.ts";
import { planStatements } from "./statements/index.ts";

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

interface PlannedSheets {
  readonly inOrder: readonly SheetPlan[];
  /** The order in which they claim their names: the user's accounts come before our pages. */
  readonly byClaim: readonly SheetPlan[];
}

function planSheets(
  compiled: Reportable,
  { hostPath, rowLimit = GRID.rows, currentNames }: LayOutOptions,
  hasTemplate: (name: string) => boolean,
): PlannedSheets {
  const { journal, layouts } = compiled;
  const isPlain = isPlainStyle(compiled);
  const { sheets: pages, overviewSections } = planStatements(compiled, isPlain ? PLAIN_PAGES : PAGES, rowLimit);
  const summary = overview(overviewSections);
  const problems = needsProblemSheet(compiled) ? [problemSheet(hostPath)] : [];
  const isStyled = (account: Account): boolean => layouts.has(account) || hasTemplate(account.name);
  const accounts = (isPlain ? accountsWithSheets(compiled, isStyled) : compiled.accounts).flatMap((account) =>
    accountSheets(compiled, account, layouts.get(account) ?? layoutOf(account), rowLimit),
  );
  // The user's formulas may name the table, so it stays when the postings go.
  const data = journal.accounts.length > 0 || currentNames?.has(SHEET_IDS.data) ? [dataSheet(compiled, rowLimit)] : [];
  const linked = [...pages, ...problems, summary, ...data];
  const hasDashboard = journal.entries.length > 0 || (isPlain && journal.accounts.length > 0);
  const dashboard = hasDashboard ? [dashboardSheet(compiled, [...linked, MATH_MAP])] : [];
  const usual = [MATH_MAP, summary, ...problems, ...accounts, ...pages, ...data];
  return {
    inOrder: [...dashboard, ...(isPlain ? [...linked, ...accounts, MATH_MAP] : usual)],
    byClaim: [...usual, ...dashboard],
  };
}

/** Lays a compiled book out as sheets. The rows of records are made only when a writer asks for them. */
export function layOut(compiled: Reportable, options: LayOutOptions = {}): LaidOutReport {
  const findTemplate = templateFinder(compiled);
  const { inOrder, byClaim } = planSheets(compiled, options, (name) => findTemplate(name) !== undefined);
  // Main_Problems holds its name even when it is absent, so that no account's tab is renamed when a problem comes.
  const sheetNames = nameSheets([PROBLEMS_NAME, ...byClaim], options);
  const nameOf = (id: string): string => {
    const name = sheetNames.get(id);
    if (name === undefined) throw new Error(`The report has no sheet ${id}`);
    return name;
  };
  const names: DefinedName[] = [];
  const hasErrors = countProblems(compiled, "error") > 0;
  const linkTo = (id: string): CellTarget => ({ sheet: nameOf(id), row: 0, column: 0 });
  const ids = new Set(inOrder.map(({ id }) => id));
  const standIns = inOrder.filter(({ placeOfAccount }) => placeOfAccount);
  const linkFrom = (ownId: string, name: string): CellTarget | undefined => {
    if (ids.has(accountSheetId({ name }))) return linkTo(accountSheetId({ name }));
    for (const plan of compiled.account(name) ? standIns : []) {
      const place = plan.id === ownId ? undefined : plan.placeOfAccount?.(name);
      if (place) return { ...place, sheet: nameOf(plan.id) };
    }
    return undefined;
  };
  const pages = new Map<string, Page>();
  const sheets = inOrder.map(({ id, name, takesNoTemplate, draw }) => {
    const page = new Page(id, nameOf(id), takesNoTemplate ? undefined : findTemplate(nameOf(id), name));
    pages.set(page.name, page);
    draw(page, {
      ledger: compiled,
      hasErrors,
      linkTo,
      hasSheet: (other) => ids.has(other),
      linkToAccount: (account) => account && linkFrom(id, account.name),
      define: (defined) => names.push(defined),
    });
    return finishPage(page);
  });
  const home = compiled.journal.entries.length > 0 ? SHEET_IDS.dashboard : SHEET_IDS.overview;
  return {
    sheets,
    names,
    activeSheet: nameOf(hasErrors ? SHEET_IDS.problems : home),
    figureAt: (sheetName, row, column) => pages.get(sheetName)?.figureAt(row, column),
  };
}
