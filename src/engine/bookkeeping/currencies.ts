import {
  type BankStatement,
  type CalculatedDraft,
  type CommandReader,
  type CopyOrJoin,
  readRows,
} from "../ledger/index.ts";

/** Which currencies a book's accounts are in. */
export interface Currencies {
  /** From the `currency` row. */
  readonly stated: string | undefined;
}

export const CURRENCY_HANDLERS = { currency: (cells: CommandReader): string | undefined => cells.text("code") };

export function checkCurrencies(
  draft: CalculatedDraft,
  statements: readonly BankStatement[],
  copiesAndJoins: readonly CopyOrJoin[],
  keepsDoubleEntry: boolean,
): Currencies {
  void [statements, copiesAndJoins, keepsDoubleEntry];
  return { stated: readRows(draft, CURRENCY_HANDLERS).at(-1) };
}
