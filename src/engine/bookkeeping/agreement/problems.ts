import {
  appendTo,
  type Cell,
  type CellPlace,
  changeCell,
  dateCell,
  finding,
  type Finding,
  type Fix,
  isCellPlace,
  placeText,
  quote,
  REVIEW_TAB,
  type Wording,
} from "../../language/index.ts";
import {
  type BankStatement,
  descriptionOf,
  type Field,
  placeOfRecord,
  type StatementFlaw,
} from "../../ledger/index.ts";
import {
  abs,
  addDays,
  type Day,
  dayToText,
  type Decimal,
  decimalToNumber,
  decimalToText,
  formatAmount,
} from "../../values/index.ts";
import type { DatedRecord, Unseen } from "./model.ts";
import { reviewRow } from "./verdicts.ts";

const sizeOf = (amount: Decimal): string => formatAmount(abs(amount));

/** `"Corner Market" (41.20 on 2026-03-04)`. */
const named = (record: DatedRecord): string =>
  `${quote(descriptionOf(record))} (${sizeOf(record.amount)} on ${dayToText(record.day)})`;
const placed = (record: DatedRecord): string => `${named(record)} at ${placeText(placeOfRecord(record))}`;

const verdictFix = (label: string, file: string, row: readonly Cell[]): Fix => ({
  label,
  edits: [appendTo(file, REVIEW_TAB, [row])],
});

export const lineReplaced = (old: DatedRecord, line: DatedRecord): Finding =>
  finding(
    "line-replaced",
    placeOfRecord(old),
    () =>
      `A later download lacks ${named(old)}, and has ${named(line)}, which counts in its place. If they are two payments, say so in Review.`,
  );

export const matchedByAmount = (record: DatedRecord, line: DatedRecord): Finding =>
  finding(
    "matched-by-amount",
    placeOfRecord(record),
    () =>
      `This record is taken for the line ${placed(line)}, on their amounts and days alone, and counts once. If they are two payments, say so in Review.`,
  );

/** With `file`, a fix can say that they are the same. */
export const countsTwice = (record: DatedRecord, line: DatedRecord, file?: string): Finding =>
  finding("possible-duplicate", placeOfRecord(record), () => ({
    message: `The statement line ${placed(line)} looks like this record, and both count. ${file === undefined ? "If they are the same, type this record's amount." : "Say in Review whether they are the same payment."}`,
    fix: file === undefined ? undefined : verdictFix("Same payment", file, reviewRow("same", record, line)),
  }));

export const matchHasMoved = (record: DatedRecord, line: DatedRecord): Finding =>
  finding(
    "possible-duplicate",
    placeOfRecord(record),
    () =>
      `This record stands for the line ${placed(line)}, but without that line its amount comes to ${sizeOf(record.amount)}. Type its amount, or correct what it is calculated from.`,
  );

export const lineHasChanged = (record: DatedRecord, line: DatedRecord): Finding =>
  finding(
    "possible-duplicate",
    placeOfRecord(record),
    () =>
      `A line of this record's amount has since become ${placed(line)}, and both count. If they are the same payment, correct this record's amount. If not, say in Review that it is still outstanding.`,
  );

export const notOnStatement = (record: Unseen, likely: DatedRecord | undefined, file: string): Finding =>
  finding("not-on-statement", placeOfRecord(record), () => {
    const { account, amount, day, asOf, lookalikes } = record;
    const lines =
      lookalikes.length === 0
        ? ""
        : ` ${lookalikes.length === 1 ? "This line has" : "These lines have"} its amount: ${lookalikes.map(placed).join("; ")}.`;
    return {
      message: `The statements of ${account.name} reach ${dayToText(asOf)}, and do not show this ${sizeOf(amount)} of ${dayToText(day)}. It counts.${lines} Correct or remove it, or say in Review that it is ${lines && "the same payment or "}still outstanding.`,
      fix: likely
        ? verdictFix("Same payment", file, reviewRow("same", record, likely))
        : verdictFix("Still outstanding", file, reviewRow("outstanding", record, asOf)),
    };
  });

export const lineMissing = (line: DatedRecord, file: string): Finding =>
  finding("not-on-statement", placeOfRecord(line), () => ({
    message: `A later download covers this day and lacks ${named(line)}. It still counts, since that download may have been filtered. If the bank withdrew it, give it the Category Ignore.`,
    fix: verdictFix("Keep it", file, reviewRow("keep", line)),
  }));

const title = ({ account, file, at }: BankStatement): string =>
  file && isCellPlace(at) ? `The statement ${file} of ${account.name}` : `This statement of ${account.name}`;

export interface Suspect {
  readonly record: DatedRecord;
  readonly as: "uncleared" | "extra" | "reversed" | "ignored";
}

