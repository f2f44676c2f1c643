import { describe, expect, test } from "vitest";
import { holdsHistory, remarkText } from "../../src/engine/index.ts";
import { openStatement } from "../../src/xlsx/index.ts";
import { xlsx } from "../cli/support.ts";
import { Chance } from "../simulation/chance.ts";
import { historyFile, moved, plannedMove, textFiles } from "./support.ts";

const fixtures = (...names) => Object.fromEntries(names.map((name) => [name, historyFile(name)]));
const CATEGORIES = { Income: "Income 2400.00", Groceries: "Expense 60.25", Household: "Expense 25.00" };
const OPENED = { Checking: "Bank 3200.00", Visa: "Card 185.25", ...CATEGORIES };

describe("one month, with a transfer, a split and a refund", () => {
  test.each([
    ["YNAB", ["ynab.csv"]],
    ["YNAB", ["ynab4.csv"]],
    ["Actual", ["actual.csv"]],
    ["Monarch", ["monarch.csv", "monarch-balances.csv"]],
    ["Tiller", ["tiller.csv", "tiller-categories.csv", "tiller-balances.csv"]],
    ["GnuCash", ["gnucash.csv"]],
    ["GnuCash", ["gnucash-german.csv"]],
    ["QIF", ["quicken.qif"]],
    ["A table", ["table.csv"]],
  ])("%s: %s", (layout, names) => {
    const { sources, balances } = moved(fixtures(...names));
    expect(sources[0].layout).toBe(layout);
    expect(Object.fromEntries(Object.entries(balances).filter(([, each]) => !each.startsWith("Equity")))).toEqual(
      OPENED,
    );
  });

  test("Tiller's whole workbook is read, without the tabs that repeat it", async () => {
    const tab = (name) =>
      historyFile(name)
        .replace(/"\$(\d),(.*?)"/g, "$$$1$2")
        .replaceAll(",", " ; ");
    const bytes = await xlsx({
      Insights: "Date ; Category ; Amount\n@2026-01-15 ; Groceries ; -60.25",
      Transactions: tab("tiller.csv"),
      Categories: tab("tiller-categories.csv"),
      "Balance History": tab("tiller-balances.csv"),
    });
    const { balances, notes } = moved({}, { files: [await openStatement({ path: "tiller.xlsx", bytes })] });
    expect(balances).toEqual(OPENED);
    expect(notes).toContain("These tabs are not carried: Insights.");
  });

  test("Mint states no balances, and the notes say so", () => {
    const { balances, notes } = moved(fixtures("mint.csv"));
    expect(balances).toEqual({ Checking: "Bank 2200.00", Visa: "Card -114.75", ...CATEGORIES });
    expect(notes).toEqual([expect.stringMatching(/no balance for (Checking and Visa|Visa and Checking)/)]);
  });

  test("the book has the register, the groups, the opening balances and the assertions", () => {
    const { rows } = moved(fixtures("monarch.csv", "monarch-balances.csv"));
    expect(rows("Transactions").slice(0, 2)).toEqual([
      "Date ; Account ; Description ; Amount ; Category ; Tags ; Payee ; By rule ; ImportId ; StatementId ; SeqNumber ; PostedOn ; BankCategory",
      "2026-01-05 ; Checking ; NORTHGATE PAYROLL ; 2400 ; Income ;  ; Northgate",
    ]);
    expect(rows("sheetAccounts")).toEqual(
      expect.arrayContaining(["table ; Transactions", "setInitValue ; Visa ; Balance ; 300"]),
    );
    expect(rows("sheetBalances")).toHaveLength(3);
    expect(moved(fixtures("table.csv")).rows("sheetAccounts")).toContain("setParent ; Groceries ; Living");
  });

  test("GnuCash's columns may be moved", () => {
    const text = historyFile("gnucash.csv").replace(/^([^,]+),(.*)$/gm, "$2,$1");
    expect(moved({ "a.csv": text }).balances).toMatchObject(OPENED);
  });

  test("a split in QIF is a journal entry", () => {
    expect(moved(fixtures("quicken.qif")).rows("sheetEntries")).toEqual([
      "journal ; 2026-01-14 ; Big Box ; Payee ; Big Box ; Tags ; Home",
      "credit ; Visa ; 100.25",
      "debit ; Groceries ; 60.25",
      "debit ; Household ; 40 ; lamp",
    ]);
  });

  test("only whole histories are led away from Import", () => {
    const histories = fixtures("ynab.csv", "mint.csv", "tiller.csv", "gnucash.csv", "quicken.qif", "table.csv");
    expect(textFiles(histories).filter((file) => !holdsHistory(file))).toEqual([]);
    const statements = {
      "card.csv": "Date,Description,Category,Amount\n2026-01-02,Shop,Food,-4",
      "cards.csv": "Date,Account #,Category,Amount\n2026-01-02,-41007,Food,4\n2026-01-02,-41015,Food,5",
      "a.qif": "!Type:Bank\nD1/2/26\nT-4\n^",
    };
    expect(textFiles(statements).filter(holdsHistory)).toEqual([]);
  });
});

