import { describe, expect, test } from "vitest";
import { balance, build, faultsOf, fixed, guessesOf, line, on, problemOf, reviewed, typed } from "./banked.ts";

const inVisa = (day, amount, text = "", category = "") =>
  line(day, amount, text, category && `Category ; ${category}`, "Visa");
const PAID = inVisa(2, 400, "THANK YOU", "Giro");
const totals = (ledger) => ["Food", "Rent", "Transfers"].map((name) => balance(ledger, name));

describe("the other end of a transfer, with another category", () => {
  test.each([
    ["its cell", [line(0, -400, "EPAY", "Category ; Food"), PAID], [0, 0, 0]],
    ["its rule", ["categorize ; epay ; Food", line(0, -400, "EPAY"), PAID], [0, 0, 0]],
    [
      "a rule that takes other lines",
      [
        "categorize ; epay ; Food",
        line(0, -400, "EPAY"),
        line(0, -30, "EPAY"),
        line(30, -400, "EPAY"),
        line(0, 400, "EPAY"),
        PAID,
      ],
      [30, 0, 0],
    ],
    [
      "a rule that takes an equal line of that day",
      ["categorize ; epay ; Food", line(0, -400, "VISA EPAY"), line(0, -400, "EPAY SHOP"), PAID],
      [400, 0, 0],
    ],
    [
      "a rule before one that takes such a line",
      [
        "categorize ; epay ; Food",
        "categorize ; flat ; Rent",
        line(0, -400, "EPAY"),
        line(0, -400, "FLAT"),
        line(1, -3, "EPAY"),
        PAID,
      ],
      [3, 400, 0],
    ],
    [
      "its cell, from an end that names Transfers",
      [line(0, -400, "EPAY", "Category ; Food"), inVisa(2, 400, "", "Transfers")],
      [0, 0, 0],
    ],
  ])("is led to at %s, and the fix leaves a right book", (_, rows, expected) => {
    const ledger = build(rows);
    expect(faultsOf(ledger)).toEqual(["unmatched-transfer 0"]);
    const after = fixed(ledger, "unmatched-transfer");
    expect([after.problems.filter(({ severity }) => severity !== "note"), totals(after)]).toEqual([[], expected]);
  });

  test("has no fix if no rule could tell it from its twin", () => {
    const ledger = build("categorize ; epay ; Food", line(0, -400, "EPAY"), line(0, -400, "EPAY 2"), PAID);
    expect(problemOf(ledger, "unmatched-transfer").fix).toBeUndefined();
  });

  test.each([
    ["six days off", [line(-4, -400, "", "Category ; Food"), PAID]],
    ["a split", [line(0, -400, "", "Category ; Food:400|Rent"), PAID]],
    ["in the same account", [inVisa(0, -400, "", "Food"), inVisa(2, 400, "", "Transfers")]],
    [
      "said to be different",
      [line(0, -400, "", "Category ; Food"), PAID, `reviewed ; Visa ; different ; @${on(2)} ; 400`],
    ],
  ])("is not a line that is %s", (_, rows) => expect(faultsOf(build(rows))).toEqual(["unmatched-transfer 1"]));
});

describe("two ends", () => {
  test("wait in Transfers until the other account is imported", () => {
    const first = line(0, -400, "EPAY", "Category ; Transfers");
    expect([faultsOf(build(first)), totals(build(first))]).toEqual([["unmatched-transfer 0"], [0, 0, 400]]);
    for (const category of ["", "Transfers", "Giro"]) {
      const ledger = build(first, inVisa(5, 400, "", category));
      expect([ledger.problems, totals(ledger), guessesOf(ledger, "paired").length]).toEqual([[], [0, 0, 0], 1]);
    }
    expect(
      [inVisa(6, 400), line(1, 400), typed(1, 400, "", "", "Visa")].map((row) =>
        balance(build(first, row), "Transfers"),
      ),
    ).toEqual([400, 400, 400]);
  });

  test("are a guess that the user can confirm or refuse", () => {
    const ends = [line(0, -400, "", "Category ; Visa"), inVisa(2, 400)];
    const guesses = (...rows) => guessesOf(build(rows), "paired");
    expect([guesses(...ends), guesses(ends[0], PAID), guesses(line(0, -400), PAID)]).toEqual([
      ["unnamed 0>2"],
      ["named 0>2"],
      ["unnamed 2>0"],
    ]);
    expect(guesses(...ends, reviewed("same", 0, -400, "", 2))).toEqual(["verdict 0>2"]);
    expect(guesses(...ends, inVisa(4, 400), reviewed("different", 0, -400, "", 2))).toEqual(["unnamed 0>4"]);
    expect(guesses(...ends, `reviewed ; Visa ; different ; @${on(2)} ; 400`)).toEqual([]);
  });

  test("meet on the bank's days when one was typed ahead", () => {
    const ledger = build(typed(-10, -400, "Card epay", "Category ; Visa"), line(0, -400, "EPAY"), PAID);
    expect([faultsOf(ledger), totals(ledger), balance(ledger)]).toEqual([[], [0, 0, 0], -400]);
  });
});

describe("a transfer that is under way at a closing", () => {
  const CLOSED = `closedThrough ; @${on(0)} ; posted`;
  test.each([
    ["has left", [line(0, -400, "", "Category ; Visa"), PAID], 400],
    ["has arrived", [inVisa(-1, 400, "", "Giro"), line(2, -400, "", "Category ; Visa")], -400],
    ["has left by a rule", ["categorize ; epay ; Visa", line(-4, -400, "EPAY"), inVisa(1, 400)], 400],
    ["has left without a category", [line(0, -400), PAID], 400],
  ])("opens in Transfers if it %s", (_, rows, amount) => {
    const ledger = build(CLOSED, rows);
    expect([faultsOf(ledger), balance(ledger, "Transfers"), balance(ledger, "OpeningBalances")]).toEqual([
      [],
      0,
      amount,
    ]);
  });

  test("is not one that had arrived, or was spending", () => {
    const arrived = [line(-3, -400, "", "Category ; Visa"), inVisa(-3, 400, "", "Giro")];
    for (const rows of [arrived, [line(0, -400, "", "Category ; Food")], [line(0, -400, "", "Category ; Food:1|Rent")]])
      expect(faultsOf(build(PAID, CLOSED, rows))).toEqual(["unmatched-transfer 0"]);
  });

  test("goes by posting dates only where the row says so", () => {
    const late = line(0, -10, "", `PostedOn ; @${on(1)}`);
    expect([CLOSED, `closedThrough ; @${on(0)}`].map((row) => balance(build(row, late)))).toEqual([-10, 0]);
    expect(faultsOf(build(`closedThrough ; @${on(0)} ; by Ann`))).toEqual(["ignored-cell 0"]);
  });

  test("leaves the statements to give the balance at the cut-off", () => {
    const ledger = build(CLOSED, `statement ; Giro ; @${on(-9)} ; @${on(9)} ; 100 ; 70`, line(-1, -10), line(1, -20));
    expect([faultsOf(ledger), balance(ledger), balance(ledger, "OpeningBalances")]).toEqual([[], 70, 90]);
  });
});
