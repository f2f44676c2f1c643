// Times a build that matches a statement's lines against a tenth as many typed records, all of one amount.
import { addDays, bankImporter, compile, dayOf, dayToText, rowsFromText } from "../src/engine/index.ts";

const count = Number(process.argv[2] ?? 100_000);
/** The days stay the same as the lines grow, so each record has ever more lines within its reach. */
const DAYS = 365;
const PAYEES = ["Harbour Cafe", "Metro Transit", "Corner Market", "Alder Parking"];

const dayAt = (index: number, of: number): string =>
  dayToText(addDays(dayOf(2026, 1, 1), Math.floor((index * DAYS) / of)));
const payee = (index: number): string => PAYEES[index % PAYEES.length] ?? "";
/** A third are matched by their number, a third by a word, and a third by the amount alone. */
const typedText = (index: number): string =>
  [`Check ${100_000 + index * 10}`, payee(index), `Item ${index}`][index % 3] ?? "";
const lineText = (index: number): string => (index % 30 === 0 ? `CHECK ${100_000 + index}` : payee(index));

const lines = Array.from({ length: count }, (_, index) => `${dayAt(index, count)},${lineText(index)},-5.00`);
const typed = Array.from(
  { length: count / 10 },
  (_, index) => `add ; Checking ; Date ; @${dayAt(index, count / 10)} ; Minus ; 5 ; Description ; ${typedText(index)}`,
);
const rows = rowsFromText(["account ; Checking ; Bank", "scanBank ; bank", ...typed].join("\n"));
const bytes = new TextEncoder().encode(["Date,Description,Amount", ...lines].join("\n"));

const start = performance.now();
const compiled = compile(
  {
    workbooks: [{ path: "bench.xlsx", sheets: [{ name: "sheet1", rows }] }],
    attachments: [
      { kind: "statements", path: "bank", status: "loaded", files: [{ path: "bank/checking.csv", bytes }] },
    ],
  },
  { importer: bankImporter },
);
const seconds = (performance.now() - start) / 1000;
const records = compiled.account("Checking")?.records.length;
if (records !== count)
  throw new Error(`Each typed record should stand for a line, but ${count} lines left ${records} records`);
console.log(JSON.stringify({ seconds }));
