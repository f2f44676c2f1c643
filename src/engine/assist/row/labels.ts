import { type CellKind, filledColumns, firstRepeatedColumn, isBlank } from "../../language/index.ts";
import { type Field, isDerived, isMoneyAccount } from "../../ledger/index.ts";
import { isTypeable } from "../candidates.ts";
import type { CellHelp } from "./model.ts";
import type { RowReading } from "./reading.ts";

const KIND_HINTS: Partial<Record<CellKind, string>> = {
  fields: "Join several with |.",
  amount: "A number, such as 1234.50.",
  rate: "Such as 6%, or 0.06.",
  amountOrLink: "A number, or a link to one.",
  date: "A date, such as 2026-03-05.",
};

export const DETAIL_HINTS = {
  Payee: "Who was paid, or who paid.",
  Tags: "Your own labels, such as a trip or a job, with commas between them.",
};

const STANDARD_HINTS: Readonly<Record<string, string | undefined>> = {
  ...DETAIL_HINTS,
  Year: "The year, or link to take the date of the record that this row links to.",
  Month: "A number from 1 to 12, or the month's name.",
  Date: "The day of the month, or a whole date if Year and Month are empty.",
  SeqNumber: "Tells the records of one day apart, and orders them.",
  Status: "Your own mark, or cleared once the bank has shown the record. Next month removes that, and a U.",
  Marker: "good here, for LGH links to read, or reset|Field:amount.",
};

const MONEY_HINTS: Readonly<Record<string, string | undefined>> = {
  Plus: "Money in.",
  Minus: "Money out.",
  Category: "What it was for: an account, or a split such as Interest:48.75|CarLoan.",
};

const PAIR_HINTS: Readonly<Record<string, string | undefined>> = {
  ...DETAIL_HINTS,
  Amount: "The size of the amount: 120, or a range such as 100..150.",
  Direction: "in for money in, or out for money out.",
  From: "The first day on which the rule holds.",
  To: "The last day on which the rule holds.",
  BankCategory: "The category that the bank gave the line.",
  Unread: "Lines of the file that could not be read. Type them in, then clear this cell and the one before it.",
  Doubt: "What was doubtful about the file. Once you have checked, clear this cell and the one before it.",
};

export function fieldHint(field: Field): string | undefined {
  if (field.formula?.isRunning)
    return `Calculated as ${field.formula.text}. In the account's first record, a value here is the opening balance.`;
  if (field.formula) return `Calculated as ${field.formula.text}. Leave it empty.`;
  if (isDerived(field.index)) return "Worked out from the record's key. Leave it empty.";
  if (!isTypeable(field)) return "Import writes this. Leave it as it is.";
  const hints = { ...STANDARD_HINTS, ...(isMoneyAccount(field.account) && MONEY_HINTS) };
  return (
    (Object.hasOwn(hints, field.name) && hints[field.name]) || (field.isAmount ? KIND_HINTS.amountOrLink : undefined)
  );
}

function meaningOf(row: RowReading, column: number): Pick<CellHelp, "label" | "hint"> {
  if (column === 0) return { label: "Command" };
  const spec = row.specAt(column);
  const field = row.fieldAt(column);
  if (field) return { label: field.name, hint: fieldHint(field) };
  if (!spec) return { label: "Not read", hint: `${row.spec.name} does not use this column.` };
  if (spec.kind === "value" && row.header && row.header.layout[column] === undefined)
    return { label: "Not read", hint: `The header ${row.header.method} has no field for this column.` };
  const pair = row.pairNameAt(column);
  if (pair) return { label: pair, hint: PAIR_HINTS[pair] ?? spec.hint };
  return { label: spec.label, hint: spec.hint ?? KIND_HINTS[spec.kind] };
}

/** The cells that the command always has, those that its header or a field name calls for, and all that are filled. */
function columnsOf(row: RowReading, selected: number): number[] {
  const fixed = Array.from({ length: firstRepeatedColumn(row.spec) }, (_, column) => column);
  const filled = filledColumns(row.cells);
  const headed = row.header?.layout.flatMap((field, column) => (field ? [column] : [])) ?? [];
  const named = filled.map((column) => column + 1).filter((column) => row.fieldAt(column) ?? row.pairNameAt(column));
  return [...new Set([...fixed, ...filled, ...headed, ...named, selected])].sort((a, b) => a - b);
}

export function labelCells(row: RowReading, selected: number): CellHelp[] {
  return columnsOf(row, selected).map((column) => {
    const spec = row.specAt(column);
    const isMissing = spec !== undefined && !spec.optional && isBlank(row.cells[column]);
    return { column, text: row.text(column), isMissing, ...meaningOf(row, column) };
  });
}
