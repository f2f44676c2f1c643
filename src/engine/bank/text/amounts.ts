import {
  abs,
  currencyOf,
  type Decimal,
  type DecimalMark,
  isCurrencyCode,
  isSameCurrency,
  isTooLarge,
  parseDecimal,
  readAmountWith,
} from "../../values/index.ts";

/** An amount's text, without what stood around the number. */
export interface AmountText {
  /** Its value with each decimal mark. At least one is there. */
  readonly ".": Decimal | undefined;
  readonly ",": Decimal | undefined;
  /** 1 for `CR` and its like, -1 for `DR`. The values then have no sign. */
  readonly direction?: 1 | -1;
  readonly currency?: string;
}

/** Signs that several currencies share stay as they are. */
// prettier-ignore
const DIRECTIONS: Readonly<Record<string, 1 | -1>> = { CR: 1, C: 1, H: 1, DR: -1, DB: -1, D: -1, S: -1, OD: -1, Π: 1, Χ: -1 };

/** The currency that a header such as `Amount (EUR)` or `Betrag (€)` names. */
export function currencyIn(header: string): string | undefined {
  const words = header.match(/[A-Z]{0,2}\p{Sc}|[円원]|\p{L}+/gu) ?? [];
  const named = words.find((word) => isCurrencyCode(word) || /[\p{Sc}円원]/u.test(word));
  return named === undefined ? undefined : currencyOf(named);
}

const LONGEST_AMOUNT = 48;
const PLAIN = /^-?\d{1,15}(?:([.,])\d\d?)?$/;
/** With a greater exponent it is a long number that a spreadsheet has rounded. */
const SCIENTIFIC = /^-?\d\.\d{1,16}E[+-]?0?\d$/i;
const LAKHS = /(?:^|[^\d,.])[1-9]\d?(?:,\d\d)+,\d{3}(?![\d,])/;

function readPlain(cell: string, mark: string | undefined): AmountText {
  const value = parseDecimal(mark === "," ? cell.replace(",", ".") : cell);
  return { ".": mark === "," ? undefined : value, ",": mark === "." ? undefined : value };
}

export function readAmountText(cell: string): AmountText | undefined {
  const plain = PLAIN.exec(cell);
  if (plain) return readPlain(cell, plain[1]);
  if (SCIENTIFIC.test(cell)) return { ".": parseDecimal(cell), ",": undefined };
  if (cell.length > LONGEST_AMOUNT || !/[\d０-９]/.test(cell)) return undefined;
  let direction: 1 | -1 | undefined;
  let currency: string | undefined;
  const bare = cell
    .normalize("NFKC")
    .replace(/^[▲△]|[‐‑‒—]/g, "-")
    .replace(/^--(?=\d)/, "")
    .replace(/^\\/, "¥")
    .replace(/\((cr|dr)\)/i, "$1")
    .replace(/[A-Z]{0,3}\p{Sc}|\p{L}+\.?/gu, (found) => {
      const word = found.replace(".", "");
      const [way, money] = [DIRECTIONS[word.toUpperCase()], currencyOf(word)];
      if (way && !direction) direction = way;
      else if (money && (!currency || isSameCurrency(currency, money))) currency = money;
      else return "?";
      return "\t";
    });
  // A word between digits, as in a reference, must not pass for a group mark.
  if (/\d[^\t]*\t.*\d/.test(bare)) return undefined;
  const number = bare.replace(/(\d)[.,][-–]{1,2}(?=\s*$)/, "$1").trim();
  const value = (mark: DecimalMark): Decimal | undefined => {
    const text = mark === "." ? number.replace(LAKHS, (digits) => digits.replaceAll(",", "")) : number;
    const read = readAmountWith(text, mark);
    if (read === undefined || isTooLarge(read)) return undefined;
    return direction ? abs(read) : read;
  };
  const amount = { ".": value("."), ",": value(","), direction, currency };
  return (amount["."] ?? amount[","]) === undefined ? undefined : amount;
}

/** Banks fill an unused money column with a dash. */
export const isNoAmount = (cell: string): boolean =>
  cell === "" || /^(?:[-–—]{1,3}|n\/?a|null|\p{Sc} ?-)$/iu.test(cell);

/** With its sign, or the one that its `CR` or `DR` gives. */
export function signedValue(amount: AmountText | undefined, mark: DecimalMark): Decimal | undefined {
  const value = amount?.[mark];
  return value !== undefined && amount?.direction === -1 ? -value : value;
}

export const otherMark = (mark: DecimalMark): DecimalMark => (mark === "." ? "," : ".");

/** For a figure that only serves as a check, and may be written otherwise than the amounts are. */
export function figureIn(cell: string, mark: DecimalMark): Decimal | undefined {
  const amount = readAmountText(cell);
  return signedValue(amount, mark) ?? signedValue(amount, otherMark(mark));
}
