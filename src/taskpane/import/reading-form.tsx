import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { COLUMN_ROLES, DATE_ORDERS, STATEMENT_DELIMITERS, STATEMENT_ENCODINGS } from "../../app/index.ts";
import type { AccountKind, ColumnRole, DateOrder, Reading, StatementChoices } from "../../engine/index.ts";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { useCommon } from "../parts/layout.tsx";

const DATE_WORDS: Record<DateOrder, string> = {
  dmy: "Day first: 31/12/2025",
  mdy: "Month first: 12/31/2025",
  ymd: "Year first: 2025/12/31",
};

const DELIMITER_WORDS: Record<(typeof STATEMENT_DELIMITERS)[number], string> = {
  ",": "Commas",
  ";": "Semicolons",
  "\t": "Tabs",
  "|": "Bars",
  " ": "Spaces",
};

const ROLE_WORDS: Record<ColumnRole, string> = {
  Date: "Date",
  Description: "Description",
  Amount: "Amount",
  Plus: "Money in",
  Minus: "Money out",
  Direction: "Says in or out",
  Balance: "Balance",
  Id: "The bank's id",
  Fee: "Fee",
  Currency: "Currency",
  Status: "Status",
  Category: "The bank's category",
  AccountNumber: "Account number",
};

interface Props {
  readonly reading: Reading;
  readonly kind: AccountKind;
  readonly onChoose: (choices: StatementChoices) => void;
}

/** Each part of how a file was read, as something to correct. The workbook remembers corrections for the next file. */
export function ReadingForm({ reading, kind, onChoose }: Props): ReactNode {
  const common = useCommon();
  const { dateOrder, decimalMark, flipSign, inCents, signReason, reasons = [], encoding } = reading;
  return (
    <>
      <div>
        <p className={common.quiet}>{[...reasons, signReason].join(" ")}</p>
        <Checkbox label="Swap money in and out" checked={flipSign} onChange={() => onChoose({ flipSign: !flipSign })} />
        {inCents !== undefined && (
          <Checkbox
            label="The amounts are in cents"
            checked={inCents}
            onChange={() => onChoose({ inCents: !inCents })}
          />
        )}
      </div>
      <Picker
        label="Kind of account"
        value={kind}
        options={["Bank", "Card"]}
        onChange={(value) => onChoose({ kind: value === "Card" ? value : "Bank" })}
      />
      {dateOrder && (
        <Picker
          label="Dates"
          value={dateOrder}
          options={DATE_ORDERS.map((value) => ({ value, label: DATE_WORDS[value] }))}
          onChange={(value) => onChoose({ dateOrder: DATE_ORDERS.find((order) => order === value) })}
        />
      )}
      {decimalMark && (
        <Picker
          label="Amounts"
          value={decimalMark}
          options={[
            { value: ".", label: "Decimal point: 1,234.50" },
            { value: ",", label: "Decimal comma: 1.234,50" },
          ]}
          onChange={(value) => onChoose({ decimalMark: value === "," ? value : "." })}
        />
      )}
      {reading.format === "table" && <TableForm reading={reading} onChoose={onChoose} />}
      <Picker
        label="Letters (if accents look wrong)"
        value={encoding}
        options={STATEMENT_ENCODINGS}
        onChange={(value) => onChoose({ encoding: value })}
      />
    </>
  );
}

function TableForm({ reading, onChoose }: Omit<Props, "kind">): ReactNode {
  const { fileColumns, columns, delimiter, headerLine = 0 } = reading;
  const roles = [
    { value: "", label: "Not used" },
    ...COLUMN_ROLES.map((value) => ({ value, label: ROLE_WORDS[value] })),
  ];
  return (
    <>
      {fileColumns.map(({ name, example }, column) => (
        <Picker
          key={column}
          label={name ? `Column "${name}"` : `Column ${column + 1}`}
          hint={example && `Such as ${example}`}
          value={COLUMN_ROLES.find((role) => columns[role]?.includes(column)) ?? ""}
          options={roles}
          onChange={(role) => onChoose({ columns: withRole(columns, column, role) })}
        />
      ))}
      {delimiter !== undefined && (
        <Picker
          label="Between columns"
          value={delimiter}
          options={STATEMENT_DELIMITERS.map((value) => ({ value, label: DELIMITER_WORDS[value] }))}
          onChange={(value) => onChoose({ delimiter: value })}
        />
      )}
      <TextBox
        label="Line of the headings"
        hint="0 if the file has none."
        value={String(headerLine)}
        onChange={(text) => /^\d{1,6}$/.test(text) && onChoose({ headerLine: Number(text) })}
      />
    </>
  );
}

/** The roles that change when a column takes this one. Only Description can have several columns. */
function withRole(columns: Reading["columns"], column: number, role: string): Reading["columns"] {
  const changed = COLUMN_ROLES.filter((each) => each === role || columns[each]?.includes(column));
  return Object.fromEntries(
    changed.map((each) => {
      const others = (columns[each] ?? []).filter((other) => other !== column);
      if (each !== role) return [each, others];
      return [each, each === "Description" ? [...others, column].sort((left, right) => left - right) : [column]];
    }),
  );
}
