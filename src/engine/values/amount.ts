import { currencyOf, isCurrencyCode, isSameCurrency } from "./currency.ts";
import { type Decimal, parseDecimal } from "./decimal.ts";

export type DecimalMark = "." | ",";

const LONGEST_AMOUNT = 100;
/** Not the cent sign: 50¢ is not 50. */
const CURRENCY = String.raw`(?:[A-Z]{0,3}\$|(?![¢￠])\p{Sc})`;
const AMOUNT = new RegExp(
  String.raw`^(?<before>(?:[(+\- ]|${CURRENCY})*)(?<digits>[\d.,][\d.,'’ ]*?)(?<after>(?:[)\- ]|${CURRENCY})*)$`,
  "u",
);
const NOTATIONS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

interface Parts {
  readonly digits: string;
  readonly isNegative: boolean;
  readonly hasCurrency: boolean;
}

function takeApart(text: string): Parts | undefined {
  if (text.length > LONGEST_AMOUNT) return undefined;
  const parts = AMOUNT.exec(text.replace(/\s/g, " ").replace(/[−–]/g, "-"))?.groups;
  if (!parts) return undefined;
  const around = `${parts.before}#${parts.after}`;
  const currencies = around.match(/\p{Sc}/gu)?.length ?? 0;
  const sign = around.replace(/[^#()+-]/g, "");
  if (currencies > 1 || !["#", "+#", "-#", "#-", "(#)"].includes(sign)) return undefined;
  return { digits: parts.digits ?? "", isNegative: sign !== "#" && sign !== "+#", hasCurrency: currencies > 0 };
}

function valueOf({ digits, isNegative }: Parts, mark: DecimalMark): Decimal | undefined {
  const match = NOTATIONS[mark].exec(digits);
  if (!match) return undefined;
  const [, whole = "", , fraction = ""] = match;
  return parseDecimal(`${isNegative ? "-" : ""}${whole.replace(/\D/g, "")}.${fraction}`);
}

/** Reads an amount whose decimal mark is known. */
export function readAmountWith(text: string, mark: DecimalMark): Decimal | undefined {
  const parts = takeApart(text);
  return parts && valueOf(parts, mark);
}

/** What a typed amount can mean: nothing, one figure, or for a bare `1,234` two. */
export const amountReadings = (text: string): Decimal[] => readingsOf(takeApart(text));

function readingsOf(parts: Parts | undefined): Decimal[] {
  if (!parts) return [];
  const withPoint = valueOf(parts, ".");
  const withComma = valueOf(parts, ",");
  if (withPoint === undefined) return withComma === undefined ? [] : [withComma];
  // A lone point is the decimal mark, and nobody writes a price to three places after a comma.
  const isOpen = withComma !== undefined && parts.digits.includes(",") && !parts.hasCurrency;
  return isOpen ? [withPoint, withComma] : [withPoint];
}

const CODE_BEFORE = /^([\s(+\-−–]*)([a-z]{3})(?![a-z])(.*)$/is;
const CODE_AFTER = /^(.*[^a-z])([a-z]{3})([\s)\-−–]*)$/is;
const SIGN = new RegExp(CURRENCY, "u");
/** Their prices do have three places. */
const FINELY_DIVIDED = /BHD|JOD|KWD|OMR|TND|BTC|ETH/;

function splitCode(text: string): { readonly code: string; readonly rest: string } | undefined {
  const [, before = "", code = "", after = ""] = CODE_BEFORE.exec(text) ?? CODE_AFTER.exec(text) ?? [];
  return isCurrencyCode(code) ? { code: code.toUpperCase(), rest: before + after } : undefined;
}

function signIn(text: string): string | undefined {
  // Wide and small forms are the same signs.
  const sign = SIGN.exec(text)?.[0].normalize("NFKC");
  return sign && (currencyOf(sign) ?? sign);
}

/** The currency that a typed amount names, by its code or its sign. It does not check that the text is an amount. */
export const typedCurrency = (text: string): string | undefined =>
  text.length > LONGEST_AMOUNT ? undefined : (splitCode(text)?.code ?? signIn(text));

/** Where the euro is at home, `1.200 €` is twelve hundred. */
const EURO_WITH_DOT = /^(?=.*(?:€|eur))\D*[1-9]\d{0,2}\.\d{3}\D*$/i;

/** As `amountReadings`, where nothing but an amount will do. Only there is `30 EUR` a figure, and not words. */
export function requiredAmountReadings(text: string): Decimal[] {
  const plain = amountReadings(text);
  const thousands =
    text.length <= LONGEST_AMOUNT && EURO_WITH_DOT.test(text)
      ? readAmountWith(text.replace(/eur/i, ""), ",")
      : undefined;
  if (thousands !== undefined) return [thousands, thousands / 1000n];
  const coded = plain.length === 0 && text.length <= LONGEST_AMOUNT ? splitCode(text) : undefined;
  if (!coded) return plain;
  const [parts, sign] = [takeApart(coded.rest), signIn(coded.rest)];
  if (!parts || (sign && !isSameCurrency(sign, coded.code))) return [];
  return readingsOf({ ...parts, hasCurrency: !FINELY_DIVIDED.test(coded.code) });
}
