// The forms for goals, values and loans.
import { AUTOMATIC, readPercent } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type JournalAccount, normalSign } from "../../journal/index.ts";
import { cellText, isSameName, nameKey, readDay, valueToCell } from "../../language/index.ts";
import { outlookOf, progressOfGoals } from "../../planning/index.ts";
import { type Day, dayToText, decimalToText, formatAmount, ONE } from "../../values/index.ts";
import { RowIndex } from "../row/row-index.ts";
import type { GoalFields, ListedGoal, ListedLoan, LoanFields, PlanRow, ValueFields } from "./model.ts";
import { planRowOf, type PlanWriter } from "./writer.ts";

export const listGoals = (book: Compilation): ListedGoal[] =>
  progressOfGoals(book).flatMap(({ goal: { at, name, amount, day, account }, saved, monthly }) =>
    RowIndex.of(book)
      .commandsAt(at)
      .map((command) => ({
        row: planRowOf(command),
        fields: { name, amount: formatAmount(amount.value), date: dayToText(day), account: account.name },
        saved: formatAmount(saved.value),
        monthly: formatAmount(monthly.value),
      })),
  );

export function writeGoal(writer: PlanWriter, fields: GoalFields, row: PlanRow | undefined): void {
  const command = row && writer.shown(row);
  const cells = {
    name: writer.text(fields.name, "Say what you are saving for."),
    amount: valueToCell(writer.amount(fields.amount, "the amount to save")),
    date: valueToCell(writer.day(fields.date, "the day by which you need it")),
    account: writer.text(fields.account, "Choose the account that holds the money."),
  };
  if (command) writer.set(command, cells);
  else writer.add("goal", cells.name, cells.amount, cells.date, cells.account);
}

const balanceText = ({ journal }: Compilation, account: JournalAccount): string =>
  formatAmount(journal.total("", { account, to: journal.today }, normalSign(account.role)).value);

export const listValues = (book: Compilation): ValueFields[] =>
  book.journal.accounts
    .filter(({ type, name }) => (type === "Asset" || type === "Liability") && name !== AUTOMATIC.transfers)
    .map((account) => ({
      account: account.name,
      isDebt: account.role === "liability",
      amount: balanceText(book, account),
    }));

/** A second value for one day corrects the first. */
function writeValue(writer: PlanWriter, account: string, day: Day | undefined, typed: string): void {
  const amount = valueToCell(writer.amount(typed, `the amount for ${account}`));
  const same = writer.book.commands.findLast(
    ({ spec, row: { cells } }) =>
      spec.name === "value" && isSameName(cellText(cells[1]), account) && readDay(cells[2]) === day,
  );
  if (same) writer.set(same, { amount });
  else writer.add("value", account, valueToCell(day), amount);
}

export function writeValues(writer: PlanWriter, date: string, values: readonly ValueFields[]): void {
  const day = writer.day(date, "the day");
  const named = values.map(({ account }) => nameKey(account.trim()));
  if (new Set(named).size < named.length) writer.refuse("One account has two values. Keep one of them.");
  for (const { account, isDebt, amount } of values)
    writeValue(
      writer,
      writer.account(account, isDebt ? "Liability" : "Asset", "Give the new one a name."),
      day,
      amount,
    );
}

export const listLoans = (book: Compilation): ListedLoan[] =>
  book.plans.loans.flatMap(({ debt, rates }) =>
    rates.slice(-1).map(({ rate, expense }) => {
      const end = outlookOf(book).loanEnds.get(debt);
      return {
        account: debt.name,
        rate: decimalToText(rate * 100n),
        expense: expense.name,
        owed: balanceText(book, debt),
        ends: end === undefined ? undefined : dayToText(end),
      };
    }),
  );

/** A new rate is a new row, unless one has the same first day. */
export function writeLoan(writer: PlanWriter, fields: LoanFields): void {
  const isNew = !writer.book.account(fields.account.trim());
  const account = writer.account(fields.account, "Liability", "Give the loan a name.");
  const percent = readPercent(`${fields.rate.replace("%", "").trim()}%`);
  if (percent === undefined || percent >= 100n * ONE)
    return writer.refuse("Type the yearly rate in percent, such as 4.5.");
  const expense = writer.account(fields.expense, "Expense", "Name the category for the interest.");
  const from = fields.from === "" ? undefined : writer.day(fields.from, "the rate's first day");
  const rates = writer.book.plans.loans.find(({ debt }) => debt.name === account)?.rates ?? [];
  const [same, inForce] = [
    rates.findLast((each) => each.from === from),
    rates.findLast((each) => (each.from ?? -Infinity) <= (from ?? -Infinity)),
  ];
  const rate = `${decimalToText(percent)}%`;
  if (inForce?.rate !== percent / 100n || inForce.expense.name !== expense) {
    if (same) writer.set(same.command, { rate, expense });
    else writer.add("loan", account, rate, expense, valueToCell(from));
  }
  if (isNew || fields.owed.trim() !== "")
    writeValue(writer, account, writer.day(fields.date, "the day on which that was owed"), fields.owed);
}