const HEAD = "Date,Account,Description,Category,Amount\n";
const table = (...lines) => HEAD + lines.join("\n");

describe("a table of one's own", () => {
  test("a workbook's tabs are read, and those that are not are named", async () => {
    const bytes = await xlsx({
      Wallet:
        "Our cash\n\nDate ; Category ; Money in ; Money out\n@2026-01-02 ; Gifts ; 50\n@2026-01-03 ; Food ; ; 1.234\nTotal ; ; 50 ; 1.234",
      Ideas: "Save more",
    });
    const { balances, notes } = moved({}, { files: [await openStatement({ path: "wallet.xlsx", bytes })] });
    expect(balances).toEqual({ Wallet: "Bank 48.766", Gifts: "Income 50.00", Food: "Expense 1.234" });
    expect(notes).toEqual(
      expect.arrayContaining(["These tabs are not carried: Ideas.", expect.stringContaining("as a total")]),
    );
  });

  test("an open date order and an open decimal mark are asked", () => {
    const files = { "a.csv": table('03/04/2026,Cash,Rent,Home,"-1,200"') };
    expect(plannedMove(files).questions.map(({ options }) => options.map(({ label }) => label))).toEqual([
      [expect.stringMatching(/^Day first.*3 Apr/), expect.stringMatching(/^Month first.*4 Mar/)],
      ["Decimal point: -1200", "Decimal comma: -1.2"],
    ]);
    const { from, balances } = moved(files, { answers: { dateOrder: "mdy", decimalMark: "." } });
    expect([from, balances.Home]).toEqual(["2026-03-04", "Expense 1200.00"]);
  });

  test("positive spending is asked about, and pay among it stays money in", () => {
    const files = {
      "a.csv": table("2026-01-02,Cash,Shop,Food,12", "2026-01-03,Cash,Work,Salary,100", "2026-01-04,Cash,Aunt,Gifts,5"),
    };
    expect(plannedMove(files).questions[0].question).toBe("Was this money in or out: 2026-01-02, Shop, 12.00?");
    const { balances } = moved(files, { answers: { spending: true }, types: [["gifts", "Income"]] });
    expect(balances).toEqual({
      Cash: "Bank 93.00",
      Food: "Expense 12.00",
      Salary: "Income 100.00",
      Gifts: "Income 5.00",
    });
  });

  test("a bookkeeper's journal is read as entries", () => {
    const rows =
      "Date,Account,Memo,Debit,Credit\n2026-01-02,Bank,Job,90,\n2026-01-02,Fees,Job,10,\n2026-01-02,Sales,Job,,100";
    expect(moved({ "a.csv": rows }).balances).toEqual({
      Bank: "Bank 90.00",
      Fees: "Expense 10.00",
      Sales: "Income 100.00",
    });
  });

  test("an account is one however it is spelt", () => {
    const rows = ["Visa", "VISA.", "Ｖｉｓａ"].map((name, day) => `2026-01-0${day + 1},${name},Shop,Food,-3`);
    expect(moved({ "a.csv": table(...rows) }).balances).toEqual({ Visa: "Card 9.00", Food: "Expense 9.00" });
  });

  test("two equal coffees both count, and the book stays quiet", () => {
    const coffee = "2026-01-02,Cash,Coffee,Food,-3";
    expect(moved({ "a.csv": table(coffee, coffee) }).balances.Food).toBe("Expense 6.00");
  });

  test("money without a category stays so", () => {
    const { balances, notes } = moved({ "a.csv": table("2026-01-02,Cash,Shop,,-3") }, { allowed: ["uncategorized"] });
    expect([balances, notes.at(-1)]).toEqual([{ Cash: "Bank -3.00" }, "1 payment has no category."]);
  });

  test("a stated balance that the entries do not lead to is named, and its check switched off", () => {
    const balances = "Date,Account,Balance\n2026-01-01,Cash,10\n2026-01-02,Cash,7\n2026-01-09,Cash,2";
    const book = moved({ "a.csv": table("2026-01-02,Cash,Shop,Food,-3"), "b.csv": balances });
    expect(book.balances.Cash).toBe("Bank 7.00");
    expect(book.notes).toEqual([expect.stringContaining("1 of its 3 stated balances, such as 2.00 on 2026-01-09")]);
    expect(book.rows("sheetBalances").at(-1)).toBe("* assertBalance ; Cash ; 2026-01-09 ; 2");
  });
});

