import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { PlanRow, ScheduleFields } from "../../engine/index.ts";
import { Picker } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Page, Section, useCommon } from "../parts/layout.tsx";
import { AddButton, Box, namesOfTypes, PlanForm, type PlanPageProps, useFields, usePlanStyles } from "./form.tsx";

const SPOKEN: Readonly<Record<string, string | undefined>> = { biweekly: "2 weeks", fortnightly: "2 weeks" };

function howOften(every: string): string {
  const words = SPOKEN[every] ?? every;
  return /^\d/.test(words) ? `Every ${words}` : words.charAt(0).toUpperCase() + words.slice(1);
}

const titleOf = ({ description, from, to }: ScheduleFields): string => description || `${from} to ${to}`;

interface OpenSchedule {
  readonly fields: ScheduleFields;
  readonly row?: PlanRow;
}

export function SchedulesPage({ plan, onBack }: PlanPageProps): ReactNode {
  const common = useCommon();
  const [open, setOpen] = useState<OpenSchedule>();
  if (open) return <ScheduleForm plan={plan} {...open} onBack={() => setOpen(undefined)} />;
  const [from = ""] = namesOfTypes(plan, "Bank");
  const blank = { description: "", from, parts: [], to: "", amount: "", date: plan.day, every: "monthly", until: "" };
  const item = ({ fields, row }: OpenSchedule, detail: string): ReactNode => (
    <Item
      title={titleOf(fields)}
      detail={`${howOften(fields.every)}, ${detail}`}
      end={<span className={common.figure}>{fields.amount}</span>}
      onClick={() => setOpen({ fields, row })}
    />
  );
  const ended = plan.schedules.filter(({ hasEnded }) => hasEnded);
  return (
    <Page
      title="Bills and pay"
      text="What repeats is expected in the forecast, and looked for on your statements."
      onBack={onBack}
    >
      <div className={common.stack}>
        <List items={plan.schedules.filter(({ hasEnded }) => !hasEnded)}>
          {(each) => item(each, `next on ${each.fields.date}`)}
        </List>
        <AddButton onClick={() => setOpen({ fields: blank })}>Schedule a payment</AddButton>
      </div>
      {plan.offers.length > 0 && (
        <Section title="These seem to repeat">
          <p className={common.quiet}>Choose one to schedule it.</p>
          <List items={plan.offers} first={10}>
            {(each) => item(each, `last on ${each.last}`)}
          </List>
        </Section>
      )}
      {ended.length > 0 && (
        <Section title="Ended">
          <List items={ended} first={3}>
            {(each) => item(each, `${each.fields.until ? "until" : "on"} ${each.fields.until || each.fields.date}`)}
          </List>
        </Section>
      )}
    </Page>
  );
}

function ScheduleForm({ plan, fields: initial, row, onBack }: PlanPageProps & OpenSchedule): ReactNode {
  const styles = usePlanStyles();
  const [fields, bind, change] = useFields(initial);
  const [lastDay, setLastDay] = useState<string>();
  if (row && lastDay !== undefined)
    return (
      <PlanForm
        key="end"
        title={`End ${titleOf(initial)}`}
        text="The payments up to this day stay, and none is expected after it."
        action="End it"
        request={{ kind: "end", row, date: lastDay }}
        onBack={() => setLastDay(undefined)}
        onDone={onBack}
      >
        <Box label="Last day" kind="date" value={lastDay} onChange={setLastDay} />
      </PlanForm>
    );
  const { parts } = fields;
  const targets = namesOfTypes(plan, "Expense", "Bank", "Card", "Liability", "Asset", "Equity");
  const changePart = (index: number, changes: Partial<(typeof parts)[number]>): void =>
    change({ parts: parts.map((part, each) => (each === index ? { ...part, ...changes } : part)) });
  return (
    <PlanForm
      title={row ? `Change ${titleOf(initial)}` : "Schedule a payment"}
      request={{ kind: "schedule", row, ...fields }}
      other={row && <Button onClick={() => setLastDay(plan.day)}>End it…</Button>}
      onBack={onBack}
    >
      <Box label="Name" hint="A word from the bank's description helps to find its line." {...bind("description")} />
      <div className={styles.pair}>
        <Box label={parts.length > 0 ? "Whole amount" : "Amount"} kind="amount" {...bind("amount")} />
        <Picker
          label="How often"
          options={plan.intervals.map((value) => ({ value, label: howOften(value) }))}
          {...bind("every")}
        />
      </div>
      <Picker
        label="Comes from"
        options={namesOfTypes(plan, "Bank", "Card", "Income", "Asset", "Liability", "Equity")}
        {...bind("from")}
      />
      {parts.map(({ account, share }, index) => (
        <div key={index} className={styles.pair}>
          <Picker
            label={`Part ${index + 1} goes to`}
            options={[{ value: "", label: "Nowhere" }, ...targets]}
            value={account}
            onChange={(chosen) => changePart(index, chosen === "" ? { account: "", share: "" } : { account: chosen })}
          />
          <Box
            label={`Part ${index + 1}: amount or %`}
            value={share}
            onChange={(typed) => changePart(index, { share: typed })}
          />
        </div>
      ))}
      <Picker label={parts.length > 0 ? "The rest goes to" : "Goes to"} options={targets} {...bind("to")} />
      <AddButton onClick={() => change({ parts: [...parts, { account: "", share: "" }] })}>
        {parts.length > 0 ? "Add a part" : "Split it, as a payslip is"}
      </AddButton>
      <Box
        label={row ? "From the payment of" : "First payment"}
        hint={row && "The payments before it stay as they are."}
        kind="date"
        {...bind("date")}
      />
      <Box label="Last day, if it has one" kind="date" {...bind("until")} />
    </PlanForm>
  );
}
