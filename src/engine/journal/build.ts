import {
  AUTOMATIC,
  type Bookkeeping,
  categoryShares,
  type Currencies,
  isCounted,
  isView,
  type PostedEntries,
  type Role,
  roleOf,
} from "../bookkeeping/index.ts";
import { nameKey } from "../language/index.ts";
import { type Account, type CalculatedDraft, closingValues, type Figure } from "../ledger/index.ts";
import { type Decimal, groupBy, once } from "../values/index.ts";
import { postedBusiness } from "./business/business.ts";
import { doubleEntries, recordDays, singleEntries } from "./entries.ts";
import type { Journal, UncountedBalance } from "./journal.ts";
import type { Entry, JournalAccount, Posting } from "./postings.ts";
import { queriesOn } from "./queries.ts";
import { reconciledStatements } from "./reconciliations.ts";
import { totalOfFigure } from "./totals.ts";

function describeAccount(account: Account, role: Role): JournalAccount {
  const { name, description, type, importIds } = account;
  const isImported = importIds !== undefined && account.records.some((record) => account.isImported(record));
  return { name, role, type: type.builtIn, description, isImported, isTransfer: false, ledgerAccount: account };
}

/** The categories in use, by `nameKey`. One that brought in more than it cost is income. */
function categoriesOf(accounts: readonly Account[], isAccount: (name: string) => boolean): Map<string, JournalAccount> {
  const sums = new Map<string, { name: string; spent: Decimal }>();
  for (const account of accounts) {
    for (const record of account.records) {
      for (const { name, amount } of categoryShares({ account, record })) {
        const sum = sums.get(nameKey(name)) ?? { name, spent: 0n };
        sum.spent += amount;
        if (name !== "") sums.set(nameKey(name), sum);
      }
    }
  }
  return new Map(
    [...sums].map(([key, { name, spent }]) => {
      const isTransfer = key === nameKey(AUTOMATIC.transfers) || key === "transfer" || isAccount(name);
      const role = spent < 0n ? "income" : "expense";
      return [
        key,
        { name, role, type: undefined, description: "", isImported: false, isTransfer, ledgerAccount: undefined },
      ];
    }),
  );
}

function uncountedBalances(account: Account): UncountedBalance[] {
  return closingValues(account)
    .filter(({ value }) => value !== 0n)
    .map(({ field, value, record }) => {
      const label = `${field.name} of ${account.name}`;
      const figure: Figure | undefined =
        record === undefined
          ? field.initial && { kind: "typed", label, ...field.initial }
          : { kind: "cell", cell: { field, record } };
      return {
        account,
        fieldName: field.name,
        ownType: roleOf(account) ? undefined : account.type.name,
        total: totalOfFigure(label, value, figure),
      };
    });
}

const postingsIn = (entries: readonly Entry[]): Posting[] => entries.flatMap(({ postings }) => postings);

/**
 * The Journal of a calculated book, whose accounts are given in report order. With double entry its entries are
 * checked now. Without it there is nothing to check, so they are made only if something asks for them.
 */
export function buildJournal(
  { declarations, problems }: CalculatedDraft,
  accounts: readonly Account[],
  posted: PostedEntries,
  bookkeeping: Bookkeeping & { readonly currencies: Currencies },
): Journal {
  const keepsDoubleEntry = posted.automatic !== undefined;
  const described = new Map<Account, JournalAccount>();
  for (const account of declarations.accounts) {
    const role = roleOf(account);
    if (role) described.set(account, describeAccount(account, role));
  }
  const accountFor = (account: Account): JournalAccount => described.get(account) as JournalAccount;
  const named = (name: string): Account | undefined =>
    accounts.find((account) => account === declarations.account(name));
  const counted = accounts.filter(isCounted);
  const categories = once(() =>
    categoriesOf(keepsDoubleEntry ? [] : counted, (name) => declarations.account(name)?.type.builtIn !== undefined),
  );
  const category = (name: string): JournalAccount | undefined => categories().get(nameKey(name));
  const checked = keepsDoubleEntry ? doubleEntries(posted, counted, accountFor, problems) : undefined;
  const entries = once(() => checked ?? singleEntries(counted, accountFor, category));
  const byAccount = once(() => groupBy(postingsIn(entries()), ({ account }) => account));
  const all = once(() => [...counted.map(accountFor), ...categories().values()]);
  const viewsOf = (wanted: JournalAccount): Account[] =>
    accounts.filter((account) => described.get(account) === wanted && isView(account));
  const { currencies, agreement } = bookkeeping;
  const reconciliations = once(() => reconciledStatements(agreement, accounts, currencies));
  const ledgerAccounts = once(() => new Map([...described].map(([account, own]) => [own, account])));
  /** A Category holds the money of the accounts whose records have it. */
  const holdersOf = (account: JournalAccount): Account[] => {
    const own = ledgerAccounts().get(account);
    if (own) return [own];
    return [
      ...new Set(
        byAccount()
          .get(account)
          ?.flatMap(({ from }) => ("record" in from ? from.account : [])),
      ),
    ];
  };
  const queries = queriesOn((account) =>
    account
      ? (byAccount().get(account) ?? postingsIn(singleEntries(viewsOf(account), accountFor)))
      : postingsIn(entries()),
  );
  return {
    ...queries,
    business: postedBusiness(posted, accountFor, queries),
    keepsDoubleEntry,
    get accounts() {
      return all();
    },
    get entries() {
      return entries();
    },
    entryDays: () => checked ?? recordDays(counted),
    lacksCategories: !keepsDoubleEntry && bookkeeping.uncategorized.length > 0,
    closedThrough: bookkeeping.closedThrough,
    get today() {
      return posted.today();
    },
    currency: currencies.stated,
    hasOtherCurrency: currencies.standApart,
    get reconciliations() {
      return reconciliations();
    },
    mixedCurrencies: (added) => (currencies.standApart ? currencies.mixedIn(added.flatMap(holdersOf)) : []),
    currencyOf: (account) => (currencies.standApart ? holdersOf(account).map(currencies.of).find(Boolean) : undefined),
    accountFor: (account) => described.get(account),
    category,
    hasAccount: (name) => named(name) !== undefined,
    uncounted: () => accounts.filter((account) => !isCounted(account)).flatMap(uncountedBalances),
  };
}
