// A webpack plugin that writes the licence of each package with code in the add-in, as those licences ask.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { URL } from "node:url";

const NOTICES = "third-party-notices.txt";

/** These ask only that their notice goes with the code. Any other stops the build, for a person to read it. */
const PERMISSIVE = ["MIT", "ISC", "0BSD", "BSD-2-Clause", "BSD-3-Clause", "Apache-2.0"];

/** Packages that state the MIT licence and are published without its text. */
const COPYRIGHTS = { "@fluentui/react-icons": "Copyright (c) Microsoft Corporation" };

/** The build writes these in without their modules: webpack's loading code, and the colours of Fluent's themes. */
const WRITTEN_IN = ["webpack", "@fluentui/tokens"].map((name) => createRequire(import.meta.url).resolve(name));

const packageFolderOf = (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

const mitLicence = (copyright) =>
  readFileSync(new URL("../LICENSE", import.meta.url), "utf8").replace(/^Copyright .*/m, copyright);

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  if (!PERMISSIVE.includes(license)) throw new Error(`${name} is under ${license}, and may not be in the add-in.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8"));
  if (texts.length === 0 && !(name in COPYRIGHTS)) throw new Error(`${name} has no licence file to ship with it.`);
  const text = texts.length > 0 ? texts.join("\n") : mitLicence(COPYRIGHTS[name]);
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

/** The notices for a bundle of these files. */
export function noticesOf(files) {
  const folders = new Set(files.map(packageFolderOf).filter(Boolean));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return ["Tallyrow's add-in holds code from the packages below.\n", ...notices].join(`\n${"-".repeat(80)}\n\n`);
}

export function licenceNotices({ hooks, webpack: { Compilation, sources } }) {
  hooks.thisCompilation.tap("licenceNotices", (compilation) =>
    compilation.hooks.processAssets.tap(
      { name: "licenceNotices", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL },
      () => {
        const files = [...compilation.chunks]
          .flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk))
          // Modules that webpack has joined into one.
          .flatMap((module) => module.modules ?? [module])
          .flatMap((module) => module.resource ?? []);
        compilation.emitAsset(NOTICES, new sources.RawSource(noticesOf([...files, ...WRITTEN_IN])));
      },
    ),
  );
}
