export const STATEMENT_ENCODINGS = [
  ...["utf-8", "utf-16le", "utf-16be", "windows-1252", "windows-1250", "windows-1251", "windows-1253"],
  ...["windows-1254", "windows-1255", "windows-1256", "windows-1257", "iso-8859-2", "macintosh"],
  ...["shift_jis", "gb18030", "big5", "euc-kr"],
] as const;

export interface Decoded {
  /** With `\n` alone between lines. */
  readonly text: string;
  readonly encoding: string;
}

/** Windows-1252 from 0x80 to 0x9F. Some versions of Node decode it as Latin-1, which has control codes there. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const SAMPLE_BYTES = 65_536;

function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal }).decode(bytes);
    if (encoding !== "windows-1252") return text;
    return text.replace(/[\u0080-\u009f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  } catch {
    // The bytes are not in this encoding, or the runtime lacks it.
    return undefined;
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  const start = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= start.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** What text in each older encoding holds, and text in another one hardly ever does once it is decoded so. */
const TELLTALES: readonly (readonly [string, RegExp])[] = [
  ["shift_jis", /[ぁ-ヶ]{3}|日付|金額|残高|摘要|取引|利用|カード|支払/],
  ["gb18030", /交易|金额|余额/],
  ["big5", /交易|金額|餘額/],
  ["euc-kr", /거래|금액|잔액/],
  ["windows-1251", /дата|сум+а/i],
  ["windows-1253", /ημερομην|ποσό/i],
  ["windows-1255", /תאריך|סכום/],
  ["windows-1254", /işlem|açıklama/i],
  ["windows-1250", /[a-z][łą][a-z]|księg|płat|ość|částka|čiastka|účt|zůstat/i],
  ["iso-8859-2", /ość|ąż/i],
];

function olderEncoding(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return TELLTALES.find(([encoding, sign]) => sign.test(decodeAs(sample, encoding) ?? ""))?.[0] ?? "windows-1252";
}

export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const attempt = (encoding: string | undefined, fatal = false): Decoded | undefined => {
    const text = encoding === undefined ? undefined : decodeAs(bytes, encoding, fatal);
    return encoding === undefined || text === undefined ? undefined : { text: tidy(text), encoding };
  };
  const decoded =
    attempt(chosen) ?? attempt(markedEncoding(bytes)) ?? attempt("utf-8", true) ?? attempt(olderEncoding(bytes));
  return decoded ?? { text: tidy(new TextDecoder().decode(bytes)), encoding: "utf-8" };
}

/** Also drops the marks of writing direction and of byte order, which cannot be seen and would spoil an amount. */
const tidy = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/[\ufeff\u200b\u200e\u200f\u202a-\u202e]/g, "")
    .replaceAll("\x1a", "");
