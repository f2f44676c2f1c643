import { expect, test } from "vitest";
import { withPlainCalls } from "../../scripts/size-plugin.js";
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

test("a call of an import loses its wrapper, and a call whose first argument is 0 keeps its own", () => {
  expect(withPlainCalls("(0,day/* dayOf */.a)(1); (0,_b__1/* .sum */ .c)(2); pick(0,list.a)(3)")).toBe(
    "day.a(1); _b__1.c(2); pick(0,list.a)(3)",
  );
});
