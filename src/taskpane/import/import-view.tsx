import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { DocumentArrowUpRegular } from "@fluentui/react-icons/svg/document-arrow-up";
import { type DragEvent, type ReactNode, useCallback, useEffect, useMemo, useState } from "react";
import {
  addStatements,
  counted,
  openStatements,
  previewStatements,
  type StatementsPreview,
  withDistinctNames,
} from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { MoveInPage } from "../move-in/page.tsx";
import { FileButton } from "../parts/file-button.tsx";
import { useAction, useAnswer, useApp, useStore } from "../parts/hooks.ts";
import { Pending, Remark, toTop, useCommon } from "../parts/layout.tsx";
import { PastImports } from "./past-imports.tsx";
import { awaitsBalance, type FileRequest } from "./questions.tsx";
import { StatementCard } from "./statement-card.tsx";

const useStyles = makeStyles({
  view: { minHeight: "100%" },
  /** Three files are three screens long, and Add stays in sight. */
  add: {
    position: "sticky",
    bottom: 0,
    margin: "-8px -12px",
    padding: "8px 12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  over: { outline: `2px dashed ${tokens.colorBrandStroke1}`, outlineOffset: "-6px" },
  icon: { fontSize: "28px", color: tokens.colorBrandForeground1 },
});

export function ImportView(): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const [requests, setRequests] = useState<readonly FileRequest[]>([]);
  const [isOver, setOver] = useState(false);
  const [hasAdded, setAdded] = useState(false);
  const [isMovingIn, setMovingIn] = useState(false);
  const { show, waitingFiles, handToImport } = useNavigation();
  const preview = useAnswer(
    useMemo(() => (requests.length > 0 ? () => previewStatements(app, requests) : undefined), [app, requests]),
  );
  const take = useCallback(
    async (files: readonly File[]): Promise<void> => {
      const added = await openStatements(app, files);
      setRequests((earlier) => withDistinctNames([...earlier, ...added]));
    },
    [app],
  );
  useEffect(() => {
    if (waitingFiles.length === 0) return;
    handToImport([]);
    void take(waitingFiles);
  }, [waitingFiles, handToImport, take]);
  const drag = (isNowOver: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(isNowOver);
    if (event.type === "drop") void take([...event.dataTransfer.files]);
  };
  const replace = (old: FileRequest, ...by: FileRequest[]): void =>
    setRequests(requests.flatMap((request) => (request === old ? by : [request])));
  const histories = requests
    .map(({ file }) => file)
    .filter(({ path }) => preview.value?.files.some((file) => file.path === path && file.isHistory));
  if (isMovingIn) {
    const finish = (): void => (
      setRequests(requests.filter(({ file }) => !histories.includes(file))),
      setMovingIn(false)
    );
    return <MoveInPage files={histories} onBack={() => setMovingIn(false)} onDone={finish} />;
  }

  return (
    <div
      className={mergeClasses(common.view, styles.view, isOver && styles.over)}
      onDragOver={drag(true)}
      onDragLeave={drag(false)}
      onDrop={drag(false)}
    >
      {requests.length === 0 && hasAdded && (
        <Button appearance="primary" onClick={() => (setAdded(false), show("review"))}>
          Review the new lines
        </Button>
      )}
      {requests.length === 0 && (
        <div className={mergeClasses(common.stack, common.dropZone)}>
          <DocumentArrowUpRegular className={styles.icon} />
          <h2 className={common.title}>Drop bank statements here</h2>
          <p className={common.quiet}>
            CSV, Excel, OFX, QIF, CAMT or MT940, as the bank gave them. You see each line before it is added.
          </p>
          <FileButton
            appearance={hasAdded ? undefined : "primary"}
            label="Pick files"
            isMultiple
            onPick={(files) => void take(files)}
          />
        </div>
      )}
      <Pending answer={preview} />
      {histories.length > 0 && (
        <div ref={toTop}>
          <Remark tone="info">
            <p>
              {histories[0]?.path} looks like a whole history, with accounts and categories. Import takes one account's
              statement. Move in makes a book of it all.
            </p>
            <Button appearance="primary" onClick={() => setMovingIn(true)}>
              Move in
            </Button>
          </Remark>
        </div>
      )}
      {requests.map((request) => {
        const file = preview.value?.files.find(({ path }) => path === request.file.path);
        return (
          file && (
            <StatementCard
              key={file.path}
              file={file}
              request={request}
              accounts={preview.value?.accounts ?? []}
              onChange={(changed) => replace(request, changed)}
              onRemove={() => replace(request)}
            />
          )
        );
      })}
      {requests.length > 0 ? (
        <>
          {preview.value && (
            <Add
              preview={preview.value}
              isStale={preview.isStale}
              requests={requests}
              onDone={() => (setRequests([]), setAdded(true))}
            />
          )}
          <div className={common.line}>
            <FileButton size="small" label="Pick more files" isMultiple onPick={(files) => void take(files)} />
            <Button size="small" onClick={() => setRequests([])}>
              Start over
            </Button>
          </div>
        </>
      ) : (
        <PastImports onChanged={() => setAdded(false)} />
      )}
    </div>
  );
}

interface AddProps {
  readonly preview: StatementsPreview;
  readonly isStale: boolean;
  readonly requests: readonly FileRequest[];
  readonly onDone: () => void;
}

function Add({ preview: { files, additions }, isStale, requests, onDone }: AddProps): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const [isBusy, run] = useAction();
  const count = files.reduce((sum, { lineCount }) => sum + lineCount, 0);
  const isOpen = files.some((file) => file.isOpen);
  const needsBalance = requests.some((request) =>
    files.some((file) => file.path === request.file.path && awaitsBalance(file, request)),
  );
  const inTables = additions.flatMap(({ account, table }) => (table ? account : []));
  const shown = additions.filter(({ account, table }) => table ?? !inTables.includes(account));
  // A new book gets its register only at Add.
  const isNew = useStore(app.book.state).summary?.isNew;
  const notes = shown.map(({ account, sheet, openingBalance }) => {
    const opening = openingBalance === undefined ? "" : ` It opens with a balance of ${openingBalance}.`;
    return `${account} goes ${isNew ? "into your new book" : `on the tab ${sheet}`}.${opening}`;
  });
  const obstacle = isOpen
    ? "First settle the question or error above, or remove that file."
    : needsBalance
      ? "First give the balance above, or choose Later."
      : notes.length === 0 && "There is nothing new to add.";
  const add = async (): Promise<void> => {
    if (await addStatements(app, requests)) onDone();
  };
  return (
    <>
      <div className={mergeClasses(common.stack, styles.add)}>
        <Button
          appearance="primary"
          disabledFocusable={isBusy || isStale || isOpen || needsBalance || additions.length === 0}
          onClick={() => run(add)}
        >
          {isOpen || count === 0 ? "Add" : `Add ${counted(count, "line")}`}
        </Button>
        <p role="status" className={obstacle ? common.quiet : common.unseen}>
          {obstacle}
        </p>
      </div>
      {!obstacle && <p className={common.quiet}>{notes.join(" ")}</p>}
    </>
  );
}
