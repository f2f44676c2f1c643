// A webpack loader that takes each Fluent icon from its own small file.
// The package's index leads to 19 MB of source, which makes a build half as long again, and the pane larger.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PACKAGE = "@fluentui/react-icons";
const IMPORT = /import\s*\{([^}]*)\}\s*from\s*["']@fluentui\/react-icons["']/g;

const exports = (path, name) => {
  const file = fileURLToPath(import.meta.resolve(path));
  return existsSync(file) && new RegExp(`\\b${name}\\b`).test(readFileSync(file, "utf8"));
};

/** `ArrowSync20Regular` is in svg/arrow-sync. A name that is not where it should be comes from the index after all. */
function homeOf(name) {
  const family = name.replace(/(\d\d)?(Regular|Filled)$/, "").replace(/(?!^)[A-Z]/g, "-$&");
  return [`${PACKAGE}/svg/${family.toLowerCase()}`, `${PACKAGE}/utils`].find((path) => exports(path, name)) ?? PACKAGE;
}

export default function iconLoader(source) {
  return source.replace(IMPORT, (_, list) => {
    const entries = list.match(/\w+(\s+as\s+\w+)?/g) ?? [];
    return entries.map((entry) => `import { ${entry} } from "${homeOf(entry.split(/\s/)[0])}"`).join("; ");
  });
}
