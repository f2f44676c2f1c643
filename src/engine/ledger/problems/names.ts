import {
  type Cell,
  type CellPlace,
  cellPlaceText,
  cellText,
  changeCell,
  changeWord,
  type Command,
  finding,
  type Finding,
  type Fix,
  isCellPlace,
  isName,
  type LackedName,
  type Mention,
  placeOf,
  placeText,
  type Problem,
  quote,
  suggestion,
  withRow,
  type Wording,
} from "../../language/index.ts";

interface Named {
  readonly name: string;
}

const namesOf = (things: Iterable<Named>): string[] => Array.from(things, (thing) => thing.name);

export const insertRow = (at: CellPlace, cells: readonly Cell[], label: string): Fix => ({
  label,
  edits: [{ kind: "insert", at, rows: [cells] }],
});

export const duplicateName = (at: CellPlace, what: string, name: string, first: CellPlace): Finding =>
  finding(
    "duplicate-name",
    at,
    () =>
      `The ${what} ${name} is already declared at ${(first.file === at.file ? cellPlaceText : placeText)(first)}, and that one stands. Rename or remove one of them.`,
  );

export const calculatedStandardField = (at: CellPlace, name: string): Finding =>
  finding(
    "calculated-key",
    at,
    () => `${name} orders or marks records, so it cannot have a formula. Calculate a field of your own.`,
  );

export const tooManyFields = (at: CellPlace, most: number): Finding =>
  finding("too-large", at, () => `This type has over ${most} fields, so it is left out. Split it into smaller types.`);

const lacking = (found: Finding, lacks: LackedName): Finding => (lacks.word === "" ? found : { ...found, lacks });

/** `isOwn`: whether a type of the user's own would do, which keeps the account out of the statements. */
export const unknownType = (
  mention: Mention,
  types: () => readonly string[],
  isOwn: () => boolean,
  builtIn: readonly string[],
): Finding => {
  const { word, at } = mention;
  const found = finding("unknown-type", at, () => {
    const opening = word === "" ? "This account has no type." : `No type is named ${quote(word)}.`;
    const starter = ["type", word, "Plus", "Minus", "Net|c=Plus-Minus", "Balance|c=PREV+Net"];
    const message = `${opening} Use one of ${types().slice(0, 12).join(", ")}, or declare one in a "type" row.`;
    return (
      suggestion(opening, mention, types()) ??
      (isName(word) && isOwn()
        ? { message, fix: insertRow(at, starter, `Declare the type ${word}`) }
        : { message, choices: builtIn.flatMap((name) => changeWord(mention, name) ?? []) })
    );
  });
  return lacking(found, { kind: "type", word });
};

export const unknownAccount = (
  mention: Mention,
  accounts: () => Iterable<Named>,
  declare: () => Pick<Problem, "fix" | "choices"> | undefined,
  types: () => readonly string[] = () => [],
): Finding => {
  const word = (others: readonly Finding[] = []): Wording => {
    if (mention.word === "") return "The account is missing. Type its name here.";
    const opening = `No account is named ${quote(mention.word)}.`;
    if (/^#.*\d/.test(mention.word))
      return `${opening} An invoice or bill that you have entered is named so only in a Category, a rule, or a transfer, debit or credit row.`;
    // A fix is applied in one workbook.
    const alike = others.flatMap(({ at, lacks }) =>
      isCellPlace(at) && at.file === mention.at.file && lacks?.use
        ? { at, word: lacks.word, cellText: lacks.use.cellText }
        : [],
    );
    const near = suggestion(opening, mention, namesOf(accounts()), alike);
    if (near && !near.choices) return near;
    const { fix, choices = [] } = declare() ?? {};
    if (near) return { message: near.message, choices: [...(near.choices ?? []), ...(fix ? [fix] : choices)] };
    return { message: `${opening} Correct the spelling, or declare it in an "account" row.`, fix, choices };
  };
  const use = { cellText: mention.cellText, word, types };
  return lacking(finding("unknown-account", mention.at, word), { kind: "account", word: mention.word, use });
};

/** `end` is the free cell in which the field could be declared, if a plain field is all that the row needs. */
export const unknownField = (
  mention: Mention,
  owner: string,
  fields: readonly Named[],
  end?: CellPlace,
  type?: string,
): Finding => {
  const { word } = mention;
  const found = finding("unknown-field", mention.at, () => {
    const opening = word === "" ? "A field's name is missing here." : `${owner} has no field ${quote(word)}.`;
    return (
      suggestion(opening, mention, namesOf(fields)) ?? {
        message: `${opening} Correct the spelling, or add the field to the "type" row.`,
        fix: end && isName(word) ? changeCell(end, "", word, `Add ${word} to the type`) : undefined,
      }
    );
  });
  return lacking(found, { kind: "field", word, owner: type });
};

export const missingHeader = (mention: Mention, account: string, methods: readonly string[]): Finding => {
  const found = finding("missing-header", mention.at, () => {
    const opening = `${account} has no AddHeader row with the method ${quote(mention.word)}.`;
    return suggestion(opening, mention, methods) ?? `${opening} Add one that names the fields, or correct the method.`;
  });
  return lacking(found, { kind: "method", word: mention.word, owner: account });
};

/** Only a misspelling has a fix. If the reminder names another field, the records below it may follow the reminder. */
export const headerMismatch = (
  at: CellPlace,
  typed: string,
  wanted: string,
  header: CellPlace,
  isMisspelt: boolean,
): Finding =>
  finding("header-mismatch", at, () => ({
    message:
      `The AddHeader at ${cellPlaceText(header)} has ${wanted === "" ? "no field" : quote(wanted)} in this column, ` +
      `and the records follow that one. Make the two rows agree, and check the records below.`,
    fix: isMisspelt ? changeCell(at, typed, wanted, `Change to ${quote(wanted)}`) : undefined,
  }));

/** Every reminder of a header says the same, and the header alone says something else. */
export const headerAgainstReminders = (header: Command, column: number, reminder: Command, count: number): Finding => ({
  ...finding(
    "header-mismatch",
    placeOf(header, column),
    () =>
      `The ${count} VirtualHeader rows for this header, such as ${cellPlaceText(placeOf(reminder))}, all have ${quote(cellText(reminder.row.cells[column]))} in this column, ` +
      `but the records follow this row. Make it agree with them.`,
  ),
  mend: (book) => withRow(book, placeOf(header), ["AddHeader", ...reminder.row.cells.slice(1)]),
});
