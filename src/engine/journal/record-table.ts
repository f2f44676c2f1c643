import { isView } from "../bookkeeping/index.ts";
import { nameKey } from "../language/index.ts";
import { type Account, isDatePart, type Ledger, STANDARD } from "../ledger/index.ts";
import type { Value } from "../values/index.ts";

/** Records as rows under one header. Unlike postings, they include the accounts of the book's own types. */
export interface RecordTable {
  readonly header: readonly string[];
  rows(): Iterable<readonly Value[]>;
}

/** The fields of all accounts, each once. The key gives a record's date parts as they were typed. */
function fieldNames(accounts: readonly Account[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const { name, index } of accounts.flatMap((account) => account.fields)) {
    const isWanted = index !== STANDARD.KeyField && !isDatePart(index);
    if (isWanted && !names.has(nameKey(name))) names.set(nameKey(name), name);
  }
  return names;
}

/** Every record, shown or not, but for those of views, which would count twice. */
export function recordTable({ accounts: all }: Ledger): RecordTable {
  const accounts = all.filter((account) => !isView(account));
  const names = fieldNames(accounts);
  // A field's name holds no space, so the second choice is always free.
  const accountHeading = names.has("account") ? "Account name" : "Account";
  return {
    header: [accountHeading, "Date", ...names.values()],
    *rows() {
      for (const account of accounts) {
        const fields = [...names.values()].map((name) => account.field(name));
        for (const record of account.records)
          yield [account.name, account.day(record), ...fields.map((field) => field?.get(record))];
      }
    },
  };
}
