import { cpSync, linkSync, lstatSync, mkdirSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { column, folderWith, spend, undated, WALLET, xlsx } from "./support.ts";

const DAY = "2024-03-05";
const BOOK = WALLET + spend(DAY, 10);
const RECORD = ".tallyrow-backup.json";
const FAULTS = new URL("faults.js", import.meta.url).href;
const MARCH = "Date,Description,Amount\n2024-03-01,Pay,100.00\n2024-03-02,Bread,-3.50\n";
const APRIL = MARCH.replaceAll("-03-", "-04-");

const bankBook = () =>
  folderWith({
    "home/book.xlsx": xlsx(`${BOOK}\nscanBank ; bank`),
    "home/bank/checking-1.csv": MARCH,
    "home/bank/checking-2.csv": APRIL,
  });
const backUp = (folder, path = "home") => folder.run("backup", path, "safe");
const failure = (status, words) => ({
  status,
  stderr: expect.stringContaining(words),
  stdout: expect.not.stringContaining("Checked"),
});
const earlier = (folder) =>
  Object.fromEntries(
    folder
      .files("safe")
      .filter((name) => name.includes("tallyrow-earlier"))
      .map((name) => [name.split("/").slice(3).join("/"), folder.text(name)]),
  );

/** It succeeds, and has the book's figures once the originals are gone. */
async function expectWhole(folder, copy = "safe") {
  expect(await backUp(folder)).toMatchObject({ status: 0, stdout: expect.stringContaining(`Checked: ${copy} builds`) });
  const { accounts } = await folder.json("build", "home");
  renameSync(folder.path("home"), folder.path("away"));
  expect((await folder.json("build", copy)).accounts).toEqual(accounts);
  renameSync(folder.path("away"), folder.path("home"));
}

const books = () =>
  folderWith({
    "home/book.xlsx": xlsx(`${BOOK}\nScan ; ../people`),
    "home/diary.txt": "no input",
    "people/ann.xlsx": xlsx(spend(DAY, 1)),
  });

test("copies the inputs and the history so that they build, skips what is up to date, and deletes nothing", async () => {
  const folder = await books();
  await folder.put({ "safe/mine.txt": "stays" });
  await folder.run("build", "home");
  expect((await folder.start(["backup", "../safe"], { cwd: folder.path("home") }).done).stdout).toMatch(
    /Copied 7 files/,
  );
  expect(folder.files("safe")).toEqual(
    [...folder.files("home"), "people/ann.xlsx", "mine.txt", RECORD]
      .filter((name) => !/diary/.test(name))
      .map((name) => `safe/${name}`)
      .sort(),
  );
  await folder.put({ "people/ann.xlsx": xlsx(spend(DAY, 2)) });
  folder.remove("home/rpt");
  expect(undated((await folder.run("backup", "home", "safe")).stdout).split("\n")).toEqual([
    "Copied 1 file to safe; 5 already up to date.",
    "Kept 1 earlier file in safe/tallyrow-earlier/DAY_0.",
    "Checked: safe/home builds to the book's figures.",
    "",
  ]);
  expect(folder.files("safe")).toHaveLength(10);
  expect(column(await folder.json("build", "safe/home"), "Wallet", "Balance")).toEqual(["2", "12"]);
});

test("refuses a folder that holds another book's history", async () => {
  const folder = await folderWith({ "a/book.xlsx": xlsx(BOOK), "b/book.xlsx": xlsx(BOOK + spend(DAY, 1)) });
  for (const book of ["a", "b"]) await folder.run("build", book);
  await folder.run("backup", "a", "safe");
  const before = folder.contents();
  expect(await folder.run("backup", "b", "safe")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("the backup of another book"),
  });
  expect(folder.contents()).toEqual(before);
});

test("replaces nothing with an older file, and keeps out of the book's own folders", async () => {
  const folder = await folderWith({ "old/book.xlsx": xlsx(`${WALLET}\nScan ; new`), "today/book.xlsx": xlsx(BOOK) });
  mkdirSync(folder.path("old/new"));
  utimesSync(folder.path("old/book.xlsx"), 0, 0);
  const before = folder.contents();
  expect(await folder.run("backup", "old", "today")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is newer"),
  });
  for (const target of ["old", "old/new", "old/rpt/inner", "today/book.xlsx"]) {
    expect(await folder.run("backup", "old", target)).toMatchObject({ status: 2 });
  }
  expect(folder.contents()).toEqual(before);
});

