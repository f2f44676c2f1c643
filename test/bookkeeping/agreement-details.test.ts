import { describe, expect, test } from "vitest";
import { decimalToText } from "../../src/engine/index.ts";
import { columnOf, compileText } from "../support/books.ts";
import {
  ACCOUNTS,
  balance,
  build,
  faultsOf,
  fixed,
  guessesOf,
  line,
  offsetOf,
  on,
  problemOf,
  reviewed,
  statement,
  typed,
} from "./banked.ts";

const OPENING = "setInitValue ; Giro ; Balance ; 100";
const BILLS = `type ; Bill ; Net
account ; Bills ; Bill
add ; Bills ; Date ; @${on(0)} ; Net ; 10 ; Description ; Alder ; Marker ; Good Here`;
const LINKED = "LGH|Bills|Net";
const file = (id, from, to, opening, closing, notes = "") =>
  `${statement(from, to, opening, closing)} ; ; Id ; ${id} ; ${notes}`;
const of = (id, day, amount, text = "", more = "") => line(day, amount, text, `StatementId ; ${id} ; ${more}`);

test("the agreement lists what has not cleared, when the rest did, and why a line is skipped", () => {
  const ledger = build(
    OPENING,
    file("a", 0, 5, 100, 79),
    file("b", 0, 30, 100, 73, "Shares ; 0:-1: ; Replaced ; 5:-20:>5:-24:"),
    of("a", 0, -1),
    of("a", 5, -20),
    of("b", 5, -24),
    of("b", 30, -2),
    typed(29, -2),
    typed(20, -8),
    typed(2, -7),
  );
  const { agreement, skipped } = ledger.bookkeeping;
  expect(agreement.accounts[0].unseen.map(({ day, state }) => `${offsetOf(day)} ${state}`)).toEqual([
    "2 late",
    "20 waiting",
  ]);
  const { opening, records } = agreement.clearingsOf(ledger.account("Giro"));
  expect([decimalToText(opening), records.map(({ clearedOn }) => clearedOn && offsetOf(clearedOn))]).toEqual([
    "100",
    [0, undefined, 5, undefined, 30],
  ]);
  expect(skipped.map(({ reason }) => reason)).toEqual(["replaced", "typed"]);
  const plain = build(typed(1, -3, "", "", "Visa"));
  expect(plain.bookkeeping.agreement.clearingsOf(plain.account("Visa"))).toMatchObject({
    factor: -1n,
    records: [{ clearedOn: undefined }],
  });
});

test("a line that a later download lacks is reported once, until it is kept", () => {
  const ledger = build(
    file("a", 0, 5, 100, 79),
    file("b", 0, 9, 100, 99, "Shares ; 0:-1: 99 ; Missing ; 5:-20:"),
    of("a", 0, -1),
    of("a", 5, -20),
    statement(undefined, 30, "", 99),
  );
  expect(faultsOf(ledger)).toEqual(["not-on-statement 3"]);
  expect(faultsOf(fixed(ledger, "not-on-statement"))).toEqual(["statement-mismatch 4"]);
});

test("a statement with only an opening balance is held to that", () => {
  const faults = (opening) => faultsOf(build(OPENING, statement(10, 30, opening), line(1, -10), line(11, -5)));
  expect([faults(90), faults(91)]).toEqual([[], ["statement-mismatch 1"]]);
});

test("a line that is skipped is suspected only on its statement's days, and only if it is ignored", () => {
  const message = (...rows) => problemOf(build(OPENING, statement(0, 30, "", 90), rows), "statement-mismatch").message;
  expect(message(line(30, -10, "", "Category ; Ignore"))).toContain("Ignore");
  expect(
    message(
      line(31, -10, "", "Category ; Ignore"),
      line(1, -3, "", "Category ; Ignore"),
      line(2, -10),
      line(3, 10),
      typed(36, -10),
    ),
  ).not.toMatch(/Ignore|has not cleared/);
});

test("a paper statement covers its days, and a balance before the first release's lines covers the gap", () => {
  const lines = [of("a", 0, -1), of("a", 1, -1), line(60, -1), line(61, -1)];
  expect(faultsOf(build(file("a", 0, 1, 100, 98), lines))).toEqual([]);
  expect(faultsOf(build(OPENING, file("a", 0, 1, "", ""), lines))).toEqual(["statement-mismatch 1"]);
  expect(faultsOf(build(file("a", 0, 1, "", ""), statement(undefined, 59), lines))).toEqual([]);
  expect(
    faultsOf(
      build(
        file("a", 0, 1, "", ""),
        file("b", 60, 61, "", ""),
        statement(undefined, 70, "", 5),
        lines.slice(0, 2),
        of("b", 60, -1),
        of("b", 61, -1),
      ),
    ),
  ).toEqual(["statement-mismatch 1"]);
});

