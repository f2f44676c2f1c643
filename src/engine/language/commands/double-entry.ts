import { PROBLEM_CODE_NAMES } from "../codes.ts";
import {
  ACCOUNT,
  cell,
  type CommandInfo,
  DATE,
  DESCRIPTION,
  EVENT,
  FIELD,
  optional,
  pairsOf,
  postedTo,
  SETTING,
} from "./spec.ts";

const group = "Double entry";
const LINE = [
  postedTo(ACCOUNT),
  optional(cell("amount", "Amount", "amountOrLink", { hint: "One line may leave it empty, and takes the rest." })),
  optional(cell("note", "Note", "text")),
];

export const RULE_CONDITIONS = ["Amount", "Direction", "From", "To", "BankCategory"] as const;
export const DETAIL_PAIRS = ["Payee", "Tags", "Status", "Tax"] as const;
export const RULE_PAIRS = [...RULE_CONDITIONS, "Payee", "Tags", "Tax"] as const;
export const STATEMENT_NOTES = ["Id", "Currency", "Shares", "Replaced", "Missing", "Unread", "Doubt"] as const;
export const VERDICTS = ["same", "different", "outstanding", "cleared", "keep"] as const;

const CHECK = {
  kind: "check",
  nextMonth: "expires",
  oneBook: "settings",
  closing: "expires",
  bearsOnRows: false,
} as const;
const DETAILS = pairsOf(
  "Detail",
  DETAIL_PAIRS,
  "Who was paid, tags with commas between them, your own mark, or the tax: a code, none or an amount.",
);
const OWED = { hint: "On a card, what is owed." };

