export interface QifRecord {
  readonly line: number;
  /** The first value under each letter. */
  readonly values: Map<string, string>;
  /** The amounts and the categories of its splits. */
  readonly splits: string[];
  readonly splitCategories: string[];
  /** Its splits again, each with what belongs together. Any of the three may be missing. */
  readonly parts: { category?: string; memo?: string; amount?: string }[];
  /** The file ends in the middle of its date or its amount. */
  isCut?: boolean;
}

/** The records under one `!Type:` line. */
export interface QifRegister {
  readonly line: number;
  /** In lower case, such as `bank` or `ccard`. */
  readonly type: string;
  readonly account: string | undefined;
  readonly records: QifRecord[];
}

export const isQif = (text: string): boolean => {
  const start = text.slice(0, 2000);
  if (/^\s*!(?:type|account|option|clear)/i.test(start)) return true;
  return /^\^/m.test(start) && (/^!type:/im.test(start) || (/^D ?\d/m.test(start) && /^[TU][-+ ]?\d/m.test(start)));
};

/** Lists of other things than transactions. */
const LISTS = /^(?:cat|class|memori[sz]ed|prices?|security|tag|budget|template|invitem|payee)/;
const ACCOUNT_LIST = "account";

const PART_CODES: Readonly<Record<string, "category" | "memo" | "amount">> = { S: "category", E: "memo", $: "amount" };

function addToPart({ parts }: QifRecord, code: string, value: string): void {
  const [key, last] = [PART_CODES[code], parts.at(-1)];
  if (!key) return;
  if (last && key !== "category" && last[key] === undefined) last[key] = value;
  else parts.push({ [key]: value });
}

/** Every register and list of a file. */
export function qifSections(text: string): QifRegister[] {
  let register: QifRegister = { line: 1, type: "", account: undefined, records: [] };
  const registers = [register];
  let record: QifRecord | undefined;
  let account: string | undefined;
  const lines = text.split("\n");
  lines.forEach((written, index) => {
    const [line, content] = [index + 1, written.trim()];
    const header = /^!\s*(?:type\s*:?(.*)|(account))/i.exec(content);
    if (header || /^!(?:option|clear)/i.test(content)) {
      // A list of all the accounts names none as the next register's.
      if (register.type === ACCOUNT_LIST)
        account = register.records.length === 1 ? register.records[0]?.values.get("N") : undefined;
      const type = (header?.[1] ?? header?.[2] ?? "").trim().toLowerCase();
      if (header) registers.push((register = { line, type, account, records: [] }));
      record = undefined;
    } else if (content.startsWith("^")) record = undefined;
    else if (content !== "") {
      const [code, value] = [content.charAt(0), content.slice(1).trim()];
      // A second date or amount starts a record whose `^` is missing.
      const isAgain = (code === "D" || code === "T") && record?.values.has(code) && /^[^\p{L}]*\d/u.test(value);
      if (!record || (isAgain && register.type !== ACCOUNT_LIST))
        register.records.push((record = { line, values: new Map(), splits: [], splitCategories: [], parts: [] }));
      addToPart(record, code, value);
      if (code === "$") record.splits.push(value);
      else if (code === "S") record.splitCategories.push(value);
      else if (!record.values.has(code)) record.values.set(code, value);
      record.isCut = line === lines.length && "DTU$".includes(code);
    }
  });
  return registers;
}

/** Quicken names an account in its opening balance, as a transfer to itself. */
function nameInOpening({ records: [first] }: QifRegister): string | undefined {
  const isOpening = /^opening balance$/i.test(first?.values.get("P") ?? "");
  return isOpening ? /^\[(.+)\]/.exec(first?.values.get("L") ?? "")?.[1] : undefined;
}

/** The file's registers that hold transactions. */
export function qifRegisters(text: string): QifRegister[] {
  const isTransaction = ({ values, splits }: QifRecord): boolean =>
    splits.length > 0 || [..."DTUPM"].some((code) => values.has(code));
  const hasDate = ({ values }: QifRecord): boolean => values.has("D");
  return qifSections(text)
    .filter(({ type, records }) => type !== ACCOUNT_LIST && !LISTS.test(type) && (type !== "" || records.some(hasDate)))
    .map((register) => ({
      ...register,
      account: (register.account ?? nameInOpening(register))?.slice(0, 100),
      records: register.records.filter(isTransaction),
    }));
}

export const isInvestment = ({ type }: QifRegister): boolean => /^(?:invst|invest|port|mutual|401)/.test(type);
