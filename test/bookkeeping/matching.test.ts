import { describe, expect, test } from "vitest";
import { areAlike, chequeNumber, referenceNumbers, tellingWords } from "../../src/engine/values/descriptions.ts";
import { columnOf, compileText } from "../support/books.ts";
import { balance, build, faultsOf, fixed, guessesOf, line, on, problemOf, reviewed, typed } from "./banked.ts";

const FOOD = "Category ; Food";
const RENT = "Category ; Rent";

describe("a record stands for a line", () => {
  const KINDS = {
    number: [typed(0, -50, "Invoice 77123"), (day) => line(day, -50, "ACH 0077123")],
    word: [typed(0, -50, "Alder plumbing"), (day) => line(day, -50, "POS ALDER")],
    category: [typed(0, -50, "Lunch", FOOD), (day) => line(day, -50, "BISTRO", FOOD)],
    amount: [typed(0, -50, "Lunch"), (day) => line(day, -50, "BISTRO")],
  };
  test.each([
    ["number", 180],
    ["word", 14],
    ["category", 14],
    ["amount", 5],
  ])("by %s, from 5 days before to %i after", (evidence, last) => {
    const [record, lineOn] = KINDS[evidence];
    expect([-6, -5, last, last + 1].map((day) => guessesOf(build(record, lineOn(day))))).toEqual([
      [],
      [`${evidence} 0>-5`],
      [`${evidence} 0>${last}`],
      [],
    ]);
    const ledger = build(record, lineOn(1));
    expect([balance(ledger), columnOf(ledger, "Giro", "Status")]).toEqual([-50, ["cleared"]]);
    expect(faultsOf(ledger, ["note"])).toEqual(evidence === "amount" ? ["matched-by-amount 0"] : []);
  });

  test.each([
    [
      "the best evidence before the nearest day",
      [
        typed(0, -50, "Alder 77123", FOOD),
        line(0, -50, "A"),
        line(1, -50, "B", FOOD),
        line(2, -50, "ALDER"),
        line(40, -50, "77123"),
      ],
      ["number 0>40"],
    ],
    [
      "a word before a category",
      [typed(0, -50, "Alder", FOOD), line(1, -50, "B", FOOD), line(9, -50, "ALDER")],
      ["word 0>9"],
    ],
    ["the later of two equally near lines", [typed(0, -50), line(-2, -50), line(2, -50)], ["amount 0>2"]],
    ["one for one", [typed(0, -50), typed(2, -50), line(3, -50)], ["amount 2>3"]],
    [
      "a category that a rule gives",
      ["categorize ; bistro ; Food", typed(0, -50, "Lunch", FOOD), line(9, -50, "BISTRO")],
      ["category 0>9"],
    ],
    ["a part of a split", [typed(0, -50, "", "Category ; Rent:10|Food"), line(9, -50, "B", FOOD)], ["category 0>9"]],
    [
      "an account of its entry",
      [`journal ; @${on(0)}`, "debit ; Rent ; 10", "debit ; Food ; 40", "credit ; Giro", line(9, -50, "B", FOOD)],
      ["category 0>9"],
    ],
    [
      "the amount, whatever a rule says",
      ["categorize ; bistro ; Rent", typed(0, -50, "", FOOD), line(1, -50, "BISTRO")],
      ["amount 0>1"],
    ],
    ["the amount, where only the line has a category", [typed(0, -50), line(1, -50, "B", FOOD)], ["amount 0>1"]],
    ["a cheque that the bank does not number", [typed(0, -50, "Check 1042"), line(9, -50, "CHEQUE")], ["word 0>9"]],
    ["a cheque's payee", [typed(0, -50, "Check 1042 Alder"), line(9, -50, "ALDER")], ["word 0>9"]],
    [
      "a cheque that is presented twice",
      [typed(0, -50, "Check 12"), line(30, -50, "CHECK 12"), line(40, -50, "CHECK 12")],
      ["number 0>30"],
    ],
    [
      "a line that is not set aside, before one that is",
      [typed(0, -50), line(0, -50, "A", "Category ; Ignore"), line(3, -50, "B")],
      ["amount 0>3"],
    ],
    [
      "a line that is set aside, if no other is there",
      [typed(0, -50, "", FOOD), line(0, -50, "A", "Category ; Ignore")],
      ["amount 0>0"],
    ],
    [
      "a charge on a card",
      [typed(0, -50, "", "", "Visa"), line(1, 50, "", "", "Visa"), line(2, -50, "", "", "Visa")],
      ["amount 0>2"],
    ],
  ])("on %s", (_, rows, expected) => expect(guessesOf(build(rows))).toEqual(expected));

  test.each([
    ["another category typed on the line", [typed(0, -50, "", FOOD), line(0, -50, "", RENT)]],
    ["a cheque's number that the line lacks", [typed(0, -50, "Check 1042"), line(0, -50, "MARKET")]],
    ["a purchase with a check card", [typed(0, -50, "Check 1042"), line(0, -50, "CHECK CARD PURCHASE MARKET")]],
    [
      "another cheque to the same payee",
      [typed(0, -50, "Check 1042 Alder", RENT), line(0, -50, "CHECK 1043 ALDER", RENT)],
    ],
    ["a shop's number", [typed(0, -50, "5744"), line(20, -50, "SHELL 5744"), line(50, -50, "SHELL 5744")]],
    ["only a bank's words", [typed(0, -50, "Card payment March"), line(6, -50, "CARD PAYMENT MARCH")]],
    ["a cent more", [typed(0, -50, "Alder"), line(0, -50.01, "Alder")]],
    ["the other direction", [typed(0, 50, "Alder"), line(0, -50, "Alder")]],
    ["another account", [typed(0, -50, "Alder", "", "Visa"), line(0, -50, "Alder")]],
    ["a zero", [typed(0, 0, "Alder"), line(0, 0, "Alder")]],
  ])("but not with %s", (_, rows) => expect(guessesOf(build(rows))).toEqual([]));
});

