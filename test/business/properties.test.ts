import { describe, expect, test } from "vitest";
import { explain } from "../../src/engine/assist/explain/explain.ts";
import { cashBasis } from "../../src/engine/journal/business/cash-basis.ts";
import { openItemsOn } from "../../src/engine/journal/business/open-items.ts";
import { RETURN_BOXES, taxReturnsOf } from "../../src/engine/journal/business/tax-returns.ts";
import { dayToText } from "../../src/engine/values/day.ts";
import { lazyResult } from "../../src/node/result.ts";
import { pagesOf, rowOf } from "../statements/pages.ts";
import { compileCleanly } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { countedOn, dateOf, expectedBoxes, openOn, trading } from "./trading.ts";

const FIRST = Number(process.env.SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.BUSINESSES ?? 12) }, (_, index) => FIRST + index);

const centsOf = (value) => Number(value / 10n ** 10n);
const total = (list) => list.reduce((all, { cents }) => all + cents, 0);
/** The rows are shuffled, so their dates are far from their neighbours'. */
const built = (text) => compileCleanly(text, { despite: ["odd-date"] });
const accountOf = ({ journal }, name) => journal.accounts.find((account) => account.name === name);
const debits = (book, name, filter = {}, journal = book.journal) =>
  accountOf(book, name) ? centsOf(journal.total("", { ...filter, account: accountOf(book, name) }).value) : 0;

describe.each(SEEDS)("business %i", (seed) => {
  const basis = seed % 2 === 0 ? "cash" : "accrual";
  const model = trading(seed, { basis });

  test("what is owed is the model's on any day, and ties to the balance sheet", () => {
    const book = built(model.text);
    for (let count = -6; count < 900; count += 13) {
      const to = day(dateOf(count));
      const open = openItemsOn(book.journal, to).map(({ invoice, open }) => ({
        ...invoice,
        cents: centsOf(open.value),
      }));
      const expected = model.items.map((item) => [item.number, openOn(item, count)]).filter(([, cents]) => cents !== 0);
      expect(new Map(open.map(({ number, cents }) => [number, cents]))).toEqual(new Map(expected));
      expect(total(open.filter(({ kind }) => kind === "invoice"))).toBe(debits(book, "Receivable", { to }));
      expect(total(open.filter(({ kind }) => kind === "bill")) + debits(book, "Payable", { to })).toBe(0);
    }
    const { owed, balanceSheet } = pagesOf(built(`${model.text}\nreportPeriod ; ; @${dateOf(200 + (seed % 300))}`));
    const onSheet = rowOf(balanceSheet.tables[0], "Receivable")?.cells.at(-1).value ?? 0n;
    expect(rowOf(owed.tables[0], "Open invoices").cells.at(-1).value).toBe(onSheet);
  });

  test("each return is the model's, box by box", () => {
    const [{ returns }, expected] = [taxReturnsOf(built(model.text).journal), expectedBoxes(model, basis)];
    const inPeriod = ({ from, to }) =>
      expected.filter((each) => dateOf(each.day) >= dayToText(from) && dateOf(each.day) <= dayToText(to));
    expect(returns.flatMap(inPeriod).filter(({ cents }) => cents)).toHaveLength(
      expected.filter(({ cents }) => cents).length,
    );
    for (const own of returns)
      for (const box of RETURN_BOXES)
        expect(centsOf(own[box].value)).toBe(total(inPeriod(own).filter((each) => each.box === box)));
  });

  test("the returns add up to the tax account, whatever was filed", () => {
    const filed = `taxFiled ; @2025-07-31 ; ${seed % 97}\ntaxFiled ; @2025-10-31 ; -3.10\ntaxFiled ; @2026-04-30 ; 500`;
    const book = built(`${trading(seed).text}\ntransfer ; @2025-01-01 ; Checking ; Software ; 6\n${filed}`);
    const { returns } = taxReturnsOf(book.journal);
    expect(returns.filter((each) => each.filed).map(({ due }) => centsOf(due.value))).toEqual([
      (seed % 97) * 100,
      -310,
      50_000,
    ]);
    expect(total(returns.map(({ due }) => ({ cents: centsOf(due.value) }))) + debits(book, "VAT")).toBe(0);
  });

  test("the cash basis counts income as it is paid, and nothing that is written off", () => {
    const book = built(model.text);
    const cash = cashBasis(book.journal);
    const shares = model.items.flatMap((item) =>
      item.lines.filter(({ account }) => account === "Sales").flatMap(({ net }) => countedOn(item, net, "cash")),
    );
    for (const last of [100, 365, 1000])
      expect(
        debits(book, "Sales", { to: day(dateOf(last)) }, cash) + total(shares.filter((each) => each.day <= last)),
      ).toBe(0);
    expect(debits(book, "BadDebts", {}, cash)).toBe(0);
    expect(cash.total("").value).toBe(0n);
  });

  test("once everything is paid, both bases give the same totals", () => {
    const [accrual, cash] = ["accrual", "cash"].map((each) =>
      built(trading(seed, { basis: each, isSettled: true }).text),
    );
    for (const box of [...RETURN_BOXES, "due"]) {
      const [one, other] = [accrual, cash].map(({ journal }) =>
        taxReturnsOf(journal).returns.reduce((all, own) => all + own[box].value, 0n),
      );
      expect(other).toBe(one);
    }
    for (const name of ["Sales", "Parts", "Timber", "Software"])
      expect(debits(cash, name, {}, cashBasis(cash.journal))).toBe(debits(cash, name));
    expect(lazyResult(cash).openItems).toEqual([]);
  });

  test("the three sections add up to the change in cash", () => {
    const book = built(model.text);
    const years = lazyResult(book).cashFlow;
    expect(years.length).toBeGreaterThan(0);
    for (const { from, operating, investing, financing } of years) {
      const change = debits(book, "Checking", { from: day(from), to: day(`${from.slice(0, 4)}-12-31`) });
      expect(Math.round((Number(operating) + Number(investing) + Number(financing)) * 100) + 0).toBe(change);
    }
  });
});

