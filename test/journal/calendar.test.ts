import { expect, test } from "vitest";
import { addDays, dayToText } from "../../src/engine/index.ts";
import { monthsOf, yearOf } from "../../src/engine/journal/index.ts";
import { compileCleanly } from "../support/books.ts";
import { day, dayText, spanText } from "../support/figures.ts";

function calendarOf(days, settings = "") {
  const rows = days.map((date, index) => `transfer ; @${date} ; Pay ; Cash ; ${index + 1}`);
  return compileCleanly(["account ; Cash ; Bank", "account ; Pay ; Income", settings, ...rows].join("\n"), {
    despite: ["odd-date"],
  }).calendar();
}

const runText = (run) => run && `${dayText(run.first)} ${dayText(run.last)}`;

test.each([
  [
    ["2025-12-31", "2026-01-01", "2026-12-31"],
    "",
    ["2025 2025-01-01 2025-12-31", "2026 2026-01-01 2026-12-31"],
    "2026-12-31",
  ],
  [
    ["2026-03-31", "2026-04-01"],
    "fiscalYearStart ; 4",
    ["2025/26 2025-04-01 2026-03-31", "2026/27 2026-04-01 2027-03-31"],
    "2026-04-01",
  ],
  [
    ["2026-04-05", "2026-04-06"],
    "fiscalYearStart ; April ; 6th",
    ["2025/26 2025-04-06 2026-04-05", "2026/27 2026-04-06 2027-04-05"],
    "2026-04-06",
  ],
  [["2026-01-30"], "fiscalYearStart ; January ; 31", ["2025/26 2025-01-31 2026-01-30"], "2026-01-30"],
  [["2024-06-01", "2026-06-01"], "", ["2024 2024-01-01 2024-12-31", "2026 2026-01-01 2026-12-31"], "2026-06-01"],
  [
    ["2025-12-31", "2026-01-01"],
    "reportPeriod ; @2025-12-31 ; @2026-01-01",
    ["2025 2025-12-31 2025-12-31", "2026 2026-01-01 2026-01-01"],
    "2026-01-01",
  ],
  [
    ["2025-12-31", "2026-05-01", "2027-01-01"],
    "reportPeriod ; @2026-01-01 ; @2026-12-31",
    ["2026 2026-01-01 2026-12-31"],
    "2026-12-31",
  ],
  [["2025-12-31"], "reportPeriod ; @2026-02-01 ; @2026-02-01", ["2026 2026-02-01 2026-02-01"], "2026-02-01"],
  [["2025-12-31"], "reportPeriod ; @2026-02-01", ["2026 2026-02-01 2026-12-31"], "2026-02-01"],
  [[], "setInitValue ; Cash ; Balance ; 5", ["Opening 1900-01-01 1900-01-01"], "-"],
])("records on %j with %j have the years %j", (days, settings, years, closingDay) => {
  const calendar = calendarOf(days, settings);
  expect(calendar.years.map((year) => `${year.label} ${spanText(year)}`)).toEqual(years);
  expect(dayText(calendar.closingDay)).toBe(closingDay);
});

test("the report's period cuts the run, but not the whole run", () => {
  const { run, wholeRun } = calendarOf(
    ["2026-01-01", "2026-02-01", "2026-03-01"],
    "reportPeriod ; @2026-01-02 ; @2026-02-28",
  );
  expect([run, wholeRun].map(runText)).toEqual(["2026-02-01 2026-02-01", "2026-01-01 2026-03-01"]);
  expect(calendarOf([]).wholeRun).toBeUndefined();
});

test.each([
  [20, 1, 300, false],
  [20, 1, 301, true],
  [19, 1, 301, false],
  [20, 2, 301, false],
  [2, 1, 1825, false],
  [2, 1, 1826, true],
  [3, 2, 1826, true],
])("beside %d records, %d that are %d days off are strays: %s", (count, others, gap, isStray) => {
  const own = "2026-06-01";
  const [early, late] = [-gap, gap].map((days) => dayToText(addDays(day(own), days)));
  const withOthersOn = (date) => calendarOf([...Array(count).fill(own), ...Array(others).fill(date)]);
  const [before, after] = [withOthersOn(early), withOthersOn(late)];
  expect([runText(before.wholeRun), dayText(before.strayDay)]).toEqual([`${isStray ? own : early} ${own}`, "-"]);
  expect([runText(after.wholeRun), dayText(after.strayDay)]).toEqual(
    isStray ? [`${own} ${own}`, late] : [`${own} ${late}`, "-"],
  );
});

test("of three runs of years, the one with the most records is the book's", () => {
  const { wholeRun, strayDay } = calendarOf([
    "2006-03-01",
    "2006-04-01",
    "2016-05-01",
    "2026-01-05",
    "2026-02-05",
    "2026-03-05",
  ]);
  expect([runText(wholeRun), dayText(strayDay)]).toEqual(["2026-01-05 2026-03-05", "-"]);
});

test("of two records that are years apart, the later is the stray", () => {
  expect(dayText(calendarOf(["2026-06-01", "2062-06-01"]).strayDay)).toBe("2062-06-01");
});

test("an opening balance is on no day", () => {
  expect(runText(calendarOf(["2026-06-01"], "setInitValue ; Cash ; Balance ; 5").wholeRun)).toBe(
    "2026-06-01 2026-06-01",
  );
});

test("early strays are set apart one gap after another", () => {
  const days = ["2006-06-01", "2006-06-02", "2016-06-01", "2026-06-01", "2026-06-02", "2026-06-02", "2026-06-03"];
  expect(runText(calendarOf(days).wholeRun)).toBe("2026-06-01 2026-06-03");
});

test("months that start on the 31st start on a shorter month's last day, and leave no day out", () => {
  expect(monthsOf(day("2024-02-01"), day("2024-04-30"), 31).map(spanText)).toEqual([
    "2024-01-31 2024-02-28",
    "2024-02-29 2024-03-30",
    "2024-03-31 2024-04-29",
    "2024-04-30 2024-05-30",
  ]);
});

test.each(["April ; 31", "February ; 29", "April ; 0", "April ; 2026", "April ; tax year"])(
  "fiscalYearStart ; %s warns of its day, and starts the year on the 1st",
  (cells) => {
    const { plans, problems } = compileCleanly(`fiscalYearStart ; ${cells}`, { despite: ["ignored-cell"] });
    expect(problems.map(({ code, at }) => [code, at.column])).toEqual([["ignored-cell", 2]]);
    expect(plans.newYear).toEqual({ month: cells.startsWith("April") ? 4 : 2, date: 1 });
  },
);

test("a month that the last day just reaches is counted, and a year's label has two digits of its end", () => {
  expect(monthsOf(day("2026-01-31"), day("2026-02-01")).map(spanText)).toEqual([
    "2026-01-01 2026-01-31",
    "2026-02-01 2026-02-28",
  ]);
  expect(yearOf(day("2100-01-01"), { month: 2, date: 1 }).label).toBe("2099/00");
});
