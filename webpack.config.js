import { fileURLToPath } from "node:url";
import CopyPlugin from "copy-webpack-plugin";
import HtmlPlugin from "html-webpack-plugin";
import { minifySync } from "oxc-minify";
import { licenceNotices } from "./scripts/licence-notices.js";
import { sizePlugin } from "./scripts/size-plugin.js";
import { themePlugin } from "./scripts/theme-plugin.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** WebView2 keeps itself current; the web view of Excel for Mac is as old as the system's Safari. */
const TARGET = ["es2022", "safari16"];

/** A deferred script can miss the first click on a ribbon button. */
const page = (name) =>
  new HtmlPlugin({
    filename: `${name}.html`,
    template: `src/taskpane/${name}.html`,
    chunks: [name],
    scriptLoading: "blocking",
  });

/** Oxc's scripts are as small as Terser's in a hundredth of the time, and 7% smaller than esbuild's. */
function minifier({ hooks, webpack: { Compilation, sources } }) {
  const options = { compress: { target: TARGET }, codegen: { removeWhitespace: true, legalComments: "eof" } };
  hooks.thisCompilation.tap("minifier", (compilation) =>
    compilation.hooks.processAssets.tap(
      { name: "minifier", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE },
      (assets) => {
        for (const name of Object.keys(assets).filter((each) => each.endsWith(".js"))) {
          const { code, errors } = minifySync(name, String(assets[name].source()), options);
          if (errors.length > 0) throw new Error(`${name}: ${errors[0].message}`);
          compilation.updateAsset(name, new sources.RawSource(code));
        }
      },
    ),
  );
}

async function devServer() {
  // The first call makes a certificate for localhost, and asks the system to trust it.
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  return {
    host: "localhost",
    port: 3000,
    // Unless its own host is listed, the server refuses the ribbon's icons to Excel on the web, which is another site.
    allowedHosts: ["localhost"],
    server: { type: "https", options: await getHttpsServerOptions() },
    static: false,
    hot: false,
  };
}

export default async (env, { mode }) => ({
  context: here("."),
  entry: { taskpane: "./src/taskpane/index.tsx", dialog: "./src/taskpane/dialog.ts" },
  output: {
    path: here("dist/addin"),
    filename: "[name].[contenthash:8].js",
    chunkFilename: "[name].[contenthash:8].js",
    publicPath: "auto",
    clean: true,
  },
  target: ["web", "es2022"],
  // Webpack's own choice for development is eval.
  devtool: mode === "development" && "cheap-module-source-map",
  cache: {
    type: "filesystem",
    cacheDirectory: here("dist/cache"),
    buildDependencies: { config: [fileURLToPath(import.meta.url)] },
  },
  module: {
    // The last rule runs first, so our own loaders see no types.
    rules: [
      { test: /\.(js|tsx?)$/, include: [here("src"), /@fluentui/], loader: here("scripts/icon-loader.js") },
      {
        test: /\.(js|tsx?)$/,
        include: [here("src/taskpane"), /@fluentui.(?!react-icons)/],
        loader: here("scripts/style-loader.js"),
      },
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
    ],
  },
  optimization: {
    minimizer: [minifier],
    // The shortest names, and a worker in one piece, compress best.
    mangleExports: "size",
    moduleIds: mode === "development" && "named",
    splitChunks: { chunks: (chunk) => !chunk.canBeInitial() && chunk.name !== "worker" },
  },
  // The limit that matters is on the gzipped first load, which a test checks.
  performance: false,
  stats: "minimal",
  plugins: [
    themePlugin,
    mode !== "development" && sizePlugin,
    page("taskpane"),
    page("dialog"),
    licenceNotices,
    new CopyPlugin({
      patterns: [
        "manifest.xml",
        { from: "LICENSE", to: "licence.txt" },
        "shortcuts.json",
        "assets/*.png",
        { from: "site" },
        { from: "docs/pictures/pane-and-report.png", to: "install" },
      ],
    }),
  ],
  devServer: env.WEBPACK_SERVE ? await devServer() : undefined,
});
