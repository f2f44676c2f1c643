// Runs in the worker, and is fetched with the first statement.
import {
  type Addition,
  type Compilation,
  dayToText,
  type FilePreview,
  formatAmount,
  holdsHistory,
  type ImportMemory,
  type ImportRequest,
  isMoneyAccount,
  moneyInWords,
  type OpenChoice,
  previewImport,
  type ReadingOption,
  SKIP_REASONS,
  spokenDay,
} from "../../engine/index.ts";

export { withWorkbooksOpen } from "./workbooks.ts";

export interface ShownLine {
  readonly date: string;
  readonly description: string;
  readonly amount: string;
}

export interface ShownSkip {
  readonly line: number;
  readonly reason: string;
  readonly text: string;
}

export interface ShownQuestion extends Omit<OpenChoice, "options"> {
  readonly options: readonly (Pick<ReadingOption, "label" | "choices"> & { readonly lines: readonly ShownLine[] })[];
}

type Unchanged = "path" | "account" | "kind" | "currency" | "reading" | "problems" | "isNewAccount" | "needsAccount";

/** A file's preview, in words, with only the start of each long list. */
export interface ShownFile extends Pick<FilePreview, Unchanged | "intoQuestion" | "accountQuestion" | "accountReason"> {
  readonly balanceQuestion?: { readonly date: string; readonly fault?: string };
  /** The reading's open questions, and its doubts. */
  readonly questions: readonly ShownQuestion[];
  readonly doubts: readonly ShownQuestion[];
  readonly lineCount: number;
  readonly lines: readonly ShownLine[];
  readonly skippedCount: number;
  readonly skipped: readonly ShownSkip[];
  readonly moneyIn: string;
  readonly moneyOut: string;
  readonly fees: string | undefined;
  readonly period?: string;
  /** It holds another program's whole history, which Move in takes. */
  readonly isHistory?: boolean;
  /** The user must answer or mend something, or remove the file, before anything is added. */
  readonly isOpen: boolean;
}

export interface ShownAddition extends Pick<Addition, "account" | "sheet" | "table" | "look"> {
  readonly rowCount: number;
  readonly openingBalance?: string;
}

export interface StatementsPreview {
  readonly files: readonly ShownFile[];
  readonly additions: readonly ShownAddition[];
  /** The book's bank and card accounts. */
  readonly accounts: readonly string[];
  readonly memory: ImportMemory;
}

const MOST_SHOWN = 2_000;

export function previewStatements(
  ledger: Compilation,
  requests: readonly ImportRequest[],
  memory: ImportMemory,
): { readonly preview: StatementsPreview; readonly additions: readonly Addition[] } {
  const { files, additions, memory: newMemory } = previewImport(ledger.book, ledger, requests, memory);
  const preview = {
    files: files.map((file) => ({
      ...shownFile(file),
      isHistory: requests.some((request) => request.file.path === file.path && holdsHistory(request.file)),
    })),
    additions: additions.map(shownAddition),
    accounts: ledger.accounts.filter(isMoneyAccount).map(({ name }) => name),
    memory: newMemory,
  };
  return { preview, additions };
}

export const shownAddition = ({ rows, openingBalance, ...place }: Addition): ShownAddition => ({
  ...place,
  rowCount: rows.length,
  openingBalance: openingBalance === undefined ? undefined : formatAmount(openingBalance),
});

const shownQuestion = ({ options, ...question }: OpenChoice): ShownQuestion => ({
  ...question,
  options: options.map(({ label, choices, examples = [] }) => ({
    label,
    choices,
    lines: examples.map(({ day, description, amount }) => ({
      date: spokenDay(day),
      description,
      amount: moneyInWords(amount),
    })),
  })),
});

function shownFile({ lines, skipped, moneyIn, moneyOut, fees, firstDay, lastDay, ...file }: FilePreview): ShownFile {
  const isDated = firstDay !== undefined && lastDay !== undefined;
  const isRefused = lines.length === 0 && file.problems.some(({ severity }) => severity === "error");
  const { needsAccount, accountQuestion, intoQuestion, balanceQuestion: balance, reading } = file;
  const isAsking = [accountQuestion, intoQuestion, balance?.fault, reading?.open[0]].some(
    (asked) => asked !== undefined,
  );
  return {
    ...file,
    balanceQuestion: balance && { date: dayToText(balance.day), fault: balance.fault },
    questions: reading?.open.map(shownQuestion) ?? [],
    doubts: reading?.doubts?.map(shownQuestion) ?? [],
    lineCount: lines.length,
    lines: lines.slice(0, MOST_SHOWN).map(({ day, description, amount }) => ({
      date: dayToText(day),
      description,
      amount: (amount > 0n ? "+" : "") + formatAmount(amount),
    })),
    skippedCount: skipped.length,
    skipped: skipped.slice(0, MOST_SHOWN).map((skip) => ({ ...skip, reason: SKIP_REASONS[skip.reason] })),
    moneyIn: formatAmount(moneyIn),
    moneyOut: formatAmount(moneyOut),
    fees: fees === undefined ? undefined : formatAmount(fees),
    period: isDated ? `${dayToText(firstDay)} to ${dayToText(lastDay)}` : undefined,
    isOpen: isRefused || needsAccount || isAsking,
  };
}
