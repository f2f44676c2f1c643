import { type Compilation, compile, type CompileOptions } from "../../compile.ts";
import {
  type Book,
  type CellPlace,
  isCellPlace,
  type Place,
  placeText,
  type Problem,
  type Row,
} from "../../language/index.ts";
import {
  type Account,
  keyIdentity,
  type Origin,
  placeOfRecord,
  readKeyParts,
  type RecordId,
  type RecordRef,
} from "../../ledger/index.ts";
import { addTo, counted, groupBy, jointSortKey } from "../../values/index.ts";
import type { NextMonthPlan, NextMonthWarning, SheetEdit } from "./model.ts";

type Copy = Pick<NextMonthPlan, "file" | "from" | "to" | "edits">;

const MOST_OF_A_KIND = 10;

function edited(row: Row, edits: readonly SheetEdit[] = []): Row {
  const [cells, formulas] = [row.cells.slice(), row.formulas?.slice() ?? []];
  for (const { column, value, formula } of edits) [cells[column], formulas[column]] = [value, formula];
  return { ...row, cells, formulas };
}

/** The book as it will be, but that Excel's formulas keep their last results. */
export function withNewTab(book: Book, { file, from, to, edits }: Copy): Book {
  const byRow = groupBy(edits, ({ row }) => row);
  const workbooks = book.workbooks.map((workbook) => ({
    ...workbook,
    sheets: workbook.sheets.flatMap((sheet) =>
      workbook.path === file && sheet.name === from
        ? [sheet, { name: to, rows: sheet.rows.map((row) => edited(row, byRow.get(row.index))) }]
        : [sheet],
    ),
  }));
  return { ...book, workbooks };
}

function wholeKey(account: Account, record: RecordId): string {
  const key = account.key(record);
  return `${key && keyIdentity(key)} ${jointSortKey(account.keyFields.map((field) => field.get(record)))}`;
}

/** A build of the book with the new tab, to see what would go wrong. */
export class Trial {
  private readonly after: Compilation;
  /** Each new record, under the one of the old tab that it is a copy of. */
  private readonly copies = new Map<Account, Map<RecordId, RecordId>>();
  private readonly fresh = new Map<Account, RecordId[]>();
  private byOldKey: Map<string, RecordRef[]> | undefined;

  constructor(
    private readonly before: Compilation,
    private readonly copy: Copy,
    options: CompileOptions,
  ) {
    this.after = compile(withNewTab(before.book, copy), { importer: options.importer });
    for (const account of this.after.accounts) this.pair(account);
  }

  private pair(account: Account): void {
    const madeBy = (record: RecordId): string => placeText(this.onOldTab(placeOfRecord({ account, record })));
    const [olds, news] = [this.madeOn(account, this.copy.from), this.madeOn(account, this.copy.to)];
    const originals = groupBy(olds, madeBy);
    const pairs = [...groupBy(news, madeBy)].flatMap(([row, records]) =>
      records.length === originals.get(row)?.length
        ? records.map((record, index) => [originals.get(row)?.[index] ?? record, record] as const)
        : [],
    );
    this.copies.set(account, new Map(pairs));
    this.fresh.set(account, news);
  }

  /** The records of a tab's own rows, and of the `Repeat` rows that act on it. */
  private madeOn(account: Account, sheet: string): RecordId[] {
    return account.records.filter((record) => {
      const origin = account.origin(record);
      if (origin.kind === "typed") return origin.tab.name === sheet && origin.tab.file === this.copy.file;
      return (
        origin.kind === "posted" && (origin.by === "transfer" || origin.by === "journal") && this.isOn(origin.at, sheet)
      );
    });
  }

  private isPostedFromNew(origin: Origin): boolean {
    const from = origin.kind === "posted" ? origin.from : undefined;
    return from !== undefined && this.isOn(placeOfRecord(from), this.copy.to);
  }

  private isOn(at: Place, sheet: string): at is CellPlace {
    return isCellPlace(at) && at.sheet === sheet && at.file === this.copy.file;
  }

  private onOldTab(at: Place): Place {
    return this.isOn(at, this.copy.to) ? { ...at, sheet: this.copy.from } : at;
  }

