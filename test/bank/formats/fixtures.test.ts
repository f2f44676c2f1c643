import { expect, test } from "vitest";
import { figures, fixture, messages } from "../support.ts";
import { money, open } from "./support.ts";

const MARCH = ["2024-03-01 -720", "2024-03-14 1400", "2024-03-20 -52.35"];

test.each([
  ["camt053.xml", MARCH, "1500"],
  ["swift.sta", MARCH, "1500"],
  ["quicken.qif", MARCH, undefined],
])("%s gives its lines and its opening balance", async (name, lines, opening) => {
  const found = await open(fixture(`hard/${name}`).bytes);
  expect([figures(found.transactions), money(found.opening), messages(found)]).toEqual([lines, opening, ""]);
});

test.each([
  ["workbook.xlsx", MARCH],
  ["old-workbook.xls", ["2024-03-05 615.5", "2024-03-16 -200", "2024-03-28 0.42"]],
])("%s gives its lines", async (name, lines) => {
  const found = await open(fixture(`hard/${name}`).bytes);
  expect([figures(found.transactions), messages(found)]).toEqual([lines, ""]);
});
