// A webpack plugin that puts the pane's three themes in the place of `BUILT_THEMES`.
// Fluent's themes have hundreds of tokens, so it keeps those that some script of the add-in uses.
import { createDarkTheme, createHighContrastTheme, createLightTheme } from "@fluentui/tokens";

const PLACE = "BUILT_THEMES";

/** Greens around Excel's own, from the darkest to the lightest. */
const GREEN = {
  10: "#03160b",
  20: "#052312",
  30: "#07331b",
  40: "#094224",
  50: "#0a502b",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#2b9458",
  100: "#55b97e",
  110: "#6bc690",
  120: "#86d2a4",
  130: "#a0dcb8",
  140: "#bbe6cc",
  150: "#d4efdf",
  160: "#ebf8f0",
};

const THEMES = { light: createLightTheme(GREEN), dark: createDarkTheme(GREEN), contrast: createHighContrastTheme() };

export function themesFor(scripts) {
  const used = new Set(scripts.flatMap((script) => [...script.matchAll(/var\(--(\w+)/g)].map(([, name]) => name)));
  const cut = (theme) => Object.fromEntries(Object.entries(theme).filter(([name]) => used.has(name)));
  return Object.fromEntries(Object.entries(THEMES).map(([look, theme]) => [look, cut(theme)]));
}

export function themePlugin({ hooks, webpack: { Compilation, sources } }) {
  hooks.thisCompilation.tap("themes", (compilation) =>
    compilation.hooks.processAssets.tap(
      { name: "themes", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE },
      (assets) => {
        const names = Object.keys(assets).filter((name) => name.endsWith(".js"));
        const scripts = names.map((name) => String(assets[name].source()));
        const themes = JSON.stringify(themesFor(scripts));
        for (const [index, name] of names.entries()) {
          const at = scripts[index].indexOf(PLACE);
          if (at < 0) continue;
          const filled = new sources.ReplaceSource(assets[name]);
          filled.replace(at, at + PLACE.length - 1, themes);
          compilation.updateAsset(name, filled);
        }
      },
    ),
  );
}
