// Amounts that go the other way than all the rows like them.
import {
  type Cell,
  type CellPlace,
  cellText,
  changeCell,
  columnOfKey,
  type Command,
  type CommandName,
  finding,
  type Finding,
  placeOf,
  readDay,
} from "../../language/index.ts";
import { type Account, type CellRef, type Draft, isMoneyAccount, type RecordId, STANDARD } from "../../ledger/index.ts";
import { abs, type Day, type Decimal, decimalFromNumber, formatAmount, groupBy, ONE } from "../../values/index.ts";
import { amountAt, netDebit, plusAndMinus, roleOf, sidesOf } from "../accounts.ts";
import type { PostedEntries } from "../passes.ts";
import type { PlannedEntry } from "../poster.ts";
import { typedAmountFields } from "./empty-cells.ts";
import { cellOf, isException, rowOf, type TypedRecords, USUAL_HABIT } from "./typed.ts";

function negativeAmount(at: CellPlace, cell: Cell, reason: string): Finding {
  return finding("odd-sign", at, () => ({
    message: `This amount is negative, so its money goes the other way. ${reason}`,
    fix: typeof cell === "number" ? changeCell(at, cellText(cell), -cell, `Change to ${cellText(-cell)}`) : undefined,
  }));
}

const OTHERS_ARE_POSITIVE = "The others like it have no minus sign.";
/** A list of invoices has a credit note now and then, so it takes more to make a habit. */
const HABIT_IN_OWN_TYPES = 10;

/** The accounts of the user's own types whose money reaches others. Elsewhere a field may well take both signs. */
function feedingAccounts({ declarations }: Draft): Set<Account> {
  return new Set(
    declarations.accounts.filter((account) => roleOf(account) && !account.isTarget).flatMap(({ reads }) => [...reads]),
  );
}

function checkRecordSigns(
  { problems }: Draft,
  account: Account,
  records: readonly RecordId[],
  isFeeding: boolean,
): void {
  const sides = sidesOf(account) ?? plusAndMinus(account);
  const groups = sides
    ? [[sides.debit, sides.credit]]
    : isFeeding
      ? typedAmountFields(account).map((field) => [field])
      : [];
  for (const fields of groups) {
    const negative: CellRef[] = [];
    let positive = 0;
    for (const field of fields.filter(({ formula }) => !formula))
      for (const record of records) {
        const amount = field.sources?.has(record) ? 0n : amountAt(field, record);
        if (amount > 0n) positive++;
        else if (amount < 0n) negative.push({ field, record });
      }
    if (!isException(negative.length, positive, sides ? undefined : HABIT_IN_OWN_TYPES)) continue;
    for (const { field, record } of negative) {
      const at = cellOf(field, record);
      problems.add(negativeAmount(at, rowOf(account, record).typedIn.row.cells[at.column], OTHERS_ARE_POSITIVE));
    }
  }
}

/** One of several payments that have the same description and accounts. */
interface Payment {
  readonly day: Day | undefined;
  readonly amount: Decimal;
  readonly at: () => CellPlace;
}

/** A refund follows its purchase within so many days. A monthly payment's last is longer ago. */
const DAYS_TO_REFUND = 20;

function checkDirection({ problems }: Draft, payments: readonly Payment[]): void {
  const [ins, outs] = [payments.filter(({ amount }) => amount > 0n), payments.filter(({ amount }) => amount < 0n)];
  const [[odd, second], usual] = ins.length < outs.length ? [ins, outs] : [outs, ins];
  if (!odd || second || !isException(1, usual.length)) return;
  const isRefunded = ({ amount, day }: Payment): boolean =>
    amount === -odd.amount && Math.abs((odd.day ?? 0) - (day ?? 0)) <= DAYS_TO_REFUND;
  if (usual.some(isRefunded)) return;
  problems.add(
    finding(
      "odd-sign",
      odd.at(),
      () =>
        `This goes the other way than the ${usual.length} others with its description. Unless it is money coming back, check which way it goes.`,
    ),
  );
}

function checkRecordDirections(draft: Draft, account: Account, records: readonly RecordId[]): void {
  const sides = sidesOf(account) ?? plusAndMinus(account);
  if (!sides) return;
  const descriptions = account.fieldAt(STANDARD.Description);
  for (const [description, alike] of groupBy(records, (record) => descriptions.get(record))) {
    if (description === undefined || !isException(1, alike.length - 1)) continue;
    const ins = alike.reduce((count, record) => count + Number(amountAt(sides.debit, record) > 0n), 0);
    if (ins === 0 || ins === alike.length) continue;
    const payments = alike
      .filter((record) => amountAt(sides.debit, record) >= 0n && amountAt(sides.credit, record) >= 0n)
      .map((record): Payment => {
        const amount = netDebit(sides, record);
        return { day: account.day(record), amount, at: () => cellOf(amount > 0n ? sides.debit : sides.credit, record) };
      });
    checkDirection(draft, payments);
  }
}

