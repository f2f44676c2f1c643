import { describe, expect, test, vi } from "vitest";
import { connect, namesInUse, reportFeed } from "../../src/excel/index.ts";
import { startOffice } from "../support/office.ts";
import { account, accounts, chart, plain, report, sheet, start, typed } from "./reports.ts";

const OLD = accounts({ Cash: [1, 2, 3], Loan: [4], Same: [5] });
const NEW = accounts({ Bank: [6], Cash: [7, 8, 9, 10], Same: [5] });
NEW.sheets[2] = account("Cash", [7, 8, 9, 10], { charts: [chart("column", 0)] });

const big = (name, rows) =>
  sheet(
    name,
    Array.from({ length: rows }, (_, row) => [name, row, "x".repeat(1_000)]),
  );

describe("after a failure at any request, and at any point in it", () => {
  test.each([false, true])("the next build is whole (Excel stays down: %s)", async (isLasting) => {
    const { host, excel, write, written, names, tab } = await start();
    const prepare = async () => {
      host.user.open({ path: "Book.xlsx", sheets: [typed("sheet1", [["mine"]])] });
      await write(OLD);
      host.traffic.reset();
    };
    await prepare();
    const [mine, old] = [tab("sheet1"), written().sheets];
    await write(NEW);
    const { requests } = host.traffic;
    expect(requests).toBeGreaterThan(5);

    for (let request = 1; request <= requests; request++) {
      // The request that adds a tab is short, and is broken at every action.
      for (let [applied, actions] = [0, 0]; applied <= actions; applied += Math.ceil(actions / 24)) {
        await prepare();
        host.traffic.failAt(request, { isLasting, after: (count) => ((actions = count), applied) });
        const failure = await write(NEW).then(
          () => undefined,
          (error) => error,
        );
        // Some requests are tried again, and the last two only give up the claim on a report that is whole.
        if (failure || (isLasting && request <= requests - 2))
          expect(failure).toMatchObject({ name: "ExcelFailure", kind: "other" });
        else expect(written()).toEqual(plain(NEW));
        if (!isLasting) expectNoHalfTab(written().sheets, old);

        host.traffic.reset();
        expect([...namesInUse(await excel.listTabs()).currentNames.values()].join()).not.toContain("Tallyrow");
        expect((await write(NEW)).kept).toEqual([]);
        expect(written()).toEqual(plain(NEW));
        expect(names()).toEqual(["sheet1", "Main_Overview", "Bank", "Cash", "Same"]);
        expect(tab("sheet1")).toEqual(mine);
      }
    }
  });

  test("what the user typed on a report tab is still somewhere", async () => {
    const { host, write, names } = await start();
    for (let request = 1; request <= 8; request++) {
      for (const share of [0, 0.5, 1]) {
        host.user.open({ path: "Book.xlsx", sheets: [] });
        await write(OLD);
        host.user.type("Cash", 9, 9, "mine");
        host.traffic.failAt(request, { after: (count) => count * share });
        await Promise.allSettled([write(NEW)]);
        await write(NEW);
        expect(names().filter((name) => host.view.cell(name, 9, 9).value === "mine")).toContain("Kept Cash");
      }
    }
  });
});

/** Each tab is new and whole, or says that it is unfinished, or is as it was because nothing has begun. */
function expectNoHalfTab(sheets, old) {
  const hasBegun = JSON.stringify(sheets) !== JSON.stringify(old);
  for (const each of sheets.filter(({ name }) => name !== "Loan")) {
    if (each.cells.A1?.value.startsWith("Unfinished")) expect(Object.keys(each.cells)).toEqual(["A1"]);
    else expect(hasBegun ? plain(NEW).sheets : old).toContainEqual(each);
  }
}

