// The words that only a bank's file is searched for. A user's own table is read without them.
import { readAmountText } from "../text/amounts.ts";
import { readDate } from "../text/dates.ts";
import { anyWord, fold, wholePhrase } from "../text/fold.ts";
import { directionOf, LONGEST_WORD, TURNOVERS } from "./cell-words.ts";

export const isWords = (cell: string): boolean => /\p{L}/u.test(cell) && !readAmountText(cell) && !readDate(cell);

const TYPE_OUT = /^(?:\S+ ){1,2}(?:debit|withdrawal|purchase|fee|charge)$|^(?:check|cheque|bill pay(?:ment)?)$/;
const TYPE_IN = /^(?:\S+ ){1,2}(?:credit|deposit|refund)$/;

/** Also for a type such as `ATM Withdrawal`. Only the last word tells: a `Debit Card Refund` comes in. */
export function directionOfType(cell: string): 1 | -1 | undefined {
  const words = cell.length > LONGEST_WORD ? "" : fold(cell);
  return directionOf(cell) ?? (TYPE_OUT.test(words) ? -1 : TYPE_IN.test(words) ? 1 : undefined);
}

/** What a bank writes beside its credits alone, or its debits alone. */
export const isLoneMark = (cell: string): boolean => /^[cd]r\.?$/i.test(cell);

const HOLD = anyWord(`^pending, ^hold, ^authori[sz]ation, ^reserv*, ^prel, ^preliminar*, ^vorgemerkt*, ^vormerkung,
  ^varaus, ^katevaraus, ^blokada, ^blokace, ^skyddat belopp`);

/** Whether a description starts as that of a hold does. So may a shop's name: this proves nothing by itself. */
export const soundsLikeHold = (description: string): boolean => HOLD.test(fold(description.slice(0, 40)));

const CARD_PAYMENT = anyWord(`(?:payment|pymt|pmt|autopay) (?:received )?thank ?(?:you|s)*, thank you for your payment,
  ^payment received, ^payment recd, (?:paiement|prelevement) (?:recu |automatique enregistre )?merci, ^paiement recu, zahlung erhalten, ihre zahlung,
  zahlung (?:vielen |besten )?dank*, pago recibido, (?:su )?pago gracias, gracias por su pago, pagamento recebido,
  pagamento ricevuto, betaling ontvangen, bedankt voor uw betaling`);

/** What a card's statement calls the holder's payment to it. */
export const isCardPayment = (description: string): boolean => CARD_PAYMENT.test(fold(description));

/** Paid into a bank account, and hardly ever charged to a card. */
export const INCOME = anyWord(`payroll, salary, salaries, wages, paycheck, ^deposit, direct dep*,
  (?:mobile|check|cheque|cash|atm|remote|branch) deposit, gehalt*, lohn*, salaire, salario, nomina, stipendio, salaris`);

const TURNOVER = wholePhrase(TURNOVERS);

/** Unlike "Total", it is no shop's name. */
export const isTurnover = (cell: string): boolean => cell.length <= LONGEST_WORD && TURNOVER.test(fold(cell));

const SUMMARY = anyWord(`total*, subtotal*, totaal, totaux, sum, *summe*, summa, suma, summary, gesamt*, razem, celkem,
  yhteensa, kokku, turnover, apyvarta, kaive, apgrozijums, toplam, balance, *saldo*, solde, kontostand, zustatek, υπολοιπο, баланс, *余额*, *餘額*, forward, count, number of, anzahl, итого, остаток,
  *合計*, *合计*, *残高*, รวม, ยอดยกมา`);

export const mentionsSummary = (cell: string): boolean => SUMMARY.test(fold(cell.slice(0, 200)));

const ACCOUNT_LABEL = wholePhrase(`account, account (?:number|no), acct(?: no)?, a c (?:no|number), iban, konto,
  kontonummer, girokonto, tagesgeld, (?:numero de )?compte, (?:numero de )?cuenta, (?:numero )?conto, conta,
  rekening(?:nummer)?, numer rachunku, card number, 口座番号`);

export const namesAccount = (cell: string): boolean => cell.length <= 40 && ACCOUNT_LABEL.test(fold(cell));
