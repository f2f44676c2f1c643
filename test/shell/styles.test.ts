import { expect, test } from "vitest";
import styleLoader from "../../scripts/style-loader.js";
import { themesFor } from "../../scripts/theme-plugin.js";

test("styles are worked out as the add-in is built, with their tokens", () => {
  const built = styleLoader(
    "const a = makeStyles({ x: { color: tokens.colorBrandStroke1 } }), b = makeStyles({ y: { top: 0 } });",
  );
  expect(built).not.toMatch(/makeStyles|tokens/);
  expect(built).toContain("{color:var(--colorBrandStroke1);}");
  expect(built).toContain("{top:0;}");
});

test("styles that use a constant of their file are left for the pane", () => {
  const source = "const useStyles = makeStyles({ x: { width: WIDTH } });";
  expect(styleLoader(source)).toBe(source);
});

test("each theme has the tokens that some script uses, and no others", () => {
  const { light, dark, contrast } = themesFor(["var(--colorBrandBackground)", "var(--fontSizeBase300) var(--own)"]);
  expect(light).toEqual({ colorBrandBackground: "#107c41", fontSizeBase300: "14px" });
  for (const theme of [dark, contrast]) expect(Object.keys(theme)).toEqual(Object.keys(light));
});
