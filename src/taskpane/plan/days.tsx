import { type ReactNode, useCallback, useState } from "react";
import { formulaIn } from "../../app/index.ts";
import type { DayFields } from "../../engine/index.ts";
import { useAnswer, useApp } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { Page, Pending } from "../parts/layout.tsx";
import { Box, PlanForm, type PlanPageProps } from "./form.tsx";

const FOLLOWS = [
  { value: "calendar", label: "Today, whenever that is" },
  { value: "money", label: "The last day on which money moved" },
  { value: "date", label: "A day that I choose" },
] as const;

export function DayPage({ plan, onBack }: PlanPageProps): ReactNode {
  const app = useApp();
  const answer = useAnswer(
    useCallback(async () => ({ formula: await formulaIn(app, plan.dayRow) }), [app, plan.dayRow]),
  );
  const [chosen, setChosen] = useState<DayFields["follows"]>();
  const [date, setDate] = useState(plan.day);
  if (!answer.value)
    return (
      <Page title="The book's day" onBack={onBack}>
        <Pending answer={answer} />
      </Page>
    );
  const { formula } = answer.value;
  const follows = chosen ?? (!plan.dayRow ? "money" : formula?.toUpperCase() === "TODAY()" ? "calendar" : "date");
  return (
    <PlanForm
      title="The book's day"
      text="Scheduled payments are recorded up to this day, and the forecast starts after it. It also decides which month is this month."
      request={{ kind: "day", follows, date, hasFormula: formula !== undefined }}
      onBack={onBack}
    >
      <Picker
        label="The book's day is"
        options={FOLLOWS}
        value={follows}
        onChange={(value) => setChosen(FOLLOWS.find((each) => each.value === value)?.value)}
      />
      {follows === "date" && <Box label="Day" kind="date" value={date} onChange={setDate} />}
    </PlanForm>
  );
}

const DAYS_OF_EVERY_MONTH = Array.from({ length: 28 }, (_, index) => String(index + 1));

export function MonthStartPage({ plan, onBack }: PlanPageProps): ReactNode {
  const [day, setDay] = useState(String(plan.monthStart));
  return (
    <PlanForm
      title="When months start"
      text="Start the months of the Budget and the Dashboard on payday. This regroups past months too."
      request={{ kind: "monthStart", day: Number(day) }}
      onBack={onBack}
    >
      <Picker label="Day of the month" options={DAYS_OF_EVERY_MONTH} value={day} onChange={setDay} />
    </PlanForm>
  );
}
