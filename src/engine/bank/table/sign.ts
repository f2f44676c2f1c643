// Every clue to which way a table's money goes.
import type { QuestionWords } from "../evidence/ask.ts";
import type { AccountKind, Clue, StatementHints } from "../model.ts";
import { anyWord } from "../text/fold.ts";
import { bestChain } from "./chain.ts";
import { type Directed, type DirectionContext, moneyOutOptions, type Payment } from "./direction.ts";
import { isGross, isPaidOut, says } from "./header-words.ts";
import type { LineContext } from "./lines.ts";
import { cellAt } from "./locate.ts";
import {
  areDeposits,
  cardMarks,
  cardPaymentSign,
  hasLabelledPurchases,
  hasWages,
  incomeSign,
  isCredit,
  leadOf,
  purchasesIn,
  signOf,
  turned,
  type WordedLine,
  wordedLines,
} from "./sign-clues.ts";
import { directionOfType } from "./statement-words.ts";
import { lineTypes } from "./type-words.ts";

/** A clue about the amounts as they are written: 1 if the positive ones are money in, and -1 if they are money out. */
interface SignClue extends Omit<Clue, "reading"> {
  readonly way: number;
}

interface SignFacts {
  readonly context: DirectionContext;
  readonly lines: readonly WordedLine[];
  /** The user's word, the known layout's or the book's. */
  readonly kind: AccountKind | undefined;
  /** What the lines' types, the payments to a card and a balance that is held say: 1, -1, or 0 for nothing. */
  readonly byType: number;
  readonly byCardPayment: number;
  readonly byBalance: number;
  /** Most lines are positive, and typed as charges or sales. */
  readonly isSelling: boolean;
  readonly isProcessor: boolean;
  readonly isBalanceOwed: boolean;
}

const MAY_BE_CARD = "The lines that were read as money in may be a card's purchases.";
const AS_CARD = "The positive amounts were read as money out, as they look like a card's purchases.";
const BY_BALANCE = "The running balance shows which sign is money out.";
const BY_TYPE = "The lines' types show which sign is money out.";
const BY_DEBT = "The account is a card, so its balance rises with what is spent.";
const USUAL: SignClue = { way: 1, strength: "default", reason: "A negative amount is money out." };
const UNUSED_CREDIT = anyWord("availab*, limit, verfugbar*, disponib*");

const own = (way: number, strength: Clue["strength"], reason: string): SignClue[] =>
  way === 0 ? [] : [{ way, strength, reason, isOwn: true }];
const hint = (way: number, reason: string): SignClue => ({ way, strength: "hint", reason });

/** 1 if the lines' types go with their signs, and -1 if against. A column of nothing but `Credit` may name the card. */
function typeAgreement(lines: readonly WordedLine[], { columns }: DirectionContext): number {
  const ways = lines.map(({ row }) => directionOfType(cellAt(row, columns.Direction?.[0])) ?? 0);
  const votes = lines.map((line, index) => signOf(line) * (ways[index] ?? 0)).filter((vote) => vote !== 0);
  const lead = votes.reduce((total, vote) => total + vote, 0);
  const needed = ways.includes(1) ? votes.length / 2 : votes.length;
  return ways.includes(-1) && Math.abs(lead) >= needed ? Math.sign(lead) : 0;
}

function factsOf(payments: readonly Payment[], context: DirectionContext, hints: StatementHints): SignFacts {
  const { choices, layout, table, columns } = context;
  const lines = wordedLines(payments, context);
  const { isProcessor, isSale } = lineTypes(payments, context);
  const chain = columns.Balance?.length ? bestChain(payments) : undefined;
  const balanceLead = payments.reduce((total, { balance = 0n }) => total + signOf({ amount: balance }), 0);
  return {
    context,
    lines,
    kind: choices.kind ?? layout?.kind ?? hints.kind,
    byType: isProcessor ? 0 : typeAgreement(lines, context),
    byCardPayment: isProcessor ? 0 : cardPaymentSign(lines),
    byBalance: chain && chain.held > chain.breaks.length ? Number(chain.factor) : 0,
    isSelling:
      payments.filter((line) => isSale(line) && (line.money[0]?.read?.[context.mark] ?? 0n) > 0n).length * 2 >=
      payments.length,
    isProcessor,
    isBalanceOwed: balanceLead > 0 && !UNUSED_CREDIT.test(table.words[columns.Balance?.[0] ?? -1] ?? ""),
  };
}