describe("an amount that is not typed", () => {
  const BILLS = `type ; Bill ; Net ; Gross|c=Net*1.19
account ; Bills ; Bill
add ; Bills ; Date ; @${on(0)} ; Net ; 10.01 ; Description ; Alder ; Marker ; Good Here`;

  test("stands for a line when a post row makes it, to the cent", () => {
    const ledger = build(BILLS, "post ; Bills ; Gross ; Rent ; Giro", line(9, -11.91, "ALDER"));
    expect([guessesOf(ledger), faultsOf(ledger), balance(ledger), balance(ledger, "Rent")]).toEqual([
      ["word 0>9"],
      [],
      -11.9119,
      11.9119,
    ]);
  });

  test("stands for a line when it is linked", () => {
    const ledger = build(BILLS, typed(0, "LGH|Bills|Net", "Alder", RENT), line(9, -10.01, "ALDER"), line(9, -3));
    expect([guessesOf(ledger), faultsOf(ledger), balance(ledger)]).toEqual([["word 0>9"], [], -13.01]);
  });

  test("stands for a line when it is calculated", () => {
    const ledger = compileText(`type ; Till ; Units ; Minus|c=Units*2 ; Plus ; Balance|c=PREV+Plus-Minus
account ; Till ; Till
add ; Till ; Date ; @${on(0)} ; Units ; 4
add ; Till ; Date ; @${on(1)} ; Plus ; 3 ; Units ; 0
add ; Till ; Date ; @${on(2)} ; Plus ; 3 ; ImportId ; a`);
    expect([guessesOf(ledger), balance(ledger, "Till")]).toEqual([["amount 1>2"], -5]);
  });

  test("is left to the user when it moves once the line is gone", () => {
    const marked = `add ; Food ; Date ; @${on(1)} ; Marker ; Good Here`;
    const moved = build(line(0, -40, "ALDER", FOOD), marked, typed(2, "LGH|Food|Balance", "Alder", RENT));
    expect(problemOf(moved, "possible-duplicate").message).toContain("without that line its amount comes to 0.00");
  });

  test("is in the opening balance that a statement gives", () => {
    const ledger = build(
      BILLS,
      typed(0, "LGH|Bills|Net"),
      `statement ; Giro ; @${on(20)} ; @${on(30)} ; 100 ; 97`,
      line(21, -3),
    );
    expect([faultsOf(ledger), balance(ledger)]).toEqual([[], 97]);
  });
});

describe("a record that the bank has not shown", () => {
  const within = (record, last) => [line(0, -1), record, line(last, -2)];

  test.each([
    ["Gift", 14],
    ["Cheque", 14],
    ["Cheque 12", 90],
  ])("%s is late after %i days", (text, days) => {
    const faults = (last) => faultsOf(build(within(typed(1, -75, text), last)));
    expect([faults(days), faults(days + 1)]).toEqual([[], ["not-on-statement 1"]]);
  });

  test("is not late if it is from before the first line, is a zero, or is marked as cleared", () => {
    const faults = (record) => faultsOf(build(within(record, 60)));
    expect([typed(-1, -75), typed(1, 0), typed(1, -75, "", "Status ; Cleared")].flatMap(faults)).toEqual([]);
    expect([typed(0, -75), typed(1, -75, "", "Status ; not cleared")].flatMap(faults)).toHaveLength(2);
  });

  test("is offered the nearest line of its amount, and then counts once", () => {
    const ledger = build(
      within(typed(10, -75, "Gift"), 99),
      line(30, -75, "NEAR"),
      line(50, -75, "FAR"),
      line(4, -75, "EARLY"),
    );
    expect(problemOf(ledger, "not-on-statement").message).toMatch(
      /These lines have its amount: "EARLY".*"NEAR".*"FAR"/,
    );
    const after = fixed(ledger, "not-on-statement");
    expect([guessesOf(after), faultsOf(after), balance(after)]).toEqual([["verdict 10>30"], [], -228]);
  });

  test.each([
    ["60 days later", "Gift", line(61, -75), "Same payment"],
    ["61 days later", "Gift", line(62, -75), "Still outstanding"],
    ["that is another cheque", "Check 1042", line(20, -75, "CHECK 1043"), "Still outstanding"],
    ["that is some cheque", "Gift", line(20, -75, "CHECK 1043"), "Same payment"],
    ["that is no cheque", "Check 1042", line(20, -75, "ALDER"), "Same payment"],
  ])("with a line %s", (_, text, other, label) => {
    const ledger = build(within(typed(1, -75, text), 99), other);
    expect(problemOf(ledger, "not-on-statement").fix.label).toBe(label);
    expect(faultsOf(fixed(ledger, "not-on-statement"))).toEqual([]);
  });

  test("is pointed out early beside a line of the same odd amount", () => {
    const beside = (amount, text = "B") => build(line(0, -1), typed(1, amount, "Gift"), line(8, amount, text));
    expect([beside(-75), beside(-75.13, "CHECK 12"), beside(-75.13)].map((each) => faultsOf(each))).toEqual([
      [],
      [],
      ["possible-duplicate 1"],
    ]);
    expect(balance(fixed(beside(-75.13), "possible-duplicate"))).toBe(-76.13);
  });
});

