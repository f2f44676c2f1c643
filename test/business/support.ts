import { lazyResult } from "../../src/node/result.ts";
import { compileText } from "../support/books.ts";

/** Six rows, so that a test's own start in row 7. */
export const ACCOUNTS = `account ; Checking ; Bank
account ; Sales ; Income
account ; Software ; Expense
account ; Travel ; Expense
account ; Machine ; Asset
account ; VAT ; Liability`;

export const bookWith = (rows, tabs = {}) => compileText({ sheet1: `${ACCOUNTS}\n${rows.trim()}`, ...tabs });

export const line = (date, amount, description, category = "") =>
  `add ; Checking ; Date ; @2026-${date} ; ${amount < 0 ? "Minus" : "Plus"} ; ${Math.abs(amount)} ; Description ; ${description}${category && ` ; Category ; ${category}`}`;

const linesOf = (list, keys) =>
  list.map((each) =>
    keys
      .split(" ")
      .map((key) => each[key])
      .join(" "),
  );

export const openItems = (book, keys = "number open") => linesOf(lazyResult(book).openItems, keys);
export const returns = (book, keys) => linesOf(lazyResult(book).taxReturns, keys);
