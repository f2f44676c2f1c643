import { Button } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { adoptTable, counted, placeLabel, previewTable } from "../../app/index.ts";
import type { TableAnswers } from "../../engine/index.ts";
import { MovedAccounts } from "../move-in/accounts.tsx";
import { useAction, useAnswer, useApp } from "../parts/hooks.ts";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { Pending, Remark, Section, useCommon } from "../parts/layout.tsx";

export interface TableFormProps {
  readonly tab: string;
  readonly onDone: () => void;
}

const SIGNS = [
  { value: "in", label: "Money in, and spending has a minus sign" },
  { value: "out", label: "Spending" },
];
const MOST_PROBLEMS = 3;

export function TableForm({ tab, onDone }: TableFormProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [answers, setAnswers] = useState<TableAnswers>({});
  const preview = useAnswer(useCallback(() => previewTable(app, tab, answers), [app, tab, answers]));
  const [isBusy, run] = useAction();
  const plan = preview.value;
  if (!plan || preview.failure !== undefined) return <Pending answer={preview} />;
  if (plan.kind === "refusal") return <Remark tone="error">{plan.message}</Remark>;

  const { account, sign, faults, problems } = plan;
  const answer = (more: TableAnswers): void => setAnswers({ ...answers, ...more });
  const start = async (): Promise<void> => {
    if (await adoptTable(app, tab, answers)) onDone();
  };
  return (
    <>
      {account !== undefined && (
        <TextBox
          label="Account"
          hint="For the rows that name none."
          value={answers.account ?? account}
          onChange={(name) => answer({ account: name })}
        />
      )}
      {sign && (
        <Picker
          label="A positive amount is"
          hint={sign.example && `One of your rows: ${sign.example}`}
          value={(answers.isSpending ?? sign.isSpending) ? "out" : "in"}
          options={SIGNS}
          onChange={(value) => answer({ isSpending: value === "out" })}
        />
      )}
      {sign?.isUnsigned && (
        <Remark tone="warning">
          Income and spending seem to have the same sign here, so one of them would count the wrong way. Give spending a
          minus sign, or go back and choose Move in.
        </Remark>
      )}
      {plan.openings.map(({ name, amount, isOwed }) => (
        <TextBox
          key={name}
          label={isOwed ? `Owed on ${name} before the first row` : `Balance of ${name} before the first row`}
          hint={amount === "" ? "If you leave it empty, it starts from 0." : undefined}
          value={amount}
          onChange={(text) => answer({ openings: [...(answers.openings ?? []), [name, text]] })}
        />
      ))}
      <Section title={`From ${counted(plan.recordCount, "row")}, the book will have`}>
        <MovedAccounts
          accounts={plan.accounts}
          chosen={new Map(answers.types)}
          onCorrect={(name, type) => answer({ types: [...(answers.types ?? []), [name, type]] })}
        />
      </Section>
      {faults.length > 0 && <Remark tone="error">{faults.join(" ")}</Remark>}
      {problems.length > 0 && (
        <Remark tone="warning">
          {problems.slice(0, MOST_PROBLEMS).map(({ at, message }, index) => (
            <p key={index}>
              {"sheet" in at && at.sheet !== plan.sheet && `${placeLabel(at, at.file)}: `}
              {message}
            </p>
          ))}
          {problems.length > MOST_PROBLEMS && <p>Once the book is started, the pane lists every problem.</p>}
        </Remark>
      )}
      <div className={common.stack}>
        <Button appearance="primary" disabledFocusable={isBusy || faults.length > 0} onClick={() => run(start)}>
          Start the book
        </Button>
        <p className={common.quiet}>
          This adds the tab {plan.sheet}, and changes nothing on {tab}.
        </p>
      </div>
    </>
  );
}
