import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import {
  cellText,
  columnName,
  freeCommandTab,
  insertTemplate,
  isCommandSheet,
  placeOfSelection,
  type Question,
  today,
} from "../../app/index.ts";
import type { Template, TemplateInfo } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { Page, Pending, Remark, useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  row: { display: "flex", flexWrap: "wrap", gap: "3px", padding: "6px" },
  cell: {
    maxWidth: "100%",
    padding: "1px 6px 2px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground2,
    fontSize: "12px",
  },
  blank: { border: `1px dashed ${tokens.colorNeutralStrokeAccessible}`, backgroundColor: "transparent" },
  letter: { marginRight: "2px", color: tokens.colorNeutralForeground3, fontSize: "10px" },
});

export function TemplateForm({ info, onClose }: { info: TemplateInfo; onClose: () => void }): ReactNode {
  const [app, { show }, common] = [useApp(), useNavigation(), useCommon()];
  const { command, title, help } = info;
  const [answers, setAnswers] = useState<Readonly<Record<string, string>>>({});
  const [isBusy, run] = useAction();
  const { selected } = useStore(app.row.state);
  const file = useStore(app.book.state).summary?.file;
  const filled = useBookAnswer(
    useCallback<Question<Template>>(
      (worker) =>
        worker.fillTemplate({
          command,
          today: today(),
          answers,
          selected: selected && placeOfSelection(selected, file),
        }),
      [command, answers, selected, file],
    ),
  );
  const template = filled.value;
  const isInPlace = !selected || isCommandSheet(selected.tab);
  const insert = async (): Promise<void> => {
    if (!(await insertTemplate(app, { command, today: today(), answers }))) return;
    onClose();
    show("row");
  };
  return (
    <Page title={title} text={help} onBack={onClose}>
      <Pending answer={filled} />
      {template && (
        <>
          {template.questions.length > 0 && (
            <div className={common.stack}>
              {template.questions.map(({ key, label, options, answer }) => (
                <Picker
                  key={key}
                  label={label}
                  value={(filled.isStale ? answers[key] : undefined) ?? answer ?? ""}
                  options={options.map(({ value }) => value)}
                  onChange={(value) => setAnswers({ ...answers, [key]: value })}
                />
              ))}
            </div>
          )}
          <Preview template={template} />
          {template.note && (
            <Remark tone="note">
              <p>{template.note}</p>
            </Remark>
          )}
          <div className={common.stack}>
            <Button appearance="primary" disabledFocusable={isBusy} onClick={() => run(insert)}>
              {(template.instead ? template.instead.sheet : isInPlace) ? "Insert" : "Insert on a new tab"}
            </Button>
            <p className={common.quiet}>
              {template.instead
                ? template.instead.words
                : isInPlace
                  ? selected &&
                    `It goes in at row ${selected.row + 1} of ${selected.tab.name}. The rows from there move down.`
                  : `${selected.tab.name} is not a command tab, so this makes one, ${freeCommandTab(app.book.tabs)}. Or select a row on a tab whose name starts with "sheet".`}
            </p>
          </div>
        </>
      )}
    </Page>
  );
}

/** The rows as they will go in. A cell to fill in is dashed, and says what it takes. */
function Preview({ template: { rows, blanks } }: { template: Template }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <ol aria-label="The rows to insert" className={common.card}>
      {rows.map((cells, row) => {
        const own = blanks.filter((blank) => blank.row === row);
        const width = Math.max(cells.length, ...own.map(({ column }) => column + 1));
        return (
          <li key={row} className={styles.row}>
            {Array.from({ length: width }, (_, column) => {
              const [text, blank] = [cellText(cells[column]), own.find((each) => each.column === column)];
              if (text === "" && !blank) return null;
              return (
                <span key={column} className={mergeClasses(styles.cell, blank && styles.blank, blank && common.stale)}>
                  <span className={styles.letter}>{columnName(column)}</span> {blank ? blank.label : text}{" "}
                </span>
              );
            })}
          </li>
        );
      })}
    </ol>
  );
}
