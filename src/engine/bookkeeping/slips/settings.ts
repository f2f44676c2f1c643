// Settings and formulas that can be read, and do not do what they seem to.
import {
  cellPlaceText,
  cellText,
  changeCell,
  type Command,
  type Expression,
  finding,
  type Finding,
  isSameName,
  placeOf,
  quote,
} from "../../language/index.ts";
import { type Draft, duplicateRow, type Field, isOnBankSheet, rowSignature, STANDARD } from "../../ledger/index.ts";
import { groupBy } from "../../values/index.ts";

/** Whether a formula starts from the field's opening value. */
const isCarried = ({ account, index }: Field): boolean =>
  account.fields.some(({ formula }) => formula?.uses.some((use) => use.as === "previous" && use.field === index));

function unreadOpening(command: Command, field: Field): Finding {
  const at = placeOf(command, 2);
  return finding("unused-opening", at, () => {
    const [balance, other] = field.account.fields.filter(({ formula }) => formula?.isRunning);
    const advice = balance
      ? `An opening balance belongs on ${balance.name}.`
      : "It needs a running balance, with PREV in its formula.";
    // A balance that has its own would then have two.
    const isPlain = balance && !other && !balance.initial && field.name !== "Minus";
    return {
      message: `No formula starts from ${field.name} of ${field.account.name}, so this amount is not counted. ${advice}`,
      fix: isPlain
        ? changeCell(at, cellText(command.row.cells[2]), balance.name, `Change to ${quote(balance.name)}`)
        : undefined,
    };
  });
}

function replacedOpening(command: Command, earlier: Command, field: Field): Finding {
  const [amount, place] = [cellText(earlier.row.cells[3]), cellPlaceText(placeOf(earlier))];
  return finding(
    "unused-opening",
    placeOf(command, 3),
    () =>
      `This replaces the opening balance of ${amount} that ${place} gives ${field.account.name}. Check both rows' accounts, or remove one.`,
  );
}

export function checkOpenings({ parsed, declarations, problems }: Draft): void {
  const latest = new Map<Field, Command>();
  for (const command of parsed.named("setInitValue")) {
    const [, account, name, amount] = command.row.cells;
    const field = declarations.account(cellText(account))?.field(cellText(name));
    // What Import wrote is meant to give way.
    if (!field?.initial || amount === 0 || isOnBankSheet(placeOf(command))) continue;
    const earlier = latest.get(field);
    latest.set(field, command);
    if (!isCarried(field)) problems.add(unreadOpening(command, field));
    else if (earlier && rowSignature(earlier) !== rowSignature(command))
      problems.add(replacedOpening(command, earlier, field));
  }
}

/** `Date+30` is no day a month later. With Month or Year beside it, or in a test, Date is taken for what it is. */
export function checkDateFormulas({ declarations, problems }: Draft): void {
  const isDate = (part: Expression): boolean => part.kind === "field" && isSameName(part.name, "Date");
  for (const { formula } of declarations.types.flatMap(({ fields }) => fields)) {
    const sum = formula?.expression;
    if (!formula?.source || sum?.kind !== "binary" || sum.operator !== "+" || !(isDate(sum.left) || isDate(sum.right)))
      continue;
    if (formula.uses.some(({ field }) => field === STANDARD.Year || field === STANDARD.Month)) continue;
    problems.add(
      finding(
        "odd-formula",
        formula.source.at,
        () =>
          `In a formula, Date is the day of the month, from 1 to 31, so ${quote(formula.text)} gives a number and no date. Type such a date in a field of its own.`,
      ),
    );
  }
}

export function checkRepeatedForecasts({ parsed, problems }: Draft): void {
  for (const name of ["forecast", "goal"] as const)
    for (const [first, ...repeats] of groupBy(parsed.named(name), (command) => rowSignature(command)).values())
      for (const repeat of repeats) if (first) problems.add(duplicateRow(placeOf(repeat), name, placeOf(first)));
}
