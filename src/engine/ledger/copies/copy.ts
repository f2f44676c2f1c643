import { placeOf, type ProblemLog } from "../../language/index.ts";
import { LAST_RANK } from "../account.ts";
import type { RecordsDraft } from "../draft.ts";
import { carry } from "../fill.ts";
import type { Account, Field } from "../model.ts";
import { copyBalance } from "../problems/copies.ts";
import { applyMarker } from "../records/marker.ts";
import { isDatePart } from "../types.ts";
import { copiesBy } from "./footprint.ts";
import { takesValues } from "./routes.ts";
import type { CopyOrJoin, CopyStep } from "./steps.ts";

export function runCopy(draft: RecordsDraft, step: CopyStep): void {
  const { command, from, target, filter } = step;
  const records = filter ? from.records.filter((record) => filter.passes(filter.field.get(record))) : from.records;
  if (!draft.size.multiply(copiesBy(step, records.length))) return;
  const pairs = target.fields.filter(takesValues).flatMap((into) => {
    const source = from.field(into.name);
    return source ? [{ into, source }] : [];
  });
  for (const record of records) {
    const key = from.key(record);
    const made = draft.write(target).append({ kind: "copied", command, account: from, record }, LAST_RANK, key);
    for (const { into, source } of pairs) {
      if (!key || !isDatePart(into.index)) carry(into, made, { field: source, record }, draft);
    }
    const marker = from.markers.get(record);
    if (marker) applyMarker(draft, target, made, marker);
  }
}

/** Whether the first record's value in this field was typed, as an opening balance. */
function hasTypedOpening(field: Field): boolean {
  const source = field.sources?.get(field.account.records[0] ?? 0);
  return source !== undefined && !(source.kind === "typed" && source.as === "reset");
}

const isReset = (account: Account, field: Field): boolean =>
  [...account.markers.values()].some(
    (marker) => marker.kind === "reset" && marker.values.some(({ name }) => account.field(name) === field),
  );

/** Notes a running balance that is not the source's, although it has the same name. */
export function checkCopiedBalances(
  { command, target }: CopyOrJoin,
  from: Account,
  allSources: readonly Account[],
  hasOtherSources: boolean,
  problems: ProblemLog,
): void {
  for (const field of target.fields) {
    const source = from.field(field.name);
    if (!field.formula?.isRunning || !source) continue;
    const initial = source.initial?.value ?? 0n;
    const initials = allSources.reduce((sum, each) => sum + (each.field(field.name)?.initial?.value ?? 0n), 0n);
    const isSeenTo = field.initial !== undefined && (initial === 0n || field.initial.value === initials);
    const losesOpening = (initial !== 0n || (source.formula && hasTypedOpening(source))) && !isSeenTo;
    const note = (cause: string): void => problems.add(copyBalance(placeOf(command), field.name, target.name, cause));
    if (losesOpening) note(`${from.name}'s opening balance is not copied`);
    else if (hasOtherSources && isReset(from, source))
      note(`a reset in ${from.name} also resets what its other sources added`);
  }
}
