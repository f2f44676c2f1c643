// An import that is moved to another account, or read with the other sign. The file is gone, so its rows stand for it.
import {
  type Addition,
  byDay,
  factorOf,
  type FilePreview,
  type ImportMemory,
  importsOf,
  keyInId,
  memoryOf,
  moneyFieldsIn,
  planRows,
  type RememberedImport,
  type Statement,
  type Transaction,
} from "../../bank/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  accountNameRefusal,
  type Cell,
  cellText,
  finding,
  isAccountName,
  isSameName,
  type Problem,
  type TabRow,
  toProblem,
  withEdits,
} from "../../language/index.ts";
import { BANK_CATEGORY, feeOfLine, importIdOf, moneyKindOf, postingDayOf } from "../../ledger/index.ts";
import { endOfTable } from "../../tables/index.ts";
import { counted, type Decimal } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { addedColumns, registerTaker } from "../register/lines.ts";
import { readableAdditions } from "../register/notes.ts";
import type { Refusal } from "../templates/model.ts";
import { TrialImport } from "./preview.ts";
import {
  amountOfRow,
  findImport,
  type FoundImport,
  type ImportedRow,
  type ImportHandle,
  planUndo,
  type UndoPlan,
} from "./undo.ts";

export type ImportChange = { readonly account: string } | { readonly flipsSign: true };

/** Append the additions first, and then undo, so that a failure loses nothing. */
export interface RedoPlan {
  readonly kind: "redo";
  readonly undo: UndoPlan;
  readonly additions: readonly Addition[];
  readonly memory: ImportMemory;
  readonly problems: readonly Problem[];
}

function transactionOf(row: ImportedRow, line: number, sign: bigint, memory: ImportMemory): Transaction[] {
  const { account, record, typed } = row;
  const day = account.day(record);
  if (day === undefined) return [];
  const key = keyInId(importIdOf(row));
  const text = (name: string): string | undefined => cellText(typed(account.field(name))) || undefined;
  return [
    {
      line,
      day,
      postedOn: postingDayOf(row),
      amount: sign * amountOfRow(row, memory),
      // Lines that were read the wrong way round show nothing of their fees.
      fee: sign > 0n ? feeOfLine(row) : undefined,
      description: text("Description") ?? "",
      bankCategory: text(BANK_CATEGORY),
      category: text("Category"),
      // An id from the content holds the sign.
      key: sign > 0n || key.startsWith("b") ? key : undefined,
      cells: [],
    },
  ];
}

function statementAgain(
  { statement, rows }: FoundImport,
  sign: bigint,
  remembered: RememberedImport | undefined,
  memory: ImportMemory,
): Statement {
  const { account, from, to, opening, closing, file = "", currency, flaws } = statement;
  const money = moneyFieldsIn(account, memory);
  const factor = sign * (money ? factorOf(money) : 1n);
  const own = (balance: Decimal | undefined): Decimal | undefined =>
    balance === undefined || remembered?.hasTypedBalance || opening === undefined ? undefined : balance * factor;
  const flipSign = sign > 0n ? (remembered?.flipSign ?? false) : !remembered?.flipSign;
  const kept = flaws.filter(({ kind }) => kind === "Unread" || sign > 0n);
  return {
    path: file,
    reading: { format: "table", encoding: "", fileColumns: [], columns: {}, flipSign, signReason: "", open: [] },
    kind: moneyKindOf(account),
    accountNumber: remembered?.accountNumber,
    currency,
    transactions: byDay(rows.flatMap((row, index) => transactionOf(row, index + 1, sign, memory))),
    skipped: [],
    opening: own(opening),
    closing: own(closing),
    period: { from, to },
    proven: sign > 0n ? remembered?.proven : { ...remembered?.proven, flipSign: undefined },
    findings: kept.map(({ kind, text }) =>
      finding(kind === "Unread" ? "bad-statement-row" : "statement-mismatch", { file }, () =>
        text.replace(`${file}: `, ""),
      ),
    ),
  };
}

