// Finds a missing period where no balances could show it.
import { balanceOf, type BankStatement, type Closing, type Draft } from "../../ledger/index.ts";
import { addTo, type Day } from "../../values/index.ts";
import { withStarts } from "./clearing.ts";
import type { BankedAccount, BankLine } from "./lines.ts";
import { missingPeriod } from "./problems.ts";
import { workbookAt } from "./verdicts.ts";

/** Without balances, a month is missing where two files are so far apart, and so many times further than their own lines. */
const LONGEST_USUAL_GAP = 27;
const TIMES_LONGER = 3;
/** Files of one day each, as of a month's interest, show nothing of their rhythm. */
const LONGEST_GAP_OF_SINGLE_DAYS = 45;

/** Days that the bank has spoken for. */
interface Coverage {
  /** Nothing for the lines that are on no statement. */
  readonly statement: BankStatement | undefined;
  readonly from: number;
  readonly to: number;
  readonly longestGap: number;
}

function coverageOf(statement: BankStatement | undefined, lines: readonly BankLine[], start?: number): Coverage {
  const days = lines.map(({ postedOn }) => postedOn).sort((a, b) => a - b);
  const longestGap = days.reduce((most, day, index) => Math.max(most, day - (days[index - 1] ?? day)), 0);
  const from = start ?? days[0] ?? Infinity;
  return { statement, from, to: statement?.to ?? days.at(-1) ?? from, longestGap };
}

/** By their first days. `opener` gave the opening balance, so it fits whatever is missing before it. */
function coverages({ statements, lines }: BankedAccount, opener: BankStatement | undefined): Coverage[] {
  const byStatement = new Map<BankStatement | undefined, BankLine[]>();
  for (const line of lines.values())
    for (const statement of line.statements.length > 0 ? line.statements : [undefined])
      addTo(byStatement, statement, line);
  const stated = withStarts(statements)
    .filter(({ statement }) => statement !== opener || statement.from !== undefined)
    .map(({ statement, start }) => coverageOf(statement, byStatement.get(statement) ?? [], start));
  const loose = byStatement.get(undefined);
  return [...stated, ...(loose ? [coverageOf(undefined, loose)] : [])].sort((a, b) => a.from - b.from);
}

export function checkGaps(draft: Draft, banked: BankedAccount, closing: Closing | undefined): void {
  const { statements, sides } = banked;
  const initial = balanceOf(sides.debit, sides.credit)?.field.initial;
  const opener = statements.find(({ at }) => at === initial?.at);
  const balanced = statements.filter((each) => (each.opening ?? each.closing) !== undefined);
  /** Between two known balances, reconciling shows what is missing. The first release's lines start from one. */
  const isChecked = (last: Coverage, next: Coverage): boolean =>
    ((initial !== undefined && !opener) || balanced.some(({ to }) => to <= last.to)) &&
    (!next.statement ? last.statement?.closing !== undefined : balanced.some(({ to }) => to >= next.from));
  let last: Coverage | undefined;
  for (const next of coverages(banked, opener)) {
    const named = next.statement ?? last?.statement;
    if (last && named && next.from > (closing?.day ?? -Infinity) && !isChecked(last, next)) {
      const usual = TIMES_LONGER * Math.max(last.longestGap, next.longestGap) || LONGEST_GAP_OF_SINGLE_DAYS;
      if (next.from - last.to > Math.max(LONGEST_USUAL_GAP, usual))
        draft.problems.add(missingPeriod(named, last.to as Day, next.from as Day, workbookAt(draft, named.at)));
    }
    if (!last || next.to > last.to) last = next;
  }
}
