import { categoryFieldOf, isTableRecord } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type CellPlace, cellText, placeOf } from "../../language/index.ts";
import {
  type CellRef,
  describeCell,
  describeRecord,
  type Field,
  isDatePart,
  isDerived,
  isMoneyAccount,
  placeOfValue,
  type RecordRef,
  STANDARD,
} from "../../ledger/index.ts";
import type { ReadTable } from "../../tables/index.ts";
import { counted, countWhile, sortKey, valueToText } from "../../values/index.ts";
import { categoriesAreAccounts, isTaxDetail, isTypeable, plainOptions } from "../candidates.ts";
import { shownValue } from "../cells.ts";
import { handleOf } from "../handles.ts";
import { businessChoices, openItemChoices } from "./business-choices.ts";
import { anyOf, oneOf } from "./choices.ts";
import type { Choice, LinkResult, RecordResult, RowResult } from "./model.ts";
import { describeOutcome, describeRecords } from "./outcome.ts";
import { RowReading } from "./reading.ts";
import { isInRow, RowIndex } from "./row-index.ts";
import { layoutsOfRow, tableOn } from "./table-row.ts";

const MOST_RECORDS = 12;
const MOST_CHOICES = 20;
/** Enough to find the usual values of a field, however long the account is. */
const RECENT_RECORDS = 2000;

function linkOf({ field, record }: CellRef): LinkResult[] {
  const source = field.sources?.get(record);
  if (source?.kind !== "link") return [];
  const { link, target } = source;
  const typed = { column: link.at.column, text: link.text };
  if (!target) return [{ ...typed, reads: `No one record of ${link.reads.account.name} matches`, value: "in error" }];
  return [{ ...typed, reads: describeCell(target), value: shownValue(target), at: placeOfValue(target) }];
}

function detailOf({ account, record }: RecordRef): string | undefined {
  const origin = account.origin(record);
  if (origin.kind === "posted") return origin.from && `Posted from ${describeRecord(origin.from)}`;
  if (origin.kind !== "typed") return undefined;
  const parts = [
    origin.tab === origin.typedIn.tab ? [] : `On ${origin.tab.name}`,
    origin.lender ? `Dated as ${describeRecord(origin.lender)}` : [],
  ];
  return parts.flat().join(". ") || undefined;
}

function recordResult(ref: RecordRef): RecordResult {
  const { account, record } = ref;
  const origin = account.origin(record);
  const isNews = (field: Field): boolean => {
    if (isDerived(field.index) || isDatePart(field.index)) return false;
    if (field.formula || field.sources?.has(record)) return true;
    if (field.get(record) === undefined) return false;
    if (origin.kind !== "typed") return field.index !== STANDARD.Description;
    return origin.typedIn.row.cells[origin.layout.indexOf(field)] === undefined;
  };
  const cells = account.fields.filter(isNews).map((field) => ({ field, record }));
  return {
    title: describeRecord(ref),
    detail: detailOf(ref),
    values: cells.map((cell) => ({ field: cell.field.name, value: shownValue(cell), handle: handleOf(cell) })),
    links: cells.flatMap(linkOf),
  };
}

/** The texts that a field has held more than once lately, the commonest first. */
function usualTexts(field: Field, leastCount: number): string[] {
  const counts = new Map<string, { text: string; count: number }>();
  for (const record of field.account.records.slice(-RECENT_RECORDS)) {
    const value = field.get(record);
    if (typeof value !== "string") continue;
    const entry = counts.get(sortKey(value)) ?? { text: valueToText(value), count: 0 };
    counts.set(sortKey(value), { ...entry, count: entry.count + 1 });
  }
  const usual = [...counts.values()].filter(({ count }) => count >= leastCount).sort((a, b) => b.count - a.count);
  return usual.slice(0, MOST_CHOICES).map(({ text }) => text);
}

