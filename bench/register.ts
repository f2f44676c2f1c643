// Times what the workers do for a register of 100,000 rows, in CPU time. Alone: `npx tsx bench/register.ts`.
import { pathToFileURL } from "node:url";
import {
  type Book,
  compile,
  dayOf,
  declarationsOf,
  previewImport,
  REGISTER_TAB,
  registerTab,
  rowHelp,
  upkeepOf,
} from "../src/engine/index.ts";
import { printTable } from "./measure.ts";

const [ROWS, CHECKS] = [100_000, 100];
const [FILE, CATEGORIES] = ["bench.xlsx", 40];

function registerBook(): Book {
  const categories = Array.from({ length: CATEGORIES }, (_, index) => `Category ${index}`);
  const commands = [
    ["table", REGISTER_TAB],
    ["account", "Checking", "Bank"],
    ...categories.flatMap((name, index) => [
      ["account", name, "Expense"],
      ["categorize", `"shop ${index}"`, name],
    ]),
  ];
  const lines = Array.from({ length: ROWS }, (_, index) => ({
    day: dayOf(2000 + Math.floor((25 * index) / ROWS), 1 + (index % 12), 1 + (index % 28)),
    account: "Checking",
    description: `Shop ${index % CATEGORIES} no ${index}`,
    amount: -(1 + (index % 9973)) / 100,
    category: index % 2 === 0 ? categories[index % CATEGORIES] : undefined,
  }));
  const tab = registerTab(REGISTER_TAB, lines, { account: [], category: [] });
  const rows = Array.from(tab.rows(), ({ index, cells }) => ({ index, cells: cells.map((cell) => cell?.value) }));
  const sheets = [
    { name: "sheet1", rows: commands.map((cells, index) => ({ index, cells })) },
    { name: REGISTER_TAB, rows, isTable: true },
  ];
  return { workbooks: [{ path: FILE, sheets }] };
}

function cpuTime<T>(work: () => T): [milliseconds: number, result: T] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1000, result];
}

export async function benchRegister(): Promise<void> {
  const book = registerBook();
  const rows = book.workbooks[0]?.sheets[1]?.rows ?? [];
  const declarations = declarationsOf(book);
  const checks = Array.from({ length: CHECKS }, (_, turn) => {
    const { index: row = 0, cells = [] } = rows[1 + (turn * ROWS) / CHECKS] ?? {};
    return cpuTime(() => rowHelp(declarations, { file: FILE, sheet: REGISTER_TAB, row, column: 4, cells }))[0];
  });
  const [first = 0, ...others] = checks;
  others.sort((a, b) => a - b);
  const [compiling, ledger] = cpuTime(() => compile(book));
  const file = {
    path: "checking.csv",
    bytes: new TextEncoder().encode("Date,Description,Amount\n2025-01-20,Shop 1,-4.50\n2025-01-21,Pay,90.00"),
  };
  const [previewing, { additions }] = cpuTime(() => previewImport(book, ledger, [{ file, account: "Checking" }]));
  const shown = (milliseconds = 0): string => `${milliseconds.toFixed(1)} ms`;
  printTable("A register of 100,000 rows, in CPU time", [
    ["Measure", "Target", "Measured"],
    ["Row help, median", "under 50 ms", shown(others[others.length >> 1])],
    ["Row help, 95th of 100", "under 50 ms", shown(others[Math.floor(others.length * 0.95) - 1])],
    ["Row help, worst after the first", "under 50 ms", shown(others.at(-1))],
    ["Row help, the first of a new worker", "", shown(first)],
    ["Calculating the book", "", shown(compiling)],
    [`Planning an import, which adds ${additions.flatMap((each) => each.rows).length} rows`, "", shown(previewing)],
    ["Finding the rules' notes", "", shown(cpuTime(() => upkeepOf(ledger, FILE))[0])],
  ]);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) await benchRegister();
