import { cellText, LAST_STEP } from "../../language/index.ts";
import type { CopyOrJoin, Step } from "../../ledger/index.ts";
import { groupBy } from "../../values/index.ts";
import { accountCell, dashboardLink, doubtNotice, type ReportContext, SHEET_IDS, type SheetPlan } from "../context.ts";
import { blend, cellWidth, COLORS, LINES, looseCell, type Page, textCell, textWidth, TOUCHES } from "../page/index.ts";

const FIRST_STEP_COLUMN = 3;
/** A row can be 27 lines tall, and wrapping leaves lines part empty. */
const MOST_LINES = 20;
const WRAPPED = blend(LINES.body, TOUCHES.wrap);
const STEPS = Array.from({ length: LAST_STEP + 1 }, (_, step) => step);

/** The column is as wide as one entry, and several wrap, so that the map stays narrow enough to print. */
function putStep(page: Page, row: number, column: number, entries: readonly Step[]): void {
  const texts = [...new Set(entries.map((entry) => entry.text))];
  const line = entries.every(({ isStated }) => isStated) ? WRAPPED : blend(WRAPPED, TOUCHES.italic);
  page.put(row, column, looseCell(texts.join(", "), line));
  for (const text of texts) page.fit(column, cellWidth(textCell(`${text},`, line)));
  page.fit(column, textWidth(texts.join(", ")) / MOST_LINES);
}

function describe(step: CopyOrJoin): string {
  const { spec, row } = step.command;
  const typed = (key: string): string => cellText(row.cells[spec.cells.findIndex((cell) => cell.key === key) + 1]);
  if (step.kind === "join") {
    return `${step.first.name} and ${step.second.name} → ${step.target.name}, on ${typed("keys")} (${typed("flags")})`;
  }
  const verb = spec.name === "CopyAccountOnIncFilter" ? "is" : "is not";
  const filter = step.filter ? `, where ${step.filter.field.name} ${verb} ${typed("values")}` : "";
  return `${step.from.name} → ${step.target.name}${filter}`;
}

function listCopiesAndJoins(page: Page, steps: readonly CopyOrJoin[]): void {
  if (steps.length === 0) return;
  page.addRow();
  page.addRow([looseCell("Copies and joins", LINES.heading)]);
  page.addRow(["Order", "From → to", "Kind"].map((text) => textCell(text, LINES.subheader)));
  for (const step of steps) {
    const order = { ...textCell(""), value: step.order };
    page.addRow([order, textCell(describe(step)), textCell(step.kind === "join" ? "Join" : "Copy")]);
  }
}

function draw(page: Page, context: ReportContext): void {
  const { ledger } = context;
  const used = new Set(ledger.accounts.flatMap((account) => ledger.stepsOf(account).map(({ step }) => step)));
  for (const step of STEPS) if (!used.has(step)) page.hiddenColumns.add(FIRST_STEP_COLUMN + step);
  page.addRow([
    textCell("Account", LINES.header),
    // The steps fill the rest of the top row, and a row of its own would move the table.
    context.hasErrors ? { ...doubtNotice(context), spills: false } : textCell("Description", LINES.header),
    textCell("Type", LINES.header),
    ...STEPS.map((step) => ({ ...textCell("", LINES.header), value: step })),
  ]);
  for (const account of ledger.accounts) {
    const name = accountCell(account, context);
    const row = page.addRow([name, textCell(account.description), textCell(account.type.name)]);
    const entries = groupBy(ledger.stepsOf(account), ({ step }) => step);
    for (const step of used) putStep(page, row, FIRST_STEP_COLUMN + step, entries.get(step) ?? []);
  }
  listCopiesAndJoins(page, ledger.copiesAndJoins);
  const back = dashboardLink(context);
  if (back) page.put(page.nextRow + 1, 0, back);
  page.frozen = { rows: 1, columns: 1 };
  page.repeatedRows = { top: 0, bottom: 0 };
  page.tabColor = COLORS.ink;
}

export const MATH_MAP: SheetPlan = { id: SHEET_IDS.mathMap, name: "Main_MathMap", caption: "Formulas", draw };
