import { expect, test } from "vitest";
import { faults, figures, messages, read, readCleanly } from "../support.ts";
import { descriptions, money, periodOf, sample, sampleText, skips } from "./support.ts";

const file = (lines) => `:20:A\n:25:1234567\n${lines}\n-\n`;

test("pages across New Year, with reversals and both kinds of structured text", () => {
  const found = readCleanly(sample("new-year.sta"));
  expect(figures(found.transactions)).toEqual([
    "2023-12-29 -720",
    "2024-01-02 1400.5",
    "2024-01-03 720",
    "2024-01-04 -0.5",
  ]);
  expect(descriptions(found)).toEqual([
    "Elm Court GmbH Miete Januar Wohnung 4 LASTSCHRIFT",
    "Tern Ltd Salary",
    "Rent returned",
    "Overpayment taken back",
  ]);
  expect(found).toMatchObject({ accountNumber: "10020030/1234567", currency: "EUR", kind: "Bank" });
  expect([money(found.opening), periodOf(found)]).toEqual(["1500", ["2023-12-29", "2024-01-04"]]);
});

test.each([
  ["240301D000000000012,50N044NONREF", "2024-03-01 -12.5"],
  ["240301    C12,NTRFX", "2024-03-01 12"],
  ["240301C500NTRF01-03-2024 10:05", "2024-03-01 500"],
  ["2403010304DD12.50S   X", "2024-03-04 -12.5"],
  ["2403010304CD1,234NTRF", "2024-03-04 1.234"],
  ["2403010301DR\n6,00N024", "2024-03-01 -6"],
  ["230230DR6,00N024", "2023-02-28 -6"],
  ["2402300301DR6,00N024", "2024-03-01 -6"],
  ["991231D1,00NMSC", "1999-12-31 -1"],
])(":61:%j is %s", (line, figure) => expect(figures(readCleanly(file(`:61:${line}`)).transactions)).toEqual([figure]));

test.each([
  "241301D1,00NTRF",
  "240301X1,00NTRF",
  "240301DNTRF",
  "240301D1 200,00NTRF",
  "240301D1,2,0NTRF",
  "240301C-1,00NTRF",
])(":61:%s is an error, and the others count", (line) => {
  const found = read(file(`:61:${line}\n:61:240302C1,NTRF`));
  expect([faults(found), figures(found.transactions)]).toEqual([["bad-statement-row 3"], ["2024-03-02 1"]]);
});

test.each([
  ["\n:86:/EREF/1//CNTP/NL00TEST02/TESTNL2A/Tern Ltd///REMI/USTD//Invoice 7/", "Tern Ltd Invoice 7"],
  ["\n:86:020~00TRF~20Faktura 7\n~32Pellam Sp. z o.o.", "Pellam Sp. z o.o. Faktura 7 TRF"],
  ["          T-ERN LTD\n:86:Invoice\n:86:7", "T-ERN LTD Invoice 7"],
  ["\n:NS:01Invoice 7\n15Tern Ltd", "Invoice 7 Tern Ltd"],
  ["\nMonthly fee", "Monthly fee"],
  ["\n:86:Paid at 13\n:20:11\n:61:240302C1,NTRF", "Paid at 13 :20:11"],
])("the text after a line, %j, is %j", (rest, text) =>
  expect(descriptions(readCleanly(file(`:61:240301C1,NTRFNONREF${rest}`)))[0]).toBe(text),
);

test("spaces at the ends of lines do not split a word that was wrapped", () =>
  expect(descriptions(readCleanly(sampleText("new-year.sta").replaceAll("\n", "  \n")))).toEqual(
    descriptions(read(sample("new-year.sta"))),
  ));

test("a reference is an id only if it is more than a count", () => {
  const { transactions } = readCleanly(file(":61:240301C1,NTRFX//000000000001\n:61:240301C1,NTRFX//B4E07XM00J"));
  expect(transactions.map(({ bankId }) => bankId)).toEqual([undefined, "B4E07XM00J/2024-03-01"]);
});

test("one account in two currencies is a question, also without references and with @@ for line ends", () => {
  const part = (code) => `:25:NL00TEST01 ${code}@@:60F:D240229${code}1,@@:61:240301C3,NTRF@@:62F:C240301${code}2,@@-@@`;
  expect(messages(read(part("EUR") + part("USD")))).toContain("several currencies");
  const found = readCleanly(part("EUR") + part("USD"), { currency: "USD" });
  expect([found.accountNumber, money(found.opening), skips(found)]).toEqual(["NL00TEST01", "-1", ["other-currency"]]);
});

test("a report during the day is checked against its totals, and yields to a statement", () => {
  const report = (total) => file(`:34F:EUR0,\n:13D:2403021200+0100\n:61:240302D5,NTRF\n:90D:1EUR${total},`);
  expect(readCleanly(report(5))).toMatchObject({ currency: "EUR", reading: { layout: "MT942" } });
  expect(faults(read(report(6)))).toEqual(["statement-mismatch 1"]);
  const both = readCleanly(file(":60F:C240301EUR9,\n:61:240302D5,NTRF\n:62F:C240302EUR4,") + report(5));
  expect([figures(both.transactions), skips(both)]).toEqual([["2024-03-02 -5"], ["pending"]]);
  expect(skips(readCleanly(file(":34F:EUR0,\n:61:240302ED5,NTRF")))).toEqual(["pending"]);
});

test("balances that are both 0 against the lines are not used, and one that is damaged is a warning", () => {
  const blank = read(file(":60F:C240301EUR0,\n:61:240302D5,NTRF\n:62F:C240302EUR0,"));
  expect([faults(blank), blank.opening]).toEqual([["statement-mismatch 1"], undefined]);
  expect(faults(read(file(":60F:?\n:61:240302D5,NTRF\n:62F:C240302EUR4,")))).toEqual(["statement-mismatch 3"]);
});

test("a file that is cut short says so", () =>
  expect(messages(read(sampleText("new-year.sta").split(":61:240103")[0]))).toContain("cut short"));
