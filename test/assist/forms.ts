import { expect } from "vitest";
import { compile, planEdits, withEdits } from "../../src/engine/index.ts";
import { problemsOf } from "../support/books.ts";
import { day } from "../support/figures.ts";

export const today = day("2026-04-10");

export const answerTo = (book, request) => planEdits(book, "book.xlsx", today, request);

export function saved(book, request) {
  const answer = answerTo(book, request);
  expect(answer).toMatchObject({ kind: "edits", warnings: [] });
  const after = compile(withEdits(book.book, answer.edits));
  expect(problemsOf(after)).toEqual([]);
  return after;
}
