import { chmodSync, linkSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isOwnOutput } from "../../src/xlsx/index.ts";
import { codes, column, folderWith, spend, WALLET, xlsx } from "./support.ts";

const BOOK = WALLET + spend("2024-03-05", 1200.5) + spend("2024-03-06", -47.07);
const manyRecords = (count) =>
  WALLET + Array.from({ length: count }, (_, at) => spend("2024-03-05", 1, `No. ${at}`)).join("");

describe("build", () => {
  test("prints balances as results and problems apart from them, and exits 1 on an error", async () => {
    const folder = await folderWith({ "book.xlsx": xlsx(`${BOOK}\nadd ; Walet ; Date ; 2024-03-07`) });
    const { status, stdout, stderr } = await folder.run("build", "book.xlsx", "--out", "out/report.xlsx");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Wallet +2 +2024-03-06 +Balance +1,153\.43/m);
    expect(stdout).toMatch(/^Report: out.report\.xlsx$/m);
    expect(stderr).toMatch(
      /^book\.xlsx › sheet1!B5: error: .*Walet.* \[unknown-account\]\n1 error\. Figures may be wrong/,
    );
    expect(folder.files()).toEqual(["book.xlsx", "out/report.xlsx"]);
    expect(await isOwnOutput(folder.read("out/report.xlsx"))).toBe(true);
  });

  test("gives JSON in the promised shape, and then writes no file", async () => {
    const folder = await folderWith({
      "book.xlsx": xlsx(`
type ; Odd ; constructor ; toString|h=yes ; toJSON
account ; Box ; Odd
add ; Box ; Date ; 2020-02-12 ; SeqNumber ; 24 ; constructor ; 0.0000001 ; toString ; @2024-01-31 ; toJSON ; x
GroupSubtotalForChart ; Box ; Month ; constructor
Title`),
    });
    const date = { DateSeqAsKey: "2020.02.12.0024", Year: "2020", Month: "02", Date: "12", SeqNumber: "0024" };
    expect(await folder.json("build", "book.xlsx")).toEqual({
      accounts: [
        {
          name: "Box",
          type: "Odd",
          columns: ["KeyField", "DateSeqAsKey", "Description", "Status", "Marker", "constructor", "toJSON"],
          records: [
            { KeyField: "DateSeqAsKey", ...date, constructor: "0.0000001", toString: "2024-01-31", toJSON: "x" },
          ],
          subtotals: [{ groupBy: ["Month"], sum: ["constructor"], rows: [{ Month: "02", constructor: "0.0000001" }] }],
        },
      ],
      problems: [
        {
          severity: "warning",
          code: "note-row",
          message: expect.any(String),
          file: "book.xlsx",
          sheet: "sheet1",
          cell: "A5",
        },
      ],
    });
    expect(folder.files()).toEqual(["book.xlsx"]);
  });

  test("sends large JSON whole through a pipe, and is quiet when the reader leaves", async () => {
    const folder = await folderWith({ "book.xlsx": xlsx(manyRecords(8000)) });
    expect(column(await folder.json("build", "book.xlsx"), "Wallet", "Balance").at(-1)).toBe("8000");
    const { child, done } = folder.start(["build", "book.xlsx", "--format", "json"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: "" });
  });

  test("lets no text of the user's steer the terminal", async () => {
    const text = "\x1b[2J\x9b31m\u202e\x07";
    const folder = await folderWith({
      "book.xlsx": xlsx({ "sheet\x9b1": WALLET + spend("2024-03-05", `bad${text}`, `note${text}`) }),
    });
    const printed = [
      await folder.run("build", "book.xlsx"),
      await folder.run("build", "book.xlsx", "--format", "json"),
    ];
    expect(printed[0].stderr).toContain("[bad-amount]");
    for (const { stdout, stderr } of printed)
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(column(JSON.parse(printed[1].stdout), "Wallet", "Description")).toEqual([`note${text}`]);
  });

  test("never puts the report in place of an input, or of another book", async () => {
    const folder = await folderWith({
      "book.xlsx": xlsx(BOOK),
      "other.xlsx": xlsx(BOOK),
      "taxes.xlsx": xlsx({ Taxes: "Paid ; 1200" }),
      "cut.xlsx": (await xlsx(BOOK)).subarray(0, 900),
    });
    symlinkSync("book.xlsx", folder.path("soft.xlsx"));
    linkSync(folder.path("book.xlsx"), folder.path("hard.xlsx"));
    const before = folder.contents();
    for (const [out, why] of [
      ["./book.xlsx", "one of the book's own files"],
      ["soft.xlsx", "one of the book's own files"],
      ["hard.xlsx", "one of the book's own files"],
      ["other.xlsx", "a workbook of your own"],
      ["taxes.xlsx", "a workbook of your own"],
      ["cut.xlsx", "a workbook of your own"],
      ["result.json", "must end in .xlsx"],
    ]) {
      expect(await folder.run("build", "book.xlsx", "--out", out)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(why),
      });
    }
    expect(folder.contents()).toEqual(before);
  });

  test("replaces an earlier report, keeps it as private as it was, and never reads it as input", async () => {
    const folder = await folderWith({ "book.xlsx": xlsx(BOOK) });
    await folder.run("build", ".", "--out", "report.xlsx");
    chmodSync(folder.path("report.xlsx"), 0o600);
    const [first, { mode }] = [folder.read("report.xlsx"), statSync(folder.path("report.xlsx"))];
    await folder.put({ "book.xlsx": xlsx(BOOK + spend("2024-03-07", 1)) });
    expect(codes(await folder.json("build", ".", "--out", "report.xlsx"))).toEqual(["skipped-file report.xlsx"]);
    expect(folder.read("report.xlsx").equals(first)).toBe(false);
    expect(statSync(folder.path("report.xlsx")).mode).toBe(mode);
  });
});

