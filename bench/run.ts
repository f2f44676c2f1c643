// `npm run bench [-- PART…]`, after `npm run build`. RUNS sets how many runs each median is taken from.
import { mkdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { benchLargePane, benchPane } from "./add-in.ts";
import { FOLDER, RUNS } from "./measure.ts";
import { benchPeers } from "./peers.ts";
import { benchRegister } from "./register.ts";
import { benchMatching, benchScaling } from "./scaling.ts";

const PARTS: Record<string, () => Promise<void>> = {
  peers: benchPeers,
  scaling: benchScaling,
  matching: benchMatching,
  pane: benchPane,
  "large-pane": benchLargePane,
  register: benchRegister,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
mkdirSync(FOLDER, { recursive: true });
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${machine}, Node ${process.versions.node}, median of ${RUNS}`);
for (const name of wanted) {
  const part = PARTS[name];
  if (!part) throw new Error(`No part is named ${name}. Choose from ${Object.keys(PARTS).join(", ")}.`);
  await part();
}
