import { finding } from "../../language/index.ts";
import { groupBy } from "../../values/index.ts";
import type { Reading, SkippedLine, SkipReason, Statement, StatementChoices, Transaction } from "../model.ts";
import { cutShortFinding } from "../other-formats.ts";
import { selectPart } from "../parts.ts";
import { badRow, openFinding } from "../questions.ts";
import { byDay, timeOrders } from "../time-order.ts";
import { followBalances, inTimeOrder, withProvenReversals } from "./balances.ts";
import { type FileSection, isBooked, isFaulty, type SectionEntry } from "./section.ts";

export interface SectionedFile {
  readonly path: string;
  readonly reading: Reading;
  readonly sections: readonly FileSection[];
  /** It ends in the middle of a statement. */
  readonly isCutShort?: boolean;
}

/** For a format that marks each line as money in or out. */
export function fixedReading(
  format: Reading["format"],
  layout: string,
  encoding: string,
  { flipSign = false }: StatementChoices,
  rule = `In ${layout}, each line is marked as a debit or a credit.`,
): Reading {
  const signReason = flipSign ? "You chose which way the money goes." : rule;
  return { format, layout, encoding, fileColumns: [], columns: {}, flipSign, signReason, open: [] };
}

export function asSkipped(entry: SectionEntry, reason: SkipReason): SkippedLine {
  return { line: entry.line, reason, text: isBooked(entry) ? entry.description : isFaulty(entry) ? "" : entry.text };
}

/** A file that is put together from several downloads can have a statement twice, or a day's report beside its statement. */
function withoutRepeats(sections: readonly FileSection[]): FileSection[] {
  const withStatement = new Set(sections.filter(({ isInterim }) => !isInterim).map((each) => each.accountNumber));
  const seen = new Set<string>();
  return sections.map((section) => {
    const { line, accountNumber, opening, closing, entries, isInterim } = section;
    const lines = entries.filter(isBooked).map((each) => [each.day, each.amount, each.description, each.bankId]);
    const key = [accountNumber, opening, closing, ...lines].join("|");
    const isRepeat = opening !== undefined && closing !== undefined && lines.length > 0 && seen.has(key);
    seen.add(key);
    if (!isRepeat && !(isInterim && withStatement.has(accountNumber))) return section;
    const left = (entry: SectionEntry): SectionEntry =>
      isBooked(entry) ? asSkipped(entry, isRepeat ? "duplicate" : "pending") : entry;
    return { line, accountNumber, currency: section.currency, entries: entries.map(left) };
  });
}

/** Accounts and currencies without a line are nothing to ask about. */
function withLines(sections: readonly FileSection[]): readonly FileSection[] {
  const keyOf = ({ accountNumber, currency }: FileSection): string => `${accountNumber}|${currency}`;
  const used = new Set(sections.filter(({ entries }) => entries.length > 0).map(keyOf));
  return used.size > 0 ? sections.filter((section) => used.has(keyOf(section))) : sections.slice(0, 1);
}

function periodOf(sections: readonly FileSection[]): Statement["period"] {
  const [from, to] = [sections[0]?.from, sections.findLast((section) => section.to !== undefined)?.to];
  return from === undefined && to === undefined ? undefined : { from, to };
}

/** Makes one statement of the sections of one account. */
export function assemble({ path, reading, sections, isCutShort }: SectionedFile, choices: StatementChoices): Statement {
  const base = { path, reading, signature: reading.format, transactions: [], skipped: [] };
  const part = selectPart(withLines(sections), (section) => section, choices);
  if (part.open)
    return { ...base, reading: { ...reading, open: [part.open] }, findings: [openFinding(path, part.open)] };

  const kept = withoutRepeats(part.kept.map(withProvenReversals));
  const isOneAccount = choices.accountNumber !== "all" || part.accountNumber !== undefined;
  const accounts = isOneAccount ? [kept] : [...groupBy(kept, ({ accountNumber }) => accountNumber).values()];
  const ordered = accounts.map(inTimeOrder);
  const followed = ordered.map((each) => followBalances(path, each));
  const entries = ordered.flat().flatMap((section) => section.entries);
  const faults = entries.filter(isFaulty).map(({ line, fault }) => badRow(path, line, fault));
  if (isCutShort && faults.length === 0) faults.push(cutShortFinding(path));
  const isEmpty = entries.every((entry) => "reason" in entry && entry.reason === "summary");
  const notes = isEmpty ? [finding("skipped-file", { file: path }, () => "This statement has no transactions.")] : [];
  const transactions = ordered.flat().flatMap((section) => {
    const booked = section.entries.filter(isBooked);
    return (timeOrders(booked)[0] ?? booked).map(
      ({ line, day, postedOn, amount, description, bankCategory, bankId }): Transaction => {
        const signed = reading.flipSign ? -amount : amount;
        return { line, day, postedOn, amount: signed, description, bankCategory, bankId, cells: [] };
      },
    );
  });
  // Without an opening balance of its own, a line that was left out would spoil the one that is worked out.
  const isSound = faults.length === 0 || ordered[0]?.[0]?.opening !== undefined;
  const balances = followed.length === 1 && isSound && !reading.flipSign ? followed[0] : undefined;
  return {
    ...base,
    kind: choices.kind ?? kept[0]?.kind,
    accountNumber: part.accountNumber,
    currency: part.currency,
    transactions: byDay(transactions),
    skipped: [
      ...entries.filter((entry) => "reason" in entry),
      ...part.left.flatMap(({ item, reason }) => item.entries.map((entry) => asSkipped(entry, reason))),
    ],
    opening: balances?.opening,
    closing: faults.length === 0 ? balances?.closing : undefined,
    period: ordered.length === 1 ? periodOf(ordered.flat()) : undefined,
    // A line that was left out spoils the balances too, and is one mistake.
    findings: faults.length > 0 ? faults : [...followed.flatMap(({ mismatches }) => mismatches), ...notes],
  };
}
