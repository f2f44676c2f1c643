// A table's lines under one reading. Nothing here chooses between readings.
import { currencyOf, isSameCurrency } from "../../values/index.ts";
import type { Interpretation, Statement } from "../model.ts";
import { type Ownership, type Selection, selectPart } from "../parts.ts";
import { byDay } from "../time-order.ts";
import { fromCents } from "./cents.ts";
import { bestChain } from "./chain.ts";
import { datedTotals } from "./dated-totals.ts";
import { describer, partReader } from "./describe.ts";
import { direct, type Directed, type DirectionContext, type Payment } from "./direction.ts";
import { settleFees } from "./fees.ts";
import { type ReadLine, readLines, skippedRow, type SortedLines, sortLines, type TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { ownAccountColumn } from "./own-accounts.ts";
import type { Shape, TableSource } from "./shape.ts";
import { cardPaymentSign, wordedLines } from "./sign-clues.ts";
import { isTurned } from "./sign.ts";
import { statedInColumns } from "./stated-columns.ts";
import { statusReader } from "./status.ts";
import { checkTotals, type Stated, statedFigures, statedOpening } from "./totals.ts";

/** The lines with one order of dates and one decimal mark, before their sign is settled. */
export interface TableDraft {
  readonly context: DirectionContext;
  readonly sorted: SortedLines;
  readonly part: Selection<ReadLine>;
  readonly stated: readonly Stated[];
  readonly directed: Directed;
  readonly totals: readonly Payment[];
  readonly isOneAccount: boolean;
}

export function draftOf(
  lines: readonly TableLine[],
  shape: Shape,
  { path, choices }: TableSource,
  { dateOrder, decimalMark = "." }: Interpretation,
): TableDraft {
  const { table, layout, columns } = shape;
  const lineContext = { path, table, layout, columns, order: dateOrder, mark: decimalMark };
  const above = readLines(table.above, table, columns, shape.dates.slice(0, 1));
  const sorted = sortLines(above, lines, statusReader([...above, ...lines], lineContext), lineContext);
  const named = ownAccountColumn(sorted.entries, lineContext, (choices.accountNumber ?? "all") !== "all");
  const partOf = partReader(lineContext);
  const ownerOf = (line: ReadLine): Ownership =>
    named === undefined ? partOf(line) : { ...partOf(line), accountNumber: cellAt(line.row, named) };
  const part = selectPart(sorted.entries, ownerOf, choices, named !== undefined);
  const summaries = sorted.summaries.filter((row) => {
    const currency = currencyOf(cellAt(row, columns.Currency?.[0]));
    return !currency || !part.currency || isSameCurrency(currency, part.currency);
  });
  const stated =
    part.left.length > 0 ? [] : [...statedFigures(summaries, lineContext), ...statedInColumns(part.kept, lineContext)];
  const context = { ...lineContext, choices, unnamedPair: shape.unnamedPair, opening: statedOpening(stated)?.figure };
  const all = direct(part.kept, context);
  const totals = datedTotals(all.payments);
  const directed = { ...all, payments: all.payments.filter((payment) => !totals.includes(payment)) };
  const hasAccounts = named !== undefined || Boolean(columns.AccountNumber?.length);
  const isOneAccount = choices.accountNumber !== "all" || part.accountNumber !== undefined || !hasAccounts;
  return { context, sorted, part, stated, directed, totals, isOneAccount };
}

export function interpret(
  { context, sorted, part, stated, directed, totals, isOneAccount }: TableDraft,
  shape: Shape,
  source: TableSource,
  { flipSign = false, inCents }: Interpretation,
): Statement {
  const { table, layout, signature } = shape;
  const { path, choices, hints } = source;
  const signed = isTurned(flipSign, directed, context)
    ? directed.payments.map((payment) => ({ ...payment, amount: -payment.amount }))
    : directed.payments;
  const isFeeChosen = (choices.columns ?? source.columnsIn?.(table.names))?.Fee !== undefined;
  const [payments, feeFindings] = settleFees(signed, context, isFeeChosen);
  const isCard = (): boolean => cardPaymentSign(wordedLines(payments, context)) > 0;
  const kind = choices.kind ?? layout?.kind ?? (layout && isCard() ? "Card" : undefined);
  const isOwed = kind ? kind === "Card" : hints.kind === "Card" && (payments[0]?.balance ?? 0n) > 0n;
  const isBackwards =
    layout?.isNewestFirst && payments.every(({ day, balance }) => day === payments[0]?.day && balance !== undefined);
  const chain = bestChain(isBackwards ? payments.toReversed() : payments, isOwed ? -1n : 1n);
  const checked = checkTotals(chain, stated, sorted.unlabelled, context);
  const faults = [...sorted.findings, ...directed.findings, ...checked.faults];
  const statement = {
    path,
    signature,
    kind,
    accountNumber: part.accountNumber,
    currency: part.currency,
    transactions: byDay(chain.steps).map(describer(context, shape)),
    skipped: [
      ...sorted.skipped,
      ...checked.skipped,
      ...totals.map(({ row }) => skippedRow(row, "summary")),
      ...part.left.map(({ item, reason }) => skippedRow(item.row, reason)),
    ],
    ...(isOneAccount && { opening: checked.opening, closing: checked.closing }),
    // A line that was left out spoils the balances too, and is one mistake.
    findings: faults.length > 0 ? faults : [...feeFindings, ...(isOneAccount ? checked.mismatches : [])],
  };
  return inCents ? fromCents(statement) : statement;
}
