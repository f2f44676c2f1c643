// Reads an account's files again with what the book and the other files know.
import { type Account, balanceOf, type BankStatement, isOnBankSheet, moneyKindOf } from "../../ledger/index.ts";
import { type Day, groupBy, type Value } from "../../values/index.ts";
import { type Allowed, readingsOf } from "../evidence/weigh.ts";
import {
  type AccountKind,
  type Aspect,
  ASPECTS,
  type Clue,
  type Interpretation,
  type OpenChoice,
  type Statement,
  type StatementHints,
} from "../model.ts";
import { bookClues, type KnownDays, mayBeTurned } from "./book-clues.ts";
import type { MoneyFields } from "./destination.ts";
import { downloadOf } from "./downloads.ts";
import { factorOf } from "./in-book.ts";
import { type IncomingStatement, readIncoming } from "./incoming.ts";
import type { HeldDownload } from "./merge.ts";

export interface AccountFacts {
  /** Its type, unless that was only Import's guess. */
  readonly kind?: AccountKind | undefined;
  readonly known?: readonly KnownDays[];
}

const ASPECT_ASKED: Readonly<Partial<Record<OpenChoice["what"], Aspect>>> = {
  dateOrder: "dateOrder",
  decimalMark: "decimalMark",
  sign: "flipSign",
  cents: "inCents",
};

const AT_ODDS = "Another of the account's files has some of this money going the other way.";

const askedOf = ({ reading }: Statement): Aspect[] =>
  [...(reading?.open ?? []), ...(reading?.doubts ?? [])].flatMap(({ what }) => ASPECT_ASKED[what] ?? []);
const isOpen = ({ reading }: Statement): boolean => Boolean(reading?.open.length);

function withHints(incoming: IncomingStatement, more: StatementHints): IncomingStatement {
  const { request, account, routing } = incoming;
  return { ...readIncoming({ ...request, hints: { ...request.hints, ...more } }), account, routing };
}

/** A file that was read as a bank account's, with no doubt, stays as it is in one. */
function withKind(incoming: IncomingStatement, kind: AccountKind | undefined): IncomingStatement {
  const { statement } = incoming;
  const { reading } = statement;
  if (!kind || statement.kind || !statement.allowed) return incoming;
  const mayChange =
    kind === "Card" || askedOf(statement).length > 0 || reading?.flipSign || reading?.columns.Direction?.length;
  return mayChange ? withHints(incoming, { kind }) : incoming;
}

/** What one download proves about a layout settles it for the account's other downloads, unless they disagree. */
function withSharedProof(batch: readonly IncomingStatement[]): IncomingStatement[] {
  const agreed: Interpretation = Object.fromEntries(
    ASPECTS.flatMap((aspect) => {
      const values = new Set(batch.flatMap(({ statement }) => statement.proven?.[aspect] ?? []));
      return values.size === 1 ? [[aspect, ...values]] : [];
    }),
  );
  return batch.map((incoming) => {
    const { statement } = incoming;
    const { reading } = statement;
    const isNews = (aspect: Aspect): boolean =>
      agreed[aspect] !== undefined &&
      (askedOf(statement).includes(aspect) || (isPresumed(statement, aspect) && reading?.[aspect] !== agreed[aspect]));
    return ASPECTS.some(isNews) ? withHints(incoming, agreed) : incoming;
  });
}

const isPresumed = ({ reading }: Statement, aspect: Aspect): boolean => reading?.presumed?.includes(aspect) ?? false;

const hasWeakSign = (statement: Statement): boolean =>
  isPresumed(statement, "flipSign") && statement.proven?.flipSign === undefined;

function daysOf(statement: Statement): KnownDays[] {
  const span = askedOf(statement).length === 0 ? downloadOf(statement) : undefined;
  return span ? [{ ...span, lines: statement.transactions, isFirm: !hasWeakSign(statement) }] : [];
}

/** One file, and the ways in which it might be read instead. They are tried only if needed, and once. */
class Trial {
  private tried: Map<Interpretation, Statement> | undefined;
  private readonly aspects: readonly Aspect[];
  isSettled = false;

  constructor(public incoming: IncomingStatement) {
    const { statement, request } = incoming;
    const aspects = new Set<Aspect>([...askedOf(statement), "flipSign"]);
    this.aspects = [...aspects].filter((aspect) => request.choices?.[aspect] === undefined);
  }

