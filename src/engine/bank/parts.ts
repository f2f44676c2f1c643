import { isSameCurrency } from "../values/index.ts";
import { isSameAccountNumber } from "./identity.ts";
import type { OpenChoice, ReadingOption, SkipReason, StatementChoices } from "./model.ts";

/** What a line says about whose money it is, and in which currency. */
export interface Ownership {
  readonly accountNumber?: string;
  readonly currency?: string;
}

export interface Selection<T> extends Ownership {
  readonly kept: readonly T[];
  readonly left: readonly { readonly item: T; readonly reason: SkipReason }[];
  readonly open?: OpenChoice;
}

const MOST_OPTIONS = 12;

const KINDS = [
  { what: "accountNumber", reason: "other-account", isSame: isSameAccountNumber, plural: "accounts" },
  { what: "currency", reason: "other-currency", isSame: isSameCurrency, plural: "currencies" },
] as const;

function distinct(values: readonly (string | undefined)[], isSame: (left: string, right: string) => boolean): string[] {
  const found: string[] = [];
  for (const value of new Set(values)) {
    if (value && found.length < MOST_OPTIONS && !found.some((other) => isSame(other, value))) found.push(value);
  }
  return found;
}

/**
 * Keeps the lines of one account in one currency. With several in the file, the user has to say which. `mayBeOne` is for
 * accounts that could be the cards of one.
 */
export function selectPart<T>(
  items: readonly T[],
  partOf: (item: T) => Ownership,
  choices: StatementChoices,
  mayBeOne = false,
): Selection<T> {
  let selection: Selection<T> = { kept: items, left: [] };
  for (const { what, reason, isSame, plural } of KINDS) {
    const chosen = what === "currency" ? choices.currency?.toUpperCase() : choices.accountNumber;
    const values = distinct(
      selection.kept.map((item) => partOf(item)[what]),
      isSame,
    );
    if (chosen === "all" && values.length > 1) continue;
    const wanted =
      chosen === undefined || chosen === "all"
        ? undefined
        : values.find((value) => isSame(value, chosen) || value.toUpperCase() === chosen);
    const isSettled =
      chosen === undefined || chosen === "all" ? values.length <= 1 : wanted !== undefined || values.length === 0;
    if (!isSettled) {
      const options = values.map((value): ReadingOption => ({ label: value, choices: { [what]: value } }));
      if (mayBeOne && what === "accountNumber")
        options.push({ label: "They are all one account", choices: { accountNumber: "all" } });
      const question =
        chosen === undefined
          ? `The file holds lines of several ${plural} (${values.join(", ")}), which cannot be added up. Which one is to be read?`
          : `The file has no lines of ${chosen}, only of ${values.join(", ")}. Which one is to be read?`;
      return { ...selection, open: { what, question, options } };
    }
    const fits = (item: T): boolean => wanted === undefined || isSame(partOf(item)[what] ?? wanted, wanted);
    const left = selection.kept.filter((item) => !fits(item)).map((item) => ({ item, reason }));
    selection = {
      ...selection,
      kept: selection.kept.filter(fits),
      left: [...selection.left, ...left],
      [what]: wanted ?? values[0],
    };
  }
  return selection;
}
