import {
  cellText,
  type Command,
  firstRepeatedColumn,
  JOIN_FLAGS,
  placeOf,
  quote,
  readDay,
  splitParts,
} from "../../language/index.ts";
import { amountReadings, sortKey, type Value, valueToText } from "../../values/index.ts";
import { type CommandReader, readRows } from "../command-reader.ts";
import type { Draft, SettingsDraft } from "../draft.ts";
import type { Account, Field } from "../model.ts";
import { strayFilterValue } from "../problems/copies.ts";
import { KEY_PART, keyOfDay, readKeyPart } from "../standard-key.ts";
import { STANDARD } from "../types.ts";
import { readRoutes, type Routes } from "./routes.ts";

/** Which records a copy takes. */
export interface CopyFilter {
  readonly field: Field;
  readonly passes: (value: Value) => boolean;
}

/** A listed value as the field would hold it, had it been typed there. */
function asStored(field: Field, text: string): Value {
  if (field.index === STANDARD.Month && text) return readKeyPart(text, KEY_PART.month) ?? text;
  const readings = field.isAmount ? amountReadings(text) : [];
  return readings.length === 1 ? readings[0] : text;
}

const dayPartOf = (key: string): string => key.slice(0, key.lastIndexOf("."));

export function readFilter(field: Field, texts: readonly string[], includes: boolean): CopyFilter {
  const days = texts.flatMap((text) => readDay(text) ?? []);
  // Date holds only the day of the month, so whole dates are looked for in the key.
  if (field.index === STANDARD.Date && days.length === texts.length) {
    const wanted = new Set(days.map((day) => dayPartOf(keyOfDay(day).join("."))));
    const passes = (key: Value): boolean => wanted.has(dayPartOf(valueToText(key))) === includes;
    return { field: field.account.fieldAt(STANDARD.DateSeqAsKey), passes };
  }
  const listed = new Set(texts.map((text) => sortKey(asStored(field, text))));
  return { field, passes: (value) => listed.has(sortKey(value)) === includes };
}

interface StepBase {
  readonly command: Command;
  readonly order: number;
  readonly sources: readonly Account[];
  readonly target: Account;
}

export interface CopyStep extends StepBase {
  readonly kind: "copy";
  readonly from: Account;
  readonly filter: CopyFilter | undefined;
}

export type Pairing = "mm" | "m1" | "1m" | "sum";

export interface JoinStep extends StepBase {
  readonly kind: "join";
  readonly first: Account;
  readonly second: Account;
  readonly firstKeys: readonly Field[];
  readonly secondKeys: readonly Field[];
  readonly keepsFirst: boolean;
  readonly keepsSecond: boolean;
  readonly pairing: Pairing | undefined;
  readonly routes: Routes;
}

export type CopyOrJoin = CopyStep | JoinStep;

function readTarget(cells: CommandReader, sources: readonly (Account | undefined)[]): Account | undefined {
  const target = cells.account("target", () => sources[0]?.type.name);
  if (!target || !sources.includes(target)) return target;
  return cells.rejectValue(
    "target",
    `${target.name} cannot be filled from itself. Declare another account for the result.`,
  );
}

/** Notes may stand to the right of a command, but a value there that reads like part of a filter is a slip. */
function checkNextCell({ problems, declarations }: Draft, command: Command, from: Account): void {
  const column = firstRepeatedColumn(command.spec);
  const text = cellText(command.row.cells[column]);
  const isSlip =
    command.spec.name === "CopyAccount"
      ? from.field(text) !== undefined
      : /^[^\s*]+$/.test(text) || declarations.hasAccountName(text);
  if (isSlip) problems.add(strayFilterValue(placeOf(command, column), text));
}

function readCopy(cells: CommandReader): CopyOrJoin | undefined {
  const { command, draft } = cells;
  const order = cells.number("order");
  const from = cells.account("from");
  const target = readTarget(cells, [from]);
  const field = command.spec.name === "CopyAccount" ? undefined : cells.field(from);
  const filter =
    field && readFilter(field, splitParts(cells.text("values") ?? ""), command.spec.name === "CopyAccountOnIncFilter");
  if (order === undefined || !from || !target || !cells.isValid) return undefined;
  checkNextCell(draft, command, from);
  return { kind: "copy", command, order, sources: [from], from, target, filter };
}

function readFlags(cells: CommandReader): Pick<JoinStep, "keepsFirst" | "keepsSecond" | "pairing"> | undefined {
  const text = cells.text("flags");
  if (text === undefined) return undefined;
  const words = new Set(splitParts(text.toLowerCase()).filter((word) => word !== ""));
  const flags = JOIN_FLAGS.filter((flag) => words.has(flag));
  const pairings = flags.filter((flag) => flag !== "mine" && flag !== "yours");
  if (flags.length === 0 || flags.length < words.size || pairings.length > 1) {
    return cells.rejectValue(
      "flags",
      `${quote(text)} will not do. Use mine, yours and at most one of mm, m1, 1m and sum, joined by |.`,
    );
  }
  return { keepsFirst: words.has("mine"), keepsSecond: words.has("yours"), pairing: pairings[0] };
}

function readJoin(cells: CommandReader): CopyOrJoin | undefined {
  const order = cells.number("order");
  const [first, second] = [cells.account("first"), cells.account("second")];
  const target = readTarget(cells, [first, second]);
  const firstKeys = cells.fields(first, "keys");
  const secondKeys = cells.fields(second, "keys");
  const flags = readFlags(cells);
  const routes = first && second && target && readRoutes(cells.draft, cells, { first, second, target });
  if (order === undefined || !first || !second || !target || !firstKeys || !secondKeys || !flags || !routes)
    return undefined;
  const { command } = cells;
  return {
    kind: "join",
    command,
    order,
    sources: [first, second],
    first,
    second,
    target,
    firstKeys,
    secondKeys,
    routes,
    ...flags,
  };
}

export const COPY_HANDLERS = {
  CopyAccount: readCopy,
  CopyAccountOnIncFilter: readCopy,
  CopyAccountOnExcFilter: readCopy,
  join: readJoin,
};

/** The copies and joins that can be understood, in the order in which they run. */
export function readCopiesAndJoins(draft: SettingsDraft): CopyOrJoin[] {
  const steps = readRows(draft, COPY_HANDLERS).sort((a, b) => a.order - b.order);
  for (const { target } of steps) draft.define(target).isTarget = true;
  return steps;
}
