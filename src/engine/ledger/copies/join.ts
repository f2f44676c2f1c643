import { CellReader, cellText, placeOf, valueToCell } from "../../language/index.ts";
import { amountReadings, groupBy, jointSortKey, type Value, valueToText } from "../../values/index.ts";
import { LAST_RANK } from "../account.ts";
import type { RecordsDraft } from "../draft.ts";
import { carry, derive } from "../fill.ts";
import type {
  Account,
  CellRef,
  CopySource,
  Field,
  JoinedOrigin,
  MergeSource,
  RecordId,
  RecordRef,
  Sum,
} from "../model.ts";
import { joinConflict, joinUneven, notSummed } from "../problems/copies.ts";
import { badKeyPart } from "../problems/records.ts";
import { applyMarker } from "../records/marker.ts";
import { type KeyParts, readKeyPart, readKeyParts } from "../standard-key.ts";
import { inputsOf, joinedCells, placeOfValue, sumOf } from "../trace.ts";
import { isDatePart, STANDARD } from "../types.ts";
import { copiesBy } from "./footprint.ts";
import type { JoinStep } from "./steps.ts";

/** The same for records that match. Nothing if every key field is empty: such a record matches nothing. */
export const matchKey = (values: readonly Value[]): string | undefined =>
  values.some((value) => value !== undefined) ? jointSortKey(values) : undefined;

/** How many records a join makes from those of the first and of the second account that have one key. */
function joinedCount({ pairing, keepsFirst, keepsSecond }: JoinStep, firsts: number, seconds: number): number {
  if (firsts === 0 || seconds === 0) return (keepsFirst ? firsts : 0) + (keepsSecond ? seconds : 0);
  if (pairing === "mm") return firsts * seconds;
  if (pairing === "1m") return seconds;
  return pairing ? firsts : 0;
}

/** How many records a join makes, from each account's number of records with each key. */
export function countJoin(
  step: JoinStep,
  firsts: ReadonlyMap<string | undefined, number>,
  seconds: ReadonlyMap<string | undefined, number>,
): number {
  let total = 0;
  for (const key of new Set([...firsts.keys(), ...seconds.keys()])) {
    const [first, second] = [firsts.get(key) ?? 0, seconds.get(key) ?? 0];
    total +=
      key === undefined ? joinedCount(step, first, 0) + joinedCount(step, 0, second) : joinedCount(step, first, second);
  }
  return total;
}

type Groups = Map<string | undefined, RecordId[]>;

const keyOf = (keys: readonly Field[], record: RecordId): string | undefined =>
  matchKey(keys.map((field) => field.get(record)));
const sizes = (groups: Groups): Map<string | undefined, number> =>
  new Map([...groups].map(([key, records]) => [key, records.length]));

export function runJoin(draft: RecordsDraft, step: JoinStep): void {
  const { size, problems } = draft;
  const { first, second, firstKeys, secondKeys, pairing } = step;
  const firsts = groupBy(first.records, (record) => keyOf(firstKeys, record));
  const seconds = groupBy(second.records, (record) => keyOf(secondKeys, record));
  if (!size.multiply(copiesBy(step, countJoin(step, sizes(firsts), sizes(seconds))))) return;

  const joiner = new Joiner(step, draft);
  let isUneven = false;
  for (const record of first.records) {
    const key = keyOf(firstKeys, record);
    const matches = key === undefined ? undefined : seconds.get(key);
    if (!matches && step.keepsFirst) joiner.add(record, undefined);
    if (!matches || !pairing) continue;
    const peers = firsts.get(key) ?? [];
    if (!isUneven && (peers.length > 1 || (matches.length > 1 && pairing !== "sum"))) {
      isUneven = true;
      problems.add(
        joinUneven(placeOf(step.command), firstKeys.map((field) => valueToText(field.get(record))).join("|")),
      );
    }
    // With 1m, each of the second account's records goes to the first of the peers.
    const takesEveryMatch = pairing === "mm" || (pairing === "1m" && record === peers[0]);
    if (takesEveryMatch) for (const match of matches) joiner.add(record, match);
    else if (pairing !== "1m") joiner.add(record, matches[0], pairing === "sum" ? matches : undefined);
  }
  for (const record of step.keepsSecond ? second.records : []) {
    const key = keyOf(secondKeys, record);
    if (key === undefined || !firsts.has(key)) joiner.add(undefined, record);
  }
}

/** Makes the records of one join. */
class Joiner {
  private readonly sums = new Map<readonly RecordId[], Map<Field, Sum>>();
  private readonly conflicts = new Map<Field, MergeSource["conflict"]>();
  private readonly checked = new Set<readonly RecordId[]>();

  constructor(
    private readonly step: JoinStep,
    private readonly draft: RecordsDraft,
  ) {}

