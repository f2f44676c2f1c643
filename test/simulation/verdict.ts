// Holds a finished book against the truth.
import { closingValues, decimalToText, placeText } from "../../src/engine/index.ts";
import type { Household } from "./household.ts";
import { INCOME, money } from "./life.ts";
import { asShown, type Route, ROUTES } from "./routes.ts";

/** Every balance as its account shows it, in cents. Any other account must end at 0. */
function trueBalances({ habits, happenings }: Household): Map<string, number> {
  const balances = new Map<string, number>();
  const add = (name: string, cents: number) => balances.set(name, (balances.get(name) ?? 0) + cents);
  for (const { account, opening } of habits) {
    add(account, asShown(account, opening));
    add("OpeningBalances", opening);
  }
  for (const { moves, category } of happenings) {
    for (const { account, cents } of moves) {
      add(account, asShown(account, cents));
      if (category) add(category, INCOME.includes(category) ? cents : -cents);
    }
  }
  return balances;
}

export function verdictOn(household: Household, route: Route) {
  const { ledger, story } = ROUTES[route](household);
  const truth = trueBalances(household);
  const got = new Map(
    ledger.accounts.map((account) => [account.name, Number(decimalToText(closingValues(account)[0].value))]),
  );
  const wrong = [...new Set([...truth.keys(), ...got.keys()])]
    .map((name) => ({ name, is: (got.get(name) ?? 0).toFixed(2), should: money(truth.get(name) ?? 0) }))
    .filter(({ is, should }) => is !== should);
  const warnings = ledger.problems.filter(({ severity }) => severity !== "note");
  return {
    isRight: wrong.length === 0,
    isQuiet: warnings.length === 0,
    /** The same for two books that fail in the same way. */
    kind: [wrong.length === 0 ? "right" : "wrong", ...[...new Set(warnings.map(({ code }) => code))].sort()].join(" "),
    wrong,
    faults: [
      ...wrong.map(({ name, is, should }) => `${name} is ${is}, and should be ${should}`),
      ...warnings.map(({ code, at, message }) => `${code} at ${placeText(at)}: ${message}`),
    ],
    story,
  };
}

/**
 * As few happenings as still fail in the same way, with their rows and files. With few lines left, a file may be too
 * thin for anyone to tell, so compare the result with the whole household's faults.
 */
export function shrunk(household: Household, route: Route): string {
  const whole = verdictOn(household, route);
  const wasWrong = new Set(whole.wrong.map(({ name }) => name));
  let small = household;
  const tryOut = (smaller: Household): boolean => {
    const { kind, wrong } = verdictOn(smaller, route);
    const isAlike = kind === whole.kind && wrong.every(({ name }) => wasWrong.has(name));
    if (isAlike) small = smaller;
    return isAlike;
  };
  for (let size = 128; size >= 1; size /= 2) {
    for (let start = 0; start < small.happenings.length;)
      if (!tryOut({ ...small, happenings: small.happenings.toSpliced(start, size) })) start += size;
  }
  const habits = small.habits.map(
    ({ account, layout, reach, showsEarly }) =>
      `${account}: ${layout.name}; ${reach}${showsEarly ? "; shows lines early" : ""}`,
  );
  const { story, faults } = verdictOn(small, route);
  return [...habits, "--- the whole household", ...whole.faults, "--- rows", ...story, "--- faults", ...faults].join(
    "\n",
  );
}
