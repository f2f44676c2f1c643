import { renameSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, spend, WALLET, xlsx } from "./support.ts";

const DAY = "2024-03-05";

test("--watch builds again at each save, outlives a broken one, and keeps no history", async () => {
  const book = (amount) => xlsx(`${WALLET}\nScan ; later${spend(DAY, amount)}`);
  const folder = await folderWith({ "book.xlsx": book(1) });
  const { child, printed, done } = folder.start(["build", ".", "--watch", "--out", "report.xlsx"]);
  onTestFinished(() => void child.kill());
  let builds = 0;
  const nextBuild = () => {
    builds++;
    return vi.waitFor(() => expect(printed.stderr.split("Waiting for").length).toBeGreaterThan(builds), 60_000);
  };
  const save = async (name, content) => {
    await folder.put({ "A1B2C3.tmp": content });
    renameSync(folder.path("A1B2C3.tmp"), folder.path(name));
    await nextBuild();
  };

  await nextBuild();
  await save("book.xlsx", book(2));
  await save("more.xlsx", xlsx(spend(DAY, 10)));
  await folder.put({ "soon/ann.xlsx": xlsx(spend(DAY, 100)), "~$book.xlsx": "a lock" });
  renameSync(folder.path("soon"), folder.path("later"));
  await nextBuild();
  await save("later/ann.xlsx", "half saved");
  await save("later/ann.xlsx", xlsx(spend(DAY, 200)));
  child.kill("SIGINT");
  await done;

  expect([...printed.stdout.matchAll(/Balance +([\d.]+)/g)].map(([, balance]) => balance)).toEqual([
    "1.00",
    "2.00",
    "12.00",
    "112.00",
    "12.00",
    "212.00",
  ]);
  expect(printed.stderr).toContain("later/ann.xlsx is not an Excel workbook");
  expect(folder.files()).toEqual(["book.xlsx", "later/ann.xlsx", "more.xlsx", "report.xlsx", "~$book.xlsx"]);
});
