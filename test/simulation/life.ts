// What really happened in a household. Money is in cents, and days count from 1 January 2026, which is 0.
import type { Chance } from "./chance.ts";

export const ACCOUNTS = ["Checking", "Savings", "Visa"] as const;
export type AccountName = (typeof ACCOUNTS)[number];

/** One account's part in a happening, as its bank comes to know it. */
export interface Move {
  readonly account: AccountName;
  readonly day: number;
  readonly posted: number;
  /** Money in is positive. */
  readonly cents: number;
  readonly text: string;
  readonly id: number;
  readonly cheque?: number;
  /** The amount before a tip was added. */
  readonly untipped?: number;
}

export interface Happening {
  /** Two for a transfer, which has no category. */
  readonly moves: readonly Move[];
  readonly category?: string;
  /** The row that the user typed for it, without waiting for the bank. */
  readonly typed?: string;
}

export const dateOf = (day: number): Date => new Date(Date.UTC(2026, 0, 1 + day));
export const iso = (day: number): string => dateOf(day).toISOString().slice(0, 10);
export const monthStart = (month: number): number => (Date.UTC(2026, month, 1) - Date.UTC(2026, 0, 1)) / 86_400_000;
export const money = (cents: number): string => (cents / 100).toFixed(2);

export const INCOME = ["Salary", "Interest"];
export const EXPENSES =
  "Rent Groceries Dining Transit Fuel Shopping Utilities Insurance Cash Lessons Repairs Fitness".split(" ");

export const RULES = `
categorize ; payroll ; Salary
categorize ; "interest" ; Interest
categorize ; oakwood ; Rent
categorize ; greenleaf|corner market ; Groceries
categorize ; harbour grill|trattoria|bean there ; Dining
categorize ; metro transit ; Transit
categorize ; petromax ; Fuel
categorize ; northwind ; Shopping
categorize ; city power|streamly ; Utilities
categorize ; shield mutual ; Insurance
categorize ; "atm" ; Cash
categorize ; ironworks ; Fitness
categorize ; transfer to sav ; Savings ; Checking
categorize ; transfer from sav ; Savings ; Checking
categorize ; transfer from chk|transfer to chk ; Checking ; Savings
categorize ; card services ; Visa ; Checking
categorize ; thank you ; Checking ; Visa`;

class Life {
  readonly happenings: Happening[] = [];
  private ids = 0;
  private cheques = 1040;

  constructor(
    private readonly chance: Chance,
    private readonly lastDay: number,
  ) {}

  private move(account: AccountName, day: number, lag: number, cents: number, text: string): Move {
    return { account, day, posted: day + lag, cents, text, id: ++this.ids };
  }

  /** What has not posted by the last day is in nobody's books yet. */
  line(
    account: AccountName,
    day: number,
    lag: number,
    cents: number,
    text: string,
    category: string,
    untipped?: number,
  ) {
    if (day + lag <= this.lastDay)
      this.happenings.push({ moves: [{ ...this.move(account, day, lag, cents, text), untipped }], category });
  }

  purchase(account: AccountName, day: number, cents: number, text: string, category: string, untipped?: number) {
    const lag = this.chance.percent(4) ? this.chance.between(4, 6) : this.chance.between(0, account === "Visa" ? 3 : 1);
    this.line(account, day, lag, -cents, text, category, untipped && -untipped);
  }

  private typedRow(day: number, cents: number, category: string, words: string): string {
    return this.chance.percent(50)
      ? `transfer ; @${iso(day)} ; Checking ; ${category} ; ${money(cents)} ; ${words}`
      : `add ; Checking ; Date ; @${iso(day)} ; Minus ; ${money(cents)} ; Category ; ${category} ; Description ; ${words}`;
  }

  /** It may still be outstanding on the last day. */
  cheque(day: number, cents: number, payee: string, category: string) {
    const cheque = ++this.cheques;
    const clears = day + (this.chance.percent(25) ? this.chance.between(15, 60) : this.chance.between(2, 14));
    const moves = [{ ...this.move("Checking", clears, 0, -cents, `CHECK ${cheque}`), cheque }];
    this.happenings.push({ moves, category, typed: this.typedRow(day, cents, category, `Check ${cheque} ${payee}`) });
  }

  /** With `words`, the user types it on the day that it is due, and the bank takes it a little sooner or later. */
  bill(due: number, cents: number, text: string, category: string, words?: string) {
    const day = Math.max(0, due + this.chance.between(-2, 8));
    if (words === undefined) return this.line("Checking", day, 0, -cents, text, category);
    const moves = [this.move("Checking", day, 0, -cents, text)];
    this.happenings.push({ moves, category, typed: this.typedRow(due, cents, category, words) });
  }

  transfer(
    day: number,
    cents: number,
    [from, out]: [AccountName, string],
    [to, into]: [AccountName, string],
    words?: string,
  ) {
    const lag = this.chance.between(0, to === "Visa" ? 3 : 1);
    // A card credits a payment at once, and the money leaves the bank later.
    const [leaves, arrives] = to === "Visa" && this.chance.percent(50) ? [day + lag, day] : [day, day + lag];
    if (day + lag > this.lastDay) return;
    this.happenings.push({
      moves: [this.move(from, leaves, 0, -cents, out), this.move(to, arrives, 0, cents, into)],
      typed: words && `transfer ; @${iso(day)} ; ${from} ; ${to} ; ${money(cents)} ; ${words}`,
    });
  }
}

