import { ACCOUNT_COMMANDS } from "./accounts.ts";
import { BUSINESS_COMMANDS } from "./business.ts";
import { COPY_COMMANDS } from "./copies.ts";
import { DOUBLE_ENTRY_COMMANDS } from "./double-entry.ts";
import { FILE_COMMANDS } from "./files.ts";
import { FORMATTING_COMMANDS } from "./formatting.ts";
import { RECORD_COMMANDS } from "./records.ts";
import type { CellSpec, CommandGroup, CommandInfo } from "./spec.ts";
import { TOTAL_COMMANDS } from "./totals.ts";

const TABLE = {
  ...RECORD_COMMANDS,
  ...DOUBLE_ENTRY_COMMANDS,
  ...BUSINESS_COMMANDS,
  ...ACCOUNT_COMMANDS,
  ...COPY_COMMANDS,
  ...TOTAL_COMMANDS,
  ...FORMATTING_COMMANDS,
  ...FILE_COMMANDS,
};

export type CommandName = keyof typeof TABLE;

/** The commands of some groups, for a table that must have each of them. */
export type CommandIn<Group extends CommandGroup> = {
  [Name in CommandName]: (typeof TABLE)[Name]["group"] extends Group ? Name : never;
}[CommandName];

export interface CommandSpec extends CommandInfo {
  readonly name: CommandName;
}

/** Every command. Parsing, row help, choices, templates and the reference in the docs all come from here. */
export const COMMANDS: readonly CommandSpec[] = Object.entries(TABLE).map(([name, info]) => ({
  name: name as CommandName,
  ...info,
}));

export const EVENT_COMMANDS: readonly CommandName[] = COMMANDS.filter(({ nextMonth }) => nextMonth === "moves").map(
  ({ name }) => name,
);

const BY_NAME = new Map<string, CommandSpec>(
  COMMANDS.flatMap((spec) => [spec.name, spec.name.toLowerCase()].map((name) => [name, spec] as const)),
);

export const findCommand = (word: string): CommandSpec | undefined =>
  BY_NAME.get(word) ?? BY_NAME.get(word.toLowerCase());

/** The column at which a command's repeated cells begin. */
export const firstRepeatedColumn = (spec: CommandSpec): number => 1 + spec.cells.length;

/** What a column after A means to a command, if anything. */
export function cellSpecAt(spec: CommandSpec, column: number): CellSpec | undefined {
  const beyond = column - firstRepeatedColumn(spec);
  return beyond < 0 ? spec.cells[column - 1] : spec.repeated?.[beyond % spec.repeated.length];
}

/** A pass's handler for each of its commands. `engine/handlers.ts` holds these tables complete. */
export type Handlers<Handler> = { readonly [Name in CommandName]?: Handler };

export const namesIn = (handlers: Handlers<unknown>): CommandName[] => Object.keys(handlers) as CommandName[];

/** The column of a command's cell, or -1 if it has no such cell. */
export function columnOfCell(spec: CommandSpec, isWanted: (cell: CellSpec) => boolean): number {
  const index = spec.cells.findIndex(isWanted);
  return index < 0 ? -1 : index + 1;
}

export const columnOfKey = (spec: CommandSpec, key: string): number => columnOfCell(spec, (cell) => cell.key === key);
