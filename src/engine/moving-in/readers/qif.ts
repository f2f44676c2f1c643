// QIF, as Quicken and its like export it: lists of accounts and categories, then a register for each account.
import {
  type AmountText,
  type DateText,
  isInvestment,
  joinTexts,
  labelOf,
  qifDate,
  type QifRecord,
  qifRegisters,
  qifSections,
  readAmountText,
} from "../../bank/index.ts";
import { oneLine } from "../../exports/index.ts";
import { quote } from "../../language/index.ts";
import type { BuiltInName } from "../../ledger/index.ts";
import { formatAmount, sumOfLines } from "../../values/index.ts";
import { pathOf, type SourceAccount, type SourceEntry, type SourceHistory, type SourceLine } from "../history.ts";
import type { SourceFile, WrittenAs } from "../source-file.ts";
import { categoryNamed } from "./accounts.ts";

const ACCOUNT_TYPES: Readonly<Record<string, BuiltInName>> = {
  cash: "Bank",
  ccard: "Card",
  "oth a": "Asset",
  "oth l": "Liability",
};
const STATUSES: Readonly<Record<string, string>> = { "*": "Cleared", C: "Cleared", X: "Reconciled", R: "Reconciled" };

const qifAmount = (text: string): WrittenAs<AmountText> => ({ text, read: readAmountText(text) });
const dateUnder = ({ values }: QifRecord, code: string): WrittenAs<DateText> => {
  const text = values.get(code) ?? "";
  return { text, read: qifDate(text) };
};
const totalOf = ({ values }: QifRecord): string => values.get("T") || values.get("U") || "";

/** `Auto:Fuel/Work` is a category and a class, and `[Savings]` an account. */
function otherSideOf(history: SourceHistory, text: string): Pick<SourceLine, "account" | "peer"> & { tag: string } {
  const [, peer, category = "", tag = ""] = /^(?:\[(.+)\]|([^/]*))(?:\/(.*))?$/.exec(text) ?? [];
  if (peer !== undefined) return { account: history.account("account", pathOf(peer)), peer, tag };
  return { account: categoryNamed(history, pathOf(category)), tag };
}

function entryOf(file: SourceFile, own: SourceAccount, record: QifRecord): SourceEntry[] {
  const [{ history }, { line, values }] = [file, record];
  if (record.isCut) return file.refuse("The file ends in the middle of this transaction. Export it again.", line) ?? [];
  const day = file.day(dateUnder(record, "D"), line);
  const whole = { category: values.get("L") ?? "", amount: totalOf(record), memo: undefined };
  const parts = record.parts.length > 0 ? record.parts : [whole];
  const tags = new Set<string>();
  const lines = parts.flatMap(({ category = "", amount = "", memo }): SourceLine[] => {
    const { tag, ...side } = otherSideOf(history, category);
    const [written, isOpening] = [qifAmount(amount), labelOf(values.get("P") ?? "") === "opening"];
    const value = file.amount(written, line);
    if (tag !== "") tags.add(tag);
    if (value && written.read?.currency) history.countUnit(written.read.currency, own, { file: file.name, line });
    // Quicken writes an opening balance as a transfer to the account itself.
    const other = side.account === own || (isOpening && !side.account) ? { account: history.openings } : side;
    return value === undefined ? [] : [{ ...other, amount: -value, note: memo }];
  });
  if (day === undefined || lines.length < parts.length) return [];
  const amount = -sumOfLines(lines);
  const total = record.parts.length > 0 && whole.amount !== "" ? file.amount(qifAmount(whole.amount), line) : amount;
  if (total !== undefined && total !== amount) {
    const message = `This split's parts come to ${formatAmount(amount)}, and its total is ${formatAmount(total)}. Correct it in the file.`;
    return file.refuse(message, line) ?? [];
  }
  const [payee = "", memo = "", number = ""] = ["P", "M", "N"].map((code) => oneLine(values.get(code) ?? ""));
  const description = oneLine(`${number && `(${number})`} ${joinTexts([payee, memo])}`);
  const details = {
    payee,
    description,
    tags: [...tags].join(", "),
    status: STATUSES[values.get("C")?.toUpperCase() ?? ""],
  };
  return [{ file: file.name, line, day, ...details, ends: "both", lines: [{ account: own, amount }, ...lines] }];
}

function readLists(file: SourceFile, accounts: readonly QifRecord[], categories: readonly QifRecord[]): void {
  const { history } = file;
  for (const { values } of categories) {
    const category = history.find("category", pathOf(values.get("N") ?? ""));
    if (category) category.type ??= values.has("I") ? "Income" : "Expense";
  }
  for (const record of accounts) {
    const { values, splits, line } = record;
    const account = history.find("account", pathOf(values.get("N") ?? ""));
    if (!account) continue;
    account.type ??= ACCOUNT_TYPES[values.get("T")?.toLowerCase() ?? ""];
    if (!values.get("/") || !splits[0]) continue;
    const [day, amount] = [file.day(dateUnder(record, "/"), line), file.amount(qifAmount(splits[0]), line)];
    if (day !== undefined && amount !== undefined)
      history.balances.push({ file: file.name, line, account, day, amount });
  }
}

export function readQifHistory(file: SourceFile, text: string): void {
  const { history } = file;
  const registers = qifRegisters(text).filter(({ records }) => records.length > 0);
  for (const { account, line } of registers.filter(isInvestment)) {
    const advice = "Export again without it, and enter what it is worth as an asset.";
    file.refuse(`${quote(account ?? file.ownAccount)} holds shares, which a book cannot. ${advice}`, line);
  }
  const sections = qifSections(text);
  const listOf = (type: string): QifRecord[] => sections.flatMap((each) => (each.type === type ? each.records : []));
  const usable = registers.filter((register) => !isInvestment(register));
  const [records, accounts] = [usable.flatMap((register) => register.records), listOf("account")];
  const dates = [
    ...records.map((record) => dateUnder(record, "D")),
    ...accounts.map((record) => dateUnder(record, "/")),
  ];
  const amounts = [...records, ...accounts].flatMap((record) => record.splits).concat(records.map(totalOf));
  if (!file.settle(dates, amounts.map(qifAmount))) return;
  for (const { account, type, records: its } of usable) {
    const own = history.account("account", pathOf(account ?? file.ownAccount), ACCOUNT_TYPES[type]);
    own.isListed = true;
    file.add(its.flatMap((record) => entryOf(file, own, record)));
  }
  readLists(file, accounts, listOf("cat"));
}
