import { addMonths, dayOf, dayToText } from "../../src/engine/index.ts";

/** Each group's categories, with what they cost in a usual month. */
const GROUPS = {
  Home: { Rent: 1450, Electricity: 95, Water: 38, Internet: 55, Repairs: 60, Furniture: 45 },
  Food: { Groceries: 640, Restaurants: 160, Coffee: 35 },
  Transport: { Fuel: 130, Parking: 18, Transit: 42, "Car insurance": 88 },
  Health: { Doctor: 40, Pharmacy: 22, Dentist: 30, Gym: 39 },
  Leisure: { Streaming: 26, Books: 20, Holidays: 150, Hobbies: 44, Games: 12 },
  Personal: { Clothes: 85, Haircuts: 28, Gifts: 50, Charity: 25, Phone: 48, "Bank fees": 4 },
};
const COSTS = Object.values(GROUPS).flatMap(Object.entries);

/** Three bank accounts, thirty categories, budgets and schedules. It has so many months before 14 January 2027. */
export function household(months) {
  const dayIn = (back, date) => `@${dayToText(addMonths(dayOf(2027, 1, date), -back))}`;
  const records = Array.from({ length: months }, (_, back) => [
    ...COSTS.slice(1).flatMap(([name, cost], index) => {
      const date = 2 + ((index * 5) % 26);
      const amount = (cost * (0.7 + ((index * 7 + back * 13) % 11) / 20)).toFixed(2);
      return back === 0 && date > 14
        ? []
        : `transfer ; ${dayIn(back, date)} ; Visa ; ${name} ; ${amount} ; Shop ${index}`;
    }),
    `transfer ; ${dayIn(back, 3)} ; Interest ; Savings ; 11.5`,
  ]);
  const first = (date) => dayIn(Math.max(months - 1, 0), date);
  const plans = [
    ...["setInitValue ; Checking ; Balance ; 3200", "setInitValue ; Savings ; Balance ; 8000"],
    "setInitValue ; Visa ; Balance ; 2300",
    `schedule ; ${first(1)} ; Checking ; Rent ; 1450 ; Rent`,
    `schedule ; ${first(25)} ; Salary ; Checking ; 4200 ; Pay`,
    `schedule ; ${first(26)} ; Checking ; Savings ; 300 ; Saving`,
    `schedule ; ${first(27)} ; Checking ; Visa ; 1920 ; Card payment`,
    ...COSTS.slice(0, 14).map(
      ([name, cost]) => `budget ; ${name} ; ${cost}${name === "Repairs" ? " ; ; ; carry" : ""}`,
    ),
    "budget ; Leisure ; 260",
    "goal ; Summer trip ; 3000 ; @2027-07-01 ; Savings",
    "goal ; Rainy days ; 15000 ; @2028-12-31 ; Savings",
  ];
  return [
    ...["reportStyle ; plain", "title ; The Okafors", "asOf ; @2027-01-14", "currency ; USD"],
    ...["account ; Checking ; Bank", "account ; Savings ; Bank", "account ; Visa ; Card"],
    ...["account ; Salary ; Income", "account ; Interest ; Income"],
    ...Object.entries(GROUPS).flatMap(([group, costs]) =>
      Object.keys(costs).flatMap((name) => [`account ; ${name} ; Expense`, `setParent ; ${name} ; ${group}`]),
    ),
    ...(months > 0 ? plans : []),
    ...records.reverse().flat(),
  ].join("\n");
}
