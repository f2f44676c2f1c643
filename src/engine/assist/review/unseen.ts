import {
  type DatedRecord,
  recordCellEdits,
  type Review,
  reviewRow,
  type Unseen,
  type Verdict,
} from "../../bookkeeping/index.ts";
import { appendTo, type Edit, type Fix, isSameName, REVIEW_TAB } from "../../language/index.ts";
import { descriptionOf, isMoneyAccount } from "../../ledger/index.ts";
import { type Day, groupBy, round } from "../../values/index.ts";
import type { ShownUnseen } from "./model.ts";
import { isOverdue } from "./open-items.ts";
import { shownRecord } from "./shown.ts";
import { removalOf } from "./verdict-rows.ts";

function reasonFor({ state, isAccepted, account }: Unseen): string {
  if (state === "lacking")
    return isAccepted
      ? "A later download lacks this line, and you have kept it."
      : "A later download of the same days lacks this line. The bank may have cancelled it, or the download was filtered. It still counts.";
  if (isAccepted) return "You have said that it is still outstanding.";
  return state === "late"
    ? `The statements of ${account.name} should have shown it by now. If one has it in another form, it is counted twice.`
    : "The bank may still show it.";
}

/** What the user said before, and no longer holds once the record is that line. */
const isOutdatedBy = (row: Review, record: DatedRecord, line: DatedRecord): boolean =>
  row.account === record.account &&
  row.day === record.day &&
  row.amount === round(record.amount, 2) &&
  isSameName(row.description, descriptionOf(record)) &&
  (row.verdict === "different"
    ? row.otherDay === line.day && isSameName(row.otherDescription, descriptionOf(line))
    : row.verdict === "outstanding" || row.verdict === "keep");

function dropping(line: Unseen, file: string): Fix[] {
  const category = isMoneyAccount(line.account) ? line.account.field("Category") : undefined;
  const cell = category && recordCellEdits(line, category, "Ignore", file);
  return cell ? [{ label: "Drop it", edits: cell.edits }] : [];
}

export function shownUnseen(unseen: Unseen, verdicts: readonly Review[], file: string): ShownUnseen {
  const saying = (verdict: Verdict, other?: DatedRecord | Day): Edit =>
    appendTo(file, REVIEW_TAB, [reviewRow(verdict, unseen, other)]);
  const same = (line: DatedRecord): Fix => {
    const outdated = verdicts.filter((row) => row.command.tab.file === file && isOutdatedBy(row, unseen, line));
    // Of equal records, each has a row of its own.
    const one = [...groupBy(outdated, ({ verdict }) => verdict).values()].flatMap((rows) => rows.slice(-1));
    return { label: "Same payment", edits: [...one.map(removalOf), saying("same", line)] };
  };
  const fixes =
    unseen.state === "lacking"
      ? [{ label: "Keep it", edits: [saying("keep")] }, ...dropping(unseen, file)]
      : [{ label: "Still outstanding", edits: [saying("outstanding", unseen.asOf)] }];
  return {
    record: shownRecord(unseen),
    reason: reasonFor(unseen),
    lookalikes: unseen.lookalikes.map((line) => ({ line: shownRecord(line), same: same(line) })),
    fixes: isOverdue(unseen) ? fixes : [],
  };
}
