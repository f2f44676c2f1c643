import type { Journal, JournalAccount } from "../journal/index.ts";
import { type CellPlace, cellText, finding, type Place } from "../language/index.ts";
import { type Account, type CheckedLink, type CommandReader, keyOfDay, type LinkFinder } from "../ledger/index.ts";
import type { Day, Decimal } from "../values/index.ts";
import type { StatedAmount } from "./model.ts";

export const ownType = ({ name, type }: Account, lacks: string): string =>
  `${name} is of the book's own type ${type.name}, so it ${lacks}. ` +
  `Name a Bank, Card, Asset, Liability, Equity, Income or Expense account.`;

export const typedAmount = (label: string, value: Decimal, at: Place): StatedAmount => ({
  kind: "stated",
  value,
  figure: { kind: "typed", label, value, at },
});

/** Reads the cells that plans share, against the calculated book. */
export class PlanCells {
  constructor(
    readonly journal: Journal,
    private readonly links: LinkFinder,
  ) {}

  account(cells: CommandReader, key: string, type: string): JournalAccount | undefined {
    const name = cellText(cells.cell(key));
    const category = cells.draft.declarations.hasAccountName(name) ? undefined : this.journal.category(name);
    if (category) return category;
    const account = cells.account(key, () => type);
    return (
      account && (this.journal.accountFor(account) ?? cells.rejectValue(key, ownType(account, "cannot be planned for")))
    );
  }

  private linked(link: CheckedLink, day: Day | undefined): StatedAmount | undefined {
    const cell = this.links.find(link, day === undefined ? undefined : keyOfDay(day));
    const value = cell && this.links.amount(link, day);
    return cell && value !== undefined ? { kind: "stated", value, figure: { kind: "cell", cell } } : undefined;
  }

  amount(cells: CommandReader, label: string, day: Day | undefined): StatedAmount | undefined {
    const value = cells.amountOrLink();
    if (typeof value === "object") return cells.isValid ? this.linked(value, day) : undefined;
    if (value === undefined) return undefined;
    return typedAmount(label, value, cells.place("amount"));
  }

  mixes(
    { draft }: Pick<CommandReader, "draft">,
    at: CellPlace,
    accounts: readonly JournalAccount[],
    plan: string,
  ): boolean {
    const mixed = this.journal.mixedCurrencies(accounts);
    const word = (): string =>
      `${plan} would add up ${mixed.join(" and ")}, so it is left out. Give each currency its own categories and plans.`;
    if (mixed.length > 0) draft.problems.add({ ...finding("mixed-currency", at, word), severity: "note" });
    return mixed.length > 0;
  }
}
