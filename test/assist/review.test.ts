import { describe, expect, test } from "vitest";
import {
  balanceFix,
  cellText,
  closingValues,
  compile,
  finishStatement,
  formatAmount,
  reviewCount,
  reviewLists,
  tallyStatement,
  withEdits,
} from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { GUESSING } from "./review-books.ts";

const FILE = "book.xlsx";
const listsOf = (ledger, most = 20) => reviewLists(ledger, FILE, most);
const after = (ledger, { edits }) => compile(withEdits(ledger.book, edits));
const balance = (ledger, name) => formatAmount(closingValues(ledger.account(name))[0].value);
const rowsOn = (ledger, tab) =>
  (ledger.book.workbooks[0].sheets.find(({ name }) => name === tab)?.rows ?? []).map(({ cells }) =>
    Array.from(cells, cellText).join(";").replace(/;+$/, ""),
  );
const labelled = (fixes, wanted) => fixes.find(({ label }) => label === wanted);

describe("guesses", () => {
  test("a match on the amount alone is counted until it is confirmed", () => {
    const ledger = compileText(GUESSING.matched);
    const [guess] = listsOf(ledger).weakGuesses.items;
    expect(guess).toMatchObject({
      kind: "matched",
      record: { description: "Birthday", date: "2026-03-03", amount: "75.00 out" },
      other: { description: "FUEL STOP", date: "2026-03-05" },
    });
    expect(guess.reason).toMatch(/Only the amount.*2 days apart/);
    expect([reviewCount(ledger), balance(ledger, "Checking")]).toEqual([1, "915.00"]);
    const confirmed = after(ledger, guess.confirm);
    expect([reviewCount(confirmed), balance(confirmed, "Checking")]).toEqual([0, "915.00"]);
  });

  test.each([
    ["matched", "915.00", "840.00"],
    ["replaced", "974.00", "954.00"],
  ])("overruling what was %s counts both, and can be taken back", (kind, once, twice) => {
    const ledger = compileText(GUESSING[kind]);
    expect(balance(ledger, "Checking")).toBe(once);
    const overruled = after(ledger, listsOf(ledger).weakGuesses.items[0].overrule);
    const { weakGuesses, verdicts } = listsOf(overruled);
    expect([weakGuesses.count, balance(overruled, "Checking")]).toEqual([0, twice]);
    expect(verdicts.items[0].text).toContain("is not the same payment as");
    expect(listsOf(after(overruled, verdicts.items[0].takeBack))).toEqual(listsOf(ledger));
  });

  test.each(Object.keys(GUESSING))("what was %s can be confirmed, which changes no figure", (kind) => {
    const ledger = compileText(GUESSING[kind]);
    const confirmed = after(ledger, listsOf(ledger).weakGuesses.items[0].confirm);
    expect([reviewCount(confirmed), balance(confirmed, "Checking")]).toEqual([0, balance(ledger, "Checking")]);
    expect(problemsOf(confirmed)).toEqual([]);
    expect(problemsOf(confirmed, ["note"]).filter((each) => each.includes("sheetReviewed"))).toEqual([]);
  });

  test("an overruled transfer leaves both of its lines asking for a category", () => {
    const ledger = compileText(GUESSING.paired);
    const overruled = after(ledger, listsOf(ledger).weakGuesses.items[0].overrule);
    expect(listsOf(overruled)).toMatchObject({ count: 2, loneTransfers: [{ code: "unmatched-transfer" }] });
    expect(overruled.bookkeeping.uncategorized.map(({ account }) => account.name)).toEqual(["Savings"]);
  });

  test("a guess with good evidence needs nobody", () => {
    const lists = listsOf(compileText(GUESSING.matched.replace("Birthday", "Fuel for the trip")));
    expect(lists).toMatchObject({ count: 0, weakGuesses: { count: 0 }, otherGuesses: { count: 1 } });
    expect(lists.otherGuesses.items[0].reason).toContain("a word in common");
  });
});

