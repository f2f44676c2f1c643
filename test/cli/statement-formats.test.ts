import { expect, test } from "vitest";
import { compile, readBook } from "../../src/library.ts";
import { dateCell, sample, workbook } from "../bank/formats/support.ts";
import { codes, column, folderWith, spend, WALLET, xlsx } from "./support.ts";

const bankWorkbook = (type) =>
  workbook(
    {
      Sheet1: [
        ["Account", "Current"],
        ["Date", "Details", "Amount"],
        [dateCell(45352), "Bread", -3.5],
      ],
    },
    type,
  );
const about = (result) => codes(result).filter((code) => !/^(new-account|no-balance)/.test(code));

test("a folder's statements are read in every format, and its other files are no mistake", async () => {
  const folder = await folderWith({
    "book.xlsx": xlsx("scanBank ; bank"),
    "bank/giro.xls": bankWorkbook("biff8"),
    "bank/shop.xlsx": bankWorkbook("xlsx"),
    "bank/shop.csv": "Date,Details,Amount\n2024-03-01,Bread and butter,-3.50\n",
    "bank/swiss.xml": sample("batch.xml"),
    "bank/notes.xlsx": workbook({ Sheet1: [["Ring the bank"]] }),
    "bank/old.xlsx": xlsx(WALLET + spend("2024-03-05", 10)),
    "bank/report.xlsx": xlsx(WALLET, { isOutput: true }),
    "bank/settings.xml": "<settings/>",
  });
  const result = compile(await readBook(folder.path("book.xlsx")));
  expect([
    column(result, "Giro", "Minus"),
    column(result, "Shop", "Minus"),
    column(result, "Swiss", "Balance").at(-1),
  ]).toEqual([["3.5"], ["3.5"], "174.5"]);
  const skipped = ["notes.xlsx", "old.xlsx", "report.xlsx", "settings.xml", "shop.xlsx"];
  expect(about(result).sort()).toEqual(skipped.map((name) => `skipped-file bank/${name}`));
});

test("a bank's workbooks beside the book are statements, also in the copy that a build keeps", async () => {
  const folder = await folderWith({
    "home/book.xlsx": xlsx(`${WALLET}\nscanBank ; .`),
    "home/giro.xls": bankWorkbook("biff8"),
    "home/shop.xlsx": bankWorkbook("xlsx"),
  });
  const built = await folder.json("build", "home");
  expect([about(built), column(built, "Giro", "Minus"), column(built, "Shop", "Minus")]).toEqual([
    [],
    ["3.5"],
    ["3.5"],
  ]);
  await folder.run("build", "home");
  const copy = folder.files().find((name) => name.endsWith("tallyrow-index.json"));
  const again = compile(await readBook(folder.path(`${copy}/..`)));
  expect([about(again), again.accounts]).toEqual([[], built.accounts]);
});

test("the command line reads the sheet that is named", async () => {
  const folder = await folderWith({ "giro.xls": sample("months.xls") });
  expect(column(await folder.json("import", "giro.xls", "--sheet", "April"), "Giro", "Minus")).toEqual(["52.35"]);
});
