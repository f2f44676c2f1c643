import { finding, type Finding } from "../../language/index.ts";
import { currencyOf, isSameCurrency } from "../../values/index.ts";
import type { Statement } from "../model.ts";
import { selectPart } from "../parts.ts";
import { byDay } from "../time-order.ts";
import { withCarriedDates } from "./carried-dates.ts";
import { bestChain } from "./chain.ts";
import { datedTotals } from "./dated-totals.ts";
import { describer, partReader } from "./describe.ts";
import { direct, type DirectionContext, type Payment, withFees } from "./direction.ts";
import { type LineContext, moneyColumnsOf, readLines, skippedRow, sortLines, type TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { columnsQuestion, refused, splitAtCommas, withoutTransactions } from "./refusals.ts";
import { dateOrderOf, decimalMarkOf, findShape, type Shape, type TableSource } from "./shape.ts";
import { cardPaymentSign } from "./sign-clues.ts";
import { decideSign, signFindings } from "./sign.ts";
import { checkTotals, statedFigures, statedOpening } from "./totals.ts";

/** Counts the fees if the user, the layout or the running balance says that they come on top of the amounts. */
function settleFees(
  payments: readonly Payment[],
  context: DirectionContext,
  isChosen: boolean,
): [readonly Payment[], Finding[]] {
  if (!context.columns.Fee?.length) return [payments, []];
  const charged = withFees(payments, context);
  if (isChosen || context.layout) return [charged, []];
  const [withThem, without] = [bestChain(charged).held, bestChain(payments).held];
  const first = payments.find((payment, index) => payment !== charged[index]);
  if (withThem !== without || !first) return [withThem > without ? charged : payments, []];
  const word = (): string =>
    "This line has a fee in a column of its own, and nothing shows whether its amount includes the fee. Fees were not added. If they come on top, choose the Fee column in the pane or in a map.";
  return [payments, [finding("statement-mismatch", { file: context.path, line: first.row.line }, word)]];
}

function readTransactions(
  lines: readonly TableLine[],
  shape: Shape,
  source: TableSource,
  lineContext: LineContext,
): Statement {
  const { table, layout, columns, reading, signature } = shape;
  const { path, choices } = source;
  const sorted = sortLines(readLines(table.above, table, columns, shape.dates.slice(0, 1)), lines, lineContext);
  const part = selectPart(sorted.entries, partReader(lineContext), choices);
  if (part.open) return refused(shape, path, reading, [part.open]);
  const summaries = sorted.summaries.filter((row) => {
    const named = currencyOf(cellAt(row, columns.Currency?.[0]));
    return !named || !part.currency || isSameCurrency(named, part.currency);
  });
  const stated = part.left.length > 0 ? [] : statedFigures(summaries, lineContext);
  const context = { ...lineContext, choices, unnamedPair: shape.unnamedPair, opening: statedOpening(stated)?.figure };
  const all = direct(part.kept, context);
  const totals = datedTotals(all.payments);
  const directed = { ...all, payments: all.payments.filter((payment) => !totals.includes(payment)) };
  const sign = decideSign(directed, context, source.hints);
  if (sign.open) return refused(shape, path, reading, [sign.open]);

  const isTurned = (sign.value ?? false) !== (layout?.positive === "out" && !directed.reason);
  const signed = isTurned
    ? directed.payments.map((payment) => ({ ...payment, amount: -payment.amount }))
    : directed.payments;
  const isFeeChosen = (choices.columns ?? source.columnsIn?.(table.names))?.Fee !== undefined;
  const [payments, feeFindings] = settleFees(signed, context, isFeeChosen);
  const isCard = cardPaymentSign(payments, context) > 0;
  const kind = choices.kind ?? layout?.kind ?? (layout && isCard ? "Card" : undefined);
  // A card is seldom in credit, so a negative balance is in its holder's favour.
  const isOwed = source.hints.kind === "Card" && payments.every(({ balance = 0n }) => balance >= 0n);
  const chain = bestChain(payments, kind === "Card" || isOwed ? -1n : 1n);
  const checked = checkTotals(chain, stated, sorted.unlabelled, context);
  const faults = [...sorted.findings, ...directed.findings, ...checked.faults];
  const isOneAccount =
    choices.accountNumber !== "all" || part.accountNumber !== undefined || !columns.AccountNumber?.length;
  return {
    path,
    signature,
    kind,
    accountNumber: part.accountNumber,
    currency: part.currency,
    reading: {
      ...reading,
      flipSign: sign.value ?? false,
      signReason: sign.reason,
      ...(sign.doubt && { signDoubt: sign.doubt }),
    },
    transactions: byDay(chain.steps).map(describer(context, shape)),
    skipped: [
      ...sorted.skipped,
      ...checked.skipped,
      ...totals.map(({ row }) => skippedRow(row, "summary")),
      ...part.left.map(({ item, reason }) => skippedRow(item.row, reason)),
    ],
    ...(isOneAccount && { opening: checked.opening, closing: checked.closing }),
    proven: sign.isProven ? { flipSign: sign.value } : {},
    // A line that was left out spoils the balances too, and is one mistake.
    findings: [
      ...signFindings(sign, path),
      ...(faults.length > 0 ? faults : [...feeFindings, ...(isOneAccount ? checked.mismatches : [])]),
    ],
  };
}

/** Lines without a date take the one above them, but only if the running balance then holds throughout. */
function readWithCarriedDates(
  lines: readonly TableLine[],
  shape: Shape,
  source: TableSource,
  context: LineContext,
): Statement {
  const carried = withCarriedDates(lines, ({ row }) => cellAt(row, shape.columns.Balance?.[0]) !== "");
  const filled = carried && readTransactions(carried, shape, source, context);
  return filled?.findings.length === 0 ? filled : readTransactions(lines, shape, source, context);
}

export function readTable(source: TableSource): Statement {
  const shape = findShape(source);
  const { table, layout, columns } = shape;
  const { path } = source;
  if (!columns.Date?.length || moneyColumnsOf(columns).length === 0) return withoutTransactions(shape, source);
  const damaged = splitAtCommas(shape, path);
  if (damaged) return damaged;
  const lines = readLines(table.body, table, columns, shape.dates);
  if (!lines.some((line) => line.date)) return withoutTransactions(shape, source);
  const [order, mark] = [dateOrderOf(lines, shape, source), decimalMarkOf(lines, shape, source)];
  const reading = { ...shape.reading, dateOrder: order.value, decimalMark: mark.value };
  const open = [columnsQuestion(shape), order.open, mark.open].filter((choice) => choice !== undefined);
  const context = { path, table, layout, columns, order: order.value, mark: mark.value ?? "." };
  const statement =
    open.length > 0
      ? refused(shape, path, reading, open)
      : readWithCarriedDates(lines, { ...shape, reading }, source, context);
  const proven = {
    ...(order.isProven && { dateOrder: order.value }),
    ...(mark.isProven && { decimalMark: mark.value }),
  };
  return { ...statement, proven: { ...proven, ...statement.proven } };
}