describe("what the bank has not seen", () => {
  const LATE = `
    account ; Checking ; Bank
    setInitValue ; Checking ; Balance ; 1000
    add ; Checking ; Date ; @2026-03-03 ; Minus ; 75 ; Description ; Birthday
    add ; Checking ; Date ; @2026-03-01 ; Minus ; 10 ; Category ; Food ; ImportId ; a
    add ; Checking ; Date ; @2026-03-30 ; Minus ; 75 ; Category ; Gifts ; Description ; TOY SHOP ; ImportId ; b`;

  test("a late record is still outstanding, until it turns out to be a line", () => {
    const ledger = compileText(LATE);
    const [late] = listsOf(ledger).overdue.items;
    expect([reviewCount(ledger), late.record.description]).toEqual([1, "Birthday"]);
    const accepted = after(ledger, labelled(late.fixes, "Still outstanding"));
    expect([reviewCount(accepted), problemsOf(accepted), balance(accepted, "Checking")]).toEqual([0, [], "840.00"]);

    const same = after(accepted, listsOf(accepted).outstanding.items[0].lookalikes[0].same);
    expect(rowsOn(same, "sheetReviewed")).toEqual([
      "reviewed;Checking;same;2026-03-03;-75;Birthday;2026-03-30;TOY SHOP",
    ]);
    expect([problemsOf(same), balance(same, "Checking")]).toEqual([[], "915.00"]);
  });

  test("a line that a later download lacks is kept or dropped", () => {
    const ledger = compileText(GUESSING.replaced.replace(/Replaced ; .*/, "Missing ; b"));
    const { fixes } = listsOf(ledger).overdue.items[0];
    const [kept, dropped] = ["Keep it", "Drop it"].map((label) => after(ledger, labelled(fixes, label)));
    expect([reviewCount(ledger), reviewCount(kept), reviewCount(dropped)]).toEqual([1, 0, 0]);
    expect([balance(kept, "Checking"), balance(dropped, "Checking")]).toEqual(["954.00", "974.00"]);
  });

  test("a long list is cut, and still counted whole", () => {
    const more = [1, 2, 3, 4].map((amount) => `add ; Checking ; Date ; @2026-03-04 ; Minus ; ${amount}`);
    const { overdue, count } = listsOf(compileText([LATE, ...more].join("\n")), 2);
    expect([overdue.items.length, overdue.count, count]).toEqual([2, 5, 5]);
  });
});

test("a card without balances asks what was owed", () => {
  const ledger = compileText(`
    account ; Visa ; Card
    statement ; Visa ; @2026-03-01 ; @2026-03-21 ; ; ; visa.csv ; Id ; s1
    add ; Visa ; Date ; @2026-03-21 ; Plus ; 300 ; Category ; Payment ; ImportId ; a ; StatementId ; s1`);
  expect(listsOf(ledger)).toMatchObject({
    count: 1,
    balances: [{ account: "Visa", date: "2026-03-21", isOwed: true }],
  });
  expect(balanceFix(ledger, "Visa", "1,234").message).toContain("two ways");
  expect(balanceFix(ledger, "Visa", "lots").message).toContain("not an amount");
  const given = after(ledger, balanceFix(ledger, "Visa", "$1,234.50").fix);
  expect([reviewCount(given), problemsOf(given), balance(given, "Visa")]).toEqual([0, [], "1,234.50"]);
});

test("a book that is typed without categories has nothing to review", () => {
  expect(reviewCount(compileText("account ; Cash ; Bank\nadd ; Cash ; Date ; @2026-01-01 ; Minus ; 5"))).toBe(0);
});

