import { ACCOUNT, cell, type CellSpec, type CommandInfo, DATE, EVENT, optional, pairsOf, SETTING } from "./spec.ts";

const group = "Invoices and tax";
const NEW_SETTING = { ...SETTING, wasWord: true, group } as const;

export const INVOICE_PAIRS = ["Description", "Tags", "Quantity", "Gross", "Tax"] as const;
export const RETURN_INTERVALS = ["monthly", "quarterly", "yearly"] as const;
export const BASES = ["accrual", "cash"] as const;

export type Basis = (typeof BASES)[number];

const noBankOrCard = (spec: CellSpec): CellSpec => ({ ...spec, offers: "nonMoney" });

function invoiceCells(party: string, account: CellSpec): Pick<CommandInfo, "cells" | "repeated"> {
  return {
    cells: [
      DATE,
      cell("number", "Number", "text", { hint: "Rows with one number, name and date are the lines of one." }),
      cell("party", party, "text"),
      cell("amount", "Amount before tax", "amount", { hint: "Negative for a credit note." }),
      noBankOrCard(account),
      optional(cell("code", "Tax code", "text", { hint: "Empty for the account's own code, or none." })),
      optional(cell("due", "Due", "text", { hint: "A date, or a number of days: 30, if you leave it empty." })),
    ],
    repeated: pairsOf(
      "Detail",
      INVOICE_PAIRS,
      "With a Quantity, the amount is the price of one. Gross and yes: it includes the tax. Tax is the tax as it was stated.",
    ),
  };
}

export const BUSINESS_COMMANDS = {
  invoice: {
    title: "Invoice a customer",
    keywords: "sale client receivable owed credit note",
    ...EVENT,
    nextMonth: "expires",
    wasWord: true,
    group,
    help: "A sale that is paid later. Its payment has # and its number as its Category, and until then it is on the Owed page.",
    ...invoiceCells("Customer", cell("account", "Income account", "account", { roles: ["income"] })),
  },
  bill: {
    title: "Enter a supplier's bill",
    keywords: "purchase vendor payable owed credit note",
    ...EVENT,
    nextMonth: "expires",
    wasWord: true,
    group,
    help: "A purchase that you pay later. Its payment has # and its number as its Category, and until then it is on the Owed page.",
    ...invoiceCells("Supplier", cell("account", "Expense or asset", "account", { roles: ["expense", "asset"] })),
  },
  contact: {
    title: "Give an address for invoices",
    keywords: "customer client business details print",
    ...NEW_SETTING,
    help: "What a printed invoice says of a customer. Under the book's title, it is what it says of you.",
    cells: [
      cell("name", "Name", "text"),
      optional(cell("address", "Address", "text", { hint: "Part its lines with |." })),
      optional(cell("taxNumber", "Tax number", "text")),
      optional(cell("howToPay", "How to pay", "text")),
    ],
  },
  tax: {
    title: "Set a rate of sales tax or VAT",
    keywords: "gst code percent",
    ...NEW_SETTING,
    bearsOnRows: true,
    help: "Gives a tax code its rate. Before its first date there is no tax, and a row with a later date changes the rate.",
    cells: [
      cell("code", "Tax code", "text", { hint: "A name of your choice, such as Standard." }),
      cell("rate", "Rate", "rate"),
      noBankOrCard(cell("account", "Account for the tax", "account", { roles: ["liability"] })),
      optional(cell("from", "From", "date")),
      optional(
        cell("reverse", "Reverse charge", "choice", {
          choices: ["reverse"],
          hint: "With reverse, a purchase holds no tax, which you both charge and reclaim.",
        }),
      ),
    ],
  },
  taxOn: {
    title: "Say which tax an account bears",
    keywords: "vat gst include default code",
    ...NEW_SETTING,
    bearsOnRows: true,
    help: "Takes the tax out of each payment between this account and a bank or card. Its invoices and bills get the code too.",
    cells: [
      noBankOrCard({ ...ACCOUNT, roles: ["income", "expense", "asset"] }),
      cell("code", "Tax code", "text", { hint: "With a date, none ends it." }),
      optional(cell("from", "From", "date")),
    ],
  },
  taxReturn: {
    title: "Work out tax returns",
    keywords: "vat gst sales quarter",
    ...NEW_SETTING,
    bearsOnRows: true,
    help: "Adds the page TaxReturn, with the tax that you charged and can reclaim in each period.",
    cells: [
      cell("every", "How often", "choice", { choices: RETURN_INTERVALS }),
      optional(cell("month", "First month", "month", { hint: "One in which a period starts: January, if empty." })),
      optional(
        cell("basis", "Basis", "choice", {
          choices: BASES,
          hint: "accrual counts an invoice or bill on its date, and cash as it is paid.",
        }),
      ),
      optional(
        cell("from", "Returns from", "date", { hint: "The first day that the page shows. A closing writes it." }),
      ),
      optional(
        cell("reported", "Reported before", "amount", {
          hint: "What earlier returns held of the tax in this book. A closing writes it, and the rest is a correction.",
        }),
      ),
    ],
  },
  taxFiled: {
    title: "Mark a tax return as sent",
    keywords: "vat gst submitted lock",
    ...NEW_SETTING,
    kind: "check",
    nextMonth: "expires",
    closing: "expires",
    help: "Keeps a return as you sent it. A later change to its period is a correction in the next open return.",
    cells: [
      cell("date", "The period's last day", "date"),
      cell("amount", "Amount due", "amount", { hint: "Negative for a refund." }),
    ],
  },
} satisfies Record<string, CommandInfo>;
