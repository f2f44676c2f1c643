import { rmSync } from "node:fs";
import { join } from "node:path";
import {
  ACCOUNT_NAMES,
  balancesOf,
  beancountJournal,
  bookSheets,
  ledgerJournal,
  type Transaction,
  transactions,
} from "./books.ts";
import { engineCommand, TALLYROW, writeBenchFile, writeWorkbook } from "./files.ts";
import {
  FOLDER,
  type Measurement,
  measureOnce,
  measurePartOnce,
  mediansInTurn,
  megabytes,
  printTable,
  seconds,
} from "./measure.ts";

const COUNT = 100_000;
const MOST_MEGABYTES = 600;
const BOOKS = { plain: "`AddRecord` rows", journal: "`transfer` rows", register: "a register" } as const;
type PeerBook = keyof typeof BOOKS;
const KINDS = Object.keys(BOOKS) as PeerBook[];

const PEERS = {
  bal: "Ledger, `bal`",
  reg: "Ledger, `reg`",
  hledger: "hledger, `bal`",
  beancount: "Beancount, `bean-check` without its cache",
  rustledger: "`@rustledger/wasm`, `validateSource`",
} as const;
const STEPS = { build: "`tallyrow build`", check: "`tallyrow check`", engine: "The engine alone" } as const;
type Step = keyof typeof STEPS;
type Ours = `${Step} ${PeerBook}`;
type Times = Record<Ours | keyof typeof PEERS, Measurement>;

/** As multiples of `ledger bal`. */
const TARGETS: Partial<Record<Ours, number>> = {
  "build plain": 3,
  "build journal": 5,
  "check journal": 2,
  "engine plain": 0.5,
};
const OURS = (Object.keys(STEPS) as Step[]).flatMap((step) =>
  KINDS.map((kind) => ({ key: `${step} ${kind}` as const, label: `${STEPS[step]}, as ${BOOKS[kind]}` })),
);

const THEIR_BALANCE = /(?<amount>-?[\d.]+) USD\s+(?:Assets:)?(?<name>Account\d+)/g;
const OUR_BALANCE = /^(?<name>Account\d+) .* Balance +(?<amount>-?[\d,.]+)$/gm;

function requireBalances(
  program: string,
  { output }: Measurement,
  line: RegExp,
  due: ReadonlyMap<string, string>,
): void {
  const given = new Map([...output.matchAll(line)].map(({ groups }) => [groups?.name, groups?.amount]));
  for (const [name, balance] of due) {
    if (given.get(name)?.replaceAll(",", "") !== balance)
      throw new Error(`${program} gives ${name} ${given.get(name)}, and the transactions add up to ${balance}`);
  }
}

async function ourRuns(kind: PeerBook, all: readonly Transaction[]): Promise<[Ours, () => Measurement][]> {
  const book = await writeWorkbook(`${kind}.xlsx`, bookSheets(kind, all));
  const [engine, report] = [engineCommand(), join(FOLDER, "report.xlsx")];
  const build = (): Measurement => {
    // A build reads the file that it would replace, to be sure that it is a report.
    rmSync(report, { force: true });
    return measureOnce([...TALLYROW, "build", book, "--out", report]);
  };
  return [
    [`build ${kind}`, build],
    [`check ${kind}`, () => measureOnce([...TALLYROW, "check", book])],
    [`engine ${kind}`, () => measurePartOnce([...engine, kind, String(COUNT)])],
  ];
}

async function measureAll(): Promise<Times> {
  const all = transactions(COUNT);
  const balances = balancesOf(all);
  const journal = writeBenchFile("book.journal", ledgerJournal(all));
  // Its balance lines make a check fail unless it agrees.
  const beancount = writeBenchFile("book.beancount", beancountJournal(all, balances));
  const runs: [keyof Times, () => Measurement][] = [["bal", () => measureOnce(["ledger", "-f", journal, "bal"])]];
  for (const kind of KINDS) runs.push(...(await ourRuns(kind, all)));
  runs.push(
    ["rustledger", () => measureOnce([process.execPath, join("bench", "rustledger.js"), beancount])],
    ["reg", () => measureOnce(["ledger", "-f", journal, "reg"])],
    ["hledger", () => measureOnce(["hledger", "-f", journal, "bal"])],
    ["beancount", () => measureOnce(["bean-check", beancount])],
  );
  const times = mediansInTurn(runs);
  for (const peer of ["bal", "hledger"] as const) requireBalances(PEERS[peer], times[peer], THEIR_BALANCE, balances);
  for (const kind of KINDS) requireBalances(BOOKS[kind], times[`build ${kind}`], OUR_BALANCE, balances);
  return times;
}

const verdict = (isMet: boolean): string => (isMet ? "met" : "**missed**");

function targetRows(times: Times): string[][] {
  const row = (measure: string, ours: Ours, peer: keyof typeof PEERS, most: number): string[] => {
    const ratio = times[ours].seconds / times[peer].seconds;
    return [measure, `at most ${most}`, ratio.toFixed(2), verdict(ratio <= most)];
  };
  const memory = (kind: PeerBook): string[] => {
    const build = times[`build ${kind}`];
    const measure = `Memory of \`build\`, as ${BOOKS[kind]}`;
    return [measure, `under ${MOST_MEGABYTES} MB`, megabytes(build), verdict(build.megabytes < MOST_MEGABYTES)];
  };
  return [
    ...OURS.flatMap(({ key, label }) =>
      TARGETS[key] ? [row(`${label} ÷ \`ledger bal\``, key, "bal", TARGETS[key])] : [],
    ),
    ...KINDS.map(memory),
    row(`${STEPS.build}, as ${BOOKS.plain} ÷ \`ledger reg\``, "build plain", "reg", 0.5),
    row(`${STEPS.check}, as ${BOOKS.plain} ÷ \`hledger bal\``, "check plain", "hledger", 1),
    row(`${STEPS.check}, as ${BOOKS.plain} ÷ \`bean-check\``, "check plain", "beancount", 1),
  ];
}

/** Times three kinds of book beside the plain-text ledgers on the same transactions, and checks that all agree. */
export async function benchPeers(): Promise<void> {
  const times = await measureAll();
  const row = (label: string, time: Measurement): string[] => {
    const ratios = [times.bal, times.reg].map((peer) => (time.seconds / peer.seconds).toFixed(2));
    return [label, seconds(time), ...ratios, megabytes(time)];
  };
  printTable(`100,000 transactions; all ${ACCOUNT_NAMES.length} balances agree`, [
    ["Program", "Wall time", "× `ledger bal`", "× `ledger reg`", "Peak memory"],
    ...OURS.map(({ key, label }) => row(label, times[key])),
    ...Object.entries(PEERS).map(([peer, label]) => row(label, times[peer as keyof typeof PEERS])),
  ]);
  printTable("Targets", [["Measure", "Target", "Measured", ""], ...targetRows(times)]);
}
