import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The programs that check our output, and their Debian packages. The fonts have the widths of Arial and Calibri. */
export const PACKAGES = {
  chromium: "chromium fonts-liberation",
  soffice: "libreoffice-calc fonts-crosextra-carlito",
  pdftotext: "poppler-utils",
  hledger: "hledger",
  ledger: "ledger",
  "bean-check": "beancount",
  WebKitWebDriver: "webkit2gtk-driver",
  Xvfb: "xvfb",
  unzip: "unzip",
} as const;

export type Program = keyof typeof PACKAGES;

const OTHER_NAMES: Partial<Record<Program, readonly string[]>> = { chromium: ["chromium-browser", "google-chrome"] };

export function findProgram(program: Program): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return [program, `${program}.exe`, ...(OTHER_NAMES[program] ?? [])]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function installCommand(programs: readonly Program[]): string {
  return `apt-get install -y --no-install-recommends ${programs.map((program) => PACKAGES[program]).join(" ")}`;
}
