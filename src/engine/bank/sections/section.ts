import { type Day, dayToText, type Decimal } from "../../values/index.ts";
import type { AccountKind, SkippedLine, Transaction } from "../model.ts";
import type { Ownership } from "../parts.ts";
import { joinTexts } from "../text/fold.ts";

/** A line that the bank has booked. */
export interface BookedEntry extends Omit<Transaction, "cells"> {
  /** It undoes an earlier line. A few banks give it that line's direction, and only the balances show so. */
  readonly isReversal?: boolean;
}

export interface FaultyEntry {
  readonly line: number;
  /** Ends the sentence "This line was left out:". */
  readonly fault: string;
}

export type SectionEntry = BookedEntry | FaultyEntry | SkippedLine;

/** One statement of one account in one currency. A file can hold many. */
export interface FileSection extends Ownership {
  /** Where it starts in the file. */
  readonly line: number;
  readonly kind?: AccountKind;
  readonly entries: readonly SectionEntry[];
  readonly opening?: Decimal;
  readonly closing?: Decimal;
  /** What it says that its lines come to, without a sign. */
  readonly totalIn?: Decimal;
  readonly totalOut?: Decimal;
  readonly from?: Day;
  readonly to?: Day;
  /** A report during the day, whose lines the day's statement repeats. */
  readonly isInterim?: boolean;
}

export const isBooked = (entry: SectionEntry): entry is BookedEntry => "amount" in entry;
export const isFaulty = (entry: SectionEntry): entry is FaultyEntry => "fault" in entry;

const LONGEST_TEXT = 1000;
const MOST_TEXTS = 20;

export const entryText = (texts: readonly (string | undefined)[]): string =>
  joinTexts(texts.flatMap((text) => text?.slice(0, LONGEST_TEXT) || []).slice(0, MOST_TEXTS)).slice(0, LONGEST_TEXT);

/**
 * A short reference only counts a statement's lines. Some banks use a long one again too, so it stands for one line
 * only together with its booking day.
 */
export function referenceId(reference: string | undefined, day: Day): string | undefined {
  const text = reference?.trim().replace(/^0+/, "") ?? "";
  return text.length >= 6 && /[1-9]/.test(text) ? `${text.slice(0, 100)}/${dayToText(day)}` : undefined;
}
