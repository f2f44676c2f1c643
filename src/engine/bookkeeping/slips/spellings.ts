// Words that need no declaration, where a misspelling quietly makes a second category, group or filter value.
import {
  cellPlaceText,
  cellText,
  changeWord,
  columnOfKey,
  type Command,
  finding,
  type Finding,
  isSameName,
  type Mention,
  nameKey,
  nearestName,
  placeOf,
  quote,
  rowKey,
  splitParts,
  wholeCell,
  withEdits,
} from "../../language/index.ts";
import {
  type Account,
  type CopyOrJoin,
  type CopyStep,
  descriptionOf,
  type Draft,
  type Field,
  hasDoubleEntry,
  isMoneyAccount,
  type Listing,
  type RecordId,
  type RecordRef,
  STANDARD,
} from "../../ledger/index.ts";
import { addTo, groupBy, valueToText } from "../../values/index.ts";
import type { Rule } from "../rule.ts";
import { cellOf, type TypedRecords } from "./typed.ts";

/** More different values than this are descriptions, and not categories. */
export const MOST_VALUES = 300;

/** The one of `names` that a word differs from by a letter. `Flat A` and `Flat B`, or `Q1` and `Q2`, differ on purpose. */
export function misspeltFrom(word: string, names: Iterable<string>): string | undefined {
  const longWords = (text: string): string => nameKey(text).replace(/\p{L}{3,}/gu, "w");
  const near =
    word.length > 2
      ? [...names].filter((name) => name.length > 3 && !isSameName(name, word) && nearestName(word, [name], 1))
      : [];
  const hasSpaceMoved = (name: string): boolean => isSameName(name.replaceAll(" ", ""), word.replaceAll(" ", ""));
  return near.find((name) => longWords(name) === longWords(word) || hasSpaceMoved(name));
}

const oddName = (mention: Mention, meant: string, effect: string, isSure = true): Finding =>
  finding("odd-name", mention.at, () => ({
    message: `${quote(mention.word)} ${effect}. Did you mean ${quote(meant)}?`,
    fix: isSure ? changeWord(mention, meant) : undefined,
  }));

/** The records with each text of a field. Nothing if it has too many. */
function textsOf(field: Field, records: readonly RecordId[]): Map<string, RecordId[]> | undefined {
  const texts = new Map<string, RecordId[]>();
  for (const record of records) {
    const value = field.get(record);
    if (typeof value === "string") addTo(texts, nameKey(value), record);
    if (texts.size > MOST_VALUES) return undefined;
  }
  return texts;
}

const firstText = (field: Field, [record = 0]: readonly RecordId[]): string => valueToText(field.get(record));

function checkValues({ problems }: Draft, field: Field, records: readonly RecordId[]): void {
  const texts = [...(textsOf(field, records)?.values() ?? [])];
  const usual = texts.filter((own) => own.length >= 3).map((own) => firstText(field, own));
  for (const [record = 0, second] of texts) {
    const word = firstText(field, [record]);
    const meant = second === undefined && !field.sources?.has(record) ? misspeltFrom(word, usual) : undefined;
    if (meant)
      problems.add(
        oddName(
          wholeCell(cellOf(field, record), word),
          meant,
          `is the ${field.name} of this record alone, and is added up apart from the others`,
        ),
      );
  }
}

function checkFilter({ problems, declarations }: Draft, { command, from, filter }: CopyStep): void {
  const column = columnOfKey(command.spec, "values");
  const texts = filter && textsOf(filter.field, from.records);
  if (!filter || !texts) return;
  const text = cellText(command.row.cells[column]);
  const words = splitParts(text);
  const held = [...texts.values()].map((own) => firstText(filter.field, own));
  // The value that was meant may have no record in this account yet.
  const names = [...held, ...(filter.field.name === "Category" ? declarations.accounts.map(({ name }) => name) : [])];
  const unlisted = names.filter((name) => !words.some((word) => isSameName(word, name)));
  for (const word of words.filter((each) => !texts.has(nameKey(each)) && !declarations.hasAccountName(each))) {
    const meant = misspeltFrom(word, unlisted);
    if (meant)
      problems.add(
        oddName(
          { at: placeOf(command, column), word, cellText: text },
          meant,
          `is the ${filter.field.name} of no record in ${from.name}`,
        ),
      );
  }
}

