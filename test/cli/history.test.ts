import { cpSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { column, folderWith, spend, undated, WALLET, xlsx } from "./support.ts";

const DAY = "2024-03-05";
const BOOK = WALLET + spend(DAY, 10);
const STATEMENT = "Date,Description,Amount\n2024-03-01,Pay,100.00\n2024-03-02,Bread,-3.50\n";

const named = (folder, pattern) => folder.files().find((name) => pattern.test(name));

test("a build keeps its report, its log and its inputs beside the first path, under the day's next number", async () => {
  const folder = await folderWith({ "home/book.xlsx": xlsx(`${BOOK}\nsetDebugMode ; yes\nadd ; Nowhere`) });
  await folder.run("build", "home/book.xlsx");
  const { stdout } = await folder.run("build", "home");
  expect(undated(stdout)).toMatch(/Report: home.rpt.rpt_DAY_1\.xlsx/);
  expect(folder.files().map(undated)).toEqual([
    "home/book.xlsx",
    ...[0, 1].flatMap((number) =>
      ["book.xlsx", "tallyrow-index.json"].map((name) => `home/copy/copy_DAY_${number}/${name}`),
    ),
    ...["log/log_DAY_0.txt", "log/log_DAY_1.txt", "rpt/rpt_DAY_0.xlsx", "rpt/rpt_DAY_1.xlsx"].map(
      (name) => `home/${name}`,
    ),
  ]);
  const log = folder.text(named(folder, /_0\.txt/));
  expect(log).toMatch(/^book\.xlsx › sheet1!B5: error: /m);
  expect(log).toMatch(/\sErrors: 1\s+$/);
  for (const stage of ["read", "parse", "assemble", "calculate", "check", "lay out", "write"]) {
    expect(log).toMatch(new RegExp(`^${stage} +\\d+\\.\\d`, "m"));
  }
  expect(log).toMatch(/^Wallet +1 +1 +11 +1 +0/m);
});

test("a copy folder builds the same report after the originals are gone", async () => {
  const folder = await folderWith({
    "was/people/zoe.xlsx": xlsx(spend(DAY, 1, "first, as its path starts with ..")),
    "was/people/xold.xlsx": xlsx(spend(DAY, 1000)),
    "was/people/broken.xlsx": "not a workbook",
    "was/home/_/people/zoe.xlsx": xlsx(spend(DAY, 2)),
    "was/far/away.xlsx": xlsx(spend(DAY, 3)),
    "was/home/bank/shop-1.csv": "2024-03-04,Nails,-8.25\n",
    "was/home/bank/checking-1.csv": STATEMENT,
    "was/maps.xlsx": xlsx({ "csv-shop": "parameter ; addHeaderFile ; head.txt" }),
    "was/head.txt": "Date,Description,Amount\n",
    "was/looks.xlsx": xlsx({ Wallet: `${"\n".repeat(20)}; ; ; ; ; ; ; ; ; ; ; ; From the template` }),
  });
  const rows = ["../people", "_/people", folder.path("was/far"), "gone"].map((path) => `Scan ; ${path}`);
  rows.push("scanBank ; bank", "ExternalFileMapFile ; ../maps.xlsx", "useStyleTemplates ; ../looks.xlsx");
  await folder.put({ "was/home/book.xlsx": xlsx([BOOK, ...rows].join("\n")) });
  const before = await folder.json("build", "was/home/book.xlsx");
  expect(column(before, "Wallet", "Amount")).toEqual(["1", "3", "2", "10"]);

  await folder.run("build", "was/home/book.xlsx");
  const report = folder.read(named(folder, /rpt_/));
  renameSync(folder.path(dirname(named(folder, /tallyrow-index/))), folder.path("kept"));
  folder.remove("was");
  expect(await folder.json("build", "kept", "--out", "again.xlsx")).toEqual(before);
  expect(folder.read("again.xlsx").equals(report)).toBe(true);

  folder.remove("kept/bank/shop-1.csv");
  expect(await folder.run("check", "kept")).toMatchObject({ status: 2, stderr: expect.stringContaining("shop-1.csv") });
  await folder.put({ "kept/tallyrow-index.json": '{ "version": 1 }' });
  expect(await folder.run("check", "kept")).toMatchObject({ status: 2, stderr: expect.stringContaining("is damaged") });
});

describe("clean", () => {
  /** A history of builds 0 to `count - 1` on an earlier day, each as the real one that it is copied from. */
  async function historyOf(count, book = BOOK) {
    const folder = await folderWith({
      "book.xlsx": xlsx(`${book}\nscanBank ; bank`),
      "bank/checking-1.csv": STATEMENT,
    });
    await folder.run("build", "book.xlsx");
    const files = folder.files().filter((name) => /_0\b/.test(name));
    for (const name of files) {
      for (let number = 0; number < count; number++) {
        cpSync(folder.path(name), folder.path(name.replace(/\d{4}_\d\d_\d\d_0/, `2020_01_01_${number}`)));
      }
    }
    return folder;
  }
  const gone = (before, folder) => before.filter((name) => !folder.files().includes(name));
  const build = (number) => [
    ...["bank/checking-1.csv", "book.xlsx", "tallyrow-index.json"].map(
      (name) => `copy/copy_2020_01_01_${number}/${name}`,
    ),
    `log/log_2020_01_01_${number}.txt`,
    `rpt/rpt_2020_01_01_${number}.xlsx`,
  ];

  test("removes the oldest builds beyond ten, and nothing that a build did not write", async () => {
    const folder = await historyOf(13, `${BOOK}\nnumberOfFilesToKeep ; 2`);
    await folder.put({
      "rpt/notes.txt": "mine",
      "rpt/rpt_2019_01_01_0.xlsx": xlsx(BOOK),
      "rpt/rpt_2020_01_01_0 with notes.xlsx": folder.read("rpt/rpt_2020_01_01_0.xlsx"),
      "rpt/rpt_2021_01_01_0.xlsx": "a stranger's file takes none of the ten places",
      "log/log_2019_01_01_0.txt": "mine",
      "copy/copy_2019_01_01_0/book.xlsx": "mine",
      "copy/copy_2020_01_01_1/bank/receipt.pdf": "mine",
      "rpt/rpt_2020_01_01_2.xlsx": xlsx("A report that somebody typed in", { isOutput: true }),
      "rpt/.tallyrow-00000000000000aa.tmp": "left by a build that was killed",
      "rpt/.tallyrow-00000000000000bb.tmp": "being written",
    });
    utimesSync(folder.path("rpt/.tallyrow-00000000000000aa.tmp"), 0, 0);
    folder.remove("copy/copy_2020_01_01_3/bank");
    symlinkSync("../../bank", folder.path("copy/copy_2020_01_01_3/bank"));
    const before = folder.files();

    const dry = await folder.run("clean", "--dry-run");
    expect(folder.files()).toEqual(before);
    const { status, stdout } = await folder.run("clean");
    expect([status, stdout]).toEqual([0, dry.stdout.replaceAll("Would remove", "Removed")]);
    expect(stdout).toMatch(/Kept build 2020_01_01_2: .* has been changed since/);
    const expected = [...build(0), ...build(1), ...build(3).slice(1), "rpt/.tallyrow-00000000000000aa.tmp"];
    expect(gone(before, folder)).toEqual(expected.sort());
  });

  /** The newest build once more for each of `numbers`, on an earlier day. */
  function backdate(folder, numbers) {
    const files = folder.files().filter((name) => /_\d{4}_/.test(name) && !name.includes("_2020_"));
    for (const name of files) {
      for (const number of numbers)
        cpSync(folder.path(name), folder.path(name.replace(/\d{4}_\d\d_\d\d_\d+/, `2020_01_01_${number}`)));
    }
    for (const name of new Set(files.map((file) => file.split("/", 2).join("/")))) folder.remove(name);
  }
  const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
  async function addBuilds(folder, path, numbers) {
    await folder.run("build", path);
    backdate(folder, numbers);
  }
  async function cleaned(folder, ...paths) {
    const before = folder.files();
    const { status, stdout } = await folder.run("clean", ...paths);
    expect(status).toBe(0);
    return { stdout, builds: [...new Set(gone(before, folder).map((name) => Number(/_01_01_(\d+)/.exec(name)[1])))] };
  }

  test("leaves the builds of another book in the same folder, and does not count them", async () => {
    const folder = await folderWith({
      "home.xlsx": xlsx(`${BOOK}\ncreateOneBook ; yes ; yes`),
      "shop.xlsx": xlsx(BOOK + spend(DAY, 1)),
    });
    await addBuilds(folder, "home.xlsx", [0, 1, 20, 21]);
    await addBuilds(folder, "shop.xlsx", range(2, 14));
    expect((await cleaned(folder, "home.xlsx")).builds).toEqual([]);
    expect((await cleaned(folder, "shop.xlsx")).builds).toEqual([2, 3]);
    expect((await cleaned(folder)).builds).toEqual([]);
  });

  test("keeps the last copy of a deleted statement, but not of a renamed one", async () => {
    const folder = await folderWith({
      "book.xlsx": xlsx(`${BOOK}\nscanBank ; bank`),
      "bank/checking-1.csv": STATEMENT,
      "bank/checking-2.csv": STATEMENT.replaceAll("-03-", "-04-"),
    });
    await addBuilds(folder, ".", [0, 1]);
    folder.remove("bank/checking-2.csv");
    await addBuilds(folder, ".", [2]);
    renameSync(folder.path("bank/checking-1.csv"), folder.path("bank/checking-march.csv"));
    await addBuilds(folder, ".", range(3, 13));
    const { builds, stdout } = await cleaned(folder);
    expect(builds).toEqual([0, 2]);
    expect(stdout).toContain("Kept build 2020_01_01_1: it has the last copy of bank/checking-2.csv.");
  });

  test("keeps the last OneBook, the last build without errors, what the book reads, and what it cannot vouch for", async () => {
    const folder = await folderWith({ "book.xlsx": xlsx(`${BOOK}\ncreateOneBook ; yes ; yes`) });
    await addBuilds(folder, ".", range(0, 4));
    await folder.put({ "book.xlsx": xlsx(BOOK) });
    await addBuilds(folder, ".", [4, 5]);
    await folder.put({ "book.xlsx": xlsx(`${BOOK}\nadd ; Nowhere\nuseStyleTemplates ; rpt/rpt_2020_01_01_1.xlsx`) });
    await addBuilds(folder, ".", range(6, 17));
    folder.remove("copy/copy_2020_01_01_2");
    expect((await cleaned(folder)).builds).toEqual([0, 4, 6]);
  });

  test("keeps as many as the book asks for, and all if that is in doubt", async () => {
    const folder = await historyOf(12, `${BOOK}\nnumberOfFilesToKeep ; twelve`);
    const before = folder.files();
    expect(await folder.run("clean", "book.xlsx")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("sheet1!B4"),
    });
    await folder.put({ "book.xlsx": xlsx("numberOfFilesToKeep ; 12") });
    await folder.run("clean", "book.xlsx");
    expect(gone(before, folder)).toEqual(build(0));
  });
});
