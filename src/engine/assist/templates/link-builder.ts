import {
  type Account,
  descriptionOf,
  type Field,
  isDerived,
  type Ledger,
  markedGood,
  type RecordId,
  STANDARD,
} from "../../ledger/index.ts";
import { counted } from "../../values/index.ts";
import { accountOption, fieldOption } from "../candidates.ts";
import { shownValue } from "../cells.ts";
import { recordsWithKey } from "../explain/find-cell.ts";
import type { LinkDraft, LinkRequest, Option } from "./model.ts";

const KINDS: LinkDraft["kinds"] = [
  { value: "LNK", label: "The same date", detail: "Reads the record with this record's date and SeqNumber." },
  { value: "LBK", label: "One record", detail: "Reads the record with a key that you choose." },
  { value: "LGH", label: "The last good one", detail: 'Reads the last record marked "good here".' },
];

const MOST_RECORDS = 50;

/** The user key, unless several records share it, or it cannot stand in a link. Then the date may still tell. */
function linkKey(account: Account, record: RecordId): string {
  const { records, keyFields } = account;
  const place = account.placeInOrder(record);
  const isShared = [records[place - 1], records[place + 1]].some(
    (other) => other !== undefined && account.group(other) === account.group(record),
  );
  const text = account.keyText(record);
  const isUsable = !isShared && text.split("|").length === keyFields.length;
  return isUsable ? text : (account.key(record)?.join(".") ?? text);
}

function listRecords(
  account: Account,
  field: Field | undefined,
  { kind, search = "" }: LinkRequest,
): Pick<LinkDraft, "records" | "unlistedRecords"> {
  const wanted = search.trim().toLowerCase();
  const all = kind === "LBK" ? account.records : kind === "LGH" ? markedGood(account) : [];
  const found =
    wanted === ""
      ? all
      : all.filter((record) =>
          `${linkKey(account, record)} ${descriptionOf({ account, record })}`.toLowerCase().includes(wanted),
        );
  const records = found
    .slice(-MOST_RECORDS)
    .reverse()
    .map((record): Option => {
      const details = [descriptionOf({ account, record }), field ? shownValue({ field, record }) : ""];
      return { value: linkKey(account, record), detail: details.filter((detail) => detail !== "").join(": ") };
    });
  // Records that share a key are one choice.
  return {
    records: [...new Map(records.map((option) => [option.value, option])).values()],
    unlistedRecords: found.length - records.length,
  };
}

function finish(field: Field, { kind, key, isBefore }: LinkRequest): Pick<LinkDraft, "text" | "note"> {
  const { account } = field;
  const text = `${kind}|${account.name}|${field.name}`;
  const reads = (record: RecordId): string =>
    `It now reads ${shownValue({ field, record })}, from ${account.keyText(record)}.`;
  if (kind === "LNK")
    return { text, note: `${account.name} needs a record with the same date and SeqNumber as this one.` };
  if (kind === "LGH") {
    const last = markedGood(account).at(-1);
    const note =
      last === undefined
        ? `No record of ${account.name} is marked yet. Type "good here" as the Marker of one.`
        : isBefore
          ? undefined
          : reads(last);
    return { text: isBefore ? `${text}|before` : text, note };
  }
  if (!key) return {};
  const found = recordsWithKey(account, key);
  const [only] = found;
  return found.length === 1 && only !== undefined
    ? { text: `${text}|${linkKey(account, only)}`, note: reads(only) }
    : {
        note: `${account.name} has ${counted(found.length, "record")} with this key, and a link needs just one. Give it a SeqNumber of its own.`,
      };
}

/** The lists from which a link is put together, and its text once enough is chosen. */
export function buildLink(ledger: Ledger, request: LinkRequest): LinkDraft {
  const account = ledger.account(request.account ?? "");
  const field = account?.field(request.field ?? "");
  const fields = account?.fields.filter(({ index }) => !isDerived(index)) ?? [];
  const own = fields.filter(({ index }) => index > STANDARD.Marker);
  return {
    kinds: KINDS,
    accounts: ledger.accounts.map(accountOption),
    fields: [...new Set([...own, ...fields])].map(fieldOption),
    ...(account ? listRecords(account, field, request) : { records: [], unlistedRecords: 0 }),
    ...(field && request.kind && finish(field, request)),
  };
}
