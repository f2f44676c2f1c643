// A random business, as rows and as a model in whole cents that shares no code with the engine.
import { Chance } from "../simulation/chance.ts";

const SETUP = `
account ; Checking ; Bank
account ; Visa ; Card
account ; Sales ; Income
account ; Parts ; Income
account ; Timber ; Expense
account ; Software ; Expense
account ; BadDebts ; Expense
account ; Machine ; Asset
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
tax ; Standard ; 17.5% ; VAT ; @2026-01-01
tax ; Low ; 5% ; VAT ; @2025-03-01
tax ; Abroad ; 20% ; VAT ; ; reverse
taxOn ; Software ; Standard
asOf ; @2027-12-31`;

export const dateOf = (day) => new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10);
const money = (cents) => (cents / 100).toFixed(2);
const rounded = (top, bottom) =>
  Math.sign(top * bottom) * Math.floor((2 * Math.abs(top) + Math.abs(bottom)) / (2 * Math.abs(bottom))) + 0;

/** In thousandths. Nothing outside the tax. */
const rateOf = (code, day) => ({ Standard: day < 365 ? 200 : 175, Low: day < 59 ? undefined : 50, Abroad: 200 })[code];

function lineOf(chance, kind, day, way) {
  const [code, isGross] = [chance.pick(["Standard", "Standard", "Low", "Abroad", "none"]), chance.percent(25)];
  const [price, quantity] = [way * chance.between(100, 99_999), chance.percent(25) ? chance.between(2, 9) : 1];
  const [amount, rate] = [price * quantity, rateOf(code, day)];
  const account = chance.pick(kind === "invoice" ? ["Sales", "Parts"] : ["Timber", "Software", "Machine"]);
  const tax = code === "Abroad" || !rate ? 0 : rounded(amount * rate, isGross ? 1000 + rate : 1000);
  const reversed = code === "Abroad" && kind === "bill" ? rounded(amount * rate, 1000) : 0;
  const pairs = `${isGross ? " ; Gross ; yes" : ""}${quantity > 1 ? ` ; Quantity ; ${quantity}` : ""}`;
  const cells = `${money(price)} ; ${account} ; ${code} ; 14${pairs}`;
  return { cells, account, net: isGross ? amount - tax : amount, tax, reversed, isTaxed: rate !== undefined };
}

/** One of the ways to type a payment. `cents` is money in. */
function paymentRows(chance, day, reference, cents, note) {
  const [date, size, bank] = [`@${dateOf(day)}`, money(Math.abs(cents)), chance.pick(["Checking", "Checking", "Visa"])];
  const [from, to] = cents > 0 ? [reference, bank] : [bank, reference];
  return chance.pick([
    `transfer ; ${date} ; ${from} ; ${to} ; ${size} ; ${note}`,
    `add ; ${bank} ; Date ; ${date} ; ${cents > 0 ? "Plus" : "Minus"} ; ${size} ; Category ; ${reference} ; Description ; ${note}`,
    `journal ; ${date} ; ${note}\ndebit ; ${to} ; ${size}\ncredit ; ${from}`,
  ]);
}

/** With `isSettled`, everything is paid in the end, and nothing is written off. */
export function trading(seed, { basis = "accrual", isSettled = false } = {}) {
  const chance = new Chance(seed);
  const [rows, items, purchases] = [[], [], []];
  for (let index = 0; index < chance.between(12, 30); index++) {
    const [kind, day, way] = [
      chance.pick(["invoice", "invoice", "bill"]),
      chance.between(0, 600),
      chance.percent(15) ? -1 : 1,
    ];
    const [number, party] = [`${kind[0]}-${index}`, chance.pick(["Acme", "Birch & Co", "Çedar"])];
    const lines = Array.from({ length: chance.between(1, 3) }, () => lineOf(chance, kind, day, way));
    const total = lines.reduce((all, { net, tax }) => all + net + tax, 0);
    for (const { cells } of lines) rows.push(`${kind} ; @${dateOf(day)} ; ${number} ; ${party} ; ${cells}`);
    const item = { kind, number, day, total, lines, payments: [], writtenOff: undefined };
    let [open, paidOn] = [total, day + chance.between(-5, 20)];
    const pay = (cents) => {
      rows.push(
        paymentRows(chance, paidOn, `#${number}`, kind === "invoice" ? cents : -cents, `Payment ${rows.length}`),
      );
      item.payments.push({ day: paidOn, cents });
      [open, paidOn] = [open - cents, paidOn + chance.between(1, 70)];
    };
    for (let count = chance.between(0, 3); count > 0 && Math.abs(open) > 1; count--) {
      const paid = Math.abs(total - open);
      pay(
        paid > 0 && chance.percent(25) ? -way * chance.between(1, paid) : way * chance.between(1, Math.abs(open) - 1),
      );
    }
    if (isSettled || chance.percent(50)) pay(open);
    else if (kind === "invoice" && open > 0 && chance.percent(30)) {
      rows.push(`transfer ; @${dateOf(paidOn)} ; #${number} ; BadDebts ; ${money(open)}`);
      item.writtenOff = { day: paidOn, cents: open };
    }
    items.push(item);
  }
  for (let count = chance.between(1, 8); count > 0; count--) {
    const [day, cents] = [chance.between(0, 600), chance.between(1, 20_000) * (chance.percent(15) ? -1 : 1)];
    rows.push(paymentRows(chance, day, "Software", -cents, `Purchase ${count}`));
    const tax = rounded(cents * rateOf("Standard", day), 1000 + rateOf("Standard", day));
    purchases.push({ day, net: cents - tax, tax });
  }
  const shuffled = rows.map((row) => [chance.between(0, 999), row]).sort(([a], [b]) => a - b);
  const text = [SETUP, `taxReturn ; quarterly ; February ; ${basis}`, ...shuffled.map(([, row]) => row)].join("\n");
  return { text, items, purchases };
}

const upTo = (list, day) => list.filter((each) => each.day <= day).reduce((all, { cents }) => all + cents, 0);

export const openOn = ({ day: issued, total, payments, writtenOff }, day) =>
  (issued <= day ? total : 0) - upTo([...payments, ...(writtenOff ? [writtenOff] : [])], day);

/** When a part of an item counts, and how much of it. */
export function countedOn({ day, total, payments }, part, basis) {
  if (basis === "accrual") return [{ day, cents: part }];
  let [paid, counted] = [0, 0];
  return payments.map((payment) => {
    paid += payment.cents;
    const cents = paid === total ? part - counted : paid === 0 ? -counted : rounded(part * payment.cents, total);
    counted += cents;
    return { day: payment.day, cents };
  });
}

/** Each amount that a return should hold, as `{ day, box, cents }`. */
export function expectedBoxes({ items, purchases }, basis) {
  const boxesOf = (kind, { net, tax, reversed }) =>
    kind === "invoice"
      ? { sales: net, charged: tax }
      : { purchases: net, reclaimed: tax + reversed, charged: reversed };
  return [
    ...items.flatMap((item) =>
      item.lines
        .filter(({ isTaxed }) => isTaxed)
        .flatMap((line) => Object.entries(boxesOf(item.kind, line)))
        .flatMap(([box, part]) => countedOn(item, part, basis).map((share) => ({ ...share, box }))),
    ),
    ...purchases.flatMap(({ day, net, tax }) => [
      { day, box: "purchases", cents: net },
      { day, box: "reclaimed", cents: tax },
    ]),
  ];
}
