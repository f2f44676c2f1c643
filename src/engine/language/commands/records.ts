import { ACCOUNT, cell, type CommandInfo, EVENT, FIELD, optional, SETTING } from "./spec.ts";

const group = "Records";
const METHOD = cell("method", "Method", "method", { of: "account", hint: "The name of one list of fields." });
const VALUE = optional(cell("value", "Value", "value"));

const TYPED_FIELD = optional({ ...FIELD, offers: "typed" });
const PAIRS = { group, cells: [ACCOUNT], repeated: [TYPED_FIELD, VALUE] } as const;
const HEADER = { group, cells: [ACCOUNT, METHOD], repeated: [TYPED_FIELD] } as const;
const VALUES = { group, cells: [ACCOUNT, METHOD], repeated: [VALUE] } as const;

export const RECORD_COMMANDS = {
  add: {
    title: "Add a record",
    keywords:
      "payment deposit purchase transaction expense income checking savings card cash spend spent bought buy paid pay bill receipt salary paycheck wage refund withdrawal cheque fee interest rent enter",
    ...EVENT,
    ...PAIRS,
    help: "Adds one record, as pairs of a field and its value.",
  },
  table: {
    title: "Read a tab as a table of records",
    keywords: "register list transactions spreadsheet",
    ...SETTING,
    bearsOnRows: true,
    wasWord: true,
    group,
    help: "Reads the rows of another tab as records, where they stand. Its header says what each column holds.",
    cells: [
      cell("tab", "Tab", "tab"),
      optional({ ...ACCOUNT, hint: "For the rows that name no account in a column of their own." }),
      optional(
        cell("sign", "Positive amounts are", "choice", {
          choices: ["spending"],
          hint: "Leave it empty if money out has a minus sign.",
        }),
      ),
    ],
  },
  AddHeader: {
    title: "Name the columns for many records",
    keywords: "table heading",
    kind: "declaration",
    nextMonth: "labels",
    oneBook: "accounts",
    closing: "stays",
    bearsOnRows: true,
    ...HEADER,
    help: "Names the fields that AddRecord rows of this account and method fill, in order.",
  },
  AddRecord: {
    title: "Add a record under a header",
    keywords: "payment deposit transaction checking purchase expense income bill",
    ...EVENT,
    ...VALUES,
    help: "Adds one record, with its values in the order of an AddHeader row.",
  },
  VirtualHeader: {
    title: "Repeat a header as a reminder",
    keywords: "heading",
    kind: "declaration",
    nextMonth: "labels",
    oneBook: "records",
    closing: "stays",
    bearsOnRows: false,
    ...HEADER,
    help: "Repeats an AddHeader row as a reminder above its records, and is checked against it.",
  },
  Repeat: {
    title: "Add a record on every repeat tab",
    keywords: "monthly recurring bill subscription standing order automatic",
    ...SETTING,
    nextMonth: "doubles",
    ...PAIRS,
    help: "Like add, but acts as if typed at the end of every repeat tab.",
  },
  RepeatRecord: {
    title: "Add a record on every repeat tab, under a header",
    keywords: "monthly recurring bill",
    ...SETTING,
    nextMonth: "doubles",
    ...VALUES,
    help: "Like AddRecord, but acts as if typed at the end of every repeat tab.",
  },
} satisfies Record<string, CommandInfo>;
