import { expect, test } from "vitest";
import { column, folderWith } from "./support.ts";

const HEADER = "Date,Description,Amount\n";

test("import prints what it read, and counts overlapping downloads once", async () => {
  const folder = await folderWith({
    "one.csv": `${HEADER}2024-03-01,Pay,1000.00\n2024-03-02,Bread\x1b[2J,-3.50\n`,
    "two.csv": `${HEADER}2024-03-02,Bread\x1b[2J,-3.50\n2024-03-03,Milk,-1.25\n`,
  });
  const args = ["import", "two.csv", "one.csv", "./one.csv", "--account", "Checking"];
  const { status, stdout } = await folder.run(...args);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^one\.csv: account Checking \(Bank\)\n.*\n.*\n2024-03-01 +1,000\.00 +Pay$/m);
  expect(stdout).toContain("Skipped line 2: another file has it too.");
  expect(stdout).not.toContain("\x1b");
  expect(column(await folder.json(...args), "Checking", "Balance")).toEqual(["1000", "996.5", "995.25"]);
  expect(folder.files()).toEqual(["one.csv", "two.csv"]);
});

test("what a file leaves open is an error until a flag settles it", async () => {
  const folder = await folderWith({ "shop.csv": `${HEADER}03/04/2024,Nails,8.25\n` });
  const open = await folder.run("import", "shop.csv");
  expect([open.status, open.stderr]).toEqual([1, expect.stringMatching(/--date-order dmy.*\[ambiguous-statement\]/)]);
  const read = async (...flags) => (await folder.json("import", "shop.csv", ...flags)).accounts[0].records;
  expect(await read("--date-order", "dmy", "--flip-sign")).toMatchObject([{ Month: "04", Minus: "8.25" }]);
  expect(await read("--date-order", "mdy", "--no-flip-sign")).toMatchObject([{ Month: "03", Plus: "8.25" }]);
  expect(await folder.run("import", "shop.csv", "--account", "my:card")).toMatchObject({ status: 2 });
});