function checkTransferDirections(draft: Draft): void {
  const { declarations, parsed } = draft;
  const numbers = new Map(declarations.accounts.map((account, index) => [account, index + 1]));
  const numberAt = ({ row }: Command, column: number): number =>
    numbers.get(declarations.account(cellText(row.cells[column])) as Account) ?? 0;
  const texts = new Map<string, number>();
  const transfers = parsed.named("transfer");
  // One number for a description and two accounts, and 0 where one is lacking: a long book cannot spare a text for each row.
  const keys = transfers.map((command) => {
    const [from, to, text] = [numberAt(command, 2), numberAt(command, 3), cellText(command.row.cells[5])];
    if (from === 0 || to === 0 || text === "") return 0;
    if (!texts.has(text)) texts.set(text, texts.size);
    return ((texts.get(text) ?? 0) * numbers.size + Math.min(from, to)) * numbers.size + Math.max(from, to);
  });
  const sorted = Float64Array.from(keys).sort();
  const habits = new Set(sorted.filter((key, index) => key > 0 && key === sorted[index - USUAL_HABIT]));
  const repeated = habits.size > 0 ? [...keys.keys()].filter((index) => habits.has(keys[index] ?? 0)) : [];
  for (const alike of groupBy(repeated, (index) => keys[index]).values()) {
    const payments = alike.map((index): Payment => {
      const command = transfers[index] as Command;
      const [, date, , , amount] = command.row.cells;
      const size = typeof amount === "number" ? abs(decimalFromNumber(amount)) : ONE;
      return {
        day: readDay(date),
        amount: numberAt(command, 2) < numberAt(command, 3) ? size : -size,
        at: () => placeOf(command, 2),
      };
    });
    checkDirection(draft, payments);
  }
}

function checkCommandSigns({ parsed, declarations, problems }: Draft): void {
  const amountsOf = (...names: CommandName[]): { command: Command; column: number; cell: number }[] =>
    parsed.named(...names).flatMap((command) => {
      const column = columnOfKey(command.spec, "amount");
      const cell = command.row.cells[column];
      return typeof cell === "number" && cell < 0 ? [{ command, column, cell }] : [];
    });
  const inEntries = amountsOf("transfer", "debit", "credit");
  const isOdd = isException(inEntries.length, parsed.named("transfer", "debit", "credit").length - inEntries.length);
  for (const { command, column, cell } of isOdd ? inEntries : [])
    problems.add(negativeAmount(placeOf(command, column), cell, OTHERS_ARE_POSITIVE));
  for (const { command, column, cell } of amountsOf("value")) {
    const account = declarations.account(cellText(command.row.cells[1]));
    if (account && !isMoneyAccount(account))
      problems.add(negativeAmount(placeOf(command, column), cell, "What you owe is typed without a minus sign too."));
  }
  for (const { command, column, cell } of amountsOf("budget", "forecast", "spread"))
    problems.add(
      negativeAmount(placeOf(command, column), cell, `A ${command.spec.name} takes its direction from its accounts.`),
    );
}

/** A line that takes the rest hides a line on the wrong side, but then comes out negative. */
function checkRests({ problems }: Draft, entries: readonly PlannedEntry[]): void {
  for (const { kind, at, records } of entries) {
    if (kind !== "journal") continue;
    for (const { account, record } of records)
      for (const field of Object.values(sidesOf(account) ?? {})) {
        const amount = amountAt(field, record);
        if (amount >= 0n || field.sources?.get(record)?.kind !== "sum") continue;
        problems.add(
          finding(
            "odd-sign",
            at,
            () =>
              `The line of ${account.name} takes the rest of this entry, which is ${formatAmount(amount)}, so it goes the other way. Check each line's side and amount.`,
          ),
        );
      }
  }
}

export function checkSigns(draft: Draft, typed: TypedRecords, { entries }: PostedEntries): void {
  const feeding = feedingAccounts(draft);
  for (const [account, records] of typed) {
    checkRecordSigns(draft, account, records, feeding.has(account));
    checkRecordDirections(draft, account, records);
  }
  checkTransferDirections(draft);
  checkCommandSigns(draft);
  checkRests(draft, entries);
}
