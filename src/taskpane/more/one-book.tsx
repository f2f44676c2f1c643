import { Button, Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { checkClosing, dateReadings, dayToText, openOneBook, type Question } from "../../app/index.ts";
import type { Day } from "../../engine/index.ts";
import { useAction, useApp, useBookAnswer } from "../parts/hooks.ts";
import { Remark, useCommon } from "../parts/layout.tsx";

const askCutOff: Question<Day | undefined> = (worker) => worker.cutOffDay();

export function OneBookForm(): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [withRecords, setWithRecords] = useState(true);
  const [wantsClosing, setWantsClosing] = useState<boolean>();
  const [typed, setTyped] = useState<string>();
  // The book's own `cutOffDate` row, until the user says otherwise.
  const stated = useBookAnswer(askCutOff).value;
  const isClosing = wantsClosing ?? stated !== undefined;
  const text = typed ?? (stated === undefined ? "" : dayToText(stated));
  return (
    <div className={common.stack}>
      <div style={{ margin: "-8px -8px 0" }}>
        <Checkbox label="With the records" checked={withRecords} onChange={() => setWithRecords(!withRecords)} />
        <br />
        <Checkbox label="Close a period" checked={isClosing} onChange={() => setWantsClosing(!isClosing)} />
      </div>
      {isClosing && (
        <Field label="Last day of the period" hint="Records up to this day give way to opening balances." size="small">
          <Input type="date" size="medium" value={text} onChange={(_, { value }) => setTyped(value)} />
        </Field>
      )}
      {isClosing ? (
        <ClosingSteps key={`${text} ${withRecords}`} withRecords={withRecords} cutOff={dateReadings(text)[0]} />
      ) : (
        <Button
          appearance="primary"
          disabledFocusable={isBusy}
          onClick={() => run(() => openOneBook(app, { withRecords }))}
        >
          Open the OneBook
        </Button>
      )}
      <p className={common.quiet}>It opens as a new workbook for you to save. This one stays as it is.</p>
    </div>
  );
}

/** The closed book opens only once the user has seen what it does not keep. */
function ClosingSteps({ withRecords, cutOff }: { withRecords: boolean; cutOff: Day | undefined }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [caveats, setCaveats] = useState<readonly string[]>();
  const request = { withRecords, cutOff };
  const next = async (): Promise<void> =>
    caveats ? openOneBook(app, request, caveats) : setCaveats(await checkClosing(app, request));
  return (
    <>
      <div role="status">
        {caveats && (
          <Remark tone="info">
            <p className={common.strong}>What the closed book does not keep</p>
            {caveats.map((caveat) => (
              <p key={caveat}>{caveat}</p>
            ))}
          </Remark>
        )}
      </div>
      <Button appearance="primary" disabledFocusable={isBusy || cutOff === undefined} onClick={() => run(next)}>
        {caveats ? "Open the closed book" : "Check the closing"}
      </Button>
    </>
  );
}
