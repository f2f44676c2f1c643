// A plan as plain data, for the pane and for JSON.
import { counted, dayToText, decimalToText, groupBy } from "../values/index.ts";
import type { BookName } from "./account-names.ts";
import type { TypeGuess } from "./account-types.ts";
import { type MoveRemark, sourceName } from "./history.ts";
import type { MovePlan } from "./plan-move.ts";
import { asBalance } from "./stated-balances.ts";

export interface ShownAccount extends BookName, TypeGuess {
  /** Its whole name in the files. */
  readonly source: string;
  readonly entries: number;
  /** Exact, as the book's Balance will show it. */
  readonly closing: string;
}

export interface ShownMove extends Pick<MovePlan, "sources" | "questions" | "notes" | "currency"> {
  /** The first of each file's. */
  readonly refusals: readonly MoveRemark[];
  readonly accounts: readonly ShownAccount[];
  readonly entries: number;
  readonly from?: string;
  readonly to?: string;
}

const MOST_REFUSALS = 10;

export function fewRefusals(refusals: readonly MoveRemark[]): MoveRemark[] {
  return [...groupBy(refusals, ({ file }) => file)].flatMap(([file, all]) => {
    const more = all.length - MOST_REFUSALS;
    return more > 0
      ? [...all.slice(0, MOST_REFUSALS), { file, message: `It has ${counted(more, "more fault")}.` }]
      : all;
  });
}

export function shownMove({ sources, refusals, questions, notes, currency, accounts, entries }: MovePlan): ShownMove {
  const [from, to] = [entries[0], entries.at(-1)].map((entry) => entry && dayToText(entry.day));
  return {
    ...{ sources, refusals: fewRefusals(refusals), questions, notes, currency, entries: entries.length, from, to },
    accounts: accounts.map(({ name, source, group, type, isGuessed, entryCount, closing }) => ({
      ...{ name, source: sourceName(source), group, type, isGuessed, entries: entryCount },
      closing: decimalToText(asBalance(type, closing), 2),
    })),
  };
}

export const remarkText = ({ file, line, message }: MoveRemark): string =>
  file === undefined ? message : `${file}${line === undefined ? "" : `, line ${line}`}: ${message}`;
