import {
  type Command,
  isAccountName,
  type Mention,
  nameKey,
  placeOf,
  type Problem,
  type ProblemLog,
} from "../language/index.ts";
import { addTo } from "../values/index.ts";
import { AccountStore, DETAIL_FIELDS, IMPORT_FIELDS } from "./account.ts";
import type { Account, AccountDeclaration, Field } from "./model.ts";
import { unknownAccount, unknownField } from "./problems/names.ts";
import { declarationOffers, hasDoubleEntry } from "./slips/new-account.ts";
import { type AccountType, BUILT_IN_NAMES, builtInType, findBuiltIn } from "./types.ts";

/** The book's types and accounts, by name, once no more can be declared. */
export type Declarations = Readonly<
  Omit<OpenDeclarations, "declaredTypes" | "markBroken" | "declare" | "provide" | "provideOwn">
>;

/** So many uses of a name tell as much as all of them. */
const MOST_GUESSES = 50;

export class OpenDeclarations {
  /** `null` is a name whose declaration was reported as wrong, so that rows which use it add no problem. */
  readonly declaredTypes = new Map<string, AccountType | null>();
  private readonly byName = new Map<string, Account | null>();
  /** Rows mostly spell a name the same way, and this spares folding its case each time. */
  private readonly bySpelling = new Map<string, Account>();
  /** In the order of their declarations. */
  private readonly declared: Account[] = [];
  readonly accounts: readonly Account[] = this.declared;
  /** For each name that no account has, what the rows that use it suggest as its type. */
  private readonly typeGuesses = new Map<string, ((() => string | undefined) | undefined)[]>();
  /** A new `account` row goes below this one. */
  lastAccountRow: Command | undefined;
  /** The fields that an account of a built-in type gains by their mention. */
  detailFields = DETAIL_FIELDS;

  constructor(private readonly problems: ProblemLog) {}

  type(name: string): AccountType | null | undefined {
    const declared = this.declaredTypes.get(nameKey(name));
    const builtIn = findBuiltIn(name);
    return declared === undefined && builtIn ? builtInType(builtIn) : declared;
  }

  /** The book's own, then the built-in ones that they do not replace. */
  get types(): AccountType[] {
    const builtIn = BUILT_IN_NAMES.filter((name) => !this.declaredTypes.has(nameKey(name))).map(builtInType);
    return [...this.declaredTypes.values(), ...builtIn].filter((type) => type !== null);
  }

  account(name: string): Account | undefined {
    const known = this.bySpelling.get(name);
    if (known) return known;
    const account = this.byName.get(nameKey(name)) ?? undefined;
    if (account) this.bySpelling.set(name, account);
    return account;
  }

  /** Whether the book declares this account, even wrongly. */
  hasAccountName(name: string): boolean {
    return this.byName.has(nameKey(name));
  }

  markBroken(name: string): void {
    if (!this.hasAccountName(name)) this.byName.set(nameKey(name), null);
  }

  declare(declaration: AccountDeclaration): Account {
    const account = new AccountStore(declaration);
    this.byName.set(nameKey(account.name), account);
    this.declared.push(account);
    return account;
  }

  /** The account of this name, made and placed last if the book has none. Nothing if its declaration is wrong. */
  provide(name: string, type: AccountType, description = ""): Account | undefined {
    if (this.hasAccountName(name)) return this.account(name);
    return this.declare({ name, type, description, position: undefined, at: undefined });
  }

  /** An account that some rows need. One that the book declares is used if its type `fits`, and else ours gains `_2`. */
  provideOwn(name: string, type: AccountType, description: string, fits: (account: Account) => boolean): Account {
    for (let count = 1; ; count++) {
      const free = count === 1 ? name : `${name}_${count}`;
      const account = this.provide(free, type, description);
      if (account && fits(account)) return account;
    }
  }

  /** The account that a cell names, or else a problem. `guessType` gives the type that its fix would declare. */
  findAccount(mention: Mention, guessType?: () => string | undefined): Account | undefined {
    const { word, at } = mention;
    if (this.hasAccountName(word)) return this.account(word);
    addTo(this.typeGuesses, nameKey(word), guessType);
    const guesses = (): (string | undefined)[] =>
      (this.typeGuesses.get(nameKey(word)) ?? []).slice(0, MOST_GUESSES).map((guess) => guess?.());
    const declare = (): Pick<Problem, "fix" | "choices"> => {
      const below = this.lastAccountRow && placeOf(this.lastAccountRow);
      const place = below ? { ...below, row: below.row + 1 } : { ...at, row: 0, column: 0 };
      return isAccountName(word) ? declarationOffers(word, guesses(), place, hasDoubleEntry(this.accounts)) : {};
    };
    this.problems.add(
      unknownAccount(
        mention,
        () => this.accounts,
        declare,
        () => guesses().filter((type) => type !== undefined),
      ),
    );
    return undefined;
  }

  /** The field that a cell names, or else a problem. An account gains some fields by their mention. `isNew`: whether the name may be one more plain field, and no other word for one that the account has. */
  findField(account: Account, mention: Mention, isNew?: () => boolean): Field | undefined {
    const field = account.field(mention.word);
    if (field) return field;
    const key = nameKey(mention.word);
    const gained = [...IMPORT_FIELDS, ...(account.type.builtIn ? this.detailFields : [])].find(
      (name) => nameKey(name) === key,
    );
    if (gained) return (account as AccountStore).gain(gained);
    const { brokenFields, end } = account.type;
    if (!brokenFields?.has(key))
      this.problems.add(
        unknownField(mention, account.name, account.fields, isNew?.() ? end : undefined, account.type.name),
      );
    return undefined;
  }
}
