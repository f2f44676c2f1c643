// Decides what tax each payment includes. It works on whole entries, so it does not matter what kind of row made one.
import { type Place, placeText } from "../../language/index.ts";
import {
  type Account,
  isMoneyAccount,
  isOpeningDay,
  placeOfValue,
  type RecordRef,
  type RecordsDraft,
  TAX,
} from "../../ledger/index.ts";
import {
  abs,
  type Day,
  type Decimal,
  divide,
  groupBy,
  multiply,
  ONE,
  prorated,
  sum,
  sumOfLines,
  valueToText,
} from "../../values/index.ts";
import { isFeeRecord, isFilled, roleOf, sidesOf } from "../accounts.ts";
import type { Banks } from "../agreement/agree.ts";
import { sharesOf } from "../category.ts";
import type { Foresight } from "../foresight.ts";
import type { PlannedEntry, Poster } from "../poster.ts";
import { isRecordEnd } from "../transfer-ends.ts";
import type { TaxCharge, TaxRate } from "./model.ts";
import { checkStatedTax, taxBetweenAssets, taxOutsideReturn, undatedTax } from "./problems.ts";
import { canBearTax, type TaxChoice, type TaxCodes, taxIn } from "./tax-codes.ts";
import { type Debited, sideOf, TaxedEntry } from "./taxed-entry.ts";

/** A `Tax` pair or column. */
interface StatedTax {
  readonly text: string;
  readonly at: Place;
}

/** A line that shares a stated tax, in proportion to `amount`. */
interface TaxBearer {
  readonly line: Debited;
  readonly rate: TaxRate;
  readonly amount: Decimal;
}

/** The lines of an entry may be rounded one by one. */
const CENTS_OF_ROUNDING = ONE / 50n;

/** Shares an amount in proportion to lines. The last takes the rounding. */
function sharedAmong(amount: Decimal, lines: readonly TaxBearer[]): Decimal[] {
  const whole = sumOfLines(lines);
  return sharesOf(
    lines.slice(0, -1).map((line) => prorated(amount, line.amount, whole)),
    amount,
  );
}

/** A register may show a payment in both its accounts. Each row then posts to Transfers, in an entry of its own. */
const otherEndsOf = ({ ends = [] }: PlannedEntry): RecordRef[] =>
  ends.flatMap((end) => (isRecordEnd(end?.partner) ? end.partner.movement : []));

class TaxTaker {
  readonly charges: TaxCharge[] = [];

  constructor(
    private readonly draft: RecordsDraft,
    private readonly poster: Poster,
    private readonly codes: TaxCodes,
    private readonly foresight: Foresight,
    private readonly banks: Pick<Banks, "lineBehind">,
    /** Receivable, Payable and Transfers, through which money only passes. */
    private readonly passing: readonly (Account | undefined)[],
  ) {}

  take(entry: PlannedEntry): PlannedEntry {
    const { codes } = this;
    const { records } = entry;
    const bearers = records.filter(({ account }) => canBearTax(account) && !this.passing.includes(account));
    if (bearers.length === 0 || isOpeningDay(entry.day)) return entry;
    const isPayment = [...records, ...otherEndsOf(entry)].some(({ account }) => isMoneyAccount(account));
    const { day } = entry;
    if (day === undefined) {
      if (isPayment && bearers.some(({ account }) => codes.codeOn(account, Infinity as Day)))
        this.draft.problems.add(undatedTax(entry.at));
      return entry;
    }
    const taxed = new TaxedEntry(this.draft, this.poster, entry, day);
    const isRelief = !isPayment && this.writesOff(entry);
    const typedTax = records.filter(({ account }) => codes.accounts.has(account));
    const first = this.charges.length;
    if (typedTax.length > 0) this.countTyped(entry, day, this.debited(bearers), this.debited(typedTax));
    else
      for (const [stated, own] of this.byStatement(entry, bearers)) {
        const choice = stated && codes.choose(stated.text, day, stated.at, this.draft.problems);
        const coded = own.filter(({ account }) => codes.codeOn(account, day) !== undefined);
        if (stated && choice) this.takeStated(taxed, own, coded, choice, stated.at);
        else if (isPayment) this.takeUsual(taxed, coded);
      }
    if (isRelief) this.charges.push(...this.charges.splice(first).map((charge) => ({ ...charge, isRelief })));
    return taxed.records.length === records.length ? entry : { ...entry, records: taxed.records };
  }

