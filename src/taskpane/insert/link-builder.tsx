import { Button, Checkbox, Field, Input, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { cellName, cellText, fillCell, isCommandSheet, type Question, type SelectedCells } from "../../app/index.ts";
import type { LinkDraft, LinkRequest } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Page, Pending, useCommon } from "../parts/layout.tsx";
import { Picker } from "../parts/inputs.tsx";

export function LinkBuilder({ onClose }: { onClose: () => void }): ReactNode {
  const [app, { show }, common] = [useApp(), useNavigation(), useCommon()];
  const [request, setRequest] = useState<LinkRequest>({ kind: "LNK" });
  const [isBusy, run] = useAction();
  const { selected } = useStore(app.row.state);
  const answer = useBookAnswer(useCallback<Question<LinkDraft>>((worker) => worker.buildLink(request), [request]));
  const draft = answer.value;
  const obstacle = obstacleAt(selected);
  const put = async (): Promise<void> => {
    if (!selected || !(await fillCell(app, selected, draft?.text))) return;
    onClose();
    show("row");
  };
  return (
    <Page
      title="Make a link"
      text="A link takes a cell's value from another record, so you type it once."
      onBack={onClose}
    >
      <Pending answer={answer} />
      {draft && (
        <>
          <Parts draft={draft} request={request} onChange={(changes) => setRequest({ ...request, ...changes })} />
          {(draft.text ?? draft.note) && (
            <div role="status" className={mergeClasses(common.well, common.stack)}>
              {draft.text && <p className={mergeClasses(common.code, common.strong)}>{draft.text}</p>}
              {draft.note && <p>{draft.note}</p>}
            </div>
          )}
          <div className={common.stack}>
            <Button
              appearance="primary"
              disabledFocusable={isBusy || answer.isStale || !draft.text || obstacle !== undefined}
              onClick={() => run(put)}
            >
              Put it in {selected && !obstacle ? cellName(selected.row, selected.column) : "the selected cell"}
            </Button>
            {obstacle && <p className={common.quiet}>{obstacle}</p>}
          </div>
        </>
      )}
    </Page>
  );
}

function obstacleAt(selected: SelectedCells | undefined): string | undefined {
  if (!selected || !isCommandSheet(selected.tab)) return "Select the cell for the link, on a command tab.";
  if (selected.column === 0) return "Column A holds the command. Select the cell that takes the value.";
  const isFilled = cellText(selected.cells[selected.column]) !== "";
  return isFilled ? `${cellName(selected.row, selected.column)} is not empty. Clear it, or select another.` : undefined;
}

interface PartsProps {
  readonly draft: LinkDraft;
  readonly request: LinkRequest;
  readonly onChange: (changes: LinkRequest) => void;
}

function Parts({ draft, request, onChange }: PartsProps): ReactNode {
  const { kinds, accounts, fields, records, unlistedRecords } = draft;
  const isByKey = request.kind === "LBK" && request.account !== undefined;
  return (
    <div className={useCommon().stack}>
      <Picker
        label="Which record"
        hint={kinds.find(({ value }) => value === request.kind)?.detail}
        value={request.kind ?? ""}
        options={kinds}
        onChange={(kind) => onChange({ kind: kinds.find(({ value }) => value === kind)?.value })}
      />
      <Picker
        label="Account"
        value={request.account ?? ""}
        options={accounts.map(({ value }) => value)}
        onChange={(account) => onChange({ account, field: undefined, key: undefined, search: undefined })}
      />
      {request.account && (
        <Picker
          label="Field"
          value={request.field ?? ""}
          options={fields.map(({ value }) => value)}
          onChange={(field) => onChange({ field })}
        />
      )}
      {isByKey && (unlistedRecords > 0 || request.search !== undefined) && (
        <Field label="Find a record" size="small">
          <Input size="medium" value={request.search ?? ""} onChange={(_, { value }) => onChange({ search: value })} />
        </Field>
      )}
      {isByKey && (
        <Picker
          label="Record"
          value={request.key ?? ""}
          options={records.map(({ value, detail }) => ({ value, label: detail ? `${value}: ${detail}` : value }))}
          onChange={(key) => onChange({ key })}
        />
      )}
      {request.kind === "LGH" && (
        <Checkbox
          label="Only a record dated on or before this one"
          checked={request.isBefore ?? false}
          onChange={(_, { checked }) => onChange({ isBefore: checked === true })}
        />
      )}
    </div>
  );
}
