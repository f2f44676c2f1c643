import { Button, mergeClasses } from "@fluentui/react-components";
import { AddSquareRegular } from "@fluentui/react-icons/svg/add-square";
import { DocumentTableRegular } from "@fluentui/react-icons/svg/document-table";
import { LinkRegular } from "@fluentui/react-icons/svg/link";
import { TableRegular } from "@fluentui/react-icons/svg/table";
import { type ReactNode, useEffect } from "react";
import { canGoTo, cellName, goTo, type RowState, type SelectedCells } from "../../app/index.ts";
import type { RecordResult, RowHelp, RowResult } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item } from "../parts/item.tsx";
import { Empty, Loading, Remark, Section, toTop, useCommon } from "../parts/layout.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { Cells, Choices } from "./cells.tsx";

const SEVERAL: Partial<Record<SelectedCells["shape"], string>> = {
  cells: "Several cells are selected.",
  columns: "A whole column is selected.",
  areas: "Several areas are selected.",
};

export function RowView(): ReactNode {
  const [app, { show }] = [useApp(), useNavigation()];
  const state = useStore(app.row.state);
  useEffect(() => app.row.showHelp(), [app]);
  const { selected, help, failure } = state;
  if (failure) {
    return (
      <Empty icon={<ToneIcon tone="warning" />} title="The row could not be checked" text={failure}>
        <Button onClick={() => app.row.hear({ kind: "selection" })}>Check again</Button>
      </Empty>
    );
  }
  if (state.hasNoCell)
    return <Empty icon={<TableRegular />} title="No cell is selected" text="Click a cell to see what its row does." />;
  if (selected?.tab.isGenerated) {
    const text = "Each build writes it anew. To change a figure, change the row that it comes from.";
    return (
      <Empty icon={<DocumentTableRegular />} title="This tab is part of the report" text={text}>
        <Button appearance="primary" onClick={() => show("explain")}>
          Explain this figure
        </Button>
      </Empty>
    );
  }
  if (!selected || !help) return <Loading label="Reading the book" />;
  if (help.kind === "unread") return <Empty icon={<TableRegular />} title={help.title} text={help.help} />;
  return <Row {...state} selected={selected} help={help} />;
}

function Row({
  selected,
  help,
  result,
  isStale = false,
}: RowState & { selected: SelectedCells; help: RowHelp }): ReactNode {
  const [{ show }, common] = [useNavigation(), useCommon()];
  const problems = result && !isStale ? result.problems : help.problems;
  const several = SEVERAL[selected.shape];
  const isRead = help.kind === "command" || (help.kind === "record" && selected.cells.length > 0);
  const isSound = isRead && problems.length === 0 && result !== undefined && !isStale;
  return (
    <div className={common.view}>
      <div
        key={`${selected.tab.id} ${selected.row} ${problems.length > 0}`}
        ref={toTop}
        className={common.stack}
        style={{ gap: "4px" }}
      >
        <div className={common.line}>
          <h2 className={mergeClasses(common.title, common.grow)}>{help.title}</h2>
          {isSound && <ToneIcon tone="success" label="No problems in this row" />}
          <span className={common.quiet}>
            {selected.tab.name}, row {selected.row + 1}
          </span>
        </div>
        <p>{help.help}</p>
      </div>
      {several && (
        <Remark tone="note">
          <p>
            {several} This is the row of the active cell, {cellName(selected.row, selected.column)}.
          </p>
        </Remark>
      )}
      {problems.length > 0 && (
        <section aria-label="Problems in this row" className={common.stack}>
          <ProblemList problems={problems} />
        </section>
      )}
      {help.kind === "empty" && (
        <Button icon={<AddSquareRegular />} onClick={() => show("insert")}>
          Insert a template
        </Button>
      )}
      {help.cells.length === 0 && help.kind !== "comment" && help.choices.length > 0 && (
        <Section title="Commands">
          <Choices selected={selected} choices={help.choices} />
        </Section>
      )}
      {help.cells.length > 0 && (
        <Section title="Cells">
          <Cells
            selected={selected}
            help={help}
            choices={result?.choices ?? []}
            problems={problems.filter(({ at }) => "row" in at && at.row === selected.row)}
          />
        </Section>
      )}
      {result && <Results result={result} isStale={isStale} />}
    </div>
  );
}

/** What came of the row in the calculated book. A click on a value explains it. */
function Results({ result, isStale }: { result: RowResult; isStale: boolean }): ReactNode {
  const common = useCommon();
  if (result.summary.length + result.records.length === 0) return null;
  return (
    <Section title="Result" aside={isStale && <span className={common.quiet}>Updating…</span>}>
      {result.records.map((record, index) => (
        <RecordCard key={index} record={record} isStale={isStale} />
      ))}
      {result.summary.map((sentence, index) => (
        <p key={index} className={mergeClasses(isStale && common.stale)}>
          {sentence}
        </p>
      ))}
    </Section>
  );
}

function RecordCard({ record, isStale }: { record: RecordResult; isStale: boolean }): ReactNode {
  const [app, { explain }, common] = [useApp(), useNavigation(), useCommon()];
  const file = useStore(app.book.state).summary?.file;
  const figure = (value: string): ReactNode => (
    <span className={mergeClasses(common.value, isStale && common.stale)}>{value}</span>
  );
  return (
    <div className={common.card}>
      <Item title={record.title} detail={record.detail} className={common.cardHead} />
      {record.links.map(({ column, text, reads, value, at }) => (
        <Item
          key={column}
          className={common.dense}
          icon={<LinkRegular />}
          title={reads}
          detail={text}
          end={figure(value)}
          onClick={at && canGoTo(at, file) ? () => void goTo(app, at) : undefined}
        />
      ))}
      {record.values.map(({ field, value, handle }) => (
        <Item key={field} className={common.dense} title={field} end={figure(value)} onClick={() => explain(handle)} />
      ))}
    </div>
  );
}
