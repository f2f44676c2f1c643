import { Button, mergeClasses } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons/svg/dismiss";
import { type DragEvent, type ReactNode, useMemo, useState } from "react";
import { counted, moveIn, openStatements, type Question, remarkText, withDistinctNames } from "../../app/index.ts";
import type { MoveAnswers, MoveRequest, ShownMove, StatementFile } from "../../engine/index.ts";
import { FileButton } from "../parts/file-button.tsx";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Pending, Remark, useCommon } from "../parts/layout.tsx";
import { MovedAccounts } from "./accounts.tsx";

export interface MoveInProps {
  readonly files?: readonly StatementFile[];
  readonly onDone: () => void;
}

export function MoveInForm({ files = [], onDone }: MoveInProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [request, setRequest] = useState<MoveRequest>({ files });
  const preview = useBookAnswer(
    useMemo(
      (): Question<ShownMove> | undefined =>
        request.files.length > 0 ? (worker) => worker.previewMove(request) : undefined,
      [request],
    ),
  );
  // Other files may give the accounts other names.
  const take = async (picked: readonly File[]): Promise<void> => {
    const added = await openStatements(app, picked);
    setRequest(({ files: had, answersByFile }) => {
      const all = withDistinctNames([...had.map((file) => ({ file })), ...added]);
      return { files: all.map(({ file }) => file), answersByFile };
    });
  };
  const drag = (event: DragEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void take([...event.dataTransfer.files]);
  };
  const answer = (file: string, answers: MoveAnswers): void => {
    const { answersByFile } = request;
    setRequest({ ...request, answersByFile: { ...answersByFile, [file]: { ...answersByFile?.[file], ...answers } } });
  };
  const shown = preview.value;
  return (
    <div className={common.stack} style={{ gap: "12px" }} onDragOver={drag} onDrop={drag}>
      {request.files.map((file) => (
        <div key={file.path} className={common.line}>
          <span className={mergeClasses(common.grow, common.strong)}>{file.path}</span>
          <span className={common.quiet}>
            {shown?.sources.find((source) => source.file.startsWith(file.path))?.layout}
          </span>
          <Button
            size="small"
            appearance="subtle"
            icon={<DismissRegular />}
            aria-label={`Remove ${file.path}`}
            onClick={() => setRequest({ files: request.files.filter((other) => other !== file) })}
          />
        </div>
      ))}
      <FileButton
        appearance={request.files.length > 0 ? undefined : "primary"}
        size={request.files.length > 0 ? "small" : undefined}
        label={request.files.length > 0 ? "Pick more files" : "Pick files"}
        isMultiple
        onPick={(picked) => void take(picked)}
      />
      {request.files.length === 0 && (
        <p className={common.quiet}>
          A table with accounts or categories, a QIF file, or an export of Tiller, Mint, YNAB, Monarch, Actual, GnuCash
          or hledger. You see every account before anything is written.
        </p>
      )}
      <Pending answer={preview} />
      {shown && <Obstacles {...shown} onAnswer={answer} />}
      {shown && shown.accounts.length > 0 && (
        <>
          <p>
            {counted(shown.entries, "entry", "entries")}, from {shown.from} to {shown.to}. Check each balance and type.
          </p>
          <Notes notes={shown.notes} />
          <MovedAccounts
            accounts={shown.accounts}
            chosen={new Map(request.types)}
            onCorrect={(name, type) => setRequest({ ...request, types: [...(request.types ?? []), [name, type]] })}
          />
          <Finish request={request} isStale={preview.isStale} onDone={onDone} />
        </>
      )}
    </div>
  );
}

interface ObstaclesProps extends Pick<ShownMove, "refusals" | "questions"> {
  readonly onAnswer: (file: string, answers: MoveAnswers) => void;
}

function Obstacles({ refusals, questions, onAnswer }: ObstaclesProps): ReactNode {
  return (
    <>
      {refusals.length > 0 && (
        <Remark tone="error">
          {refusals.map((refusal, index) => (
            <p key={index}>{remarkText(refusal)}</p>
          ))}
        </Remark>
      )}
      {questions.map(({ file, question, options }) => (
        <Remark key={file + question} tone="warning">
          <p>{remarkText({ file, message: question })}</p>
          {options.map(({ label, answers }) => (
            <Button key={label} size="small" onClick={() => onAnswer(file, answers)}>
              {label}
            </Button>
          ))}
        </Remark>
      ))}
    </>
  );
}

function Notes({ notes }: Pick<ShownMove, "notes">): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Remark tone="info">
      {notes.map((note, index) => (
        <p key={index}>{remarkText(note)}</p>
      ))}
    </Remark>
  );
}

function Finish({
  request,
  isStale,
  onDone,
}: {
  request: MoveRequest;
  isStale: boolean;
  onDone: () => void;
}): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  // A workbook that has a book already would mix two sets of accounts.
  const isNew = useStore(app.book.state).summary?.isNew === true;
  const start = async (): Promise<void> => {
    if (await moveIn(app, request, isNew ? "here" : "new")) onDone();
  };
  return (
    <div className={common.stack}>
      <Button appearance="primary" disabledFocusable={isBusy || isStale} onClick={() => run(start)}>
        Make the book
      </Button>
      <p className={common.quiet}>
        {isNew
          ? "It goes on new tabs of this workbook."
          : "It opens as a new workbook for you to save. This one stays as it is."}
      </p>
    </div>
  );
}
