// What only a table of someone's own leaves open: whether it is a journal, and which way its money goes.
import { soundsLikeIncome } from "../../bookkeeping/index.ts";
import type { Decimal } from "../../values/index.ts";
import { entryInWords, type SourceEntry } from "../history.ts";
import type { SourceFile } from "../source-file.ts";
import type { SourceTable } from "../source-table.ts";
import type { RegisterColumns } from "./layouts.ts";

const moneyIn = (entry: SourceEntry): Decimal => entry.lines[0]?.amount ?? 0n;

/** A bookkeeper's journal has a row for each line, and its rows come to 0 entry by entry. */
function asJournal(file: SourceFile, rows: readonly SourceEntry[], sign: bigint): SourceEntry[] | undefined {
  const runs: SourceEntry[][] = [];
  let open = 0n;
  for (const row of rows) {
    if (open === 0n) runs.push([]);
    const run = runs.at(-1) ?? [];
    if ((run[0] ?? row).day !== row.day) return undefined;
    run.push(row);
    open += moneyIn(row);
  }
  if (open !== 0n) return undefined;
  return runs.flatMap(([first, ...others]) => {
    if (!first) return [];
    const lines = [first, ...others].flatMap(({ lines: [own], description }) => {
      if (!own?.account) return [];
      own.account.isListed = false;
      const note = description === first.description ? undefined : description;
      return [{ account: file.history.account("ledger", own.account.path), amount: sign * own.amount, note }];
    });
    return [{ ...first, ends: undefined, lines }];
  });
}

/** Asks if what sounds like spending is mostly money in, or what sounds like income is money out. */
function withSigns(file: SourceFile, entries: readonly SourceEntry[]): readonly SourceEntry[] | undefined {
  const payments = entries.filter(
    (entry) => moneyIn(entry) !== 0n && !entry.isSigned && !file.history.isOpenings(entry.lines[1]?.account),
  );
  const isIncome = ({ lines: [, other] }: SourceEntry): boolean => soundsLikeIncome(other?.account?.path ?? []);
  const [earned, others] = [payments.filter(isIncome), payments.filter((entry) => !isIncome(entry))];
  const positive = others.filter((entry) => moneyIn(entry) > 0n);
  const isEarnedOut = earned.length > 0 && earned.every((entry) => moneyIn(entry) < 0n);
  const example = isEarnedOut ? earned[0] : positive.length * 2 > others.length ? positive[0] : undefined;
  const { spending } = file.answers;
  if (example && spending === undefined) {
    const [usual, turned] = moneyIn(example) > 0n ? ["in", "out"] : ["out", "in"];
    file.ask(`Was this money in or out: ${entryInWords(example)}?`, [
      { label: `Money ${turned}`, answers: { spending: true } },
      { label: `Money ${usual}`, answers: { spending: false } },
    ]);
    return undefined;
  }
  if (!example || !spending) return entries;
  // Where pay is as positive as rent, only the category tells the two apart.
  const isUnsigned =
    earned.length > 0 ? earned.every((entry) => moneyIn(entry) > 0n) : positive.length === others.length;
  const turned = new Set(payments);
  return entries.map((entry) =>
    turned.has(entry)
      ? { ...entry, isUnsigned, lines: entry.lines.map((line) => ({ ...line, amount: -line.amount })) }
      : entry,
  );
}

/** `entries` has one for each row. Nothing comes back while a question or a refusal stands in the way. */
export function readOwnTable(
  file: SourceFile,
  { words }: SourceTable,
  columns: RegisterColumns,
  entries: readonly SourceEntry[],
): readonly SourceEntry[] | undefined {
  if (columns.categories.length === 0) {
    // To a bank a debit is money out, and to a bookkeeper it is what comes into an account.
    const isDebitOut = /^(?:debit|dr|soll|debe|dare)/.test(words[columns.moneyOut ?? -1] ?? "");
    const journal = asJournal(file, entries, isDebitOut ? -1n : 1n);
    if (journal) return journal;
    if (columns.payee === undefined && columns.descriptions.length === 0)
      return file.refuse(
        "With no descriptions and no categories, these amounts could be balances. If they are, head their column Balance.",
      );
  }
  return columns.amount === undefined || columns.direction !== undefined ? entries : withSigns(file, entries);
}
