import { changeCell, type Edit, type Finding, finding, isCellPlace, nameKey, placeText } from "../../language/index.ts";
import { type Account, DAYS_TO_CLEAR, type Field, isOpeningDay } from "../../ledger/index.ts";
import {
  type Day,
  dayToText,
  type Decimal,
  decimalToNumber,
  decimalToText,
  formatAmount,
  groupBy,
  sum,
} from "../../values/index.ts";
import { byDay } from "../time-order.ts";
import type { MoneyFields } from "./destination.ts";
import { followOn, type Gap, type Run } from "./follow-on.ts";
import type { BookRecord } from "./in-book.ts";
import type { Merged } from "./merge.ts";

export interface BankOpening {
  readonly field: Field;
  /** As the field shows it: for a card, what is owed. */
  readonly value: Decimal;
  /** The statement that gives it. */
  readonly path: string;
  /** For one that an earlier import wrote. */
  readonly edit?: Edit;
}

export interface OpeningContext {
  readonly account: Account;
  readonly money: MoneyFields;
  readonly records: readonly BookRecord[];
  /** In time order. */
  readonly merged: readonly Merged[];
  /** The user is there to see a change to a row that an import wrote. */
  readonly isPreview: boolean;
  /** The opening balance is where a closed period ended, so the statements must follow on from it. */
  readonly isClosed: boolean;
}

interface NamedRun extends Run {
  /** Left out for the lines that the book has. */
  readonly path?: string;
}

export const BANK_SHEET = "sheetBank";
const MOST_STEPS = 4;

/** What a field gains for each unit of `source`, if its formula only adds and subtracts. */
function weight(field: Field | undefined, source: Field, steps = MOST_STEPS): number {
  if (field === source) return 1;
  const text = field?.formula?.text.replace(/\s/g, "");
  if (!field || text === undefined || steps === 0) return 0;
  if (!/^[\p{L}\d_+-]{1,200}$/u.test(text)) return NaN;
  const terms = [...text.matchAll(/(-?)([^+-]+)/g)];
  return terms.reduce(
    (total, [, minus, name = ""]) => total + (minus ? -1 : 1) * weight(field.account.field(name), source, steps - 1),
    0,
  );
}

/** The running balance, and -1 if it shows what is owed. */
function balanceOf({ account, money }: OpeningContext): { field: Field; factor: bigint } | undefined {
  const running = account.fields.filter(({ formula }) => formula?.isRunning && !formula.restartsWithKey);
  const following = running.filter(
    (field) =>
      Math.abs(weight(field, money.plus)) === 1 &&
      (money.plus === money.minus || weight(field, money.minus) === -weight(field, money.plus)),
  );
  const field = following.find(({ name }) => nameKey(name) === "balance") ?? following[0];
  return field && { field, factor: BigInt(weight(field, money.plus)) };
}

/** What the typed records before the first line come to. The bank's opening balance has that in it already. */
function typedBefore(records: readonly BookRecord[], lines: Run["lines"]): Decimal {
  const first = lines[0]?.day ?? 0;
  const early = groupBy(
    lines.filter(({ day }) => day <= first + DAYS_TO_CLEAR),
    ({ amount }) => amount,
  );
  const standsForLine = (day: Day, amount: Decimal): boolean => {
    const alike = early.get(amount) ?? [];
    return alike[0] !== undefined && alike[0].day - day <= DAYS_TO_CLEAR && alike.shift() !== undefined;
  };
  const earlier = records.flatMap(({ importId, day, amount }) =>
    importId === undefined && day !== undefined && day < first && amount !== undefined ? [{ day, amount }] : [],
  );
  return sum(
    byDay(earlier)
      .reverse()
      .map(({ day, amount }) => (standsForLine(day, amount) ? 0n : amount)),
  );
}

function gapFinding({ run, previous, expected }: Gap<NamedRun>, factor: bigint): Finding {
  const [opening, end] = [run.opening ?? 0n, expected].map((figure) => formatAmount(figure * factor));
  const day = dayToText(run.lines[0]?.day ?? (0 as Day));
  const clash = run.path
    ? `This statement starts on ${day} from a balance of ${opening}, but the earlier lines end at ${end}.`
    : `This statement ends at a balance of ${end}, but the lines in the book start on ${day} from ${opening}.`;
  return finding(
    "statement-mismatch",
    { file: run.path ?? previous.path ?? "" },
    () => `${clash} A month may be missing: import the statement for the days between.`,
  );
}

