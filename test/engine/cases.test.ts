import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkCase, readCases, readSections } from "../support/cases.ts";

const FOLDER = new URL("../fixtures/cases/", import.meta.url);

describe.each(readdirSync(FOLDER).filter((file) => file.endsWith(".txt")))("%s", (file) => {
  test.each(readCases(readFileSync(new URL(file, FOLDER), "utf8")))("%s", (_, sections) => void checkCase(sections));
});

describe("a case that expects nonsense fails", () => {
  const BOOK = `
--- sheet sheet1
account ; Checking ; Bank
account ; Salary ; Income
add ; Checking ; Year ; 2026 ; Month ; 1 ; Date ; 5 ; Plus ; 100 ; Category ; Salary
`;
  const MISTAKES = `${BOOK}add ; Nowhere ; Year ; 2026\nMy notes\n`;
  const checking = (text) => () => checkCase(readSections(text));

  test.each(["acount Checking", "constructor", "problems at most", "json accounts lacks", "closing Checking", "file"])(
    "--- %s is no section",
    (heading) => expect(checking(`${BOOK}--- ${heading}`)).toThrow(`Unknown section: --- ${heading}`),
  );

  test.each([
    ["account Checking", "Balance\n100", "Balance\n101"],
    ["closing", "Checking ; 100.00", "Checking ; 0"],
    ["closing", "Nowhere ; 0", "Nowhere ; 100"],
    ["order", "Checking ; Salary", "Salary ; Checking"],
    ["statements", "assets ; income\n100 ; 100", "assets ; income\n100 ; -100"],
    ["json accounts", "name\nChecking\nSalary", "name\nChecking"],
    ["json accounts has", "name ; type\nSalary ; Income", "name ; type\nSalary ; Bank"],
    ["notes", "", "unused-rule"],
  ])("--- %s holds %j and not %j", (heading, right, wrong) => {
    expect(checking(`${BOOK}--- ${heading}\n${right}`)).not.toThrow();
    expect(checking(`${BOOK}--- ${heading}\n${wrong}`)).toThrow(/^expected/);
  });

  test.each([
    ["problems", "unknown-account\nnote-row", "note-row\nunknown-account"],
    ["problems", "* ; sheet1!4\n* ; sheet1!A5", "* ; sheet1!4"],
    ["problems", "* ; sheet1!B4\n*", "* ; sheet1!C4\n*"],
    ["problems at least", "note-row\nunknown-account", "note-row\nnote-row"],
    ["problems at least", "* ; sheet1!5", "* ; sheet1!3"],
  ])("--- %s holds %j and not %j", (heading, right, wrong) => {
    expect(checking(`${MISTAKES}--- ${heading}\n${right}`)).not.toThrow();
    expect(checking(`${MISTAKES}--- ${heading}\n${wrong}`)).toThrow(/^expected/);
  });

  test("without a problems section, a problem is a failure", () => expect(checking(MISTAKES)).toThrow(/^expected/));
});