/** Types settle the sign, unless they make a bank account's sales into money out. */
function byTypes(way: number, reason: string, { kind, isSelling, isProcessor, context }: SignFacts): SignClue[] {
  if (kind !== "Bank" || !isSelling || isProcessor || context.layout) return [{ way, strength: "proof", reason }];
  const doubt = "The charges and sales were read as money out, but they may be what your customers paid.";
  return [{ way, strength: "default", reason }, hint(-way, doubt)];
}

function layoutClues({ context: { layout } }: SignFacts): SignClue[] {
  if (!layout?.positive) return [];
  const reason = `${layout.name} writes money ${layout.positive} as positive.`;
  return [{ way: layout.positive === "in" ? 1 : -1, strength: "convention", reason }];
}

function typeClues(facts: SignFacts): SignClue[] {
  const { byType, isProcessor, isSelling } = facts;
  return [
    ...(byType === 0 ? [] : byTypes(byType, BY_TYPE, facts)).map((clue) => ({
      ...clue,
      isOwn: clue.strength === "proof",
    })),
    ...own(Number(isProcessor && isSelling), "convention", "A card processor's charges are money in."),
  ];
}

/** Fees come off what a seller takes, and on top of what a buyer pays. */
function takingsClues({ lines, kind, byType, byCardPayment, context: { layout, table } }: SignFacts): SignClue[] {
  const isPayout = (name: string): boolean => isPaidOut(name) && !says(name, "net");
  const hasTakings =
    table.words.some((name) => says(name, "fee")) && table.words.some((name) => isGross(name) || isPayout(name));
  const isOpen = !layout && kind !== "Card" && byType === 0 && byCardPayment === 0;
  return own(
    Number(isOpen && hasTakings && leadOf(lines) > 0),
    "convention",
    "The takings, less their fees, are money in.",
  );
}

/** They overrule a known layout of one kind: another bank may have its header, or a spreadsheet have turned the signs. */
function cardPaymentClues({ byCardPayment, kind, context: { layout } }: SignFacts): SignClue[] {
  const strength = layout?.kind || (!layout && kind === "Card") ? "proof" : "convention";
  const reason = "The payments to the card show which sign is money in.";
  return layout?.positive && !layout.kind ? [] : own(byCardPayment, strength, reason);
}

function wordingClues({ lines, kind, byCardPayment, context: { layout, unnamedPair } }: SignFacts): SignClue[] {
  if (layout?.positive || byCardPayment !== 0) return [];
  const labelled = [1, -1].find((way) => hasLabelledPurchases(turned(lines, -way))) ?? 0;
  const hasBothSigns = lines.some(({ amount }) => amount < 0n);
  const income =
    unnamedPair === "open"
      ? incomeSign(lines)
      : Number(hasBothSigns ? hasWages(lines) : kind === "Bank" && areDeposits(lines));
  return [
    ...own(
      kind === "Bank" && labelled < 0 ? 0 : labelled,
      "convention",
      "The lines that the bank calls purchases are money out.",
    ),
    ...own(kind === "Card" ? 0 : income, "convention", "The wages and deposits are money in."),
  ];
}

/** A card that the book keeps as a bank account shows itself by its types or its payments. */
function bankClues({ kind, byBalance, byType, byCardPayment }: SignFacts): SignClue[] {
  return kind === "Bank" && byType === 0 && byCardPayment === 0 ? own(byBalance, "proof", BY_BALANCE) : [];
}

/** A card's balance is what is owed, or its negative. A positive one may also be what is left to spend. */
function cardClues({ kind, lines, byBalance, isBalanceOwed, context }: SignFacts): SignClue[] {
  if (kind !== "Card" || context.layout?.positive) return [];
  const owed = isBalanceOwed ? -byBalance : byBalance;
  const read = turned(lines, owed);
  const fits = !isBalanceOwed || leadOf(read) <= 0 || read.every((line) => line.amount <= 0n || isCredit(line));
  const isBuying = (way: number): boolean => {
    const asBought = turned(lines, -way);
    const purchases = purchasesIn(asBought).filter((line) => !isCredit(line)).length;
    const credits = asBought.filter(({ amount }) => amount < 0n).length;
    // With one sign only, a payment among the purchases shows that the amounts have no signs at all.
    return purchases >= 3 && purchases >= 2 * credits && (credits > 0 || !asBought.some(isCredit));
  };
  return [
    ...own(fits ? owed : 0, "convention", isBalanceOwed ? BY_DEBT : BY_BALANCE),
    ...(fits || owed === 0
      ? []
      : [hint(owed, "If this card's balance is what is owed, money in and out are the other way round.")]),
    ...own(
      [1, -1].find(isBuying) ?? 0,
      "convention",
      "The account is a card, and most of a card's lines are purchases.",
    ),
  ];
}

