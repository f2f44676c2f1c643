import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import {
  applyRename,
  canGoTo,
  cellCountOf,
  counted,
  goTo,
  listed,
  previewRename,
  type Question,
  type ShownRename,
} from "../../app/index.ts";
import type { RenameRefusal, RenameRequest } from "../../engine/index.ts";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Pending, Remark, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

const askNames: Question<readonly string[]> = (worker) => worker.accountNames();

export function RenameForm({ onDone }: { onDone: () => void }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const names = useBookAnswer(askNames);
  const [request, setRequest] = useState<RenameRequest>({ from: "", to: "" });
  const [checked, setChecked] = useState<{ request: RenameRequest; plan: ShownRename | RenameRefusal | undefined }>();
  const [isBusy, run] = useAction();
  if (!names.value) return <Pending answer={names} />;
  const plan = checked?.request === request ? checked.plan : undefined;
  const isReady = request.from !== "" && request.to.trim() !== "" && !isBusy;
  const check = (): void => run(async () => setChecked({ request, plan: await previewRename(app, request) }));
  const apply = (shown: ShownRename): void =>
    run(async () => ((await applyRename(app, shown)) ? onDone() : setChecked(undefined)));
  return (
    <>
      <div className={common.stack}>
        <Picker
          label="Account or category"
          value={request.from}
          options={names.value}
          onChange={(from) => setRequest({ from, to: from })}
        />
        <Field label="New name" size="small">
          <Input
            size="medium"
            value={request.to}
            onChange={(_, { value }) => setRequest({ ...request, to: value })}
            onKeyDown={({ key }) => key === "Enter" && isReady && check()}
          />
        </Field>
        {plan?.kind !== "plan" && (
          <Button appearance="primary" disabledFocusable={!isReady} onClick={check}>
            Show what changes
          </Button>
        )}
      </div>
      {plan?.kind === "refusal" && (
        <Remark tone="warning">
          <p role="alert">{plan.message}</p>
        </Remark>
      )}
      {plan?.kind === "plan" && (
        <RenamePreview plan={plan}>
          <Button appearance="primary" disabledFocusable={isBusy} onClick={() => apply(plan)}>
            {plan.cautions.length > 0 ? "Rename, and leave these to me" : "Rename"}
          </Button>
        </RenamePreview>
      )}
    </>
  );
}

function RenamePreview({ plan, children }: { plan: ShownRename; children: ReactNode }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const file = useStore(app.book.state).summary?.file;
  const lines = [
    `${counted(cellCountOf(plan), "cell changes", "cells change")}, on ${listed(
      plan.cellsByTab.map(({ tab }) => tab),
      4,
    )}. No figure does.`,
    ...plan.tabs
      .filter(({ from, to }) => from !== to)
      .map(({ from, to }) => `The tab "${from}" becomes "${to}", and your formulas follow it.`),
    ...plan.names
      .filter(({ isUsed }) => isUsed)
      .map(({ from, to }) => `Your formulas can go on using ${from}, beside the new ${to}.`),
  ];
  return (
    <div className={common.stack}>
      <div role="status" className={common.stack}>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      <List items={plan.cautions}>
        {({ message, at }) => (
          <Item
            icon={<ToneIcon tone="warning" label />}
            title={message}
            onClick={at && canGoTo(at, file) ? () => void goTo(app, at) : undefined}
          />
        )}
      </List>
      {children}
    </div>
  );
}
