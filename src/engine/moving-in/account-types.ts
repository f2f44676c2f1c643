// The type of each account: what its source or its name says, or else what its money shows.
import {
  soundsLikeIncome,
  soundsLikeOpening,
  soundsLikeTransfer,
  typeOfCategory,
  typeOfMoney,
  typeOfRoot,
} from "../bookkeeping/index.ts";
import type { BuiltInName } from "../ledger/index.ts";
import { type Decimal, sumOfLines } from "../values/index.ts";
import type { SourceAccount, SourceEntry } from "./history.ts";

export interface TypeGuess {
  readonly type: BuiltInName;
  /** Neither the source nor a top-level name says so. */
  readonly isGuessed: boolean;
}

/** The entries that an account is in, each with its line there. */
export type AccountUse = readonly { readonly entry: SourceEntry; readonly amount: Decimal }[];

export const isTransferCategory = ({ kind, type, path }: SourceAccount): boolean =>
  kind === "category" && (type ? type === "Transfer" : soundsLikeTransfer(path));

const typeByUse = ({ path }: SourceAccount, use: AccountUse): BuiltInName =>
  typeOfCategory(
    path,
    use.map(({ entry, amount }) => ({
      amount: -amount,
      description: entry.description,
      isOnCard: amount < 0n && typeOfMoney(entry.lines[0]?.account?.path ?? []) === "Card",
    })),
  );

/** For a journal's account under no known heading, as in `business:expenses:rent` or plain `food`. */
function typeOfLedgerAccount(account: SourceAccount, use: AccountUse): BuiltInName {
  const inner = account.path.map((part) => typeOfRoot([part])).find(Boolean);
  if (inner) return narrowed(inner, account);
  if (soundsLikeOpening(account.path)) return "Equity";
  const money = typeOfMoney(account.path);
  if (money) return money;
  const debits = use.filter(({ amount }) => amount > 0n).length;
  const isTwoWay = Math.min(debits, use.length - debits) * 4 > use.length;
  if (isTwoWay && !soundsLikeIncome(account.path)) return sumOfLines(use) < 0n ? "Liability" : "Asset";
  return typeByUse(account, use);
}

function narrowed(type: BuiltInName, { path }: SourceAccount): BuiltInName {
  const money = typeOfMoney(path);
  return (type === "Asset" && money === "Bank") || (type === "Liability" && money === "Card") ? money : type;
}

export function guessType(account: SourceAccount, use: AccountUse): TypeGuess {
  const { type, kind, path } = account;
  // Money that went to an account outside the book is neither spent nor held.
  if (type === "Transfer" || isTransferCategory(account)) return { type: "Equity", isGuessed: true };
  if (type) return { type, isGuessed: false };
  const root = kind === "ledger" || path.length > 1 ? typeOfRoot(path) : undefined;
  if (root) return { type: narrowed(root, account), isGuessed: false };
  if (kind === "account") return { type: typeOfMoney(path) ?? "Bank", isGuessed: true };
  return { type: (kind === "category" ? typeByUse : typeOfLedgerAccount)(account, use), isGuessed: true };
}