test("an account of the user's own type is matched by the columns that Import wrote", () => {
  const ledger = build(
    "type ; Till ; In ; Out ; Balance|c=PREV+In-Out",
    "account ; Till ; Till",
    "AddHeader ; Till ; bank ; Date ; Description ; In ; Out ; ImportId",
    `AddRecord ; Till ; bank ; @${on(2)} ; ALDER ; ; 5 ; a`,
    `add ; Till ; Date ; @${on(0)} ; In ; 5`,
    `add ; Till ; Date ; @${on(1)} ; Out ; 5`,
  );
  expect([guessesOf(ledger), balance(ledger, "Till")]).toEqual([["amount 1>2"], 0]);
});

test("a verdict whose line is gone matches nothing", () => {
  expect(guessesOf(build(typed(1, -75), line(30, -75), reviewed("same", 1, -75, "", 31)))).toEqual([]);
});

test("a line that the first release had to ignore leaves no mark on its record", () => {
  const status = (...rows) => columnOf(build(BILLS, "categorize ; alder pay ; Ignore", rows), "Giro", "Status");
  const ignored = line(1, -10, "ALDER PAY");
  expect(
    [
      status(typed(0, LINKED), ignored),
      status("post ; Bills ; Net ; Rent ; Giro", ignored),
      status(typed(0, -10), line(1, -10, "", "Category ; Ignore")),
      status(typed(0, -10), ignored),
      status(`transfer ; @${on(0)} ; Giro ; Rent ; 10`, ignored),
      status(typed(0, LINKED), line(1, -10)),
    ].flat(),
  ).toEqual(["", "", "", "cleared", "cleared", "cleared"]);
});

describe("an opening balance", () => {
  test("typed in the first record stands, and one in a later record is none", () => {
    const ledger = build(typed(0, 0, "", "Balance ; 70"), statement(0, 30, 100, 90), line(1, -10));
    expect([faultsOf(ledger), ledger.account("Giro").field("Balance").initial]).toEqual([
      ["statement-mismatch 1"],
      undefined,
    ]);
    expect(
      build(typed(1, 0, "", "Balance ; 100"), statement(0, 30, 100, 100))
        .account("Giro")
        .field("Balance").initial,
    ).toBeDefined();
  });

  test("from a closing balance takes in a linked amount that has cleared", () => {
    const ledger = build(
      BILLS,
      statement(0, 9),
      statement(10, 30, "", 50),
      line(1, -3),
      typed(20, LINKED, "", "Status ; cleared"),
    );
    expect([faultsOf(ledger), balance(ledger)]).toEqual([[], 50]);
  });

  test("of the first release says by how much an earlier statement misses it", () => {
    const ledger = compileText({
      sheet1: ACCOUNTS,
      sheetBankGiro: [OPENING, line(31, -10), file("a", 0, 20, 127, 107), of("a", 20, -20)].join("\n"),
    });
    expect(problemOf(ledger, "statement-mismatch").message).toContain("ends 7.00 above");
  });
});

test("the nearest lines of a late record's amount are named, from among many", () => {
  const ledger = build(
    [0, 10, 20, 30, 41, 57, 60, 70, 80, 90, 100, 110].map((day) => line(day, -75, `L${day}`)).toReversed(),
    typed(50, -75),
  );
  expect(ledger.bookkeeping.agreement.accounts[0].unseen[0].lookalikes.map(({ day }) => offsetOf(day))).toEqual([
    57, 41, 60,
  ]);
});

test("the rule that a fix writes takes money in only, and the longest part of a description", () => {
  const ledger = build(
    "categorize ; epay ; Food",
    line(0, 400, "A|GIRO EPAY", "", "Visa"),
    line(0, 400, "A EPAY SHOP", "", "Visa"),
    line(0, -400, "GIRO EPAY", "", "Visa"),
    line(1, -400, "", "Category ; Visa"),
  );
  const after = fixed(ledger, "unmatched-transfer");
  expect([faultsOf(after), balance(after, "Food"), balance(after, "Transfers")]).toEqual([[], 0, 0]);
});

test("money that goes through Transfers and comes back is one payment", () => {
  expect(faultsOf(build(line(0, -5, "", "Category ; Transfers"), line(1, 5, "", "Category ; Transfers")))).toEqual([]);
});