describe("transfers", () => {
  test("one that is on one row only reaches the other account", () => {
    const { balances } = moved({
      "a.csv": table(
        "2026-01-02,Checking,Save,Savings,-30",
        "2026-03-02,Savings,Bank,Interest earned,1",
        "2026-04-02,Savings,Save,Checking,30",
      ),
    });
    expect(balances).toMatchObject({ Checking: "Bank -60.00", Savings: "Bank 61.00" });
  });

  test("one whose other end is in no file is neither income nor spending", () => {
    const { balances, notes } = moved({ "a.csv": table("2026-01-02,Checking,Out,Transfer,-30") });
    expect(balances).toEqual({ Checking: "Bank -30.00", Transfer: "Equity -30.00" });
    expect(notes[0]).toMatch(/^1 transfer has no other end/);
  });

  const qif = (checking, cash) => ({
    "a.qif": `!Account\nNChecking\n^\n!Type:Bank\n${checking}\n^\n!Account\nNCash\n^\n!Type:Cash\n${cash}\n^\n`,
  });

  test.each([
    ["in a split", "D1/14/2026\nT-50\nSFood\n$-20\nS[Cash]\n$-30", "D1/14/2026\nT30\nL[Checking]"],
    ["twice in a split", "D1/14/2026\nT-50\nSFood\n$-20\nS[Cash]\n$-10\nS[Cash]\n$-20", "D1/14/2026\nT30\nL[Checking]"],
    ["weeks under way", "D1/14/2026\nT-20\nLFood\n^\nD1/14/2026\nT-30\nL[Cash]", "D2/20/2026\nT30\nL[Checking]"],
  ])("one %s counts once", (_, checking, cash) => {
    expect(moved(qif(checking, cash)).balances).toMatchObject({
      Checking: "Bank -50.00",
      Cash: "Bank 30.00",
      Food: "Expense 20.00",
    });
  });

  test("in Actual, a shop that has an account's name is no transfer", () => {
    const rows =
      "Account,Date,Payee,Notes,Category,Amount,Cleared\nChecking,2026-01-02,Amazon,,Books,-9,true\nAmazon,2026-01-03,Shop,,Books,-4,true";
    expect(moved({ "a.csv": rows }).balances).toEqual({
      Checking: "Bank -9.00",
      Amazon: "Bank -4.00",
      Books: "Expense 13.00",
    });
  });

  test("equal ones that are under way together are not paired crosswise", () => {
    const [out, into] = ["Checking,Out,Transfer,-50", "Savings,In,Transfer,50"];
    const rows = [
      `01,${out}`,
      `05,${into}`,
      `06,${out}`,
      `10,${into}`,
      "06,Cash,In,Transfer,50",
      "05,Visa,Out,Transfer,-50",
    ];
    const { balances } = moved({ "a.csv": table(...rows.map((row) => `2026-01-${row}`)) });
    expect(balances).toMatchObject({ Checking: "Bank -100.00", Savings: "Bank 100.00" });
  });

  test("however they crowd, each account ends at the sum of its own rows", () => {
    const names = ["Checking", "Savings", "Visa", "Mortgage", "Brokerage"];
    for (let seed = 1; seed <= Number(process.env.JOURNALS ?? 30); seed++) {
      const [chance, sums, rows] = [new Chance(seed), new Map(names.map((name) => [name, 0])), []];
      const add = (account, day, amount, category) => {
        sums.set(account, sums.get(account) + amount);
        rows.push(`2026-01-${day},Shop,${category},${account},,,${amount},`);
      };
      for (let count = 0; count < 25; count++) {
        const [day, amount, from, to] = [
          chance.between(10, 22),
          chance.pick([50, 100]),
          chance.pick(names),
          chance.pick(names),
        ];
        add(from, day, -amount, from === to ? chance.pick(["Food", ""]) : "Transfer");
        if (chance.percent(90)) add(to, day + chance.between(0, 7), amount, chance.percent(90) ? "Transfer" : "");
      }
      const text = ["Date,Merchant,Category,Account,Original Statement,Notes,Amount,Tags", ...rows].join("\n");
      const { accounts } = moved({ "a.csv": text }, { allowed: ["uncategorized"] });
      for (const { name, type, closing } of accounts.filter((each) => sums.has(each.name)))
        expect(Number(closing) * (["Card", "Liability"].includes(type) ? -1 : 1) + 0).toBe(sums.get(name));
    }
  });
});

