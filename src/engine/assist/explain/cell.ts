import { cellPlaceText, isCellPlace, type Link, type Place, placeOf, placeText } from "../../language/index.ts";
import {
  type CellRef,
  type CopySource,
  describeCell,
  describeRecord,
  type Formula,
  inputsOf,
  isDatePart,
  type Ledger,
  type LinkSource,
  placeOfRecord,
  type Source,
  sourceOf,
  STANDARD,
  type Sum,
  type TypedAmount,
  type TypedSource,
  type Working,
} from "../../ledger/index.ts";
import { counted, formatAmount } from "../../values/index.ts";
import { recordOf, shownValue } from "../cells.ts";
import { handleOf } from "../handles.ts";
import { WorkedFormula } from "./formula.ts";
import { type Addends, amountOf, cellInput, describedInput, listAddends, wholeSpan } from "./inputs.ts";
import type { ExplainInput, Explanation } from "./model.ts";

type Derivation = Pick<Explanation, "how" | "formula" | "at" | "inputs">;

const where = (at: Place): string => (isCellPlace(at) ? cellPlaceText(at) : placeText(at));

function fromFormula(cell: CellRef, formula: Formula): Derivation {
  const { withValues, inputs } = new WorkedFormula(cell, formula);
  const { name } = cell.field.account.type;
  const declared = formula.source ? `the type ${name}, in ${where(formula.source.at)}` : `the built-in type ${name}`;
  const hasEmpty = inputs.some(({ value }) => value === "empty");
  return {
    how: `Calculated by a formula of ${declared}.${hasEmpty ? " An empty field counts as 0." : ""}`,
    formula: { text: formula.text, withValues },
    at: placeOfRecord(recordOf(cell)),
    inputs,
  };
}

function fromWorking({ method, inputs }: Working, at: Place): Derivation {
  const inputOf = (input: CellRef | TypedAmount): ExplainInput =>
    "field" in input
      ? describedInput(input)
      : { label: input.label, value: formatAmount(input.value), note: "typed", at: input.at };
  return { how: method, at, inputs: inputs.map(inputOf) };
}

function fromTyping({ field, record }: CellRef, { as, at, working }: TypedSource): Derivation {
  if (working) return fromWorking(working(), at);
  const sentences: Record<TypedSource["as"], string> = {
    entry: isCellPlace(at) ? `Typed in ${where(at)}.` : `Read from the statement ${where(at)}.`,
    reset: `Set by the reset in ${where(at)}, whatever came before it.`,
    opening: `Typed in ${where(at)}. In the account's first record, that is the opening balance.`,
  };
  const isEmpty = field.get(record) === undefined && !field.isInError(record);
  return { how: isEmpty ? "Nothing was entered for it." : sentences[as], at, inputs: [] };
}

function soughtBy({ kind, key, isBefore }: Link): string {
  if (kind === "LNK") return "the record with the same date and SeqNumber";
  if (kind === "LBK") return `the record with the key ${key.join("|")}`;
  return `the last record marked "good here"${isBefore ? " on or before this one's date" : ""}`;
}

function fromLink({ link, lender, target }: LinkSource): Derivation {
  const sought = lender ? "the record whose date this one took" : soughtBy(link);
  return {
    how: `The link ${link.text} in ${where(link.at)} reads ${link.reads.name} from ${link.reads.account.name}, in ${sought}.`,
    at: link.at,
    inputs: target ? [describedInput(target)] : [],
  };
}

/** The row that brought a value over from another record, and what it did. */
function carrierOf({ field, record }: CellRef): Pick<Derivation, "how" | "at"> {
  const origin = field.account.origin(record);
  if (origin.kind === "copied" || origin.kind === "joined") {
    const at = placeOf(origin.command);
    return {
      how: `${origin.kind === "copied" ? "Copied" : "Brought over"} by the ${origin.command.spec.name} row in ${where(at)}.`,
      at,
    };
  }
  const at = placeOfRecord({ account: field.account, record });
  if (origin.kind === "typed" && origin.lender && isDatePart(field.index))
    return { how: `The Year in this row is link, so it takes the date of ${describeRecord(origin.lender)}.`, at };
  if (origin.kind !== "posted") return { how: "Taken from another record.", at };
  const sentences = {
    transfer: `The other side of the transfer in ${where(at)}.`,
    journal: `Part of the journal entry in ${where(at)}.`,
    post: `Posted by the post row in ${where(at)}.`,
    category: `The other side of ${origin.from ? describeRecord(origin.from) : "a bank or card record"}, posted here by its Category.`,
    schedule: `Recorded by the schedule in ${where(at)}, as no payment stands for it.`,
    spread: `Recorded by the spread in ${where(at)}.`,
    loan: `Interest on what was owed, charged by the loan row in ${where(at)}.`,
    value: `Posted by the value row in ${where(at)}.`,
    invoice: `Part of the invoice in ${where(at)}.`,
    bill: `Part of the bill in ${where(at)}.`,
    opening: `The other side of the opening balance in ${where(at)}.`,
  };
  return { how: sentences[origin.by], at };
}

