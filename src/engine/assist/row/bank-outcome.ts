// What a row has to do with the bank's statements.
import type { DatedRecord, SkippedRecord } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type Command, placeOf } from "../../language/index.ts";
import { describeRecord, descriptionOf, type RecordRef } from "../../ledger/index.ts";
import { abs, counted, dayToText, formatAmount, groupBy, listed } from "../../values/index.ts";
import { movedText, namedOn } from "../review/shown.ts";
import { verdictText } from "../review/verdict-rows.ts";
import type { RowReading } from "./reading.ts";
import { isInRow } from "./row-index.ts";

export interface RowSubject {
  readonly compilation: Compilation;
  readonly command: Command;
  readonly row: RowReading;
  readonly made: readonly RecordRef[];
}

const MOST_NAMED = 3;

export function whySkipped({ account, reason, twin }: SkippedRecord): string {
  if (reason === "closed") return "This line is skipped, because closedThrough has closed its date.";
  if (reason === "ignored") return "This line is skipped, because its category is Ignore.";
  const other = twin === undefined ? undefined : describeRecord({ account, record: twin });
  return reason === "typed"
    ? `This line is not counted again, because ${other ? `the typed record ${other}` : "a typed record"} stands for it.`
    : `This line is skipped, because a later download has it in another form${other ? `: ${other} counts in its place` : ""}.`;
}

const lineNamed = (line: DatedRecord): string => namedOn(descriptionOf(line), line.day, "the line");

/** The lines that a row's records stand for, replace or are paired with. */
export function againstBank({ compilation, made }: Pick<RowSubject, "compilation" | "made">): string[] {
  const own = groupBy(made, ({ account }) => account);
  const numbers = new Map([...own].map(([account, refs]) => [account, new Set(refs.map(({ record }) => record))]));
  const isOwn = ({ account, record }: RecordRef): boolean => numbers.get(account)?.has(record) === true;
  const said = compilation.bookkeeping.agreement.guesses.flatMap(({ kind, record, other }) => {
    if (kind === "matched")
      return isOwn(record) ? `It stands for ${lineNamed(other)} on the statement of ${other.account.name}.` : [];
    if (kind === "replaced")
      return isOwn(other) ? `It counts in place of ${lineNamed(record)} from an earlier download.` : [];
    const end = isOwn(record) ? other : isOwn(other) ? record : undefined;
    return end ? `It is one transfer with ${lineNamed(end)} in ${end.account.name}.` : [];
  });
  const rest = said.length - MOST_NAMED;
  return rest > 0 ? [...said.slice(0, MOST_NAMED), `Review has ${rest} more like these.`] : said;
}

export function statementOutcome({ compilation, command }: RowSubject): string[] {
  const statement = compilation.statements.find(({ at }) => isInRow(at, placeOf(command)));
  if (!statement) return ["It was not checked."];
  if (statement.closing === undefined) return ["It has no closing balance, so there is nothing to hold the book to."];
  const found = compilation.bookkeeping.agreement.accounts
    .flatMap(({ reconciliations }) => reconciliations)
    .find((each) => each.statement === statement);
  if (!found) return ["It was not checked."];
  const { bank, cleared, book } = found;
  const [name, day] = [statement.account.name, dayToText(statement.to)];
  const gap = `${formatAmount(abs(cleared - bank))} ${cleared > bank ? "more" : "less"}`;
  const outstanding = found.outstanding().map(({ record }) => record);
  const names = outstanding.map(
    (record) => `${namedOn(descriptionOf(record), record.day, "the record")} (${movedText(record.amount)})`,
  );
  return [
    cleared === bank
      ? `${name} agrees with the bank: ${formatAmount(bank)} at the end of ${day}.`
      : `What had cleared by ${day} comes to ${formatAmount(cleared)}, which is ${gap} than the bank's ${formatAmount(bank)}.`,
    ...(names.length > 0
      ? [
          `${counted(names.length, "record was", "records were")} outstanding: ${listed(names, MOST_NAMED)}.`,
          `With ${names.length === 1 ? "it" : "them"}, the book has ${formatAmount(book)}.`,
        ]
      : []),
  ];
}

export function verdictOutcome({ compilation, command }: RowSubject): string[] {
  const row = compilation.bookkeeping.reviews.find((review) => review.command === command);
  const isUnused = compilation.problems.some(({ code, at }) => code === "unused-rule" && isInRow(at, placeOf(command)));
  return [row && !isUnused ? verdictText(row) : "It applies to no record."];
}

export function currencyOutcome({ compilation, command, row }: RowSubject): string[] {
  if (compilation.problems.some(({ severity, at }) => severity === "error" && isInRow(at, placeOf(command)))) return [];
  const code = row.text(row.columnOf("code")).toUpperCase();
  return compilation.commands.findLast(({ spec }) => spec.name === "currency") === command
    ? [`The report's headings and the exports name ${code} as the book's currency.`]
    : ["A later currency row stands in its place."];
}
