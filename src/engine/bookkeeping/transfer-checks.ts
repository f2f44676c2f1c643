// Payments between accounts that count twice.
import {
  type Cell,
  changeCell,
  dateCell,
  type Fix,
  isCellPlace,
  type Place,
  type ProblemLog,
  valueToCell,
} from "../language/index.ts";
import { descriptionOf, placeOfRecord, type RecordRef } from "../ledger/index.ts";
import { abs, valueToText } from "../values/index.ts";
import { categoryFieldOf, debitOf, isTableRecord, netDebit, sidesOf } from "./accounts.ts";
import type { DatedRecord } from "./agreement/model.ts";
import { recordsWithoutCategory } from "./categorize.ts";
import { type Dated, DAYS_OF_A_SLOW_PAYMENT, pairNearest } from "./nearest.ts";
import type { PlannedEntry, TransferEnd } from "./poster.ts";
import { mirroredRecords, miscategorizedEnd } from "./problems.ts";
import type { Rule } from "./rule.ts";
import { endKey, ownEndKey, type RecordEnd, recordOfEnd, withOpposites } from "./transfer-ends.ts";

/** A rule that takes one line and none of `others`, if any rule can tell them apart. */
function ruleForOne(line: DatedRecord, name: string, others: readonly RecordRef[]): Cell[] | undefined {
  const text =
    descriptionOf(line)
      .split(/[|"]/)
      .map((part) => part.trim())
      .sort((a, b) => b.length - a.length)[0] ?? "";
  const isAlike = (other: RecordRef): boolean =>
    other.account === line.account && other.account.day(other.record) === line.day && debitOf(other) === line.amount;
  const alike = others.filter(isAlike);
  if (alike.some((other) => descriptionOf(other).toLowerCase().includes(text.toLowerCase()))) return undefined;
  const [day, direction] = [dateCell(line.day), line.amount > 0n ? "in" : "out"];
  const conditions = ["Amount", valueToCell(abs(line.amount)), "Direction", direction, "From", day, "To", day];
  return ["categorize", alike.length > 0 ? `"${text}"` : undefined, name, line.account.name, ...conditions];
}

/** Leads to the category of each other end that is there, but as something else. */
export function checkOtherEnds(
  pairs: readonly (readonly [end: RecordEnd, other: RecordEnd])[],
  rules: readonly Rule[],
  problems: ProblemLog,
): void {
  const idOf = ({ account, record }: RecordRef): string => `${account.name} ${record}`;
  const partners = new Map(pairs.map(([end, other]) => [idOf(other.movement), end.owner]));
  for (const [end, other] of pairs) {
    const { category, account, record } = other.movement;
    const at = typeof category === "object" ? category.at : placeOfRecord(other.movement);
    const [line, was, { name }] = [recordOfEnd(other), valueToText(categoryFieldOf(account)?.get(record)), end.owner];
    // The cell that gave the category changes, unless it is a rule that other lines need too.
    const fix = (): Fix | undefined => {
      if (!isCellPlace(at)) return undefined;
      const label = `Make it a transfer to ${name}`;
      const rule = rules.find(({ categoryAt }) => categoryAt === at);
      if (!rule || rule.records.every((ref) => partners.get(idOf(ref)) === end.owner))
        return changeCell(at, was, name, label);
      // The new row stands before this rule, and so before all the later ones.
      const rivals = rules.slice(rules.indexOf(rule)).flatMap(({ records }) => records);
      const others = [...rivals, ...recordsWithoutCategory([account])].filter(
        (ref) => partners.get(idOf(ref)) !== end.owner,
      );
      const row = ruleForOne(line, name, others);
      return row && { label, edits: [{ kind: "insert", at: rule.at, rows: [row] }] };
    };
    problems.add(miscategorizedEnd(at, line, was, recordOfEnd(end), fix));
  }
}

function sidesOfTransferRow({ kind, day, at, records }: PlannedEntry): (Dated & { key: string; at: Place })[] {
  if (kind !== "transfer" || day === undefined) return [];
  return records.flatMap(({ account, record }, index) => {
    const sides = sidesOf(account);
    return sides ? [{ day, at, key: endKey(account, records[1 - index]?.account, netDebit(sides, record)) }] : [];
  });
}

/** `direct` are the ends that post straight to the other account. */
export function checkMirrors(
  direct: readonly RecordEnd[],
  entries: readonly PlannedEntry[],
  problems: ProblemLog,
): void {
  const mirror = (end: TransferEnd): string => endKey(end.named, end.owner, -end.amount());
  const taken = new Set<Dated>();
  const opposed = withOpposites(direct, direct);
  const near = pairNearest(opposed, mirror, opposed, ownEndKey, { taken });
  // A table pairs the two ends of a payment, so its owner types both, even of a slow one.
  const inTables = opposed.filter(({ movement }) => isTableRecord(movement));
  const slow = pairNearest(inTables, mirror, inTables, ownEndKey, { taken, after: DAYS_OF_A_SLOW_PAYMENT });
  for (const pair of [...near, ...slow]) {
    const [first, second] = pair.map((end) => placeOfRecord(end.movement)).sort((a, b) => problems.compare(a, b));
    if (first && second) problems.add(mirroredRecords(second, first));
  }
  const entered = direct.length > 0 ? entries.flatMap(sidesOfTransferRow) : [];
  for (const [end, transfer] of pairNearest(entered.length > 0 ? direct : [], ownEndKey, entered, ({ key }) => key)) {
    // Two equal payments a few days apart, both from one account, are common. The other account's end is the slip.
    if (end.amount() > 0n || end.day === transfer.day)
      problems.add(mirroredRecords(placeOfRecord(end.movement), transfer.at));
  }
}
