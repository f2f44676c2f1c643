// A household that keeps its own table, with schedules, a loan, values, goals and budgets that carry.
import { dayToText, partsOf } from "../../../src/engine/index.ts";
import type { Chance } from "../../simulation/chance.ts";
import { bookOf } from "../../support/books.ts";
import { day } from "../../support/figures.ts";
import { typing } from "../support.ts";
import { always, importing, on, someDay, type Story } from "./stories.ts";

const [FIRST, LAST] = [day("2025-10-01"), day("2027-03-31")];
const DAYS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

const ACCOUNTS = `
  account ; Joint Checking ; Bank
  account ; Savings ; Bank
  account ; Visa ; Card
  account ; House ; Asset
  account ; 401k ; Asset
  account ; Mortgage ; Liability
  account ; Salary ; Income
  ${["Groceries", "Eating Out", "Gas & Electric", "Insurance", "Interest", "Streaming"].map((name) => `account ; ${name} ; Expense`).join("\n")}
  setParent ; Groceries ; Food
  setParent ; Eating Out ; Food
  setInitValue ; Joint Checking ; Balance ; 4000
  setInitValue ; Mortgage ; Balance ; 180000
  categorize ; grocer ; Groceries
  table ; Our money ; Joint Checking`;

interface Dated {
  readonly day: number;
  readonly text: string;
}

/** With its dates and amounts as text, as they are pasted. */
function tableRows(chance: Chance, billDate: number): Dated[] {
  const row = (when: number, payee: string, category: string, cents: number): Dated => {
    const [{ year, month, date }, amount] = [partsOf(when), (cents / 100).toFixed(2).replace(".", ",")];
    const tags = chance.percent(10) ? "Holiday, Kids" : "";
    return {
      day: when,
      text: `${date}/${month}/${year} ; ${payee} ; ${category} ; ${amount} ; ${tags} ; note ${when}`,
    };
  };
  const rows = DAYS.flatMap((when) => [
    ...(chance.percent(12)
      ? [row(when, "Market", chance.pick(["Groceries", "Eating Out"]), -chance.between(500, 9000))]
      : []),
    ...(partsOf(when).date === billDate && chance.percent(60)
      ? [row(when + chance.between(-4, 4), "Power", "Gas & Electric", -chance.between(8500, 9900))]
      : []),
    ...(chance.percent(1) ? [row(when, "Extra", "Mortgage", -50_000)] : []),
  ]);
  return [row(FIRST + 20, "Cover", "Insurance", -30_000), ...rows].sort((a, b) => a.day - b.day);
}

function valueRows(chance: Chance): Dated[] {
  const ends = DAYS.filter((when) => partsOf(when + 1).date === 1);
  return ends.flatMap((when) =>
    ["House", "401k"].flatMap((name) =>
      chance.percent(40)
        ? { day: when, text: `value ; ${name} ; @${dayToText(when)} ; ${chance.between(9000, 300_000)}` }
        : [],
    ),
  );
}

function cardLines(chance: Chance, date: number): Dated[] {
  const line = (when: number, text: string): Dated => ({ day: when, text: `${dayToText(when)},${text}` });
  return DAYS.flatMap((when) => [
    ...(partsOf(when).date === date ? [line(when + chance.between(0, 3), "FLIXLY 77,-12.99")] : []),
    ...(chance.percent(15) ? [line(when, `GROCER ${when},-${chance.between(500, 9000) / 100}`)] : []),
  ]);
}

export function planner(chance: Chance): Story {
  const someDate = (): number => chance.pick([1, 2, 15, 28, 30]);
  const [billDate, cardDate] = [chance.pick([1, 2, 28]), chance.pick([1, 15, 28])];
  const plans = `
    schedule ; ${on(2025, 10, someDate())} ; Salary ; 401k:200|Joint Checking ; 3200 ; Pay
    schedule ; ${on(2025, 10, someDate())} ; Joint Checking ; Mortgage ; 1100 ; Mortgage
    schedule ; ${on(2025, 10, billDate)} ; Joint Checking ; Gas & Electric ; 90 ; Power
    schedule ; ${on(2025, 10, 3)} ; Joint Checking ; Savings ; 25 ; Put by ; ${chance.pick(["weekly", "biweekly"])}
    schedule ; ${on(2025, 10, cardDate)} ; Visa ; Streaming ; 12.99 ; Flixly
    loan ; Mortgage ; 4.5% ; Interest
    loan ; Mortgage ; 5.25% ; Interest ; ${on(2026, chance.between(1, 12), 1)}
    budget ; Food ; 400 ; ; ; carry
    budget ; Food ; 450 ; ${on(2026, chance.between(1, 14), 1)} ; ; carry
    budget ; Eating Out ; 90
    budget ; Insurance ; 1000 ; ${on(2025, 10, 1)} ; ; yearly ; 50
    budget ; Interest ; 700 ; ; ; carry
    budget ; Gas & Electric ; 90 ; ; ; carry
    goal ; Holiday ; 900 ; @2027-07-01 ; Savings
    goal ; Car ; 6000 ; @2028-01-01 ; Savings
    monthStarts ; ${chance.pick([1, 1, 25])}
    fiscalYearStart ; ${chance.pick([1, "4 ; 6", 4, 7])}`;
  const cutOff = chance.pick([
    someDay(chance, day("2025-12-01"), day("2026-12-31")),
    day("2026-12-31"),
    day("2025-12-31"),
  ]);
  const today = cutOff + chance.pick([0, 1, 3, 20]);
  const [rows, values, lines] = [tableRows(chance, billDate), valueRows(chance), cardLines(chance, cardDate)];
  const between = (all: readonly Dated[], after: number, last: number): string[] =>
    all.flatMap((each) => (each.day > after && each.day <= last ? each.text : []));
  const table = [
    "Ours",
    "Date ; Payee ; Category ; Amount ; Tags ; Notes",
    ...between(rows, 0, today),
    "Total ; ; ; 0",
  ].join("\n");
  const later = [...between(values, 0, today), `asOf ; @${dayToText(today)}`].join("\n");
  const typed = bookOf(
    chance.percent(50)
      ? { sheet1: ACCOUNTS + plans, "Our money": table, sheet2: later }
      : { sheet1: ACCOUNTS, "Our money": table, sheet2: `${plans}\n${later}` },
  );
  // The card's last days come only with the next download.
  const downloaded = today - chance.between(0, 9);
  const download = (after: number, last: number) =>
    importing("Visa", after + 1, last, () => 0, between(lines, after, last));
  const end = cutOff + 90;
  return {
    book: download(FIRST - 1, downloaded)(typed)(typed),
    cutOff,
    steps: [
      always((book) => typing(book, between(rows, today, end).join("\n"), "Our money")),
      always((book) => typing(book, [...between(values, today, end), `asOf ; @${dayToText(end)}`].join("\n"))),
      download(downloaded, end),
    ],
    secondCutOff: someDay(chance, cutOff, end),
    carrying: ["Food", "Interest", "Gas & Electric"],
  };
}
