import type { ProblemLog } from "../../language/index.ts";
import { addTo, groupBy } from "../../values/index.ts";
import type { Account, CellRef, CheckedLink, Field } from "../model.ts";
import { stepOrder } from "../problems/figures.ts";
import type { Formula } from "../types.ts";

/** A formula, or the links of one form into one field, as `Main_MathMap` lists them. */
export interface Step {
  readonly field: Field;
  /** `Net=Plus-Minus` or `Debit=LNK|Gas|Minus`. */
  readonly text: string;
  /** If it is not stated, the lowest that works. */
  readonly step: number;
  readonly isStated: boolean;
}

interface OpenStep extends Step {
  step: number;
  readonly reads: readonly Field[];
}

/** The fields that a formula reads in its own record. */
export const fieldsReadBy = (formula: Formula, account: Account): Field[] =>
  formula.uses.filter((use) => use.as !== "previous").map((use) => account.fieldAt(use.field));

function entriesOf(field: Field): OpenStep[] {
  const entries = new Map<string, OpenStep>();
  const add = (body: string, step: number | undefined, reads: readonly Field[]): void => {
    entries.set(`${step} ${body}`, {
      field,
      text: `${field.name}=${body}`,
      step: step ?? 0,
      isStated: step !== undefined,
      reads,
    });
  };
  if (field.formula) add(field.formula.text, field.formula.step, fieldsReadBy(field.formula, field.account));
  const seen = new Set<string>();
  for (const [, source] of field.links) {
    if (seen.has(source.link.text)) continue;
    const { kind, step, reads, isBefore, text } = source.link;
    seen.add(text);
    add(`${kind}|${reads.account.name}|${reads.name}${isBefore ? "|before" : ""}`, step, [reads]);
  }
  return [...entries.values()];
}

/** Raises each step that was left to the engine to the highest among those of the fields that it reads. */
function chooseSteps(entries: readonly OpenStep[]): void {
  const readers = new Map<Field, OpenStep[]>();
  for (const entry of entries.filter(({ isStated }) => !isStated))
    for (const field of entry.reads) addTo(readers, field, entry);
  // From the highest step down, so that the first step to reach a field is its final one.
  for (const stated of entries.filter(({ isStated }) => isStated).sort((a, b) => b.step - a.step)) {
    const reached = [stated.field];
    for (const field of reached) {
      for (const reader of readers.get(field) ?? []) {
        reader.step = Math.max(reader.step, stated.step);
        reached.push(reader.field);
      }
      readers.delete(field);
    }
  }
}

export function listSteps(accounts: readonly Account[]): Map<Account, readonly Step[]> {
  const entries = new Map(accounts.map((account) => [account, account.fields.flatMap(entriesOf)]));
  chooseSteps([...entries.values()].flat());
  return entries;
}

/** A formula or a link reads a cell of this field that has this stated step. */
interface Read {
  readonly reader: Formula | CheckedLink;
  readonly field: Field;
  readonly step: number;
}

function* formulaReads(field: Field, entries: ReadonlyMap<Field, readonly Step[]>): Generator<Read> {
  const reader = field.formula;
  if (!reader) return;
  for (const read of fieldsReadBy(reader, field.account)) {
    // No step would do for formulas in a loop.
    if (field.hasErrors && read.formula && read.hasErrors) continue;
    for (const { step, isStated } of entries.get(read) ?? []) if (isStated) yield { reader, field: read, step };
  }
}

function statedStep({ field, record }: CellRef): number | undefined {
  const source = field.sources?.get(record);
  if (!source) return field.formula?.step;
  return source.kind === "link" ? source.link.step : undefined;
}

function* linkReads(field: Field): Generator<Read> {
  for (const [record, source] of field.links) {
    if (!source.target || field.isInError(record)) continue;
    const step = statedStep(source.target);
    if (step !== undefined) yield { reader: source.link, field: source.target.field, step };
  }
}

const STEP_IN_LINK = /^(\w{3})\s*\d+/;
const STEP_IN_FIELD = /(\|\s*[cg])\s*\d+(?=\s*=)/i;

function warn({ reader, field, step }: Read, problems: ProblemLog): void {
  const [typed, pattern] = "kind" in reader ? [reader, STEP_IN_LINK] : [reader.source, STEP_IN_FIELD];
  if (!typed) return;
  const mended = typed.text.replace(pattern, (_, start: string) => start + step);
  problems.add(
    stepOrder(typed.at, typed.text, mended, `${field.name} of ${field.account.name}`, reader.step ?? 0, step),
  );
}

/** Warns once at each formula or link that reads a cell of a higher stated step. */
export function checkStepOrder(steps: ReadonlyMap<Account, readonly Step[]>, problems: ProblemLog): void {
  const highest = new Map<Read["reader"], Read>();
  for (const [account, entries] of steps) {
    const byField = groupBy(entries, (entry) => entry.field);
    for (const read of account.fields.flatMap((field) => [...formulaReads(field, byField), ...linkReads(field)])) {
      if (read.step > (highest.get(read.reader)?.step ?? read.reader.step ?? Infinity)) highest.set(read.reader, read);
    }
  }
  for (const read of highest.values()) warn(read, problems);
}
