import {
  type Addition,
  type FilePreview,
  type ImportMemory,
  type ImportPreview,
  type ImportRequest,
  planFiles,
  type PlannedImport,
  type Routing,
} from "../../bank/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  appendTo,
  type Book,
  type Edit,
  finding,
  type Finding,
  isSameName,
  placeText,
  type Problem,
  type ProblemCode,
  readAmount,
  toProblem,
  withEdits,
} from "../../language/index.ts";
import type { BankStatement, Ledger } from "../../ledger/index.ts";
import { counted, type Decimal } from "../../values/index.ts";
import { registerTaker } from "../register/lines.ts";
import { readableAdditions } from "../register/notes.ts";
import { isInRow } from "../row/row-index.ts";

/** What a trial build may say of a file. Categories are not among them: they come after Add. */
const ABOUT_FILES: readonly ProblemCode[] = ["statement-mismatch", "mixed-currency", "not-on-statement", "no-balance"];

/** The workbook that the pane is open on stands first. */
export const additionEdits = (book: Book, additions: readonly Addition[]): Edit[] =>
  additions.map(({ sheet, rows, table }) => ({
    ...appendTo(book.workbooks[0]?.path ?? "", sheet, rows),
    ...(table && { table }),
  }));

const identityOf = ({ code, at }: Problem): string => `${code} ${placeText(at)}`;

/** The book as it would be after Add: the one judge of whether files fit it. */
export class TrialImport {
  readonly after: Compilation;
  private readonly fresh: readonly Problem[];

  constructor(
    private readonly before: Ledger,
    private readonly planned: PlannedImport,
  ) {
    this.after = compile(withEdits(before.book, additionEdits(before.book, planned.additions)));
    const known = new Set(before.problems.map(identityOf));
    this.fresh = this.after.problems.filter(
      (problem) => ABOUT_FILES.includes(problem.code) && !known.has(identityOf(problem)),
    );
  }

  statementOf(index: number): BankStatement | undefined {
    const [id, file] = [this.planned.statementIds[index], this.planned.files[index]];
    return this.after.statements.find(
      (each) => id !== undefined && each.id === id && isSameName(each.account.name, file?.account ?? ""),
    );
  }

  /** The new problems at a file's own row. An earlier file may show on an old statement's, and takes that one too. */
  problemsOf(index: number): Problem[] {
    const own = this.statementOf(index);
    if (!own) return [];
    const added = this.after.statements.filter(
      ({ account, id }) => account === own.account && this.planned.statementIds.includes(id),
    );
    const old = this.after.statements.filter((each) => each.account === own.account && !added.includes(each));
    const isNearest = (later: BankStatement): boolean =>
      (added.findLast(({ to }) => to <= later.to) ?? added[0]) === own;
    const rows = [own, ...old.filter(isNearest)].map(({ at }) => at);
    const isFlaw = ({ at }: Problem): boolean =>
      own.flaws.some((flaw) => flaw.at && placeText(flaw.at) === placeText(at));
    const file = this.planned.files[index]?.path ?? "";
    return this.fresh
      .filter(
        (problem) => problem.code !== "no-balance" && !isFlaw(problem) && rows.some((row) => isInRow(problem.at, row)),
      )
      .map(({ severity, code, message, fix }) => ({
        severity,
        code,
        message,
        at: { file },
        ...(fix?.edits.every(({ kind }) => kind === "set") && { fix }),
      }));
  }

  /** Whether the book had statements or lines of an account. */
  hadLines(name: string): boolean {
    const account = this.before.account(name);
    return (
      account !== undefined &&
      (this.before.statements.some((each) => each.account === account) ||
        account.records.some((record) => account.isImported(record)))
    );
  }

  openingOf(name: string): Decimal | undefined {
    const [was, is] = [this.before, this.after].map(
      (ledger) =>
        ledger.account(name)?.fields.find(({ formula, initial }) => formula?.isRunning && initial)?.initial?.value,
    );
    return was === is ? undefined : is;
  }
}

function missingLines(path: string, { account, missing, replaced }: BankStatement): Problem[] {
  const at = { file: path };
  const lacks = `This file and another download of ${account.name} cover the same days, and the later one lacks ${counted(missing.length, "line")} of the other. They stay, since it may have been filtered.`;
  const differs = `${counted(replaced.length, "line has", "lines have")} changed between two downloads, as with a tip. The later form counts.`;
  return [
    ...(missing.length > 0 ? [toProblem(finding("not-on-statement", at, () => lacks))] : []),
    ...(replaced.length > 0 ? [toProblem(finding("line-replaced", at, () => differs))] : []),
  ];
}

function accountQuestion(
  file: FilePreview,
  routing: Routing | undefined,
  isOff: boolean,
): FilePreview["accountQuestion"] {
  const { account, isNewAccount } = file;
  const other = routing?.other;
  if (other && routing.by === "user")
    return {
      other,
      text: `This file seems to be ${other}'s: it has its number, its lines or its balance. Does it belong in ${account}?`,
    };
  if (other && isNewAccount)
    return {
      other,
      text: `This file is laid out like those of ${other}, and covers other days. Is ${account} a new account?`,
    };
  return isOff && routing?.by !== "number"
    ? { text: `This file does not follow on from the lines that ${account} has. Does it belong in ${account}?` }
    : undefined;
}

const readBalance = (typed: string | undefined): Decimal | Finding | undefined =>
  typed === undefined || typed.trim() === "" ? undefined : readAmount(typed.trim(), () => ({ file: "" }));

/** What these files would add to a book, and the rows that add it. It changes nothing, so ask again after each answer. */
export function previewImport(
  book: Book,
  ledger: Compilation,
  requests: readonly ImportRequest[],
  stored: ImportMemory = {},
): ImportPreview {
  const balances = requests.map(({ closing }) => readBalance(closing));
  const planned = planFiles(
    { ...ledger, book },
    requests,
    balances.map((each) => (typeof each === "bigint" ? each : undefined)),
    stored,
    registerTaker({ ...ledger, book }),
  );
  if (planned.additions.length === 0) return { files: planned.files, additions: [], memory: planned.memory };
  const trial = new TrialImport({ ...ledger, book }, planned);

  const files = planned.files.map((file, index): FilePreview => {
    const statement = trial.statementOf(index);
    if (!statement) return file;
    const problems = [...trial.problemsOf(index), ...missingLines(file.path, statement)];
    const isOff =
      problems.some(({ code }) => code === "statement-mismatch") || statement.missing.length > statement.shares.length;
    const question = requests[index]?.isConfirmed
      ? undefined
      : accountQuestion(file, planned.routings[index], isOff && trial.hadLines(file.account));
    const balance = balances[index];
    const agreement = trial.after.bookkeeping.agreement.accounts.find(({ account }) => account === statement.account);
    const isAsked = typeof balance === "bigint" || agreement?.needsBalance === statement;
    return {
      ...file,
      problems: [...file.problems, ...problems],
      ...(question && { accountQuestion: question }),
      ...(isAsked && {
        balanceQuestion: {
          day: statement.to,
          fault: typeof balance === "object" ? toProblem(balance).message : undefined,
        },
      }),
    };
  });
  const additions = readableAdditions(planned.additions, trial.after).map((addition) => ({
    ...addition,
    openingBalance: trial.openingOf(addition.account),
  }));
  return { files, additions, memory: planned.memory };
}
