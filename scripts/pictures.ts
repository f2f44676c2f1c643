// Makes the README's picture from the built add-in: run `npm run build` first.
import { fileURLToPath } from "node:url";
import { startPlayground } from "../test/support/browser.ts";

const path = fileURLToPath(new URL("../docs/pictures/pane-and-report.png", import.meta.url));

const playground = await startPlayground();
try {
  await playground.use(
    { book: "household", theme: "light", windowSize: { width: 1366, height: 768 } },
    async (excel) => {
      const { page } = excel;
      await excel.ribbon("Build Report");
      await excel.pane.getByText("Report built").first().waitFor();
      await excel.tab("Dashboard").click();
      // The pane checks the book again after a build.
      await page.waitForTimeout(2_000);
      await excel.pane.getByText("No problems").first().waitFor();
      await page.mouse.move(0, 0);
      await page.screenshot({ path, animations: "disabled" });
    },
  );
  console.log(`Wrote ${path}`);
} finally {
  await playground.close();
}