test.each(SEEDS.slice(0, 2))(
  "Explain takes each figure of Owed and TaxReturn down to typed cells, in business %i",
  (seed) => {
    const book = built(trading(seed, { basis: seed % 2 === 0 ? "cash" : "accrual" }).text);
    const { owed, taxReturn } = pagesOf(book);
    const figures = [owed, taxReturn]
      .flatMap(({ tables }) => tables[0].rows.flatMap(({ cells }) => cells))
      .filter((cell) => cell?.value);
    const seen = new Set();
    const descend = (handle, figure) => {
      const key = JSON.stringify(handle);
      if (handle.kind === "cell" && seen.size === seen.add(key).size) return;
      const { inputs, at } = explain(book, handle, () => figure);
      expect(inputs.length > 0 || at !== undefined).toBe(true);
      for (const input of inputs) {
        if (input.handle) descend(input.handle, figure);
        else expect(input.at.sheet).toBe("sheet1");
      }
    };
    const addsUp = ({ value, method, terms }) => {
      const valueOf = ({ kind, cell, value }) => (kind === "cell" ? cell.field.get(cell.record) : value);
      if (!method)
        expect(terms().reduce((all, { sign, figure }) => all + BigInt(sign) * valueOf(figure), 0n)).toBe(value);
      for (const { figure } of terms()) if (figure.kind === "total") addsUp(figure);
    };
    expect(figures.length).toBeGreaterThan(30);
    for (const figure of figures) {
      addsUp(figure);
      descend({ kind: "report", sheet: "Owed", row: 0, column: 0 }, figure);
    }
    expect(seen.size).toBeGreaterThan(30);
  },
);