/** What is owed on a card rises with its purchases, just as a bank account's balance does with its deposits. */
function usualWithBalance({ lines, byBalance, context }: SignFacts): SignClue[] {
  if (byBalance < 0 && !context.unnamedPair && leadOf(lines) < 0)
    return [
      USUAL,
      hint(-1, "The balance rises with the lines that were read as money out, which is right only for a card."),
    ];
  const read = turned(lines, byBalance);
  const marks = cardMarks(read, context);
  const isCardLike = marks.isLikely || marks.hasCardDetails || marks.hasBarePayment || marks.isNearlyAllPurchases;
  const isOwn = !isCardLike && purchasesIn(read).length <= read.filter(({ amount }) => amount < 0n).length;
  return [
    { way: byBalance, strength: "default", reason: BY_BALANCE, isOwn },
    ...(isCardLike ? [hint(-byBalance, MAY_BE_CARD)] : []),
  ];
}

/** The one default, and the hints against it. Amounts of one sign, or in two unnamed columns, have none. */
function usualClues(facts: SignFacts): SignClue[] {
  const { lines, kind, byBalance, byType, context } = facts;
  if (byType !== 0) return [];
  if (byBalance !== 0 && kind !== "Card") return usualWithBalance(facts);
  const hasSigns = context.unnamedPair !== "open" && lines.some(({ amount }) => amount < 0n);
  if (!hasSigns) return lines.every(({ amount }) => amount === 0n) ? [USUAL] : [];
  const marks = cardMarks(lines, context);
  if (marks.isLikely && kind !== "Bank") return [{ way: -1, strength: "default", reason: AS_CARD }, hint(1, AS_CARD)];
  const isCardLike = marks.hasCardDetails || (kind !== "Bank" && (marks.hasBarePayment || marks.isMostlyPurchases));
  return [USUAL, ...(isCardLike ? [hint(-1, MAY_BE_CARD)] : [])];
}

const SOURCES = [
  layoutClues,
  typeClues,
  takingsClues,
  cardPaymentClues,
  wordingClues,
  bankClues,
  cardClues,
  usualClues,
];

/** Whether a reading turns the amounts over. `flipSign` is measured from the known layout's own way. */
export const isTurned = (flipSign: boolean, { reason }: Directed, { layout }: LineContext): boolean =>
  flipSign !== (layout?.positive === "out" && !reason);

export function signClues(directed: Directed, context: DirectionContext, hints: StatementHints): Clue[] {
  const facts = factsOf(directed.payments, context, hints);
  const clues = directed.reason ? byTypes(1, directed.reason, facts) : SOURCES.flatMap((source) => source(facts));
  return clues.map(({ way, ...clue }) => ({ ...clue, reading: { flipSign: isTurned(way < 0, directed, context) } }));
}

export function signWords({ payments, reason }: Directed, context: DirectionContext): QuestionWords {
  const { columns, unnamedPair, layout } = context;
  if (unnamedPair === "open") {
    const [out, into] = [(columns.Minus?.[0] ?? 0) + 1, (columns.Plus?.[0] ?? 0) + 1];
    return {
      question: `Which was money in, and which out? The amounts are in columns ${out} and ${into}, which have no names.`,
      labelOf: ({ flipSign }) => `Column ${flipSign ? into : out} is money out`,
    };
  }
  if (reason || layout?.positive || payments.some(({ amount }) => amount < 0n)) return {};
  return {
    question: "Was this money in or out? Every amount in the file is positive.",
    labelOf: ({ flipSign }) => (flipSign ? "All are money out" : "All are money in"),
    more: () => moneyOutOptions(payments, context),
  };
}
