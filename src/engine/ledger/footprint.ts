// What things take of the heap until the report is written, in bytes, as measured in Node.js 20.
import type { Account } from "./model.ts";

export const BYTES = {
  /** A record with its row, at the least. */
  typed: 600,
  /** A record of an entry, with its posting and its line in the pages. */
  posted: 850,
  /** The posting of a record that has no other side. */
  posting: 450,
  /** What a bank or card record brings: its own posting, and its other side. */
  otherSide: 1850,
  /** A record's origin, key and place in order. */
  record: 120,
  value: 11,
  calculated: 36,
  /** A cell that remembers where its value comes from. */
  source: 190,
  /** A joined record's two origins. */
  joined: 80,
  /** A cell that both sides of a join fill. */
  merged: 330,
  /** An occurrence, while payments are sought for it or the forecast holds it. */
  occurrence: 400,
  /** A payment's share of an invoice's line, on the cash basis: in the income statement, and in the tax returns. */
  earnedShare: 1500,
  taxedShare: 1000,
  /** A budget's month, or an account's year in the statements. */
  period: 2000,
} as const;

/** A record of an account, with so many of its cells filled. */
export const bytesOfRecord = ({ fields }: Account, filled: number): number =>
  BYTES.record + filled * BYTES.value + fields.filter(({ formula }) => formula).length * BYTES.calculated;
