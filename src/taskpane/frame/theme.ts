import type { PartialTheme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";
import { type Look, lookOfOffice } from "../../app/index.ts";

/** From scripts/theme-plugin.js. */
declare const BUILT_THEMES: Record<Look, PartialTheme>;
const THEMES = BUILT_THEMES;

const FORCED_COLORS = "(forced-colors: active)";
const DARK_SYSTEM = "(prefers-color-scheme: dark)";
/** Excel raises no event when its theme changes. */
const LOOK_AGAIN_MS = 1_000;

function currentLook(): Look {
  if (matchMedia(FORCED_COLORS).matches) return "contrast";
  return lookOfOffice() ?? (matchMedia(DARK_SYSTEM).matches ? "dark" : "light");
}

function watchLook(onChange: () => void): () => void {
  const timer = setInterval(onChange, LOOK_AGAIN_MS);
  return () => clearInterval(timer);
}

export function useTheme(): { readonly look: Look; readonly theme: PartialTheme } {
  const look = useSyncExternalStore(watchLook, currentLook);
  return { look, theme: THEMES[look] };
}