const SUSPICIONS: Record<Suspect["as"], string> = {
  uncleared: "is just that much, and has not cleared: is it on this statement?",
  extra: "is just that much: is it there twice, or did it clear later?",
  reversed: "is half of that: is it on the wrong side?",
  ignored: "is just that much, and is skipped as Ignore.",
};

/** Figures are as the account's balance shows them. */
export interface Disagreement {
  readonly statement: BankStatement;
  /** The book's less the bank's. */
  readonly difference: Decimal;
  /** All of it is there when the statement starts. */
  readonly isAtStart: boolean;
  /** Nothing had cleared before it, so the opening balance is all that the book starts from. */
  readonly isFirst: boolean;
  readonly initial: Field["initial"];
  suspects(): readonly Suspect[];
}

function openingDiffers({ statement, initial }: Disagreement): Wording {
  const { opening = 0n } = statement;
  const at = initial?.at;
  const was = at
    ? `The opening balance at ${placeText(at)} is ${formatAmount(initial.value)}, and stands`
    : "The book's opening balance is another";
  return {
    message: `${title(statement)} starts from ${formatAmount(opening)}. ${was}. Change it, or import the statements for the days between.`,
    fix:
      at && isCellPlace(at)
        ? changeCell(at, decimalToText(initial.value), decimalToNumber(opening), `Change to ${formatAmount(opening)}`)
        : undefined,
  };
}

export function statementMismatch(disagreement: Disagreement): Finding[] {
  const { statement, difference, isAtStart, isFirst, initial } = disagreement;
  const { at, from, to, opening = 0n, closing = 0n } = statement;
  const gap = `${sizeOf(difference)} too ${difference > 0n ? "high" : "low"}`;
  const hints = (): string[] => disagreement.suspects().map(({ record, as }) => `${placed(record)} ${SUSPICIONS[as]}`);
  const word = (): Wording => {
    if (isAtStart && isFirst) return openingDiffers(disagreement);
    const [said, remedy] = isAtStart
      ? [
          `starts${from === undefined ? "" : ` on ${dayToText(from)}`} from ${formatAmount(opening)}, but the earlier records that have cleared come to ${formatAmount(opening + difference)}`,
          "A month may be missing: import the statement for the days between.",
        ]
      : [
          `ends at ${formatAmount(closing)} on ${dayToText(to)}, but the records that have cleared come to ${formatAmount(closing + difference)}`,
          `Look for a line that was deleted or changed, or a record that is not marked as cleared${isFirst && !initial ? ", and set the opening balance if it is not 0" : ""}.`,
        ];
    return [`${title(statement)} ${said}: ${gap}.`, ...hints(), remedy].join(" ");
  };
  const isOpening = isAtStart && isFirst && initial !== undefined && !isCellPlace(at);
  return [
    finding("statement-mismatch", at, word),
    ...(isOpening
      ? [
          finding(
            "opening-differs",
            initial.at,
            () => `By ${at.file} this is ${formatAmount(opening)}. The typed opening balance stands.`,
          ),
        ]
      : []),
  ];
}

export const missingPeriod = (statement: BankStatement, last: Day, next: Day, file: string): Finding =>
  finding("statement-mismatch", statement.at, () => ({
    message: `${statement.account.name} has no lines between ${dayToText(last)} and ${dayToText(next)}. A month may be missing: import the statement for those days.`,
    fix: verdictFix("Nothing happened then", file, [
      "statement",
      statement.account.name,
      dateCell(addDays(last, 1)),
      dateCell(addDays(next, -1)),
    ]),
  }));

export const gapBeforeLines = (statement: BankStatement, day: Day, difference: Decimal): Finding =>
  finding(
    "statement-mismatch",
    statement.at,
    () =>
      `${title(statement)} ends ${sizeOf(difference)} ${difference > 0n ? "above" : "below"} the balance from which the lines of ${dayToText(day)} start. A month may be missing: import the statement for the days between.`,
  );

export const keptFlaw = ({ kind, text }: StatementFlaw, at: CellPlace): Finding =>
  finding(kind === "Unread" ? "bad-statement-row" : "statement-mismatch", at, () => ({
    message: `${text} ${kind === "Unread" ? "Undo this import and add the mended file, or type what is missing with the Status cleared." : "If it is wrong, undo this import."}`,
    fix: changeCell(at, text, undefined, kind === "Unread" ? "I have typed what was missing" : "It is right"),
  }));

export const noBalance = (statement: BankStatement): Finding =>
  finding(
    "no-balance",
    statement.at,
    () =>
      `Nothing gives the balance of ${statement.account.name}, so it starts from 0. Type the balance at the end of ${dayToText(statement.to)} in ${isCellPlace(statement.at) ? "column F" : 'a "statement" row'}, or set its opening balance.`,
  );
