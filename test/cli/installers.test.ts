import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { testWith } from "../support/programs.ts";
import { folderWith } from "./support.ts";

async function withSite() {
  const folder = await folderWith();
  await folder.run("addin", "--url", "https://example.com/", "--out", "site");
  return folder;
}

describe("on a Mac", () => {
  const HOME = `Ann's "new" $HOME & co`;
  const DATA = `${HOME}/Library/Containers/com.microsoft.Excel/Data`;
  const WEF = `${DATA}/Documents/wef`;
  const DOWNLOAD = `${HOME}/Tallyrow-Mac (2)`;
  const test = testWith("unzip");

  /** The scripts are run as a double click runs them: by their own path, from another folder. */
  async function mac(files = {}) {
    const folder = await (await withSite()).put(files);
    mkdirSync(folder.path(DOWNLOAD), { recursive: true });
    spawnSync("unzip", ["site/install/Tallyrow-Mac.zip", "-d", DOWNLOAD], { cwd: folder.root });
    const env = { PATH: process.env.PATH, HOME: folder.path(HOME) };
    const run = (verb) =>
      spawnSync(folder.path(`${DOWNLOAD}/${verb} Tallyrow.command`), { cwd: folder.root, env, encoding: "utf8" });
    return { folder, run };
  }

  test("installing twice adds one file, and removing twice takes only that away", async () => {
    const { folder, run } = await mac({ [`${WEF}/manifest.xml`]: "another add-in" });
    const before = folder.contents();
    for (let time = 0; time < 2; time++) {
      expect(run("Install")).toMatchObject({ status: 0, stderr: "" });
      expect(folder.contents()).toEqual({ ...before, [`${WEF}/tallyrow.xml`]: before["site/manifest.xml"] });
    }
    for (let time = 0; time < 2; time++) {
      expect(run("Remove")).toMatchObject({ status: 0, stderr: "" });
      expect(folder.contents()).toEqual(before);
    }
  });

  test("a manifest that was copied by hand is updated, and removed", async () => {
    const { folder, run } = await mac({ [`${WEF}/manifest.xml`]: "<Id>f840ea7d-532b-4603-936f-c8d34558f0d7</Id>" });
    run("Install");
    expect(folder.contents(WEF)).toEqual({
      [`${WEF}/manifest.xml`]: folder.read("site/manifest.xml").toString("base64"),
    });
    run("Remove");
    expect(folder.files(WEF)).toEqual([]);
  });

  test("the installer makes the folder for add-ins, and otherwise says what is in the way", async () => {
    const { folder, run } = await mac();
    const refusal = (words) => ({ status: 1, stdout: expect.stringContaining(words) });
    expect(run("Remove")).toMatchObject({ status: 0, stderr: "" });
    expect(run("Install")).toMatchObject(refusal("Start Excel once"));
    await folder.put({ [WEF]: "not a folder" });
    expect(run("Install")).toMatchObject(refusal("was not installed"));
    folder.remove(WEF);
    expect(run("Install").status).toBe(0);
    expect(folder.files(WEF)).toEqual([`${WEF}/tallyrow.xml`]);
    folder.remove(`${DOWNLOAD}/manifest.xml`);
    expect(run("Install")).toMatchObject(refusal("beside manifest.xml"));
  });
});

describe("on Windows", () => {
  const KEY = String.raw`HKCU\Software\Microsoft\Office\16.0\WEF\Developer`;
  const downloadIn = (folder) => unzipSync(folder.read("site/install/Tallyrow-Windows.zip"));
  const idIn = (manifest) => /<Id>(.*)<\/Id>/.exec(strFromU8(manifest))[1];

  test("the scripts are ASCII with Windows' line ends, name the manifest's id, and quote every path", async () => {
    const files = downloadIn(await withSite());
    for (const name of ["Install Tallyrow.cmd", "Remove Tallyrow.cmd"]) {
      const script = strFromU8(files[name]);
      expect(script).toMatch(/^([ -~]*\r\n)+$/);
      expect(script).toContain(`set "ID=${idIn(files["manifest.xml"])}"`);
      expect(script.replace(/"[^"\r]*"/g, "")).not.toContain("%");
    }
  });

  // Wine is too large to install for every run: WINE=wine npx vitest run test/cli/installers.test.ts
  test.runIf(process.env.WINE)("under Wine, each script runs twice and changes only our value and file", async () => {
    const folder = await withSite();
    const [DOWNLOAD, LOCAL] = ["Ann's books (2) & more!", "Ann's data (x) & more!"];
    const files = downloadIn(folder);
    // Wine has no Excel to open the starter book with.
    for (const name of Object.keys(files))
      if (!name.endsWith(".xlsx")) await folder.put({ [`${DOWNLOAD}/${name}`]: files[name] });
    await folder.put({ [`${LOCAL}/other.txt`]: "mine" });
    const onDrive = (name) => `Z:${folder.path(name).replaceAll("/", "\\")}`;
    const env = {
      ...process.env,
      WINEPREFIX: folder.path("wine"),
      WINEDEBUG: "-all",
      WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    };
    const wine = (...args) =>
      spawnSync(process.env.WINE, args, { cwd: folder.root, env, input: "\n", encoding: "utf8" });
    onTestFinished(() => void spawnSync("wineserver", ["--kill"], { env }));
    const run = async (verb) => {
      await folder.put({
        "run.cmd": `@set "LOCALAPPDATA=${onDrive(LOCAL)}"\r\n@"${onDrive(`${DOWNLOAD}/${verb} Tallyrow.cmd`)}"\r\n`,
      });
      return wine("cmd", "/c", "run.cmd").stdout;
    };
    const values = () =>
      [...wine("reg", "query", KEY).stdout.matchAll(/^ +(\S+) +REG_SZ +(.*)/gm)]
        .map(([, name, value]) => [name, value])
        .sort();
    wine("reg", "add", KEY, "/v", "other", "/d", "add-in", "/f");

    for (let time = 0; time < 2; time++) {
      expect(await run("Install")).toContain("Tallyrow is installed");
      expect(values()).toEqual([
        [idIn(files["manifest.xml"]), onDrive(`${LOCAL}/Tallyrow/manifest.xml`)],
        ["other", "add-in"],
      ]);
      expect(folder.text(`${LOCAL}/Tallyrow/manifest.xml`)).toBe(folder.text("site/manifest.xml"));
    }
    for (let time = 0; time < 2; time++) {
      expect(await run("Remove")).toContain("Tallyrow is removed");
      expect([values(), folder.files(LOCAL)]).toEqual([[["other", "add-in"]], [`${LOCAL}/other.txt`]]);
    }
    folder.remove(`${DOWNLOAD}/manifest.xml`);
    expect(await run("Install")).toContain("Extract All");
    expect(values()).toEqual([["other", "add-in"]]);
  });
});
