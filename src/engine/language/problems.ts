import {
  dateReadings,
  dayToText,
  decimalToText,
  LONGEST_TAB_NAME,
  requiredAmountReadings,
  type Value,
  valueToText,
} from "../values/index.ts";
import type { Cell, ErrorCell } from "./book.ts";
import { COMMANDS } from "./commands/table.ts";
import { ACCOUNT_NAME_RULE, isName, isSameName, likelyNames } from "./names.ts";
import {
  type CellPlace,
  type Edit,
  finding,
  type Finding,
  type Fix,
  type Place,
  quote,
  type Wording,
} from "./problem.ts";

export const changeCell = (at: CellPlace, was: string, value: Cell, label: string): Fix => ({
  label,
  edits: [{ kind: "set", at, was, value }],
});

/** Where a word was typed: alone in its cell, or as a part of it. */
export interface Mention {
  readonly at: CellPlace;
  readonly word: string;
  readonly cellText: string;
}

export const wholeCell = (at: CellPlace, word: string): Mention => ({ at, word, cellText: word });

export const COMMAND_NAMES: readonly string[] = COMMANDS.map((spec) => spec.name);

/** A title that is near one of the newer names was no error in the first release. */
export const FIRST_COMMAND_NAMES: readonly string[] = COMMANDS.filter(({ wasWord }) => !wasWord).map(
  (spec) => spec.name,
);

export const cellError = (at: Place, cell: ErrorCell): Finding =>
  finding("cell-error", at, () =>
    cell.text === ""
      ? "This formula was saved without its result. Open the workbook in Excel, let it calculate, and save it again."
      : `This cell shows the error ${cell.text}. Mend its formula, or type the value.`,
  );

export const badValue = (at: Place, message: string): Finding => finding("bad-value", at, () => message);

export const badName = (at: CellPlace, word: string): Finding =>
  finding("bad-name", at, () =>
    word === ""
      ? "A name is missing here. Type one that starts with a letter."
      : `${quote(word)} cannot be a name. Start with a letter, and use only letters, digits and _, with no spaces.`,
  );

export const accountNameRefusal = (word: string): string =>
  `${word === "" ? "The account's name is missing" : `${quote(word)} cannot be an account's name`}. ${ACCOUNT_NAME_RULE}`;

export const badAccountName = (at: Place, word: string): Finding =>
  finding("bad-name", at, () => accountNameRefusal(word));

export const badAmount = (at: Place, value: Value): Finding =>
  finding("bad-amount", at, () => {
    const text = valueToText(value);
    if (typeof value === "number")
      return `This is the date ${text}, where an amount belongs. Format the cell as a number and type the amount.`;
    const readings = requiredAmountReadings(text).map((reading) => decimalToText(reading));
    return readings.length > 1
      ? `${quote(text)} could mean ${readings.join(" or ")}. Type the one that you mean.`
      : `${quote(text)} is not an amount. Type a number, such as 1234.50.`;
  });

export const amountTooLarge = (at: Place, what = "This amount"): Finding =>
  finding("too-large", at, () => `${what} has over 15 digits before the point. Look for a mistyped figure or formula.`);

/** The remedy for text that is a day's serial number. */
export const lostDateFormat = (text: string): string | undefined =>
  /^\d{5}$/.test(text) ? `${text} looks like a date that has lost its format. Format the cell as a date.` : undefined;

export const badDate = (at: Place, text: string): Finding =>
  finding("bad-value", at, () => {
    const lostFormat = lostDateFormat(text);
    if (lostFormat) return lostFormat;
    const readings = dateReadings(text).map(dayToText);
    return readings.length > 1
      ? `${quote(text)} could mean ${readings.join(" or ")}. Type the one that you mean, with the year first.`
      : `${quote(text)} is not a date. Type one such as 2026-03-05 or 5 Mar 2026.`;
  });

export const tabNameRefusal = (name: string): string =>
  `Excel does not allow a tab named ${quote(name)}. Use at most ${LONGEST_TAB_NAME} characters, without \\ / ? * [ ] :`;

/** For a pair or an option that cannot be read. The rest of its row counts. */
export const unreadOption = (at: CellPlace, text: string, remedy: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () => `${quote(text)} is not understood here, so the row counts without it. ${remedy}, or start a note with *.`,
  );

/** A cell's text with a word in it replaced. */
export function withWord({ word, cellText }: Mention, name: string): string {
  if (word === cellText) return name;
  const within = (parts: RegExp): string =>
    cellText.replace(parts, (part) => (isSameName(part.trim(), word) ? name : part));
  // An account's name may hold the signs that part the words of a formula, so whole names are looked for first.
  const mended = within(/[^|#:^]+/g);
  return mended === cellText && isName(word) ? within(/[^|#:=+\-*/(),;<>]+/g) : mended;
}

/** `others` are further cells with the same word. */
export function changeWord(mention: Mention, name: string, others: readonly Mention[] = []): Fix | undefined {
  const edits = [mention, ...others].flatMap((each): Edit[] => {
    const value = withWord(each, name);
    return value === each.cellText ? [] : [{ kind: "set", at: each.at, was: each.cellText, value }];
  });
  return edits.length > 0 ? { label: `Change to ${quote(name)}`, edits } : undefined;
}

/** "Did you mean…?", if some of `names` are near: with a fix for a sure guess, and otherwise with choices. */
export function suggestion(
  opening: string,
  mention: Mention,
  all: Iterable<string>,
  others: readonly Mention[] = [],
): Exclude<Wording, string> | undefined {
  const { names, isSure } = likelyNames(mention.word, all);
  if (names.length === 0) return undefined;
  const fixes = names.flatMap((name) => changeWord(mention, name, others) ?? []);
  const message = `${opening} Did you mean ${names.map(quote).join(" or ")}?`;
  return isSure ? { message, fix: fixes[0] } : { message, choices: fixes };
}