  /** An item that is settled by the owner, or in kind, is paid. */
  private writesOff({ records }: PlannedEntry): boolean {
    const isLoss = ({ account }: RecordRef): boolean =>
      ["income", "expense"].includes(roleOf(account) ?? "") || this.codes.accounts.has(account);
    const others = records.filter((ref) => !this.poster.invoiceOf(ref));
    return others.length < records.length && others.every(isLoss);
  }

  /** In a record's own cell, or else in that of the statement's line for which it stands. */
  private statedIn(ref: RecordRef): StatedTax | undefined {
    const field = ref.account.field(TAX);
    const record =
      field && [ref, this.banks.lineBehind(ref)].find((each) => each && isFilled(field, each.record))?.record;
    if (!field || record === undefined) return undefined;
    return {
      text: field.isDeferred(record) ? "A calculated value" : valueToText(field.get(record)),
      at: placeOfValue({ field, record }),
    };
  }

  /** The lines under each `Tax` cell: their own, or else that of the bank's line. A fee goes by its account. */
  private byStatement(entry: PlannedEntry, bearers: readonly RecordRef[]): [StatedTax | undefined, RecordRef[]][] {
    const own = new Set(bearers);
    const shared = [...entry.records, ...otherEndsOf(entry)]
      .map((ref) => (own.has(ref) ? undefined : this.statedIn(ref)))
      .find(Boolean);
    const lines = bearers.map((ref) => ({
      ref,
      stated: isFeeRecord(ref) ? undefined : (this.statedIn(ref) ?? shared),
    }));
    return [...groupBy(lines, ({ stated }) => stated && placeText(stated.at)).values()].map((some) => [
      some[0]?.stated,
      some.map(({ ref }) => ref),
    ]);
  }

  /** A linked amount is known in the second assembly. */
  private debited(refs: readonly RecordRef[]): Debited[] {
    return refs.flatMap(({ account, record }) => {
      const sides = sidesOf(account);
      const amount = sides && this.foresight.requireAmountOf({ account, record }, sides);
      return amount ? { account, record, amount } : [];
    });
  }

  private takeUsual(entry: TaxedEntry, refs: readonly RecordRef[]): void {
    const { day } = entry;
    for (const line of this.debited(refs)) {
      const rate = this.codes.rateOf(this.codes.codeOn(line.account, day), day);
      if (rate) this.charges.push(entry.takeOut(line, rate));
    }
  }

  private takeStated(
    entry: TaxedEntry,
    all: readonly RecordRef[],
    coded: readonly RecordRef[],
    choice: TaxChoice,
    at: Place,
  ): void {
    const [{ codes }, { day }] = [this, entry];
    // Cash back in a split is no purchase.
    const bought = all.filter((ref) => coded.includes(ref) || roleOf(ref.account) !== "asset");
    const lines = this.debited(choice.kind === "amount" && coded.length > 0 ? coded : bought.length > 0 ? bought : all);
    const isTaxed = choice.kind === "code" ? codes.rateOf(choice.code, day)?.rate : choice.amount;
    if (isTaxed && bought.length === 0 && new Set(lines.map(({ amount }) => sideOf(amount))).size > 1)
      return this.draft.problems.add(taxBetweenAssets(at));
    if (choice.kind === "code") {
      const rate = codes.rateOf(choice.code, day);
      for (const line of lines) if (rate) this.charges.push(entry.takeOut(line, rate));
      return;
    }
    // A fee that was kept back goes the other way, and has no share in it.
    const sharing = lines.filter(({ amount }) => sideOf(amount) === sideOf(sumOfLines(lines)));
    const [first] = sharing;
    if (!first) return;
    const mixed = this.mixedRates(sharing, day);
    if (mixed && abs(sum(mixed.map(({ line, rate }) => taxIn(line.amount, rate)))) === choice.amount)
      return this.takeUsual(entry, sharing);
    const usual = mixed?.at(-1)?.rate ?? codes.rateOf(codes.codeOn(first.account, day), day);
    const net = abs(sumOfLines(sharing)) - (usual?.isReverse ? 0n : choice.amount);
    const rate = usual?.rate ? usual : codes.nearestRate(net, choice.amount, day);
    if (!checkStatedTax(this.draft.problems, at, choice.amount, net, rate, codes.ratesOn(day)) || !rate)
      return this.takeUsual(entry, coded);
    const stated = { label: "The stated tax", value: choice.amount, at };
    const parts = mixed ?? sharing.map((line) => ({ line, rate, amount: line.amount }));
    sharedAmong(choice.amount, parts).forEach((share, index) => {
      const { line, rate } = parts[index] as TaxBearer;
      this.charges.push(entry.takeOut(line, rate, { stated, share: line.amount < 0n ? -share : share }));
    });
  }

