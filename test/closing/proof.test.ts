import { describe, expect, test } from "vitest";
import { findDifferences } from "../../src/engine/closing/one-book/proof.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { adding, END, textOf, WALLET } from "./support.ts";

describe("the proof that a OneBook is the same book", () => {
  const RECORD = adding("A", END, "V;1");
  const differencesOf = (was, is) =>
    findDifferences(compileText(was), compileText(is), undefined).map(({ text }) => text);

  test.each([
    [RECORD, RECORD, []],
    [RECORD, "", ["the record A 2025.12.31.0000 would be missing"]],
    ["", RECORD, ["A would gain records"]],
    [RECORD, adding("A", END, "V;2"), ['V of A 2025.12.31.0000 would be "2" instead of "1"']],
    [`${RECORD};Status;7`, `${RECORD};Status;'7`, []],
    ["setInitValue;B;Balance;5", "setInitValue;B;Balance;6", ["Balance of B would end at 6.00 instead of 5.00"]],
  ])("finds between %j and %j: %j", (was, is, expected) => {
    expect(differencesOf(textOf(WALLET, was), textOf(WALLET, is))).toEqual(expected);
  });

  test("finds an account that is gone", () => {
    expect(differencesOf(textOf(WALLET, RECORD, "setInitValue;B;Balance;5"), "")).toEqual([
      "the record A 2025.12.31.0000 would be missing",
      "Balance of B would end at 0.00 instead of 5.00",
    ]);
  });

  test("finds figures that only the statements show", () => {
    const bookWith = (type) =>
      compileCleanly(
        `account;Food;Expense\ntype;Own;Plus;Balance|c=PREV+Plus\naccount;Cash;${type}\nsetInitValue;Cash;Balance;5`,
      );
    expect(findDifferences(bookWith("Bank"), bookWith("Own"), undefined)[0].text).toBe(
      "the statements would show other figures for Cash",
    );
  });
});

test("the proof compares each of an account's closing values with its own", () => {
  const bookWith = (value) =>
    compileText(`type;T;X|c=PREV+1;Y|c=PREV+2\naccount;A;T\nsetInitValue;A;X;5\nsetInitValue;A;Y;${value}`);
  expect(findDifferences(bookWith(6), bookWith(6), undefined)).toEqual([]);
  expect(findDifferences(bookWith(5), bookWith(6), undefined)).toHaveLength(1);
});
