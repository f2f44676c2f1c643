import type { Role } from "../bookkeeping/index.ts";
import { type Entry, type Journal, type JournalAccount, noteOf, yearStart } from "../journal/index.ts";
import { inClaimOrder } from "../language/index.ts";
import type { Plans } from "../planning/index.ts";
import { addDays, type Day, dayOf, type Decimal, sumOfLines } from "../values/index.ts";

export interface ExportedAccount {
  readonly role: Role;
  /** Its groups, then its name. */
  readonly path: readonly string[];
  readonly description: string;
}

interface ExportedPosting {
  readonly account: ExportedAccount;
  readonly amount: Decimal;
  readonly note: string;
  /** Only where the entry's postings have different ones. */
  readonly payee: string;
  readonly tags: readonly string[];
}

export interface ExportedEntry {
  readonly day: Day;
  readonly description: string;
  /** Empty unless all its postings have the same one. */
  readonly payee: string;
  /** They add up to 0. */
  readonly postings: readonly ExportedPosting[];
}

/** A book as plain-text accounting programs want it: every entry dated and balanced, and all text on one line. */
export interface ExportedJournal {
  readonly accounts: readonly ExportedAccount[];
  /** No transaction is earlier. */
  readonly openingDay: Day;
  transactions(): Iterable<ExportedEntry>;
}

const SUSPENSE: ExportedAccount = {
  role: "equity",
  path: ["Other side pending"],
  description: "Holds a record until its other side, which has another date",
};

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim();

/** Opening balances come before every year, so they are dated on the eve of the first. */
function openingDayOf({ entries, closedThrough }: Journal, { newYear }: Plans): Day {
  const first = entries.find(({ day }) => day !== undefined)?.day;
  return first === undefined ? (closedThrough ?? dayOf(1899, 12, 31)) : addDays(yearStart(first, newYear), -1);
}

export function exportedJournal(journal: Journal, plans: Plans): ExportedJournal {
  const accounts = new Map<JournalAccount, ExportedAccount>();
  for (const account of journal.accounts) {
    const path = [...(plans.groups.get(account) ?? []), account.name].map(oneLine);
    accounts.set(account, { role: account.role, path, description: oneLine(account.description) });
  }
  const openingDay = openingDayOf(journal, plans);

  function transactionOf(entry: Entry): ExportedEntry {
    const payees = new Set(entry.postings.map(({ details }) => details.payee));
    const [shared = ""] = payees.size === 1 ? payees : [];
    const postings = entry.postings.map((posting): ExportedPosting => {
      const account = accounts.get(posting.account);
      if (!account) throw new Error(`An entry has a posting to ${posting.account.name}, which is not counted`);
      const { payee, tags } = posting.details;
      const note = oneLine(noteOf(posting, entry.description));
      return { account, amount: posting.amount, note, payee: shared ? "" : oneLine(payee), tags: tags.map(oneLine) };
    });
    const difference = sumOfLines(entry.postings);
    if (difference !== 0n) postings.push({ account: SUSPENSE, amount: -difference, note: "", payee: "", tags: [] });
    return { day: entry.day ?? openingDay, description: oneLine(entry.description), payee: oneLine(shared), postings };
  }

  const needsSuspense = journal.entries.some((entry) => sumOfLines(entry.postings) !== 0n);
  return {
    accounts: [...accounts.values(), ...(needsSuspense ? [SUSPENSE] : [])],
    openingDay,
    *transactions() {
      for (const entry of journal.entries) yield transactionOf(entry);
    },
  };
}

/** A name for each account. Where a program's rules make two alike, the later one gets a number. */
export function nameAccounts(
  accounts: readonly ExportedAccount[],
  nameOf: (account: ExportedAccount) => string,
): Map<ExportedAccount, string> {
  const taken = new Set<string>();
  const claimed = new Map(
    inClaimOrder(accounts, ({ path }) => path.at(-1) ?? "").map((account) => {
      const wanted = nameOf(account);
      let name = wanted;
      for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
      taken.add(name);
      return [account, name];
    }),
  );
  return new Map(accounts.map((account) => [account, claimed.get(account) ?? ""]));
}

const AMOUNT_ENDS_AT = 56;

/** An account and an amount, with the amounts of a file lined up. Two spaces end an account's name. */
export const aligned = (name: string, amount: string): string =>
  `${name}  ${amount.padStart(AMOUNT_ENDS_AT - name.length)}`;