const fromCopy = (cell: CellRef, { from }: CopySource): Derivation => ({
  ...carrierOf(cell),
  inputs: [describedInput(from)],
});

/** The cells that a sum or a merge reads, as a list that can be taken in parts. */
export function termsOf(cell: CellRef, source: Source): Addends {
  const cells = inputsOf(source);
  const added = source.kind === "sum" ? source.plus.length : cells.length;
  const at = (index: number): CellRef => cells[index] ?? cell;
  return {
    count: cells.length,
    noun: "amount",
    amount: (index) => (index < added ? amountOf(at(index)) : -amountOf(at(index))),
    name: (index) => describeRecord(recordOf(at(index))),
    input: (index) => ({
      ...describedInput(at(index)),
      ...(source.kind === "sum" && { sign: index < added ? "+" : "−" }),
    }),
    handle: (span) => ({ kind: "terms", cell: handleOf(cell), span }),
  };
}

function fromSum(cell: CellRef, sum: Sum): Derivation {
  const terms = termsOf(cell, sum);
  const { how, at } = carrierOf(cell);
  const typed: ExplainInput[] =
    sum.constant === 0n ? [] : [{ label: "The typed amounts", value: formatAmount(sum.constant), sign: "+", at }];
  const what =
    sum.of === "matches"
      ? `It is the sum over ${counted(terms.count, "matching record")}.`
      : sum.of === "change"
        ? "It is the difference between the value and the balance before it."
        : "It takes what is left of the other amounts.";
  return { how: `${how} ${what}`, at, inputs: [...typed, ...listAddends(terms, wholeSpan(terms))] };
}

function fromMerge(cell: CellRef, source: Source): Derivation {
  const terms = termsOf(cell, source);
  const { how, at } = carrierOf(cell);
  const rule =
    "Several fields fill it: equal values stand once, texts are put together, and of two different amounts the first stands.";
  return { how: `${how} ${rule}`, at, inputs: listAddends(terms, wholeSpan(terms)) };
}

function withoutSource(cell: CellRef): Derivation {
  const { field, record } = cell;
  const { account } = field;
  const at = placeOfRecord(recordOf(cell));
  if (field.index === STANDARD.KeyField)
    return { how: "The fields by which this account's records are sorted.", at: account.keyPlace, inputs: [] };
  if (field.index === STANDARD.DateSeqAsKey) {
    const parts = account.fields.filter((part) => isDatePart(part.index));
    return {
      how: "The record's Year, Month, Date and SeqNumber.",
      at,
      inputs: parts.map((part) => cellInput({ field: part, record }, part.name)),
    };
  }
  const isFromDate = field.index === STANDARD.Year || field.index === STANDARD.Month;
  if (!isFromDate || field.get(record) === undefined) return { how: "Nothing was entered for it.", at, inputs: [] };
  return {
    how: "Part of the record's date.",
    at,
    inputs: [cellInput({ field: account.fieldAt(STANDARD.Date), record }, "Date")],
  };
}

function derivationOf(cell: CellRef): Derivation {
  const source = sourceOf(cell);
  if (source === "formula" || !source)
    return cell.field.formula ? fromFormula(cell, cell.field.formula) : withoutSource(cell);
  switch (source.kind) {
    case "typed":
      return fromTyping(cell, source);
    case "link":
      return fromLink(source);
    case "copy":
      return fromCopy(cell, source);
    case "sum":
      return fromSum(cell, source);
    case "merge":
      return fromMerge(cell, source);
  }
}

function errorNote({ problems }: Ledger, places: readonly (Place | undefined)[]): string {
  const texts = places.map((place) => place && placeText(place));
  const problem = problems.find(({ severity, at }) => severity === "error" && texts.includes(placeText(at)));
  return `It is in error, and counts as empty. ${problem?.message ?? "The list of problems says why."}`;
}

export function explainCell(ledger: Ledger, cell: CellRef): Explanation {
  const { field, record } = cell;
  const derivation = derivationOf(cell);
  const how = field.isInError(record)
    ? `${derivation.how} ${errorNote(ledger, [derivation.at, field.formula?.source?.at])}`
    : derivation.how;
  return { label: describeCell(cell), value: shownValue(cell), ...derivation, how };
}
