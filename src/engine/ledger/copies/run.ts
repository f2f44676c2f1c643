import { placeOf, type ProblemLog } from "../../language/index.ts";
import { groupBy } from "../../values/index.ts";
import { rowSignature } from "../declare.ts";
import type { RecordsDraft } from "../draft.ts";
import type { Account, Field } from "../model.ts";
import { calculatedKey, copyOrder } from "../problems/copies.ts";
import { duplicateRow } from "../problems/records.ts";
import { isDatePart } from "../types.ts";
import { checkCopiedBalances, runCopy } from "./copy.ts";
import { foreseeSize } from "./foresee.ts";
import { runJoin } from "./join.ts";
import type { CopyOrJoin } from "./steps.ts";

function hasDeferredCells(field: Field): boolean {
  if (field.formula) return true;
  for (const record of field.sources?.keys() ?? []) if (field.isDeferred(record)) return true;
  return false;
}

/** Which records exist must not depend on calculation, which comes later. */
function decidesOnTypedValues(step: CopyOrJoin, problems: ProblemLog): boolean {
  const deciding =
    step.kind === "copy"
      ? [step.filter?.field ?? []].flat()
      : [
          ...step.firstKeys,
          ...step.secondKeys,
          ...[...step.routes].flatMap(([into, from]) =>
            isDatePart(into.index) ? [...from.first, ...from.second] : [],
          ),
        ];
  const field = deciding.find(hasDeferredCells);
  if (field)
    problems.add(
      calculatedKey(placeOf(step.command), field.name, field.account.name, "decide which records are taken"),
    );
  return !field;
}

/** An account whose key has come to hold a calculated or linked value goes back to the standard key. */
function checkUserKey(draft: RecordsDraft, account: Account): void {
  const field = account.keyFields.find(hasDeferredCells);
  if (!field || !account.keyPlace) return;
  draft.problems.add(calculatedKey(account.keyPlace, field.name, account.name, "be a key"));
  draft.write(account).setKey(undefined);
}

function checkSequence(steps: readonly CopyOrJoin[], problems: ProblemLog): void {
  const filledLater = new Map<Account, CopyOrJoin>();
  for (const step of steps.toReversed()) {
    const later = step.sources.map((source) => filledLater.get(source)).find((filler) => filler);
    if (later) problems.add(copyOrder(placeOf(step.command), later.target.name, placeOf(later.command)));
    filledLater.set(step.target, step);
  }
  const afterOrder = 2;
  for (const [first, ...repeats] of groupBy(
    steps,
    ({ command }) => command.spec.name + rowSignature(command, afterOrder),
  ).values()) {
    for (const step of repeats)
      problems.add(duplicateRow(placeOf(step.command), step.kind, placeOf((first ?? step).command)));
  }
  for (const [target, fillers] of groupBy(steps, (step) => step.target)) {
    const hasOwnRecords = target.records.some((record) => !isCopy(target, record));
    const sources = fillers.flatMap((step) => step.sources);
    for (const step of fillers) {
      for (const from of step.sources)
        checkCopiedBalances(step, from, sources, hasOwnRecords || sources.length > 1, problems);
    }
  }
}

/** Whether a copy or a join made this record. */
export function isCopy(account: Account, record: number): boolean {
  const { kind } = account.origin(record);
  return kind === "copied" || kind === "joined";
}

/** Runs the copies and joins in their order, and gives those that ran. */
export function runCopiesAndJoins(draft: RecordsDraft, planned: readonly CopyOrJoin[]): CopyOrJoin[] {
  const { problems, size } = draft;
  for (const account of draft.declarations.accounts) checkUserKey(draft, account);
  const steps = planned.filter((step) => decidesOnTypedValues(step, problems));
  foreseeSize(draft, steps);
  const ran: CopyOrJoin[] = [];
  for (const step of steps) {
    if (size.refusal) return [];
    // An earlier copy may have brought a linked value since the first look.
    if (!decidesOnTypedValues(step, problems)) continue;
    if (step.kind === "copy") runCopy(draft, step);
    else runJoin(draft, step);
    for (const source of step.sources) draft.write(step.target).readFrom(source);
    checkUserKey(draft, step.target);
    ran.push(step);
  }
  checkSequence(ran, problems);
  return ran;
}
