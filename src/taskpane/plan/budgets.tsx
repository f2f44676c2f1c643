import { Button, Input, makeStyles, mergeClasses, Select, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { counted } from "../../app/index.ts";
import type { BudgetFields, ListedBudget } from "../../engine/index.ts";
import { List } from "../parts/item.tsx";
import { Section, useCommon } from "../parts/layout.tsx";
import { PlanForm, type PlanPageProps, usePlanStyles } from "./form.tsx";

const useStyles = makeStyles({
  row: { display: "flex", flexDirection: "column", gap: "4px", padding: "6px 10px 8px" },
  group: { backgroundColor: tokens.colorNeutralBackground2 },
  words: { flexWrap: "nowrap", alignItems: "baseline" },
  boxes: { display: "grid", gridTemplateColumns: "96px minmax(0, 1fr)", gap: "6px" },
});

const OPTIONS = [
  ["", "a month"],
  ["carry", "a month, and carry"],
  ["yearly", "a year"],
];

export function BudgetsPage({ plan, onBack }: PlanPageProps): ReactNode {
  const common = useCommon();
  const [changed, setChanged] = useState<ReadonlyMap<string, BudgetFields>>(new Map());
  const change = (...budgets: BudgetFields[]): void =>
    setChanged(
      new Map([...changed, ...budgets.map(({ name, amount, option }) => [name, { name, amount, option }] as const)]),
    );
  const shown = plan.budgets.map((budget) => ({ ...budget, ...changed.get(budget.name) }));
  const isBudgeted = ({ groups }: ListedBudget): boolean =>
    shown.some(({ name, amount }) => amount !== "" && groups.includes(name));
  const open = shown.filter(
    (each) => !each.isGroup && !each.isIncome && each.amount === "" && each.suggested !== "" && !isBudgeted(each),
  );
  const list = (title: string, budgets: readonly ListedBudget[]): ReactNode =>
    budgets.length > 0 && (
      <Section title={title}>
        <List items={budgets} first={Infinity} keyOf={({ name }) => name}>
          {(budget) => <BudgetRow budget={budget} onChange={change} />}
        </List>
      </Section>
    );
  return (
    <PlanForm
      title="Budgets"
      text={`A change holds from ${plan.month}. Earlier months stay as they were.`}
      request={{ kind: "budgets", budgets: [...changed.values()] }}
      other={
        open.length > 0 && (
          <Button
            onClick={() => change(...open.map(({ name, suggested }) => ({ name, amount: suggested, option: "" })))}
          >
            Fill in averages
          </Button>
        )
      }
      onBack={onBack}
    >
      <p className={common.quiet}>
        {shown.length === 0
          ? "The book has no categories yet."
          : "Carry takes what is left, or overspent, into the next month. A year's budget carries too. A group's budget covers those of its categories that have none."}
        {plan.averagedMonths > 0 && ` Averages are of ${counted(plan.averagedMonths, "month")}.`}
      </p>
      {list(
        "Spending",
        shown.filter(({ isIncome }) => !isIncome),
      )}
      {list(
        "Income",
        shown.filter(({ isIncome }) => isIncome),
      )}
    </PlanForm>
  );
}

function BudgetRow({
  budget,
  onChange,
}: {
  budget: ListedBudget;
  onChange: (budget: BudgetFields) => void;
}): ReactNode {
  const [styles, forms, common] = [useStyles(), usePlanStyles(), useCommon()];
  const { label, isGroup, average, amount, option } = budget;
  const title = isGroup ? `All of ${label}` : label;
  return (
    <div className={mergeClasses(styles.row, isGroup && styles.group)}>
      <div className={mergeClasses(common.line, styles.words)}>
        <span className={mergeClasses(common.grow, isGroup && common.strong)}>{title}</span>{" "}
        <span className={mergeClasses(common.quiet, common.figure)}>average {average}</span>
      </div>
      <div className={styles.boxes}>
        <Input
          size="small"
          className={forms.input}
          aria-label={`Budget for ${title}`}
          aria-description={`Average ${average} a month`}
          inputMode="decimal"
          value={amount}
          onChange={(_, { value }) => onChange({ ...budget, amount: value })}
        />
        <Select
          size="small"
          aria-label={`Period for ${title}`}
          select={{ style: { minWidth: 0 } }}
          value={option}
          onChange={(_, { value }) => onChange({ ...budget, option: value })}
        >
          {OPTIONS.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </Select>
      </div>
    </div>
  );
}
