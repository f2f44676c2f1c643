import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { cellName } from "../../src/engine/index.ts";
import { applyFix, fillCell, goTo } from "../../src/app/index.ts";
import { StaleRows } from "../../src/app/live/stale.ts";
import { Tabs } from "../../src/app/worker/tabs.ts";
import { at, balancesIn, problemsIn, rowsOf, select, SMALL_BOOK, startAddIn, until } from "./support.ts";

const LONG_BOOK = [
  SMALL_BOOK,
  ...Array.from({ length: 2000 }, (_, index) => `AddRecord ; Checking ; Day ; 2026 ; 2 ; 1 ; ${index} ; 1`),
].join("\n");

/** The rows of each read from now on. */
function watchReads(app) {
  const spy = vi.spyOn(app.excel, "readTabs");
  return () => spy.mock.calls.flatMap(([reads]) => reads.map(({ rows }) => rows ?? "all"));
}

test("a mistake shows without a build, a click selects its cell, and its fix mends it", async () => {
  const { host, app, openPane, settled } = await startAddIn(SMALL_BOOK);
  expect(balancesIn(await openPane())).toEqual({ Checking: "952.93", Savings: "200.00" });

  host.user.type(...at("sheet1!B6"), "Savngs");
  const summary = await settled();
  expect(problemsIn(summary)).toEqual(["unknown-account sheet1!B6"]);
  await goTo(app, summary.problems[0].at);
  expect(host.view.selection()).toMatchObject({ row: 5, column: 1 });

  await applyFix(app, summary.problems[0].fix);
  expect(app.book.state.get().isStale).toBe(true);
  expect(problemsIn(await settled())).toEqual([]);
});

test("a fix does not overwrite what has been typed since", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK.replace("add ; Savings", "add ; Savngs"));
  const { problems } = await openPane();
  host.user.type(...at("sheet1!B6"), "Checking");
  expect(await applyFix(app, problems[0].fix)).toBe(false);
  expect(rowsOf(host, "sheet1")[5]).toMatch(/^add ; Checking/);
  expect(app.notices.current.get().title).toBe("Nothing was changed");
});

test("a choice is not written to a row that has taken the place of the one shown", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  select(host, "sheet1!E2");
  await openPane();
  const shown = app.row.state.get().selected;
  host.user.insertRows("sheet1", 1, 1);
  expect(await fillCell(app, shown, "Rainy days")).toBe(false);
  expect(rowsOf(host, "sheet1")[1]).toBe("");
});

test("an edit reads only its row, and an inserted row only itself", async () => {
  const { host, app, openPane, settled } = await startAddIn(LONG_BOOK);
  await openPane();
  const reads = watchReads(app);
  host.user.type(...at("sheet1!H1000"), "11");
  expect(balancesIn(await settled()).Checking).toBe("2,962.93");
  expect(reads()).toEqual([{ top: 999, bottom: 999 }]);

  const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
  host.user.insertRows("sheet1", 3, 1);
  await settled();
  later.mockRestore();
  expect(reads().slice(1)).toEqual([{ top: 3, bottom: 3 }]);
  host.user.type(...at("sheet1!H1001"), "21");
  expect(balancesIn(await settled()).Checking).toBe("2,972.93");
});

