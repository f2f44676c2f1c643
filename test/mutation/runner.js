// A Stryker test runner that loads the tests once. Stryker compiles every mutant into the sources and switches one on
// at run time, and the engine keeps no state, so a mutant need not pay for a new Vitest worker.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/** They may use `test`, `describe`, their `each`, and `expect`. */
const FILES = [
  /^(bookkeeping|business|journal|planning|closing)\/(?!continued\/|properties).*\.test\.ts$/,
  /^engine\/(cases|fixes|rules)\.test\.ts$/,
  /^statements\/(plans|statements|currencies|reconciliation|basis|breakdown|cash-flow)\.test\.ts$/,
  /^bank\/(importer|preview|downloads|routing|undo)\.test\.ts$/,
  /^assist\/(next-month|review|business-rows|invoice-forms|invoice-numbers)\.test\.ts$/,
  /^report\/business-dashboard\.test\.ts$/,
  /^one-book\/one-book\.test\.ts$/,
];

/** Properties, and tests of the sample books. */
const isSlow = ({ body, name }) =>
  /\bassert\(|\bsample\d*\(|SAMPLES/.test(String(body)) || /^books of |family|^random business /.test(name);

const REGISTRY = resolve("test/mutation/registry.js");

const asTests = {
  name: "as-tests",
  setup(bundler) {
    bundler.onResolve({ filter: /^vitest$/ }, ({ importer }) =>
      importer === REGISTRY ? undefined : { path: REGISTRY },
    );
    bundler.onLoad({ filter: /[\\/]test[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
      loader: "ts",
    }));
  },
};

async function loadTests() {
  const names = readdirSync("test", { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  const files = FILES.flatMap((pattern) => names.filter((name) => pattern.test(name)).sort());
  const chosen = files.filter((file) => new RegExp(process.env.TESTS ?? "").test(file));
  const lines = [...chosen.map((file) => `import "./${file}";`), 'export { tests } from "vitest";'];
  const outfile = resolve(`out/tests-${process.pid}.js`);
  await build({
    stdin: { contents: lines.join("\n"), resolveDir: resolve("test") },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    ignoreAnnotations: true,
    plugins: [asTests],
  });
  const { tests } = await import(pathToFileURL(outfile).href);
  return tests.filter((test) => !isSlow(test)).map((test, index) => ({ ...test, id: String(index) }));
}

/** The failure's message, if it fails. */
async function failureOf({ body }) {
  try {
    await body();
    return undefined;
  } catch (error) {
    return String(error).slice(0, 500);
  }
}

class Runner {
  /** What the instrumented sources read and write. */
  state = (globalThis.__stryker__ ??= {});

  capabilities() {
    return { reloadEnvironment: false };
  }

  async init() {
    this.tests = await loadTests();
  }

  async dryRun() {
    const [SUCCESS, FAILED] = [0, 1];
    const tests = [];
    for (const test of this.tests) {
      const start = performance.now();
      this.state.currentTestId = test.id;
      const failureMessage = await failureOf(test);
      const status = failureMessage === undefined ? SUCCESS : FAILED;
      tests.push({ id: test.id, name: test.name, status, failureMessage, timeSpentMs: performance.now() - start });
    }
    this.state.currentTestId = undefined;
    return { status: "complete", tests, mutantCoverage: this.state.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    Object.assign(this.state, { activeMutant: activeMutant.id, hitCount: 0, hitLimit });
    const tests = this.tests.filter(({ id }) => testFilter?.includes(id) ?? true);
    for (const [index, test] of tests.entries()) {
      const failureMessage = await failureOf(test);
      if (failureMessage === undefined) continue;
      // Mutants come in the order of the source, so this test is likely to kill the next one too.
      this.tests = [test, ...this.tests.filter((other) => other !== test)];
      return { status: "killed", killedBy: [test.id], failureMessage, nrOfTests: index + 1 };
    }
    return { status: "survived", nrOfTests: tests.length };
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "in-process", injectableClass: Runner }];
