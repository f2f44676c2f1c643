import { readFileSync } from "node:fs";
import { type BookType, utils, write } from "@e965/xlsx";
import { readStatement } from "../../../src/engine/bank/read.ts";
import { dayToText, decimalToText } from "../../../src/engine/index.ts";
import { openStatement } from "../../../src/xlsx/index.ts";

export const sample = (name) =>
  new Uint8Array(readFileSync(new URL(`../../fixtures/formats/${name}`, import.meta.url)));
export const sampleText = (name) => new TextDecoder().decode(sample(name));

/** As a front end does it. */
export const open = async (content, choices) =>
  readStatement(
    await openStatement({ path: "bank.xls", bytes: typeof content === "string" ? Buffer.from(content) : content }),
    choices,
  );

export const descriptions = ({ transactions }) => transactions.map(({ description }) => description);
export const skips = ({ skipped }) => skipped.map(({ reason }) => reason);
export const money = (value) => (value === undefined ? undefined : decimalToText(value));
export const periodOf = ({ period }) => [period.from, period.to].map(dayToText);

export const dateCell = (serial) => ({ t: "n", v: serial, z: "dd/mm/yyyy" });

/** A workbook from each sheet's rows. */
export function workbook(sheets, bookType: BookType = "xlsx", date1904 = false) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  const bytes = Buffer.from(write(book, { type: "buffer", bookType }));
  // Without its code pages the library writes _ for é in the older formats.
  return new Uint8Array(Buffer.from(bytes.toString("latin1").replaceAll("Caf_", "Café"), "latin1"));
}

const marked = (amount, currency) =>
  `<Amt Ccy="${currency}">${amount.replace("-", "")}</Amt><CdtDbtInd>${amount.startsWith("-") ? "DBIT" : "CRDT"}</CdtDbtInd>`;

export const balance = (code, amount, currency = "EUR") =>
  `<Bal><Tp><CdOrPrtry><Cd>${code}</Cd></CdOrPrtry></Tp>${marked(amount, currency)}</Bal>`;

export const entry = (day, amount, more = "<Sts>BOOK</Sts>", currency = "EUR") =>
  `\n<Ntry>${marked(amount, currency)}<BookgDt><Dt>${day}</Dt></BookgDt>${more}</Ntry>`;

export const statement = (parts, account = "NL00TEST0000000001", name = "Stmt") =>
  `<${name}><Acct><Id><IBAN>${account}</IBAN></Id></Acct>${parts.join("")}</${name}>`;

export const camt = (statements, name = "BkToCstmrStmt") =>
  `<Document><${name}>${statements.join("")}</${name}></Document>`;
