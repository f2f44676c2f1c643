import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readStatement } from "../../src/engine/bank/read.ts";
import {
  bankImporter,
  compile,
  dayToText,
  decimalToText,
  fullMessage,
  importFiles,
  toProblem,
} from "../../src/engine/index.ts";
import { workbookOf } from "../support/books.ts";

export const FIXTURES = new URL("../fixtures/banks/", import.meta.url);

export const fixture = (path) => ({ path: path.split("/").at(-1), bytes: readFileSync(new URL(path, FIXTURES)) });

/** A template literal's first line break and its indentation are not part of the file. */
export const fileOf = (content, path = "bank.csv") => ({
  path,
  bytes:
    typeof content === "string" ? new TextEncoder().encode(content.replace(/^\n/, "").replace(/^ +/gm, "")) : content,
});

export const filesOf = (contents, folder = "") =>
  Object.entries(contents).map(([name, content]) => fileOf(content, folder + name));

export const read = (content, choices, path) => readStatement(fileOf(content, path), choices);

/** `2024-03-01 -12.5` for each line. */
export const figures = (lines) => lines.map(({ day, amount }) => `${dayToText(day)} ${decimalToText(amount)}`);

/** `code line` for each finding of a statement. */
export const faults = ({ findings }) => findings.map(({ code, at }) => `${code} ${at.line ?? ""}`.trim());

export const messages = ({ findings }) => findings.map((found) => fullMessage(toProblem(found))).join("\n");

/** Fails on any finding. */
export function readCleanly(content, choices, path) {
  const statement = read(content, choices, path);
  expect(messages(statement)).toBe("");
  return statement;
}

export function importAll(files, options) {
  const run = importFiles(files, options);
  return { ledger: compile({ workbooks: [] }, { importer: run.importer }), files: run.files };
}

/** Builds a book whose first tab scans a folder with these files. */
export function buildWith(tabs, contents, attachments = []) {
  const all = typeof tabs === "string" ? { sheet1: tabs } : tabs;
  const book = {
    workbooks: [workbookOf({ ...all, sheet1: `${all.sheet1 ?? ""}\nscanBank ; bank` })],
    attachments: [
      { kind: "statements", path: "bank", status: "loaded", files: filesOf(contents, "bank/") },
      ...attachments,
    ],
  };
  return compile(book, { importer: bankImporter });
}
