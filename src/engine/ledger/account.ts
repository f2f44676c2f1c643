import { type CellPlace, nameKey, type Place } from "../language/index.ts";
import { compareText, type Day, jointSortKey, valueToText } from "../values/index.ts";
import { type Field, FieldStore, type RecordId } from "./field.ts";
import type { Marker, Origin } from "./origin.ts";
import { dayOfKey, type KeyParts, type PackedKey, packKey, unpackPart } from "./standard-key.ts";
import { type AccountType, STANDARD } from "./types.ts";

export const IMPORT_ID = "ImportId";
export const BANK_CATEGORY = "BankCategory";

/** Copied and joined records come after all others in entry order, and then in the order in which they were made. */
export const LAST_RANK = Number.MAX_SAFE_INTEGER;
const UNDATED = -1;

export interface AccountDeclaration {
  readonly name: string;
  readonly type: AccountType;
  readonly description: string;
  readonly position: number | undefined;
  /** Nothing for an account that a statement or a posting brought about. */
  readonly at: Place | undefined;
}

/** What the settings may change, before any record exists. */
export type AccountSettings = Pick<AccountStore, "isTarget" | "hasBrokenKey" | "setKey" | "gain">;
/** What the passes that make and calculate records may change. */
export type AccountRecords = Pick<AccountStore, "append" | "drop" | "mark" | "readFrom" | "setKey" | "gain">;
/** An account's fields and records. Only a draft can change them. */
export type Account = Readonly<Omit<AccountStore, keyof AccountRecords>>;

export class AccountStore implements AccountDeclaration {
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
  /** The accounts that its figures are taken from. */
  readonly reads: ReadonlySet<Account> = this.accountsRead;
  /** A copy or a join fills it. */
  isTarget = false;
  /** An error touches it, or an account that it reads. */
  isInDoubt = false;
  /** Its `setKeyField` row is wrong, which explains any record that has no date. */
  hasBrokenKey = false;
  /** Its ImportId field, if it has one. */
  importIds: Field | undefined;

  private readonly fieldsByName = new Map<string, Field>();
  private readonly origins: Origin[] = [];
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
    return this.fieldsByName.get(name) ?? this.fieldsByName.get(nameKey(name));
  }

  fieldAt(index: number): Field {
    const field = this.fields[index];
    if (!field) throw new RangeError(`${this.name} has no field ${index}`);
    return field;
  }

  /** The field with this name, which the account gains if its type lacks it, as imported accounts do. */
  gain(name: string, isHidden: boolean = name === IMPORT_ID): Field {
    const known = this.field(name);
    if (known) return known;
    const field = new FieldStore(this, this.fields.length, { name, isHidden, position: undefined, formula: undefined });
    this.columnStores.push(field);
    this.index(field);
    return field;
  }

  /** Under its own spelling too, which spares folding the case of most names. */
  private index(field: Field): void {
    this.fieldsByName.set(nameKey(field.name), field).set(field.name, field);
    if (nameKey(field.name) === nameKey(IMPORT_ID)) this.importIds = field;
  }

  /** The visible fields, in order. */
  get columns(): Field[] {
    const stated = (field: Field): number => (field.statedPosition === undefined ? 1 : 0);
    return this.fields
      .filter((field) => !field.isHidden)
      .sort((a, b) => a.position - b.position || stated(a) - stated(b));
  }

  /** Empty with the standard key. */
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

  /** How many records were ever made, dropped ones included: every `RecordId` is below it. */
  get capacity(): number {
    return this.origins.length;
  }

  /** Makes a record. The caller has counted it toward the limits, and fills its other fields. */
  append(origin: Origin, rank: number, key: KeyParts | PackedKey | undefined): RecordId {
    const record = this.origins.length;
    this.origins.push(origin);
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
    return origin;
  }

  /** Grows with entry order. */
  rank(record: RecordId): number {
    return this.ranks[record] ?? LAST_RANK;
  }

  /** Nothing for a record without a Year. */
  key(record: RecordId): KeyParts | undefined {
    if (this.packedKeys[record] === UNDATED) return undefined;
    const { Year, Month, Date: date, SeqNumber } = STANDARD;
    return [this.text(Year, record), this.text(Month, record), this.text(date, record), this.text(SeqNumber, record)];
  }

  /** A date part that its field does not hold itself, because the record's key is packed. */
  packedPart(record: RecordId, field: number): string | undefined {
    const packed = this.packedKeys[record] ?? UNDATED;
    return packed >= 0 ? unpackPart(packed, field - STANDARD.Year) : undefined;
  }

  private text(field: number, record: RecordId): string {
    return valueToText(this.fieldAt(field).get(record));
  }

  /** `keyIdentity` of a record's standard key, if it has one. */
  dateIdentity(record: RecordId): number | string | undefined {
    const packed = this.packedKeys[record];
    if (packed === UNDATED) return undefined;
    return Number.isNaN(packed) ? jointSortKey(this.key(record) ?? []) : packed;
  }

  /** A record's key as an LBK link gives it. */
  keyText(record: RecordId): string {
    const parts = this.userKey?.fields ?? [this.fieldAt(STANDARD.DateSeqAsKey)];
    return parts.map((field) => valueToText(field.get(record))).join("|");
  }

  /** Nothing for a record without a Year, or with letters in it. */
  day(record: RecordId): Day | undefined {
    const packed = this.packedKeys[record] ?? UNDATED;
    const key = packed >= 0 ? packed : this.key(record);
    return key === undefined ? undefined : dayOfKey(key);
  }

  isImported(record: RecordId): boolean {
    return this.importIds?.get(record) !== undefined;
  }

  /** Every record, shown or not, in key order. */
  get records(): readonly RecordId[] {
    return (this.order ??= this.sort());
  }

  /** Where a record stands in `records`. */
  placeInOrder(record: RecordId): number {
    const { records } = this;
    if (!this.places) {
      const places = (this.places = new Int32Array(this.capacity));
      records.forEach((each, place) => (places[each] = place));
    }
    return this.places[record] ?? 0;
  }

  /** The same for records with equal keys: the user key where there is one. */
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
