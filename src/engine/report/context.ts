import { nameKey } from "../language/index.ts";
import type { Account, Ledger } from "../ledger/index.ts";
import type { CellTarget, DefinedName } from "./model.ts";
import type { WantedName } from "./names.ts";
import { LINES, looseCell, type Page, type PageCell } from "./page/index.ts";

/** A workbook's tabs are marked with these ids, so they never change. */
export const SHEET_IDS = {
  mathMap: "main:mathmap",
  overview: "main:overview",
  problems: "main:problems",
  data: "data:postings",
} as const;

export const accountSheetId = (account: Pick<Account, "name">): string => `account:${nameKey(account.name)}`;

/** What a sheet may know of the whole report while it is drawn. */
export interface ReportContext {
  readonly ledger: Ledger;
  readonly hasErrors: boolean;
  /** The top of the sheet with this id. */
  linkTo(id: string): CellTarget;
  define(name: DefinedName): void;
}

/** A sheet that the report will have. All are named before any is drawn, so that each can link to any other. */
export interface SheetPlan extends WantedName {
  /** A template's values and merges could break an Excel Table. */
  readonly takesNoTemplate?: boolean;
  draw(page: Page, context: ReportContext): void;
}

/** Adds tables from `page.nextRow` on, and charts, to `Main_Overview`. */
export type OverviewSection = (page: Page, context: ReportContext) => void;

/** The line for the top of a sheet that an error touches. */
export function doubtNotice(context: ReportContext): PageCell {
  const link = context.linkTo(SHEET_IDS.problems);
  return { ...looseCell(`Figures may be wrong: see ${link.sheet}.`, LINES.alert), link };
}

/** Fills a page's first two rows: its title and, with errors, the notice; then a line that says what it shows. */
export function startPage(page: Page, context: ReportContext, title: string, subtitle: string): void {
  const notices = context.hasErrors ? [doubtNotice(context)] : [];
  page.captions.push(
    { row: 0, left: 0, title: looseCell(title, LINES.title), notices },
    { row: 1, left: 0, rest: looseCell(subtitle, LINES.note) },
  );
  page.nextRow = 2;
}
