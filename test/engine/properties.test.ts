import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, valueToText } from "../../src/engine/index.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import { cents, languageBooks } from "../support/generated-books.ts";
import { randomBooks } from "../../bench/random-rows.ts";

const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

const figures = (ledger) =>
  Object.fromEntries(
    ledger.accounts.map((account) => [
      account.name,
      account.records.map((record) => account.fields.map((field) => valueToText(field.get(record)))),
    ]),
  );

test("the order of declarations, and of rows with distinct keys, changes nothing", () => {
  const books = languageBooks.chain((tabs) => {
    const rows = tabs.sheetRows.split("\n").map((row, index) => row && `${row} ; SeqNumber ; ${100 + index}`);
    const all = [...tabs.sheetModel.split("\n"), ...rows];
    return shuffled(all).map((mixed) =>
      [all, mixed].map((lines) => ({ sheet1: lines.join("\n"), repeatOne: tabs.repeatOne })),
    );
  });
  fc.assert(
    fc.property(books, ([ordered, mixed]) => {
      expect(figures(compileText(mixed))).toEqual(figures(compileText(ordered)));
    }),
  );
});

test("step numbers change no figure", () => {
  const property = fc.property(languageBooks, fc.infiniteStream(fc.nat(99)), (tabs, steps) => {
    const number = (text) => text.replace(/\|[cg](?==)|L(NK|GH)(?=\|)/g, (word) => word + steps.next().value);
    const numbered = compileText(Object.fromEntries(Object.entries(tabs).map(([name, text]) => [name, number(text)])));
    expect(figures(numbered)).toEqual(figures(compileText(tabs)));
    expect(problemsOf(numbered, ["error"])).toEqual([]);
  });
  fc.assert(property);
});

const keys = fc.constantFrom("", "a", "A", "b", "7", "'007", "7.5", "c d");
const keyed = fc.array(fc.tuple(keys, cents), { maxLength: 12 });
const sameKey = (a, b) => a.replace("'00", "").toLowerCase() === b.replace("'00", "").toLowerCase();
const rowsOf = (account, records, field) =>
  records
    .map(
      ([key, amount], index) =>
        `add ; ${account} ; Year ; 2024 ; SeqNumber ; ${index} ; K ; ${key} ; ${field} ; ${amount}`,
    )
    .join("\n");
const inCents = (texts) => texts.reduce((sum, text) => sum + Math.round(Number(text) * 100), 0);

test("an include and an exclude filter together make the whole", () => {
  const property = fc.property(keyed, fc.subarray(["", "a", "B", "07", "c d"], { minLength: 1 }), (records, listed) => {
    const ledger = compileText(`
      type ; T ; K ; V ; Sum|c=PREV+V
      account ; Whole ; T
      account ; Parts ; T
      CopyAccountOnIncFilter ; 1 ; Whole ; Parts ; K ; ${listed.join("|")}
      CopyAccountOnExcFilter ; 2 ; Whole ; Parts ; K ; ${listed.join("|")}
      ${rowsOf("Whole", records, "V")}`);
    expect(figures(ledger).Parts).toEqual(figures(ledger).Whole);
    expect(ledger.account("Parts").records).toHaveLength(records.length);
  });
  fc.assert(property);
});

function naiveJoin(firsts, seconds, flags) {
  const matches = (record, others) => others.filter((other) => record[0] !== "" && sameKey(record[0], other[0]));
  const pairs = firsts.flatMap((first) => {
    const found = matches(first, seconds);
    if (found.length === 0) return flags.includes("mine") ? [[first[1], ""]] : [];
    if (flags.includes("sum")) return [[first[1], inCents(found.map(([, amount]) => amount)) / 100]];
    if (flags.includes("m1")) return [[first[1], found[0][1]]];
    const isPaired = (second) => flags.includes("mm") || (flags.includes("1m") && matches(second, firsts)[0] === first);
    return found.filter(isPaired).map((second) => [first[1], second[1]]);
  });
  const rest = seconds.filter((second) => flags.includes("yours") && matches(second, firsts).length === 0);
  return [...pairs, ...rest.map((second) => ["", second[1]])].map((pair) => pair.map(String));
}

