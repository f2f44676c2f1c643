import type { ProblemCode } from "../src/engine/index.ts";

export interface ProblemExample {
  /** Typed on `sheet1`, below the example book. */
  readonly rows: string;
  /** More tabs of the workbook. */
  readonly tabs?: Readonly<Record<string, string>>;
  /** A second workbook of the book: its path, and its tabs. */
  readonly other?: { readonly path: string; readonly tabs: Readonly<Record<string, string>> };
  /** The text of `bank/union.csv`. */
  readonly statement?: string;
  /** What became of the folder `bank`, if it is not simply read. */
  readonly folder?: "unreachable" | "has a skipped file";
}

/** The declarations that every example in the reference stands on. */
export const EXAMPLE_BOOK = `type ; Bill ; Invoice ; Amount
type ; OpenItem ; Invoice ; Amount ; Paid ; Due|c5=PREV+Amount-Paid
account ; Checking ; Bank
account ; Savings ; Bank
account ; Spending ; Bank
account ; Receivable ; Asset
account ; Salary ; Income
account ; Sales ; Income
account ; Groceries ; Expense
account ; Utilities ; Expense
account ; Gas ; Bill
account ; Invoices ; Bill
account ; Payments ; Bill
account ; Owed ; OpenItem
AddHeader ; Checking ; Short ; Date ; Plus ; Minus ; Category ; Description`;

const BILL = "add ; Gas ; Date ; @2026-03-09 ; Amount ; 30";
const INVOICE = "add ; Invoices ; Year ; 2026 ; Invoice ; 7 ; Amount ; 500";
const PAYMENT = "add ; Payments ; Year ; 2026 ; Invoice ; 7 ; Amount ; 200";
const TABLE = "table ; Register ; Checking";
const REGISTER = "Date ; Category ; Amount\n@2026-03-04 ; Groceries ; -12";
const SCAN = "scanBank ; bank";
const IMPORTED = `categorize ; market ; Groceries
add ; Checking ; Date ; @2026-03-01 ; Minus ; 10 ; Description ; Market ; ImportId ; t1
add ; Checking ; Date ; @2026-03-30 ; Minus ; 50 ; Description ; Market ; ImportId ; t2`;
const HEADER = "Date,Description,Amount,Balance";

