import { expect, test } from "vitest";
import { readWorkbook } from "../../src/xlsx/index.ts";
import { folderWith, xlsx } from "./support.ts";

const BOOK = `account ; Sales ; Income
invoice ; @2026-03-10 ; '../7 ; =1+1 ; 100 ; Sales`;

test("an invoice is written once, as text, to a file that the folder does not count", async () => {
  const folder = await folderWith({ "book.xlsx": xlsx(BOOK) });
  expect(await folder.run("invoice", "book.xlsx", "../7")).toMatchObject({
    status: 0,
    stdout: "Wrote Invoice-..-7.xlsx.\n",
    stderr: expect.stringContaining("It does not give your business's name"),
  });
  const { sheets, isOutput } = await readWorkbook(folder.read("Invoice-..-7.xlsx"), "invoice.xlsx");
  expect(sheets[0].rows.flatMap(({ cells }) => cells)).toContain("=1+1");
  expect(isOutput).toBe(true);

  const before = folder.contents();
  for (const [args, reason] of [
    [["../7"], "already there"],
    [["../7", "--out", "book.xlsx"], "already there"],
    [["../7", "--out", "7.pdf"], "ends in .xlsx"],
    [["8"], "no invoice with the number"],
  ])
    expect(await folder.run("invoice", ".", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  expect(folder.contents()).toEqual(before);
});
