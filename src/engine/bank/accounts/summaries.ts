// A map's summary is of the days that its file covers, so downloads that overlap would count some money twice.
import { groupBy } from "../../values/index.ts";
import { summaryOf } from "../maps/summary.ts";
import type { Transaction } from "../model.ts";
import { byDay } from "../time-order.ts";
import type { IncomingStatement } from "./incoming.ts";
import { byTime, contentOf } from "./merge.ts";

type Summed = Pick<Transaction, "day" | "amount" | "description">;

/** The lines of `own` that `others` lack. Equal lines count one for one. */
function without<Line extends Summed>(own: readonly Line[], others: readonly Summed[]): Line[] {
  const twins = groupBy(others, contentOf);
  return own.filter((line) => !twins.get(contentOf(line))?.pop());
}

interface Run {
  latest: IncomingStatement;
  lines: readonly Transaction[];
}

const lastDay = (lines: readonly Summed[]): number => lines.at(-1)?.day ?? 0;

/** Downloads that share a line make one run. The later is right about the days after its first. */
function runsOf(files: readonly IncomingStatement[]): Run[] {
  const runs: Run[] = [];
  for (const file of files.toSorted((left, right) => byTime(left.statement, right.statement))) {
    const { transactions } = file.statement;
    const run = runs.at(-1);
    const unshared = run ? without(run.lines, transactions) : [];
    if (!run || unshared.length === run.lines.length) runs.push({ latest: file, lines: transactions });
    else if (lastDay(transactions) > lastDay(run.lines) || unshared.length === 0) {
      const before = unshared.filter(({ day }) => day <= (transactions[0]?.day ?? 0));
      Object.assign(run, { latest: file, lines: byDay([...before, ...transactions]) });
    }
  }
  return runs;
}

/**
 * Gives one account's overlapping downloads one summary, on the latest of them, and leaves out of it the lines that the
 * book has `held`. A file that states its own billing period is a statement in itself.
 */
export function withJointSummaries(files: readonly IncomingStatement[], held: readonly Summed[]): IncomingStatement[] {
  const open = files.filter(({ summary }) => summary && !summary.hasPeriod);
  const runs = [...groupBy(open, ({ summary }) => `${summary?.number}`).values()].flatMap(runsOf);
  const linesOf = new Map(runs.map(({ latest, lines }) => [latest, without(lines, held)]));
  return files.map((incoming) => {
    const { map, statement } = incoming;
    if (!map || !open.includes(incoming)) return incoming;
    const transactions = linesOf.get(incoming) ?? [];
    return {
      ...incoming,
      summary: transactions.length > 0 ? summaryOf(map, { ...statement, transactions }) : undefined,
    };
  });
}
