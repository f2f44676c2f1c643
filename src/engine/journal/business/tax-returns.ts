// Adds up the tax of each period, and holds a filed return to what was filed.
import {
  amountAt,
  debitOf,
  type FiledReturn,
  rateText,
  returnPeriod,
  type ReturnRule,
  sidesOf,
  type TaxCharge,
  type TaxRate,
} from "../../bookkeeping/index.ts";
import type { Basis } from "../../language/index.ts";
import type { RecordRef, Term, TypedAmount } from "../../ledger/index.ts";
import {
  abs,
  addDays,
  compareText,
  countWhile,
  type Day,
  type Decimal,
  groupBy,
  monthCount,
  oncePer,
  sum,
  sumOfLines,
} from "../../values/index.ts";
import type { Journal } from "../journal.ts";
import { dayLabel, earlier, later, monthOf, type Period } from "../periods.ts";
import { type Sign, signed, type Total, totalOf, totalOfFigure } from "../totals.ts";
import type { PostedInvoice } from "./business.ts";
import { figureOfShare, type PaidShare, paidShares } from "./cash-basis.ts";

export const RETURN_BOXES = ["sales", "charged", "purchases", "reclaimed"] as const;

export type ReturnBox = (typeof RETURN_BOXES)[number];
export type ReturnFigures = Readonly<Record<ReturnBox, Total>>;

export interface TaxReturn extends Period, ReturnFigures {
  /** For each rate that was used. */
  readonly byRate: readonly (ReturnFigures & { readonly rate: TaxRate; readonly net: Total })[];
  /** Charged less reclaimed, as the book has them now. */
  readonly net: Total;
  /** What it makes good of earlier returns. */
  readonly correction: Total;
  readonly filed: FiledReturn | undefined;
  /** By how much the book now differs from what was filed. It goes on to the next open return. */
  readonly change: Total;
  readonly due: Total;
}

/** An amount that one box of a return counts. */
interface Counted {
  readonly day: Day;
  readonly charge: TaxCharge;
  readonly box: ReturnBox;
  readonly amount: Decimal;
  /** On the cash basis, where it is a share of an invoice. */
  readonly paid?: readonly [PostedInvoice, PaidShare];
}

const BOX_LABELS: Record<ReturnBox, string> = {
  sales: "Sales",
  charged: "Tax charged",
  purchases: "Purchases",
  reclaimed: "Tax reclaimed",
};

/** A hundred years of months. More come only of a mistyped date. */
export const MOST_RETURNS = 1200;

/** The cells that hold a record's amount, as terms that are worth `sign` times its debit. */
export function termsOfRecord({ account, record }: RecordRef, sign: Sign): Term[] {
  const sides = sidesOf(account);
  return (["debit", "credit"] as const).flatMap((side): Term[] =>
    sides && amountAt(sides[side], record) !== 0n
      ? [
          {
            sign: side === "debit" ? sign : (-sign as Sign),
            figure: { kind: "cell", cell: { field: sides[side], record } },
          },
        ]
      : [],
  );
}

const recordsIn = ({ net, tax }: TaxCharge, box: ReturnBox): readonly RecordRef[] =>
  box === "sales" || box === "purchases" ? net : tax ? [tax] : [];

function termsOfCounted({ charge, box, paid }: Counted): readonly Term[] {
  const whole = (): Term[] => recordsIn(charge, box).flatMap((ref) => termsOfRecord(ref, charge.isSale ? -1 : 1));
  return paid ? [{ sign: 1, figure: figureOfShare(...paid, whole) }] : whole();
}

const boxesOf = ({ isSale, rate }: TaxCharge): ReturnBox[] =>
  isSale ? ["sales", "charged"] : rate.isReverse ? ["purchases", "reclaimed", "charged"] : ["purchases", "reclaimed"];

function countedOf({ business }: Journal, basis: Basis): Counted[] {
  const all: Counted[] = [];
  for (const charge of business.taxCharges) {
    const { day, isSale, invoice, isRelief } = charge;
    // On the cash basis, the tax of what is written off was never returned.
    if (isRelief && basis === "cash") continue;
    const posted = invoice && basis === "cash" ? business.invoices().get(invoice) : undefined;
    for (const box of boxesOf(charge)) {
      const amount = signed(isSale ? -1 : 1, sum(recordsIn(charge, box).map(debitOf)));
      if (!posted) all.push({ day, charge, box, amount });
      else
        for (const share of paidShares(posted, amount))
          all.push({ day: share.day, charge, box, amount: share.amount, paid: [posted, share] });
    }
  }
  return all.sort((a, b) => a.day - b.day);
}

function figuresOf(counted: readonly Counted[], when: string): ReturnFigures & { readonly net: Total } {
  const [sales, charged, purchases, reclaimed] = RETURN_BOXES.map((box): Total => {
    const own = counted.filter((each) => each.box === box);
    return {
      kind: "total",
      label: `${BOX_LABELS[box]}, ${when}`,
      value: sumOfLines(own),
      terms: () => own.flatMap(termsOfCounted),
    };
  }) as [Total, Total, Total, Total];
  return {
    sales,
    charged,
    purchases,
    reclaimed,
    net: totalOf(`Charged less reclaimed, ${when}`, [charged], [reclaimed]),
  };
}

