import { BY_RULE, type CellPlace, isSameName, nameKey, type Place, type TabRow } from "../language/index.ts";
import { compareText, type Day, jointSortKey, valueToText } from "../values/index.ts";
import { FieldStore } from "./field.ts";
import type { Account, AccountDeclaration, Field, Making, Marker, Origin, RecordId, RowLayout } from "./model.ts";
import { dayOfKey, type KeyParts, packKey, type RecordKey, unpackPart } from "./standard-key.ts";
import { type AccountType, STANDARD } from "./types.ts";

export const IMPORT_ID = "ImportId";
export const BANK_CATEGORY = "BankCategory";
/** Ties a line to the statement that brought it. */
export const STATEMENT_ID = "StatementId";
export const POSTED_ON = "PostedOn";

/** What an import adds to its lines. An account gains these fields when they are mentioned. */
export const IMPORT_FIELDS: readonly string[] = [IMPORT_ID, BANK_CATEGORY, STATEMENT_ID, POSTED_ON, BY_RULE];
export const isImportField = (name: string): boolean => IMPORT_FIELDS.some((each) => isSameName(each, name));

export const PAYEE = "Payee";
export const TAGS = "Tags";
/** A detail only in a book with `tax` rows. */
export const TAX = "Tax";
/** Of the invoice or bill that a record belongs to. */
export const INVOICE_NUMBER = "Number";
/** An account of a built-in type gains these when something fills them. */
export const DETAIL_FIELDS: readonly string[] = [PAYEE, TAGS];

/** Copied and joined records come after all others in entry order, and then in the order in which they were made. */
export const LAST_RANK = Number.MAX_SAFE_INTEGER;
const UNDATED = -1;

/** What the settings may change, before any record exists. */
export type AccountSettings = Pick<AccountStore, "isTarget" | "hasBrokenKey" | "setKey" | "gain">;
/** What the passes that make and calculate records may change. */
export type AccountRecords = Pick<
  AccountStore,
  "append" | "appendRow" | "drop" | "mark" | "readFrom" | "setKey" | "gain"
>;

function makingOf(origin: Origin): Making {
  if (origin.kind !== "typed") return origin.kind;
  return origin.tab.isTable ? "table row" : origin.tab === origin.typedIn.tab && !origin.lender ? "row" : "repeated";
}

export class AccountStore implements Account {
  readonly name: string;
  readonly type: AccountType;
  readonly description: string;
  readonly position: number | undefined;
  readonly at: Place | undefined;
  private readonly columnStores: FieldStore[];
  private readonly markersByRecord = new Map<RecordId, Marker>();
  private readonly accountsRead = new Set<Account>();
  readonly fields: readonly Field[];
  readonly markers: ReadonlyMap<RecordId, Marker> = this.markersByRecord;
  readonly reads: ReadonlySet<Account> = this.accountsRead;
  isTarget = false;
  isInDoubt = false;
  hasBrokenKey = false;
  hasTableRows = false;
  importIds: Field | undefined;

  private readonly fieldsByName = new Map<string, Field>();
  /** Spares folding the case of a name for each record, also of one that no field has. */
  private readonly bySpelling = new Map<string, Field | null>();
  /** For a row on its own tab, the row alone, until its origin is asked for. */
  private readonly origins: (Origin | TabRow)[] = [];
  private readonly layouts: RowLayout[] = [];
  private readonly makings: Making[] = [];
  private readonly ranks: number[] = [];
  private readonly packedKeys: number[] = [];
  private readonly dropped = new Set<RecordId>();
  private userKey: { readonly fields: readonly Field[]; readonly at: CellPlace } | undefined;
  private order: readonly RecordId[] | undefined;
  private groups: readonly (number | string)[] = [];
  private places: Int32Array | undefined;

  constructor(declaration: AccountDeclaration) {
    ({ name: this.name, type: this.type, description: this.description } = declaration);
    ({ position: this.position, at: this.at } = declaration);
    this.fields = this.columnStores = this.type.fields.map((field, index) => new FieldStore(this, index, field));
    for (const field of this.fields) this.index(field);
    for (const use of this.fields.flatMap((field) => field.formula?.uses ?? [])) {
      const field = this.columnStores[use.field];
      if (field && use.as !== "text") field.isAmount = true;
    }
  }

  field(name: string): Field | undefined {
    const known = this.bySpelling.get(name);
    if (known !== undefined) return known ?? undefined;
    const field = this.fieldsByName.get(nameKey(name));
    this.bySpelling.set(name, field ?? null);
    return field;
  }

  fieldAt(index: number): Field {
    const field = this.fields[index];
    if (!field) throw new RangeError(`${this.name} has no field ${index}`);
    return field;
  }

  /** The field with this name, which the account gains if its type lacks it, as imported accounts do. */
  gain(name: string, isHidden: boolean = name !== BANK_CATEGORY && IMPORT_FIELDS.includes(name)): Field {
    const known = this.field(name);
    if (known) return known;
    const field = new FieldStore(this, this.fields.length, { name, isHidden, position: undefined, formula: undefined });
    this.columnStores.push(field);
    this.index(field);
    return field;
  }

  private index(field: Field): void {
    this.fieldsByName.set(nameKey(field.name), field);
    this.bySpelling.clear();
    if (nameKey(field.name) === nameKey(IMPORT_ID)) this.importIds = field;
  }

  get columns(): Field[] {
    const stated = (field: Field): number => (field.statedPosition === undefined ? 1 : 0);
    return this.fields
      .filter((field) => !field.isHidden)
      .sort((a, b) => a.position - b.position || stated(a) - stated(b));
  }

  get keyFields(): readonly Field[] {
    return this.userKey?.fields ?? [];
  }

