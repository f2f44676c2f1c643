// Says how much in fees is hidden in the lines' amounts, and offers the row that shows it.
import { appendTo, type Cell, finding, type Fix, type Problem, type Wording } from "../../language/index.ts";
import {
  type Account,
  type Draft,
  isCopy,
  isMoneyAccount,
  placeOfRecord,
  type RecordRef,
  STATEMENT_ID,
} from "../../ledger/index.ts";
import { counted, formatAmount, sumOfLines, valueToText } from "../../values/index.ts";
import { categoryFieldOf, roleOf } from "../accounts.ts";
import { parseSplit } from "../category.ts";
import type { PostedEntries } from "../passes.ts";
import { type PlannedEntry, takesPostings } from "../poster.ts";

const FEE_ACCOUNT = /fee|charges|commission|geb(?:ü|ue)hr|frais|comisi/i;
const NEW_ACCOUNT = "Fees";

/** The row would then count a fee twice, or unbalance a split, or change a period that is closed or filed. */
function isUnsafe({ parsed }: Draft, { closing, entries }: PostedEntries, refs: readonly RecordRef[]): boolean {
  const statesEveryPart = (ref: RecordRef): boolean =>
    parseSplit(valueToText(categoryFieldOf(ref.account)?.get(ref.record)))
      .at(-1)
      ?.amountText?.endsWith("%") === false;
  const isClosed = ({ account, record }: RecordRef): boolean =>
    closing !== undefined && (account.day(record) ?? Infinity) <= closing.through;
  // Fees that are made up for by hand go from an income to an expense.
  const grossesUp = ({ kind, records }: PlannedEntry): boolean =>
    (kind === "transfer" || kind === "journal" || kind === "post") &&
    records.some(({ account }) => roleOf(account) === "expense" && FEE_ACCOUNT.test(account.name)) &&
    !records.some(({ account }) => isMoneyAccount(account));
  return (
    parsed.named("taxFiled").length > 0 ||
    refs.some((ref) => statesEveryPart(ref) || isClosed(ref)) ||
    entries.some(grossesUp)
  );
}

function rowOffers({ declarations, parsed }: Draft, account: Account): Pick<Problem, "fix" | "choices"> {
  const last = parsed.named("account").at(-1);
  if (!last) return {};
  const { file, name: sheet } = last.tab;
  const offer = (name: string, declared: readonly Cell[][] = []): Fix => ({
    label: `Show the fees under ${name}`,
    edits: [appendTo(file, sheet, [...declared, ["fees", account.name, name]])],
  });
  const fitting = declarations.accounts
    .filter((each) => roleOf(each) === "expense" && takesPostings(each) && FEE_ACCOUNT.test(each.name))
    .map(({ name }) => offer(name));
  // An account for school fees or legal fees is no place for them, so one of their own is offered too.
  const own = declarations.hasAccountName(NEW_ACCOUNT)
    ? []
    : [offer(NEW_ACCOUNT, [["account", NEW_ACCOUNT, "Expense"]])];
  const [fix, other] = [...fitting, ...own];
  return other ? { choices: [...fitting, ...own] } : { fix };
}

export function noteNettedFees(draft: Draft, posted: PostedEntries): void {
  const { fees, automatic } = posted;
  // Statements that are read without a book have nowhere to put a row.
  if (draft.parsed.tabs.length === 0) return;
  for (const account of draft.declarations.accounts) {
    if (!isMoneyAccount(account) || !account.field(STATEMENT_ID)) continue;
    const netted = account.records.flatMap((record) => {
      const ref = { account, record };
      const kept = isCopy(account, record) ? undefined : fees.keptFrom(ref);
      return kept && !fees.of(ref) ? { ...ref, amount: kept.amount } : [];
    });
    const [first] = netted;
    if (!first) continue;
    const word = (): Wording => {
      const found = `${formatAmount(sumOfLines(netted))} in fees is netted from ${counted(netted.length, "line")} of ${account.name}, so it shows as no expense`;
      if (fees.rules.has(account))
        return `${found}. An entry or a linked amount stands for each. Type the gross and the fee there, or delete it.`;
      const message = `${found}, and what came in seems less. A row "fees ; ${account.name} ; ${NEW_ACCOUNT}" gives each category the gross, and an Expense account the fee.`;
      return automatic && !isUnsafe(draft, posted, netted) ? { message, ...rowOffers(draft, account) } : message;
    };
    draft.problems.add(finding("netted-fees", placeOfRecord(first), word));
  }
}
