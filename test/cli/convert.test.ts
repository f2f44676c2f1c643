import { expect, test } from "vitest";
import { historyFile } from "../moving-in/support.ts";
import { column, folderWith } from "./support.ts";

const YNAB = { "ynab.csv": historyFile("ynab.csv") };

test("convert shows the accounts, and writes a book that builds with those balances", async () => {
  const folder = await folderWith(YNAB);
  const { status, stdout } = await folder.run("convert", "ynab.csv", "--out", "book.xlsx", "--type", "visa=Liability");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Checking +Bank\? +3 +3,200\.00$/m);
  expect(stdout).toMatch(/^Visa +Liability +5 +185\.25$/m);
  const result = await folder.json("build", "book.xlsx");
  expect(result.problems).toEqual([]);
  expect(column(result, "Visa", "Balance").map(Number).at(-1)).toBe(185.25);
});

test("it never overwrites a file, and without --out writes none", async () => {
  const folder = await folderWith({ ...YNAB, "book.xlsx": "mine" });
  expect(await folder.run("convert", "ynab.csv", "--out", "book.xlsx")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is there already"),
  });
  const { written, accounts } = JSON.parse((await folder.run("convert", "ynab.csv", "--json")).stdout);
  expect([written, accounts[0]]).toEqual([
    null,
    expect.objectContaining({ name: "Checking", type: "Bank", closing: "3200.00" }),
  ]);
  expect([folder.files(), folder.text("book.xlsx")]).toEqual([["book.xlsx", "ynab.csv"], "mine"]);
});

test("a question names its flags, and nothing is written", async () => {
  const folder = await folderWith({ "a.csv": "Date,Account,Category,Amount\n03/04/2026,Cash,Food,-4" });
  const { status, stderr } = await folder.run("convert", "a.csv", "--out", "book.xlsx");
  expect([status, folder.files()]).toEqual([1, ["a.csv"]]);
  expect(stderr).toMatch(/--date-order dmy +Day first/);
});