/** The lines that another import has too stay as they were, beside their new form. */
const leftBehind = ({ statement, overlaps }: FoundImport, remedy: string): Problem[] =>
  overlaps.map(({ file, count }) =>
    toProblem(
      finding(
        "possible-duplicate",
        { file: statement.file ?? "" },
        () =>
          `${file} has ${counted(count, "line")} of this import too, and keeps its own. ${remedy} too, or both will count.`,
      ),
    ),
  );

/**
 * The additions for the book as it is, in which the old rows still stand. Each line keeps what the user has added to its
 * row in a table. Nothing if one goes where there is no place for that.
 */
function besideOldRows(
  ledger: Compilation,
  { rows }: FoundImport,
  lines: FilePreview["lines"],
  additions: readonly Addition[],
): Addition[] | undefined {
  const oldRows = new Map<Cell, TabRow | undefined>(
    lines.map(({ importId, line }) => [importId, rows[line - 1]?.typedIn]),
  );
  const made: Addition[] = [];
  for (const addition of additions) {
    const table = ledger.tables.find(
      ({ tab }) => tab.file === ledger.book.workbooks[0]?.path && tab.name === addition.sheet,
    );
    const filled = addition.rows.map((cells) => {
      const old = cells[0] === "statement" ? undefined : cells.map((cell) => oldRows.get(cell)).find(Boolean);
      const added = old ? addedColumns(ledger, old) : [];
      if (!old || added.length === 0) return cells;
      const kept = Object.fromEntries(added.map(({ column }) => [column, old.row.cells[column]]));
      return old.tab === table?.tab ? Object.assign([], cells, kept) : undefined;
    });
    if (!filled.every((cells) => cells !== undefined)) return undefined;
    made.push({ ...addition, rows: filled, table: table && endOfTable(table) });
  }
  return made;
}

export function planRedo(
  ledger: Compilation,
  handle: ImportHandle,
  memory: ImportMemory,
  change: ImportChange,
): RedoPlan | Refusal {
  const [found, undo] = [findImport(ledger, handle), planUndo(ledger, handle, memory)];
  if ("kind" in found) return found;
  if (undo.kind === "refusal") return undo;
  const account = "account" in change ? change.account.trim() : handle.account;
  if (!isAccountName(account)) return refusal(accountNameRefusal(account));
  if ("account" in change && isSameName(account, handle.account))
    return refusal(`That import is in ${handle.account} already.`);

  const remembered = importsOf(memory, handle.account)[handle.id];
  const sign = "account" in change ? 1n : -1n;
  const statement = statementAgain(found, sign, remembered, memory);
  const choices = sign > 0n ? remembered?.choices : { ...remembered?.choices, flipSign: statement.reading?.flipSign };
  const closing = statement.opening === undefined ? found.statement.closing : undefined;
  const request = {
    file: { path: statement.path, bytes: new Uint8Array() },
    account,
    choices,
    closing,
    signature: remembered?.signature,
    into: memoryOf(memory, account).into,
  };

  const without = compile(withEdits(ledger.book, undo.edits));
  const planned = planRows(without, [{ request, statement, account }], undo.memory, registerTaker(without));
  const [file] = planned.files;
  if (file?.intoQuestion)
    return refusal(`${account} has no fields Plus and Minus. Undo the import, and add its file to that account.`);
  const trial = planned.additions.length > 0 ? new TrialImport(without, planned) : undefined;
  const problems = trial?.problemsOf(0) ?? [];
  const additions = besideOldRows(
    ledger,
    found,
    file?.lines ?? [],
    trial ? readableAdditions(planned.additions, trial.after) : [],
  );
  if (!additions)
    return refusal(
      `Some of its rows have tags or notes, and the lines of ${account} go to a tab with no place for them. Undo the import, and add its file again.`,
    );
  return {
    kind: "redo",
    undo,
    additions,
    memory: planned.memory,
    problems: [...(file?.problems ?? []), ...problems, ...leftBehind(found, sign > 0n ? "Move it" : "Swap its sign")],
  };
}
