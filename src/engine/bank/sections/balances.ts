import { finding, type Finding } from "../../language/index.ts";
import { type Decimal, formatAmount, sumOfLines } from "../../values/index.ts";
import type { Statement } from "../model.ts";
import { byDay } from "../time-order.ts";
import { type BookedEntry, type FileSection, isBooked, isFaulty, type SectionEntry } from "./section.ts";

const bookedIn = ({ entries }: FileSection): BookedEntry[] => entries.filter(isBooked);

const warning = (file: string, line: number, message: string): Finding =>
  finding("statement-mismatch", { file, line }, () => `${message} Compare the file with the bank's own statement.`);

/** Turns the reversals over if the balances hold only so. */
export function withProvenReversals(section: FileSection): FileSection {
  const { opening, closing, entries } = section;
  if (opening === undefined || closing === undefined || entries.some(isFaulty)) return section;
  const booked = bookedIn(section);
  const reversed = sumOfLines(booked.filter(({ isReversal }) => isReversal));
  if (reversed === 0n || opening + sumOfLines(booked) - 2n * reversed !== closing) return section;
  const turned = (entry: SectionEntry): SectionEntry =>
    isBooked(entry) && entry.isReversal ? { ...entry, amount: -entry.amount } : entry;
  return { ...section, entries: entries.map(turned) };
}

/** Oldest first. */
export function inTimeOrder(sections: readonly FileSection[]): FileSection[] {
  const dated = sections.map((section) => ({ section, day: section.to ?? bookedIn(section).at(-1)?.day }));
  const known = dated.flatMap(({ section, day }) => (day === undefined ? [] : [{ section, day }]));
  const joins = (order: readonly FileSection[]): number =>
    order.filter(({ opening }, index) => opening !== undefined && opening === order[index - 1]?.closing).length;
  const orders = [sections, sections.toReversed()];
  if (known.length === dated.length)
    orders.unshift(...[known, known.toReversed()].map((each) => byDay(each).map(({ section }) => section)));
  return [...orders.reduce((best, order) => (joins(order) > joins(best) ? order : best))];
}

function ownMismatch(file: string, section: FileSection): Finding | undefined {
  const { line, opening, closing, totalIn, totalOut } = section;
  const booked = bookedIn(section);
  if (opening !== undefined && closing !== undefined) {
    const reached = opening + sumOfLines(booked);
    if (reached === closing) return undefined;
    const [from, to, stated] = [opening, reached, closing].map(formatAmount);
    return warning(file, line, `The lines lead from ${from} to ${to}, but the closing balance is given as ${stated}.`);
  }
  // Banks differ over whether their totals count these, and on which side.
  if (booked.length < section.entries.length || booked.some(({ isReversal }) => isReversal)) return undefined;
  for (const [name, stated, sign] of [["in", totalIn, 1n] as const, ["out", totalOut, -1n] as const]) {
    const total = sign * sumOfLines(booked.filter(({ amount }) => amount * sign > 0n));
    if (stated === undefined || stated === total) continue;
    const [found, given] = [total, stated].map(formatAmount);
    return warning(file, line, `The money ${name} comes to ${found}, but its total is given as ${given}.`);
  }
  return undefined;
}

/** Some programs that do not know the balances write 0 for both. */
const hasBlankBalances = (section: FileSection): boolean =>
  section.opening === 0n && section.closing === 0n && sumOfLines(bookedIn(section)) !== 0n;

/** Follows one account's balance through its sections, which are in time order. */
export function followBalances(
  file: string,
  sections: readonly FileSection[],
): Pick<Statement, "opening" | "closing"> & { readonly mismatches: readonly Finding[] } {
  const mismatches: Finding[] = [];
  let opening: Decimal | undefined;
  let balance: Decimal | undefined;
  let total = 0n;
  for (const section of sections) {
    const own = ownMismatch(file, section);
    if (own) mismatches.push(own);
    const moved = sumOfLines(bookedIn(section));
    const { opening: stated, closing } = hasBlankBalances(section) ? ({} as Partial<FileSection>) : section;
    const start = stated ?? (closing === undefined ? undefined : closing - moved);
    if (start !== undefined && balance !== undefined && start !== balance) {
      const [starts, ends] = [start, balance].map(formatAmount);
      const gap = `This statement starts at ${starts}, but the one before it ends at ${ends}, so lines may be missing between them.`;
      mismatches.push(warning(file, section.line, gap));
    }
    if (start !== undefined) opening ??= start - total;
    const before = start ?? balance;
    balance = closing ?? (before === undefined ? undefined : before + moved);
    total += moved;
  }
  return { opening, closing: opening !== undefined && opening + total !== balance ? balance : undefined, mismatches };
}
