import { cell, type CommandInfo, optional, SETTING } from "./spec.ts";

const group = "Copies and joins";
const COPY_STEP = { ...SETTING, nextMonth: "doubles", oneBook: "copies", bearsOnRows: true } as const;
const ORDER = cell("order", "Order", "number", { hint: "Copies and joins run from the lowest number up." });
const COPY = [
  ORDER,
  cell("from", "From", "account", { isSource: true }),
  cell("target", "To", "account", { offers: "views" }),
];
const FILTER = [
  ...COPY,
  cell("field", "Field to look at", "field", { of: "from", offers: "keys" }),
  optional(cell("values", "Values", "text", { hint: "Join several with |. Leave empty to mean an empty field." })),
];

export const JOIN_FLAGS = ["mine", "yours", "mm", "m1", "1m", "sum"] as const;

export const COPY_COMMANDS = {
  CopyAccount: {
    title: "Copy an account into another",
    keywords: "combine view",
    ...COPY_STEP,
    group,
    help: "Copies every record of one account into another, which calculates its own formulas afresh.",
    cells: COPY,
  },
  CopyAccountOnIncFilter: {
    title: "Copy only some records",
    keywords: "include view",
    ...COPY_STEP,
    group,
    help: "Copies the records whose field has one of these values.",
    cells: FILTER,
  },
  CopyAccountOnExcFilter: {
    title: "Copy all but some records",
    keywords: "exclude view",
    ...COPY_STEP,
    group,
    help: "Copies the records whose field has none of these values.",
    cells: FILTER,
  },
  join: {
    title: "Match the records of two accounts",
    keywords: "merge lookup invoice unpaid owed",
    ...COPY_STEP,
    group,
    help: "Matches the records of two accounts on key fields, and puts the result into a third.",
    cells: [
      ORDER,
      cell("first", "First account", "account", { isSource: true }),
      cell("second", "Second account", "account", { isSource: true }),
      cell("target", "Into", "account", { offers: "views" }),
      cell("keys", "Fields to match", "fields", { of: "first", offers: "keys" }),
      cell("flags", "What to keep", "flags", {
        choices: JOIN_FLAGS,
        hint:
          "mine and yours keep the unmatched records of the first and the second account. Add at most one of: " +
          "mm (every pair), m1 (each of the first, with one match), 1m (each of the second, with one match), " +
          "sum (each of the first, with its matches added up).",
      }),
      optional(
        cell("routes", "Renamed or dropped fields", "text", {
          hint: "Account|Field|NewField or Account|Field|none, joined by #.",
        }),
      ),
    ],
  },
} satisfies Record<string, CommandInfo>;
