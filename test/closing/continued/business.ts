// A business that invoices, is paid in every way, files its tax, and closes on some day.
import { additionEdits, compile, dayOf, dayToText, previewImport, withEdits } from "../../../src/engine/index.ts";
import { fileOf } from "../../bank/support.ts";
import type { Chance } from "../../simulation/chance.ts";
import { bookOf } from "../../support/books.ts";
import { typing } from "../support.ts";
import { always, someDay, type Story } from "./stories.ts";

const [FIRST, LAST] = [dayOf(2025, 1, 1), dayOf(2027, 6, 30)];
const REGISTER = "Date ; Account ; Description ; Amount ; Category ; Tags ; Tax";
const SETUP = `account ; Checking ; Bank
account ; Visa ; Card
account ; Wallet ; Bank
account ; Sales ; Income
account ; Timber ; Expense
account ; Software ; Expense
account ; Hosting ; Expense
account ; Fees ; Expense
account ; BadDebts ; Expense
account ; Depreciation ; Expense
account ; Machine ; Asset
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
tax ; Standard ; 17.5% ; VAT ; @2026-02-01
tax ; Low ; 5% ; VAT
tax ; Abroad ; 20% ; VAT ; ; reverse
taxOn ; Software ; Standard
taxOn ; Hosting ; Standard
fees ; Wallet ; Fees
categorize ; order ; Sales
contact ; Acme ; 4 Mill Lane`;

const money = (cents) => (cents / 100).toFixed(2);
const at = (day) => `@${dayToText(day)}`;

/** Payments with one description would be expected to go one way. */
const wordFor = (count) => `Pay${String(count).replace(/\d/g, (digit) => "abcdefghik"[digit])}`;

/** The rows of a business, each with the day on which it is typed or imported. */
class Trade {
  readonly rows: { day: number; to: "commands" | "register" | "bank"; text: string }[] = [];

  constructor(
    private readonly chance: Chance,
    private readonly hasRegister: boolean,
  ) {}

  type(day, text, to = "commands") {
    this.rows.push({ day, to, text });
  }

  /** `cents` is money in. */
  pay(day, category, cents, tax = "") {
    const { chance } = this;
    const [note, size, bank] = [wordFor(this.rows.length), money(Math.abs(cents)), chance.pick(["Checking", "Visa"])];
    if (this.hasRegister)
      return this.type(day, `${at(day)} ; ${bank} ; ${note} ; ${money(cents)} ; ${category} ; ; ${tax}`, "register");
    const [[from, to], pair] = [cents > 0 ? [category, bank] : [bank, category], tax && ` ; Tax ; ${tax}`];
    const ways = [
      `add ; ${bank} ; Date ; ${at(day)} ; ${cents > 0 ? "Plus" : "Minus"} ; ${size} ; Category ; ${category} ; Description ; ${note}${pair}`,
      `transfer ; ${at(day)} ; ${from} ; ${to} ; ${size} ; ${note}${pair}`,
      `journal ; ${at(day)} ; ${note}\ndebit ; ${to} ; ${size}\ncredit ; ${from}`,
    ];
    this.type(day, category.includes("|") ? ways[0] : chance.pick(ways));
  }

  /** A line of Wallet's statement. */
  receive(day, text, cents) {
    const fee = this.chance.between(10, 90);
    this.type(day, `${dayToText(day)},${text},${money(cents)},${money(-fee)},${money(cents - fee)}`, "bank");
  }

  /** Its amounts include the tax, so its total is their sum. */
  issue(kind, day, number, party, way = 1) {
    const { chance } = this;
    const amounts = Array.from({ length: chance.between(1, 3) }, () => way * chance.between(2000, 99_999));
    for (const cents of amounts) {
      const account = kind === "invoice" ? "Sales" : chance.pick(["Timber", "Software", "Machine"]);
      const code = chance.pick(["Standard", "Standard", "Low", "Abroad", "none"]);
      const tags = chance.pick(["", " ; Tags ; shop", " ; Tags ; shop, web"]);
      this.type(
        day,
        `${kind} ; ${at(day)} ; ${number} ; ${party} ; ${money(cents)} ; ${account} ; ${code} ; 14 ; Gross ; yes${tags}`,
      );
    }
    return { kind, number, party, day, reference: `#${number} ${party}`, open: amounts.reduce((a, b) => a + b) };
  }

  /** Part payments and refunds, which leave it open. */
  payInPart(item) {
    const { chance } = this;
    const way = Math.sign(item.open);
    for (let [count, paid] = [chance.between(0, 2), 0]; count > 0; count--) {
      const size = paid > 0 && chance.percent(40) ? -chance.between(1, paid) : chance.between(1, 600);
      item.day += chance.between(1, 80);
      this.pay(item.day, item.reference, (item.kind === "invoice" ? way : -way) * size);
      [paid, item.open] = [paid + size, item.open - way * size];
    }
  }

