import { counted } from "../../engine/index.ts";
import type { WriteOutcome } from "../../excel/index.ts";
import type { Notice } from "../notice.ts";
import { quotedList } from "../words.ts";
import type { BookSummary } from "../worker/summary.ts";

export function noBookNotice({ problems }: BookSummary): Notice {
  const misnamed = problems.filter(({ code }) => code === "unread-sheet").map(({ message }) => message);
  const start = 'Commands go on tabs whose names start with "sheet". Start a book in the Tallyrow pane.';
  return {
    tone: "info",
    title: "There is nothing to build yet",
    lines: misnamed.length > 0 ? misnamed : [start],
    mustBeHeard: true,
  };
}

/** `tabs` is left out for a report that went to a new workbook. */
export function builtNotice({ counts }: BookSummary, tabs: WriteOutcome | undefined): Notice {
  const isSame = tabs !== undefined && tabs.written.length + tabs.removed.length + tabs.emptied.length === 0;
  const done = !tabs ? "Report opened as a new workbook" : isSame ? "The report is up to date" : "Report built";
  const cautions = tabs ? cautionsOf(tabs) : [];
  const flaw = counts.error > 0 ? counted(counts.error, "error") : counts.warning && counted(counts.warning, "warning");
  return {
    tone: flaw || cautions.length > 0 ? "warning" : "success",
    title: flaw ? `${done}, with ${flaw}` : done,
    lines: [
      ...(counts.error > 0 ? ["Figures may be wrong until each error is put right."] : []),
      ...cautions,
      ...(tabs?.emptied.length ? [`Emptied until the errors are put right: ${quotedList(tabs.emptied)}.`] : []),
      ...(tabs?.removed.length ? [`No longer in the book, and so removed: ${quotedList(tabs.removed)}.`] : []),
    ],
    mustBeHeard: cautions.length > 0,
  };
}

function cautionsOf({ kept, skippedNames, leftOut = [] }: WriteOutcome): string[] {
  return [
    ...kept.map(({ tab, copy }) => `You had changed the report's tab "${tab}". It is kept as "${copy}".`),
    ...(skippedNames.length > 0
      ? [`You have names of your own spelt ${quotedList(skippedNames)}. They do not give the report's balances.`]
      : []),
    ...(leftOut.length > 0
      ? [`Excel refused ${quotedList(leftOut)}. Every figure is there, and the next build tries again.`]
      : []),
  ];
}
