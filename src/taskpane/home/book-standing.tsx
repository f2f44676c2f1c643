import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import {
  bankLine,
  type BookSummary,
  buildReport,
  nextStep,
  type NextStep,
  REPORT_LINES,
  reviewLine,
  type StateLine,
  today,
} from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

interface Props {
  readonly summary: BookSummary;
  readonly isStale: boolean;
  readonly onProblems: () => void;
}

/** The bank, Review and the report in a line each, and the one next step. */
export function BookStanding({ summary, isStale, onProblems }: Props): ReactNode {
  const [app, { show }, common] = [useApp(), useNavigation(), useCommon()];
  const age = useStore(app.report.age);
  const isBusy = useStore(app.jobs.progress) !== undefined;
  const step = nextStep(summary, age, today());
  const take = ({ goal }: NextStep): void =>
    goal === "problems" ? onProblems() : goal === "build" ? void buildReport(app) : show(goal);
  const lines: StateLine[] = [bankLine(summary.standings), reviewLine(summary.toReview), REPORT_LINES[age]];
  return (
    <Section title="Your book">
      <List items={lines}>
        {({ tone, title, detail }) => (
          <Item
            icon={<ToneIcon tone={tone} />}
            title={<span className={isStale ? common.stale : undefined}>{title}</span>}
            detail={detail}
            className={common.dense}
          />
        )}
      </List>
      {step && (
        <Button appearance="primary" disabledFocusable={isBusy} onClick={() => take(step)}>
          {step.label}
        </Button>
      )}
    </Section>
  );
}
