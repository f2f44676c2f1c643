import { entryText } from "../sections/section.ts";

const WIDTH = 65;
const MOST_LINES = 100;

/** A line that fills the width was cut there, perhaps inside a word. The first also holds the tag. */
const isFull = (line: string, index: number): boolean => line.length + (index === 0 ? 4 : 0) >= WIDTH;

/** One space at the end may be the text's own. */
const withoutPadding = (line: string, index: number): string =>
  line.endsWith("  ") && isFull(line.trimEnd(), index) ? line.trimEnd() : line;

const unwrapped = (lines: readonly string[]): string =>
  lines.map((line, index) => (isFull(line, index) ? line : `${line} `)).join("");

const SEPA_KEY = /(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC)\+/;

/** Of a German purpose, what the payer wrote, without the references around it. */
function purposeIn(text: string): string {
  const [start = "", ...rest] = text.split(SEPA_KEY);
  const at = rest.indexOf("SVWZ");
  return at < 0 ? text : `${start} ${rest[at + 1]}`;
}

/** `166?00GUTSCHRIFT?20…?32Name`, as in Germany and, with `~`, `<` or `^`, further east. */
function numbered(text: string): string | undefined {
  const mark = /^\s*(?:\w{3,4})?\s?([?~<>^])\d\d/.exec(text)?.[1];
  if (!mark) return undefined;
  const pieces = text.split(mark).slice(1);
  const part = (codes: RegExp): string =>
    pieces
      .filter((piece) => codes.test(piece))
      .map((piece) => piece.slice(2))
      // A piece holds 27 characters, and a full one goes on in the next.
      .map((piece) => (piece.length >= 27 ? piece : `${piece} `))
      .join("");
  return entryText([part(/^3[23]/), purposeIn(part(/^(?:2\d|6[0-3])/)), part(/^00/)]);
}

const CODES =
  `ADDR BENM BIC BUSP CDTRREF CDTRREFTP CHGS CNTP CREF CSID EREF EXCH IBAN ID IREF ISDT MARF NAME NRTX OCMT ORDP
  PREF PURP REMI RTRN SVCL SWOC TRCD TRTP ULTB ULTC ULTD`.split(/\s+/);
const CODE = new RegExp(`/(${CODES.join("|")})(?=/)`);

/** `/NAME/Elm Court/REMI/Rent`, as in the Netherlands. */
function coded(text: string): string | undefined {
  const [start = "", ...rest] = text.split(CODE);
  if (rest.length === 0 || start.trim().length > 4) return undefined;
  const value = (code: string): string => (rest.includes(code) ? (rest[rest.indexOf(code) + 1] ?? "").slice(1) : "");
  const name = value("NAME") || value("CNTP").split("/")[2];
  const remittance = value("REMI").replace(/^(?:USTD|STRD\/(?:CUR|ISO)?)\/*/, "");
  const trimmed = (words = ""): string => words.replace(/\/{1,3}\s?$/, "");
  return entryText([trimmed(name), trimmed(remittance)]) || undefined;
}

/** The party and the purpose in the lines of a field 86, or all its words if it has no known structure. */
export function narrativeOf(all: readonly string[]): string {
  const lines = all
    .slice(0, MOST_LINES)
    .map((line) => line.slice(0, 2000))
    .map(withoutPadding);
  const joined = lines.join("");
  return numbered(joined) || coded(joined) || entryText([unwrapped(lines)]);
}