describe("several files", () => {
  const [first, second, third] = [
    "2026-01-02,Cash,Shop,Food,-3",
    "2026-01-05,Cash,Cafe,Food,-4",
    "2026-01-09,Cash,Shop,Food,-5",
  ];

  test("what two hold counts once, and a note says so", () => {
    const { balances, notes } = moved({ "a.csv": table(first, second), "b.csv": table(second, second, third) });
    expect(balances.Food).toBe("Expense 16.00");
    expect(notes[0]).toBe("1 entry is in an earlier file too, and counts once.");
  });

  test.each(["2026-01-05,Cash,CAFE 17,Treats,-4", "2026-01-05,Purse,Cafe,Food,-4"])(
    "what is only alike is asked: %s",
    (row) => {
      const files = { "a.csv": table(first, second), "b.csv": table(row) };
      expect(plannedMove(files).questions[0].question).toMatch(/is like line 3 of a.csv/);
      expect(["once", "twice"].map((overlap) => moved(files, { answers: { overlap } }).entries)).toEqual([2, 3]);
    },
  );

  test("an entry that was changed between two exports gets a note", () => {
    const { notes } = moved({
      "a.csv": table(first, second, third),
      "b.csv": table(first, second.replace("-4", "-6")),
    });
    expect(notes[1]).toMatch(/adds 1 entry on days that an earlier file covers/);
  });

  test("a later year's opening balance is checked, and not added", () => {
    const opening = (day, amount) => `${day},Cash,Opening balance,,${amount}`;
    const book = moved({ "a.csv": table(opening("2026-01-01", 10), first), "b.csv": table(opening("2027-01-01", 7)) });
    expect([book.balances.Cash, book.rows("sheetBalances")]).toEqual([
      "Bank 7.00",
      ["assertBalance ; Cash ; 2026-12-31 ; 7"],
    ]);
  });
});

test.each([
  [
    "a second currency",
    table("2026-01-02,Cash,A,Food,-$3", "2026-01-02,Cash,B,Food,-$4", "2026-01-03,Trip,C,Food,-€4"),
    /line 4: .*beside \$ there are amounts in EUR, in Trip/,
  ],
  [
    "shares in a table",
    "Date,Account,Category,Amount,Ticker\n2026-01-02,Broker,Buy,-30,ACME",
    /line 2: This line has Ticker "ACME"/,
  ],
  ["shares in QIF", "!Account\nNBroker\n^\n!Type:Invst\nD1/14/2026\nNBuy\nYACME\nT30\n^\n", /"Broker" holds shares/],
  [
    "shares in GnuCash",
    historyFile("gnucash.csv").replace("Household,$40.00,40.00", "Household,2. ACME,2."),
    /amounts in ACME, in Expenses:Living:Household/,
  ],
  [
    "a split that does not add up",
    "!Type:Bank\nD1/14/2026\nT-50\nSFood\n$-20\nSFun\n$-20\n^\n",
    /parts come to -40.00, and its total is -50.00/,
  ],
  ["an amount that is none", table("2026-01-02,Cash,A,Food,-3x"), /line 2: "-3x" is not an amount/],
  [
    "a line without a date",
    table("2026-01-02,Cash,A,Food,-3", ",Cash,B,Food,-4"),
    /line 3: This line has an amount and no date/,
  ],
  [
    "a cell too many",
    table("2026-01-02,Cash,A,Food,-3", "2026-01-02,Cash,A,Food,-4", "2026-01-02,Cash,B,Food,-1,200"),
    /line 4: This line has 6 cells/,
  ],
  ["a bank's statement", "Date,Description,Amount\n2026-01-02,Shop,-3", /goes to Import/],
  ["a journal that was not printed", historyFile("awkward.journal"), /hledger -f FILE print -O csv/],
])("%s is refused by name", (_, text, refusal) => {
  expect(plannedMove({ "a.csv": text }).refusals.map(remarkText)).toEqual([expect.stringMatching(refusal)]);
});
