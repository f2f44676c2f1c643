// Two years of invoices and bills. Amounts are in pence, so that payments and returns are exact.
import { addDays, type Day, dayOf } from "../../src/engine/index.ts";
import { MONTHS, near } from "../figures.ts";

export const FIRST_YEAR = 2025;
export const MONTHS_TRADED = [...MONTHS, ...MONTHS.map((month) => month + 12)];

/** Months count on from January of the first year, so 13 is the second January. */
export const tradingDay = (month: number, date: number): Day => dayOf(FIRST_YEAR, month, date);

/** The day on which the workshop last brought its book up to date. */
export const BOOKED_UP_TO = tradingDay(24, 18);

export const VAT_PERCENT = 20;
export const vatOn = (net: number): number => Math.sign(net) * Math.round((Math.abs(net) * VAT_PERCENT) / 100);

export const CUSTOMERS: Readonly<Record<string, string>> = {
  "Harbour Bakery": "2 Quay Street|Saltmouth|SM1 4QA",
  "Elm Street Dental": "31 Elm Street|Saltmouth|SM2 7EL",
  "Town Library": "Market Square|Saltmouth|SM1 1MS",
  "Ridge Cycles": "8 Ridge Road|Upper Weald|SM9 2RR",
  "Maple Lettings": "14 High Street|Saltmouth|SM1 3HS",
};
const WORK = ["Shop front sign", "Window lettering", "Van livery", "Direction signs"];

interface TradeLine {
  readonly account: string;
  readonly price: number;
  readonly quantity?: number;
  readonly description: string;
}

export interface Trade {
  readonly kind: "invoice" | "bill";
  readonly day: Day;
  readonly number: string;
  readonly party: string;
  readonly lines: readonly TradeLine[];
  /** Days until each payment. The first of two is a part payment. */
  readonly paidAfter: readonly number[];
}

const netsOf = ({ lines }: Trade): number[] => lines.map(({ price, quantity = 1 }) => price * quantity);
export const vatOf = (trade: Trade): number => netsOf(trade).reduce((total, net) => total + vatOn(net), 0);
export const grossOf = (trade: Trade): number => netsOf(trade).reduce((total, net) => total + net, vatOf(trade));

const INVOICE_DATES = [4, 14, 24];
/** By number: two customers are slow. */
const LATE: Readonly<Record<number, readonly number[]>> = { 1062: [20, 200], 1066: [90] };

function invoiceOf(month: number, date: number, index: number): Trade {
  const [number, customers] = [1001 + index, Object.keys(CUSTOMERS)];
  const price = Math.round(near(330 + month * 4, 120, index + 7)) * 1000;
  const signs = { account: "Signs", price, description: WORK[index % WORK.length] ?? "" };
  const fitting = { account: "Fitting", price: 4750, quantity: 6 + (index % 9), description: "Fitting, by the hour" };
  return {
    kind: "invoice",
    day: tradingDay(month, date),
    number: String(number),
    party: customers[(index * 3 + month) % customers.length] ?? "",
    lines: index % 3 === 1 ? [signs] : [signs, fitting],
    paidAfter: LATE[number] ?? (index % 7 === 5 ? [10, 38] : [21 + (index % 12)]),
  };
}

const billOf = (month: number): Trade => ({
  kind: "bill",
  day: tradingDay(month, 11),
  number: `LT-${400 + month * 7}`,
  party: "Larch Timber & Vinyl",
  lines: [
    {
      account: "Materials",
      price: Math.round(near(2100 + month * 25, 650, month + 90) * 100),
      description: "Vinyl, timber and paint",
    },
  ],
  paidAfter: [28],
});

const INVOICES = MONTHS_TRADED.flatMap((month) =>
  INVOICE_DATES.map((date, turn) => invoiceOf(month, date, (month - 1) * INVOICE_DATES.length + turn)),
);

/** The invoice that the credit note is set against. */
export const CREDITED = INVOICES[49] as Trade;
export const CREDIT_NOTE: Trade = {
  ...CREDITED,
  day: addDays(CREDITED.day, 6),
  number: "CN-1",
  lines: [{ account: "Signs", price: -25_000, description: `A scratched panel on invoice ${CREDITED.number}` }],
  paidAfter: [],
};

export const TRADES: readonly Trade[] = [...INVOICES, CREDIT_NOTE, ...MONTHS_TRADED.map(billOf)]
  .filter(({ day }) => day <= BOOKED_UP_TO)
  .sort((a, b) => a.day - b.day);
