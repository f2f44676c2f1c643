// Files that hold the same entries, or that go on from each other.
import { fold } from "../bank/index.ts";
import { soundsLikeOpening } from "../bookkeeping/index.ts";
import { quote } from "../language/index.ts";
import { addDays, counted, type Day, type Decimal, groupBy } from "../values/index.ts";
import {
  entryInWords,
  type MoveAnswers,
  pathKey,
  type SourceAccount,
  type SourceEntry,
  type SourceHistory,
  type SourceLine,
  sourceName,
} from "./history.ts";

const firstAmount = ({ lines: [first] }: SourceEntry): Decimal => first?.amount ?? 0n;
const namesIn = (lines: readonly SourceLine[]): string[] =>
  lines.map(({ account, amount }) => `${account && pathKey(account.path)} ${amount}`).sort();
const wordsOf = ({ payee, description }: SourceEntry): string => fold(payee || description);

/** From the surest likeness to the loosest. Another export may have other words, categories or accounts' names. */
const LIKENESSES: readonly ((entry: SourceEntry) => string)[] = [
  (entry) => `${entry.day} ${fold(entry.description)} ${wordsOf(entry)} ${namesIn(entry.lines).join(" ")}`,
  (entry) => `${entry.day} ${namesIn(entry.ends ? entry.lines.slice(0, 1) : entry.lines).join(" ")}`,
  (entry) => `${entry.day} ${firstAmount(entry)} ${wordsOf(entry)}`,
];

/** One for one, so that two coffees in one file and one in the other stay two. */
function repeatsIn(later: readonly SourceEntry[], earlier: readonly SourceEntry[]): Map<SourceEntry, SourceEntry>[] {
  const matched = new Set<SourceEntry>();
  const isFree = (entry: SourceEntry): boolean => !matched.has(entry);
  return LIKENESSES.map((keyOf) => {
    const waiting = groupBy(earlier.filter(isFree), keyOf);
    const repeats = new Map<SourceEntry, SourceEntry>();
    for (const entry of later.filter(isFree)) {
      const twin = waiting.get(keyOf(entry))?.pop();
      if (twin) repeats.set(entry, twin);
      if (twin) matched.add(entry).add(twin);
    }
    return repeats;
  });
}

function spansOf(entries: readonly SourceEntry[]): Map<SourceAccount, { first: Day; last: Day }> {
  const spans = new Map<SourceAccount, { first: Day; last: Day }>();
  for (const { day, lines, ends } of entries) {
    for (const { account } of ends ? lines.slice(0, 1) : lines) {
      if (!account) continue;
      const { first = day, last = day } = spans.get(account) ?? {};
      spans.set(account, { first: day < first ? day : first, last: day > last ? day : last });
    }
  }
  return spans;
}

/** An entry that was changed between two exports is like none, and would count twice. */
function noteSharedDays(
  history: SourceHistory,
  file: string,
  added: readonly SourceEntry[],
  earlier: readonly SourceEntry[],
): void {
  const spans = spansOf(earlier);
  const within = added.filter(({ day, lines, ends }) =>
    (ends ? lines.slice(0, 1) : lines).some(({ account }) => {
      const span = account && spans.get(account);
      return span && span.first < day && day < span.last;
    }),
  );
  if (!within[0]) return;
  const message = `It adds ${counted(within.length, "entry", "entries")} on days that an earlier file covers for the same account, such as ${entryInWords(within[0])}. Check that none is there twice.`;
  history.notes.push({ file, line: within[0].line, message });
}

/** Counts once what several files hold. Entries that are only much alike are the user's to judge. */
export function dropRepeats(history: SourceHistory, answersFor: (file: string) => MoveAnswers): void {
  let kept: SourceEntry[] = [];
  for (const [file, entries] of groupBy(history.entries, (entry) => entry.file)) {
    const { overlap } = answersFor(file);
    const [same = new Map<SourceEntry, SourceEntry>(), ...loose] =
      kept.length > 0 && overlap !== "twice" ? repeatsIn(entries, kept) : [];
    const alike = new Map(loose.flatMap((repeats) => [...repeats]));
    const [entry, twin] = [...alike][0] ?? [];
    if (entry && twin && !overlap) {
      const question = `${counted(alike.size, "entry here looks", "entries here look")} like an earlier file's: ${entryInWords(entry)} is like line ${twin.line} of ${twin.file}. Are they the same payments?`;
      const options = [
        { label: "The same: count them once", answers: { overlap: "once" } },
        { label: "Different: count all", answers: { overlap: "twice" } },
      ] as const;
      history.questions.push({ file, question, options });
    }
    const added = entries.filter((each) => !same.has(each) && !alike.has(each));
    const repeats = counted(
      entries.length - added.length,
      "entry is in an earlier file too, and counts",
      "entries are in an earlier file too, and count",
    );
    if (added.length < entries.length) history.notes.push({ file, message: `${repeats} once.` });
    if (overlap !== "twice") noteSharedDays(history, file, added, kept);
    kept = kept.concat(added);
  }
  history.entries = kept;
}

/** A later year's file may open with what the earlier one leads to. That is a balance to check, and no new money. */
export function dropLaterOpenings(history: SourceHistory): void {
  const filesOf = new Map<SourceAccount | undefined, Set<string>>();
  const balances = new Map<SourceAccount | undefined, Decimal>();
  const isOpeningSide = ({ account }: SourceLine): boolean =>
    history.isOpenings(account) || soundsLikeOpening(account?.path ?? []);
  const byDay = history.entries.toSorted((left, right) => left.day - right.day);
  // On the day that two files share, the earlier one closes before the later one opens.
  const inOrder = [...groupBy(byDay, ({ file }) => file).values()].flat().sort((left, right) => left.day - right.day);
  const dropped = new Set<SourceEntry>();
  for (const entry of inOrder) {
    const { file, line, day } = entry;
    const opened = entry.lines.some(isOpeningSide) ? entry.lines.filter((each) => !isOpeningSide(each)) : [];
    // A journal that closes its year leaves nothing in the account, and then its next opening is needed.
    const again = opened.filter(({ account }) => !filesOf.get(account)?.has(file) && balances.get(account));
    for (const { account } of entry.lines) filesOf.set(account, (filesOf.get(account) ?? new Set<string>()).add(file));
    if (again.length > 0 && again.length === opened.length) {
      dropped.add(entry);
      for (const { account, amount } of again)
        if (account) history.balances.push({ file, line, account, amount, day: addDays(day, -1) });
      history.notes.push({
        file,
        line,
        message: "This opening balance goes on from an earlier file, so it is checked and not added.",
      });
      continue;
    }
    const [doubled] = again;
    if (doubled?.account) {
      const message = `This opens ${quote(sourceName(doubled.account))}, which has a balance from an earlier file. Take it out of the entry, or its money counts twice.`;
      history.refusals.push({ file, line, message });
    }
    for (const { account, amount } of entry.lines) {
      balances.set(account, (balances.get(account) ?? 0n) + amount);
    }
  }
  history.entries = inOrder.filter((entry) => !dropped.has(entry));
}
