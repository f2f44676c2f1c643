import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { type ComponentType, type ReactNode, useState } from "react";
import { counted, type Question, today } from "../../app/index.ts";
import type { PlanOverview } from "../../engine/index.ts";
import { useBookAnswer } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Pending, Section, useCommon } from "../parts/layout.tsx";
import { BudgetsPage } from "./budgets.tsx";
import { DayPage, MonthStartPage } from "./days.tsx";
import type { PlanPageProps } from "./form.tsx";
import { GoalsPage } from "./goals.tsx";
import { LoansPage } from "./loans.tsx";
import { SchedulesPage } from "./schedules.tsx";
import { ValuesPage } from "./values.tsx";

interface PlanTopic {
  readonly title: string;
  readonly detail: (plan: PlanOverview) => string;
  readonly Content: ComponentType<PlanPageProps>;
}

const countOr = (count: number, noun: string, otherwise: string): string =>
  count > 0 ? counted(count, noun) : otherwise;

function schedulesDetail({ schedules, offers }: PlanOverview): string {
  const running = schedules.filter(({ hasEnded }) => !hasEnded).length;
  const found = offers.length > 0 && `${counted(offers.length, "payment seems", "payments seem")} to repeat`;
  if (running === 0) return found || "Schedule what repeats, and see what is due";
  return found ? `${running} scheduled. ${found}` : `${running} scheduled`;
}

const TOPICS: readonly PlanTopic[] = [
  {
    title: "Budgets",
    detail: ({ budgets }) =>
      countOr(budgets.filter(({ amount }) => amount !== "").length, "budget", "Set them from what you usually spend"),
    Content: BudgetsPage,
  },
  { title: "Bills and pay", detail: schedulesDetail, Content: SchedulesPage },
  { title: "Goals", detail: ({ goals }) => countOr(goals.length, "goal", "Save for something"), Content: GoalsPage },
  { title: "What things are worth", detail: () => "A house, a pension or a fund", Content: ValuesPage },
  {
    title: "Loans",
    detail: ({ loans }) => countOr(loans.length, "loan", "Have the interest worked out"),
    Content: LoansPage,
  },
  { title: "The book's day", detail: ({ day }) => day, Content: DayPage },
  { title: "When months start", detail: ({ monthStart }) => `On day ${monthStart}`, Content: MonthStartPage },
];

const askOverview: Question<PlanOverview> = (worker) => worker.planOverview(today());

export function PlanView(): ReactNode {
  const common = useCommon();
  const answer = useBookAnswer(askOverview);
  const [open, setOpen] = useState<PlanTopic>();
  const plan = answer.value;
  if (plan && open) return <open.Content plan={plan} onBack={() => setOpen(undefined)} />;
  return (
    <div className={common.view}>
      <Pending answer={answer} />
      {plan && (
        <Section title="Plan ahead">
          <List items={TOPICS}>
            {(topic) => (
              <Item
                title={topic.title}
                detail={topic.detail(plan)}
                end={<ChevronRightRegular />}
                onClick={() => setOpen(topic)}
              />
            )}
          </List>
        </Section>
      )}
    </div>
  );
}
