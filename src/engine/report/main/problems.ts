import {
  cellPlaceText,
  type CellStyle,
  countProblems,
  fullMessage,
  isCellPlace,
  type Place,
  placeText,
  type ProblemList,
  SEVERITIES,
  type Severity,
} from "../../language/index.ts";
import { counted } from "../../values/index.ts";
import { SHEET_IDS, type SheetPlan, startPage } from "../context.ts";
import type { ReportCell } from "../model.ts";
import { blend, COLORS, LINES, linkCell, textCell, TOUCHES } from "../page/index.ts";

const MUTED = blend(LINES.body, TOUCHES.muted);
const MESSAGE = { column: 2, width: 72 } as const;
const SEVERITY_LOOKS: Record<Severity, { readonly word: string; readonly line: CellStyle }> = {
  error: { word: "Error", line: blend(LINES.body, TOUCHES.error) },
  warning: { word: "Warning", line: blend(LINES.body, TOUCHES.warning) },
  note: { word: "Note", line: MUTED },
};

/** A dropped link is an everyday thing, such as a bill that did not come this month. */
export const needsProblemSheet = ({ problems }: ProblemList): boolean =>
  problems.some(({ code }) => code !== "link-dropped");

function placeCell(at: Place, hostPath: string | undefined): ReportCell {
  if (!isCellPlace(at) || at.file !== hostPath) return textCell(placeText(at));
  return linkCell(cellPlaceText(at), { sheet: at.sheet, row: at.row, column: at.column });
}

const tally = (list: ProblemList): string =>
  SEVERITIES.map((severity) => counted(countProblems(list, severity), severity)).join(", ");

export const PROBLEMS_NAME = { id: SHEET_IDS.problems, name: "Main_Problems" } as const;

export const problemSheet = (hostPath: string | undefined): SheetPlan => ({
  ...PROBLEMS_NAME,
  caption: "Problems",
  draw(page, context) {
    const { ledger, hasErrors } = context;
    const advice = hasErrors ? " Figures may be wrong until the errors are mended and the report is built again." : "";
    startPage(page, { ...context, hasErrors: false }, "Problems", `${tally(ledger)}.${advice}`);
    const top = page.addRow(["Severity", "Place", "Message", "Code"].map((text) => textCell(text, LINES.header)));
    const add = (severity: Severity, place: ReportCell, message: string, code: string): void => {
      const { word, line } = SEVERITY_LOOKS[severity];
      page.addRow([textCell(word, line), place, textCell(message), textCell(code, MUTED)]);
    };
    for (const problem of ledger.problems) {
      const { severity, at, message, code } = problem;
      // Only the command line builds with statement files, so only there can a remedy be of use.
      add(severity, placeCell(at, hostPath), isCellPlace(at) ? message : fullMessage(problem), code);
    }
    for (const { severity, count, code } of ledger.unlisted) {
      add(severity, textCell(""), `${counted(count, "more problem")} of this kind, not listed.`, code);
    }
    page.fit(MESSAGE.column, MESSAGE.width);
    page.frozen = { rows: top + 1, columns: 0 };
    page.filter = { top, left: 0, bottom: page.nextRow - 1, right: 3 };
    page.repeatedRows = { top, bottom: top };
    page.tabColor = hasErrors ? COLORS.error : COLORS.ink;
  },
});
