// The old records that a join may still look up: any key can come again, unless it is settled.
import { amountAt } from "../../../bookkeeping/index.ts";
import { cellText, isSameName } from "../../../language/index.ts";
import { type Field, fieldsReadBy, type JoinStep, matchKey, type RecordRef } from "../../../ledger/index.ts";
import { previousValue } from "../initial-values.ts";
import { allRecords } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

/** The records of one key. A record without a key is a group by itself. */
interface MatchGroup {
  readonly hasKey: boolean;
  readonly firsts: RecordRef[];
  readonly seconds: RecordRef[];
  readonly joined: RecordRef[];
}

function matchGroups({ command, first, second, firstKeys, secondKeys, target }: JoinStep): MatchGroup[] {
  const groups = new Map<string, MatchGroup>();
  const groupOf = ({ record }: RecordRef, keys: readonly Field[]): MatchGroup => {
    const key = matchKey(keys.map((field) => field.get(record)));
    const name = key === undefined ? `${keys === firstKeys} ${record}` : `key ${key}`;
    const group = groups.get(name) ?? { hasKey: key !== undefined, firsts: [], seconds: [], joined: [] };
    groups.set(name, group);
    return group;
  };
  for (const ref of allRecords([first])) groupOf(ref, firstKeys).firsts.push(ref);
  for (const ref of allRecords([second])) groupOf(ref, secondKeys).seconds.push(ref);
  for (const ref of allRecords([target])) {
    const origin = target.origin(ref.record);
    if (origin.kind !== "joined" || origin.command !== command) continue;
    if (origin.first) groupOf(origin.first, firstKeys).joined.push(ref);
    else if (origin.second) groupOf(origin.second, secondKeys).joined.push(ref);
  }
  return [...groups.values()];
}

/** A formula of the target that sets one side's amounts against the other's, as `Due=Total-Paid` does. */
interface Remainder {
  readonly field: Field;
  readonly inputs: readonly (readonly Field[])[];
}

function remaindersOf({ target, routes }: JoinStep): Remainder[] {
  return target.fields.flatMap((field) => {
    const read = field.formula ? fieldsReadBy(field.formula, target) : [];
    const inputs = (["first", "second"] as const).map((side) => read.filter((each) => routes.get(each)?.[side].length));
    return inputs.every((fields) => fields.length > 0) ? { field, inputs } : [];
  });
}

function leavesNothing({ field, inputs }: Remainder, { record }: RecordRef): boolean {
  const { account, formula } = field;
  const before = formula?.isRunning ? previousValue(field, account.placeInOrder(record), formula.restartsWithKey) : 0n;
  // A price times no quantity is nothing too.
  const hasBoth = inputs.every((fields) => fields.some((each) => amountAt(each, record) !== 0n));
  return hasBoth && amountAt(field, record) === before;
}

const isSettled = (
  { firsts, seconds, joined: [only, another] }: MatchGroup,
  remainders: readonly Remainder[],
): boolean =>
  firsts.length === 1 &&
  seconds.length > 0 &&
  only !== undefined &&
  !another &&
  remainders.some((remainder) => leavesNothing(remainder, only));

/** In a look-up, many records each read one of a list. The list stays, with the last reader of each, so that it is still matched. */
function lookedUp({ pairing }: JoinStep, { firsts, seconds }: MatchGroup, kept: Kept): RecordRef[] | undefined {
  const [readers, list] = pairing === "m1" ? [firsts, seconds] : pairing === "1m" ? [seconds, firsts] : [];
  return readers && list?.length && list.every(kept.isPast) ? [...list, ...readers.slice(-1)] : undefined;
}

function keepMatches(kept: Kept, step: JoinStep): void {
  const { target } = step;
  const remainders = remaindersOf(step);
  // Where rows hide the records that are done with, those that show are a list of what is open.
  const listsOpenItems = kept.compiled.commands.some(
    ({ spec, row }) => spec.name === "discardRowWhen" && isSameName(cellText(row.cells[1]), target.name),
  );
  const settled: RecordRef[][] = [];
  for (const group of matchGroups(step)) {
    const members = [...group.firsts, ...group.seconds];
    if (!group.hasKey && remainders.length === 0 && !listsOpenItems) continue;
    if (isSettled(group, remainders)) settled.push(members);
    else if (group.hasKey) kept.keep((listsOpenItems ? undefined : lookedUp(step, group, kept)) ?? members);
    else kept.keep(group.joined);
  }
  // Half of a settled pair would show as unpaid.
  kept.companions.push(() => kept.keep(settled.filter((members) => members.some(kept.survives)).flat()));
}

export function keepJoined(kept: Kept): void {
  for (const step of kept.compiled.copiesAndJoins) if (step.kind === "join") keepMatches(kept, step);
}

/** How many of a join's keys go, with all their records, because nothing is left of them. */
export const countSettled = (kept: Kept, step: JoinStep): number =>
  matchGroups(step).filter(({ hasKey, firsts, seconds }) => hasKey && ![...firsts, ...seconds].some(kept.survives))
    .length;
