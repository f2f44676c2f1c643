import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { GoalFields, PlanRow } from "../../engine/index.ts";
import { Picker } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Page, useCommon } from "../parts/layout.tsx";
import { AddButton, Box, namesOfTypes, PlanForm, type PlanPageProps, useFields } from "./form.tsx";

interface OpenGoal {
  readonly fields: GoalFields;
  readonly row?: PlanRow;
}

export function GoalsPage({ plan, onBack }: PlanPageProps): ReactNode {
  const common = useCommon();
  const [open, setOpen] = useState<OpenGoal>();
  if (open) return <GoalForm plan={plan} {...open} onBack={() => setOpen(undefined)} />;
  const account = namesOfTypes(plan, "Bank").find((name) => /saving/i.test(name)) ?? "";
  return (
    <Page title="Goals" text="An account's balance is shared among its goals, the earliest first." onBack={onBack}>
      <div className={common.stack}>
        <List items={plan.goals}>
          {({ fields, row, saved, monthly }) => (
            <Item
              title={fields.name}
              detail={saved === fields.amount ? "All saved" : `${saved} saved. ${monthly} a month until ${fields.date}`}
              end={<span className={common.figure}>{fields.amount}</span>}
              onClick={() => setOpen({ fields, row })}
            />
          )}
        </List>
        <AddButton onClick={() => setOpen({ fields: { name: "", amount: "", date: "", account } })}>
          Add a goal
        </AddButton>
      </div>
    </Page>
  );
}

function GoalForm({ plan, fields: initial, row, onBack }: PlanPageProps & OpenGoal): ReactNode {
  const [fields, bind] = useFields(initial);
  const [isRemoving, setRemoving] = useState(false);
  if (row && isRemoving)
    return (
      <PlanForm
        key="remove"
        title={`Remove ${initial.name}`}
        text={`The money stays in ${initial.account}, where it counts towards any other goals.`}
        action="Remove"
        request={{ kind: "remove", row }}
        onBack={() => setRemoving(false)}
        onDone={onBack}
      />
    );
  return (
    <PlanForm
      title={row ? `Change ${initial.name}` : "Add a goal"}
      request={{ kind: "goal", row, ...fields }}
      other={row && <Button onClick={() => setRemoving(true)}>Remove…</Button>}
      onBack={onBack}
    >
      <Box label="What for" {...bind("name")} />
      <Box label="Amount" kind="amount" {...bind("amount")} />
      <Box label="Needed by" kind="date" {...bind("date")} />
      <Picker label="Saved in" options={namesOfTypes(plan, "Bank", "Asset")} {...bind("account")} />
    </PlanForm>
  );
}
