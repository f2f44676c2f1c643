import { symlinkSync } from "node:fs";
import { posix, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { FileNames } from "../../src/node/inputs.ts";
import { compile, readBook } from "../../src/library.ts";
import { codes, column, folderWith, spend, WALLET, xlsx } from "./support.ts";

const DAY = "2024-03-05";
const STATEMENT = "Date,Description,Amount\n2024-03-01,Pay,100.00\n2024-03-02,Bread,-3.50\n";

const build = async (folder, ...paths) => compile(await readBook(paths.map(folder.path)));

test("three workbooks in two folders give the accounts of one", async () => {
  const [ann, bob] = [spend(DAY, 10, "Ann") + spend("2024-02-01", 1), spend(DAY, -4, "Bob")];
  const folder = await folderWith({
    "one/all.xlsx": xlsx(WALLET + ann + bob),
    "split/home/main.xlsx": xlsx(`${WALLET}\nScan ; ..\\people`),
    "split/people/ann.xlsx": xlsx(ann),
    "split/people/Bob.XLSM": xlsx(`Scan ; ../home`),
    "split/people/bob.xlsx": xlsx(bob),
  });
  const whole = await build(folder, "one/all.xlsx");
  expect(column(whole, "Wallet", "Balance")).toEqual(["1", "11", "7"]);
  expect(await build(folder, "split/home/main.xlsx")).toEqual(whole);
  expect(await build(folder, "split/people", "split/home")).toEqual(whole);
});

test("the order of the arguments changes nothing", async () => {
  const folder = await folderWith({ "a.xlsx": xlsx(WALLET + spend(DAY, 1)), "sub/b.xlsx": xlsx(spend(DAY, 2)) });
  expect(column(await build(folder, "sub/b.xlsx", "a.xlsx"), "Wallet", "Amount")).toEqual(["1", "2"]);
  expect(column(await build(folder, "a.xlsx", "sub"), "Wallet", "Amount")).toEqual(["1", "2"]);
});

test("a workbook counts once, by whatever paths it is reached", async () => {
  const folder = await folderWith({ "parts/part.xlsx": xlsx(spend(DAY, 5)) });
  const scans = [".", "parts", "./parts/", "linked", "parts\\..\\parts", folder.path("parts"), "parts/part.xlsx"];
  await folder.put({ "main.xlsx": xlsx(WALLET + scans.map((path) => `\nScan ; ${path}`).join("")) });
  symlinkSync("parts", folder.path("linked"));
  symlinkSync("parts/part.xlsx", folder.path("shortcut.xlsx"));
  symlinkSync("..", folder.path("parts/up"));
  const result = await build(folder, "main.xlsx", "main.xlsx", ".", "parts/up/parts");
  expect([column(result, "Wallet", "Amount"), codes(result)]).toEqual([["5"], []]);
});

test("a folder's x-files and our own output are skipped with a note, and litter in silence", async () => {
  const folder = await folderWith({
    "main.xlsx": xlsx(`${WALLET}\nScan ; .`),
    "main.xls": "the old format, saved again as main.xlsx",
    "Xmas.xlsx": xlsx(spend(DAY, 1)),
    "output.xlsx": xlsx(spend(DAY, 2), { isOutput: true }),
    "~$main.xlsx": "a lock",
    "._main.xlsx": "left by a Mac",
    "notes.txt": "",
    "old.xlsx/inner.xlsx": xlsx(spend(DAY, 4)),
  });
  const scanned = await build(folder, ".");
  expect(column(scanned, "Wallet", "Amount")).toEqual([]);
  expect(codes(scanned)).toEqual(["skipped-file Xmas.xlsx", "skipped-file main.xls", "skipped-file output.xlsx"]);
  const named = await build(folder, ".", "output.xlsx", "Xmas.xlsx");
  expect([column(named, "Wallet", "Amount"), codes(named)]).toEqual([["1", "2"], ["skipped-file main.xls"]]);
});

test("a workbook in a folder that cannot be read is an error, never a short report in silence", async () => {
  const folder = await folderWith({
    "main.xlsx": xlsx(`${WALLET}\nScan ; parts`),
    "parts/cut.xlsx": (await xlsx(spend(DAY, 1))).slice(0, 900),
    "parts/empty.xlsx": "",
    "parts/old.xls": "whatever it holds",
  });
  symlinkSync("gone.xlsx", folder.path("parts/link.xlsx"));
  const { problems } = await build(folder, "main.xlsx");
  expect(problems.map(({ severity, file }) => `${severity} ${file}`)).toEqual(
    ["cut.xlsx", "empty.xlsx", "link.xlsx", "old.xls"].map((name) => `error parts/${name}`),
  );
  expect(problems[0].message).toMatch(/^parts\/cut\.xlsx is damaged.*Open it in Excel.*leave out/);
  await expect(build(folder, "parts/cut.xlsx")).rejects.toThrow("cut.xlsx is damaged");
});

test("a path that is not there, or is of the wrong kind, is an error at its row", async () => {
  const folder = await folderWith({
    "book.xlsx": xlsx("Scan ; gone\nscanBank ; book.xlsx/gone\nExternalFileMapFile ; gone.xlsx\nuseStyleTemplates ; ."),
  });
  const { problems } = await build(folder, "book.xlsx");
  expect(problems.map(({ code, cell }) => `${code} ${cell}`)).toEqual(
    [1, 2, 3, 4].map((row) => `missing-file B${row}`),
  );
});

test("statements are read once, with a map from its file and the map's header file", async () => {
  const folder = await folderWith({
    "book.xlsx": xlsx("scanBank ; bank\nscanBank ; linked\nExternalFileMapFile ; yes ; setup\\maps.xlsx"),
    "setup/maps.xlsx": xlsx({
      "csv-shop": "parameter ; TransactionType ; Store\nparameter ; addHeaderFile ; head.txt",
    }),
    "setup/head.txt": "Date,Description,Amount\n",
    "bank/shop-1.csv": "2024-03-04,Nails,-8.25\n",
    "bank/checking-1.csv": `${STATEMENT}2024-03-03,Milk,a lot\n`,
    "bank/march.pdf": "%PDF",
    "bank/Thumbs.db": "",
  });
  symlinkSync("bank", folder.path("linked"));
  const book = await readBook(folder.path("book.xlsx"));
  const result = compile(book);
  expect(book.files).toContain("setup/head.txt");
  expect([column(result, "Checking", "Balance"), column(result, "Store", "Minus")]).toEqual([
    ["100", "96.5"],
    ["8.25"],
  ]);
  expect(result.problems).toMatchObject([
    { code: "skipped-file", file: "bank/march.pdf" },
    { code: "new-account", file: "bank/checking-1.csv" },
    { code: "no-balance", file: "bank/checking-1.csv" },
    { code: "bad-statement-row", file: "bank/checking-1.csv", line: "4" },
    { code: "new-account", file: "bank/shop-1.csv" },
    { code: "no-balance", file: "bank/shop-1.csv" },
  ]);
});

describe("names", () => {
  test("start from the nearest folder that holds every path", () => {
    const names = new FileNames(["/home/ann/books", "/home/ann/books-old"], posix);
    expect(
      ["/home/ann/books/a.xlsx", "../ann/b.xlsx", "../bob/c.xlsx", "/mnt/d.xlsx"].map((path) => names.nameOf(path)),
    ).toEqual(["books/a.xlsx", "b.xlsx", "../bob/c.xlsx", "/mnt/d.xlsx"]);
  });

  test.each([
    [["C:\\Books", "c:\\books\\Ann"], "c:\\books\\Ann\\a.xlsx", "Ann/a.xlsx"],
    [["C:\\Books"], "D:/Shared/a.xlsx", "D:/Shared/a.xlsx"],
    [["C:\\Books", "D:\\Shared"], "D:\\Shared\\a.xlsx", "D:/Shared/a.xlsx"],
    [["C:\\Books"], "//server/share/a.xlsx", "//server/share/a.xlsx"],
    [["\\\\server\\share\\books"], "\\\\server\\share\\books\\a.xlsx", "a.xlsx"],
  ])("on Windows, from %j, %s is %s", (folders, path, name) => {
    const names = new FileNames(folders, win32);
    expect(names.nameOf(path)).toBe(name);
    expect(names.locate(name).toLowerCase()).toBe(win32.normalize(path).toLowerCase());
  });
});
