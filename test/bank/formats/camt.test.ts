import { expect, test } from "vitest";
import { dayToText } from "../../../src/engine/index.ts";
import { faults, figures, messages, read, readCleanly } from "../support.ts";
import {
  balance,
  camt,
  descriptions,
  entry,
  money,
  periodOf,
  sample,
  sampleText,
  skips,
  statement,
} from "./support.ts";

const day = (date, opening, amount, closing, account) =>
  statement([balance("OPBD", opening), balance("CLBD", closing), entry(`2024-03-0${date}`, amount)], account);

test("a statement gives its booked lines, balances, period and account", () => {
  const found = readCleanly(sample("batch.xml"));
  expect(figures(found.transactions)).toEqual(["2024-03-04 300", "2024-03-09 -45.5", "2024-03-20 20"]);
  expect(descriptions(found)).toEqual(["2 payments: Tern Ltd, Birch & Co", "Café Lindenhof Table <4>", "Fee refunded"]);
  expect(found).toMatchObject({ accountNumber: "CH0000000000000000001", currency: "CHF", kind: "Bank" });
  expect([money(found.opening), skips(found), periodOf(found)]).toEqual([
    "-100",
    ["pending"],
    ["2024-03-01", "2024-03-31"],
  ]);
  expect([found.transactions[0].bankId, dayToText(found.transactions[1].postedOn)]).toEqual([
    "ZV2024030401/2024-03-04",
    "2024-03-12",
  ]);
});

test.each([
  ["105", "5"],
  ["95", "-5"],
])("a reversal goes the way that leads to the closing balance of %s", (closing, amount) => {
  const parts = [balance("OPBD", "100"), balance("CLBD", closing), entry("2024-03-01", "5", "<RvslInd>true</RvslInd>")];
  expect(figures(readCleanly(camt([statement(parts)])).transactions)).toEqual([`2024-03-01 ${amount}`]);
});

test("statements are put in order, and one that is there twice counts once", () => {
  const [first, second] = [day(1, "100", "-5", "95"), day(2, "95", "7", "102")];
  const found = readCleanly(camt([second, first, first]));
  expect([figures(found.transactions), money(found.opening), skips(found)]).toEqual([
    ["2024-03-01 -5", "2024-03-02 7"],
    "100",
    ["duplicate"],
  ]);
});

test.each([
  [[day(1, "100", "-5", "90")], "lead from 100.00 to 95.00", "90"],
  [[day(1, "100", "-5", "95"), day(3, "80", "7", "87")], "starts at 80.00, but the one before it ends at 95.00", "87"],
])("balances that the lines do not lead to are a warning: %#", (statements, words, closing) => {
  const found = read(camt(statements));
  expect([found.findings.map(({ code }) => code), money(found.closing)]).toEqual([["statement-mismatch"], closing]);
  expect(messages(found)).toContain(words);
});

test("with several accounts or currencies it asks, but not about an account without lines", () => {
  const two = camt([day(1, "100", "-5", "95"), day(2, "7", "1", "8", "NL00TEST0000000002")]);
  expect(faults(read(two))).toEqual(["ambiguous-statement"]);
  const second = readCleanly(two, { accountNumber: "NL00TEST0000000002" });
  expect([figures(second.transactions), money(second.opening), skips(second)]).toEqual([
    ["2024-03-02 1"],
    "7",
    ["other-account"],
  ]);
  expect(readCleanly(two, { accountNumber: "all" }).opening).toBeUndefined();
  const mixed = camt([
    statement([balance("OPBD", "9", "USD"), entry("2024-03-01", "1"), entry("2024-03-02", "2", "", "USD")]),
  ]);
  expect(messages(read(mixed))).toContain("several currencies");
  expect(["USD", "EUR"].map((currency) => money(readCleanly(mixed, { currency }).opening))).toEqual(["9", undefined]);
  expect(readCleanly(camt([statement([], "NL00TEST0000000003"), day(1, "1", "1", "2")])).transactions).toHaveLength(1);
});

test("a report has interim balances or totals, and a notice is read with a warning", () => {
  const report = (...parts) => camt([statement([...parts, entry("2024-03-01", "-5")], "1", "Rpt")], "BkToCstmrAcctRpt");
  expect(money(readCleanly(report(balance("ITBD", "95"))).opening)).toBe("100");
  expect(messages(read(report("<TxsSummry><TtlDbtNtries><Sum>6</Sum></TtlDbtNtries></TxsSummry>")))).toContain(
    "given as 6.00",
  );
  const notice = camt([statement([entry("2024-03-01", "5")], "1", "Ntfctn")], "BkToCstmrDbtCdtNtfctn");
  expect(faults(read(notice))).toEqual(["statement-mismatch"]);
});

test.each([
  entry("2024-02-30", "5"),
  entry("2024-03-01", "1,234"),
  entry("2024-03-01", "5").replace("CRDT", ""),
  entry("2024-03-01", "5", "<Sts><Prtry>HELD</Prtry></Sts>"),
])("an entry that cannot be read is an error, and the others count: %s", (bad) => {
  const found = read(camt([statement([bad, entry("2024-03-02", "1")])]));
  expect([faults(found), figures(found.transactions)]).toEqual([["bad-statement-row 2"], ["2024-03-02 1"]]);
});

test("a file that is cut anywhere in its statement says so", () => {
  const text = sampleText("batch.xml").trimEnd();
  for (let end = 400; end < text.length - 15; end += 37)
    expect(faults(read(text.slice(0, end))).join()).toContain("bad-statement-row");
});

test("entities are not expanded, and deep nesting is refused", () => {
  const defined = '<!DOCTYPE d [<!ENTITY a "5"><!ENTITY b "&a;&a;">]>';
  const found = read(
    defined +
      camt([statement([entry("2024-03-01", "&b;"), entry("2024-03-02", "1", "<AddtlNtryInf>&b;</AddtlNtryInf>")])]),
  );
  expect([faults(found), descriptions(found)]).toEqual([["bad-statement-row 2"], ["&b;"]]);
  expect(messages(read(camt(["<Stmt>".repeat(100_000)])))).toContain("damaged");
});

test("the encoding that the file names is used", () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-2"?>${camt([statement([entry("2024-03-01", "1", "<AddtlNtryInf>\xa9koda</AddtlNtryInf>")])])}`;
  expect(descriptions(readCleanly(Buffer.from(text, "latin1")))).toEqual(["Škoda"]);
});
