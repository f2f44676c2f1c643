// A business invoices its customers, who pay as customers do. SEED tries other businesses, and BUSINESSES more of them.
import { expect, test } from "vitest";
import { additionEdits, bankImporter, compile, previewImport, withEdits } from "../../src/engine/index.ts";
import { ACCOUNTS, openItems, returns } from "../business/support.ts";
import { warningsOf } from "../slips/verdict.ts";
import { bookOf } from "../support/books.ts";
import { debitsOf } from "../support/figures.ts";
import { Chance } from "./chance.ts";
import { money } from "./life.ts";
import { REGISTER } from "./routes.ts";

const SEED = Number(process.env.SEED ?? 20240229);
const COUNT = Number(process.env.BUSINESSES ?? 8);

const CUSTOMERS = ["Acme Ltd", "Birch Hall", "Cobalt Works", "Dunmore"];
/** The book can follow these by itself. */
const PLAIN_HABITS = ["quotes the number", "is typed ahead", "never pays"];
const HABITS = [...PLAIN_HABITS, "quotes nothing", "pays in two parts", "pays all at once"];

const dateOf = (day: number): string => new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10);
const total = (items, key: string): number => items.reduce((all, item) => all + item[key], 0);

/** Its typed rows, its bank's lines, and the true figures in cents. */
function inventBusiness(number: number) {
  const chance = new Chance(SEED + number * 7919);
  const [isPlain, prefix] = [number % 2 === 0, chance.pick(["", "INV-", "26/"])];
  const rows = [ACCOUNTS, "tax ; S ; 20% ; VAT", "taxOn ; Software ; S", "taxReturn ; yearly ; January ; cash"];
  rows.push("categorize ; licence ; Software", "setInitValue ; Checking ; Balance ; 500");
  const lines = [0, 30, 60, 90, 120, 150].map((day) => ({ day, text: `LICENCE ${dateOf(day)}`, cents: -2400 }));
  let next = chance.pick([1, 101, 2040]);
  const invoices = CUSTOMERS.flatMap((party) => {
    const [habit, name] = [chance.pick(isPlain ? PLAIN_HABITS : HABITS), party.toUpperCase()];
    // From before the book had invoices.
    if (chance.percent(60)) rows.push(`categorize ; ${party} ; Sales`);
    const retainer = chance.percent(50) ? 500 * chance.between(20, 23) : undefined;
    const own = [0, 30, 60].map((start) => {
      const [id, day, net] = [
        prefix + next++,
        start + chance.between(0, 9),
        retainer ?? 5 * chance.between(900, 60_000),
      ];
      const [cents, paidOn] = [(net * 6) / 5, day + chance.between(12, 45)];
      const pay = (amount: number, text: string, late = 0) => lines.push({ day: paidOn + late, text, cents: amount });
      rows.push(`invoice ; @${dateOf(day)} ; '${id} ; ${party} ; ${money(net)} ; Sales ; S`);
      if (habit === "quotes the number") pay(cents, `${name} REF ${id.replace("-", "")}`);
      if (habit === "quotes nothing") pay(cents, name);
      if (habit === "pays in two parts") {
        pay(1000, `${name} ${id}`);
        pay(cents - 1000, `${name} ${id}`, 9);
      }
      if (habit === "is typed ahead") {
        rows.push(`transfer ; @${dateOf(paidOn)} ; #${id} ; Checking ; ${money(cents)}`);
        pay(cents, chance.pick([name, `${name} ${id}`]), chance.between(0, 10));
      }
      return { net, cents, isPaid: habit !== "never pays" };
    });
    if (habit === "pays all at once") lines.push({ day: 100, text: name, cents: total(own, "cents") });
    return own;
  });
  const [paid, unpaid] = [true, false].map((isPaid) => invoices.filter((each) => each.isPaid === isPaid));
  const truth = {
    cash: 50_000 + total(lines, "cents"),
    sales: total(invoices, "net"),
    open: total(unpaid, "cents"),
    due: total(paid, "net") / 5 - 6 * 400,
  };
  return { isPlain, rows, lines: lines.sort((a, b) => a.day - b.day), truth };
}

/** Two downloads that share a month. */
function downloadsOf(lines) {
  let balance = 50_000;
  const written = lines.map(({ day, text, cents }) => ({
    day,
    text: `${dateOf(day)},${text},${money(cents)},${money((balance += cents))}`,
  }));
  return [written.filter(({ day }) => day <= 90), written.filter(({ day }) => day >= 60)].map((some, index) => ({
    path: `bank/checking ${index + 1}.csv`,
    bytes: new TextEncoder().encode(["Date,Description,Amount,Balance", ...some.map(({ text }) => text)].join("\n")),
  }));
}

function imported(book, file) {
  const { additions } = previewImport(book, compile(book), [{ file, account: "Checking" }], {});
  return withEdits(book, additionEdits(book, additions));
}

const ROUTES = {
  scanBank: (rows, files) =>
    compile(
      {
        ...bookOf([...rows, "scanBank ; bank"].join("\n")),
        attachments: [{ kind: "statements", path: "bank", status: "loaded", files }],
      },
      { importer: bankImporter },
    ),
  register: (rows, files) =>
    compile(
      files.reduce(imported, bookOf({ sheet1: [...rows, "table ; Transactions"].join("\n"), Transactions: REGISTER })),
    ),
};

test.each(Object.keys(ROUTES))(
  "through %s, no business ends wrong in silence, and one with plain habits ends right and quiet",
  (route) => {
    const faults = Array.from({ length: COUNT }, (_, number) => {
      const { isPlain, rows, lines, truth } = inventBusiness(number);
      const book = ROUTES[route](rows, downloadsOf(lines));
      const cents = (texts): number => texts.reduce((all, text) => all + Math.round(100 * Number(text)), 0);
      const got = {
        cash: cents([debitsOf(book, "Checking")]),
        sales: -cents([debitsOf(book, "Sales")]),
        open: cents(openItems(book, "open")),
        due: cents(returns(book, "due")),
      };
      const [isRight, [warning]] = [JSON.stringify(got) === JSON.stringify(truth), warningsOf(book)];
      const isSound = isPlain ? isRight && !warning : isRight || warning;
      return isSound ? [] : `${number}: ${JSON.stringify([got, truth])} ${warning?.message ?? "in silence"}`;
    });
    expect(faults.flat()).toEqual([]);
  },
  COUNT * 10_000,
);