test("the selected row is checked while the book is still being calculated, and its values are stale until then", async () => {
  const { host, app, workers, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  const balance = () => app.row.state.get().result?.records[0].values.find(({ field }) => field === "Balance").value;
  select(host, "sheet1!I5");
  await until(() => expect(balance()).toBe("952.93"));

  const calculation = workers.hold("summarize");
  host.user.type(...at("sheet1!I5"), "50");
  await calculation.reached;
  host.user.type(...at("sheet1!H5"), "lots");
  select(host, "sheet1!H5");
  await until(() => expect(problemsIn(app.row.state.get().help)).toEqual(["bad-amount sheet1!H5"]));
  expect(app.row.state.get().isStale).toBe(true);

  // The answer for the first edit comes now, and must not pass for current.
  const shown = [];
  app.book.state.subscribe(() => app.book.state.get().isStale || shown.push(problemsIn(app.book.state.get().summary)));
  calculation.release();
  await settled();
  expect(shown).toEqual([["bad-amount sheet1!H5"]]);
  await until(() => expect([balance(), app.row.state.get().isStale]).toEqual(["950.00", false]));
});

test("a late result for another row is dropped", async () => {
  const { host, app, workers, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  const seen = new Set();
  app.row.state.subscribe(() => {
    const { selected, result } = app.row.state.get();
    if (result?.records[0]) seen.add(`${selected.row + 1} ${result.records[0].title}`);
  });
  const slow = workers.hold("rowResult");
  select(host, "sheet1!A4");
  await slow.reached;
  select(host, "sheet1!A6");
  await until(() => expect(app.row.state.get().selected.row).toBe(5));
  slow.release();
  await until(() => expect(seen.size).toBeGreaterThan(0));
  expect([...seen].filter((line) => !/^(4 Checking|6 Savings)/.test(line))).toEqual([]);
});

test("a build sets off no reading of the tabs after it, and then all is quiet", async () => {
  const { host, app, build, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  const reads = watchReads(app);
  await build();
  await settled();
  expect(reads().filter((rows) => rows === "all")).toHaveLength(1);
  await until(() => expect(app.row.state.get().selected.tab.name).toBe("Dashboard"));
  await settled();
  host.traffic.reset();
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(host.traffic.requests).toBe(0);
});

test("a renamed tab is noticed at the next selection", async () => {
  const { host, openPane, app } = await startAddIn({
    sheet1: SMALL_BOOK,
    Extra: "add ; Savings ; Year ; 2026 ; Plus ; 5",
  });
  expect(problemsIn(await openPane())).toEqual(["unread-sheet Extra!A1"]);
  host.user.renameTab("Extra", "sheetExtra");
  select(host, "sheetExtra!A1");
  await until(() => expect(balancesIn(app.book.state.get().summary).Savings).toBe("205.00"));
});

test("a formula's new result reaches the pane by itself", async () => {
  const { host, app, openPane } = await startAddIn({ sheet1: SMALL_BOOK, xRates: "200" });
  host.user.type(...at("sheet1!J6"), "=xRates!A1");
  await openPane();
  host.user.type(...at("xRates!A1"), "300");
  await until(() => expect(balancesIn(app.book.state.get().summary).Savings).toBe("300.00"));
});

test("one that raises no event does so when its row is selected, or at a build", async () => {
  const { host, app, build, openPane } = await startAddIn({ sheet1: SMALL_BOOK, xRates: "200" });
  // The host tells only of formulas that read the changed cell directly.
  host.user.type(...at("xRates!B1"), "=A1");
  host.user.type(...at("sheet1!J6"), "=xRates!B1");
  await openPane();
  const savings = () => balancesIn(app.book.state.get().summary).Savings;
  host.user.type(...at("xRates!A1"), "300");
  select(host, "sheet1!A6");
  await until(() => expect(savings()).toBe("300.00"));

  select(host, "sheet1!A1");
  host.user.type(...at("xRates!A1"), "400");
  await build();
  await until(() => expect(savings()).toBe("400.00"));
});

test("a check that meets a cell being edited waits, without a word", async () => {
  const { host, app, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  host.user.type(...at("sheet1!J6"), "250");
  host.user.beginEditing();
  const fail = vi.spyOn(app.book, "fail");
  await until(() => expect(fail).toHaveBeenCalled());
  expect(app.book.state.get()).toMatchObject({ isStale: true, failure: undefined });
  host.user.endEditing();
  expect(balancesIn(await settled()).Savings).toBe("250.00");
});

test("a closed pane asks Excel nothing, and catches up when it opens", async () => {
  const { host, app, openPane, quiet, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  app.pane.set("closed");
  await quiet();
  host.traffic.reset();
  host.user.type(...at("sheet1!J6"), "250");
  await new Promise((resolve) => setTimeout(resolve, 400));
  expect(host.traffic.requests).toBe(0);
  app.pane.set("open");
  expect(balancesIn(await settled()).Savings).toBe("250.00");
});

test("the worker's copy of a tab follows any edits, inserts and deletes, however late Excel tells of them", async () => {
  const tab = { id: "1", name: "sheet1", position: 0, isGenerated: false };
  const place = { row: fc.nat(300), count: fc.integer({ min: 1, max: 70 }) };
  const step = fc.record({ kind: fc.constantFrom("edit", "insert", "delete", "tell", "update", "wait"), ...place });
  const clock = vi.spyOn(Date, "now");
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), async (steps) => {
      const [stale, copy, untold] = [new StaleRows(), new Tabs(), []];
      const sheet = Array.from({ length: 400 }, (_, index) => `was ${index}`);
      const rowsIn = ({ top, bottom }) =>
        sheet.flatMap((text, index) => (text && index >= top && index <= bottom ? [{ index, cells: [text] }] : []));
      const all = { top: 0, bottom: Infinity };
      let now = 0;
      clock.mockImplementation(() => now);
      const change = (count, row) => untold.push(() => stale.markShift({ tabId: tab.id, row, count }));
      const actions = {
        edit: ({ row }, text) => {
          sheet[row] = text;
          untold.push(() => stale.markRows(tab.id, { top: row, bottom: row }));
        },
        insert: ({ row, count }) => (sheet.splice(row, 0, ...Array(count).fill("")), change(count, row)),
        delete: ({ row, count }) => (
          sheet.splice(row, count),
          sheet.push(...Array(count).fill("")),
          change(-count, row)
        ),
        tell: () => untold.shift()?.(),
        wait: () => (untold.splice(0).forEach((tell) => tell()), (now += 10_000)),
        update: () =>
          stale.mend([tab], async (shifts, reads) => {
            for (const shift of shifts) copy.shift(shift);
            for (const { span } of reads)
              copy.take({ readId: 0, span, block: { tab, rows: rowsIn(span ?? all), isLast: true } });
          }),
      };
      copy.setList([tab]);
      const script = [{ kind: "update" }, { kind: "wait" }, ...steps, { kind: "wait" }, { kind: "update" }];
      for (const [index, each] of script.entries()) await actions[each.kind](each, `typed ${index}`);
      expect(copy.sheets()[0].rows).toEqual(rowsIn(all));
    }),
    { numRuns: 300 },
  );
  clock.mockRestore();
});

test("Explain does not pass to the record that takes its figure's place in the report", async () => {
  const { host, app, build, openPane } = await startAddIn(`account ; Jar ; Bank
    add ; Jar ; Date ; @2026-03-10 ; Minus ; 20
    add ; Jar ; Date ; @2026-03-15 ; Minus ; 30`);
  await build();
  await openPane();
  const rows = host.view.cells("Jar", { top: 0, left: 0, bottom: 5, right: 9 });
  const row = rows.findIndex((cells) => cells.some(({ value }) => value === 20));
  select(
    host,
    `Jar!${cellName(
      row,
      rows[row].findIndex(({ value }) => value === 20),
    )}`,
  );
  await until(() => expect(app.row.state.get().selected).toMatchObject({ row, tab: { name: "Jar" } }));
  const handle = await app.book.ask((worker) => worker.findFigure(app.row.state.get().selected));
  const explained = () => app.book.ask((worker) => worker.explain(handle));
  expect((await explained()).value).toBe("20.00");

  host.user.type(...at("sheet1!D2"), "2026-03-20");
  await until(async () =>
    expect(await explained()).toMatchObject({ label: "Minus of Jar 2026.03.20.0000", value: "20.00" }),
  );
});
