// A plan as the rows of a book.
import { joinTexts } from "../bank/index.ts";
import { AUTOMATIC } from "../bookkeeping/index.ts";
import { type Cell, dateCell, nameKey, type Sheet } from "../language/index.ts";
import { BUILT_IN_NAMES, isMoneyType, joinTags } from "../ledger/index.ts";
import { REGISTER_TAB, type RegisterRow } from "../report/index.ts";
import {
  abs,
  cutText,
  type Decimal,
  decimalFromNumber,
  decimalToNumber,
  decimalToText,
  listed,
} from "../values/index.ts";
import type { SourceAccount, SourceLine } from "./history.ts";
import type { MovedAccount, MovePlan } from "./plan-move.ts";
import { asBalance } from "./stated-balances.ts";

export interface BookRows {
  /** The tabs of commands. */
  readonly sheets: readonly Sheet[];
  readonly register: readonly RegisterRow[];
}

const LONGEST_TEXT = 1_000;

/** A cell holds 15 digits of a number, and any number of them as text. */
function amountCell(amount: Decimal): Cell {
  const number = decimalToNumber(amount);
  return decimalFromNumber(number) === amount ? number : decimalToText(amount, 4);
}

const sheetOf = (name: string, rows: readonly (readonly Cell[])[]): Sheet[] =>
  rows.length === 0
    ? []
    : [{ name, rows: rows.flatMap((cells, index) => (cells.length > 0 ? [{ index, cells }] : [])) }];

const section = (title: string, rows: readonly Cell[][]): Cell[][] =>
  rows.length > 0 ? [[], [`** ${title}`], ...rows] : [];

function declarations({ accounts, sources, currency }: MovePlan): Cell[][] {
  const isMoney = ({ type }: MovedAccount): boolean => isMoneyType(type);
  const isCategory = ({ type }: MovedAccount): boolean => type === "Income" || type === "Expense";
  const declare = ({ name, type }: MovedAccount): Cell[] => ["account", name, type];
  // Only a book with some other type keeps double entry, and without that a transfer has no other side.
  const equity = accounts.every(isMoney) ? [["account", AUTOMATIC.openingBalances, "Equity"]] : [];
  const openings = accounts.filter(({ opening }) => opening !== 0n);
  return [
    [`* Moved in from ${listed(sources.map(({ file }) => file))}. The payments are on the tab ${REGISTER_TAB}.`],
    ["table", REGISTER_TAB],
    ...(currency ? [["currency", currency]] : []),
    ...section("Accounts", [...accounts.filter((each) => !isCategory(each)).map(declare), ...equity]),
    ...section("Categories", accounts.filter(isCategory).map(declare)),
    ...section(
      "Groups",
      accounts.flatMap(({ name, group }) => (group ? [["setParent", name, group]] : [])),
    ),
    ...section(
      "Opening balances",
      openings.map(({ name, type, opening }) => [
        "setInitValue",
        name,
        "Balance",
        amountCell(asBalance(type, opening)),
      ]),
    ),
  ];
}

const assertions = ({ name, type, stated }: MovedAccount): Cell[][] =>
  stated.map(({ day, amount, holds }) => [
    holds ? "assertBalance" : "* assertBalance",
    name,
    dateCell(day),
    amountCell(asBalance(type, amount)),
  ]);

/** The book warns of a row that repeats another. Here both are meant, as two coffees are, so the second gets a number. */
function numberer(): (content: readonly unknown[], description: string) => string {
  const seen = new Map<string, number>();
  return (content, description) => {
    const key = nameKey([...content, description].join("\0"));
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count > 1 ? `${description} (${count})`.trim() : description;
  };
}

const filledPairs = (details: Record<string, string | undefined>): Cell[] =>
  Object.entries(details)
    .filter(([, value]) => value)
    .flat();

export function bookRows(plan: MovePlan): BookRows {
  const accounts = new Map<SourceAccount | undefined, MovedAccount>(plan.accounts.map((each) => [each.source, each]));
  const rankOf = ({ account }: SourceLine): number => {
    const type = accounts.get(account)?.type;
    return type ? Math.floor(BUILT_IN_NAMES.indexOf(type) / 2) : Infinity;
  };
  const numbered = numberer();
  const [register, journal]: [RegisterRow[], Cell[][]] = [[], []];
  for (const { day, lines, description, payee, tags, status } of plan.entries) {
    const [first, second] = lines;
    if (first && second && lines.length === 2 && first.account !== second.account) {
      // A payment on one row always stands on the same side, so that no two such rows look like the ends of one.
      const isTurned = !second.isPaired && (rankOf(second) - rankOf(first) || Number(second.amount - first.amount)) < 0;
      const [own, other] = isTurned ? [second, first] : [first, second];
      const [account = "", category] = [own, other].map((line) => accounts.get(line.account)?.name);
      const text = cutText(joinTexts([description, first.note ?? "", second.note ?? ""]), LONGEST_TEXT);
      const details = {
        payee: payee || first.payee || second.payee,
        tags: joinTags(tags, first.tags, second.tags),
        status,
      };
      const row = { day, account, category, ...details, amount: amountCell(own.amount) };
      register.push({ ...row, description: numbered([day, account, category, own.amount], text) });
      continue;
    }
    const rows = lines.map(({ account, amount, note, ...own }) => [
      amount > 0n ? "debit" : "credit",
      accounts.get(account)?.name ?? (amount > 0n ? AUTOMATIC.uncategorizedOut : AUTOMATIC.uncategorizedIn),
      amountCell(abs(amount)),
      note ? cutText(note, LONGEST_TEXT) : undefined,
      ...filledPairs({ Payee: own.payee, Tags: own.tags }),
    ]);

    const text = numbered([day, ...rows.flat()], cutText(description, LONGEST_TEXT));
    journal.push([
      "journal",
      dateCell(day),
      text || undefined,
      ...filledPairs({ Payee: payee, Tags: tags, Status: status }),
    ]);
    for (const row of [...rows, []]) journal.push(row);
  }
  const sheets = [
    ...sheetOf("sheetAccounts", declarations(plan)),
    ...sheetOf("sheetEntries", journal),
    ...sheetOf("sheetBalances", plan.accounts.flatMap(assertions)),
  ];
  return { sheets, register };
}
