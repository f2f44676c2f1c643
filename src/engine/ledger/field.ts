import type { Place } from "../language/index.ts";
import type { Decimal, Value } from "../values/index.ts";
import type { Account, Field, LinkSource, RecordId, Source, Sources } from "./model.ts";
import { type Formula, isDatePart, isDerived, STANDARD, type TypeField } from "./types.ts";

/** What the settings may change, before any record exists. */
export type FieldSettings = Pick<FieldStore, "isHidden" | "statedPosition" | "isAmount" | "initial">;
/** What the passes that make and calculate records may change. */
export type FieldCells = Pick<FieldStore, "initial" | "set" | "setSource" | "clear" | "detach" | "fail">;

/** A list and no Map, since in a book of entries nearly every amount has a source. */
class SourceColumn implements Sources {
  readonly byRecord: (Source | undefined)[] = [];

  get(record: RecordId): Source | undefined {
    return this.byRecord[record];
  }

  has(record: RecordId): boolean {
    return this.byRecord[record] !== undefined;
  }

  keys(): RecordId[] {
    const records: RecordId[] = [];
    this.byRecord.forEach((source, record) => source && records.push(record));
    return records;
  }
}

export class FieldStore implements Field {
  readonly name: string;
  readonly formula: Formula | undefined;
  isHidden: boolean;
  statedPosition: number | undefined;
  isAmount: boolean;
  initial: { readonly value: Decimal; readonly at: Place } | undefined;

  private readonly values: Value[] = [];
  private sourcesByRecord: SourceColumn | undefined;
  private hasLinks = false;
  private failed: Set<RecordId> | undefined;

  constructor(
    readonly account: Account,
    readonly index: number,
    declared: TypeField,
  ) {
    this.name = declared.name;
    this.formula = declared.formula;
    this.isHidden = declared.isHidden;
    this.statedPosition = declared.position;
    this.isAmount = declared.formula !== undefined;
  }

  get position(): number {
    return this.statedPosition ?? this.index;
  }

  get(record: RecordId): Value {
    if (isDatePart(this.index)) return this.account.packedPart(record, this.index) ?? this.values[record];
    if (!isDerived(this.index)) return this.values[record];
    if (this.index === STANDARD.DateSeqAsKey) return this.account.key(record)?.join(".");
    return this.account.keyFields.map((field) => field.name).join("|") || "DateSeqAsKey";
  }

  set(record: RecordId, value: Value): void {
    this.values[record] = value;
  }

  get links(): [RecordId, LinkSource][] {
    const links: [RecordId, LinkSource][] = [];
    if (this.hasLinks)
      this.sourcesByRecord?.byRecord.forEach(
        (source, record) => source?.kind === "link" && links.push([record, source]),
      );
    return links;
  }

  get sources(): Sources | undefined {
    return this.sourcesByRecord;
  }

  setSource(record: RecordId, source: Source): void {
    (this.sourcesByRecord ??= new SourceColumn()).byRecord[record] = source;
    this.hasLinks ||= source.kind === "link";
  }

  clear(record: RecordId): void {
    this.values[record] = undefined;
    this.detach(record);
  }

  /** Forgets the cell's source and its error, and keeps its value. */
  detach(record: RecordId): void {
    if (this.sourcesByRecord?.has(record)) this.sourcesByRecord.byRecord[record] = undefined;
    this.failed?.delete(record);
  }

  isDeferred(record: RecordId): boolean {
    if (this.formula) return true;
    return this.values[record] === undefined && this.sourcesByRecord?.has(record) === true;
  }

  get hasErrors(): boolean {
    return this.failed !== undefined && this.failed.size > 0;
  }

  isInError(record: RecordId): boolean {
    return this.failed !== undefined && this.failed.has(record);
  }

  fail(record: RecordId): void {
    this.values[record] = undefined;
    (this.failed ??= new Set()).add(record);
  }
}
