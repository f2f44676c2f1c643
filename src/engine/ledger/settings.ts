import type { Handlers } from "../language/index.ts";
import { readRows, type SettingReader } from "./command-reader.ts";
import type { SettingsDraft } from "./draft.ts";
import type { Field } from "./model.ts";
import { calculatedKey } from "./problems/copies.ts";
import { isDerived, STANDARD } from "./types.ts";

/** Makes a field an amount field. False for a derived one, which is reported. */
export function requireAmounts(field: Field, cells: SettingReader, key: string): boolean {
  if (isDerived(field.index)) cells.rejectValue(key, `${field.name} is not a number. Name a field that holds amounts.`);
  else cells.draft.define(field).isAmount = true;
  return field.isAmount;
}

/** The rows that change one account. Of two for the same thing, the later wins. */
export const SETTING_HANDLERS = {
  setKeyField(cells) {
    const account = cells.account();
    const fields = cells.fields(account, "fields");
    if (!account) return;
    const calculated = fields?.find((field) => field.formula);
    if (calculated) cells.reject(calculatedKey(cells.place(), calculated.name, account.name, "be a key"));
    cells.draft.define(account).hasBrokenKey = !cells.isValid;
    if (!fields || calculated) return;
    const isStandard = fields.length === 1 && fields[0]?.index === STANDARD.DateSeqAsKey;
    cells.draft.define(account).setKey(isStandard ? undefined : { fields, at: cells.place() });
  },
  setInitValue(cells) {
    const field = cells.field(cells.account());
    const value = cells.amount("amount");
    if (!field || value === undefined || !requireAmounts(field, cells, "field")) return;
    cells.draft.define(field).initial = { value, at: cells.place("amount") };
  },
  hideTheField(cells) {
    const field = cells.field(cells.account());
    const isHidden = cells.yesNo("hidden");
    if (field && isHidden !== undefined) cells.draft.define(field).isHidden = isHidden;
  },
  changeOrderIndex(cells) {
    const field = cells.field(cells.account());
    const position = cells.integer("position");
    if (field && position !== undefined) cells.draft.define(field).statedPosition = position;
  },
} satisfies Handlers<(cells: SettingReader) => void>;

/** Command by command, since the first mention of a field that an account gains decides on its column. */
export function applySettings(draft: SettingsDraft): void {
  for (const [name, handle] of Object.entries(SETTING_HANDLERS)) readRows(draft, { [name]: handle });
}
