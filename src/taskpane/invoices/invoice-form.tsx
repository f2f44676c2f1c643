import { Button, Checkbox, makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { type Question, today } from "../../app/index.ts";
import type {
  InvoiceFields,
  InvoiceKind,
  InvoiceLineFields,
  InvoiceOverview,
  InvoiceSums,
  ListedInvoice,
} from "../../engine/index.ts";
import { useApp, useBookAnswer } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { useCommon } from "../parts/layout.tsx";
import { AddButton, Box, PlanForm, useFields, usePlanStyles } from "../plan/form.tsx";
import type { InvoicePageProps } from "./topic.ts";

const useStyles = makeStyles({
  line: { padding: "6px 10px 10px", "& > * + *": { borderTop: "none" } },
  head: { justifyContent: "space-between", minHeight: "24px" },
  total: { display: "flex", flexDirection: "column", alignItems: "flex-end" },
});

interface InvoiceFormProps extends InvoicePageProps {
  readonly initial: InvoiceFields;
  /** With the new invoice, where it is one to send. */
  readonly onSaved: (invoice: ListedInvoice | undefined) => void;
}

export function InvoiceForm({ overview, initial, onBack, onSaved }: InvoiceFormProps): ReactNode {
  const [{ book }, plan] = [useApp(), usePlanStyles()];
  const [fields, bind, change] = useFields(initial);
  const { kind, isCredit, isGross, date, lines } = fields;
  const setLine = (index: number, line: InvoiceLineFields): void => change({ lines: lines.with(index, line) });
  const addLine = (): void =>
    change({
      lines: [
        ...lines,
        ...lines.slice(-1).map((last) => ({ ...last, description: "", quantity: "", price: "", statedTax: "" })),
      ],
    });
  const { value: usual } = useBookAnswer(
    useCallback<Question<Record<string, string | undefined>>>((worker) => worker.usualCodes(date, today()), [date]),
  );
  const showSaved = async (): Promise<void> => {
    const ask: Question<ListedInvoice | undefined> = (worker) => worker.findInvoice(fields, today());
    onSaved(kind === "invoice" ? await book.ask(ask).catch(() => undefined) : undefined);
  };
  const changeKind = (value: string): void => {
    const { blank } = overview[value === "bill" ? "bill" : "invoice"];
    const { account = "", code = "" } = blank.lines[0] ?? {};
    change({
      kind: blank.kind,
      number: blank.number,
      lines: lines.map((line) => ({ ...line, account, code, statedTax: "" })),
    });
  };
  return (
    <PlanForm
      title={isCredit ? "New credit note" : `New ${kind}`}
      request={{ kind: "invoice", fields }}
      other={<LiveTotal fields={fields} overview={overview} />}
      onBack={onBack}
      onDone={() => void showSaved()}
    >
      {isCredit && (
        <Picker
          label="It goes"
          options={[
            { value: "invoice", label: "From you to a customer" },
            { value: "bill", label: "From a supplier to you" },
          ]}
          value={kind}
          onChange={changeKind}
        />
      )}
      <Box
        label={kind === "invoice" ? "Customer" : "Supplier"}
        suggestions={overview[kind].parties}
        {...bind("party")}
      />
      <div className={plan.pair}>
        <Box label={kind === "invoice" ? "Number" : "Their number"} {...bind("number")} />
        <Box label="Date" kind="date" {...bind("date")} />
      </div>
      {lines.map((line, index) => (
        <LineBoxes
          key={index}
          overview={overview}
          kind={kind}
          name={`Line ${index + 1}`}
          line={line}
          usualCode={usual?.[line.account]}
          onChange={(changed) => setLine(index, changed)}
          onRemove={lines.length > 1 ? () => change({ lines: lines.toSpliced(index, 1) }) : undefined}
        />
      ))}
      <AddButton onClick={addLine}>Add a line</AddButton>
      {overview.codes.length > 0 && (
        <Checkbox label="The prices include tax" checked={isGross} onChange={() => change({ isGross: !isGross })} />
      )}
      {!isCredit && <Box label="Days to pay" hint="Or the day that it is due, as in 2026-04-30." {...bind("due")} />}
    </PlanForm>
  );
}

interface LineProps {
  readonly overview: InvoiceOverview;
  readonly kind: InvoiceKind;
  readonly name: string;
  readonly line: InvoiceLineFields;
  /** What its account bears on the form's date. */
  readonly usualCode: string | undefined;
  readonly onChange: (line: InvoiceLineFields) => void;
  readonly onRemove: (() => void) | undefined;
}

function LineBoxes({ overview, kind, name, line, usualCode, onChange, onRemove }: LineProps): ReactNode {
  const [styles, plan, common] = [useStyles(), usePlanStyles(), useCommon()];
  const { accounts } = overview[kind];
  const bind = (key: keyof InvoiceLineFields): { value: string; onChange: (value: string) => void } => ({
    value: line[key] ?? "",
    onChange: (value) => onChange({ ...line, [key]: value }),
  });
  const labelOf = (code: string): string => (code === "none" ? "No tax" : code);
  // An empty cell stands for the account's code, so that one is listed once.
  const codes = [
    { value: "", label: usualCode === undefined ? "Not set" : labelOf(usualCode) },
    ...[...overview.codes, "none"]
      .filter((code) => code !== usualCode || code === line.code)
      .map((code) => ({ value: code, label: labelOf(code) })),
  ];
  return (
    <div role="group" aria-label={name} className={mergeClasses(common.card, common.stack, styles.line)}>
      {onRemove && (
        <div className={mergeClasses(common.line, styles.head)}>
          <span className={common.strong}>{name}</span>
          <Button size="small" appearance="subtle" onClick={onRemove}>
            Remove
          </Button>
        </div>
      )}
      <Box label="Description" {...bind("description")} />
      <div className={plan.pair}>
        <Box label="Quantity, if any" kind="amount" {...bind("quantity")} />
        <Box label="Price" kind="amount" {...bind("price")} />
        {accounts.length > 0 ? (
          <Picker label="Account" options={accounts} {...bind("account")} />
        ) : (
          <Box label="New account" {...bind("account")} />
        )}
        {overview.codes.length > 0 && <Picker label="Tax" options={codes} {...bind("code")} />}
      </div>
      {kind === "bill" && overview.codes.length > 0 && (
        <Box label="Their figure for the tax, if it differs" kind="amount" {...bind("statedTax")} />
      )}
    </div>
  );
}

function LiveTotal({ fields, overview }: { fields: InvoiceFields; overview: InvoiceOverview }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const { value: sums } = useBookAnswer(
    useCallback<Question<InvoiceSums | undefined>>((worker) => worker.invoiceSums(fields, today()), [fields]),
  );
  return (
    <div role="status" aria-label="Total" className={mergeClasses(common.grow, styles.total)}>
      <span className={common.strong}>
        {fields.isCredit ? "Credit" : "Total"} {sums ? `${sums.total} ${overview.currency ?? ""}` : "not known yet"}
      </span>{" "}
      {sums && overview.codes.length > 0 && (
        <span className={common.quiet}>
          {sums.net} plus {sums.tax} tax
        </span>
      )}
    </div>
  );
}
