import { Button, Checkbox, Field, Input, makeStyles } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import {
  BUSINESS_CHART,
  type BusinessAnswers,
  businessFaults,
  FIRST_ANSWERS,
  isTaxed,
  MONTH_CHOICES,
  SALES_ACCOUNT,
  startBusiness,
  startDates,
  type TaxKind,
} from "../../app/start/new-business.ts";
import { useAction, useApp } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { Section, useCommon } from "../parts/layout.tsx";

const TAXES: readonly { value: TaxKind; label: string; hint: string }[] = [
  { value: "none", label: "None", hint: "Any tax that you pay on a purchase is part of its cost." },
  { value: "vat", label: "VAT or GST", hint: "You charge it on sales, and reclaim it on purchases." },
  { value: "sales", label: "Sales tax, as in the US", hint: "You charge it on sales, and reclaim none." },
];
const RETURNS = [
  { value: "monthly", label: "Every month" },
  { value: "quarterly", label: "Every quarter" },
  { value: "yearly", label: "Every year" },
];
const RETURN_BASES = [
  { value: "accrual", label: "On its date" },
  { value: "cash", label: "When it is paid" },
];

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", columnGap: "8px", alignItems: "start" },
  choice: { fontSize: "13px", padding: "4px 0 4px 6px" },
  box: { margin: "6px 0" },
});

interface PartProps {
  readonly answers: BusinessAnswers;
  readonly answer: (more: Partial<BusinessAnswers>) => void;
}

export function BusinessForm({ onDone }: { readonly onDone: () => void }): ReactNode {
  const [app, common, styles] = [useApp(), useCommon(), useStyles()];
  const [answers, setAnswers] = useState(FIRST_ANSWERS);
  const [wasTried, setTried] = useState(false);
  const [isBusy, run] = useAction();
  const answer = (more: Partial<BusinessAnswers>): void => setAnswers({ ...answers, ...more });
  const faults = businessFaults(answers);
  const text = (key: "name" | "currency" | "rate", label: string, hint: string): ReactNode => (
    <Field label={label} hint={hint} size="small" validationMessage={wasTried ? faults[key] : undefined}>
      <Input size="medium" name={key} value={answers[key]} onChange={(_, { value }) => answer({ [key]: value })} />
    </Field>
  );
  const start = (form: HTMLFormElement): void => {
    setTried(true);
    const [wrong] = Object.keys(faults);
    if (wrong) form.querySelector<HTMLElement>(`[name=${wrong}]`)?.focus();
    else if (!isBusy) run(async () => void ((await startBusiness(app, answers)) && onDone()));
  };
  return (
    <form
      className={common.view}
      style={{ padding: 0 }}
      onSubmit={(event) => (event.preventDefault(), start(event.currentTarget))}
    >
      <div className={common.stack}>
        {text("name", "Name of the business", "It heads your invoices and statements.")}
        {text("currency", "Currency", "Such as USD, GBP or EUR. You may leave it empty.")}
        <div className={styles.pair}>
          <Picker
            label="The year starts in"
            value={answers.yearMonth}
            options={MONTH_CHOICES}
            onChange={(yearMonth) =>
              answer({ yearMonth, yearDate: Math.min(answers.yearDate, startDates(yearMonth).length) })
            }
          />
          <Picker
            label="On day"
            value={String(answers.yearDate)}
            options={startDates(answers.yearMonth)}
            onChange={(date) => answer({ yearDate: Number(date) })}
          />
        </div>
      </div>
      <Section title="Tax">
        <Picker
          label="Tax that you charge"
          hint={TAXES.find(({ value }) => value === answers.tax)?.hint}
          value={answers.tax}
          options={TAXES}
          onChange={(tax) => answer({ tax: tax as TaxKind })}
        />
        {answers.tax !== "none" && (
          <>
            {text("rate", "Rate", "The usual one, such as 20%.")}
            <Returns answers={answers} answer={answer} />
          </>
        )}
      </Section>
      <Accounts answers={answers} answer={answer} />
      <Button type="submit" appearance="primary" disabledFocusable={isBusy}>
        Start the book
      </Button>
    </form>
  );
}

function Returns({ answers, answer }: PartProps): ReactNode {
  return (
    <>
      <div className={useStyles().pair}>
        <Picker
          label="Returns are due"
          value={answers.returnsEvery}
          options={RETURNS}
          onChange={(returnsEvery) => answer({ returnsEvery })}
        />
        {answers.returnsEvery !== "monthly" && (
          <Picker
            label="A period starts in"
            value={answers.returnsMonth}
            options={MONTH_CHOICES}
            onChange={(returnsMonth) => answer({ returnsMonth })}
          />
        )}
      </div>
      <Picker
        label="A return counts an invoice"
        value={answers.returnsBasis}
        options={RETURN_BASES}
        onChange={(returnsBasis) => answer({ returnsBasis })}
      />
    </>
  );
}

function Accounts({ answers: { leftOut, tax }, answer }: PartProps): ReactNode {
  const [common, styles] = [useCommon(), useStyles()];
  const toggle = (name: string): void =>
    answer({ leftOut: leftOut.includes(name) ? leftOut.filter((each) => each !== name) : [...leftOut, name] });
  return (
    <Section title="Accounts">
      <p className={common.quiet}>
        Untick what you will not use. Your bank’s account comes with its first file.
        {tax !== "none" && " Payments of those with a * are taken to include the tax."}
      </p>
      {Object.entries(BUSINESS_CHART).map(([heading, accounts]) => (
        <div key={heading} role="group" aria-label={heading}>
          <p className={common.quiet}>{heading}</p>
          <div className={styles.pair}>
            {accounts.map((account) => (
              <Checkbox
                key={account.name}
                label={{ children: `${account.name}${isTaxed(account, tax) ? "*" : ""}`, className: styles.choice }}
                indicator={{ className: styles.box }}
                checked={!leftOut.includes(account.name)}
                disabled={account.name === SALES_ACCOUNT}
                onChange={() => toggle(account.name)}
              />
            ))}
          </div>
        </div>
      ))}
    </Section>
  );
}
