import { ACCOUNT_NAME_RULE } from "../names.ts";
import { ACCOUNT, cell, type CommandInfo, DESCRIPTION, FIELD, optional, postedTo, SETTING } from "./spec.ts";

const group = "Types and accounts";

export const ACCOUNT_COMMANDS = {
  type: {
    title: "Declare a type of account",
    keywords: "new formula custom field column",
    kind: "declaration",
    nextMonth: "holds",
    oneBook: "types",
    closing: "stays",
    bearsOnRows: true,
    group,
    help: "Declares a kind of account: its fields, and the formulas that calculate some of them.",
    cells: [cell("name", "Type name", "name", { hint: "One word. Add |is=Income, say, to extend a built-in type." })],
    repeated: [
      optional(
        cell("field", "Field", "fieldDeclaration", {
          hint: "A name, then |c=formula, |g=formula, |h=yes or |i=position as needed.",
        }),
      ),
    ],
  },
  account: {
    title: "Declare an account",
    keywords:
      "new open category checking savings bank credit card cash wallet loan mortgage debt create add expense income",
    kind: "declaration",
    nextMonth: "holds",
    oneBook: "accounts",
    closing: "stays",
    bearsOnRows: true,
    group,
    help: "Declares an account. It gets a sheet of its own in the report.",
    cells: [
      cell("name", "Account name", "name", { hint: ACCOUNT_NAME_RULE }),
      cell("type", "Type", "type"),
      optional(cell("position", "Position in the report", "number")),
      DESCRIPTION,
    ],
  },
  setKeyField: {
    title: "Sort an account by other fields",
    keywords: "order",
    ...SETTING,
    bearsOnRows: true,
    group,
    help: "Sorts and identifies an account's records by these fields instead of by date.",
    cells: [ACCOUNT, cell("fields", "Key fields", "fields", { of: "account", offers: "keys" })],
  },
  setInitValue: {
    title: "Set an opening balance",
    keywords: "starting initial checking savings card loan begin brought forward",
    ...SETTING,
    closing: "renewed",
    bearsOnRows: true,
    group,
    help: "Sets an opening balance: what PREV gives in the account's first record.",
    cells: [
      { ...ACCOUNT, offers: "openings" },
      { ...FIELD, offers: "openings" },
      cell("amount", "Opening amount", "amount"),
    ],
  },
  hideTheField: {
    title: "Hide or show a field",
    keywords: "column remove",
    ...SETTING,
    group,
    help: "Leaves a field out of one account's sheet, or shows a hidden one.",
    cells: [ACCOUNT, FIELD, cell("hidden", "Hide it", "yesNo")],
  },
  changeOrderIndex: {
    title: "Move a field's column",
    keywords: "order",
    ...SETTING,
    group,
    help: "Moves a field's column on one account's sheet.",
    cells: [ACCOUNT, FIELD, cell("position", "Column position", "integer", { least: 0 })],
  },
  discardRowWhen: {
    title: "Hide some records",
    keywords: "filter",
    ...SETTING,
    bearsOnRows: true,
    group,
    help: "Hides the records that meet a test. They still count in balances, links and copies.",
    cells: [
      ACCOUNT,
      FIELD,
      cell("test", "Test", "choice", { choices: ["less", "greater", "equal"] }),
      cell("value", "Compared with", "text"),
    ],
  },
  setParent: {
    title: "Put an account in a group",
    keywords: "heading category subcategory parent",
    ...SETTING,
    bearsOnRows: true,
    group,
    help: "Puts an account in a group, which the statements subtotal.",
    cells: [postedTo(ACCOUNT), cell("group", "Group", "text", { hint: "Use / for a group inside a group." })],
  },
} satisfies Record<string, CommandInfo>;