describe("a damaged file", () => {
  test("takes the place of no good copy", async () => {
    const folder = await bankBook();
    await folder.put({ "home/ann.xlsx": xlsx(spend(DAY, 1)) });
    await backUp(folder);
    const before = folder.contents("safe");
    await folder.put({
      "home/ann.xlsx": "",
      "home/bank/checking-1.csv": "",
      "home/bank/checking-2.csv": APRIL.slice(0, -4),
    });
    const { status, stderr } = await backUp(folder);
    expect([status, stderr.match(/[\w.-]+(?= is damaged or cut short)/g)]).toEqual([
      1,
      ["ann.xlsx", "checking-1.csv", "checking-2.csv"],
    ]);
    await folder.put({ "home/book.xlsx": "no workbook any more" });
    folder.remove("home/bank");
    expect(await backUp(folder)).toMatchObject(failure(1, "book.xlsx is damaged"));
    expect(folder.contents("safe")).toEqual(before);
  });

  test("in the backup is mended", async () => {
    const folder = await bankBook();
    await folder.run("build", "home");
    await backUp(folder);
    for (const name of folder.files("safe")) await folder.put({ [name]: "" });
    await expectWhole(folder);
  });
});

describe("somebody else's file", () => {
  test.each([
    ["as it is written today", () => undefined],
    ["as the first release wrote it", (folder) => folder.remove(`safe/${RECORD}`)],
  ])("of the same name stops a backup %s", async (_, age) => {
    const folder = await folderWith({ "a/book.xlsx": xlsx(BOOK), "b/book.xlsx": xlsx(WALLET + spend(DAY, 1)) });
    await backUp(folder, "a");
    age(folder);
    const before = folder.contents();
    expect(await backUp(folder, "b")).toMatchObject(failure(2, "the backup of another book"));
    expect(folder.contents()).toEqual(before);
  });

  test("stays where it is, and fails the backup if it would be counted", async () => {
    const folder = await bankBook();
    await backUp(folder);
    await folder.put({ "safe/bank/savings-1.csv": MARCH, "safe/ann.xlsx": xlsx(spend(DAY, 1)) });
    const before = folder.contents();
    const result = await backUp(folder);
    expect(result).toMatchObject(failure(1, "safe/bank/savings-1.csv is no part of the book"));
    expect([result.stderr.includes("safe/ann.xlsx"), folder.contents()]).toEqual([true, before]);
  });

  test("is not in the way of a second book with other names", async () => {
    const folder = await bankBook();
    await folder.put({ "home/shop.xlsx": xlsx(`${WALLET}\nscanBank ; bank`) });
    for (const book of ["book", "shop", "book"]) expect((await backUp(folder, `home/${book}.xlsx`)).status).toBe(0);
    expect([earlier(folder), folder.files("safe").length]).toEqual([{}, 5]);
  });
});

describe("what the book no longer has is set aside", () => {
  test.each([
    ["today's backup", () => undefined],
    ["the first release's backup", (folder) => folder.remove(`safe/${RECORD}`)],
    [
      "the backup of a book that has moved",
      (folder) => folder.put({ [`safe/${RECORD}`]: folder.text(`safe/${RECORD}`).replaceAll("home", "was") }),
    ],
  ])("in %s", async (_, age) => {
    const folder = await bankBook();
    await backUp(folder);
    await age(folder);
    renameSync(folder.path("home/bank/checking-1.csv"), folder.path("home/bank/march.csv"));
    folder.remove("home/bank/checking-2.csv");
    folder.remove("home/book.xlsx");
    await folder.put({ "home/family.xlsx": xlsx(`${BOOK}${spend(DAY, 2)}\nscanBank ; bank`) });
    await expectWhole(folder);
    expect(earlier(folder)).toEqual({
      "bank/checking-1.csv": MARCH,
      "bank/checking-2.csv": APRIL,
      "book.xlsx": expect.any(String),
    });
  });

  test("when the layout widens to hold a folder outside, even an empty one", async () => {
    const folder = await folderWith({ "home/book.xlsx": xlsx(BOOK) });
    await backUp(folder);
    await folder.put({ "home/book.xlsx": xlsx(`${BOOK}\nscanBank ; ../bank\nScan ; ../home`) });
    mkdirSync(folder.path("bank"));
    await expectWhole(folder, "safe/home");
    expect(Object.keys(earlier(folder))).toEqual(["book.xlsx"]);
    expect((await folder.run("check", "safe/home")).status).toBe(0);
  });
});

