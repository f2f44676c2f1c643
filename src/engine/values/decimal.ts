import { EXCEL } from "./excel.ts";
import { withThousands } from "./words.ts";

/** An exact number, in units of 10^-12: cents are too coarse for share counts and interest rates. */
export type Decimal = bigint;

export const PLACES = 12;
export const ONE: Decimal = 10n ** 12n;
export const CENT: Decimal = 10n ** 10n;
const LIMIT: Decimal = 10n ** 15n * ONE;
const NEGATIVE_LIMIT: Decimal = -LIMIT;

const NUMERAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

export const abs = (value: Decimal): Decimal => (value < 0n ? -value : value);

export const sum = (values: readonly Decimal[]): Decimal => values.reduce((total, value) => total + value, 0n);

export const sumOfLines = (lines: readonly { readonly amount: Decimal }[]): Decimal =>
  lines.reduce((total, { amount }) => total + amount, 0n);

/** From 10^15 on, Excel no longer holds every whole number. */
export const isTooLarge = (value: Decimal): boolean => value >= LIMIT || value <= NEGATIVE_LIMIT;

/** The whole quotient, rounded half away from zero. */
function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const size = (2n * abs(dividend) + abs(divisor)) / (2n * abs(divisor));
  return dividend < 0n === divisor < 0n ? size : -size;
}

export const multiply = (left: Decimal, right: Decimal): Decimal => roundedQuotient(left * right, ONE);

/** The caller makes sure that the divisor is not 0. */
export const divide = (left: Decimal, right: Decimal): Decimal => roundedQuotient(left * ONE, right);

/** Half away from zero. Negative places round to tens, hundreds and so on. */
export function round(value: Decimal, places: number): Decimal {
  const unit = 10n ** BigInt(PLACES - places);
  return roundedQuotient(value, unit) * unit;
}

/** `amount` × `part` ÷ `whole`, rounded once, to the cent. The caller makes sure that `whole` is not 0. */
export const prorated = (amount: Decimal, part: Decimal, whole: Decimal = ONE): Decimal =>
  roundedQuotient(amount * part, whole * CENT) * CENT;

/** Reads a numeral as programs write it (`-12.5`, `1e-3`), rounded to 12 places. */
export function parseDecimal(numeral: string): Decimal | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = NUMERAL.exec(numeral) ?? [];
  if (whole === "" && fraction === "") return undefined;
  const digits = BigInt(whole + fraction);
  const shift = PLACES - fraction.length + Number(exponent);
  const size = shift >= 0 ? digits * 10n ** BigInt(shift) : roundedQuotient(digits, 10n ** BigInt(-shift));
  return sign === "-" ? -size : size;
}

/** Reads a finite number at Excel's 15 significant digits, so that 0.30000000000000004 is 0.3. */
export function decimalFromNumber(number: number): Decimal {
  const cents = Math.round(number * 100);
  if (cents / 100 === number && Math.abs(cents) < 1e15) return BigInt(cents) * CENT;
  const decimal = parseDecimal(number.toPrecision(EXCEL.digits));
  if (decimal === undefined) throw new RangeError(`${number} is not a finite number`);
  return decimal;
}

/** The nearest number that a cell can hold. */
export function decimalToNumber(value: Decimal): number {
  if (value % CENT === 0n) {
    const cents = Number(value / CENT);
    if (Number.isSafeInteger(cents)) return cents / 100;
  }
  return Number(decimalToText(value));
}

/** Exact, with no exponent and no more decimals than it needs beyond `leastPlaces`. */
export function decimalToText(value: Decimal, leastPlaces = 0): string {
  const digits = abs(value)
    .toString()
    .padStart(PLACES + 1, "0");
  const point = digits.length - PLACES;
  let end = digits.length;
  while (end > point + leastPlaces && digits[end - 1] === "0") end--;
  return (value < 0n ? "-" : "") + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : "");
}

/** For people to read: `-1,234.50`. */
export function formatAmount(value: Decimal): string {
  const [whole = "", fraction = ""] = decimalToText(value, 2).split(".");
  return `${withThousands(whole)}.${fraction}`;
}
