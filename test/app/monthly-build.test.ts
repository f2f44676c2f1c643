import { expect, test, vi } from "vitest";
import { householdBook } from "../../bench/household.ts";
import { cellText } from "../../src/engine/index.ts";
import { startAddIn } from "./support.ts";

test("a month's rebuild fetches and writes only the sheets that the month changed", async () => {
  const [before, after] = [householdBook(2, 13), householdBook(3, 13, true)];
  const { host, app, build } = await startAddIn(before);
  await build();
  for (const [position, { name, rows }] of after.sheets.entries())
    for (const { index, cells } of rows.slice(before.sheets[position].rows.length))
      cells.forEach(
        (cell, column) => cell !== undefined && host.user.type(name, index, column, cellText(cell).replace("@", "")),
      );

  const [write, fetched] = [app.excel.writeReport, new Set()];
  const spy = vi.spyOn(app.excel, "writeReport").mockImplementation((feed, options) => {
    const rows = (id, first) => (
      fetched.add(feed.outline.sheets.find((sheet) => sheet.id === id).name),
      feed.rows(id, first)
    );
    return write({ ...feed, rows }, options);
  });
  expect((await build()).title).toBe("Report built");
  const { written, unchanged } = await spy.mock.results[0].value;
  expect(written.filter((name) => /Spending [A-Z]{3}/.test(name))).toEqual([expect.stringContaining("Spending AAA")]);
  expect(unchanged.filter((name) => /Spending [A-Z]{3}/.test(name)).length).toBeGreaterThan(20);
  expect([...fetched]).toEqual(written);
});
