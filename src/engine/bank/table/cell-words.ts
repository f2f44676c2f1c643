import { anyWord, fold, wholePhrase } from "../text/fold.ts";

export const LONGEST_WORD = 24;

const OUT = wholePhrase(`debit, debet, debito, dbit, deb, dr, db, d, out, outgoing, withdrawal, expense, purchase, sale,
  charge, fee, money out, paid out, soll, s, ausgang, belastung, af, cargo, debe, addebito, uscita, dare, saida, uttag, ut,
  obciazenie, χ, χρεωση, дебет, дебит, مدين, 借方, 转出, 轉出, расход, списание, 出金, 支出, 支, 借, 借 dr, 출금`);
const IN = wholePhrase(`credit, kredit, credito, crdt, cred, cr, c, k, in, incoming, deposit, income, refund, return,
  money in, paid in, haben, h, eingang, gutschrift, bij, abono, haber, ingreso, accredito, entrata, avere, entrada,
  insattning, inn, uznanie, π, πιστωση, кредит, دائن, 贷方, 貸方, 转入, 轉入, приход, пополнение, 入金, 收入, 收, 贷, 贷 cr, 貸, 입금`);

/** 1 for a word that means money in, and -1 for money out. */
export function directionOf(cell: string): 1 | -1 | undefined {
  if (cell === "+" || cell === "-") return cell === "+" ? 1 : -1;
  if (cell.length > LONGEST_WORD) return undefined;
  const word = fold(cell);
  return OUT.test(word) ? -1 : IN.test(word) ? 1 : undefined;
}

const PENDING = wholePhrase(`pending, processing, on hold, reserved, vorgemerkt,
  umsatz vorgemerkt, offen, ausstehend, en attente, en cours, a venir, pendiente, pendente, in sospeso, in attesa,
  non contabilizzato, autorizzato, in behandeling, gereserveerd, reserverat, reserverad, reservert, reserveret, venter, varaus,
  oczekujac*, blokada, в обработке`);
const CANCELLED =
  wholePhrase(`(?:transaction |payment )?(?:declined|failed), denied, reverted, rejected, cancell?ed, void, voided, abgelehnt,
  refuse, annule, rechazad[oa], cancelad[oa], rifiutato, annullato, geweigerd, odrzucon*`);

/** Whether a status says that the money has not moved. */
export function unsettled(cell: string): "pending" | "cancelled" | undefined {
  if (cell.length > LONGEST_WORD) return undefined;
  const word = fold(cell);
  return PENDING.test(word) ? "pending" : CANCELLED.test(word) ? "cancelled" : undefined;
}

export const TURNOVERS = "turnover, apyvarta, kaive, apgrozijums";
const AS_OF = "(?: (?:as|of|at|on|per|am|vom|zum|au|al|a|em|op|en|[a-z]{3} \\d+|\\d+))*";
const LABELS = {
  opening: wholePhrase(
    `(?:opening|beginning|start|starting|previous|initial) (?:ledger )?balance, (?:balance )?brought forward, balance forward,
    (?:balance )?b f, anfangssaldo, alter (?:kontostand|saldo), anfangsbestand, solde (?:initial|precedent|d ouverture),
    ancien solde, saldo (?:inicial|anterior|iniziale|poczatkowe|contabile iniziale), beginsaldo, ingaende saldo,
    inngaende saldo, alkusaldo, pocatecni zustatek, algsaldo, likutis pradziai, sakuma atlikums, входящии остаток,
    solde (?:en |au |de )?debut(?: de (?:la )?periode)?, (?:остаток|баланс) на начало(?: периода)?, начално салдо,
    προηγουμενο (?:μικτο )?υπολοιπο, saldo awal, 期初余额, 期初餘額, 上期余额, 前月繰越, 繰越, ยอดยกมา`,
    AS_OF,
  ),
  closing: wholePhrase(
    `(?:closing|end|ending|final) (?:ledger )?balance, (?:balance )?carried forward, endsaldo, schlusssaldo,
    neuer (?:kontostand|saldo), solde (?:final|de cloture), nouveau solde, saldo (?:final|finale|koncowe|contabile finale),
    eindsaldo, utgaende saldo, loppusaldo, konecny zustatek, loppsaldo, likutis pabaigai, beigu atlikums, исходящии остаток,
    solde (?:en |a la |de )?fin(?: de (?:la )?periode)?, (?:остаток|баланс) на конец(?: периода)?, краино салдо,
    νεο (?:μικτο )?υπολοιπο, saldo akhir, 期末余额, 期末餘額`,
    AS_OF,
  ),
  /** On some day, which may be that of the download. */
  balance: wholePhrase(
    "balance, ledger bal(?:ance)?, saldo, s a l d o, saldo (?:do |total disponivel )?dia, solde, kontostand, tagessaldo",
    AS_OF,
  ),
  /** One that need not follow from the lines. */
  otherBalance: wholePhrase("(?:available|current|daily|daily ledger|end of day) bal(?:ance)?", AS_OF),
  totalIn: wholePhrase("total (?:credits?|deposits|money in|paid in|in), summe (?:haben|gutschriften|eingange)"),
  totalOut: wholePhrase("total (?:debits?|withdrawals|money out|paid out|out), summe (?:soll|belastungen|ausgange)"),
  total: wholePhrase(
    `(?:grand |net )?totals?, total amount, sum, summe, gesamt*, totaal, totale, totaux, totalt, summa, razem, suma, celkem,
    yhteensa, kokku, toplam, итого, 合計, 合计, รวม, ${TURNOVERS}`,
  ),
};
export type Label = keyof typeof LABELS;

export function labelOf(cell: string): Label | undefined {
  if (cell.length > 60) return undefined;
  const text = fold(cell);
  return (Object.keys(LABELS) as Label[]).find((label) => LABELS[label].test(text));
}

const TOTAL_OF = anyWord("^totals? (?:for|of), ^subtotal");

export const namesTotal = (cell: string): boolean =>
  (labelOf(cell)?.startsWith("total") ?? false) || TOTAL_OF.test(fold(cell.slice(0, 60)));