  /** Lines whose usual rates differ keep them, and share by their usual tax. The highest is last, to take the rounding. */
  private mixedRates(lines: readonly Debited[], day: Day): TaxBearer[] | undefined {
    const bearers = lines.flatMap((line) => {
      const rate = this.codes.rateOf(this.codes.codeOn(line.account, day), day);
      return rate && !rate.isReverse
        ? { line, rate, amount: multiply(line.amount, divide(rate.rate, ONE + rate.rate)) }
        : [];
    });
    return bearers.length === lines.length && new Set(bearers.map(({ rate }) => rate.rate)).size > 1
      ? bearers.sort((a, b) => Number(a.rate.rate - b.rate.rate))
      : undefined;
  }

  /** A line to the tax account is this payment's tax, and not a payment to the tax office, where it fits a rate. */
  private countTyped({ at }: PlannedEntry, day: Day, bearers: readonly Debited[], typed: readonly Debited[]): void {
    const { codes } = this;
    const sides = new Set(bearers.map(({ amount }) => sideOf(amount)));
    let free = bearers;
    for (const tax of typed) {
      // A reverse charge is typed as two lines that cancel out. The one on the purchase's side stands for both.
      const isReverse =
        sides.size === 1 && typed.some(({ account, amount }) => account === tax.account && amount === -tax.amount);
      if (isReverse && !sides.has(sideOf(tax.amount))) continue;
      const net = free.filter(({ amount }) => sideOf(amount) === sideOf(tax.amount));
      const [size, taxSize] = [abs(sumOfLines(net)), abs(tax.amount)];
      const coded = net
        .flatMap(({ account }) => codes.rateOf(codes.codeOn(account, day), day) ?? [])
        .filter(({ account }) => account === tax.account);
      const usual = coded.find((rate) => rate.isReverse === isReverse);
      const rate = usual ?? (isReverse ? undefined : codes.nearestRate(size, taxSize, day, tax.account));
      const excess = rate ? taxSize - prorated(size, rate.rate) : taxSize;
      if (rate && net[0] && excess <= CENTS_OF_ROUNDING && (usual || excess >= -CENTS_OF_ROUNDING)) {
        this.charges.push({ rate, day, isSale: roleOf(net[0].account) === "income", net, tax });
        free = free.filter((line) => !net.includes(line));
      } else if (
        isReverse ||
        coded.length > 0 ||
        free.length < bearers.length ||
        codes.ratesOn(day).some((each) => taxSize < prorated(size, each.rate))
      )
        this.draft.problems.add(taxOutsideReturn(at, taxSize, tax.account.name));
    }
  }
}

/** Gives the tax that it found in the entries so far. */
export function takeTax(
  draft: RecordsDraft,
  poster: Poster,
  codes: TaxCodes,
  foresight: Foresight,
  banks: Pick<Banks, "lineBehind">,
  passing: readonly (Account | undefined)[],
): TaxCharge[] {
  if (codes.accounts.size === 0) return [];
  const taker = new TaxTaker(draft, poster, codes, foresight, banks, passing);
  poster.entries.forEach((entry, index) => {
    if (entry.kind !== "invoice" && entry.kind !== "bill") poster.entries[index] = taker.take(entry);
  });
  return taker.charges;
}
