// A webpack plugin that makes the scripts compress better, without changing what they do.

/** Webpack calls an import as `(0,module.name)(…)`, with the name in a comment, so that it gets no `this`. */
const CALL_OF_IMPORT = /\(0,([\w$]+)\/\* \.?[\w$]+ \*\/ ?(\.[\w$]+)\)(?=\()/g;

export const withPlainCalls = (script) => script.replace(CALL_OF_IMPORT, "$1$2");

export function sizePlugin({ hooks, webpack: { Compilation, sources } }) {
  hooks.compilation.tap("size", (compilation) => {
    // Modules are written in the order of their ids, and neighbours in a folder share words that gzip can reuse.
    compilation.hooks.moduleIds.tap("size", (modules) => {
      const { chunkGraph } = compilation;
      const keyOf = (module) => `${module.nameForCondition() ?? ""} ${module.identifier()}`;
      [...modules]
        .filter((module) => module.needId && chunkGraph.getNumberOfModuleChunks(module) > 0)
        .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
        .forEach((module, id) => chunkGraph.setModuleId(module, id));
    });
    // The worker's script holds only our own functions and comlink's, and none of them reads its `this`.
    compilation.hooks.processAssets.tap(
      { name: "size", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE },
      (assets) => {
        for (const name of Object.keys(assets).filter((each) => /^worker\.\w+\.js$/.test(each)))
          compilation.updateAsset(name, new sources.RawSource(withPlainCalls(String(assets[name].source()))));
      },
    );
  });
}
