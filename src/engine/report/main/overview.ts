import { countProblems } from "../../language/index.ts";
import { type Account, type ClosingValue, type Figure, lastDay } from "../../ledger/index.ts";
import { counted } from "../../values/index.ts";
import { openingFigure } from "../account/figures.ts";
import {
  accountCell,
  type OverviewSection,
  type ReportContext,
  SHEET_IDS,
  type SheetPlan,
  startPage,
} from "../context.ts";
import { balanceNames } from "../names.ts";
import {
  amountCell,
  blend,
  COLORS,
  countCell,
  dayCell,
  LINES,
  type Page,
  type PageCell,
  placesOf,
  rightCell,
  textCell,
  tinted,
  TOUCHES,
} from "../page/index.ts";

const MUTED = blend(LINES.body, TOUCHES.muted);

function closingCell({ field, value, record }: ClosingValue): PageCell {
  const figure: Figure | undefined =
    record === undefined ? openingFigure(field) : { kind: "cell", cell: { field, record } };
  const cell = { ...amountCell(value, placesOf(value)), figure };
  return field.account.isInDoubt ? tinted(cell) : cell;
}

function accountCells(account: Account, context: ReportContext): PageCell[] {
  const day = lastDay(account);
  return [
    accountCell(account, context),
    countCell(account.records.length),
    day === undefined ? textCell("") : dayCell(day),
  ];
}

function subtitle({ ledger }: ReportContext): string {
  const records = ledger.accounts.reduce((sum, account) => sum + account.records.length, 0);
  const problems = (["error", "warning"] as const).flatMap((severity) => {
    const count = countProblems(ledger, severity);
    return count > 0 ? [counted(count, severity)] : [];
  });
  return [counted(ledger.accounts.length, "account"), counted(records, "record"), ...problems].join(", ");
}

function listAccounts(page: Page, context: ReportContext): void {
  const header = page.addRow([
    textCell("Account", LINES.header),
    rightCell("Records"),
    textCell("Last date", LINES.header),
    textCell("Field", LINES.header),
    rightCell("Closing value"),
    textCell("Name in formulas", LINES.header),
  ]);
  page.frozen = { rows: header + 1, columns: 0 };

  const { accounts } = context.ledger;
  const named = balanceNames(accounts);
  const blanks = [textCell(""), textCell(""), textCell("")];
  for (const account of accounts) {
    const closings = named.get(account) ?? [];
    if (closings.length === 0) page.addRow([...accountCells(account, context), ...blanks]);
    closings.forEach(({ closing, name }, index) => {
      const start = [...(index === 0 ? accountCells(account, context) : blanks), textCell(closing.field.name)];
      const row = page.addRow([...start, closingCell(closing), textCell(name, MUTED)]);
      context.define({ name, ...page.target(row, start.length) });
    });
  }
}

export const overview = (sections: readonly OverviewSection[]): SheetPlan => ({
  id: SHEET_IDS.overview,
  name: "Main_Overview",
  caption: "All accounts",
  draw(page, context) {
    startPage(page, context, "Overview", subtitle(context));
    listAccounts(page, context);
    // Further tables have other columns, which this header would misname.
    if (sections.length === 0) page.repeatedRows = { top: 0, bottom: 2 };
    else page.frozen = { rows: 2, columns: 0 };
    for (const section of sections) section(page, context);
    page.tabColor = COLORS.ink;
  },
});
