import { expect, test } from "vitest";
import { columnOf, problemsOf } from "../../support/books.ts";
import { buildWith, faults, figures, messages, read, readCleanly } from "../support.ts";
import { descriptions, money, sample, skips } from "./support.ts";

const qif = (records, type = "Bank") =>
  `!Type:${type}\n${records.map((each) => `${each.replaceAll("|", "\n")}\n^\n`).join("")}`;

test("of several accounts the named one is read, with its opening balance, and a split as one line", () => {
  const { reading } = read(sample("accounts.qif"));
  expect(reading.open[0].options.map(({ label }) => label)).toEqual(["Checking", "Joint Checking"]);
  const found = read(sample("accounts.qif"), { accountNumber: "Checking" });
  expect([figures(found.transactions), money(found.opening)]).toEqual([
    ["1999-12-31 -720", "2000-01-04 -52.35"],
    "1500",
  ]);
  expect([descriptions(found), found.transactions[0].bankCategory]).toEqual([
    ["Elm Court Rent", "Greenleaf Market"],
    "Housing",
  ]);
  expect([skips(found), faults(found)]).toEqual([["summary", "other-account", "other-account"], ["skipped-file"]]);
  const card = read(sample("accounts.qif"), { accountNumber: "Joint Checking" });
  expect([figures(card.transactions), card.kind]).toEqual([["2000-01-05 -9.9"], "Card"]);
});

test("an investment account is refused by its name", () => {
  expect(messages(read(sample("accounts.qif"), { accountNumber: "Shares" }))).toContain(
    '"Shares" is an investment account',
  );
  expect(faults(read(qif(["D3/14/24|NBuy|T5"], "Invst")))).toEqual(["bad-statement-row"]);
});

test.each([
  ["3/14' 4", "2004-03-14"],
  ["14/03'2024", "2024-03-14"],
  ["14.03.24", "2024-03-14"],
  ["2024-03-04", "2024-03-04"],
  ["20240304", "2024-03-04"],
  ["4 March 2024", "2024-03-04"],
  ["03/28/099Point of Sale", "1999-03-28"],
  ["03/28/104", "2004-03-28"],
])("D%s is %s", (date, day) =>
  expect(figures(readCleanly(qif([`D${date}|T-1.50`])).transactions)).toEqual([`${day} -1.5`]),
);

test.each([
  ["T-1.234,5", "-1234.5"],
  ["T+1'234.50", "1234.5"],
  ["T-.50", "-0.5"],
  ["U-7", "-7"],
  ["SA|$-1.50|SB|$-2.00", "-3.5"],
])("%s is %s", (amount, figure) =>
  expect(figures(readCleanly(qif([`D3/14/24|${amount}`])).transactions)).toEqual([`2024-03-14 ${figure}`]),
);

test.each([
  [["D03/04/2024|T-1.50"], "dateOrder", { dateOrder: "dmy" }, "2024-04-03 -1.5"],
  [["D13/04/2024|T-1,500"], "decimalMark", { decimalMark: "." }, "2024-04-13 -1500"],
])("%j leaves the %s open", (records, what, choices, figure) => {
  const asked = read(qif(records));
  expect([asked.transactions, asked.reading.open.map((choice) => choice.what)]).toEqual([[], [what]]);
  expect(figures(readCleanly(qif(records), choices).transactions)).toEqual([figure]);
});

test("a map with the files' ending answers in a build", () => {
  const map = "parameter ; FileEnding ; qif\nparameter ; DateOrder ; dmy";
  const ledger = buildWith({ "csv-giro": map }, { "giro.qif": qif(["D03/04/2024|T-1.50"]) });
  expect([problemsOf(ledger), columnOf(ledger, "Giro", "DateSeqAsKey")[0].slice(0, 10)]).toEqual([[], "2024.04.03"]);
});

test("a card whose purchases are positive is told by its payment, and is a warning without one", () => {
  const purchases = ["D3/14/24|T5.00|PAsh", "D3/15/24|T6.00|PElm", "D3/16/24|T7.00|POak"];
  const paid = readCleanly(qif([...purchases, "D3/20/24|T-9.00|PPAYMENT THANK YOU"], "CCard"));
  expect(paid.transactions.map(({ amount }) => money(amount))).toEqual(["-5", "-6", "-7", "9"]);
  expect(faults(read(qif(purchases, "CCard")))).toEqual(["statement-mismatch"]);
  expect(faults(read(qif(purchases)))).toEqual([]);
});

test("a missing ^ loses no line, and a later Opening Balance is read with a warning", () => {
  expect(readCleanly("!Type:Bank\nD3/14/24\nT-1.00\nD3/15/24\nT-2.00\nPElm").transactions).toHaveLength(2);
  expect(faults(read(qif(["D3/14/24|T-1.00", "D3/15/24|T9.00|POpening Balance"])))).toEqual(["statement-mismatch 5"]);
});

test.each(["D3/32/24\nT1.00\n^", "T1.00\n^", "D3/15/24\nPElm\n^", "D3/15/24\nTten\n^", "D3/15/24\nT-5"])(
  "%j is an error",
  (record) => {
    const found = read(qif(["D3/14/24|T-1.00"]) + record);
    expect([faults(found), found.transactions.length]).toEqual([["bad-statement-row 5"], 1]);
  },
);