describe("a paper statement", () => {
  const ACCOUNTS = `
    account ; Checking ; Bank
    account ; Visa ; Card
    account ; Food ; Expense
    AddHeader ; Checking ; Marked ; Date ; Minus ; Category ; Status
    AddHeader ; Checking ; Plain ; Date ; Minus ; Category`;
  const OPENING = "setInitValue ; Checking ; Balance ; 1000";
  const bookWith = (sheet2, more = {}) => compileText({ sheet1: ACCOUNTS, sheet2, ...more });
  const paperOf = (given) => ({
    account: "Checking",
    date: "2026-02-28",
    balance: "",
    ticksAll: true,
    flipped: [],
    ...given,
  });
  const tally = (ledger, given, most = 50) => tallyStatement(ledger, paperOf(given), most);
  const finished = (ledger, given) => after(ledger, finishStatement(ledger, paperOf(given), FILE).fix);
  const spent = (day, amount, more = "") =>
    `add ; Checking ; Date ; @${day} ; Minus ; ${amount} ; Category ; Food${more}`;

  test("each kind of record is marked where nothing typed is lost", () => {
    const ledger = bookWith(
      `${OPENING}
      ${spent("2026-02-01", 0.1)}
      AddRecord ; Checking ; Marked ; @2026-02-02 ; 0.2 ; Food
      AddRecord ; Checking ; Marked ; @2026-02-03 ; 4 ; Food ; U
      AddRecord ; Checking ; Plain ; @2026-02-04 ; 8 ; Food
      transfer ; @2026-02-05 ; Checking ; Visa ; 16 ; Card
      journal ; @2026-02-06 ; Shop
      debit ; Food ; 32
      credit ; Checking
      ${spent("2026-02-27", 64, " ; Description ; Cheque")}
      ${spent("2026-03-02", 128)}`,
    );
    const { records, difference, advice } = tally(ledger, { balance: "939.70" });
    expect([difference, advice]).toEqual(["64.00", expect.stringContaining('"Cheque" of 2026-02-27')]);
    expect(records.items.map(({ isLater }) => isLater).lastIndexOf(false)).toBe(6);
    expect(finishStatement(ledger, paperOf({ balance: "939.70" }), FILE).kind).toBe("refusal");

    const done = finished(ledger, { balance: "939.70", flipped: [records.items[6].key] });
    expect(rowsOn(done, "sheet2").slice(1, 5)).toEqual([
      "add;Checking;Date;2026-02-01;Minus;0.1;Category;Food;Status;cleared 2026-02-28",
      "AddRecord;Checking;Marked;2026-02-02;0.2;Food;cleared 2026-02-28",
      "AddRecord;Checking;Marked;2026-02-03;4;Food;U",
      "AddRecord;Checking;Plain;2026-02-04;8;Food",
    ]);
    expect(rowsOn(done, "sheetReviewed")).toEqual([
      "statement;Checking;;2026-02-28;;939.7",
      "reviewed;Checking;cleared;2026-02-03;-4;;2026-02-28",
      "reviewed;Checking;cleared;2026-02-04;-8;;2026-02-28",
      "reviewed;Checking;cleared;2026-02-05;-16;Card;2026-02-28",
      "reviewed;Checking;cleared;2026-02-06;-32;Shop;2026-02-28",
    ]);
    expect(problemsOf(done, ["error", "warning", "note"])).toEqual([]);
    expect(tally(done, { date: "2026-03-31", balance: "747.70" })).toMatchObject({
      before: "939.70",
      tickedCount: 2,
      agrees: true,
    });
  });

  test("a Repeat row's records clear one by one", () => {
    const bill = (day) => `add ; Gas ; Date ; @${day} ; SeqNumber ; 41 ; Amount ; 11`;
    const ledger = bookWith(
      `${OPENING}
      type ; Bill ; Amount
      account ; Gas ; Bill
      Repeat ; Checking ; Year ; link ; SeqNumber ; 41 ; Minus ; LNK|Gas|Amount ; Category ; Food`,
      { repeatFeb: bill("2026-02-05"), repeatMar: bill("2026-03-10") },
    );
    const { cleared } = tally(ledger, {});
    expect(rowsOn(finished(ledger, { balance: cleared }), "sheet2")).toEqual(rowsOn(ledger, "sheet2"));
    expect(cleared).toBe("989.00");
  });

  test("equal records of one day clear on different statements", () => {
    const fare = "AddRecord ; Checking ; Plain ; @2026-02-27 ; 2 ; Food";
    const ledger = bookWith([OPENING, fare, fare, spent("2026-02-27", 2, " ; Status ; cleared")].join("\n"));
    const first = finished(ledger, { balance: "996", flipped: [tally(ledger, {}).records.items[1].key] });
    const second = finished(first, { date: "2026-03-31", balance: "994" });
    expect(problemsOf(second).filter((each) => !each.startsWith("duplicate-row"))).toEqual([]);
  });

  test("a tick is not taken for an equal record that has cleared already", () => {
    const fare = "AddRecord ; Checking ; Plain ; @2026-02-27 ; 2 ; Food";
    const ledger = bookWith([OPENING, spent("2026-02-27", 2, " ; Status ; cleared"), fare, fare].join("\n"));
    const first = finished(ledger, { balance: "996", flipped: [tally(ledger, {}).records.items[1].key] });
    expect(problemsOf(first).filter((each) => !each.startsWith("duplicate-row"))).toEqual([]);
  });

  test("a card is shown as what is owed", () => {
    const ledger = bookWith("add ; Visa ; Date ; @2026-02-01 ; Minus ; 30 ; Category ; Food");
    expect(tally(ledger, { account: "Visa", balance: "-30" }).advice).toContain("without a minus sign");
    expect(tally(ledger, { account: "Visa", balance: "30" })).toMatchObject({ isOwed: true, agrees: true });
    expect(problemsOf(finished(ledger, { account: "Visa", balance: "30" }))).toEqual([]);
  });

  test("a first statement that cannot reach 0 asks for the opening balance", () => {
    const ledger = bookWith(spent("2026-02-01", 30));
    expect(tally(ledger, { balance: "470" })).toMatchObject({
      lacksOpening: true,
      difference: "500.00",
      advice: expect.stringContaining("opening balance"),
    });
    const done = finished(ledger, { balance: "470", opening: "500" });
    expect([balance(done, "Checking"), problemsOf(done), tally(done, {}).lacksOpening]).toEqual(["470.00", [], false]);
  });

  test("a statement that the book has already gets no second row", () => {
    const ledger = bookWith(`${OPENING}\n${spent("2026-02-01", 30)}\nstatement ; Checking ; ; @2026-02-28 ; ; 907`);
    expect(listsOf(ledger).mismatches).toHaveLength(1);
    expect(tally(ledger, { balance: "970" }).correction).toContain("907.00");
    const done = finished(ledger, { balance: "970" });
    expect([done.statements.length, problemsOf(done)]).toEqual([1, []]);
  });

  test("a tick outlasts a row that is added above it, and ticks count beyond what is listed", () => {
    const rows = [spent("2026-02-10", 30), spent("2026-02-11", 5)];
    const [{ key }] = tally(bookWith([OPENING, ...rows].join("\n")), {}).records.items;
    const longer = bookWith([OPENING, spent("2026-02-01", 1), ...rows].join("\n"));
    expect(tally(longer, { ticksAll: false, flipped: [key] }).cleared).toBe("970.00");
    expect(tally(longer, {}, 1)).toMatchObject({
      cleared: "964.00",
      records: { count: 3, items: [{ date: "2026-02-11" }] },
    });
  });

  test("a Status that a copy goes by is left alone", () => {
    const ledger = bookWith(`${OPENING}
      account ; Seen ; Bank
      CopyAccountOnIncFilter ; 1 ; Checking ; Seen ; Status ; cleared 2026-02-28
      ${spent("2026-02-01", 30)}`);
    expect(rowsOn(finished(ledger, { balance: "970" }), "sheet2")).toEqual(rowsOn(ledger, "sheet2"));
  });

  test("a closed period, a missing day and a mistyped balance are refused in words", () => {
    expect(tally(bookWith("closedThrough ; @2026-02-28"), {}).message).toContain("closed through 2026-02-28");
    expect(tally(bookWith(OPENING), { date: "" }).message).toContain("last day");
    expect(tally(bookWith(OPENING), { balance: "1,000" })).toMatchObject({
      agrees: false,
      advice: expect.stringContaining("two ways"),
    });
  });
});
