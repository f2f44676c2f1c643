import { finding } from "../../language/index.ts";
import { addDays, type Day, type Decimal, groupBy } from "../../values/index.ts";
import { type MarkupNode, markupTree, nodesAt, nodesNamed, textAt } from "../markup/tree.ts";
import type { Statement, StatementChoices } from "../model.ts";
import { unreadable } from "../questions.ts";
import { assemble, fixedReading } from "../sections/assemble.ts";
import type { FileSection } from "../sections/section.ts";
import type { Decoded } from "../text/decode.ts";
import { plainText } from "../text/fold.ts";
import { currencyAt, dateTextAt, isoDay, markedAmount, readCamtEntry, xmlAmount } from "./entries.ts";

const MESSAGES: Readonly<Record<string, string>> = { Stmt: "CAMT.053", Rpt: "CAMT.052", Ntfctn: "CAMT.054" };

export const isCamt = (text: string): boolean =>
  /^\s*</.test(text) && /<(?:[\w.-]{1,40}:)?BkToCstmr(?:Stmt|AcctRpt|DbtCdtNtfctn)/.test(text.slice(0, 20_000));

interface CamtBalance {
  readonly code: string;
  readonly amount: Decimal;
  readonly day: Day | undefined;
  readonly currency: string | undefined;
}

function balancesOf(statement: MarkupNode): CamtBalance[] {
  return nodesAt(statement, "Bal").flatMap((node) => {
    const code = textAt(node, "Tp/CdOrPrtry/Cd", "Tp/Cd", "Tp/CdOrPrtry/Prtry")?.toUpperCase() ?? "";
    const amount = markedAmount(node);
    const day = isoDay(dateTextAt(node, "Dt"));
    return typeof amount === "string" || !node.isClosed ? [] : [{ code, amount, day, currency: currencyAt(node) }];
  });
}

/** Available balances count holds and credit lines, and are not used. An interim one starts or ends a page. */
function endsOf(balances: readonly CamtBalance[]): { first?: CamtBalance; last?: CamtBalance } {
  const coded = (code: string): CamtBalance[] => balances.filter((balance) => balance.code === code);
  const interim = coded("ITBD");
  const [opening, closing] = [coded("OPBD")[0] ?? coded("PRCD")[0], coded("CLBD").at(-1)];
  const first = opening ?? (closing || interim.length > 1 ? interim.shift() : undefined);
  return { first, last: closing ?? interim.at(-1) };
}

/** One section for each currency of the statement's entries. */
function sectionsOf(statement: MarkupNode): FileSection[] {
  const balances = balancesOf(statement);
  const own = textAt(statement, "Acct/Ccy")?.toUpperCase() ?? balances[0]?.currency;
  const groups = groupBy(nodesNamed(statement, ["Ntry"]), (entry) => currencyAt(entry) ?? own);
  const isMixed = groups.size > 1;
  const total = (name: string): Decimal | undefined =>
    isMixed ? undefined : xmlAmount(textAt(statement, `TxsSummry/${name}/Sum`));
  const number = textAt(statement, "Acct/Id/IBAN", "Acct/Id/Othr/Id", "Acct/Id/BBAN", "Acct/Id/PrtryAcct/Id");
  return [...(groups.size > 0 ? groups : [[own, []] as const])].map(([currency, entries]) => {
    const { first, last } = endsOf(balances.filter((balance) => (balance.currency ?? own) === currency));
    const start = first?.day !== undefined && first.code === "PRCD" ? addDays(first.day, 1) : first?.day;
    return {
      line: statement.line,
      accountNumber: number && plainText(number.slice(0, 100)),
      currency,
      kind: textAt(statement, "Acct/Tp/Cd") === "CARD" ? "Card" : "Bank",
      entries: entries.map(readCamtEntry),
      opening: first?.amount,
      closing: last?.amount,
      totalIn: total("TtlCdtNtries"),
      totalOut: total("TtlDbtNtries"),
      from: isoDay(textAt(statement, "FrToDt/FrDtTm")) ?? start,
      to: isoDay(textAt(statement, "FrToDt/ToDtTm")) ?? last?.day,
      isInterim: statement.name !== "Stmt",
    };
  });
}

const NOTIFICATION =
  "This is a notice of single payments (CAMT.054). It may lack some of the account's lines, and the statement may have these as one sum. Import the statement (CAMT.053) in its place if you can.";

/** Reads ISO 20022 statements and reports of any version: their elements have kept their names. */
export function readCamt(path: string, { text, encoding }: Decoded, choices: StatementChoices): Statement {
  const root = markupTree(text);
  const statements = root ? nodesNamed(root, Object.keys(MESSAGES)) : [];
  const [first] = statements;
  if (!root || !first) return unreadable(path, "This CAMT file is damaged, or holds no statement. Download it again.");
  const reading = fixedReading("camt", MESSAGES[first.name] ?? "CAMT", encoding, choices);
  const sections = statements.flatMap(sectionsOf);
  const held = sections.reduce((count, { entries }) => count + entries.length, 0);
  // A damaged tag can hide an entry, or show it to two statements.
  const ends = text.match(/<\/(?:[\w.-]{1,40}:)?Ntry\s*>/g)?.length ?? 0;
  const isCutShort = held !== ends || ![...root.children, ...statements].every(({ isClosed }) => isClosed);
  const statement = assemble({ path, reading, sections, isCutShort }, choices);
  if (first.name !== "Ntfctn" || statement.transactions.length === 0) return statement;
  const doubt = finding("statement-mismatch", { file: path }, () => NOTIFICATION);
  return { ...statement, findings: [...statement.findings, doubt] };
}
