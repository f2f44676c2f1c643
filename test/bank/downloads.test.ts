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

const ofx = (...lines) =>
  `<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>USD<BANKTRANLIST>${lines
    .map((line) => line.split(","))
    .map(
      ([id, day, name, amount]) => `<STMTTRN><DTPOSTED>2026${day}<TRNAMT>${amount}<FITID>${id}<NAME>${name}</STMTTRN>`,
    )
    .join("")}</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>`;

describe("lines with ids", () => {
  const FIRST = ofx("A1,0301,Payroll,900.00", "A2,0310,Hotel,-100.00");

  test.each([
    ["new ids make no new lines", ["B1,0301,Payroll,900.00", "B2,0310,Hotel,-100.00"], "790"],
    ["an id replaces a line of any amount and words", ["A1,0301,Payroll,900.00", "A2,0312,Inn,-300.00"], "590"],
    ["an id finds a line that has moved by five days", ["A1,0301,Payroll,900.00", "A2,0315,Inn,-100.00"], "790"],
    ["an id that is used again for a later payment makes a line", ["A1,0329,Payroll,900.00"], "1690"],
  ])("%s", (_, lines, balance) => {
    expect(after([FIRST, ofx(...lines, "A9,0330,Market,-10.00")])).toEqual({ balance, codes: [] });
  });
});

test("a download in other words replaces the lines that it has again", () => {
  const reworded = plain("2026-03-01,ACME LTD,900.00", "2026-03-03,ELM COURT,-600.00", MARKET);
  expect(after([plain(PAY, RENT), reworded])).toEqual({ balance: "290", codes: [] });
});

test("a line in other words beside one that is lacking may be there twice", () => {
  const first = plain(PAY, RENT, "2026-03-05,Shoes,-50.00");
  const { balance, codes } = after([first, plain(PAY, "2026-03-03,ELM COURT,-600.00", MARKET)]);
  expect([balance, [...new Set(codes)].sort()]).toEqual(["-360", ["not-on-statement", "statement-mismatch"]]);
});

test("the same download again adds no row, under any name", () => {
  const book = workbook();
  book.add(plain(PAY, RENT));
  const { additions, files } = book.preview(plain(PAY, RENT), { account: "Giro" }, "again.csv");
  expect([additions, files[0].skipped.map(({ reason }) => reason)]).toEqual([
    [],
    ["already-imported", "already-imported"],
  ]);
});

test("balances show that a line from before a download has moved into it", () => {
  const first = withBalances(`${PAY},900.00`, "2026-03-08,LUIGI BISTRO,-40.00,860.00");
  const later = withBalances("2026-03-10,LUIGI BISTRO,-48.00,852.00", `${MARKET},842.00`);
  expect(after([first, later])).toEqual({ balance: "842", codes: [] });
});

test("balances show that a like line of the next download is another payment", () => {
  const first = withBalances(`${PAY},900.00`, "2026-03-08,LUIGI BISTRO,-40.00,860.00");
  const later = withBalances("2026-03-10,LUIGI BISTRO,-48.00,812.00", `${MARKET},802.00`);
  expect(after([first, later])).toEqual({ balance: "802", codes: [] });
});

test("balances show that two of three equal fares on a shared day are new", () => {
  const first = withBalances(`${PAY},900.00`, "2026-03-05,Fare,-2.00,898.00", "2026-03-05,Fare,-2.00,896.00");
  const fares = ["896.00", "894.00", "892.00"].map((balance) => `2026-03-05,Fare,-2.00,${balance}`);
  expect(after([first, withBalances(...fares, `${MARKET},882.00`)])).toEqual({ balance: "882", codes: [] });
});

test("a card's next statement may start with a line that posted late", () => {
  const files = [
    plain("2026-02-10,SHOES,-50.00", "2026-02-27,FUEL,-20.00"),
    plain("2026-02-26,BOOKS,-30.00", "2026-03-10,Market,-10.00"),
  ];
  expect(after(files, "account ; Giro ; Card")).toEqual({ balance: "110", codes: [] });
});
