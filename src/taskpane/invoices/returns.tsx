import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { ListedReturn } from "../../engine/index.ts";
import { Item, List } from "../parts/item.tsx";
import { Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { Box, PlanForm, useFields } from "../plan/form.tsx";
import type { InvoicePageProps } from "./topic.ts";

const STATES: Readonly<Record<ListedReturn["state"], string>> = {
  running: "so far",
  ended: "not sent yet",
  sent: "sent",
};

const dueText = (due: string): string => (due.startsWith("-") ? `${due.slice(1)} back to you` : `${due} to pay`);

interface ReturnListProps {
  readonly returns: readonly ListedReturn[];
  readonly onSend: (period: ListedReturn) => void;
}

export function ReturnList({ returns, onSend }: ReturnListProps): ReactNode {
  return (
    <Section title="Tax returns">
      <List items={returns} first={4}>
        {(period) => (
          <Item
            title={period.label}
            detail={`${dueText(period.due)}, ${STATES[period.state]}`}
            end={
              period.state === "ended" ? (
                <Button size="small" aria-description={period.label} onClick={() => onSend(period)}>
                  Mark as sent
                </Button>
              ) : (
                period.state === "sent" && <ToneIcon tone="success" />
              )
            }
          />
        )}
      </List>
      <p className={useCommon().quiet}>The report's page TaxReturn has the figures.</p>
    </Section>
  );
}

export function SentReturnForm({ period, onBack }: InvoicePageProps & { readonly period: ListedReturn }): ReactNode {
  const [{ amount }, bind] = useFields({ amount: period.due });
  return (
    <PlanForm
      title={`Return for ${period.label}`}
      text="Tallyrow files nothing. Once you have sent this return, it stays as you sent it, and any later change is a correction in the next one."
      action="Mark as sent"
      request={{ kind: "filed", to: period.to, amount }}
      onBack={onBack}
    >
      <Box label="Amount due on the return" hint="With a minus sign for a refund." {...bind("amount")} />
    </PlanForm>
  );
}
