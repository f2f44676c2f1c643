import {
  badValue,
  cellError,
  type CellPlace,
  CellReader,
  cellText,
  type Command,
  dispatch,
  type Handlers,
  isErrorCell,
  isLinkText,
  parseLink,
  splitParts,
  wholeCell,
} from "../language/index.ts";
import type { Decimal } from "../values/index.ts";
import type { Draft, SettingsDraft } from "./draft.ts";
import type { Account, CheckedLink, Field } from "./model.ts";

/** Reads text that `isLinkText`, and finds its account and field. Nothing if it is wrong, which is reported. */
export function checkLink({ declarations, problems }: Draft, text: string, at: CellPlace): CheckedLink | undefined {
  const link = parseLink(text);
  if (typeof link === "string") {
    problems.add(badValue(at, link));
    return undefined;
  }
  const account =
    declarations.account(link.account) ?? declarations.findAccount({ at, word: link.account, cellText: text });
  const reads = account && declarations.findField(account, { at, word: link.field, cellText: text });
  // Written out, because a spread is many times slower, and a book can hold a link in every row.
  const { kind, step, field, key, isBefore } = link;
  return reads && { kind, step, account: link.account, field, key, isBefore, text, at, reads };
}

/** A `CellReader` that also knows the book's accounts and their fields. */
export class CommandReader<Stage extends Draft = Draft> extends CellReader {
  constructor(
    command: Command,
    readonly draft: Stage,
  ) {
    super(command, draft.problems);
  }

  /** `guessType` gives the type with which a fix would declare an unknown account. */
  account(key = "account", guessType?: () => string | undefined): Account | undefined {
    const cell = this.cell(key);
    if (isErrorCell(cell)) return this.reject(cellError(this.place(key), cell));
    const { declarations } = this.draft;
    const word = cellText(cell);
    return (
      declarations.account(word) ??
      declarations.findAccount(wholeCell(this.place(key), word), guessType) ??
      this.reject()
    );
  }

  /** Without an account, whose absence has been reported, there is nothing to look in. */
  field(account: Account | undefined, key = "field"): Field | undefined {
    const word = account && this.text(key);
    if (!account || word === undefined) return undefined;
    return this.draft.declarations.findField(account, wholeCell(this.place(key), word)) ?? this.reject();
  }

  fields(account: Account | undefined, key: string): Field[] | undefined {
    const text = account && this.text(key);
    if (!account || text === undefined) return undefined;
    const fields = new Set<Field>();
    for (const word of splitParts(text).filter((part) => part !== "")) {
      const field = this.draft.declarations.findField(account, { at: this.place(key), word, cellText: text });
      if (!field) return this.reject();
      fields.add(field);
    }
    return fields.size > 0 ? [...fields] : this.rejectValue(key, "Type the names of one or more fields, joined by |.");
  }

  amountOrLink(key = "amount"): Decimal | CheckedLink | undefined {
    const cell = this.cell(key);
    if (typeof cell !== "string" || !isLinkText(cell.trim())) return this.amount(key);
    return checkLink(this.draft, cell.trim(), this.place(key)) ?? this.reject();
  }
}

export type SettingReader = CommandReader<SettingsDraft>;

/** Gives each row of these commands to its handler, in entry order, and lists what they make of them. */
export function readRows<Stage extends Draft, Result>(
  draft: Stage,
  handlers: Handlers<(cells: CommandReader<Stage>) => Result | undefined>,
): Result[];
export function readRows<Stage extends Draft, Result, Context>(
  draft: Stage,
  handlers: Handlers<(cells: CommandReader<Stage>, context: Context) => Result | undefined>,
  context: Context,
): Result[];
export function readRows<Stage extends Draft, Result>(
  draft: Stage,
  handlers: Handlers<(cells: CommandReader<Stage>, context: unknown) => Result | undefined>,
  context?: unknown,
): Result[] {
  const results: Result[] = [];
  dispatch(draft.parsed, handlers, (handle, command) => {
    const result = handle(new CommandReader(command, draft), context);
    if (result !== undefined) results.push(result);
  });
  return results;
}