/** The tax that is in the tax accounts on a day, and that the cash basis has not counted by then. */
export function taxAwaitingPayment(journal: Journal, day: Day): Total {
  const netOn = (basis: Basis): Total => {
    const counted = countedOf(journal, basis).filter((each) => each.day <= day);
    return figuresOf(counted, `on the ${basis} basis, up to ${dayLabel(day)}`).net;
  };
  return totalOf("Tax on what is unpaid or written off", [netOn("accrual")], [netOn("cash")]);
}

function periodOf(rule: ReturnRule, day: Day): Period {
  const { from, to } = returnPeriod(rule, day);
  return {
    from,
    to,
    label: rule.months === 1 ? monthOf(from).label : `${monthOf(from).label} to ${monthOf(to).label}`,
  };
}

const typedTotal = (typed: TypedAmount, label = typed.label): Total =>
  totalOfFigure(label, typed.value, { kind: "typed", ...typed });

/** What a filed figure holds of the corrections that were waiting: as much of them as explains how it differs. */
function absorbed(waiting: Total, gap: Total): Total | undefined {
  if (waiting.value * gap.value <= 0n) return undefined;
  return abs(gap.value) < abs(waiting.value) ? gap : waiting;
}

export interface TaxReturns {
  readonly rule: ReturnRule;
  /** The earliest first. */
  readonly returns: readonly TaxReturn[];
  /** Charged less reclaimed, before the first of them. */
  readonly earlier: Total;
  /** Charged less reclaimed, after the last of them. */
  readonly later: Total;
  readonly isTooMany: boolean;
}

function workOutReturns(journal: Journal, rule: ReturnRule): TaxReturns {
  const counted = countedOf(journal, rule.basis);
  // A return that was filed stays, even if all that it held has since been moved.
  const days = [counted[0]?.day, rule.filed[0]?.to, ...journal.business.taxCharges.map(({ day }) => day)].filter(
    (day) => day !== undefined,
  );
  const first = rule.from ?? (days.length > 0 ? days.reduce((a, b) => earlier(a, b)) : journal.today);
  const before = (day: Day): number => countWhile(counted, (each) => each.day < day);
  const none = { rule, returns: [], earlier: totalOf("Earlier", []), later: totalOf("Later", []) };
  if (first === undefined) return { ...none, isTooMany: false };
  const last = later(later(first, journal.today), rule.filed.at(-1)?.to);
  if ((monthCount(last) - monthCount(first)) / rule.months > MOST_RETURNS) return { ...none, isTooMany: true };

  const filings = new Map(rule.filed.map((filed) => [filed.to, filed]));
  const returns: TaxReturn[] = [];
  let period = periodOf(rule, first);
  const broughtForward = figuresOf(counted.slice(0, before(period.from)), `before ${period.label}`).net;
  let waiting = totalOf("Not yet returned", [broughtForward], rule.reported ? [typedTotal(rule.reported)] : []);
  // A correction needs an open return to stand in, even one that has not begun.
  for (; period.from <= last || waiting.value !== 0n; period = periodOf(rule, addDays(period.to, 1))) {
    const { label, from, to } = period;
    const own = counted.slice(before(from), before(addDays(to, 1)));
    const [figures, filed] = [figuresOf(own, label), filings.get(to)];
    const stated = filed && typedTotal(filed.due, `Due as filed, ${label}`);
    const made = stated
      ? absorbed(waiting, totalOf(`Filed beyond its own tax, ${label}`, [stated], [figures.net]))
      : waiting;
    const correction = totalOf(`Correction, ${label}`, made ? [made] : []);
    const due = stated ?? totalOf(`Due, ${label}`, [figures.net, correction]);
    const change = totalOf(`Changed since filing, ${label}`, [figures.net, correction], [due]);
    const byRate = [...groupBy(own, ({ charge }) => charge.rate)]
      .sort(([a], [b]) => Number(b.rate - a.rate) || compareText(a.code, b.code))
      .map(([rate, some]) => ({ rate, ...figuresOf(some, `${rate.code} ${rateText(rate)}, ${label}`) }));
    returns.push({ ...period, ...figures, byRate, correction, filed, change, due });
    waiting = totalOf(
      `Not yet returned after ${label}`,
      made === waiting ? [change] : [waiting, change],
      made === waiting ? [] : [correction],
    );
  }
  return {
    rule,
    returns,
    earlier: broughtForward,
    later: figuresOf(counted.slice(before(period.from)), `from ${dayLabel(period.from)}`).net,
    isTooMany: false,
  };
}

/** Nothing for a book without a `taxReturn` row. */
export const taxReturnsOf = oncePer((journal: Journal): TaxReturns | undefined => {
  const rule = journal.business.returnRule;
  return rule && workOutReturns(journal, rule);
});
