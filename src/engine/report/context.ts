import type { Bookkeeping } from "../bookkeeping/index.ts";
import { type CellStyle, nameKey, singleSpaced } from "../language/index.ts";
import type { Account, Ledger } from "../ledger/index.ts";
import type { Reporting } from "../planning/index.ts";
import type { StatementPage } from "../statements/index.ts";
import type { Layouts } from "./account/formatting.ts";
import type { CellTarget, DefinedName, ReportCell } from "./model.ts";
import type { WantedName } from "./names.ts";
import { linkCell, textCell } from "./page/cells.ts";
import { LINES, looseCell, type Page, type PageCell } from "./page/index.ts";

/** A workbook's tabs are marked with these ids, so they never change. */
export const SHEET_IDS = {
  dashboard: "main:dashboard",
  mathMap: "main:mathmap",
  overview: "main:overview",
  problems: "main:problems",
  data: "data:postings",
} as const;

export const accountSheetId = (account: Pick<Account, "name">): string => `account:${nameKey(account.name)}`;

export const statementSheetId = (page: Pick<StatementPage, "id">): string => `statement:${page.id}`;

export const isPlainStyle = ({ parameters }: Ledger): boolean => parameters.reportStyle === "plain";

/** What a sheet may know of the whole report while it is drawn. */
export interface ReportContext {
  readonly ledger: Ledger;
  readonly hasErrors: boolean;
  /** The top of the sheet with this id. */
  linkTo(id: string): CellTarget;
  hasSheet(id: string): boolean;
  /** Its sheet or, if it has none, where its figures are. Nothing for an account that the book did not need. */
  linkToAccount(account: Pick<Account, "name"> | undefined): CellTarget | undefined;
  define(name: DefinedName): void;
}

/** A sheet that the report will have. All are named before any is drawn, so that each can link to any other. */
export interface SheetPlan extends WantedName {
  /** A template's values and merges could break an Excel Table. */
  readonly takesNoTemplate?: boolean;
  /** What the Dashboard's link to it says. Nothing for a sheet that is no page. */
  readonly caption?: string;
  /** The cell that shows an account without a sheet, if this sheet has one. */
  placeOfAccount?(name: string): Omit<CellTarget, "sheet"> | undefined;
  draw(page: Page, context: ReportContext): void;
}

/** Adds tables from `page.nextRow` on, and charts, to `Main_Overview`. */
export type OverviewSection = (page: Page, context: ReportContext) => void;

/** The line for the top of a sheet that an error touches. */
export function doubtNotice(context: ReportContext): PageCell {
  const link = context.linkTo(SHEET_IDS.problems);
  return { ...looseCell(`Figures may be wrong: see ${link.sheet}.`, LINES.alert), link };
}

export function dashboardLink(context: ReportContext): PageCell | undefined {
  if (!context.hasSheet(SHEET_IDS.dashboard)) return undefined;
  return { ...linkCell("‹ Dashboard", context.linkTo(SHEET_IDS.dashboard), LINES.menu), spills: true };
}

/** Fills a page's first two rows: its title, the notice of errors and the way back; then what it shows. */
export function startPage(page: Page, context: ReportContext, title: string, subtitle: string): void {
  const notices = context.hasErrors ? [doubtNotice(context)] : [];
  const own = context.ledger.parameters.title;
  const heading = looseCell(own === undefined ? title : `${singleSpaced(own)}: ${title}`, LINES.title);
  page.captions.push(
    { row: 0, left: 0, title: heading, notices, rest: dashboardLink(context) },
    { row: 1, left: 0, rest: looseCell(subtitle, LINES.note) },
  );
  page.nextRow = 2;
}

/** A text that links to an account, where there is something to link to. */
export function accountCell(
  account: Pick<Account, "name"> | undefined,
  context: ReportContext,
  line: CellStyle = LINES.body,
  text = account?.name ?? "",
): ReportCell {
  const link = context.linkToAccount(account);
  return link ? linkCell(text, link, line) : textCell(text, line);
}

/** What the report needs of a compiled book. */
export interface Reportable extends Ledger, Reporting {
  readonly bookkeeping: Bookkeeping;
  readonly layouts: Layouts;
}
