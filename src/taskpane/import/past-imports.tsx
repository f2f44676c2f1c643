import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import {
  canGoTo,
  changeImport,
  counted,
  goTo,
  type ImportHistory,
  type Question,
  type UndoOrChange,
} from "../../app/index.ts";
import type { EditedLine, PastImport } from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { TextBox } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Pending, Remark, Section, useCommon } from "../parts/layout.tsx";

const askPastImports: Question<ImportHistory> = (worker) => worker.importHistory();

const FIRST_IMPORTS = 10;

export function PastImports({ onChanged }: { onChanged: () => void }): ReactNode {
  const common = useCommon();
  const answer = useBookAnswer(askPastImports);
  if (!answer.value) return answer.failure && <Pending answer={answer} />;
  const { imports, accounts } = answer.value;
  if (imports.length === 0) return null;
  return (
    <Section title="Past imports" aside={<span className={common.quiet}>Newest first</span>}>
      <List items={imports} first={FIRST_IMPORTS} keyOf={({ id, account }) => `${account} ${id}`}>
        {(past) => (
          <Disclosure
            title={past.file}
            detail={[`${counted(past.lineCount, "line")} in ${past.account}`, past.period].filter(Boolean).join(", ")}
          >
            <PastImportActions
              past={past}
              accounts={accounts.filter((account) => account !== past.account)}
              onChanged={onChanged}
            />
          </Disclosure>
        )}
      </List>
    </Section>
  );
}

interface ActionsProps {
  readonly past: PastImport;
  readonly accounts: readonly string[];
  readonly onChanged: () => void;
}

function PastImportActions({ past, accounts, onChanged }: ActionsProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [held, setHeld] = useState<readonly EditedLine[]>();
  const [target, setTarget] = useState<string>();
  const start = (change: UndoOrChange, confirmed?: readonly EditedLine[]): void =>
    run(async () => {
      const edited = await changeImport(app, past, change, confirmed);
      setHeld(edited);
      if (!edited) onChanged();
    });
  const action = (label: string, onClick: () => void): ReactNode => (
    <Button size="small" disabledFocusable={isBusy} onClick={onClick}>
      {label}
    </Button>
  );

  if (held) {
    return (
      <>
        <EditedLineList edited={held} />
        <div className={common.line}>
          {action("Undo anyway", () => start("undo", held))}
          {action("Leave it", () => setHeld(undefined))}
        </div>
      </>
    );
  }
  if (target !== undefined) {
    return (
      <>
        <TextBox
          label="Move to"
          hint="One of your accounts, or a new name."
          value={target}
          suggestions={accounts}
          onChange={setTarget}
        />
        <div className={common.line}>
          <Button
            size="small"
            appearance="primary"
            disabledFocusable={isBusy || target === ""}
            onClick={() => start({ account: target })}
          >
            Move
          </Button>
          {action("Leave it", () => setTarget(undefined))}
        </div>
      </>
    );
  }
  return (
    <>
      {action("Undo", () => start("undo"))}
      {action("Move to another account", () => setTarget(""))}
      {action("Swap money in and out", () => start({ flipsSign: true }))}
    </>
  );
}

const FIRST_EDITED = 5;

function EditedLineList({ edited }: { edited: readonly EditedLine[] }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const file = useStore(app.book.state).summary?.file;
  return (
    <>
      <Remark tone="warning">
        <p role="alert">
          You have changed {counted(edited.length, "line")} of this import. Those changes would be lost.
        </p>
      </Remark>
      <List items={edited} first={FIRST_EDITED}>
        {({ at, date, description, amount, change }) => (
          <Item
            title={description}
            detail={`${date}. ${change}`}
            end={<span className={common.figure}>{amount}</span>}
            onClick={canGoTo(at, file) ? () => void goTo(app, at) : undefined}
          />
        )}
      </List>
    </>
  );
}
