import { Button, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import {
  canGoTo,
  counted,
  goTo,
  isCommandSheet,
  makeNextMonth,
  placeLabel,
  previewNextMonth,
  type Question,
} from "../../app/index.ts";
import type { NextMonthPlan } from "../../engine/index.ts";
import { useAction, useAnswer, useApp, useBookAnswer } from "../parts/hooks.ts";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Pending, Remark, Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

export function NextMonth({ onDone }: { onDone: () => void }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const tabs = app.book.tabs.filter(isCommandSheet).map(({ name }) => name);
  const [current] = useState(() => tabs.find((name) => name === app.row.state.get().selected?.tab.name));
  const [chosen, setChosen] = useState<string>();
  const [to, setTo] = useState<string>();
  const [isBusy, run] = useAction();
  const suggested = useBookAnswer(
    useCallback<Question<string>>(async (worker) => (await worker.monthToCopy(current)) ?? "", [current]),
  );
  const sheet = chosen ?? suggested.value;
  const preview = useAnswer(
    useMemo(() => (sheet ? () => previewNextMonth(app, { sheet, to }) : undefined), [app, sheet, to]),
  );
  const plan = preview.value;
  if (sheet === undefined) return <Pending answer={suggested} />;
  return (
    <>
      <div className={common.stack}>
        <Picker
          label="Tab to copy"
          value={sheet}
          options={tabs}
          onChange={(name) => (setChosen(name), setTo(undefined))}
        />
        {(to ?? plan?.to) !== undefined && (
          <TextBox label="New tab" value={to ?? plan?.to ?? ""} onChange={(name) => setTo(name || undefined)} />
        )}
      </div>
      <Pending answer={preview} />
      {plan?.kind === "refusal" && (
        <Remark tone="warning">
          <p role="status">{plan.message}</p>
        </Remark>
      )}
      {plan?.kind === "plan" && (
        <Preview plan={plan}>
          <Button
            appearance="primary"
            disabledFocusable={isBusy || preview.isStale}
            onClick={() => run(async () => (await makeNextMonth(app, plan)) && onDone())}
          >
            Make {plan.to}
          </Button>
        </Preview>
      )}
    </>
  );
}

function Preview({ plan, children }: { plan: NextMonthPlan; children: ReactNode }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  return (
    <>
      <div className={common.stack}>
        <p>{plan.summary.join(" ")}</p>
        <List items={plan.warnings} first={5}>
          {({ message, at }) => (
            <Item
              icon={<ToneIcon tone="warning" label />}
              title={message}
              detail={at && placeLabel(at, plan.file)}
              onClick={at && canGoTo(at, plan.file) ? () => void goTo(app, at) : undefined}
            />
          )}
        </List>
        {children}
      </div>
      <Section title={counted(plan.changes.length, "change")}>
        <List items={plan.changes} first={20}>
          {({ cell, label, before, after, reason }) => (
            <Item
              title={
                <>
                  {label}:{" "}
                  {before !== after && (
                    <>
                      <del className={common.stale}>{before || "empty"}</del> →{" "}
                    </>
                  )}
                  <span className={mergeClasses(after ? common.strong : common.stale)}>{after || "empty"}</span>
                </>
              }
              detail={`${cell} · ${reason}`}
            />
          )}
        </List>
      </Section>
    </>
  );
}
