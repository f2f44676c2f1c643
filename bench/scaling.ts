import { join } from "node:path";
import { dayToText } from "../src/engine/index.ts";
import { BOOK_KINDS, bookSheets, transactions } from "./books.ts";
import { engineCommand, TALLYROW, writeBenchFile, writeWorkbook } from "./files.ts";
import { FOLDER, measure, type Measurement, measurePart, megabytes, printTable, seconds } from "./measure.ts";

const [TENTH, WHOLE] = [10_000, 100_000];
const HEADINGS = ["Book", "A tenth", "The whole", "Time", "Peak memory", "Memory"];

function statement(count: number): string {
  let balance = 0;
  const lines = transactions(count).map(({ day, payee, cents }, index) => {
    const amount = index % 3 === 0 ? 2 * cents : -cents;
    balance += amount;
    return `${dayToText(day)},${payee},${(amount / 100).toFixed(2)},${(balance / 100).toFixed(2)}`;
  });
  return ["Date,Description,Amount,Balance", ...lines].join("\n");
}

async function growth(name: string, run: (count: number) => Promise<Measurement> | Measurement): Promise<string[]> {
  const [tenth, whole] = [await run(TENTH), await run(WHOLE)];
  const ratio = (key: "seconds" | "megabytes"): string => `${(whole[key] / tenth[key]).toFixed(1)} ×`;
  return [name, seconds(tenth), seconds(whole), ratio("seconds"), megabytes(whole), ratio("megabytes")];
}

/** How time and memory grow from a tenth of each kind of book to all of it. */
export async function benchScaling(): Promise<void> {
  const rows = [HEADINGS];
  const engine = engineCommand();
  for (const kind of BOOK_KINDS) {
    const build = async (count: number): Promise<Measurement> => {
      const book = await writeWorkbook(`${kind}.xlsx`, bookSheets(kind, transactions(count)));
      return measure([...TALLYROW, "build", book, "--out", join(FOLDER, "report.xlsx")], [0, 1]);
    };
    rows.push(await growth(`${kind}: build`, build));
    rows.push(await growth(`${kind}: engine`, (count) => measurePart([...engine, kind, String(count)])));
  }
  rows.push(
    await growth("statement: import", (count) =>
      measure([...TALLYROW, "import", writeBenchFile("bank.csv", statement(count))]),
    ),
  );
  printTable("From 10,000 transactions to 100,000 (target: at most 12 ×)", rows);
}

/** Typed records against a statement's lines, where the amount tells none of them apart. */
export async function benchMatching(): Promise<void> {
  const command = engineCommand("matching");
  const row = await growth("one amount: engine", (count) => measurePart([...command, String(count)]));
  const sorting = (WHOLE * Math.log(WHOLE)) / (TENTH * Math.log(TENTH));
  printTable(`Matching 100,000 lines against 10,000 typed records (sorting grows ${sorting.toFixed(1)} ×)`, [
    HEADINGS,
    row,
  ]);
}
