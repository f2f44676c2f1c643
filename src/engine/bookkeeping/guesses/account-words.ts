// What an account's name says of its type. All of it is a guess, which the user sees and can correct.
import { anyWord, fold, foldHeader, INCOME, wholePhrase } from "../../bank/index.ts";
import type { BuiltInName } from "../../ledger/index.ts";
import { EARNING_WORDS, SPENDING_WORDS } from "./category-words.ts";

const ROOTS: readonly (readonly [BuiltInName, RegExp])[] = [
  [
    "Asset",
    wholePhrase(`(?:current |fixed )?assets?, aktiva, vermogen, actifs?, activos?, attivita, attivo, ativos?, activa, bezittingen,
    tillgangar, eiendeler, aktiver, varat, aktywa, активы, 資産, 资产, 資產, 자산`),
  ],
  [
    "Liability",
    wholePhrase(`liabilit*, debts?, passiva, verbindlichkeiten, fremdkapital, schulden, passifs?, dettes, pasivos?, passivita,
    passivos?, skulder, gjeld, velat, pasywa, zobowiazania, обязательства, пассивы, 負債, 负债, 부채`),
  ],
  [
    "Equity",
    wholePhrase(`equity, net assets, eigenkapital, capitaux propres, capital, patrimonio(?: neto| netto| liquido)?, eigen vermogen,
    eget kapital, egenkapital, kapital, капитал, собственные средства, 純資産, 資本, 权益, 所有者权益, 자본`),
  ],
  ["Income", wholePhrase(`${EARNING_WORDS}, produits`)],
  ["Expense", wholePhrase(`${SPENDING_WORDS}, charges`)],
];

const CARD =
  anyWord(`card, cards, creditcard, cc, visa, mastercard, amex, american express, discover, sapphire, kreditkarte*,
  carte, tarjeta*, carta, cartao, kreditkort, クレジットカード, 信用卡`);
const BANK =
  anyWord(`bank*, checking, chequing, saving*, cash, wallet, debit, current account, paypal, *giro*, tagesgeld*, spar*, bargeld,
  kasse, banque, compte courant, livret, caisse, banco, banca, efectivo, corriente, corrente, *rekening, наличные, банк, 現金, 现金, *銀行*, *银行*, *預金*`);
const DEBT = anyWord(
  "loan*, mortgage, heloc, line of credit, payable, darlehen, hypothek*, pret, prestamo, hipoteca, mutuo",
);
const HOLDING = anyWord(
  "401 ?k, 403 ?b, ira, roth, brokerage, invest*, retirement, pension, house, property, receivable, depot",
);
const EARNINGS = anyWord(
  `income, revenue*, paychecks?, bonus, dividends?, interest (?:earned|received), sales, einnahme*, revenus?, ingresos?`,
);
const SPENT_ON = anyWord("tax, taxes, fees?, expenses?");
const TRANSFER =
  wholePhrase(`(?:internal |account |bank |balance )?transfers?(?: (?:to|from|between|for|in|out)\\b.*)?, credit card payments?,
  card payments?, cc payments?, umbuchung*, virements? internes?, traspasos?, giroconto`);

const OPENING =
  wholePhrase(`opening(?: closing)?(?: balances?)?, starting balances?, anfangsbestand, eroffnung*, soldes? initia*,
  saldos? inicial*`);

const wordsIn = (path: readonly string[]): string => foldHeader(path.join(" "));

/** The type that a top-level name such as `expenses` or `Ausgaben` stands for. */
export function typeOfRoot([root = ""]: readonly string[]): BuiltInName | undefined {
  const word = fold(root).replace(/^\d+ /, "");
  return ROOTS.find(([, words]) => words.test(word))?.[0];
}

/** For an account that holds or owes money. Its own name counts before its groups'. */
export function typeOfMoney(path: readonly string[]): BuiltInName | undefined {
  const typeOf = (name: string): BuiltInName | undefined => {
    const words = wordsIn([name]);
    if (DEBT.test(words)) return "Liability";
    if (CARD.test(words) && !/\b(?:debit|gift|prepaid)\b/.test(words)) return "Card";
    return HOLDING.test(words) ? "Asset" : BANK.test(words) ? "Bank" : undefined;
  };
  return path.toReversed().map(typeOf).find(Boolean);
}

export function soundsLikeIncome(path: readonly string[]): boolean {
  const words = wordsIn(path);
  return typeOfRoot(path) === "Income" || ((EARNINGS.test(words) || INCOME.test(words)) && !SPENT_ON.test(words));
}

export const soundsLikeOpening = (path: readonly string[]): boolean =>
  (typeOfRoot(path) ?? "Equity") === "Equity" && OPENING.test(wordsIn(path.slice(-1)));

/** Whether a category is another program's word for a payment between one's own accounts. */
export const soundsLikeTransfer = (path: readonly string[]): boolean =>
  TRANSFER.test(fold(path.join(" "))) || TRANSFER.test(fold(path.at(-1) ?? "")) || /^transfers?$/i.test(path[0] ?? "");