describe("check", () => {
  test("says so when no row is a command", async () => {
    const folder = await folderWith({ "book.xlsx": xlsx("; type ; Cash ; Amount") });
    expect((await folder.run("check")).stderr).toContain("No commands were found");
  });

  test("lists the problems alone, counts those past a thousand, and writes nothing", async () => {
    // One missing name is one problem, however many rows use it.
    const bad = Array.from({ length: 1003 }, (_, index) => `add ; Nowhere${index}`).join("\n");
    const folder = await folderWith({ "good.xlsx": xlsx(BOOK), "bad.xlsx": xlsx(bad) });
    expect(await folder.run("check", "good.xlsx")).toMatchObject({ status: 0, stdout: "No problems.\n", stderr: "" });
    expect(await folder.run("check", "bad.xlsx")).toMatchObject({
      status: 1,
      stdout: "1,003 errors.\n",
      stderr: expect.stringMatching(/and 3 more errors \[unknown-account\]\n$/),
    });
    const { accounts, problems, unlistedProblems } = await folder.json("check", "bad.xlsx", "good.xlsx");
    expect([accounts, problems.length]).toEqual([[], 1000]);
    expect(unlistedProblems).toEqual([{ severity: "error", code: "unknown-account", count: "3" }]);
    expect(folder.files()).toEqual(["bad.xlsx", "good.xlsx"]);
  });
});

test.each([
  [["bild"], "Did you mean build?"],
  [["import"], "missing required argument"],
  [["check", "text.xlsx", "--format", "xml"], "text, json"],
  [["build", "gone\n.xlsx"], "gone .xlsx is not there"],
  [["build", "text.xlsx"], "text.xlsx is not an Excel workbook"],
  [["build", "empty"], "no workbook"],
])("%j cannot run, and says why in one line", async (args, why) => {
  const folder = await folderWith({ "text.xlsx": "Date,Amount", "empty/notes.txt": "" });
  const { status, stdout, stderr } = await folder.run(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^tallyrow: .*\n$/);
  expect(stderr).toContain(why);
});

describe("under a heap of 1 GB", () => {
  async function refusal(rows) {
    const folder = await folderWith({ "book.xlsx": xlsx(rows) });
    const { done } = folder.start(["build", "book.xlsx", "--format", "json"], { node: ["--max-old-space-size=1024"] });
    const { status, stdout } = await done;
    const result = JSON.parse(stdout);
    return [status, result.accounts, codes(result)];
  }
  const REFUSED = [1, [], ["too-large book.xlsx"]];

  test("forty copies back and forth are refused", async () => {
    const copies = Array.from(
      { length: 40 },
      (_, at) => `\nCopyAccount ; ${at} ; ${at % 2 ? "Purse ; Wallet" : "Wallet ; Purse"}`,
    );
    expect(await refusal(`${BOOK}\naccount ; Purse ; Cash${copies.join("")}`)).toEqual(REFUSED);
  });

  test("a join of 100,000 equal keys with as many is refused", async () => {
    const side = (name) =>
      `\naccount ; ${name} ; Item\nAddHeader ; ${name} ; 1 ; Year ; SeqNumber ; Key` +
      Array.from({ length: 100_000 }, (_, at) => `\nAddRecord ; ${name} ; 1 ; 2024 ; ${at} ; same`).join("");
    const book = `type ; Item ; Key\naccount ; Both ; Item\njoin ; 1 ; Left ; Right ; Both ; Key ; mm${side("Left")}${side("Right")}`;
    expect(await refusal(book)).toEqual(REFUSED);
  });
});
