import { Button, Field, Input, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactNode, useEffect, useId, useState } from "react";
import { type PlanObjection, savePlan } from "../../app/index.ts";
import type { BuiltInName, PlanOverview, PlanRequest } from "../../engine/index.ts";
import { useAction, useApp } from "../parts/hooks.ts";
import { Page, Remark, useCommon } from "../parts/layout.tsx";

export const usePlanStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: "8px", alignItems: "start" },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  input: { minWidth: 0, "& input": { minWidth: 0 } },
  start: { alignSelf: "flex-start" },
  // Save stays in sight below a long list, and no box that the keyboard reaches is under it.
  form: { "& input, & select": { scrollMarginBottom: "96px" } },
  foot: {
    position: "sticky",
    bottom: 0,
    zIndex: 1,
    margin: "0 -12px -12px",
    padding: "8px 12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

export interface PlanPageProps {
  readonly plan: PlanOverview;
  readonly onBack: () => void;
}

interface BoxProps {
  readonly label: string;
  readonly hint?: string;
  readonly kind?: "date" | "amount";
  readonly value: string;
  readonly suggestions?: readonly string[];
  readonly onChange: (value: string) => void;
}

export function Box({ label, hint, kind, value, suggestions, onChange }: BoxProps): ReactNode {
  const [styles, listId] = [usePlanStyles(), useId()];
  return (
    <Field label={label} hint={hint} size="small" className={styles.field}>
      <>
        <Input
          size="medium"
          className={styles.input}
          type={kind === "date" ? "date" : "text"}
          inputMode={kind === "amount" ? "decimal" : undefined}
          list={suggestions && listId}
          value={value}
          onChange={(_, data) => onChange(data.value)}
        />
        {suggestions && (
          <datalist id={listId}>
            {suggestions.map((suggestion) => (
              <option key={suggestion} value={suggestion} />
            ))}
          </datalist>
        )}
      </>
    </Field>
  );
}

type TextKey<Fields> = { [Key in keyof Fields]: Fields[Key] extends string ? Key : never }[keyof Fields];

/** A form's fields, and for each that is text the props that bind a box to it. */
export function useFields<Fields extends object>(
  initial: Fields,
): [Fields, (key: TextKey<Fields>) => Pick<BoxProps, "value" | "onChange">, (changes: Partial<Fields>) => void] {
  const [fields, setFields] = useState(initial);
  return [
    fields,
    (key) => ({ value: String(fields[key]), onChange: (value) => setFields({ ...fields, [key]: value }) }),
    (changes) => setFields({ ...fields, ...changes }),
  ];
}

export const namesOfTypes = ({ accounts }: PlanOverview, ...types: BuiltInName[]): string[] =>
  types.flatMap((type) => accounts.filter((account) => account.type === type).map(({ name }) => name));

const MOST_WARNINGS = 2;

interface PlanFormProps {
  readonly title: string;
  readonly text?: string;
  readonly request: PlanRequest;
  /** The words on its button. */
  readonly action?: string;
  /** Stands beside that button. */
  readonly other?: ReactNode;
  readonly onBack: () => void;
  readonly onDone?: () => void;
  readonly children?: ReactNode;
}

/** A page whose button tries the request on the book, and then writes it or says what stands against it. */
export function PlanForm(props: PlanFormProps): ReactNode {
  const { title, text, request, action = "Save", other, onBack, onDone = onBack, children } = props;
  const [app, styles, common] = [useApp(), usePlanStyles(), useCommon()];
  const [isBusy, run] = useAction();
  const [last, setLast] = useState<{ asked: string; objection: PlanObjection }>();
  const asked = JSON.stringify(request);
  const objection = last?.asked === asked ? last.objection : undefined;
  const warnings = objection?.kind === "warnings" ? objection.warnings : undefined;
  // The last form's outcome would take a quarter of a small pane from this one.
  useEffect(() => {
    const last = app.notices.current.get();
    if (last?.tone === "success" && !last.lasts && !last.remains) app.notices.dismiss();
  }, [app]);
  const save = async (): Promise<void> => {
    const outcome = await savePlan(app, title, request, warnings);
    if (outcome === true) onDone();
    else if (outcome) setLast({ asked, objection: outcome });
  };
  return (
    <Page title={title} text={text} onBack={onBack}>
      <form
        noValidate
        className={mergeClasses(common.stack, styles.form)}
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) run(save);
        }}
      >
        {children}
        <div className={mergeClasses(common.stack, styles.foot)}>
          {objection && (
            <Remark tone={warnings ? "warning" : "error"}>
              <p role="alert">
                {objection.kind === "refusal"
                  ? objection.message
                  : objection.warnings.slice(0, MOST_WARNINGS).join(" ")}
              </p>
              {warnings && warnings.length > MOST_WARNINGS && <p>There are {warnings.length} warnings in all.</p>}
            </Remark>
          )}
          <div className={common.line}>
            <Button type="submit" appearance="primary" disabledFocusable={isBusy}>
              {warnings ? `${action} anyway` : action}
            </Button>
            {other}
          </div>
        </div>
      </form>
    </Page>
  );
}

export function AddButton({ onClick, children }: { onClick: () => void; children: string }): ReactNode {
  return (
    <Button size="small" className={usePlanStyles().start} onClick={onClick}>
      {children}
    </Button>
  );
}
