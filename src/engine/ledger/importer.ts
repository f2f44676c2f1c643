import type { BankStatement } from "./bank-statements.ts";
import type { DeclarationDraft, RecordsDraft } from "./draft.ts";
import type { Account, Field } from "./model.ts";

/**
 * Reads the book's statements, in two steps. It is called once the book's own accounts are declared, and provides
 * those that statements bring, so that every row can name them. `addRecords` is called after the typed records.
 * It is passed to `compile`, so that a front end without statements need not load the code that reads them.
 */
export type Importer = (draft: DeclarationDraft) => ImportedStatements;

export interface ImportedStatements {
  /** Gives what the book keeps of each file. `rows` are its own `statement` rows. */
  addRecords(draft: RecordsDraft, rows: readonly BankStatement[]): readonly BankStatement[];
  /** Where a map put money in and out, for accounts whose types lack Plus and Minus. */
  readonly moneyFields?: ReadonlyMap<Account, { readonly plus: Field; readonly minus: Field }>;
}
