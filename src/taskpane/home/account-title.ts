const TITLES = new Map([
  ["OpeningBalances", "Opening balances"],
  ["ValueChanges", "Changes in value"],
]);

/** The user never named the accounts that Tallyrow adds, so they show in plain words. */
export function accountTitle(name: string): string {
  return TITLES.get(name.replace(/_\d+$/, "")) ?? name;
}