  /** `matches` are the second account's records whose amounts are added up. */
  add(firstRecord: RecordId | undefined, secondRecord: RecordId | undefined, matches?: readonly RecordId[]): void {
    const { command, target, routes } = this.step;
    const ref = (account: Account, record: RecordId | undefined): RecordRef | undefined =>
      record === undefined ? undefined : { account, record };
    const [first, second] = [ref(this.step.first, firstRecord), ref(this.step.second, secondRecord)];
    const origin: JoinedOrigin = { kind: "joined", command, routes, first, second };
    const dateCells = this.dateCells(origin);
    const key = this.keyFrom(dateCells);
    const record = this.draft.write(target).append(origin, LAST_RANK, key);
    for (const field of routes.keys()) {
      if (isDatePart(field.index)) {
        const from = dateCells[field.index - STANDARD.Year];
        if (from && !key && field.index !== STANDARD.Year) carry(field, record, from, this.draft);
      } else if (field.index !== STANDARD.Marker) this.fill(field, record, origin, matches);
    }
    this.carryMarker(record, origin);
    if (matches && matches.length > 1) this.checkUnsummed(matches);
  }

  /** The four date parts come together from one side: the first, if it has a date. */
  private dateCells(origin: JoinedOrigin): (CellRef | undefined)[] {
    const parts = this.step.target.fields.slice(STANDARD.Year, STANDARD.Marker);
    const sides = [
      { ...origin, second: undefined },
      { ...origin, first: undefined },
    ].map((side) => parts.map((field) => joinedCells(side, field)[0]));
    return sides.find(([year]) => year) ?? sides.find((cells) => cells.some((cell) => cell)) ?? [];
  }

  private keyFrom(dateCells: readonly (CellRef | undefined)[]): KeyParts | undefined {
    if (!dateCells[0]) return undefined;
    const cells = dateCells.map((cell) => valueToCell(cell?.field.get(cell.record)));
    const key = readKeyParts(cells);
    if (key) return key;
    // Column H can route any field to a date part.
    const part = cells.findIndex((cell, index) => readKeyPart(cell, index) === undefined);
    const name = this.step.target.fieldAt(STANDARD.Year + part).name;
    this.draft.problems.add(badKeyPart(placeOfValue(dateCells[part] ?? dateCells[0]), name, cellText(cells[part])));
    return undefined;
  }

  private fill(field: Field, record: RecordId, origin: JoinedOrigin, matches: readonly RecordId[] | undefined): void {
    const isSummed = matches !== undefined && matches.length > 1 && field.isAmount;
    const cells = joinedCells(isSummed ? { ...origin, second: undefined } : origin, field);
    const [only] = cells;
    if (!isSummed && cells.length < 2) return only && carry(field, record, only, this.draft);
    const parts: (CopySource | Sum)[] = cells.map((from) => ({ kind: "copy", from }));
    for (const from of isSummed ? (origin.routes.get(field)?.second ?? []) : []) {
      // The fields that the records were matched on are equal in all of them, and are no amounts to add.
      const isKey = this.step.secondKeys.includes(from);
      parts.push(
        isKey ? { kind: "copy", from: { field: from, record: matches?.[0] ?? 0 } } : this.sum(from, matches ?? []),
      );
    }
    const [part] = parts;
    if (part)
      derive(
        field,
        record,
        parts.length > 1 ? { kind: "merge", parts, conflict: this.conflictIn(field) } : part,
        this.draft,
      );
  }

  /** A field that is no amount takes the first match's value, and so loses the numbers of the others. */
  private checkUnsummed(matches: readonly RecordId[]): void {
    if (this.checked.has(matches)) return;
    this.checked.add(matches);
    const { routes, secondKeys, command } = this.step;
    const holdsNumber = (from: Field, record: RecordId): boolean =>
      from.isDeferred(record) || amountReadings(valueToText(from.get(record))).length > 0;
    const losesNumbers = (from: Field): boolean =>
      !secondKeys.includes(from) && matches.some((record, index) => index > 0 && holdsNumber(from, record));
    for (const [field, { second }] of routes) {
      if (!field.isAmount && !isDatePart(field.index) && second.some(losesNumbers))
        this.draft.problems.add(notSummed(placeOf(command), field.name));
    }
  }

  private sum(field: Field, matches: readonly RecordId[]): Sum {
    const sums = this.sums.get(matches) ?? new Map<Field, Sum>();
    const sum =
      sums.get(field) ??
      sumOf(
        "matches",
        matches.map((record) => ({ field, record })),
      );
    this.sums.set(matches, sums.set(field, sum));
    return sum;
  }

  private conflictIn(field: Field): MergeSource["conflict"] {
    const conflict: MergeSource["conflict"] =
      this.conflicts.get(field) ??
      ((loser, values) => {
        const cells = new CellReader(this.step.command, this.draft.problems);
        const from = (loser.kind === "sum" ? loser.plus : inputsOf(loser))[0]?.field ?? field;
        const routes = { at: cells.place("routes"), text: cellText(cells.cell("routes")) };
        return joinConflict(cells.place(), field.name, values, routes, `${from.account.name}|${from.name}`);
      });
    this.conflicts.set(field, conflict);
    return conflict;
  }

  private carryMarker(record: RecordId, origin: JoinedOrigin): void {
    const { target } = this.step;
    const field = target.fieldAt(STANDARD.Marker);
    const [from] = joinedCells(origin, field);
    if (!from) return;
    carry(field, record, from, this.draft);
    const marker = from.field.index === STANDARD.Marker && from.field.account.markers.get(from.record);
    if (marker) applyMarker(this.draft, target, record, marker);
  }
}
