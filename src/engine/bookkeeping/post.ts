import type { CellPlace } from "../language/index.ts";
import {
  type Account,
  BYTES,
  type Draft,
  duplicateRow,
  type Field,
  readRows,
  requireAmounts,
  type SettingReader,
  type SettingsDraft,
  STANDARD,
} from "../ledger/index.ts";
import { isFilled, type Side } from "./accounts.ts";
import { copyOf, type Poster, readPostingAccount } from "./poster.ts";

export interface PostRule {
  readonly at: CellPlace;
  readonly field: Field;
  readonly debit: Account;
  readonly credit: Account;
}

function readRule(cells: SettingReader): PostRule | undefined {
  const account = cells.account();
  const field = cells.field(account);
  const [debit, credit] = [
    readPostingAccount(cells, "debit", "Expense"),
    readPostingAccount(cells, "credit", "Income"),
  ];
  if (account?.type.builtIn) {
    return cells.rejectValue(
      "account",
      `${account.name} is in the statements already, so its money would count twice. Post an account of your own type.`,
    );
  }
  if (account?.isTarget) {
    return cells.rejectValue(
      "account",
      `${account.name} is filled by a copy or a join, which come after postings. Post the account that it is filled from.`,
    );
  }
  if (debit && debit === credit)
    return cells.rejectValue("credit", "A posting needs two different accounts. Change one of them.");
  return field && debit && credit && requireAmounts(field, cells, "field")
    ? { at: cells.place(), field, debit, credit }
    : undefined;
}

export const POST_HANDLERS = { post: readRule };

export function readPostRules(draft: SettingsDraft): PostRule[] {
  const rules = readRows(draft, POST_HANDLERS);
  const firsts = new Map<string, PostRule>();
  for (const rule of rules) {
    const meaning = [rule.field.account, rule.field, rule.debit, rule.credit].map(({ name }) => name).join("|");
    const first = firsts.get(meaning);
    if (first) draft.problems.add(duplicateRow(rule.at, "posting", first.at));
    else firsts.set(meaning, rule);
  }
  return rules;
}

export function runPostRules({ size }: Draft, rules: readonly PostRule[], poster: Poster): void {
  const recordsOf = ({ field }: PostRule): number[] =>
    field.account.records.filter((record) => isFilled(field, record));
  if (
    !size.foresee(
      rules.map((rule) => ({
        account: rule.debit,
        count: 2 * recordsOf(rule).length,
        at: rule.at,
        bytes: BYTES.posted + BYTES.source,
      })),
    )
  )
    return;
  for (const rule of rules) {
    const { at, field } = rule;
    const { account } = field;
    const descriptions = account.fieldAt(STANDARD.Description);
    for (const record of recordsOf(rule)) {
      const shared = {
        origin: { kind: "posted", by: "post", at, from: { account, record } } as const,
        rank: account.rank(record),
        key: account.recordKey(record),
        description: isFilled(descriptions, record) ? { field: descriptions, record } : `${account.name} ${field.name}`,
      };
      const records = (["debit", "credit"] satisfies Side[]).flatMap((side) => {
        const against = rule[side === "debit" ? "credit" : "debit"].name;
        return (
          poster.post({ ...shared, account: rule[side], against, amounts: { [side]: copyOf({ field, record }) } }) ?? []
        );
      });
      poster.entries.push({ kind: "post", day: account.day(record), at, rank: shared.rank, records });
    }
  }
}
