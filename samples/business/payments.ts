// What went through the workshop's bank, and the VAT returns that follow from it. Amounts are in pence.
import { addDays, type Day, type RegisterRow } from "../../src/engine/index.ts";
import { near } from "../figures.ts";
import {
  BOOKED_UP_TO,
  CREDIT_NOTE,
  CREDITED,
  grossOf,
  MONTHS_TRADED,
  type Trade,
  TRADES,
  tradingDay,
  vatOf,
  vatOn,
} from "./trade.ts";

interface BankPayment {
  readonly day: Day;
  readonly description: string;
  readonly pence: number;
  readonly category: string;
  /** The VAT that it includes. */
  readonly vat?: number;
}

const PART_PAYMENT = 150_000;
export const MACHINE_COST = 24_600;
/** Income tax and contributions on a month's wages, which are paid in the month after. */
export const PAYROLL_TAX = 820;

function settlementsOf(trade: Trade): BankPayment[] {
  const { kind, day, number, party, paidAfter } = trade;
  const owed = grossOf(trade) + (trade === CREDITED ? grossOf(CREDIT_NOTE) : 0);
  const parts = paidAfter.length > 1 ? [PART_PAYMENT, owed - PART_PAYMENT] : [owed];
  return paidAfter.map((days, index) => ({
    day: addDays(day, days),
    description: party,
    pence: (kind === "invoice" ? 1 : -1) * (parts[index] ?? 0),
    category: `#${number}`,
  }));
}

const paid = (day: Day, description: string, pounds: number, category: string): BankPayment => ({
  day,
  description,
  pence: -Math.round(pounds * 100),
  category,
});

function paidWithVat(...given: Parameters<typeof paid>): BankPayment {
  const net = paid(...given);
  return { ...net, pence: net.pence + vatOn(net.pence), vat: vatOn(net.pence) };
}

const runningCosts = (month: number): BankPayment[] => [
  paidWithVat(tradingDay(month, 18), "Brightline Energy", Math.round(near(190, 60, month)), "Utilities"),
  paid(tradingDay(month, 25), "Wages, Sam Okafor", 2430, "Wages"),
  paid(tradingDay(month, 28), "Account fee", 8.5, "Bank Fees"),
  paid(tradingDay(month + 1, 22), "Tax office, payroll", PAYROLL_TAX, "Payroll Tax"),
  ...(month % 12 === 1 ? [paid(tradingDay(month, 12), "Anchor Insurance", 1860, "Insurance")] : []),
  ...(month > 3 ? [paid(tradingDay(month, 27), "Owner's drawings", month > 12 ? 4200 : 3000, "Drawings")] : []),
];

const BEFORE_VAT: readonly BankPayment[] = [
  paid(tradingDay(1, 2), "Owner's capital", -25_000, "Capital"),
  paid(tradingDay(1, 3), "Equipment loan", -18_000, "Bank Loan"),
  paidWithVat(tradingDay(1, 6), "Cutter and printer", MACHINE_COST, "Equipment"),
  ...TRADES.flatMap(settlementsOf),
  ...MONTHS_TRADED.flatMap(runningCosts),
];

const VAT_CHARGES = [
  ...TRADES.map((trade) => ({ day: trade.day, vat: (trade.kind === "invoice" ? 1 : -1) * vatOf(trade) })),
  ...BEFORE_VAT,
];

/** Each is sent, and paid, on the 7th of the second month after its quarter. */
export const FILED_RETURNS = MONTHS_TRADED.filter((month) => month % 3 === 0)
  .map((month) => {
    const [from, to] = [tradingDay(month - 2, 1), tradingDay(month + 1, 0)];
    const own = VAT_CHARGES.filter(({ day }) => from <= day && day <= to);
    return { to, sent: tradingDay(month + 2, 7), pence: own.reduce((total, { vat = 0 }) => total + vat, 0) };
  })
  .filter(({ sent }) => sent <= BOOKED_UP_TO);

export const businessPayments = (): RegisterRow[] =>
  [...BEFORE_VAT, ...FILED_RETURNS.map(({ sent, pence }) => paid(sent, "Tax office, VAT", pence / 100, "VAT"))]
    .filter(({ day }) => day <= BOOKED_UP_TO)
    .sort((a, b) => a.day - b.day)
    .map(({ day, description, pence, category }) => ({
      day,
      account: "Checking",
      description,
      amount: pence / 100,
      category,
    }));
