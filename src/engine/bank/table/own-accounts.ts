// An export of several accounts may tell them apart by name, or by a number under a header that could be the payee's.
import { abs } from "../../values/index.ts";
import type { Columns } from "../model.ts";
import { anyWord, fold, wholePhrase } from "../text/fold.ts";
import type { LineContext, ReadLine } from "./lines.ts";
import { cellAt } from "./locate.ts";

const HEADER =
  wholePhrase(`(?:source |own |my )?(?:account|acct|konto|compte|cuenta|conto|conta|rekening)(?: id| no| nr)?,
  kontonummer, счет, 账户, 帳戶, 口座, 계좌`);
const NAME_HEADER = wholePhrase(`(?:account|acct) (?:name|nickname), kontoname, kontobezeichnung, kontonamn, kontonavn,
  nom du compte, libelle (?:du )?compte, nombre de (?:la )?cuenta, rekeningnaam, 口座名, 账户名称`);
const ACCOUNT_WORD = anyWord(`checking, chequing, current, saving*, everyday, joint, account, card, credit, debit, visa,
  mastercard, amex, cash, wallet, bank, paypal, *konto, giro*, tagesgeld, *karte, compte, livret, carte, cuenta, tarjeta,
  conto, conta, cartao, *rekening, карта, счет, *卡, *银行*, *銀行*, *カード*`);
const MASKED = /^[x*•·.…#-][x*•·.…# -]*\d{3,6}$/i;
/** An account's cards have a holder each. */
const CARDHOLDER = wholePhrase("card ?(?:member|holder)(?: name)?");
const MOST_ACCOUNTS = 12;
const LONGEST_NAME = 60;

/** The column that says whose each line is, where the table has no column of account numbers. */
export function ownAccountColumn(
  lines: readonly ReadLine[],
  { table, columns, layout }: LineContext,
  isChosen: boolean,
): number | undefined {
  const [numbered] = columns.AccountNumber ?? [];
  if (layout || columns.AccountNumber?.length === 0 || table.words.some((name) => CARDHOLDER.test(name)))
    return undefined;
  const fits = (header: string, column: number): boolean => {
    const isNamed = NAME_HEADER.test(header) || column === numbered;
    if (!isNamed && !HEADER.test(header)) return false;
    const values = [...new Set(lines.map(({ row }) => cellAt(row, column)))];
    if (values.length > MOST_ACCOUNTS || values.some((value) => value === "" || value.length > LONGEST_NAME))
      return false;
    if (column === numbered && values.every((value) => /\d/.test(value) && !/\p{Ll}{3}/u.test(value.replace(/x/g, ""))))
      return false;
    const telling = values.filter((value) => MASKED.test(value) || ACCOUNT_WORD.test(fold(value)));
    const areNumbers = values.every((value) => /\d{4}/.test(value));
    const repeat = (isNamed || areNumbers) && values.length * (isNamed ? 2 : 4) <= lines.length;
    return isChosen || (values.length > 1 && (repeat || telling.length * 2 >= values.length));
  };
  const column = table.words.findIndex((header, index) => (numbered ?? index) === index && fits(header, index));
  return column < 0 || (!isChosen && hasOneBalance(lines, columns)) ? undefined : column;
}

/** A balance that moves by each line's amount throughout is one account's. */
function hasOneBalance(lines: readonly ReadLine[], columns: Columns): boolean {
  if (!columns.Balance?.length) return false;
  const isMove = (line: ReadLine, before: ReadLine | undefined): boolean => {
    if (!before) return true;
    if (line.balance === undefined || before.balance === undefined) return false;
    const move = abs(line.balance - before.balance);
    return line.money.some(({ read }) =>
      [read?.["."], read?.[","]].some((value) => value !== undefined && abs(value) === move),
    );
  };
  return [-1, 1].some((step) => lines.every((line, index) => isMove(line, lines[index + step])));
}