test("a cancel half-way leaves finished tabs whole, and the others say that they are not", async () => {
  const { host, write, written, tab } = await start();
  const wanted = report(
    [big("First", 100), big("Second", 6_000), big("Third", 100)],
    [{ name: "Total", sheet: "Third", row: 0, column: 1 }],
  );
  await write(report([big("Second", 5), big("Third", 5)], wanted.names));
  host.user.type("Sheet1", 0, 0, "=Total");
  const controller = new AbortController();
  const onProgress = ({ stage, fraction }) => stage === "writing" && fraction > 0.2 && controller.abort();
  await expect(write(wanted, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    kind: "cancelled",
    message: expect.stringContaining("The next build mends them"),
  });
  expect(tab("First")).toEqual(plain(wanted).sheets[0]);
  for (const name of ["Second", "Third"])
    expect(Object.values(tab(name).cells)).toMatchObject([{ value: expect.stringMatching(/^Unfinished/) }]);
  expect(host.view.cell("Sheet1", 0, 0).text).toBe("#N/A");

  host.user.type("Third", 5, 5, "typed meanwhile");
  const fractions = [];
  const outcome = await write(wanted, {
    onProgress: ({ stage, fraction }) => stage === "writing" && fractions.push(fraction),
  });
  expect(outcome).toMatchObject({ unchanged: ["First"], kept: [{ tab: "Third" }] });
  expect(written()).toEqual(plain(wanted));
  expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
  expect(fractions.at(-1)).toBe(1);
});

test("a cancel that ends the worker does not leave the workbook waiting for it", async () => {
  const { excel, write, written } = await start();
  const watched = (call) => {
    const controller = new AbortController();
    return call(() => new Promise(() => controller.abort()), { signal: controller.signal });
  };
  const tabs = await excel.listTabs();
  const reading = watched((silence, watch) => excel.readTabs([{ tab: tabs[0] }], silence, watch));
  await expect(reading).rejects.toMatchObject({ kind: "cancelled" });
  const writing = watched((rows, watch) => excel.writeReport({ ...reportFeed(NEW), rows }, watch));
  await expect(writing).rejects.toMatchObject({ kind: "cancelled" });
  await write(NEW);
  expect(written()).toEqual(plain(NEW));
});

test("where Excel stops answering half-way through a tab, the tab says so at its top", async () => {
  const { host, write } = await start();
  const stop = host.subscribe(() => {
    if (host.traffic.cellsWritten < 100) return;
    stop();
    host.traffic.failAt(1, { isLasting: true });
  });
  await expect(write(report([big("Long", 6_000)]))).rejects.toThrow("Excel could not finish");
  expect(host.view.cell("Long", 1, 1).value).toBe(1);
  expect(host.view.cell("Long", 0, 0).text).toMatch(/^Unfinished/);
});

describe("a plain message, with nothing changed", () => {
  test.each([
    ["editing", (user) => user.beginEditing(), "Press Enter"],
    ["read-only", (user) => user.setReadOnly(), "save a copy"],
    ["protected", (user) => user.protectWorkbook(), "Protect Workbook"],
    ["protected", (user) => user.protectTab("Cash"), 'The tab "Cash" is protected'],
  ])("%s", async (kind, act, words) => {
    const { host, write, written } = await start();
    await write(OLD);
    act(host.user);
    await expect(write(NEW)).rejects.toMatchObject({ kind, message: expect.stringContaining(words) });
    expect(written()).toEqual(plain(OLD));
  });

  test("too old", async () => {
    await startOffice({ apiVersion: "1.7" });
    await expect(connect()).rejects.toMatchObject({ kind: "too-old", message: expect.stringContaining("Excel 2021") });
  });
});

test("protection that is not in the way stops nothing", async () => {
  const { host, write } = await start();
  await write(accounts({ Cash: [1], Same: [5] }));
  host.user.protectWorkbook();
  ["Sheet1", "Same"].forEach((name) => host.user.protectTab(name));
  expect((await write(accounts({ Cash: [2], Same: [5] }))).written).toEqual(["Cash"]);
});

test.each(["goes on", "is cancelled"])("typing during the writing holds it up, until it %s", async (ending) => {
  const { host, write, written } = await start();
  vi.useFakeTimers({ shouldAdvanceTime: true, advanceTimeDelta: 1 });
  try {
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (progress) => seen.push(progress) === 1 && host.user.beginEditing();
    const writing = write(NEW, { onProgress, signal: controller.signal });
    await vi.advanceTimersByTimeAsync(5_000);
    expect(seen.at(-1).isWaiting).toBe(true);
    if (ending === "is cancelled") {
      controller.abort();
      await expect(writing).rejects.toMatchObject({ kind: "cancelled" });
    }
    host.user.type("Sheet1", 0, 0, "done");
    await (ending === "goes on" ? writing : write(NEW));
    expect(written()).toEqual(plain(NEW));
  } finally {
    vi.useRealTimers();
  }
});
