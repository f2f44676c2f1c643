const MARK_KEY = "Tallyrow";

/** What makes a tab ours. Workbooks keep marks for years: members may be added, and never changed. */
export interface Mark {
  /** The id of the report sheet. */
  readonly id: string;
  /** `writing` is left behind only where Excel stopped answering. */
  readonly state?: "writing" | "unfinished" | "emptied" | "done";
  /** The fingerprint of the sheet that a `done` tab shows, unless Excel refused some of its look. */
  readonly content?: string;
  /** The `CellsHash` and the number of charts that we left. Without them, the user's typing cannot be told from ours. */
  readonly cells?: string;
  readonly charts?: number;
  /** A later report went to a new workbook, and the tab says so at its top. */
  readonly isOld?: boolean;
  /** Its id before Rename. Undo takes back the cells alone, and the next build then finds the tab by this. */
  readonly formerId?: string;
}

export function setMark(sheet: Excel.Worksheet, mark: Mark): void {
  sheet.customProperties.add(MARK_KEY, JSON.stringify(mark));
}

/** Loads every property of the tab, since Office.js sends the question for one as a write. */
export function loadMark(sheet: Excel.Worksheet): () => Mark | undefined {
  const properties = sheet.customProperties.load(["items/key", "items/value"]);
  return () => {
    const property = properties.items.find(({ key }) => key.toLowerCase() === MARK_KEY.toLowerCase());
    return property && parseMark(property.value);
  };
}

/** A tab whose mark is damaged is still no input, and matches no hash, so what it holds is kept. */
function parseMark(text: string): Mark {
  try {
    const mark: Mark | null = JSON.parse(text);
    if (typeof mark?.id === "string") return mark;
  } catch {
    // It is damaged.
  }
  return { id: "", cells: "unknown" };
}

/**
 * A tab has such a name while it is being made: Excel may fail between adding a tab and marking it, and the name then
 * shows that it is ours. The `x` keeps it from being read as input.
 */
export const passingName = (): string => `xTallyrow-${randomDigits()}`;

export const randomDigits = (): string => crypto.getRandomValues(new BigUint64Array(1)).join("").padStart(20, "0");

export const isPassingName = (name: string): boolean => /^xTallyrow-\d{20}$/.test(name);
