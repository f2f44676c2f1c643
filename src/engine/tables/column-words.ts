// What a column's name says that it holds: in a bank's words, and in a household's.
import { anyWord, foldHeader, says, wholePhrase } from "../bank/index.ts";
import { EARNING_WORDS, SPENDING_WORDS } from "../bookkeeping/index.ts";
import { nameKey } from "../language/index.ts";

export const ROLES = [
  ...["date", "moneyOut", "moneyIn", "amount", "balance", "currency"],
  ...["account", "category", "tags", "status", "payee", "description"],
] as const;

export type TableRole = (typeof ROLES)[number];

/** The names that win over any other. */
const OWN_NAMES: Record<TableRole, string> = {
  date: "date",
  moneyOut: "minus",
  moneyIn: "plus",
  amount: "amount",
  balance: "balance",
  currency: "currency",
  account: "account",
  category: "category",
  tags: "tags",
  status: "status",
  payee: "payee",
  description: "description",
};

const EARNING = wholePhrase(`${EARNING_WORDS}, earned, earnings, incomings?, takings`);
const SPENDING = wholePhrase(`${SPENDING_WORDS}, costs?, spend(?:ing)?, payments?(?: made)?, paid, outgoings?`);

const RUNNING = anyWord("running, cumulative, budget*, planned, ytd");

const MEMO = wholePhrase("memo, details?, text, item, what");

const TAGS_WORDS = wholePhrase("tags?, labels?, etiquettes?, etiquetas?, schlagworte?r?");

const PRICE = wholePhrase("price, preis, prix, precio, prezzo, preco, prijs, pris");
const QUANTITY = anyWord("qty, quantity, units, anzahl, menge, quantite, cantidad, quantita, aantal");
const ADDITION = anyWord("tax, vat, gst, mwst, ust, tva, iva, btw, moms, tip, shipping");

export const saysOut = (name: string): boolean => says(name, "minus") || SPENDING.test(name);
export const saysIn = (name: string): boolean => says(name, "plus") || EARNING.test(name);
export const saysQuantity = (name: string): boolean => QUANTITY.test(name);
/** What comes on top of an amount. */
export const saysAddition = (name: string): boolean => ADDITION.test(name);
/** The tax that an amount includes, or its code. */
export const saysTax = (name: string): boolean =>
  /^(?:(?:sales )?tax|vat|gst|hst|mwst|ust|tva|iva|btw|moms)(?: (?:code|rate))?$/.test(name);
export const saysNet = (name: string): boolean => /\bnet(?:to)?\b/.test(name);
export const saysTotal = (name: string): boolean => /^(?:total|sum|gross|brutto|ttc)$/.test(name);
export const saysPrice = (name: string): boolean => PRICE.test(name);

/** A cheque book heads one column `Payment, Fee, Withdrawal`, and `Kosten` is a bank's word for its fees. */
export const saysFee = (name: string): boolean => says(name, "fee") && !saysOut(name);

const isMoney = (name: string): boolean =>
  !RUNNING.test(name) &&
  !saysFee(name) &&
  !(["aside", "balance", "number", "date"] as const).some((word) => says(name, word));

/** What a folded name must say. A number lowers or raises its claim. */
const CLAIMS: Record<TableRole, (name: string) => boolean | number> = {
  date: (name) =>
    says(name, "date")
      ? 1 + Number(says(name, "transactionDate")) / 4 - Number(says(name, "laterDate")) / 2
      : /^(?:day|jour|dia|giorno)$/.test(name) && 0.2,
  moneyOut: (name) => saysOut(name) && !saysIn(name) && isMoney(name),
  moneyIn: (name) => saysIn(name) && !saysOut(name) && isMoney(name),
  amount: (name) => (saysTotal(name) ? 0.5 : says(name, "amount") && isMoney(name)),
  balance: (name) => says(name, "balance") || name === "running total",
  currency: (name) => says(name, "currency") && !says(name, "aside") && !says(name, "amount"),
  account: (name) => says(name, "account") || name === "account name",
  category: (name) => (says(name, "category") || name === "費目") && !/\b(?:group|hint|bank)\b/.test(name),
  tags: (name) => TAGS_WORDS.test(name),
  status: (name) => /^(?:status|statut|estado|stato)$/.test(name),
  payee: (name) =>
    (says(name, "party") && !says(name, "holder")) || /^(?:vendor|supplier|customer|shop|store|where)$/.test(name),
  description: (name) => says(name, "description") || (MEMO.test(name) && 0.5),
};

export const EXACT = 10;

/** `Amount (EUR)` is one word. */
export const wordsOfHeading = (name: string): string => foldHeader(name.replace(/\([^)]*\)/g, "").trim() || name);

export function claimOf(role: TableRole, name: string): number {
  if (nameKey(name) === OWN_NAMES[role]) return EXACT;
  const folded = wordsOfHeading(name);
  const claim = Number(CLAIMS[role](folded) || CLAIMS[role](foldHeader(name)));
  return claim && claim + (folded.includes(" ") ? 0 : 0.1);
}