function choicesFromRecords(compilation: Compilation, row: RowReading, column: number): Choice[] {
  const key = row.specAt(column)?.key;
  const isCompared = !row.makesRecords && (key === "values" || key === "value");
  const field = isCompared
    ? (row.account("from") ?? row.account())?.field(row.text(row.columnOf("field")))
    : row.fieldAt(column);
  return field ? usualChoices(compilation, field, row.text(column), isCompared ? key : undefined) : [];
}

/** `compared` is the key of a cell that a row compares the field with, where it does not fill it. */
function usualChoices(compilation: Compilation, field: Field, text: string, compared?: string): Choice[] {
  const isCompared = compared !== undefined;
  if (
    (!isCompared && !isTypeable(field)) ||
    field.isAmount ||
    (!isCompared && isTaxDetail(field)) ||
    isDatePart(field.index) ||
    field.index === STANDARD.Marker
  )
    return [];
  // With double entry a Category is an account, and the declarations have offered those.
  if (!isCompared && field === categoryFieldOf(field.account) && categoriesAreAccounts(compilation)) return [];
  // Another record's day of clearing is not this one's.
  if (!isCompared && field.index === STANDARD.Status && isMoneyAccount(field.account))
    return oneOf(plainOptions(usualTexts(field, 1).filter((each) => !/^cleared\b/i.test(each))), text);
  const texts = usualTexts(field, isCompared || field.index !== STANDARD.Description ? 1 : 2);
  return (compared === "values" ? anyOf : oneOf)(plainOptions(texts), text);
}

function tableRowResult(compilation: Compilation, table: ReadTable, at: CellPlace): Omit<RowResult, "problems"> {
  const made = RowIndex.of(compilation)
    .recordsAt(at)
    .toSorted((a, b) => Number(isTableRecord(b)) - Number(isTableRecord(a)));
  const { body } = table.header;
  const row = body[countWhile(body, ({ index }) => index < at.row)];
  const cells = row?.index === at.row ? row.cells : [];
  const field = layoutsOfRow(compilation, table, cells)?.fieldAt(at.column);
  const text = cellText(cells[at.column]);
  const isTotal = table.totalRows.has(at.row);
  return {
    summary: isTotal
      ? ["It is a total, and is not counted."]
      : cells.length > 0
        ? describeRecords(compilation, at, made)
        : [],
    records: made.map(recordResult),
    choices: [
      ...(at.column === table.header.columns.category ? openItemChoices(compilation, made, text) : []),
      ...(field ? usualChoices(compilation, field, text) : []),
    ],
  };
}

/** What came of a row in the calculated book. The first call for a tab indexes its records. */
export function rowResult(compilation: Compilation, at: CellPlace): RowResult {
  const index = RowIndex.of(compilation);
  const commands = index.commandsAt(at);
  const cause = compilation.causeAt(at);
  const problems = [...compilation.problems.filter((problem) => isInRow(problem.at, at)), ...(cause ? [cause] : [])];
  const table = tableOn(compilation, at);
  if (table) return { ...tableRowResult(compilation, table, at), problems };
  const [command] = commands;
  if (!command) return { summary: [], records: [], problems, choices: [] };

  const row = new RowReading(compilation, command.spec, command.row.cells);
  const own = row.account();
  const made = commands
    .flatMap((each) => index.recordsAt(placeOf(each)))
    .sort((a, b) => Number(b.account === own) - Number(a.account === own));
  const unlisted = made.length - MOST_RECORDS;
  return {
    summary: [
      ...describeOutcome({ compilation, command, row, made }),
      ...(unlisted > 0
        ? [`The first ${MOST_RECORDS} are listed here, and ${counted(unlisted, "is", "are")} not.`]
        : []),
    ],
    records: made.slice(0, MOST_RECORDS).map(recordResult),
    problems,
    choices: [
      ...businessChoices(compilation, row, at.column, made),
      ...choicesFromRecords(compilation, row, at.column),
    ],
  };
}