export const DOUBLE_ENTRY_COMMANDS = {
  transfer: {
    title: "Move money between accounts",
    keywords: "payment pay checking savings credit card loan mortgage withdrawal cash atm send repay",
    ...EVENT,
    group,
    help: "Moves an amount from one account to another: it credits From and debits To.",
    cells: [
      DATE,
      postedTo(cell("from", "From", "account")),
      postedTo(cell("to", "To", "account")),
      cell("amount", "Amount", "amountOrLink"),
      DESCRIPTION,
    ],
    repeated: DETAILS,
  },
  journal: {
    title: "Make a journal entry",
    keywords: "adjustment split depreciation correction write off",
    ...EVENT,
    group,
    help: "Starts an entry. The debit and credit rows below it must balance.",
    cells: [DATE, DESCRIPTION],
    repeated: DETAILS,
  },
  debit: {
    title: "Add a debit line to an entry",
    kind: "line",
    nextMonth: "follows",
    oneBook: "records",
    closing: "summed",
    bearsOnRows: false,
    group,
    help: "A debit line of the journal entry above.",
    cells: LINE,
    repeated: DETAILS,
  },
  credit: {
    title: "Add a credit line to an entry",
    kind: "line",
    nextMonth: "follows",
    oneBook: "records",
    closing: "summed",
    bearsOnRows: false,
    group,
    help: "A credit line of the journal entry above.",
    cells: LINE,
    repeated: DETAILS,
  },
  post: {
    title: "Post a field to the statements",
    keywords: "payroll own type",
    ...SETTING,
    nextMonth: "doubles",
    bearsOnRows: true,
    group,
    help: "Posts a field of every record of an account of your own type, so that it reaches the statements.",
    cells: [
      { ...ACCOUNT, isSource: true, offers: "ownTypes" },
      { ...FIELD, offers: "amounts" },
      postedTo(cell("debit", "Account to debit", "account")),
      postedTo(cell("credit", "Account to credit", "account")),
    ],
  },
  categorize: {
    title: "Give bank lines a category",
    keywords: "categorise rule merchant import categories payee shop store automatic",
    ...SETTING,
    group,
    help: "Gives a category to the bank and card records that have none and whose description holds a text.",
    cells: [
      cell("texts", "Description holds", "text", {
        hint: "Join several texts with |. One in double quotes fits whole words only. With a condition, it may be empty.",
      }),
      cell("category", "Category", "category", {
        hint: "An account, a split such as Interest:48.75|CarLoan or Office:33%|Phone, or Ignore to skip the line.",
      }),
      optional(cell("account", "Only in account", "account", { offers: "money" })),
    ],
    repeated: pairsOf(
      "Condition or detail",
      RULE_PAIRS,
      "An amount or 100..150, in or out, a date, or the bank's own category. A Payee, Tags or Tax is given to the records.",
    ),
  },
  fees: {
    title: "Show a processor's fees",
    keywords: "gross net commission paypal stripe square sumup shopify",
    ...SETTING,
    wasWord: true,
    group,
    help: "Where an account's statements have gross and fee columns, gives each line's category the gross, and an expense the fee.",
    cells: [
      { ...ACCOUNT, offers: "money" },
      postedTo(cell("expense", "Account for the fees", "account", { roles: ["expense"] })),
    ],
  },
  assertBalance: {
    title: "Check a balance",
    keywords: "reconcile checking verify",
    ...CHECK,
    group,
    help: "Checks that an account's balance at the end of a day is what your statement says.",
    cells: [
      { ...ACCOUNT, offers: "balances" },
      DATE,
      cell("amount", "Expected amount", "amountOrLink"),
      optional({ ...FIELD, offers: "balances", hint: "Balance, if you leave it empty." }),
    ],
  },
  statement: {
    title: "Hold an account to a statement",
    keywords: "reconcile bank paper balance checking card",
    ...CHECK,
    wasWord: true,
    group,
    help: "Keeps what a bank's statement says. At every build, the records that have cleared must come to its closing balance.",
    cells: [
      { ...ACCOUNT, offers: "amounts" },
      optional(cell("from", "First day", "date")),
      cell("to", "Last day", "date"),
      optional(cell("opening", "Opening balance", "amount", OWED)),
      optional(cell("closing", "Closing balance", "amount", OWED)),
      optional(cell("file", "File", "text")),
    ],
    repeated: pairsOf("Import's note", STATEMENT_NOTES, "Import writes these. Leave them as they are."),
  },
  reviewed: {
    title: "Overrule a guess about a record",
    keywords: "same payment outstanding cleared match",
    ...CHECK,
    wasWord: true,
    group,
    help: "Says what you know of a record, where the book would otherwise guess or warn. The pane's Review writes these rows.",
    cells: [
      { ...ACCOUNT, offers: "amounts" },
      cell("verdict", "Verdict", "choice", {
        choices: VERDICTS,
        hint: "It is the same payment as the line of the other day, or a different one; it is still outstanding; it cleared on the other day; or keep a line that a later download lacks.",
      }),
      cell("date", "The record's date", "date"),
      cell("amount", "Its amount", "amount", { hint: "Negative for money out." }),
      optional(
        cell("description", "Its description", "text", { hint: "Needed only to tell equal amounts of one day apart." }),
      ),
      optional(cell("otherDate", "The other day", "date")),
      optional(cell("otherDescription", "The other description", "text")),
    ],
  },
  accepted: {
    title: "Accept a warning",
    keywords: "ignore dismiss silence hide",
    ...SETTING,
    wasWord: true,
    group,
    help: "Takes a warning that you have looked at off the list, for as long as its row stays as it is. The button under a warning writes this row.",
    cells: [
      cell("code", "The warning's code", "choice", {
        choices: PROBLEM_CODE_NAMES,
        hint: "An error cannot be accepted.",
      }),
      optional(
        cell("figures", "Its figures", "text", { hint: "Only for a warning that counts or adds up other rows." }),
      ),
    ],
    repeated: [
      optional(cell("subject", "A cell of its row", "text", { hint: "A copy of the row, from its column A on." })),
    ],
  },
  closedThrough: {
    title: "Close the books up to a day",
    keywords: "lock period freeze year end",
    ...SETTING,
    closing: "renewed",
    bearsOnRows: true,
    group,
    help: "Closes the books up to a day: statement lines up to it are skipped, and typed records get a warning.",
    cells: [
      cell("date", "Last closed day", "date"),
      optional(
        cell("by", "Lines go by", "choice", {
          choices: ["posted"],
          hint: "With posted, a line belongs to the side on which it posted.",
        }),
      ),
      optional(
        cell("linesThrough", "Skip lines only through", "date", {
          hint: "With posted. A closing writes it, and keeps the lines after it, so that a late one still counts.",
        }),
      ),
    ],
    repeated: [
      optional(
        cell("keptTab", "Kept tab", "tab", {
          hint: "A closing writes these: month tabs whose closed records still count.",
        }),
      ),
    ],
  },
} satisfies Record<string, CommandInfo>;
