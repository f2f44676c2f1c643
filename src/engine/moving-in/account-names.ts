// A book's names are flat, so a path becomes a name in a group.
import { typeOfRoot } from "../bookkeeping/index.ts";
import { oneLine } from "../exports/index.ts";
import { isAccountName, nameKey } from "../language/index.ts";
import { DEEPEST_GROUP } from "../planning/index.ts";
import { cutText, groupBy } from "../values/index.ts";
import type { SourceAccount } from "./history.ts";

export interface BookName {
  readonly name: string;
  /** As `setParent` takes it. */
  readonly group: string;
}

const LONGEST_PART = 80;

const cleaned = (part: string): string => oneLine(cutText(part.replace(/[|:#^]/g, " "), LONGEST_PART));

/** The last `depth` parts of a path. A name needs a letter. */
function nameAt({ path }: SourceAccount, depth: number): string {
  const name = oneLine(path.slice(-depth).map(cleaned).join(" "));
  return isAccountName(name) || depth < path.length ? name : `Account ${name}`.trim();
}

function groupOf({ path }: SourceAccount, parents: ReadonlySet<string>): string {
  // An account with accounts under it stands in their group, so that the group's total is the source's.
  const above = parents.has(path.join(":")) ? path : path.slice(0, -1);
  const groups = above.slice(typeOfRoot(above) ? 1 : 0).flatMap((part) => oneLine(part.replaceAll("/", "-")) || []);
  return [...groups.slice(0, DEEPEST_GROUP - 1), groups.slice(DEEPEST_GROUP - 1).join(" ")].filter(Boolean).join("/");
}

/** Names that would clash keep enough of their path. `reserved` are those that mean something else in the book. */
export function bookNames(
  accounts: readonly SourceAccount[],
  reserved: readonly string[],
): Map<SourceAccount, BookName> {
  const depths = new Map(accounts.map((account) => [account, 1]));
  const nameOf = (account: SourceAccount): string => nameAt(account, depths.get(account) ?? 1);
  const taken = new Set(reserved.map(nameKey));
  for (let isGrowing = true; isGrowing;) {
    const clashing = [...groupBy(accounts, (account) => nameKey(nameOf(account)))]
      .flatMap(([key, alike]) => (alike.length > 1 || taken.has(key) || !isAccountName(key) ? alike : []))
      .filter((account) => (depths.get(account) ?? 1) < account.path.length);
    for (const account of clashing) depths.set(account, (depths.get(account) ?? 1) + 1);
    isGrowing = clashing.length > 0;
  }
  const parents = new Set(
    accounts.flatMap(({ path }) => path.slice(1).map((_, end) => path.slice(0, end + 1).join(":"))),
  );
  const wanted = new Set(accounts.map((account) => nameKey(nameOf(account))));
  const names = new Map<SourceAccount, BookName>();
  // Of an account and a category with one name, the account keeps it.
  for (const account of accounts.toSorted((a, b) => Number(a.kind === "category") - Number(b.kind === "category"))) {
    let name = nameOf(account);
    for (let count = 2; taken.has(nameKey(name)) || (count > 2 && wanted.has(nameKey(name))); count++)
      name = `${nameOf(account)} ${count}`;
    taken.add(nameKey(name));
    names.set(account, { name, group: groupOf(account, parents) });
  }
  return names;
}
