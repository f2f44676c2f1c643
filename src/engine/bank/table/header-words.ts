import { anyWord, fold, wholePhrase } from "../text/fold.ts";

// Headers in many languages, as `fold` spells them. They only back up or rank what a column's values show.
const HEADER_WORDS = {
  date: anyWord(`date, dt, *datum, *dato, data, fecha, buchungstag, buchung, *dag, *paiva, tarih*, tanggal, дата,
    ημερομηνια, תאריך, *日, *日付, *日期, *日時, *일자, *일시, วันที่, *تاريخ, दिनांक, तारीख, ngay, ^(?:created|finished) on$, posted, when`),
  year: anyWord("year, yyyy, jahr, annee, ano, anno, jaar, ar, rok, год, *年, 년, 연도"),
  month: anyWord("month, mm, monat, mois, mes, mese, maand, manad, maned, miesiac, месяц, *月, 월"),
  day: anyWord("day, dd, tag, jour, dia, giorno, dag, dzien, день, *日, 일"),
  /** The day on which it happened, where a file also has the day on which the bank dealt with it. */
  transactionDate: anyWord(`trans*, txn, tran, purchase, started, created, opera*, beleg*, umsatz*, kauf*, compra,
    achat, kop*, *利用*, *取引*, 交易*`),
  laterDate: anyWord(`post*, value, valeur, valor, valuta, waluty, wert*, clear*, settle*, completed, process*, rente*,
    interest, arvo*, due, statement, billing, effective`),
  amount: anyWord(`amount, amt, value, sum, total, net, gross, *betrag, umsatz, montant, importe, monto, cantidad,
    importo, valor, montante, *bedrag, belopp, belop, belob, maara, summa, kwota, castka, ciastka, objem, suma, osszeg,
    tutar*, jumlah, сумма, сума, ποσο, סכום, *مبلغ, राशि, so tien, *发生额*, *發生額*, *金額*, *金额*, *금액*`),
  net: wholePhrase("net, netto, net amount, total, billed amount, billing amount, сум* (?:в|у) вал* (?:счета|рахунку)"),
  minus:
    anyWord(`debit*, debet*, ^minus$, dr, out, outflow, withdraw*, charge, charges, spent, expense*, soll, belastung*,
    lastschrift, ausgang, ausgehend, ausgabe*, af, cargo*, debe, retiro*, retrait*, addebit*, uscite, dare, saida*, uttag, ut, havet,
    haevet, obciazeni*, wyplat*, vydaj*, borc, расход, разход, дебит, видаток, витрати, *مدين, ghi no, *借方*, *转出*, *轉出*, *提款*, списание, дебет, χρεωση, חובה, *出金*, *引出*, *支払*, *払戻*, *支出*, *출금*, ถอน*`),
  plus: anyWord(`credit*, kredit*, ^plus$, cr, paid in, money in, amount in, ^in$, inflow, deposit*, received, receipts, income,
    lodgement*, haben, gutschrift*, eingang, eingehend, einnahme*, bij, abono*, haber, ingreso*, depot*, accredit*, entrate, avere,
    entrada*, insattning*, inn, innskudd, indsat, uznani*, wplat*, prijem, alacak, приход, надходження, *داين, *دائن, ghi co, *贷方*, *貸方*, *转入*, *轉入*, зачисление, кредит, πιστωση,
    זכות, *入金*, *預入*, *預り*, *預かり*, *收入*, *存入*, *입금*, ฝาก*`),
  balance:
    anyWord(`balance, bal, *saldo*, solde, kontostand, guthaben, zustatek, zostatok, egyenleg, bakiye, sold, disponible,
    остаток, баланс, залишок, салдо, *رصيد, so du, *结余*, *結餘*, *結存*, υπολοιπο, יתרה, *残高*, *余额*, *餘額*, *잔액*, *คงเหลือ`),
  fee: anyWord(`fee, fees, gebuhr*, frais, commission*, comision*, kosten, avgift, gebyr, prowizja, oplata, poplatek, tarifa,
    комиссия, комісія, *手数料*, *手续费*, *手續費*, *수수료*`),
  /** Figures about a payment that are not what left the account. */
  aside:
    anyWord(`original*, orig, foreign, local, exchange, fx, rate, *kurs, koers, taux, cambio, fremd*, ursprung*, oorspr*,
    origine, source, target, tax, vat, mwst, cashback, points, limit, quantity, price, einzelbetrag, 現地*, 海外*`),
  currency:
    anyWord(`currency, ccy, *wahrung, waehrung, valuta, valiuta, devise, moneda, moeda, divisa, munt, waluta, mena,
    валюта, *币种, *货币, *幣別, 通貨`),
  /** Hundredths of the currency. */
  cents: anyWord("cents, pence, minor units?"),
  number: anyWord(`id, no, nr, num, number, *nummer, numero, ref, referen*, cheque, check, chq, serial, code, card,
    iban, bic, blz, zip, phone, mcc, doc*, symbol, *番号`),
  id: wholePhrase(`id, fitid, transaction id, txn id, trans id, unique id, transaction number, transaction reference,
    reference number, transferwise id, transaktions id, transaktions nr, identificador, id transaccion, id transakcji,
    id operace, id pohybu, arkistointitunnus`),
  accountNumber:
    wholePhrase(`account number, account no, acct no, auftragskonto, iban auftragskonto, rekening, iban bban,
    bank account, numero de compte, numero de cuenta`),
  account: wholePhrase("account, account id, konto, kontonummer, compte, cuenta, conto"),
  direction: anyWord("type, typ, direction, indicator, dr cr, cr dr, d c, c d, dc, s h, sens, af bij, debit*, soll*"),
  status: anyWord("status, state, statut, etat, estado, stato, stan, info, tila"),
  category: anyWord("category, categor*, kategor*, categoria, категория"),
  party:
    anyWord(`payee, payer, name, merchant, counterparty, counter party, beneficia*, partner*, *empfanger*, empfaenger,
    auftraggeber*, begunstigter, beguenstigter, naam, nom, tiers, mottagare, avsandare, mottaker, modtager, saaja, maksaja,
    odbiorca, nadawca, kontrahent*, estabelecimento, *店名*`),
  /** More names for the other party. They are kept apart from `party`, whose columns are part of a line's identity. */
  extraParty: anyWord("tegenrekeninghouder, umsatztext, 取引先, 对方户名, 对手信息, 交易场所, 交易对方"),
  /** The other party, in files whose description is no more than a type. Without it, two shops' lines look alike. */
  mainParty:
    wholePhrase(`referens, otsikko, 내용, 기재내용, 가맹점명?, 받는분, 보낸분, 보낸분 받는분, кор+еспондент, контрагент,
    nazwa (?:nadawcy|odbiorcy|kontrahenta)(?: (?:nadawcy|odbiorcy))?, nazev protiuctu, nazov protiuctu`),
  description: anyWord(`desc*, narrati*, particulars, verwendungszweck, beschreibung*, libelle*, intitule, concepto,
    omschrijving*, beskriv*, forklaring, historico, lancamento, opis*, tytul*, popis, selitys, aciklama, keterangan, title,
    titulo, описание, назначение*, περιγραφη, *بيان, *وصف, विवरण, *摘要*, *内容*, *적요*`),
  remark: anyWord(`detail*, *text, *tekst, memo, remark*, reason, purpose, message, note*, causale, mededeling*, viesti,
    motif, communication, reference, payment reference, vwz1, rubrik, zprava*, *備考*, *备注*`),
  /** Names that are not the other party's. */
  holder: anyWord(
    "account name, account type, member, holder, cardholder, card, bank*, category, ultimate, user, product, file",
  ),
};

export type HeaderWord = keyof typeof HEADER_WORDS;

/** `TransactionDate` is two words. */
export const foldHeader = (name: string): string => fold(name.slice(0, 200).replace(/[a-z](?=[A-Z][a-z])/g, "$& "));

export const says = (foldedName: string, word: HeaderWord): boolean => HEADER_WORDS[word].test(foldedName);

const MAIN_WORDS: readonly HeaderWord[] = ["date", "amount", "minus", "plus", "balance", "description", "party"];

/** How many of a row's cells read as the name of one of a statement's main columns. */
export function headerWordCount(cells: readonly string[]): number {
  const names = cells.filter((cell) => cell !== "" && cell.length <= 40).map(foldHeader);
  return names.filter((name) => MAIN_WORDS.some((word) => says(name, word))).length;
}

const GROSS = wholePhrase("gross(?: amount)?, brutto, brut, bruto, lordo");
const PAID_OUT = wholePhrase("net total, total net, (?:net )?payout(?: amount)?, auszahlung");

/** A folded header for an amount before its fee. */
export const isGross = (name = ""): boolean => GROSS.test(name);
/** And for what is left after it. */
export const isPaidOut = (name = ""): boolean => says(name, "net") || PAID_OUT.test(name);
