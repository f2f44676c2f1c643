// Each mutant is tested in a new worker, which would spend most of its time loading the engine's modules one by one.
// Stryker compiles every mutant into the sources and switches one on at run time, so one bundle serves them all.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import process from "node:process";
import { build } from "esbuild";

/** The engine's modules that some test imports. */
function entryPoints() {
  const tests = readdirSync("test", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const imported = tests.flatMap(
    (name) => readFileSync(join("test", name), "utf8").match(/src\/engine\/[\w/-]+\.ts(?=")/g) ?? [],
  );
  return [...new Set(imported)].map((path) => resolve(path));
}

/** A Vite plugin. */
export async function bundleEngine() {
  const [engine, outdir] = [resolve("src/engine"), resolve(`out/engine-bundle-${process.pid}`)];
  const entries = entryPoints();
  await build({
    entryPoints: entries,
    outbase: engine,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
  });
  return {
    name: "bundle-engine",
    enforce: "pre",
    config: () => ({ test: { server: { deps: { external: [/\/engine-bundle-\d+\//] } } } }),
    resolveId(source, importer) {
      const path = importer && resolve(dirname(importer), source);
      return entries.includes(path) ? join(outdir, relative(engine, path).replace(/\.ts$/, ".js")) : undefined;
    },
  };
}
