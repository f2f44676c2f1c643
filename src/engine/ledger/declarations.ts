import {
  type Command,
  type Fix,
  isAccountName,
  type Mention,
  nameKey,
  placeOf,
  type ProblemLog,
} from "../language/index.ts";
import { AccountStore, DETAIL_FIELDS, IMPORT_FIELDS } from "./account.ts";
import type { Account, AccountDeclaration, Field } from "./model.ts";
import { insertRow, unknownAccount, unknownField } from "./problems/names.ts";
import { type AccountType, BUILT_IN_NAMES, builtInType, findBuiltIn } from "./types.ts";

/** The book's types and accounts, by name, once no more can be declared. */
export type Declarations = Readonly<Omit<OpenDeclarations, "declaredTypes" | "markBroken" | "declare" | "provide">>;

export class OpenDeclarations {
  /** `null` is a name whose declaration was reported as wrong, so that rows which use it add no problem. */
  readonly declaredTypes = new Map<string, AccountType | null>();
  private readonly byName = new Map<string, Account | null>();
  /** Rows mostly spell a name the same way, and this spares folding its case each time. */
  private readonly bySpelling = new Map<string, Account>();
  /** In the order of their declarations. */
  private readonly declared: Account[] = [];
  readonly accounts: readonly Account[] = this.declared;
  /** A new `account` row goes below this one. */
  lastAccountRow: Command | undefined;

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

  /** The account that a cell names, or else a problem. `guessType` gives the type that its fix would declare. */
  findAccount(mention: Mention, guessType?: () => string | undefined): Account | undefined {
    const { word, at } = mention;
    if (this.hasAccountName(word)) return this.account(word);
    const declare = (): Fix | undefined => {
      const type = isAccountName(word) ? guessType?.() : undefined;
      const below = this.lastAccountRow && placeOf(this.lastAccountRow);
      const place = below ? { ...below, row: below.row + 1 } : { ...at, row: 0, column: 0 };
      return type === undefined
        ? undefined
        : insertRow(place, ["account", word, type], `Declare ${word}, of type ${type}`);
    };
    this.problems.add(unknownAccount(mention, () => this.accounts, declare));
    return undefined;
  }

  /** The field that a cell names, or else a problem. An account gains some fields by their mention. */
  findField(account: Account, mention: Mention): Field | undefined {
    const field = account.field(mention.word);
    if (field) return field;
    const key = nameKey(mention.word);
    const gained = [...IMPORT_FIELDS, ...(account.type.builtIn ? DETAIL_FIELDS : [])].find(
      (name) => nameKey(name) === key,
    );
    if (gained) return (account as AccountStore).gain(gained);
    const { brokenFields, end } = account.type;
    if (!brokenFields?.has(key)) this.problems.add(unknownField(mention, account.name, account.fields, end));
    return undefined;
  }
}
