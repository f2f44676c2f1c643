import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { counted } from "../../app/index.ts";
import type { ListedReturn } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { Item, List } from "../parts/item.tsx";
import { Remark, Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { Box, PlanForm } from "../plan/form.tsx";
import type { InvoicePageProps } from "./topic.ts";

function standingText({ due, state, correction }: ListedReturn): string {
  const [isRefund, size] = [due.startsWith("-"), due.replace("-", "")];
  // It may have been paid since.
  if (state === "sent") return `Sent, for ${isRefund ? "a refund of " : ""}${size}`;
  const text = `${size} ${isRefund ? "back to you" : "to pay"}${state === "running" ? " so far" : ", not sent yet"}`;
  return correction === undefined ? text : `${text}, with a correction of ${correction}`;
}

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
            detail={standingText(period)}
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

export function SentReturnForm({
  overview,
  period,
  onBack,
}: InvoicePageProps & { readonly period: ListedReturn }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const { show } = useNavigation();
  const { openLines } = period;
  const amount = typed ?? period.due;
  return (
    <PlanForm
      title={`Return for ${period.label}`}
      text="Tallyrow files nothing. Once you have sent this return, it stays as you sent it, and any later change is a correction in the next one."
      action="Mark as sent"
      request={{ kind: "filed", to: period.to, amount }}
      onBack={onBack}
    >
      {overview.hasErrors && (
        <Remark tone="warning">
          <p>The book has errors. Until they are put right, this figure may be wrong.</p>
        </Remark>
      )}
      {openLines > 0 && (
        <Remark tone="warning">
          <p>
            {counted(openLines, "bank line of this period has", "bank lines of this period have")} no category, so any
            tax in {openLines === 1 ? "it" : "them"} is left out.
          </p>
          <div>
            <Button size="small" onClick={() => show("review")}>
              Go to Review
            </Button>
          </div>
        </Remark>
      )}
      <Box label="Amount due on the return" hint="With a minus sign for a refund." value={amount} onChange={setTyped} />
    </PlanForm>
  );
}