  get keyPlace(): CellPlace | undefined {
    return this.userKey?.at;
  }

  setKey(userKey: { readonly fields: readonly Field[]; readonly at: CellPlace } | undefined): void {
    this.userKey = userKey;
    this.order = undefined;
  }

  get capacity(): number {
    return this.origins.length;
  }

  /** Makes a record. The caller has counted it toward the limits, and fills its other fields. */
  append(origin: Origin, rank: number, key: RecordKey | undefined): RecordId {
    return this.add(origin, makingOf(origin), rank, key);
  }

  /** As `append`, for a row on its own tab, with its own date. */
  appendRow(typedIn: TabRow, layout: RowLayout, rank: number, key: RecordKey | undefined): RecordId {
    this.layouts[this.origins.length] = layout;
    return this.add(typedIn, typedIn.tab.isTable ? "table row" : "row", rank, key);
  }

  private add(origin: Origin | TabRow, making: Making, rank: number, key: RecordKey | undefined): RecordId {
    const record = this.origins.length;
    this.origins.push(origin);
    this.makings.push(making);
    this.hasTableRows ||= making === "table row";
    this.ranks.push(rank);
    const packed = typeof key === "object" ? packKey(key) : (key ?? UNDATED);
    this.packedKeys.push(packed);
    if (typeof key === "object" && Number.isNaN(packed)) {
      for (const [part, text] of key.entries()) this.columnStores[STANDARD.Year + part]?.set(record, text);
    }
    this.order = undefined;
    return record;
  }

  /** Takes a record out of the account. What was typed or imported in it can still be read. */
  drop(record: RecordId): void {
    this.dropped.add(record);
    this.markersByRecord.delete(record);
    for (const field of this.columnStores) field.detach(record);
    this.order = undefined;
  }

  mark(record: RecordId, marker: Marker): void {
    this.markersByRecord.set(record, marker);
  }

  readFrom(source: Account): void {
    this.accountsRead.add(source);
  }

  isDropped(record: RecordId): boolean {
    return this.dropped.has(record);
  }

  origin(record: RecordId): Origin {
    const origin = this.origins[record];
    if (!origin) throw new RangeError(`${this.name} has no record ${record}`);
    if ("kind" in origin) return origin;
    const layout = this.layouts[record] as RowLayout;
    return (this.origins[record] = { kind: "typed", typedIn: origin, layout, tab: origin.tab, lender: undefined });
  }

  making(record: RecordId): Making {
    return this.makings[record] ?? makingOf(this.origin(record));
  }

  recordKey(record: RecordId): RecordKey | undefined {
    const packed = this.packedKeys[record] ?? UNDATED;
    return packed >= 0 ? packed : this.key(record);
  }

  rank(record: RecordId): number {
    return this.ranks[record] ?? LAST_RANK;
  }

  key(record: RecordId): KeyParts | undefined {
    if (this.packedKeys[record] === UNDATED) return undefined;
    const { Year, Month, Date: date, SeqNumber } = STANDARD;
    return [this.text(Year, record), this.text(Month, record), this.text(date, record), this.text(SeqNumber, record)];
  }

  packedPart(record: RecordId, field: number): string | undefined {
    const packed = this.packedKeys[record] ?? UNDATED;
    return packed >= 0 ? unpackPart(packed, field - STANDARD.Year) : undefined;
  }

  private text(field: number, record: RecordId): string {
    return valueToText(this.fieldAt(field).get(record));
  }

  dateIdentity(record: RecordId): number | string | undefined {
    const packed = this.packedKeys[record];
    if (packed === UNDATED) return undefined;
    return Number.isNaN(packed) ? jointSortKey(this.key(record) ?? []) : packed;
  }

  keyText(record: RecordId): string {
    const parts = this.userKey?.fields ?? [this.fieldAt(STANDARD.DateSeqAsKey)];
    return parts.map((field) => valueToText(field.get(record))).join("|");
  }

  day(record: RecordId): Day | undefined {
    const key = this.recordKey(record);
    return key === undefined ? undefined : dayOfKey(key);
  }

  isImported(record: RecordId): boolean {
    return this.importIds?.get(record) !== undefined;
  }

  get records(): readonly RecordId[] {
    return (this.order ??= this.sort());
  }

  placeInOrder(record: RecordId): number {
    const { records } = this;
    if (!this.places) {
      const places = (this.places = new Int32Array(this.capacity));
      records.forEach((each, place) => (places[each] = place));
    }
    return this.places[record] ?? 0;
  }

  group(record: RecordId): number | string | undefined {
    return this.records && this.groups[record];
  }

  private sort(): RecordId[] {
    const all = this.origins.map((_, record) => record);
    const { keyFields, ranks } = this;
    const dates = this.packedKeys.some(Number.isNaN)
      ? all.map((record) => jointSortKey(this.key(record) ?? []))
      : undefined;
    const users =
      keyFields.length > 0 ? all.map((record) => jointSortKey(keyFields.map((field) => field.get(record)))) : undefined;
    const packed = this.packedKeys;
    this.groups = users ?? dates ?? packed;
    this.places = undefined;
    return (this.dropped.size > 0 ? all.filter((record) => !this.dropped.has(record)) : all).sort(
      (a, b) =>
        (users ? compareText(users[a] ?? "", users[b] ?? "") : 0) ||
        (dates ? compareText(dates[a] ?? "", dates[b] ?? "") : (packed[a] ?? 0) - (packed[b] ?? 0)) ||
        (ranks[a] ?? 0) - (ranks[b] ?? 0),
    );
  }
}

/** The records marked `good here`, in key order. */
export const markedGood = (account: Account): RecordId[] =>
  account.records.filter((record) => account.markers.get(record)?.kind === "good here");