  /** In one of the ways in which an item ends, or not at all. `other` makes one more. */
  settle(item, other) {
    const { chance } = this;
    const { kind, open, reference, number } = item;
    const [day, sign] = [item.day + chance.between(1, 150), kind === "invoice" ? 1 : -1];
    const ways = kind === "invoice" && open > 0 ? ["line", "line", "off", "two", "credit"] : [];
    const way = chance.pick(["open", "paid", "paid", "over", ...ways]);
    if (way === "paid") this.pay(day, reference, sign * open);
    else if (way === "line") this.receive(day, `${item.party} INV ${number}`, open);
    else if (way === "off")
      this.type(
        day,
        `transfer ; ${at(day)} ; ${reference} ; BadDebts ; ${money(open)} ; Lost${chance.pick(["", " ; Tax ; Low"])}`,
      );
    else if (way === "over") {
      this.pay(day, reference, sign * (open + Math.sign(open) * 500));
      this.pay(day + chance.between(1, 90), reference, -sign * Math.sign(open) * 500);
    } else if (way === "two") {
      const second = other(day - 1, 1);
      this.pay(day, `${reference}:${money(open)}|${second.reference}`, open + second.open);
    } else if (way === "credit") {
      const note = other(day - 1, -1);
      this.type(
        day,
        `transfer ; ${at(day)} ; ${reference} ; ${note.reference} ; ${money(Math.min(open, -note.open))} ; Offset`,
      );
    }
  }
}

function tradeOf(chance: Chance, hasRegister: boolean): Trade {
  const trade = new Trade(chance, hasRegister);
  let number = 1000;
  for (let day = FIRST + chance.between(0, 20); day < LAST - 30; day += chance.between(3, 50)) {
    const party = chance.pick(["Acme", "Birch & Co", "Çedar"]);
    const invoice = (on, way) => trade.issue("invoice", on, ++number, party, way);
    const items = [invoice(day, chance.percent(12) ? -1 : 1)];
    // A supplier's number may be one of ours.
    if (number === 1001 || chance.percent(50))
      items.push(
        trade.issue(
          "bill",
          day,
          chance.percent(30) ? number : `B-${number}`,
          "Larch Yard",
          chance.percent(12) ? -1 : 1,
        ),
      );
    for (const item of items) {
      trade.payInPart(item);
      trade.settle(item, invoice);
    }
    if (chance.percent(60))
      trade.pay(day + 2, "Software", -chance.between(500, 9000), chance.pick(["", "", "Low", "none"]));
    if (chance.percent(30)) trade.receive(day + 1, "Order at the shop", chance.between(500, 1900));
    if (chance.percent(15)) trade.pay(day + 3, "VAT", -chance.between(500, 90_000));
  }
  return trade;
}

/** Returns are filed a month late, with figures that leave corrections, and perhaps not all or none. */
function fileReturns(chance: Chance, trade: Trade): string {
  const [[every, months], [name, first]] = [
    chance.pick([
      ["quarterly", 3],
      ["quarterly", 3],
      ["monthly", 1],
      ["yearly", 12],
    ]),
    chance.pick([
      ["January", 1],
      ["February", 2],
    ]),
  ];
  const share = chance.pick([0, 80, 100]);
  for (let month = first + months; month < 30; month += months) {
    const to = dayOf(2025, month, 0);
    if (chance.percent(share)) trade.type(to + 35, `taxFiled ; ${at(to)} ; ${money(chance.between(-9000, 30_000))}`);
  }
  return `taxReturn ; ${every} ; ${name} ; ${chance.pick(["accrual", "cash"])}`;
}

const entering = (rows, name) => (given) => {
  const textOf = (wanted) => rows.flatMap(({ to, text }) => (to === wanted ? text : [])).join("\n");
  const book = typing(typing(given, textOf("commands"), `sheet${name}`), textOf("register"), "Register");
  if (textOf("bank") === "") return book;
  const file = fileOf(`Date,Description,Gross,Fee,Net\n${textOf("bank")}`, `${name}.csv`);
  const { additions } = previewImport(book, compile(book), [
    { file, account: "Wallet", isConfirmed: true, choices: { flipSign: false } },
  ]);
  return withEdits(book, additionEdits(book, additions));
};

export function business(chance: Chance): Story {
  const hasRegister = chance.percent(40);
  const trade = tradeOf(chance, hasRegister);
  const perhaps = (share, row) => (chance.percent(share) ? row : "");
  const settings = [
    SETUP,
    fileReturns(chance, trade),
    perhaps(50, "reportBasis ; cash"),
    perhaps(40, "fiscalYearStart ; April ; 6"),
    perhaps(50, `reportBy ; ${chance.pick(["Payee", "Tags", "Quarter"])}`),
    perhaps(25, "account ; Receivable ; Expense"),
    perhaps(25, "account ; Payable ; Liability\nsetInitValue ; Payable ; Balance ; 75"),
    perhaps(50, "schedule ; @2025-01-28 ; Checking ; Hosting ; 23.99 ; monthly"),
    perhaps(50, "spread ; @2025-03-31 ; Machine ; Depreciation ; 1000 ; 30 ; Wear"),
    hasRegister ? "table ; Register" : "",
  ];
  const cutOff = chance.pick([someDay(chance, FIRST + 330, FIRST + 600), dayOf(2025, 12, 31), dayOf(2026, 4, 5)]);
  const today = cutOff + chance.between(0, 70);
  // A closing moves an earlier book's day to the cut-off, and schedules with it.
  for (const day of [cutOff - 1, cutOff]) trade.pay(day, "Timber", -100);
  const rows = trade.rows.sort((a, b) => a.day - b.day);
  const between = (from, to) => rows.filter(({ day }) => day > from && day <= to);
  const empty = bookOf({ sheet1: settings.join("\n"), ...(hasRegister && { Register: REGISTER }) });
  const secondCutOff = chance.pick([dayOf(2026, 12, 31), dayOf(2027, 4, 5), cutOff + chance.between(1, 200)]);
  return {
    book: entering(between(0, today), "Past")(empty),
    cutOff,
    steps: [
      always(entering(between(today, today + 90), "Soon")),
      always(entering(between(today + 90, Infinity), "Then")),
    ],
    secondCutOff,
    hasRandomDates: true,
  };
}
