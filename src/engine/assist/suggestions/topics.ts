// What households commonly pay for, and the words that give it away. A word that is often something else is left out.
import { anyWord, wholePhrase } from "../../bank/index.ts";

export interface Topic {
  /** What a book may call it. The first that the book has is suggested, and without one nothing is. */
  readonly names: readonly string[];
  readonly isIncome?: boolean;
  /** Banks' categories that mean it, beside its names. */
  readonly atBanks?: RegExp;
  /** In a description. */
  readonly words: RegExp;
}

const topic = (names: string, words: string, atBanks?: string): Topic => ({
  names: names.split(", "),
  words: anyWord(words),
  atBanks: atBanks === undefined ? undefined : wholePhrase(atBanks),
});

const income = (...given: Parameters<typeof topic>): Topic => ({ ...topic(...given), isIncome: true });

export const TOPICS: readonly Topic[] = [
  income(
    "Salary, Wages, Pay",
    "payroll, salary, wages, paycheck, gehalt, lohn, salaire, nomina, salaris",
    "paychecks?",
  ),
  income("Interest, Interest Income, Bank Interest", "interest, zinsen, interets, intereses"),
  topic("Rent, Rent & Mortgage, Housing", "rent(?! a ), apartments, miete, loyer, alquiler", "mortgage rent"),
  topic("Mortgage, Home Loan, Rent & Mortgage, Housing", "mortgage, mtg, hypothek, hipoteca"),
  topic(
    "Utilities",
    `utilit(?:y|ies), electricity, (?:gas|power|light) (?:and )?(?:electric|light|power), electric (?:co|company|bill|coop),
    (?:city|county|municipal) (?:water|power|electric), water (?:bill|dept|district|works|service), sewer, waste management,
    natural gas, british gas, pg e, con ?edison, duke energy, octopus energy, national grid, thames water, stadtwerke`,
    "bills utilities",
  ),
  topic(
    "Phone & Internet, Phone, Internet, Utilities",
    `broadband, telecom, telekom, wireless, comcast, xfinity, verizon, t ?mobile, at t, vodafone, virgin media,
    internet (?:service|bill)`,
    "phone cable, mobile phone, mobile telecom, cable internet comm",
  ),
  topic(
    "Home Upkeep, Home Improvement, Home Maintenance",
    "hardware, home ?depot, lowe ?s(?! foods), ikea, plumbing, plumber, garden cent(?:er|re), screwfix, baumarkt",
    "home, hardware supplies",
  ),
  topic("Insurance", "insurance, geico, state farm, allstate, versicherung*, seguros?"),
  topic(
    "Groceries, Grocery, Food",
    `grocer*, supermarket*, supermarkt*, supermarche, supermercado, farmers market, butchers?, aldi, lidl, tesco, sainsbury*,
    asda, waitrose, morrisons, kroger, safeway, publix, wegmans, albertsons, trader joe*, whole ?foods, wholefds, rewe, edeka,
    carrefour, mercadona, albert heijn`,
    "supermarkets?",
  ),
  topic(
    "Eating Out, Dining, Dining Out, Restaurants, Food",
    `restaurant*, ristorante, cafe, caffe, coffee, espresso, bistro, diner, pizza, pizzeria, sushi, taqueria, burgers?, noodles?,
    deli, starbucks, mcdonald*, chipotle, dunkin, kfc, pret a manger, doordash, grubhub, deliveroo, just eat, uber ?eats`,
    "food drink, food dining, restaurant, bar cafe, fast food, coffee shops",
  ),
  topic(
    "Fuel, Gasoline, Petrol, Transport",
    "fuel, petrol, gasoline, gas station, shell (?:oil|service), chevron, exxon*, texaco, sunoco, esso, tankstelle",
    "gas, gas fuel, gas automotive",
  ),
  topic(
    "Car Care, Car Maintenance, Transport",
    "auto (?:repair|parts|service), autozone, jiffy lube, oil change, car ?wash, tires?, tyres?",
    "automotive, auto services",
  ),
  topic(
    "Fares & Parking, Transport, Transportation",
    "parking, transit, fares?, tolls?, taxi, lyft, uber(?! ?eats| one), e ?z ?pass, tfl, amtrak, trainline, railways?, sncf",
    "taxis coach, parking charges, rail services, public transportation",
  ),
  topic(
    "Health, Medical, Healthcare",
    `pharmacy, chemist, apotheke, pharmacie, farmacia, walgreens, dental, dentist*, orthodont*, pediatric*, optometr*,
    opticians?, urgent care, medical`,
    "health wellness, health care, medical services, pharmac(?:y|ies)",
  ),
  topic("Personal Care", "barber ?shop, barbers, hair salon, nail salon, haircuts?, hairdress*, gym, fitness, yoga"),
  topic(
    "Children, Kids, Childcare",
    "day ?care, child ?care, preschool, babysit*, school (?:lunch*|meals)",
    "child care",
  ),
  topic("Pets", "veterinar*, vets?, animal (?:hospital|clinic), petco, petsmart, pet (?:store|supplies|food)"),
  topic(
    "Shopping",
    "amazon(?! prime| web| fresh), amzn(?! prime), ebay, etsy, best ?buy, macy ?s, nordstrom, tj ?maxx, uniqlo, argos, zalando",
    "merchandise, department stores, clothing, clothing stores, internet purchase, general retail",
  ),
  topic(
    "Entertainment, Leisure",
    "cinemas?, theat(?:er|re)s?, kino, museum, bowling, ticketmaster, playstation, nintendo, steam ?games",
  ),
  topic(
    "Subscriptions, Entertainment",
    "netflix, spotify, hulu, disney ?plus, audible, youtube ?premium, amazon prime",
  ),
  topic(
    "Travel, Holidays, Vacation",
    "airlines?, air lines, airways, ryanair, easyjet, lufthansa, hotels?, motel, hostel, airbnb, expedia, booking com, marriott",
    "airfare, airline, lodging, other travel, car rental",
  ),
  topic("Gifts & Giving, Charity, Donations, Gifts", "donation, charity, red cross, unicef, oxfam", "gifts donations"),
  topic("Cash Withdrawals", "atm(?!(?: .+)? (?:fee|purchase)), cash withdrawal, geldautomat"),
  topic(
    "Bank Fees, Bank Charges, Fees",
    `(?:overdraft|maintenance|monthly service|annual|late|late payment|atm|wire|foreign transaction) fee, interest charged?,
    finance charge, kontofuhrung*`,
    "fees adjustments, fee interest charge",
  ),
  topic("Taxes, Tax", "irs, hmrc, (?:property|council|income) tax, finanzamt"),
];

/** A bank files much under these, so a word of the description knows better. */
export const WIDE_AT_BANKS = wholePhrase(
  "shopping, merchandise, travel, entertainment, bills utilities, home, health wellness, gas automotive, internet purchase",
);

/** The description then names a person or has a message, and says nothing sure of what was bought. */
export const BETWEEN_PEOPLE = anyWord(
  "venmo, zelle, cash ?app, e ?transfer, interac, tikkie, swish, bizum, wise, western union",
);

/** Alone, these stand before payments of every kind: a rule for `UBER` would take next month's `UBER EATS`. */
export const TOO_WIDE = wholePhrase(
  `uber, amazon, amzn, google, apple, costco, venmo, zelle, cash ?app, fee, (?:mobile )?deposit,
  (?:(?:banking|bank|internet|mobile|funds|internal|wire|e) )?(?:transfer|xfer|tfr), uberweisung, virement`,
);
