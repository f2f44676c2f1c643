import { describe, expect, test } from "vitest";
import { workbook } from "./workbook.ts";

const plain = (...lines) => ["Date,Payee,Amount", ...lines].join("\n");
const withBalances = (...lines) => ["Date,Payee,Amount,Balance", ...lines].join("\n");
const PAY = "2026-03-01,Payroll,900.00";
const RENT = "2026-03-03,Rent,-600.00";
const MARKET = "2026-03-30,Market,-10.00";

function after(files, tabs = "") {
  const book = workbook(tabs);
  for (const file of files) book.addAnyway(file, { account: "Giro" });
  return { balance: book.column("Balance").at(-1), codes: book.codes() };
}

describe.each([
  ["in order", (files) => files],
  ["the later first", (files) => files.toReversed()],
])("two downloads, %s", (_, order) => {
  const dinner = (later) =>
    after(order([plain(PAY, RENT, "2026-03-10,LUIGI BISTRO,-40.00"), plain(PAY, RENT, later, MARKET)]));

  test.each([
    ["2026-03-10,LUIGI BISTRO,-50.00", "240"],
    ["2026-03-17,LUIGI BISTRO 0417,-48.00", "242"],
    ["2026-03-12,LUIGI BISTRO,-40.00", "250"],
  ])("a line is replaced by %s", (later, balance) => {
    expect(dinner(later)).toEqual({ balance, codes: [] });
  });

  test.each([
    ["2026-03-10,LUIGI BISTRO,-50.01", "199.99"],
    ["2026-03-18,LUIGI BISTRO,-48.00", "202"],
    ["2026-03-11,FUEL STOP,-48.00", "202"],
  ])("a line stays, with a warning, beside %s", (later, balance) => {
    expect(dinner(later)).toEqual({ balance, codes: ["not-on-statement"] });
  });

  test.each([
    ["one", "2026-03-05,Fare,-2.00,898.00", "2026-03-09,Market,-10.00,888.00", "888"],
    ["two", "2026-03-05,Fare,-2.00,896.00", "2026-03-09,Market,-10.00,886.00", "886"],
  ])("balances show that equal fares of a shared day are %s", (__, fare, market, balance) => {
    const first = withBalances(`${PAY},900.00`, "2026-03-05,Fare,-2.00,898.00");
    expect(after(order([first, withBalances(fare, market)]))).toEqual({ balance, codes: [] });
  });

  test("a fare that had posted is not replaced by the next one", () => {
    const [late, fare] = ["2026-02-23,HARBOUR GRILL,-70.00", (day) => `2026-${day},METRO FARE,-3.00`];
    const files = [plain(fare("02-10"), late, fare("02-25")), plain(late, fare("03-02"), MARKET)];
    expect(after(order(files), "account ; Giro ; Card")).toEqual({ balance: "89", codes: ["not-on-statement"] });
  });

  test("a card's later download starts with a late line, and lacks one that posted sooner", () => {
    const shared = ["2026-03-03,CAFE,-5.00", "2026-03-20,BOOKS,-30.00"];
    const files = [plain("2026-02-20,SHOES,-50.00", "2026-03-04,FUEL,-20.00", ...shared), plain(...shared, MARKET)];
    expect(after(order(files), "account ; Giro ; Card")).toEqual({ balance: "115", codes: [] });
  });
});