/** For an opening balance that is there already, and is not what the statements lead to. */
function revise(
  opening: BankOpening,
  context: OpeningContext,
  isEarlier: boolean,
): { opening?: BankOpening; findings: Finding[] } {
  const { field, value, path } = opening;
  if (!field.initial || field.initial.value === value) return { findings: [] };
  const { at, value: old } = field.initial;
  const fix = isCellPlace(at)
    ? changeCell(at, decimalToText(old), decimalToNumber(value), `Change to ${formatAmount(value)}`)
    : undefined;
  const warn = (message: string): Finding[] => [finding("statement-mismatch", { file: path }, () => message)];
  if (isEarlier && context.isPreview && isCellPlace(at) && nameKey(at.sheet).startsWith(nameKey(BANK_SHEET))) {
    const isBacked = context.merged[0]?.statement.opening !== undefined;
    const doubt = `This statement comes before the account's others and has no balance, so the opening balance goes from ${formatAmount(old)} to ${formatAmount(value)}. That is right only if no days are missing between them.`;
    return { opening: { ...opening, edit: fix?.edits[0] }, findings: isBacked ? [] : warn(doubt) };
  }
  // The figure was then worked back from the typed one, which may have been meant for these lines' start all along.
  if (context.merged.every(({ statement }) => statement.opening === undefined)) {
    const check = `This statement comes before the account's others, and has no balance. The opening balance at ${placeText(at)} is ${formatAmount(old)}, and stands: make sure that it is the one before these lines.`;
    return { findings: warn(check) };
  }
  const code = isEarlier || context.isPreview || context.isClosed ? "statement-mismatch" : "opening-differs";
  const message = `The opening balance at ${placeText(at)} is ${formatAmount(old)}, and stands. By this statement it is ${formatAmount(value)}: change it, or the account's balance will differ from the bank's.`;
  return { findings: [finding(code, { file: path }, () => ({ message, fix }))] };
}

const importedLines = (records: readonly BookRecord[]): Run["lines"] =>
  byDay(
    records.flatMap(({ importId, day, amount }) =>
      importId && day !== undefined && amount !== undefined ? [{ importId, day, amount }] : [],
    ),
  );

/** Whether the user typed the opening balance as a record. */
const hasOpeningRecord = (records: readonly BookRecord[], firstDay: number): boolean =>
  records.some(({ day, isOpening }) => isOpeningDay(day) || (isOpening && day !== undefined && day <= firstDay));

const startsFirst = ([line]: Run["lines"], [other]: Run["lines"]): boolean =>
  line !== undefined && other !== undefined && line.day <= other.day;

/** The opening balance to set, if any, and the statements that do not follow on from one another or from the book. */
export function settleOpening(context: OpeningContext): { opening?: BankOpening; findings: Finding[] } {
  const { records, merged } = context;
  const balance = balanceOf(context);
  const factor = balance?.factor ?? 1n;
  const held = importedLines(records);
  const added = byDay(merged.flatMap((each) => each.added));
  const all = byDay([...held, ...added]);
  const isTypedInRecord = hasOpeningRecord(records, all[0]?.day ?? 0);
  const initial = isTypedInRecord ? undefined : balance?.field.initial?.value;
  const inBook = {
    lines: held,
    opening: initial === undefined ? undefined : initial * factor + typedBefore(records, held),
  };
  const runs = merged.map(({ lines, statement }) => ({ lines, opening: statement.opening, path: statement.path }));
  const { opening, gaps } = followOn<NamedRun>([...runs, inBook]);
  const gapFindings = gaps.map((gap) => gapFinding(gap, factor));
  const path = (runs.find((run) => run.opening !== undefined) ?? runs[0])?.path;
  if (!balance || opening === undefined || path === undefined || isTypedInRecord) return { findings: gapFindings };
  const found = { field: balance.field, value: (opening - typedBefore(records, all)) * factor, path };
  if (initial === undefined) return { opening: found, findings: gapFindings };
  const isEarlier = startsFirst(added, held);
  const revised = held.length > 0 && !isEarlier ? { findings: [] } : revise(found, context, isEarlier);
  return { ...revised, findings: [...gapFindings, ...revised.findings] };
}
