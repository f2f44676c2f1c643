import { describe, expect, test } from "vitest";
import { workbook } from "./workbook.ts";

const withBalances = (...lines) => ["Date,Description,Amount,Balance", ...lines].join("\n");
const plain = (...lines) => ["Date,Description,Amount", ...lines].join("\n");

const PAY = "2026-01-02,Payroll,900.00,1000.00";
const RENT = "2026-01-05,Rent,-600.00,400.00";
const MARKET = "2026-01-28,Market,-40.00,360.00";
const JANUARY = withBalances(PAY, RENT, MARKET);
const FEBRUARY = ["2026-02-02,Payroll,900.00,1260.00", "2026-02-25,Rent,-600.00,660.00"];

function withChecking(name = "first.csv") {
  const book = workbook();
  book.add(JANUARY, { account: "Checking" }, name);
  return book;
}

describe("a file goes to the account", () => {
  test.each([
    ["that has one of its lines with the same balance", [MARKET, ...FEBRUARY], /already has some of its lines/],
    ["whose balance it opens with", FEBRUARY, /follows on/],
    ["whose balance its only line opens with", [FEBRUARY[0]], /follows on/],
    [
      "whose opening balance it closes with",
      ["2025-12-01,Gift,150.00,150.00", "2025-12-30,Tea,-50.00,100.00"],
      /follows on/,
    ],
  ])("%s", (_, lines, reason) => {
    const file = withChecking().add(withBalances(...lines), {}, "other.csv");
    expect(file).toMatchObject({ account: "Checking", accountReason: expect.stringMatching(reason) });
  });

  test.each([
    ["Chase4321_Activity_20260131.CSV", "Chase4321_Activity_20260228.CSV"],
    ["store-jan.csv", "store-feb.csv"],
    ["export.csv", "Copy of export (1).csv"],
  ])("that %s went to, if it is named %s", (first, second) => {
    const book = workbook();
    book.add(plain("2026-01-02,Payroll,900.00", "2026-01-28,Rent,-600.00"), { account: "Checking" }, first);
    expect(book.add(plain("2026-02-02,Payroll,900.00", "2026-02-25,Rent,-600.00"), {}, second).account).toBe(
      "Checking",
    );
  });

  test("that its name holds", () => {
    const book = workbook("account ; Savings ; Bank");
    expect(book.add(JANUARY, {}, "my savings january.csv").account).toBe("Savings");
  });
});

test("a balance of 0 leads to no account", () => {
  const book = workbook();
  book.add(withBalances("2026-01-02,Gift,50.00,50.00", "2026-01-05,Tea,-50.00,0.00"), {}, "wallet.csv");
  const next = withBalances("2026-02-02,Gift,70.00,70.00", "2026-02-05,Tea,-5.00,65.00");
  expect(book.preview(next, {}, "jar.csv").files[0].account).toBe("Jar");
});

test("a file that does not follow on from the account that it is given gets a question", () => {
  const savings = withBalances("2025-12-01,Interest,5.00,7005.00", "2025-12-20,Fee,-1.00,7004.00");
  const [file] = withChecking().preview(savings, { account: "Checking" }, "savings.csv").files;
  expect(file.accountQuestion.text).toMatch(/does not follow on/);
});

describe("the account settles the sign", () => {
  test("of a card's month that has no payment", () => {
    const book = workbook("account ; Visa ; Card");
    book.add(withBalances("2026-02-03,MARKET,20.00,120.00", "2026-02-09,CAFE,6.00,126.00"), {}, "visa.csv");
    expect(book.column("Balance", "Visa")).toEqual(["120", "126"]);
  });

  test("of a bank account's month that has only deposits", () => {
    const book = workbook("account ; Savings ; Bank");
    book.add(plain("2026-02-16,TRANSFER FROM CHK,250.00", "2026-02-28,INTEREST PAID,5.23"), {}, "savings.csv");
    expect(book.column("Plus", "Savings")).toEqual(["250", "5.23"]);
  });

  test("but not of a bank account's lines that could go either way", () => {
    const lines = plain("2026-02-16,Payroll,900.00", "2026-02-28,Rent,600.00");
    const [file] = workbook("account ; Giro ; Bank").preview(lines).files;
    expect(file.reading.open.map(({ what }) => what)).toEqual(["sign"]);
  });

  test("as it was chosen, when a later file is known for a card's by its payment", () => {
    const book = workbook("account ; Giro ; Card");
    book.add(plain("01/14/2026,MARKET,9.00", "01/28/2026,CAFE,6.00"), { choices: { flipSign: true } });
    const next = plain("02/03/2026,MARKET,20.00", "02/14/2026,CAFE,7.00", "02/20/2026,PAYMENT THANK YOU,-15.00");
    expect(book.add(next).lines.map(({ amount }) => amount < 0n)).toEqual([true, true, false]);
    expect(book.add(plain("03/03/2026,MARKET,21.00", "03/14/2026,CAFE,8.00")).moneyIn).toBe(0n);
  });
});

test("one day's lines that hold in either order are read in their bank's", () => {
  const book = workbook();
  const lines = [
    "DEBIT,02/16/2026,TO CHK,-250.00,ACH_DEBIT,5000.00,,",
    "CREDIT,02/16/2026,FROM CHK,250.00,ACH_CREDIT,5250.00,,",
  ];
  book.add(["Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #", ...lines].join("\n"));
  expect(book.column("Balance")).toEqual(["5250", "5000"]);
});