test("a OneBook that was continued is copied, and a folder does not pass it over with a mere note", async () => {
  const folder = await folderWith({
    "home/book.xlsx": xlsx(BOOK),
    "home/same.xlsx": xlsx(`${BOOK}\nclosedThrough ; 2023-12-31${spend("2023-12-31", 7)}`, { isOutput: true }),
    "home/continued.xlsx": xlsx(BOOK + spend("2024-04-01", 5), { isOutput: true }),
  });
  await backUp(folder);
  expect(folder.read("safe/continued.xlsx")).toEqual(folder.read("home/continued.xlsx"));
  const { problems } = await folder.json("check", "home");
  expect(problems.map(({ severity, file }) => `${severity} ${file}`)).toEqual([
    "warning continued.xlsx",
    "note same.xlsx",
  ]);
  folder.remove("home/book.xlsx");
  expect(await backUp(folder)).toMatchObject(failure(2, "continued.xlsx"));
});

test("a book with errors is backed up as it is, and that is said", async () => {
  const folder = await folderWith({ "home/book.xlsx": xlsx(`${BOOK}\nadd ; Nowhere`) });
  expect(await backUp(folder)).toMatchObject({ status: 0, stderr: expect.stringContaining("The book has 1 error") });
});

test("a backup that would read the originals by a full path does not succeed", async () => {
  const folder = await folderWith({ "far/ann.xlsx": xlsx(spend(DAY, 1)) });
  await folder.put({ "home/book.xlsx": xlsx(`${BOOK}\nScan ; ${folder.path("far")}`) });
  expect(await backUp(folder)).toMatchObject(failure(1, "far, which is outside it"));
  expect(folder.files("safe")).toContain("safe/far/ann.xlsx");
});

test("links are copied as files, and one in the backup is neither a copy nor written through", async () => {
  const folder = await bankBook();
  renameSync(folder.path("home/bank"), folder.path("downloads"));
  symlinkSync("../downloads", folder.path("home/bank"));
  mkdirSync(folder.path("safe/bank"), { recursive: true });
  symlinkSync(folder.path("home/book.xlsx"), folder.path("safe/book.xlsx"));
  linkSync(folder.path("downloads/checking-1.csv"), folder.path("safe/bank/checking-1.csv"));
  await expectWhole(folder);
  expect(lstatSync(folder.path("safe/bank/checking-1.csv")).nlink).toBe(1);

  await folder.put({ "other.csv": "mine" });
  folder.remove("safe/bank/checking-2.csv");
  symlinkSync(folder.path("other.csv"), folder.path("safe/bank/checking-2.csv"));
  await expectWhole(folder);
  expect(folder.text("other.csv")).toBe("mine");
});

test("a backup that is killed loses no version, and the next one finishes it", async () => {
  const folder = await bankBook();
  await backUp(folder);
  const versions = Object.entries(folder.contents("safe")).flatMap(([name, bytes]) =>
    name.endsWith(RECORD) ? [] : [bytes],
  );
  renameSync(folder.path("safe"), folder.path("first"));
  renameSync(folder.path("home/bank/checking-1.csv"), folder.path("home/bank/march.csv"));
  await folder.put({ "home/book.xlsx": xlsx(`${BOOK}${spend(DAY, 2)}\nscanBank ; bank`) });
  const stride = process.env.EVERY_STEP ? 1 : 4;
  for (let step = stride; ; step += stride) {
    cpSync(folder.path("first"), folder.path("safe"), { recursive: true, preserveTimestamps: true });
    const { signal } = await folder.start(["backup", "home", "safe"], {
      node: ["--import", FAULTS],
      env: { FAULT: `SIGKILL ${step}` },
    }).done;
    expect(Object.values(folder.contents("safe"))).toEqual(expect.arrayContaining(versions));
    if (!signal) return expect(step).toBeGreaterThan(stride);
    expect((await backUp(folder)).status).toBe(0);
    folder.remove("safe");
  }
});

test("tells two books apart by their tables, where their commands are the same", async () => {
  const bookWith = (amount) =>
    xlsx({ sheet1: "account ; Cash ; Bank\ntable ; Register ; Cash", Register: `Date ; Amount\n@${DAY} ; ${amount}` });
  const folder = await folderWith({ "safe/book.xlsx": bookWith(1), "home/book.xlsx": bookWith(2) });
  utimesSync(folder.path("safe/book.xlsx"), 0, 0);
  const before = folder.contents();
  expect(await backUp(folder)).toMatchObject(failure(2, "the backup of another book"));
  expect(folder.contents()).toEqual(before);
});
