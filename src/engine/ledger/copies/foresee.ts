import { nameKey } from "../../language/index.ts";
import { jointSortKey, type Value } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import type { Account, Field } from "../model.ts";
import { copiesBy } from "./footprint.ts";
import { countJoin, matchKey } from "./join.ts";
import type { CopyOrJoin, CopyStep, JoinStep } from "./steps.ts";

/**
 * Records that no filter or join can tell apart, and how many there are. Without `values` they came from a join,
 * whose results are not worked out here: they count as they stand, but pass no filter and match nothing.
 */
interface AlikeRecords {
  readonly values: readonly Value[] | undefined;
  readonly count: number;
}

/** Plays the copies and joins on counts alone. It never counts more records than they would make. */
class RecordCounter {
  private readonly kinds = new Map<Account, Map<string | undefined, AlikeRecords>>();
  /** The names of the fields that some filter or join looks at. */
  private readonly deciding: string[];

  constructor(steps: readonly CopyOrJoin[]) {
    const fields = steps.flatMap((step) => (step.kind === "join" ? step.firstKeys : (step.filter?.field ?? [])));
    this.deciding = [...new Set(fields.map((field) => nameKey(field.name)))];
  }

  count(step: CopyOrJoin): number {
    const made = step.kind === "copy" ? this.copy(step) : [{ values: undefined, count: this.join(step) }];
    for (const kind of made) add(this.kindsOf(step.target), kind);
    return made.reduce((total, kind) => total + kind.count, 0);
  }

  private kindsOf(account: Account): Map<string | undefined, AlikeRecords> {
    const known = this.kinds.get(account);
    if (known) return known;
    const kinds = new Map<string | undefined, AlikeRecords>();
    const fields = this.deciding.map((name) => account.field(name));
    for (const record of account.records) add(kinds, { values: fields.map((field) => field?.get(record)), count: 1 });
    this.kinds.set(account, kinds);
    return kinds;
  }

  private valueOf(values: readonly Value[], field: Field): Value {
    return values[this.deciding.indexOf(nameKey(field.name))];
  }

  private copy({ from, target, filter }: CopyStep): AlikeRecords[] {
    const isCarried = this.deciding.map((name) => {
      const field = target.field(name);
      return field !== undefined && !field.formula;
    });
    return [...this.kindsOf(from).values()]
      .filter(({ values }) => !filter || (values && filter.passes(this.valueOf(values, filter.field))))
      .map(({ values, count }) => ({
        values: values?.map((value, index) => (isCarried[index] ? value : undefined)),
        count,
      }));
  }

  private join(step: JoinStep): number {
    const countsByKey = (account: Account, keys: readonly Field[]): Map<string | undefined, number> => {
      const counts = new Map<string | undefined, number>();
      for (const { values, count } of this.kindsOf(account).values()) {
        if (!values) continue;
        const key = matchKey(keys.map((field) => this.valueOf(values, field)));
        counts.set(key, (counts.get(key) ?? 0) + count);
      }
      return counts;
    };
    // A record that seems unmatched may match one whose values are not known here.
    const isSure = step.sources.every((account) => !this.kindsOf(account).has(undefined));
    const counted = isSure ? step : { ...step, keepsFirst: false, keepsSecond: false };
    return countJoin(counted, countsByKey(step.first, step.firstKeys), countsByKey(step.second, step.secondKeys));
  }
}

function add(kinds: Map<string | undefined, AlikeRecords>, { values, count }: AlikeRecords): void {
  const key = values && jointSortKey(values);
  if (count > 0) kinds.set(key, { values, count: count + (kinds.get(key)?.count ?? 0) });
}

/** Whether the steps would fit even if every filter passed everything and every record matched every other. */
function surelyFit({ size }: Draft, steps: readonly CopyOrJoin[]): boolean {
  const trial = size.trial();
  const counts = new Map<Account, number>();
  const countOf = (account: Account): number => counts.get(account) ?? account.capacity;
  return steps.every((step) => {
    const [first = 0, second = 0] = step.sources.map(countOf);
    const most = first + second + (step.kind === "join" && step.pairing === "mm" ? first * second : 0);
    counts.set(step.target, countOf(step.target) + most);
    return trial.multiply(copiesBy(step, most));
  });
}

/** Refuses the book if its copies and joins are bound to pass the limits, before any of their records is made. */
export function foreseeSize(draft: Draft, steps: readonly CopyOrJoin[]): void {
  if (surelyFit(draft, steps)) return;
  const trial = draft.size.trial();
  const counter = new RecordCounter(steps);
  steps.every((step) => trial.multiply(copiesBy(step, counter.count(step))));
  draft.size.refusal ??= trial.refusal;
}
