// The account and the category that a register's row names.
import { fold, wholePhrase } from "../../bank/index.ts";
import { groupBy } from "../../values/index.ts";
import { pathOf, type SourceAccount, type SourceHistory } from "../history.ts";
import type { SourceFile } from "../source-file.ts";
import { type SourceRow, type SourceTable, textIn } from "../source-table.ts";
import type { RegisterColumns } from "./layouts.ts";

const NO_CATEGORY = wholePhrase("uncategori[sz]ed, no category, category needed");

export const categoryNamed = (history: SourceHistory, path: readonly string[]): SourceAccount | undefined =>
  path.length === 0 || NO_CATEGORY.test(fold(path.at(-1) ?? "")) ? undefined : history.account("category", path);

/** Two banks may both call an account Checking. Then their numbers tell them apart. */
export function accountFinder(
  file: SourceFile,
  { rows }: SourceTable,
  { account, number }: RegisterColumns,
): (row: SourceRow) => SourceAccount {
  const numberOf = (row: SourceRow): string => textIn(row, number).replace(/^[x*•.]+/i, "");
  const byName = [...groupBy(rows, (row) => textIn(row, account))];
  const shared = byName.filter(([, its]) => new Set(its.map(numberOf).filter(Boolean)).size > 1).map(([name]) => name);
  return (row) => {
    const [name, digits] = [textIn(row, account), numberOf(row)];
    const numbered = pathOf(`${name} ${digits}`);
    const isNumbered = shared.includes(name) || (digits !== "" && file.history.find("account", numbered));
    const path = isNumbered ? numbered : pathOf(name);
    const unnamed = account === undefined ? file.ownAccount : "No account";
    return Object.assign(file.history.account("account", path.length > 0 ? path : [unnamed]), { isListed: true });
  };
}
