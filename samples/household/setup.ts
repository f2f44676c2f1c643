import { dayOf, REGISTER_TAB } from "../../src/engine/index.ts";
import { lines } from "../figures.ts";
import { CATEGORIES_TAB, STARTER_CATEGORIES, starterSettings } from "../starter.ts";

/** The day on which the household last brought its book up to date. */
export const LAST_DAY = dayOf(2026, 12, 18);

/** What the card's last statement before the year came to. */
export const OWED_AT_FIRST = 1240.15;

/** A subscription on the card, which has a schedule and so no rows. */
export const STREAMBOX = 15.99;

/** The words that a rule looks for, and the category that it gives. */
export const HOUSEHOLD_RULES: Readonly<Record<string, string>> = {
  "Corner Market": "Groceries",
  "Green Grocer": "Groceries",
  "Bluebird Cafe": "Eating Out",
  "Brick Oven": "Eating Out",
  "Hilltop Fuel": "Fuel",
  Brightline: "Utilities",
  "Valley Water": "Utilities",
  "Maple Pharmacy": "Health",
  "Summit Gym": "Health",
  "Fenwick Stores": "Shopping",
  "Riverside Cinema": "Entertainment",
  "Paws Pantry": "Pets",
};

export const householdTabs = (): Record<string, string> => ({
  sheetAccounts: `
** A household's book: a year of invented figures. Payments are on the tab Transactions
* The Tallyrow pane writes rows like these for you. A row that starts with * is a comment, like this one.

${starterSettings(LAST_DAY)}
title ; The Harper household
table ; ${REGISTER_TAB}

** What we have and owe
account ; Checking ; Bank
account ; Savings ; Bank
account ; Visa ; Card
account ; House ; Asset
account ; Pension ; Asset
account ; Mortgage ; Liability

** On 1 January
setInitValue ; Checking ; Balance ; 4380.60
setInitValue ; Savings ; Balance ; 6500
setInitValue ; Visa ; Balance ; ${OWED_AT_FIRST}
setInitValue ; House ; Balance ; 318000
setInitValue ; Pension ; Balance ; 41200
setInitValue ; Mortgage ; Balance ; 246300`,

  [CATEGORIES_TAB]: lines([
    STARTER_CATEGORIES,
    ...Object.entries(HOUSEHOLD_RULES).map(([words, category]) => `categorize ; ${words} ; ${category}`),
  ]),

  sheetPlans: `
** Bills and pay: first date, from, to, amount, name, how often
* Each is recorded up to the book's day, unless a row of Transactions stands for it. After that day it is forecast.
schedule ; @2026-01-25 ; Salary ; Taxes:21%|Pension:260|Checking ; 5200 ; Northgate pay ; monthly
schedule ; @2026-01-09 ; Salary ; Checking ; 840 ; Library pay ; biweekly
schedule ; @2026-01-01 ; Checking ; Insurance:95|Mortgage ; 1560 ; Mortgage and home insurance ; monthly
schedule ; @2026-01-03 ; Checking ; Children ; 620 ; After-school club ; monthly
schedule ; @2026-01-08 ; Checking ; Phone & Internet ; 84.99 ; Fibreline ; monthly
schedule ; @2026-01-12 ; Visa ; Subscriptions ; ${STREAMBOX} ; Streambox ; monthly
schedule ; @2026-01-15 ; Checking ; Utilities ; 150 ; Brightline Energy ; monthly
schedule ; @2026-01-26 ; Checking ; Savings ; 1000 ; Monthly saving ; monthly
schedule ; @2026-03-20 ; Checking ; Insurance ; 412 ; Car insurance ; 6 months

** What varies is only forecast, from the last months' average
forecast ; @2026-12-19 ; Visa ; Groceries ; average|6 ; Groceries ; weekly
forecast ; @2027-01-14 ; Visa ; Eating Out ; average|6 ; Eating out
forecast ; @2027-01-14 ; Visa ; Fuel ; average|6 ; Fuel
forecast ; @2027-01-14 ; Visa ; Shopping ; average|6 ; Shopping
forecast ; @2027-01-14 ; Visa ; Travel ; 200 ; Trips
forecast ; @2026-12-20 ; Checking ; Visa ; balance ; Card payment

** Budgets, for a category or a group. carry takes what is left into the next month, and yearly is for a year
budget ; Groceries ; 790 ; ; ; carry
budget ; Eating Out ; 150 ; ; ; carry
budget ; Home ; 1140 ; ; ; carry
budget ; Transport ; 210 ; ; ; carry
budget ; Family ; 860 ; ; ; carry
budget ; Lifestyle ; 190 ; ; ; carry
budget ; Travel ; 2400 ; ; ; yearly
budget ; Gifts & Giving ; 720 ; ; ; yearly
budget ; Insurance ; 2000 ; ; ; yearly
budget ; Taxes ; 1092

** Goals: what for, how much, by when, and where it is saved
goal ; Summer by the sea ; 2800 ; @2027-06-30 ; Savings
goal ; Rainy-day fund ; 18000 ; @2027-12-31 ; Savings
goal ; Next car ; 14000 ; @2029-06-30 ; Savings

** The mortgage's interest is charged with each month's payment
loan ; Mortgage ; 4.25% ; Rent & Mortgage

** What things are worth
value ; Pension ; @2026-03-31 ; 42610
value ; Pension ; @2026-06-30 ; 42980
value ; House ; @2026-06-30 ; 321500
value ; Pension ; @2026-09-30 ; 45740
value ; House ; @2026-11-30 ; 324000`,
});