describe("a reviewed row", () => {
  const LATE = [line(0, -1), typed(1, -75, "Gift"), line(40, -2)];

  test.each([
    [
      "same",
      [...LATE, line(30, -75, "A"), line(30, -75, "B", FOOD), reviewed("same", 1, -75, "", 30, "b")],
      ["verdict 1>30"],
      -153,
    ],
    [
      "same, of a line that was reworded",
      [...LATE, line(30, -75, "A"), reviewed("same", 1, -75, "Old", 30, "Old")],
      ["verdict 1>30"],
      -78,
    ],
    [
      "same, twice",
      [
        typed(1, -75, "Ann"),
        typed(1, -75, "Bob"),
        line(30, -75, "A"),
        line(30, -75, "B"),
        reviewed("same", 1, -75, "", 30),
        reviewed("same", 1, -75, "", 30),
      ],
      ["verdict 1>30", "verdict 1>30"],
      -150,
    ],
    [
      "different",
      [typed(1, -75), line(1, -75, "A"), line(3, -75, "A"), reviewed("different", 1, -75, "", 1, "A")],
      ["amount 1>3"],
      -150,
    ],
    [
      "different, from any line",
      [typed(1, -75), line(1, -75, "A"), line(3, -75, "A"), reviewed("different", 1, -75)],
      [],
      -225,
    ],
    [
      "different, of one of two",
      [typed(1, -75, "Ann"), typed(1, -75, "Bob"), line(2, -75, "BOB"), reviewed("different", 1, -75, "Ann")],
      ["word 1>2"],
      -150,
    ],
    ["outstanding", [...LATE, reviewed("outstanding", 1, -75, "Gift", 40)], [], -78],
    [
      "outstanding, after it has cleared",
      [...LATE, line(9, -75, "GIFT"), reviewed("outstanding", 1, -75)],
      ["word 1>9"],
      -78,
    ],
    ["cleared", [...LATE, reviewed("cleared", 1, -75)], [], -78],
  ])("%s holds after sorting and inserting", (_, rows, guesses, total) => {
    for (const ledger of [build(rows), build("* A comment", typed(-9, 0), rows.toReversed())]) {
      expect([guessesOf(ledger), balance(ledger)]).toEqual([guesses, total]);
      expect(faultsOf(ledger, ["error", "warning", "note"]).filter((each) => !each.startsWith("matched"))).toEqual([]);
    }
  });

  test("outstanding does not hold for a line that has come since", () => {
    const faults = (day, asOf) => faultsOf(build(LATE, line(day, -75), reviewed("outstanding", 1, -75, "", asOf)));
    expect([faults(40, 40), faults(15, undefined)]).toEqual([[], []]);
    expect([faults(41, 40), faults(16, undefined)]).toEqual([["not-on-statement 1"], ["not-on-statement 1"]]);
  });

  test("is pointed out when its record is gone, or it lacks the line's day", () => {
    expect(faultsOf(build(LATE, reviewed("outstanding", 1, -76)), ["note"])).toEqual(["unused-rule 3"]);
    expect(faultsOf(build(LATE, reviewed("same", 1, -75)), ["error"])).toHaveLength(1);
  });
});

describe("a description", () => {
  test.each([
    ["Check #001042", "1042"],
    ["CHQ NO. 7", "7"],
    ["Cheque", ""],
    ["Checking", undefined],
    ["Paycheck 12", undefined],
    ["CHECK CARD 1234 MARKET", undefined],
    ["Online Transfer to CHK ...1234", undefined],
  ])("%s has the cheque number %s", (text, number) => expect(chequeNumber(text)).toBe(number));

  test("has telling words and references", () => {
    expect(tellingWords("POS Café de Flore, March, café 12")).toEqual(["café", "flore"]);
    expect(referenceNumbers("12 123 2026 03/04/2026 120.50 0004711")).toEqual(["123", "4711"]);
    expect([
      areAlike("HARBOUR CAF", "TST* Harbour Cafe Leeds"),
      areAlike("Harbour Cafe", "Harbour Fuel"),
      areAlike("ATM", "Harbour"),
    ]).toEqual([true, false, false]);
  });
});
