import { expect, test } from "vitest";
import { compileText } from "../support/books.ts";

test.each([
  ["Loan ; from Dad", "unknown-command"],
  ["Invoice ; Date ; Amount", "note-row"],
])("%s is told what it lacks, and not that its word is no command", (row, code) => {
  const { problems } = compileText(row);
  expect(problems).toMatchObject([{ code, message: expect.stringContaining("none of the cells that the command") }]);
  expect(problems[0].fix).toBeUndefined();
});
