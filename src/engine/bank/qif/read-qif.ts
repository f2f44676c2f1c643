import { finding, type Finding, nameKey, quote } from "../../language/index.ts";
import { groupBy } from "../../values/index.ts";
import { decide, questionFindings } from "../evidence/decide.ts";
import type {
  AccountKind,
  Interpretation,
  OpenChoice,
  Reading,
  SkippedLine,
  Statement,
  StatementChoices,
  StatementHints,
  Transaction,
} from "../model.ts";
import { unreadable } from "../questions.ts";
import { assemble, fixedReading } from "../sections/assemble.ts";
import { labelOf } from "../table/cell-words.ts";
import type { Decoded } from "../text/decode.ts";
import { qifEvidence } from "./clues.ts";
import { qifEntry, qifLine, type QifLine, withBalances } from "./lines.ts";
import { isInvestment, type QifRegister, qifRegisters } from "./records.ts";

const UNNAMED = "(no name)";
const MOST_ACCOUNTS = 50;

const nameOf = ({ account }: QifRegister): string => account ?? UNNAMED;

/** Many cards write `Bank` too, so that type says nothing. */
const kindOf = ({ type }: QifRegister): AccountKind | undefined =>
  /^(?:ccard|credit)/.test(type) ? "Card" : undefined;

function investmentText(registers: readonly QifRegister[]): string {
  const names = [...new Set(registers.flatMap(({ account }) => account ?? []))].slice(0, MOST_ACCOUNTS).map(quote);
  const what =
    names.length > 1
      ? `${names.join(", ")} are investment accounts`
      : `${names[0] ?? "This file's account"} is an investment account`;
  return `${what}. Only bank and card accounts can be read.`;
}

function accountQuestion(names: readonly string[], chosen: string | undefined): OpenChoice {
  const shown = names.slice(0, MOST_ACCOUNTS);
  const start =
    chosen === undefined
      ? `The file holds lines of several accounts (${shown.join(", ")}), which cannot be added up.`
      : `The file has no lines of ${chosen}, only of ${shown.join(", ")}.`;
  const options = shown.map((name) => ({ label: name, choices: { accountNumber: name } }));
  return { what: "accountNumber", question: `${start} Which one is to be read?`, options };
}

/** QIF's accounts have names, which unlike numbers are never shortened, and say nothing about another format's files. */
function chooseRegisters(registers: readonly QifRegister[], chosen: string | undefined): QifRegister[] | OpenChoice {
  const names = [...new Set(registers.map(nameOf))];
  if (chosen === "all" || (names.length === 1 && (chosen === undefined || names[0] === UNNAMED))) return [...registers];
  const wanted = names.find((name) => name === chosen) ?? names.find((name) => nameKey(name) === nameKey(chosen ?? ""));
  return wanted === undefined ? accountQuestion(names, chosen) : registers.filter((each) => nameOf(each) === wanted);
}

function doubtfulBalances(file: string, transactions: readonly Transaction[]): Finding[] {
  const found = transactions.find(({ description }) => /^(?:opening|closing)$/.test(labelOf(description) ?? ""));
  if (!found) return [];
  const word = (): string =>
    `${quote(found.description)} was read as a transaction, but may be the account's balance. If it is, give it the Category Ignore.`;
  return [finding("statement-mismatch", { file, line: found.line }, word)];
}

export function readQif(
  path: string,
  { text, encoding }: Decoded,
  choices: StatementChoices,
  hints: StatementHints,
): Statement {
  const listed = qifRegisters(text);
  const filled = listed.filter(({ records }) => records.length > 0);
  const registers = filled.length > 0 ? filled : listed.slice(0, 1);
  const [usable, investments] = [registers.filter((each) => !isInvestment(each)), registers.filter(isInvestment)];
  const refused =
    usable.length > 0
      ? investments.filter((each) => each.account && each.account === choices.accountNumber)
      : investments;
  if (refused.length > 0) return unreadable(path, investmentText(refused));
  if (usable.length === 0) return unreadable(path, "This QIF file holds no account's transactions. Download it again.");

  const plain = fixedReading("qif", "QIF", encoding, choices, "In QIF, a negative amount is money out.");
  const asking = (reading: Reading): Statement => {
    return {
      path,
      reading,
      signature: "qif",
      transactions: [],
      skipped: [],
      findings: questionFindings(path, reading),
    };
  };
  const kept = chooseRegisters(usable, choices.accountNumber);
  if (!Array.isArray(kept)) return asking({ ...plain, open: [kept] });

  const lines = new Map(registers.map((register) => [register, register.records.map(qifLine)]));
  const linesIn = (some: readonly QifRegister[]): QifLine[] => some.flatMap((register) => lines.get(register) ?? []);
  const kinds = new Set(kept.map(kindOf));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  const accounts = [...groupBy(kept, nameOf).values()];
  const read = (way: Interpretation, reading: Reading): Statement => {
    const parts = accounts.map((its) => withBalances(linesIn(its).map((line) => qifEntry(line, way))));
    const opening = parts.length === 1 ? parts[0]?.opening : undefined;
    const section = { line: kept[0]?.line ?? 1, kind, opening, entries: parts.flatMap(({ entries }) => entries) };
    return assemble({ path, reading, sections: [section] }, { kind: choices.kind });
  };
  const decided = decide({
    ...qifEvidence(linesIn(usable), linesIn(kept), (choices.kind ?? kind ?? hints.kind) === "Card"),
    choices,
    hints,
    linesOf: (way) => read(way, { ...plain, flipSign: way.flipSign ?? false }).transactions,
  });
  const reading = { ...plain, ...decided.reading };
  const known = { proven: decided.proven, allowed: decided.allowed };
  if (reading.open.length > 0) return { ...asking(reading), ...known, kind };

  const statement = read(decided.chosen, reading);
  const isKept = new Set(kept);
  const others = linesIn(registers.filter((register) => !isKept.has(register))).map(
    ({ record, description }): SkippedLine => ({ line: record.line, reason: "other-account", text: description }),
  );
  const notes =
    investments.length > 0 ? [finding("skipped-file", { file: path }, () => investmentText(investments))] : [];
  return {
    ...statement,
    ...known,
    skipped: [...statement.skipped, ...others],
    findings: [
      ...statement.findings,
      ...questionFindings(path, reading),
      ...doubtfulBalances(path, statement.transactions),
      ...notes,
    ],
  };
}