function shop(life: Life, chance: Chance, lastDay: number): void {
  const [fareAccount, fare] = [chance.pick(["Checking", "Visa"] as const), chance.pick([250, 275, 290])];
  const commutes = chance.percent(60);
  const anyCard = (): AccountName => (chance.percent(70) ? "Visa" : "Checking");
  for (let day = 0; day <= lastDay; day++) {
    if (day % 7 === 2)
      life.purchase(
        "Visa",
        day,
        chance.between(3000, 16000),
        `GREENLEAF FOODS #${chance.pick([112, 340])}`,
        "Groceries",
      );
    if (day % 7 === 1) life.purchase("Checking", day, chance.between(500, 4000), "CORNER MARKET", "Groceries");
    if (commutes && chance.percent(20))
      for (let ride = chance.between(1, 2); ride > 0; ride--)
        life.line(fareAccount, day, 0, -fare, "METRO TRANSIT FARE", "Transit");
    if (chance.percent(10)) life.purchase(anyCard(), day, chance.pick([450, 450, 525]), "BEAN THERE COFFEE", "Dining");
    if (chance.percent(6))
      life.purchase(anyCard(), day, chance.pick([4000, chance.between(2500, 6500)]), "PETROMAX 5521", "Fuel");
    if (chance.percent(4))
      life.line("Checking", day, 0, -chance.pick([4000, 6000, 10000]), "ATM WITHDRAWAL MAIN ST", "Cash");
    if (chance.percent(14)) {
      const bill = chance.between(1800, 9000);
      const tipped = bill + Math.round((bill * chance.between(10, 22)) / 100);
      life.purchase(anyCard(), day, tipped, chance.pick(["HARBOUR GRILL", "TRATTORIA LUNA"]), "Dining", bill);
    }
    if (chance.percent(6)) {
      const price = chance.between(900, 14000);
      life.purchase("Visa", day, price, `NORTHWIND ONLINE ${chance.between(10000, 99999)}`, "Shopping");
      if (chance.percent(20))
        life.line("Visa", day + chance.between(7, 20), 1, price, "NORTHWIND ONLINE REFUND", "Shopping");
    }
  }
}

function payBills(life: Life, chance: Chance, months: number): void {
  const [pay, rent, saved] = [
    chance.between(190_000, 320_000),
    chance.between(90, 180) * 1000,
    chance.between(2, 8) * 5000,
  ];
  const [typesAhead, typesTransfers, writesCheques] = [chance.percent(60), chance.percent(30), chance.percent(70)];
  const ahead = (words: string): string | undefined => (typesAhead && chance.percent(80) ? words : undefined);
  for (let month = 0; month < months; month++) {
    const on = (date: number): number => monthStart(month) + date - 1;
    for (const date of [1, 15]) life.line("Checking", on(date), 0, pay, "ACME CORP PAYROLL", "Salary");
    life.bill(on(3), rent, "OAKWOOD PROPERTIES ACH", "Rent", ahead("Rent"));
    life.bill(on(18), chance.between(6000, 19000), "CITY POWER BILLPAY", "Utilities", ahead("City Power"));
    life.bill(on(27), 11840, "SHIELD MUTUAL PREM", "Insurance", ahead("Car insurance"));
    life.line("Checking", on(9), 0, -6000, "IRONWORKS GYM", "Fitness");
    life.purchase("Visa", on(12), 1599, "STREAMLY.COM", "Utilities");
    life.line("Savings", monthStart(month + 1) - 1, 0, chance.between(150, 990), "INTEREST PAID", "Interest");
    const typed = (words: string): string | undefined => (typesTransfers ? words : undefined);
    life.transfer(
      on(16),
      saved,
      ["Checking", "ONLINE TRANSFER TO SAV 7788"],
      ["Savings", "ONLINE TRANSFER FROM CHK 4321"],
      typed("Put by"),
    );
    if (chance.percent(20))
      life.transfer(
        on(chance.between(2, 28)),
        chance.pick([saved, 30000]),
        ["Savings", "ONLINE TRANSFER TO CHK 4321"],
        ["Checking", "ONLINE TRANSFER FROM SAV 7788"],
      );
    life.transfer(
      on(chance.between(22, 28)),
      chance.between(35_000, 70_000),
      ["Checking", "CARD SERVICES EPAY"],
      ["Visa", "PAYMENT THANK YOU"],
      typed("Card bill"),
    );
    if (!writesCheques) continue;
    for (const date of [6, 20]) if (chance.percent(60)) life.cheque(on(date), 6000, "Piano teacher", "Lessons");
    if (chance.percent(40))
      life.cheque(on(chance.between(1, 28)), chance.between(8000, 60000), "Alder Plumbing", "Repairs");
  }
}

export function inventLife(chance: Chance, months: number): Happening[] {
  const lastDay = monthStart(months) - 1;
  const life = new Life(chance, lastDay);
  payBills(life, chance, months);
  shop(life, chance, lastDay);
  return life.happenings;
}