/** A copy carries a field only to one of the very same name. */
function checkCarriedFields({ problems, parsed }: Draft, { sources, target }: CopyOrJoin): void {
  const empty = target.fields.filter(
    (field) =>
      !field.formula &&
      field.index > STANDARD.Marker &&
      target.records.every((record) => field.get(record) === undefined),
  );
  const dropped = sources.flatMap(({ fields }) => fields).filter(({ name }) => !target.field(name));
  for (const field of target.records.length > 0 ? empty : []) {
    const meant = misspeltFrom(
      field.name,
      dropped.map(({ name }) => name),
    );
    const source = dropped.find(({ name }) => name === meant);
    if (!source) continue;
    // If the target's formulas read its spelling, the slip is in the source's.
    const [odd, other] = field.isAmount ? [source, field] : [field, source];
    const { end } = odd.account.type;
    const row = end && parsed.named("type").find((command) => rowKey(placeOf(command)) === rowKey(end));
    const column =
      row?.row.cells.findIndex(
        (cell, index) => index > 1 && isSameName(splitParts(cellText(cell))[0] ?? "", odd.name),
      ) ?? -1;
    if (row && column > 0)
      problems.add(
        oddName(
          wholeCell(placeOf(row, column), odd.name),
          other.name,
          `is not spelt as in ${other.account.name}, so nothing is copied into ${field.name} of ${target.name}`,
          false,
        ),
      );
  }
}

function checkGroups({ parsed, problems }: Draft): void {
  const groups = [...groupBy(parsed.named("setParent"), ({ row }) => nameKey(cellText(row.cells[2]))).values()].slice(
    0,
    MOST_VALUES,
  );
  const nameOf = ([command]: readonly Command[]): string => cellText(command?.row.cells[2]);
  groups.forEach((rows, index) => {
    const [command, second] = rows;
    if (!command || second) return;
    const others = groups.filter((other, place) => other.length > 1 || place < index);
    const meant = misspeltFrom(nameOf(rows), others.map(nameOf));
    const rival = others.find((other) => nameOf(other) === meant);
    if (!meant || !rival?.[0]) return;
    const effect = `makes a group of its own, beside the one at ${cellPlaceText(placeOf(rival[0], 2))}`;
    problems.add(oddName(wholeCell(placeOf(command, 2), nameOf(rows)), meant, effect, rival.length > 1));
  });
}

/** `listings` tell which fields the subtotals go by. */
export function checkSpellings(
  draft: Draft,
  typed: TypedRecords,
  steps: readonly CopyOrJoin[],
  listings: ReadonlyMap<Account, Listing>,
): void {
  const telling = [
    ...[...listings].flatMap(([account, { subtotals }]) => [
      ...account.keyFields,
      ...subtotals.flatMap(({ groupBy }) => groupBy),
    ]),
    ...steps.flatMap((step) =>
      step.kind === "copy" ? (step.filter?.field ?? []) : [...step.firstKeys, ...step.secondKeys],
    ),
  ];
  // What a copy is grouped by was typed in the account that it reads.
  const fields = new Set(
    telling.flatMap((field) => [
      field,
      ...(field.account.isTarget ? [...field.account.reads].flatMap((source) => source.field(field.name) ?? []) : []),
    ]),
  );
  for (const account of draft.declarations.accounts.filter(isMoneyAccount)) {
    const category = account.field("Category");
    // With double entry a category is an account, and a misspelt one is an error.
    if (category && hasDoubleEntry(draft.declarations.accounts)) fields.delete(category);
    else if (category) fields.add(category);
  }
  for (const field of fields)
    if (field.index === STANDARD.Description || field.index > STANDARD.Marker)
      checkValues(draft, field, typed.get(field.account) ?? []);
  for (const step of steps) {
    if (step.kind === "copy") checkFilter(draft, step);
    checkCarriedFields(draft, step);
  }
  checkGroups(draft);
}

/** A rule's text that takes no record, and is a letter away from a word of several records that no rule takes. */
export function checkRuleSpellings(
  { problems }: Draft,
  rules: readonly Rule[],
  uncategorized: readonly RecordRef[],
): void {
  const wordsOf = (ref: RecordRef): string[] => nameKey(descriptionOf(ref)).match(/\p{L}{4,}/gu) ?? [];
  const open =
    rules.length > 0
      ? uncategorized.slice(0, MOST_VALUES).filter(({ account, record }) => !account.isImported(record))
      : [];
  const words = [...groupBy(open.flatMap(wordsOf), (word) => word)]
    .filter(([, uses]) => uses.length > 1)
    .map(([word]) => word);
  for (const { textsAt, textsCell, records } of words.length > 0 ? rules : []) {
    for (const word of splitParts(textsCell)) {
      const meant = misspeltFrom(word, words);
      if (
        !meant ||
        words.includes(nameKey(word)) ||
        records.some((ref) => nameKey(descriptionOf(ref)).includes(nameKey(word)))
      )
        continue;
      const mention = { at: textsAt, word, cellText: textsCell };
      const edits = changeWord(mention, meant)?.edits ?? [];
      problems.add({
        ...oddName(mention, meant, "is in no description, and some records have no category"),
        mend: (book) => withEdits(book, edits),
      });
    }
  }
}