  /** The copy of the old tab's record that a link's key names. */
  copyOf({ name }: Pick<Account, "name">, key: readonly string[]): RecordRef | undefined {
    this.byOldKey ??= this.indexOldKeys();
    const date = key.length === 1 ? readKeyParts(key[0]?.split(".") ?? []) : undefined;
    const found = this.byOldKey.get(`${name} ${date ? keyIdentity(date) : jointSortKey(key)}`);
    return found?.length === 1 ? found[0] : undefined;
  }

  private indexOldKeys(): Map<string, RecordRef[]> {
    const index = new Map<string, RecordRef[]>();
    for (const [account, pairs] of this.copies) {
      for (const [old, record] of pairs) {
        const [date, user] = [account.key(old), account.keyFields.map((field) => field.get(old))];
        if (date) addTo(index, `${account.name} ${keyIdentity(date)}`, { account, record });
        if (user.length > 0) addTo(index, `${account.name} ${jointSortKey(user)}`, { account, record });
      }
    }
    return index;
  }

  private warning(message: string, at: Place): NextMonthWarning {
    const place = this.onOldTab(at);
    return { message, at: isCellPlace(place) ? place : undefined };
  }

  /** New records with an old one's key, and those that a shorter month brings together. */
  private sharedKeys(account: Account): NextMonthWarning[] {
    const fresh = new Set(this.fresh.get(account));
    if (fresh.size === 0) return [];
    const originalOf = new Map([...(this.copies.get(account) ?? [])].map(([old, record]) => [record, old]));
    const warn = (record: RecordId, what: string): NextMonthWarning =>
      this.warning(
        `The new ${account.name} record ${account.keyText(record)} ${what}`,
        placeOfRecord({ account, record }),
      );
    const remedy = (record: RecordId): string =>
      account.origin(record).kind === "typed" ? "Give it its own SeqNumber." : "Both count: check their dates.";
    return [...groupBy(account.records, (record) => wholeKey(account, record)).values()].flatMap((records) => {
      const news = records.filter((record) => fresh.has(record));
      // What a `post` row makes of a new record is new too.
      const old = records.find((record) => !fresh.has(record) && !this.isPostedFromNew(account.origin(record)));
      const where = old !== undefined && news.length > 0 && placeText(placeOfRecord({ account, record: old }));
      if (where)
        return news.map((record) =>
          warn(record, `has the key of an old one, in ${where}. Both would count: change its date, or delete it.`),
        );
      const wereApart =
        news.length > 1 && new Set(news.map((record) => wholeKey(account, originalOf.get(record) ?? record))).size > 1;
      return wereApart
        ? news.slice(-1).map((record) => warn(record, `now has the key of another new one. ${remedy(record)}`))
        : [];
    });
  }

  /** As when `prepareSheet` sets December's Month to 1, and leaves its Year. */
  private movedBack(account: Account): NextMonthWarning[] {
    return [...(this.copies.get(account) ?? [])]
      .filter(([old, record]) => (account.day(record) ?? Infinity) < (account.day(old) ?? -Infinity))
      .map(([, record]) =>
        this.warning(
          `The new ${account.name} record ${account.keyText(record)} is dated before the one that it is a copy of. Check its Year.`,
          placeOfRecord({ account, record }),
        ),
      );
  }

  private newProblems(): NextMonthWarning[] {
    const identity = ({ code, at }: Problem): string => `${code} ${placeText(this.onOldTab(at))}`;
    const known = new Set(this.before.problems.map(identity));
    return this.after.problems
      .filter(
        (problem) => problem.severity !== "note" && problem.code !== "duplicate-row" && !known.has(identity(problem)),
      )
      .map(({ at, message }) => this.warning(`The next build will say of ${placeText(at)}: ${message}`, at));
  }

  get warnings(): NextMonthWarning[] {
    const few = (all: readonly NextMonthWarning[], one: string, many: string): NextMonthWarning[] => [
      ...all.slice(0, MOST_OF_A_KIND),
      ...(all.length > MOST_OF_A_KIND ? [{ message: `${counted(all.length - MOST_OF_A_KIND, one, many)}.` }] : []),
    ];
    return [
      ...few(
        this.after.accounts.flatMap((account) => this.sharedKeys(account)),
        "more new record shares a key",
        "more new records share a key",
      ),
      ...few(
        this.after.accounts.flatMap((account) => this.movedBack(account)),
        "more new record goes back in time",
        "more new records go back in time",
      ),
      ...few(this.newProblems(), "more problem would follow", "more problems would follow"),
    ];
  }
}
