import { asOneWord, nameKey } from "../language/index.ts";
import { monthNumber } from "../values/index.ts";

/** EAT's names for the statements that it knows by the start of the file's name. */
const EAT_NAMES = [
  "Citi",
  "Chase",
  "Tjx",
  "Homedepot",
  "Lowes",
  "Macy",
  "Capital",
  "BaChecking",
  "BaSavings",
  "BaEqualty",
  "UsBank",
];

const FILLER = new Set(
  `activity statement statements stmt transaction transactions export exported download downloaded history data csv ofx
  qfx copy umsaetze umsätze umsatzliste kontoauszug releve relevé extrato extracto movimientos movimenti`.split(/\s+/),
);
export const NO_NAME = "Statement";

export const fileNameOf = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

/** Whether a file has the ending of a CSV, text or OFX file. */
export const isPlainStatementName = (path: string): boolean => /\.(?:csv|tsv|txt|ofx|qfx|qbo)$/i.test(path);

const OTHER_ENDINGS = /\.(?:xlsx?|html?|xml|qif|sta|swi|mt9|(?:mt)?94[02]|camt|c5[23]|05[23])$/i;

/** Whether a file in a folder of statements can be one, by its name. */
export const isStatementName = (path: string): boolean =>
  !/^(?:\.|~\$)/.test(fileNameOf(path)) && (isPlainStatementName(path) || OTHER_ENDINGS.test(path));

function spell(word: string): string {
  const known = EAT_NAMES.find((name) => name.toLowerCase() === word.toLowerCase());
  const [first = "", ...rest] = word;
  return known ?? first.toUpperCase() + rest.join("");
}

export const wordsOfName = (path: string): string[] =>
  fileNameOf(path)
    .normalize("NFC")
    .replace(/\.(?:[a-z]{2,4}|mt9|(?:mt)?94[02]|c5[23]|05[23])$/i, "")
    .match(/[\p{L}\p{Nd}]+/gu) ?? [];

const MONTHS = new Set(
  `sept januar februar märz maerz mai juni juli oktober dezember janvier février fevrier mars avril juin juillet août aout
  septembre octobre novembre décembre decembre enero febrero marzo abril mayo junio julio agosto septiembre octubre
  noviembre diciembre januari februari maart mei augustus`.split(/\s+/),
);

const isMonth = (word: string): boolean => monthNumber(word) !== undefined || MONTHS.has(word.toLowerCase());

/** Without a month that stands alone, before its year as in `jan26`, or at the end as in `CheckingMarch`. */
function withoutMonth(word: string): string {
  if (isMonth(word.replace(/\d+$/, ""))) return "";
  const [, start = "", end = ""] = /^(.*\p{Ll})(\p{Lu}\p{Ll}+)\d*$/u.exec(word) ?? [];
  return isMonth(end) ? start : word;
}

/** `Copy of chase-checking-march (1).csv` is `ChaseChecking`. */
export function accountNameOf(path: string): string {
  const words = wordsOfName(fileNameOf(path).replace(/^(?:copy of\W+)+/i, ""));
  return nameFrom(words.map(withoutMonth).filter((word) => word !== ""));
}

/** The name that the first release gave, months and all. It holds where a book uses it. */
export const literalNameOf = (path: string): string => nameFrom(wordsOfName(path));

function nameFrom(words: readonly string[]): string {
  const end = words.findIndex((word) => !/^\p{L}/u.test(word));
  const kept: string[] = [];
  for (const word of end < 0 ? words : words.slice(0, end)) {
    // A date that is joined on, as in `citi202403`, changes each month. An account's last digits do not.
    const name = word.replace(/(^|\D)(?:(?:19|20)\d\d(?:[01]\d(?:[0-3]\d)?)?|\d{8})$/, "$1");
    if (!FILLER.has(name.toLowerCase())) kept.push(spell(name));
    if (name !== word) break;
  }
  return spell(kept.join("")) || NO_NAME;
}

/** Whether a file is switched off: its name starts with `x-`, `x_`, or `x` and an account's name. `Xero.csv` is on. */
export function isFileOff(path: string, accountNames: readonly string[]): boolean {
  const name = nameKey(fileNameOf(path));
  const rest = name.slice(1).replace(/[^\p{L}\p{Nd}]/gu, "");
  return (
    name.startsWith("x") &&
    (/^x[-_]/.test(name) || accountNames.some((each) => rest.startsWith(nameKey(asOneWord(each)).replaceAll("_", ""))))
  );
}