test("joins agree with a nested loop", () => {
  const flagSets = fc
    .tuple(fc.subarray(["mine", "yours"]), fc.subarray(["mm", "m1", "1m", "sum"], { maxLength: 1 }))
    .map((parts) => parts.flat())
    .filter((flags) => flags.length > 0);
  const property = fc.property(keyed, keyed, flagSets, (firsts, seconds, flags) => {
    const ledger = compileText(`
      type ; T ; K ; Mine ; Yours ; Both|c=Mine+Yours
      account ; First ; T
      account ; Second ; T
      account ; Joined ; T
      setKeyField ; Joined ; Status
      join ; 1 ; First ; Second ; Joined ; K ; ${flags.join("|")} ; First|Year|none#Second|Year|none
      ${rowsOf("First", firsts, "Mine")}
      ${rowsOf("Second", seconds, "Yours")}`);
    const yours = columnOf(ledger, "Joined", "Yours");
    expect(columnOf(ledger, "Joined", "Mine").map((mine, index) => [mine, yours[index]])).toEqual(
      naiveJoin(firsts, seconds, flags),
    );
    // A record without a key, among many that have one, is pointed out.
    const keyless = [...firsts, ...seconds].filter(([key]) => key === "").length;
    expect(ledger.problems.filter(({ severity, code }) => severity !== "note" && code !== "missing-key")).toEqual([]);
    expect(problemsOf(ledger).length).toBeLessThanOrEqual(keyless);
  });
  fc.assert(property, { numRuns: 300 });
});

test("subtotals add up to their column", () => {
  const property = fc.property(keyed, cents, (records, limit) => {
    const ledger = compileText(`
      type ; T ; K ; V
      account ; A ; T
      discardRowWhen ; A ; V ; less ; ${limit}
      GroupSubtotalForChart ; A ; K ; V
      ${rowsOf("A", records, "V")}`);
    const [{ rows, totals }] = ledger.listingOf(ledger.account("A")).subtotals;
    const expected = inCents(records.map(([, amount]) => amount).filter((amount) => amount >= limit));
    expect(
      [columnOf(ledger, "A", "V"), rows.map(({ sums }) => valueToText(sums[0])), totals.map(valueToText)].map(inCents),
    ).toEqual([expected, expected, expected]);
  });
  fc.assert(property);
});

test("cells that read one another at random are calculated like a recursion, or reported as a loop", () => {
  const size = 6;
  const inputs = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 99 }), fc.tuple(fc.constantFrom("V", "Sum"), fc.nat(size - 1))),
    { minLength: size, maxLength: size },
  );
  const property = fc.property(inputs, (cells) => {
    const rows = cells.map(
      (cell, index) =>
        `add ; A ; Year ; ${2000 + index} ; V ; ${cell.length ? `LBK|A|${cell[0]}|${2000 + cell[1]}.0.0.0` : cell}`,
    );
    const ledger = compileText(`type ; T ; V ; Sum|c=PREV+V\naccount ; A ; T\n${rows.join("\n")}`);
    const needs = ([field, index]) =>
      field === "Sum"
        ? [["V", index], ...(index > 0 ? [["Sum", index - 1]] : [])]
        : cells[index].length
          ? [cells[index]]
          : [];
    const reaches = (from, goal, seen = new Set()) =>
      needs(from).some(
        (need) =>
          String(need) === String(goal) || (!seen.has(String(need)) && reaches(need, goal, seen.add(String(need)))),
      );
    const value = (cell) =>
      cell[0] === "V" && reaches(cell, cell)
        ? 0
        : needs(cell).reduce(
            (sum, need) => sum + value(need),
            cell[0] === "V" && !cells[cell[1]].length ? cells[cell[1]] : 0,
          );
    expect(columnOf(ledger, "A", "Sum")).toEqual(cells.map((_, index) => String(value(["Sum", index]))));
    const looping = cells.map((_, index) => ["V", index]).filter((cell) => reaches(cell, cell));
    const firstOfLoop = looping.filter(
      (cell) => looping.find((other) => reaches(cell, other) && reaches(other, cell)) === cell,
    );
    expect(problemsOf(ledger)).toEqual(firstOfLoop.map(([, index]) => `loop sheet1!F${index + 3}`));
  });
  fc.assert(property, { numRuns: 300 });
});

test("no rows of random cells throw, and every problem has a place and a message", () => {
  const property = fc.property(randomBooks, (book) => {
    const ledger = compile(book);
    for (const problem of ledger.problems)
      expect(problem).toMatchObject({ at: { file: "book.xlsx" }, message: expect.stringMatching(/ .*[.?]$/su) });
  });
  fc.assert(property, { numRuns: 300 });
});
