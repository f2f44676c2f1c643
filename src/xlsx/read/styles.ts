import type { Border, CellStyle } from "../../engine/index.ts";
import { DEFAULT_FONT } from "../constants.ts";
import { isTrue } from "../xml/parse.ts";
import { child, itemsOf, type XmlNode } from "../xml/tree.ts";
import { numberFormats } from "./number-formats.ts";

const BLACK = "#000000";

/** Each of Excel's choices, with the nearest of ours. */
const LINES = new Map<string | undefined, Border["line"]>([
  ...(["hair", "thin", "medium", "thick", "double", "dashed", "dotted"] as const).map((line) => [line, line] as const),
  ...["mediumDashed", "dashDot", "mediumDashDot", "slantDashDot"].map((line) => [line, "dashed"] as const),
  ...["dashDotDot", "mediumDashDotDot"].map((line) => [line, "dotted"] as const),
]);
const HORIZONTAL = new Map<string | undefined, CellStyle["horizontal"]>([
  ["left", "left"],
  ["center", "center"],
  ["centerContinuous", "center"],
  ["right", "right"],
]);

/** By style number. Style 0, which every untouched cell has, and styles that change nothing are holes. */
export function readStyles(styleSheet: XmlNode | undefined, theme: XmlNode | undefined): (CellStyle | undefined)[] {
  const palette = readPalette(styleSheet, theme);
  const formats = numberFormats(styleSheet);
  const fonts = itemsOf(styleSheet, "fonts").map((font) => readFont(font, palette));
  const fills = itemsOf(styleSheet, "fills").map((fill) => readFill(fill, palette));
  const borders = itemsOf(styleSheet, "borders").map((border) => readBorders(border, palette));
  return itemsOf(styleSheet, "cellXfs").map((format, index) => {
    if (index === 0) return undefined;
    const { fontId = 0, fillId = 0, borderId = 0 } = format.attributes;
    return withoutGaps<CellStyle>({
      numberFormat: formats[index],
      ...fonts[Number(fontId)],
      fill: fills[Number(fillId)],
      ...readAlignment(child(format, "alignment")),
      borders: borders[Number(borderId)],
    });
  });
}

/** Without the properties that are unset or false; nothing if none is left. */
function withoutGaps<T extends object>(whole: T): T | undefined {
  const entries = Object.entries(whole).filter(([, value]) => value !== undefined && value !== false);
  return entries.length > 0 ? (Object.fromEntries(entries) as T) : undefined;
}

const unless = <T>(usual: T, value: T | undefined): T | undefined => (value === usual ? undefined : value);

function readFont(font: XmlNode, palette: Palette): CellStyle {
  const valueOf = (name: string): string | undefined => child(font, name)?.attributes.val;
  const has = (name: string): boolean =>
    child(font, name) !== undefined && !["0", "false", "none"].includes(valueOf(name) ?? "");
  return {
    font: unless(DEFAULT_FONT.name, valueOf("name")),
    size: unless(DEFAULT_FONT.size, Number(valueOf("sz")) || undefined),
    bold: has("b"),
    italic: has("i"),
    underline: has("u"),
    strike: has("strike"),
    color: unless(BLACK, palette(child(font, "color"))),
  };
}

function readFill(fill: XmlNode, palette: Palette): string | undefined {
  const pattern = child(fill, "patternFill");
  if (!pattern) return palette(child(fill, "gradientFill", "stop", "color"));
  const { patternType = "none" } = pattern.attributes;
  return patternType === "none" ? undefined : palette(child(pattern, patternType === "solid" ? "fgColor" : "bgColor"));
}

function readBorders(border: XmlNode, palette: Palette): CellStyle["borders"] {
  const read = (side: XmlNode | undefined): Border | undefined => {
    const line = LINES.get(side?.attributes.style);
    return line && withoutGaps({ line, color: palette(child(side, "color")) });
  };
  return withoutGaps({
    top: read(child(border, "top")),
    bottom: read(child(border, "bottom")),
    left: read(child(border, "left") ?? child(border, "start")),
    right: read(child(border, "right") ?? child(border, "end")),
  });
}

function readAlignment(alignment: XmlNode | undefined): CellStyle {
  const { horizontal, vertical, wrapText, indent } = alignment?.attributes ?? {};
  return {
    horizontal: HORIZONTAL.get(horizontal),
    vertical: vertical === "top" || vertical === "center" ? vertical : undefined,
    wrap: isTrue(wrapText),
    indent: Number(indent) || undefined,
  };
}

/** In the order in which styles number them, which swaps the theme's first two pairs. */
const THEME_SLOTS = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
const OFFICE_THEME = "FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72".split(" ");
const BASIC_COLORS = "000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF";
const INDEXED_COLORS = [
  BASIC_COLORS,
  BASIC_COLORS,
  "800000 008000 000080 808000 800080 008080 C0C0C0 808080",
  "9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF",
  "000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF",
  "00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99",
  "3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696",
  "003366 339966 003300 333300 993300 993366 333399 333333",
].flatMap((line) => line.split(" "));

/** Gives `#RRGGBB` for a colour element, or nothing for the automatic colour. */
type Palette = (color: XmlNode | undefined) => string | undefined;

function readPalette(styleSheet: XmlNode | undefined, theme: XmlNode | undefined): Palette {
  const themed = THEME_SLOTS.map((slot, index) => {
    const color = child(theme, "themeElements", "clrScheme", slot);
    return child(color, "srgbClr")?.attributes.val ?? child(color, "sysClr")?.attributes.lastClr ?? OFFICE_THEME[index];
  });
  const own = itemsOf(styleSheet, "colors", "indexedColors").map(({ attributes }) => attributes.rgb);
  const indexed = own.length > 0 ? own.slice(0, INDEXED_COLORS.length) : INDEXED_COLORS;
  return (color) => {
    const { rgb, theme: slot, indexed: index, tint } = color?.attributes ?? {};
    const hex = (themed[Number(slot)] ?? rgb ?? indexed[Number(index)])?.slice(-6).toUpperCase();
    return hex !== undefined && /^[\dA-F]{6}$/.test(hex) ? `#${tinted(hex, Number(tint) || 0)}` : undefined;
  };
}

/** A tint moves the lightness toward black (-1) or white (1), and keeps the hue and saturation. */
function tinted(hex: string, tint: number): string {
  if (tint === 0 || Math.abs(tint) > 1) return hex;
  const channels = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  const lightness = (Math.max(...channels) + Math.min(...channels)) / 2;
  const wanted = tint < 0 ? lightness * (1 + tint) : lightness * (1 - tint) + tint;
  const room = (level: number): number => Math.min(level, 1 - level);
  const scale = room(lightness) === 0 ? 0 : room(wanted) / room(lightness);
  return channels
    .map((channel) => Math.round((wanted + (channel - lightness) * scale) * 255))
    .map((level) => level.toString(16).toUpperCase().padStart(2, "0"))
    .join("");
}
