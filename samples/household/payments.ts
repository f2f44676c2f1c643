import { dayOf, partsOf, type RegisterRow } from "../../src/engine/index.ts";
import { MONTHS, near } from "../figures.ts";
import { HOUSEHOLD_RULES, LAST_DAY, OWED_AT_FIRST, STREAMBOX } from "./setup.ts";

const YEAR = 2026;
const ENERGY = [176.4, 171.85, 158.2, 141.6, 128.35, 124.9, 137.15, 139.7, 126.45, 138.8, 157.3, 172.55];

type Spent = readonly [
  month: number,
  date: number,
  amount: number,
  description: string,
  category?: string,
  tags?: string,
];

const ONCE_BY_CARD: readonly Spent[] = [
  [1, 24, 89.5, "Little Steps, winter boots", "Children"],
  [2, 14, 118.4, "Harbour Grill, anniversary", "Eating Out"],
  [3, 9, 412.75, "Northside Garage, new brakes", "Car Care"],
  [4, 11, 236.8, "Oakley Hardware, paint", "Home Upkeep"],
  [4, 27, 145, "Riverbend Vets", "Pets"],
  [5, 9, 74.9, "Petal and Stem, flowers", "Gifts & Giving"],
  [5, 23, 286, "Lakeside campground", "Travel", "Camping"],
  [6, 17, 180, "Elm Street Dental", "Health"],
  [7, 6, 1380, "Beach cottage, one week", "Travel", "Summer trip"],
  [7, 11, 214.3, "Seal Point boat trip", "Travel", "Summer trip"],
  [7, 12, 96.2, "The Lobster Pot", "Eating Out", "Summer trip"],
  [8, 22, 167.45, "School things", "Children"],
  [9, 16, 138.9, "Northside Garage, service", "Car Care"],
  [9, 26, 85, "Wedding present", "Gifts & Giving"],
  [10, 7, 340, "Dunn Plumbing, boiler", "Home Upkeep"],
  [10, 19, -42.5, "Fenwick Stores, refund"],
  [11, 20, 312.6, "Train tickets", "Travel"],
  [12, 5, 124.8, "Harbour Grill, birthday", "Eating Out"],
  [12, 12, 468.2, "Presents", "Gifts & Giving"],
];

function usualByCard(month: number): Spent[] {
  const about = (date: number, typical: number, spread: number, description: string, category?: string): Spent => [
    month,
    date,
    near(typical, spread, month * 31 + date),
    description,
    category,
  ];
  return [
    [month, 2, 39, "Summit Gym"],
    about(4 + (month % 3), 14, 6, "Bluebird Cafe"),
    about(3 + ((month * 5) % 8), 52, 14, "Hilltop Fuel"),
    about(6 + ((month * 7) % 13), 48, 16, "Paws Pantry"),
    about(9 + ((month * 3) % 7), 68, 24, "Brick Oven Pizza"),
    about(5 + ((month * 11) % 17), 118, 70, "Fenwick Stores"),
    about(17 + ((month * 5) % 9), 50, 14, "Hilltop Fuel"),
    about(20 + (month % 7), 36, 15, "Bluebird Cafe"),
    month % 2 === 0 ? about(16, 28, 14, "Maple Pharmacy") : about(21, 46, 12, "Riverside Cinema"),
    ...(month % 3 === 1 ? [about(13, 58, 20, "Clip Joint, haircuts", "Personal Care")] : []),
  ];
}

function payment(
  account: string,
  [month, date, spent, description, category, tags]: Spent,
): RegisterRow & { amount: number } {
  const byRule = Object.entries(HOUSEHOLD_RULES).find(([words]) => description.includes(words))?.[1];
  return { day: dayOf(YEAR, month, date), account, description, amount: -spent, category, tags, byRule };
}

/** The rows of the register, by date. What is scheduled and never varies needs none. */
export function householdPayments(): RegisterRow[] {
  const saturdays = Array.from({ length: 52 }, (_, week): Spent =>
    week % 3 === 2
      ? [1, 3 + 7 * week, near(152, 45, week), "Green Grocer"]
      : [1, 3 + 7 * week, near(192, 48, week), "Corner Market"],
  );
  const byCard = [...saturdays, ...MONTHS.flatMap(usualByCard), ...ONCE_BY_CARD].map((each) => payment("Visa", each));
  const billOf = (month: number): number => {
    const own = byCard.filter(({ day }) => partsOf(day).month === month);
    return Math.round(own.reduce((total, { amount }) => total - amount, STREAMBOX) * 100) / 100;
  };
  const byBank = MONTHS.flatMap((month) => [
    payment("Checking", [month, 14 + (month % 3), ENERGY[month - 1] ?? 0, "Brightline Energy"]),
    payment("Checking", [month, 20, month === 1 ? OWED_AT_FIRST : billOf(month - 1), "Card payment", "Visa"]),
    payment("Savings", [month, 28, -near(14 + month * 2.2, 0.4, month), "Interest", "Interest"]),
    ...(month % 3 === 2 ? [payment("Checking", [month, 27, near(96, 8, month), "Valley Water"])] : []),
    ...(month === 4 ? [payment("Checking", [month, 22, -640, "Tax refund", "Other Income"])] : []),
  ]);
  return [...byCard, ...byBank].filter(({ day }) => day <= LAST_DAY).sort((a, b) => a.day - b.day);
}
