import { describe, expect, onTestFinished, test, vi } from "vitest";
import { addFiles, confirmFile, keepCopy, pickAgain, removeFile } from "../../src/app/index.ts";
import { compile } from "../../src/engine/index.ts";
import { readWorkbook } from "../../src/xlsx/index.ts";
import { folderWith, xlsx } from "../cli/support.ts";
import { problemsOf, workbookOf } from "../support/books.ts";
import { balancesIn, problemsIn, SMALL_BOOK, startAddIn, startAgain, tabNames } from "./support.ts";

const fileOf = async (name, tabs) => new File([await xlsx(tabs)], name);
const savings = (...amounts) =>
  amounts.map((amount) => `add ; Savings ; Year ; 2026 ; Month ; 2 ; Plus ; ${amount}`).join("\n");
const aboutFiles = ({ problems }) =>
  problems.filter(({ at }) => !("sheet" in at)).map(({ severity, code, at }) => `${severity} ${code} ${at.file}`);

async function withFiles(book, ...files) {
  const addIn = await startAddIn(book);
  await addIn.openPane();
  await addFiles(addIn.app, await Promise.all(files), "workbook");
  return addIn;
}

async function copyOf({ app, host }) {
  await keepCopy(app);
  return host.view.createdWorkbooks().at(-1);
}

test("a workbook from which nothing is read gets a warning, but not one of maps or styles, nor the open one", async () => {
  const { settled } = await withFiles(
    { Sheet1: "" },
    fileOf("all.xlsx", SMALL_BOOK),
    fileOf("list.xlsx", { Shopping: "Apples ; 3" }),
    fileOf("maps.xlsx", { "csv-shop": "* A map" }),
    fileOf("looks.xlsx", { "style-Checking": "Our letterhead" }),
  );
  expect(aboutFiles(await settled())).toEqual(["warning unread-workbook list.xlsx"]);
});

describe("a second file of the same name", () => {
  const WARNING = ["warning same-name partner.xlsx"];

  test("is warned of, after a restart too, until the first is back or the user confirms it", async () => {
    const [ann, bob] = await Promise.all([
      fileOf("partner.xlsx", savings(1, 2)),
      fileOf("partner.xlsx", savings(7, 8)),
    ]);
    const { host, settled } = await withFiles(SMALL_BOOK, ann, bob);
    expect(aboutFiles(await settled())).toEqual(WARNING);

    const again = await startAgain(host);
    await again.openPane();
    const pick = async (file) => (await pickAgain(again.app, again.app.files.list.get()[0], [file]), again.settled());
    expect(aboutFiles(await pick(bob))).toEqual(WARNING);
    expect(aboutFiles(await pick(ann))).toEqual([]);
    expect(aboutFiles(await pick(bob))).toEqual(WARNING);
    await confirmFile(again.app, "partner.xlsx");
    expect(aboutFiles(await again.settled())).toEqual([]);
    expect(aboutFiles(await pick(bob))).toEqual([]);
  });

  test.each([
    ["a later version", savings(1, 2, 3, 5, 6), []],
    ["an earlier version", savings(1, 2, 3), WARNING],
  ])("that is %s", async (_, rows, problems) => {
    const { settled } = await withFiles(
      SMALL_BOOK,
      fileOf("partner.xlsx", savings(1, 2, 3, 4)),
      fileOf("partner.xlsx", rows),
    );
    expect(aboutFiles(await settled())).toEqual(problems);
  });
});

test("a picked file that has gone is an error, after a restart too, until it is let go", async () => {
  const { host, build, settled } = await withFiles(SMALL_BOOK, fileOf("partner.xlsx", savings(50)));
  await settled();
  // As a browser answers for a file that has left the disk.
  const gone = vi.spyOn(Blob.prototype, "arrayBuffer").mockRejectedValue(new Error("NotFoundError"));
  onTestFinished(() => gone.mockRestore());
  expect((await build()).title).toBe("Report built, with 1 error");
  expect(aboutFiles(await settled())).toEqual(["error missing-file partner.xlsx"]);

  const again = await startAgain(host);
  expect(aboutFiles(await again.openPane())).toEqual(["error missing-file partner.xlsx"]);
  await removeFile(again.app, "partner.xlsx");
  expect(problemsIn(await again.settled())).toEqual([]);
});

describe("a kept copy", () => {
  test("that is picked as one of the book's files gets a warning", async () => {
    const addIn = await withFiles(SMALL_BOOK);
    await addFiles(addIn.app, [new File([await copyOf(addIn)], "March.xlsx")], "workbook");
    expect(aboutFiles(await addIn.settled())).toEqual(["warning kept-copy March.xlsx"]);
  });

  test("says on its cover what it is and what was missing, and builds with that error", async () => {
    const { host } = await withFiles(SMALL_BOOK, fileOf("partner.xlsx", savings(50)));
    const again = await startAgain(host);
    const copy = await readWorkbook(await copyOf({ app: again.app, host }), "copy.xlsx");
    expect(again.app.notices.current.get()).toMatchObject({ tone: "warning", title: "The copy is open, with 1 error" });
    const cover = copy.sheets[0].rows.map(({ cells }) => cells[0]).join("\n");
    expect(cover).toMatch(/This is a kept copy[^]*Missing: partner\.xlsx/);
    expect(problemsOf(compile({ workbooks: [copy] }))).toEqual([expect.stringMatching(/^missing-file .*Copy of/)]);
    expect(problemsOf(compile({ workbooks: [copy, { ...workbookOf(savings(50)), path: "partner.xlsx" }] }))).toEqual(
      [],
    );
  });

  test("builds to a new workbook, and keeps its tabs as they are", async () => {
    const copy = await readWorkbook(await copyOf(await withFiles(SMALL_BOOK)), "copy.xlsx", { everyTab: true });
    const { host, build, openPane } = await startAddIn(copy);
    const summary = await openPane();
    expect([problemsIn(summary), balancesIn(summary).Checking]).toEqual([[], "952.93"]);
    expect(await build()).toMatchObject({
      title: "Report opened as a new workbook",
      lines: [expect.stringContaining("kept copy")],
    });
    expect([tabNames(host), host.view.createdWorkbooks().length]).toEqual([copy.sheets.map(({ name }) => name), 1]);
  });
});

test("the command line gives the same warnings, and none for two years' files of one name", async () => {
  const folder = await folderWith({
    "book.xlsx": xlsx(`${SMALL_BOOK}\nuseStyleTemplates ; looks.xlsx`),
    "looks.xlsx": xlsx({ Checking: "Our letterhead" }),
    "list.xlsx": xlsx({ Shopping: "Apples ; 3" }),
    "copy.xlsx": copyOf(await withFiles(SMALL_BOOK)),
    "2025/book.xlsx": xlsx(savings(1)),
    "old/book.xlsx": xlsx(SMALL_BOOK),
  });
  const { problems } = await folder.json("check", ".", "copy.xlsx", "2025", "old");
  expect(
    problems
      .filter(({ sheet }) => !sheet)
      .map(({ severity, code, file }) => `${severity} ${code} ${file}`)
      .sort(),
  ).toEqual(["warning kept-copy copy.xlsx", "warning same-name old/book.xlsx", "warning unread-workbook list.xlsx"]);
});