  private readings(): Map<Interpretation, Statement> {
    const { allowed = [], readAgain } = this.incoming.statement;
    const values = this.aspects.map((aspect) => [aspect, [...new Set(allowed.flatMap((each) => each[aspect] ?? []))]]);
    const readings = readAgain ? readingsOf(Object.fromEntries(values) as Allowed) : [];
    return (this.tried ??= new Map(readings.flatMap((reading) => (readAgain ? [[reading, readAgain(reading)]] : []))));
  }

  /** Whether the book or the other files have now settled something. */
  consult(book: readonly KnownDays[], others: () => readonly KnownDays[]): boolean {
    const { statement } = this.incoming;
    if (this.isSettled || !statement.allowed || this.aspects.length === 0) return false;
    const isAsking = askedOf(statement).length > 0;
    const isWeak = hasWeakSign(statement);
    const files = isAsking || isWeak ? others() : [];
    const known = [...book, ...files].filter(({ isFirm }) => isFirm || isOpen(statement));
    const cluesFrom = (some: readonly KnownDays[]): Clue[] =>
      some.length > 0 && (isAsking || mayBeTurned(some, statement))
        ? bookClues(some, this.readings(), this.aspects)
        : [];
    // Of two files that have the same lines with other signs, and only a default each, either may be the wrong one.
    const unsure = isAsking ? [] : cluesFrom(files.filter(({ isFirm }) => !isFirm));
    const clues = [
      ...cluesFrom(known),
      ...unsure.map(({ reading }): Clue => ({ reading, strength: "hint", reason: AT_ODDS })),
    ];
    if (clues.length === 0) return false;
    // An earlier import may be the one that is wrong, so against the file's own evidence the book leads to a question.
    const { flipSign = false, signReason: reason = "" } = statement.reading ?? {};
    const own: Clue[] = isWeak || reason === "" ? [] : [{ reading: { flipSign }, strength: "proof", reason }];
    this.incoming = withHints(this.incoming, { clues: [...clues, ...own] });
    return (this.isSettled = true);
  }
}

/** For the files of one account. A file that the book settles may in turn settle the next. */
export function settleFiles(
  files: readonly IncomingStatement[],
  { kind, known = [] }: AccountFacts,
): IncomingStatement[] {
  const typed = files.map((incoming) => withKind(incoming, kind));
  const sharing = (some: readonly IncomingStatement[]): IncomingStatement[] =>
    [...groupBy(some, ({ statement }) => statement.signature).values()].flatMap(withSharedProof);
  const trials = sharing(typed).map((incoming) => new Trial(incoming));
  for (let hasChanged = true; hasChanged;) {
    const days = trials.map(({ incoming }) => (trials.length > 1 ? daysOf(incoming.statement) : []));
    const changes = trials.map((trial, own) =>
      trial.consult(known, () => days.filter((_, index) => index !== own).flat()),
    );
    hasChanged = changes.includes(true);
  }
  const settled = trials.map(({ incoming }) => incoming);
  return trials.some(({ isSettled }) => isSettled) ? sharing(settled) : settled;
}

/** Import declares an account as a Bank for want of knowing better. */
export function declaredKind(account: Account | undefined): AccountKind | undefined {
  const kind = account?.at && moneyKindOf(account);
  return kind === "Bank" && account?.at && isOnBankSheet(account.at) ? undefined : kind;
}

/** The account's downloads, its paper statements, and the balance at which it stands. */
export function knownDaysOf(
  account: Account,
  money: MoneyFields,
  downloads: readonly HeldDownload[],
  statements: readonly BankStatement[],
): KnownDays[] {
  const own = statements.filter((statement) => statement.account === account);
  const doubted = new Set(own.filter(({ flaws }) => flaws.some(({ kind }) => kind === "Doubt")).map(({ id }) => id));
  const balance = balanceOf(money.plus, money.minus)?.field;
  const last = account.records.at(-1);
  const figure = last === undefined ? balance?.initial?.value : balance?.get(last);
  const ending = (to: Day | undefined, shown: Value, isFirm: boolean): KnownDays[] =>
    typeof shown === "bigint" ? [{ to, closing: shown * factorOf(money), lines: [], isFirm }] : [];
  return [
    ...downloads.map((download) => ({ ...download, isFirm: download.id !== undefined && !doubted.has(download.id) })),
    ...own.flatMap(({ id, to, closing }) => (id === undefined ? ending(to, closing, true) : [])),
    ...ending(last === undefined ? undefined : account.day(last), figure, false),
  ];
}
