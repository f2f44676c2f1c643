// `npm run demo`: builds the household book in out/ with the command line, as a user would.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import "./build-node.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const BOOK = "out/household.xlsx";

function tallyrow(...args: string[]): void {
  console.log(`\n> tallyrow ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, ["dist/node/tallyrow.js", ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// Somebody may have tried things out in the book since the last demo.
if (existsSync(`${root}/${BOOK}`)) console.log(`Using ${BOOK} as it is. Delete it to start afresh.`);
else tallyrow("init", "household", "out");
tallyrow("build", BOOK, "--out", "out/household-report.xlsx");
