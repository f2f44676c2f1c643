// Holds every build to what the first release wrote and offered: things may be added, and nothing may change or go.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { addStatements, chooseDestination, openStatements, pickAgain, previewStatements } from "../../src/app/index.ts";
import { findCommand, PROBLEM_CODES } from "../../src/engine/index.ts";
import * as library from "../../src/library.ts";
import { balancesIn, rowsOf, tabNames } from "../app/support.ts";
import { folderWith } from "../cli/support.ts";
import { readWritten } from "../support/written.ts";
import { byName, hold, holdResult, STORED_BOOKS } from "./hold.ts";
import { commandLine, libraryTypes, setOf } from "./offered.ts";
import { differences, openStored, storedBytes, storedFile, storedJson, storedPath, storedText } from "./stored.ts";

/** The account tabs, and the defined names. Pages may change, so a name on one is held to its figure alone. */
function reportOf(bytes, accounts) {
  const { sheets, names } = readWritten(bytes);
  const cellsOf = ({ cells }) =>
    Object.fromEntries(
      Object.entries(cells)
        .filter(([, { value }]) => value !== undefined)
        .map(([cell, { value, style }]) => [cell, { value, format: style?.numberFormat }]),
    );
  const targetOf = (target) => {
    const [, tab, cell] = /^(.+)!(\w+)$/.exec(target.replace(/['$]/g, ""));
    const { value } = sheets.find(({ name }) => name === tab).cells[cell] ?? {};
    return { value, ...(accounts.includes(tab) && { tab, cell }) };
  };
  const tabs = sheets.filter(({ name }) => accounts.includes(name));
  return {
    tabs: byName(tabs, (tab) => ({ cells: cellsOf(tab), filled: Object.keys(cellsOf(tab)).length })),
    names: Object.fromEntries(
      Object.entries(names)
        .filter(([name]) => !name.startsWith("_xlnm."))
        .map(([name, target]) => [name, targetOf(target)]),
    ),
  };
}

describe("stored books", () => {
  test.each([...STORED_BOOKS, "mistakes"])("%s keeps every figure and problem, and gains no error", async (name) => {
    const now = await (await folderWith()).json("build", storedPath(`${name}/book.xlsx`));
    holdResult(`${name}/json`, storedJson(`${name}/result.json.gz`), now);
    expect(library.compile(await library.readBook(storedPath(`${name}/book.xlsx`)))).toEqual(now);
  });

  test.each(STORED_BOOKS)("%s keeps its account tabs and defined names", async (name) => {
    const folder = await folderWith();
    await library.writeReport(await library.readBook(storedPath(`${name}/book.xlsx`)), folder.path("report.xlsx"));
    const accounts = storedJson(`${name}/result.json.gz`).accounts.map((account) => account.name);
    const then = reportOf(storedBytes(`${name}/report.xlsx`), accounts);
    expect(Object.keys(then.tabs)).toEqual(accounts);
    expect(Object.keys(then.names)).not.toEqual([]);
    hold(`${name}/report`, then, reportOf(folder.read("report.xlsx"), accounts));
  });

  describe.each(["family", "business"])("%s", (name) => {
    test.each(["hledger", "beancount", "csv"])("keeps its %s export", async (format) => {
      const folder = await folderWith();
      const { status, stdout } = await folder.run("export", storedPath(`${name}/book.xlsx`), "--format", format);
      expect(status).toBe(0);
      hold(`${name}/${format}`, storedText(`${name}/export.${format}.gz`).split("\n"), stdout.split("\n"));
    });
  });
});

describe("what is offered", () => {
  const offered = storedJson("offered.json");

  test("the commands, arguments and flags", () => hold("commandLine", offered.commandLine, commandLine()));

  test("the library's exports, and the members of the JSON", () => {
    hold("library", offered.library, setOf(Object.keys(library)));
    hold("types", offered.types, libraryTypes());
  });

  test("the problem codes, each with its severity", () => hold("problemCodes", offered.problemCodes, PROBLEM_CODES));

  test("the command words", () => {
    hold("commandWords", setOf(offered.commandWords), setOf(offered.commandWords.filter((word) => findCommand(word))));
  });
});

describe("the statements in test/fixtures/banks", () => {
  const statements = storedJson("import-ids.json");
  const pathOf = (name) => storedPath(`../banks/${name}`);

  test.each(Object.keys(statements))("%s keeps its ImportIds", async (name) => {
    const { accounts } = await (await folderWith()).json("import", pathOf(name), "--account", "Statement");
    const { records } = accounts.find((account) => account.name === "Statement");
    hold(
      `importIds/${name}`,
      statements[name].importIds,
      records.map((record) => record.ImportId),
    );
  });

  test("add nothing to a book into which the release imported them", async () => {
    const { app, openPane } = await openStored(storedJson("every-bank/workbook.json.gz"));
    await openPane();
    const requests = Object.entries(statements).map(([name, { account }]) => ({
      account,
      file: { path: name.split("/").at(-1), bytes: new Uint8Array(readFileSync(pathOf(name))) },
    }));
    const { files, additions } = await previewStatements(app, requests);
    expect(files.map(({ lineCount, isOpen }) => [lineCount, isOpen])).toEqual(requests.map(() => [0, false]));
    expect(additions).toEqual([]);
  });
});

describe("a workbook as the add-in left it", () => {
  const workbook = storedJson("imported/workbook.json.gz");
  const marked = workbook.tabs.filter(({ properties }) => properties.Tallyrow).map(({ name }) => name);
  const statementsOf = (app, ...files) =>
    openStatements(
      app,
      files.map((file) => storedFile(`imported/statements/${file}`)),
    );

  async function openWithFiles(stored = workbook) {
    const addIn = await openStored(stored);
    await addIn.openPane();
    for (const file of await addIn.app.files.load())
      await pickAgain(addIn.app, file, [storedFile(`imported/${file.name}`)]);
    await addIn.settled();
    return addIn;
  }

  async function buildTabs({ app, build }) {
    await chooseDestination(app, "tabs");
    return build();
  }

  test("remembers its destination and its other files", async () => {
    const { app } = await openStored(workbook);
    expect(await app.destination.load()).toBe("workbook");
    expect(await app.files.load()).toMatchObject([
      { name: "partner.xlsx", kind: "workbook" },
      { name: "style.xlsx", kind: "styles" },
    ]);
  });

  test("keeps its balances, and gains no error", async () => {
    const summary = await (await openWithFiles()).settled();
    hold("imported/balances", workbook.balances, balancesIn(summary));
    expect(summary.counts.error).toBe(0);
  });

  test("gains nothing from the same statements again, and forgets nothing of them", async () => {
    const { app, host } = await openWithFiles();
    const typedRows = () => tabNames(host).flatMap((tab) => (marked.includes(tab) ? [] : [tab, ...rowsOf(host, tab)]));
    const before = typedRows();
    const requests = await statementsOf(
      app,
      "checking-2024-03.csv",
      "card.qfx",
      "giro-1.csv",
      "wallet-1.csv",
      "visa-1.csv",
    );
    expect(await addStatements(app, requests)).toBe(true);
    expect(typedRows()).toEqual(before);
    hold("imported/memory", JSON.parse(workbook.settings.import), await app.excel.readSetting("import"));
  });

  test("reads later statements by the answers and the account numbers that it remembers", async () => {
    const { app } = await openWithFiles();
    const { files } = await previewStatements(
      app,
      await statementsOf(app, "giro-2.csv", "wallet-2.csv", "download.qfx"),
    );
    expect(files).toMatchObject([
      { account: "Giro", isOpen: false, lines: [{ date: "2024-04-05", amount: "-8.00" }] },
      // It comes 36 days after the wallet's last line, and that is all that it is asked about.
      {
        account: "Wallet",
        reading: { open: [] },
        accountQuestion: { text: expect.stringContaining("does not follow on") },
        lines: [{ date: "2024-04-20", amount: "-3.00" }],
      },
      { account: "Card", isOpen: false, lines: [] },
    ]);
  });

  // A tab whose fingerprint is the new report's is not looked at, so the second form makes each one out of date.
  const outdated = ({ properties, ...tab }) => ({
    ...tab,
    properties: properties.Tallyrow
      ? { Tallyrow: JSON.stringify({ ...JSON.parse(properties.Tallyrow), content: "outdated" }) }
      : properties,
  });

  test.each([
    ["as they are", workbook],
    ["when all are out of date", { ...workbook, tabs: workbook.tabs.map(outdated) }],
  ])("has its marked tabs and names rebuilt as ours, %s", async (_, stored) => {
    const fresh = await openWithFiles({
      ...workbook,
      tabs: workbook.tabs.filter(({ name }) => !marked.includes(name)),
      names: [],
    });
    await buildTabs(fresh);
    const valuesOf = ({ index, cells }) =>
      cells.flatMap((cell, column) => (cell?.value === undefined ? [] : [[index, column, cell.value]]));
    const contentOf = ({ host }) => byName(host.view.toReport().sheets, (tab) => [...tab.rows()].flatMap(valuesOf));
    const wanted = contentOf(fresh);

    const addIn = await openWithFiles(stored);
    const { title, lines } = await buildTabs(addIn);
    expect(title).toMatch(/^(Report built|The report is up to date)/);
    expect(lines.join("\n")).not.toMatch(/kept as|names of your own/);
    expect(contentOf(addIn)).toEqual(wanted);
    expect(addIn.host.view.toReport().names.map(({ name }) => name)).toEqual(
      expect.arrayContaining(workbook.names.map(({ name }) => name)),
    );
  });

  test("still tells the user's typing on a marked tab from ours", async () => {
    const addIn = await openWithFiles({ ...workbook, tabs: workbook.tabs.map(outdated) });
    addIn.host.user.type("Checking", 40, 0, "Ask the bank");
    await buildTabs(addIn);
    expect(tabNames(addIn.host).filter((name) => name.startsWith("Kept"))).toEqual([
      expect.stringContaining("Checking"),
    ]);
  });
});

test("the comparison lets a member be added, and sees one change, go or fill", () => {
  const then = { same: "1", changed: "1", gone: "1", empty: null, list: ["1"] };
  const now = { same: "1", changed: "2", empty: "1", list: ["1", "2"], added: "1" };
  expect(differences("book", then, now).map(({ path }) => path)).toEqual([
    "book/changed",
    "book/gone",
    "book/empty",
    "book/list",
  ]);
});
