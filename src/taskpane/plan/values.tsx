import { mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { ValueFields } from "../../engine/index.ts";
import { Picker } from "../parts/inputs.tsx";
import { useCommon } from "../parts/layout.tsx";
import { AddButton, Box, PlanForm, type PlanPageProps, usePlanStyles } from "./form.tsx";

const KINDS = [
  { value: "own", label: "I own it" },
  { value: "owe", label: "I owe it" },
];

export function ValuesPage({ plan, onBack }: PlanPageProps): ReactNode {
  const [styles, common] = [usePlanStyles(), useCommon()];
  const [date, setDate] = useState(plan.day);
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const blank = { account: "", isDebt: false, amount: "" };
  const [added, setAdded] = useState<readonly ValueFields[]>(plan.values.length === 0 ? [blank] : []);
  const change = (index: number, changes: Partial<ValueFields>): void =>
    setAdded(added.map((value, each) => (each === index ? { ...value, ...changes } : value)));
  const values = [
    ...plan.values
      .map((value) => ({ ...value, amount: typed.get(value.account) ?? "" }))
      .filter(({ amount }) => amount.trim() !== ""),
    ...added.filter(({ account, amount }) => `${account}${amount}`.trim() !== ""),
  ];
  return (
    <PlanForm
      title="What things are worth"
      text="A new value moves your net worth, and is neither income nor spending. Leave empty what has not changed."
      request={{ kind: "values", date, values }}
      onBack={onBack}
    >
      <Box label="At the end of" kind="date" value={date} onChange={setDate} />
      {plan.values.map(({ account, isDebt, amount }) => (
        <Box
          key={account}
          label={isDebt ? `Owed on ${account}` : account}
          hint={`Now ${amount}`}
          kind="amount"
          value={typed.get(account) ?? ""}
          onChange={(value) => setTyped(new Map([...typed, [account, value]]))}
        />
      ))}
      {added.map(({ account, isDebt, amount }, index) => (
        <div
          key={index}
          role="group"
          aria-label={`New ${index + 1}`}
          className={mergeClasses(common.stack, common.well)}
        >
          <Box
            label="Name"
            hint="Such as House or Pension."
            value={account}
            onChange={(name) => change(index, { account: name })}
          />
          <div className={styles.pair}>
            <Picker
              label="Owned or owed"
              options={KINDS}
              value={isDebt ? "owe" : "own"}
              onChange={(kind) => change(index, { isDebt: kind === "owe" })}
            />
            <Box label="Amount" kind="amount" value={amount} onChange={(value) => change(index, { amount: value })} />
          </div>
        </div>
      ))}
      <AddButton onClick={() => setAdded([...added, blank])}>Add something else</AddButton>
    </PlanForm>
  );
}