const EXAMPLES: Record<ProblemCode, ProblemExample | string> = {
  "unknown-command": "ad ; Gas ; Year ; 2026 ; Amount ; 30",
  "unknown-type": "account ; Water ; Bil",
  "unknown-account": "add ; Chekcing ; Year ; 2026",
  "unknown-field": "add ; Gas ; Year ; 2026 ; Amont ; 30",
  "bad-name": "account ; Auto:Fuel ; Expense",
  "duplicate-name": "account ; Gas ; Expense",
  "bad-formula": "type ; Wallet ; Net ; Balance|c=PREV+",
  "bad-amount": "add ; Owed ; Year ; 2026 ; Amount ; '1,234",
  "bad-value": "add ; Gas ; Date ; '3/4/2026",
  "cell-error": "add ; Gas ; Year ; 2026 ; Amount ; #REF!",
  "missing-key": "add ; Gas ; Amount ; 30",
  "missing-header": "AddRecord ; Gas ; Short ; 2026",
  "misplaced-command": "debit ; Groceries ; 20",
  "link-not-found": "add ; Owed ; Year ; 2026 ; Amount ; LGH|Gas|Amount",
  "ambiguous-link": `${BILL}\n${BILL}.5\nadd ; Owed ; Date ; @2026-03-09 ; Amount ; LNK|Gas|Amount`,
  "calculated-key": "setKeyField ; Owed ; Due",
  "join-conflict": `${INVOICE}\n${PAYMENT}\njoin ; 1 ; Invoices ; Payments ; Owed ; Invoice ; m1`,
  loop: "add ; Owed ; Year ; 2026 ; Paid ; LNK|Owed|Due",
  "division-by-zero":
    "type ; Fuel ; Miles ; Gallons ; Rate|c=Miles/Gallons\naccount ; Car ; Fuel\nadd ; Car ; Year ; 2026 ; Miles ; 310",
  "too-large": "add ; Owed ; Year ; 2026 ; Amount ; 1000000000000000",
  "layout-overlap": "writeNameRow ; Checking ; yes ; 2\nwriteNumberRow ; Checking ; yes ; 2",
  "missing-file": "Scan ; shared",
  unbalanced: "journal ; @2026-03-20\ndebit ; Groceries ; 62.10\ncredit ; Checking ; 62.01",
  "balance-mismatch": "transfer ; @2026-03-01 ; Salary ; Checking ; 200\nassertBalance ; Checking ; @2026-03-31 ; 180",
  "ambiguous-statement": { rows: SCAN, statement: "Date,Description,Amount\n03/04/2026,Market,-20.00" },
  "bad-statement-row": {
    rows: SCAN,
    statement: "Date,Description,Amount\n2026-03-04,Market,-20.00\n2026-03-05,Fuel,twelve\n2026-03-06,Cafe,-4.00",
  },
  "idle-cutoff": "cutOffDate ; 12 ; 31 ; 2026",
  "cutoff-differs": "cutOffDate ; 12 ; 31 ; 2026\ncreateOneBook ; yes ; yes\nadd ; Gas ; Amount ; 30",
  "note-row": "Household budget",
  "no-command": "; Gas ; Year ; 2026 ; Amount ; 30",
  "ignored-cell": "AddRecord ; Checking ; Short ; @2026-03-14 ; ; 55.50 ; Groceries ; Bakery ; receipt lost",
  "header-mismatch": "VirtualHeader ; Checking ; Short ; Date ; Minus ; Plus ; Category ; Description",
  "duplicate-row": `${BILL}\n${BILL}`,
  "calculated-field": "add ; Checking ; Year ; 2026 ; Net ; 20",
  "odd-date": "add ; Gas ; Year ; 2026 ; Month ; 2 ; Date ; 30",
  "odd-marker": "add ; Gas ; Year ; 2026 ; Marker ; paid",
  "step-order": "add ; Owed ; Year ; 2026\nadd ; Gas ; Year ; 2026 ; Amount ; LNK2|Owed|Due",
  "copy-order": "CopyAccount ; 1 ; Invoices ; Owed\nCopyAccount ; 2 ; Gas ; Invoices",
  uncategorized: "add ; Checking ; Date ; @2026-03-14 ; Minus ; 20",
  "unmatched-transfer": {
    rows: `${SCAN}\nadd ; Checking ; Date ; @2026-03-20 ; Minus ; 80 ; Category ; Union`,
    statement: `${HEADER}\n2026-03-04,Market,-20.00,80.00`,
  },
  "possible-duplicate": {
    rows: `${SCAN}\ntransfer ; @2026-03-02 ; Union ; Utilities ; 31.37 ; Heating`,
    statement: `${HEADER}\n2026-03-01,Market,-20.00,100.00\n2026-03-10,City Gas,-31.37,68.63`,
  },
  "closed-period": `closedThrough ; @2026-03-31\n${BILL}`,
  "statement-mismatch": {
    rows: SCAN,
    statement: `${HEADER}\n2026-03-04,Market,-20.00,80.00\n2026-03-05,Fuel,-10.00,70.00\n2026-03-06,Cafe,-4.00,66.00\n2026-03-09,Cafe,-4.00,50.00`,
  },
  "mixed-currency":
    "transfer ; @2026-03-01 ; Checking ; Groceries ; $30\ntransfer ; @2026-03-02 ; Checking ; Groceries ; €45",
  "not-on-statement": `${IMPORTED}\ntransfer ; @2026-03-03 ; Checking ; Utilities ; 75 ; Water`,
  "odd-rule":
    "categorize ; fee ; Utilities\ncategorize ; coffee ; Groceries\nadd ; Checking ; Date ; @2026-03-04 ; Minus ; 4.50 ; Description ; HARBOUR COFFEE",
  "matched-by-amount": `${IMPORTED}\ntransfer ; @2026-03-28 ; Checking ; Utilities ; 50 ; Water`,
  "line-replaced": `${IMPORTED}\nstatement ; Checking ; @2026-03-01 ; @2026-03-30 ; ; ; march.csv ; Replaced ; t2>t3\nadd ; Checking ; Date ; @2026-03-30 ; Minus ; 55 ; Description ; Market ; ImportId ; t3`,
  "new-account": {
    rows: `${SCAN}\ncategorize ; market ; Groceries`,
    statement: `${HEADER}\n2026-03-04,Market,-20.00,80.00`,
  },
  "netted-fees":
    "account ; Sales ; Income\nadd ; Checking ; Date ; @2026-01-14 ; Plus ; 116.22 ; Category ; Sales ; ImportId ; a ; StatementId ; s.123456.fee=3.78",
  "no-balance": {
    rows: `${SCAN}\naccount ; Union ; Card\ncategorize ; market ; Groceries`,
    statement: "Date,Description,Amount\n2026-03-04,Market,-20.00",
  },
  "unread-table": { rows: TABLE, tabs: { Regster: REGISTER } },
  "ambiguous-table": { rows: TABLE, tabs: { Register: "Date ; Category ; Amount\n03/04/2026 ; Groceries ; -12" } },
  "odd-sign": { rows: TABLE, tabs: { Register: REGISTER.replace("-12", "12") } },
  "table-reading": { rows: TABLE, tabs: { Register: REGISTER.replace("Amount", "Amount ; Receipt") } },
  "odd-name": "setParent ; Groceries ; Living\nsetParent ; Utilities ; Livign",
  "odd-formula": "type ; Invoice ; Amount ; DueOn|c=Date+30",
  "missing-amount": "journal ; @2026-03-20 ; Rent",
  "shifted-cells": `categorize ; bakery ; Groceries\n${[1, 2, 3, 4].map((day) => `AddRecord ; Checking ; Short ; @2026-03-0${day} ; ; 5 ; ; Bakery`).join("\n")}
AddRecord ; Checking ; Short ; @2026-03-05 ; 5 ; ; Bakery`,
  "missed-bill": {
    rows: "Repeat ; Checking ; Year ; link ; SeqNumber ; 41 ; Minus ; LNK|Gas|Amount ; Category ; Utilities",
    tabs: { repeatMarch: `${BILL} ; SeqNumber ; 42` },
  },
  "unused-opening": "setInitValue ; Checking ; Plus ; 1000",
  "unread-sheet": { rows: "", tabs: { March: BILL } },
  "unread-workbook": { rows: "", other: { path: "ann.xlsx", tabs: { Shopping: "Apples ; 3" } } },
  "same-name": { rows: BILL, other: { path: "old/book.xlsx", tabs: { sheet1: BILL } } },
  "kept-copy": {
    rows: BILL,
    other: {
      path: "march.xlsx",
      tabs: { "Copy of 2026-03-31": "** book.xlsx, as it was on 2026-03-31", sheet1: BILL },
    },
  },
  "matched-by-schedule":
    "schedule ; @2026-03-01 ; Checking ; Utilities ; 45\nadd ; Checking ; Date ; @2026-03-02 ; Minus ; 45 ; Description ; FIBRELINE ; ImportId ; t1",
  overspread:
    "account ; Laptop ; Asset\naccount ; Wear ; Expense\nsetInitValue ; Laptop ; Balance ; 1000\nspread ; @2026-01-31 ; Laptop ; Wear ; 1200 ; 3\nasOf ; @2026-03-31",
  "unknown-invoice": "invoice ; @2026-03-02 ; 101 ; Acme ; 640 ; Sales\ntransfer ; @2026-03-20 ; #110 ; Checking ; 640",
  overpaid:
    "invoice ; @2026-03-02 ; 101 ; Acme ; 640 ; Sales\ntransfer ; @2026-03-20 ; #101 ; Checking ; 460\ntransfer ; @2026-03-27 ; #101 ; Checking ; 640",
  "odd-tax":
    "account ; VAT ; Liability\ntax ; Standard ; 20% ; VAT\ntransfer ; @2026-03-05 ; Checking ; Utilities ; 120 ; Power ; Tax ; 24",
  "matched-invoice":
    "invoice ; @2026-03-02 ; 101 ; Acme ; 640 ; Sales\nadd ; Checking ; Date ; @2026-03-20 ; Plus ; 640 ; Description ; ACME REF 101",
  "tax-correction":
    "account ; VAT ; Liability\ntax ; Standard ; 20% ; VAT\ntaxReturn ; quarterly\ninvoice ; @2026-03-02 ; 101 ; Acme ; 640 ; Sales ; Standard\ntaxFiled ; @2026-03-31 ; 120",
  "post-dated": "invoice ; @2026-03-02 ; 101 ; Acme ; 640 ; Sales\ninvoice ; @2026-07-02 ; 102 ; Acme ; 200 ; Sales",
  "asset-refund":
    "account ; VAT ; Liability\naccount ; Van ; Asset\ntax ; Standard ; 20% ; VAT\ntaxOn ; Van ; Standard\ntaxReturn ; quarterly\ntransfer ; @2026-03-02 ; Checking ; Van ; 6000\ntransfer ; @2026-03-20 ; Van ; Checking ; 1200",
  "overpaid-loan":
    "account ; CarLoan ; Liability\naccount ; Interest ; Expense\nloan ; CarLoan ; 6% ; Interest\ntransfer ; @2026-03-05 ; Checking ; CarLoan ; 300",
  "old-average":
    "transfer ; @2026-01-31 ; Checking ; Utilities ; 45\nasOf ; @2026-09-30\nforecast ; @2026-10-01 ; Checking ; Utilities ; average|3",
  "folded-columns": `reportBy ; Quarter\n${Array.from({ length: 32 }, (_, year) => `transfer ; @${1995 + year}-12-31 ; Checking ; Utilities ; 45`).join("\n")}`,
  "link-dropped": "add ; Owed ; Year ; link ; SeqNumber ; 41 ; Amount ; LNK|Gas|Amount",
  "link-from-future": `${BILL} ; Marker ; good here\nadd ; Owed ; Date ; @2026-02-01 ; Amount ; LGH|Gas|Amount`,
  "stale-marker":
    "add ; Checking ; Date ; @2026-01-25 ; Plus ; 90 ; Category ; Groceries ; Marker ; good here\ntransfer ; @2026-02-18 ; Checking ; Utilities ; LGH|Checking|Balance|before\ntransfer ; @2026-03-18 ; Checking ; Utilities ; LGH|Checking|Balance|before",
  "mixed-years":
    "add ; Gas ; Date ; @2025-03-09 ; Amount ; 80\nadd ; Gas ; Date ; @2026-03-09 ; Amount ; 90\nGroupSubtotalForChart ; Gas ; Month ; Amount",
  "copy-balance": "setInitValue ; Checking ; Balance ; 100\nCopyAccount ; 1 ; Checking ; Spending",
  "join-uneven": `${INVOICE}\n${PAYMENT}\n${PAYMENT}.5\njoin ; 1 ; Invoices ; Payments ; Owed ; Invoice ; m1 ; Payments|Amount|Paid`,
  "split-exceeded": "add ; Checking ; Date ; @2026-03-04 ; Minus ; 20 ; Category ; Groceries:30|Utilities",
  "unused-rule": "categorize ; florist ; Groceries",
  "closed-lines": "closedThrough ; @2026-03-31\nadd ; Checking ; Date ; @2026-03-04 ; Minus ; 20 ; ImportId ; t1",
  "opening-differs": {
    rows: `${SCAN}\naccount ; Union ; Bank\nsetInitValue ; Union ; Balance ; 90\ncategorize ; market ; Groceries`,
    statement: `${HEADER}\n2026-03-04,Market,-20.00,80.00\n2026-03-05,Market,-10.00,70.00`,
  },
  "needs-files": { rows: SCAN, folder: "unreachable" },
  "skipped-file": { rows: SCAN, folder: "has a skipped file" },
};

export function problemExample(code: ProblemCode): ProblemExample {
  const example = EXAMPLES[code];
  return typeof example === "string" ? { rows: example } : example;
}
