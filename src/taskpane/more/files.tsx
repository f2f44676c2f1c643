import { Button } from "@fluentui/react-components";
import { DeleteRegular } from "@fluentui/react-icons/svg/delete";
import type { ReactNode } from "react";
import { addFiles, isMissingFile, type PickedFile, removeFile } from "../../app/index.ts";
import type { Problem } from "../../engine/index.ts";
import { FilesToPick } from "../home/other-files.tsx";
import { FileButton } from "../parts/file-button.tsx";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

export function Files(): ReactNode {
  const common = useCommon();
  return (
    <>
      <FilesToPick />
      <FileGroup kind="workbook" title="Workbooks" label="Pick workbooks" />
      <FileGroup kind="styles" title="Style template" label="Pick a template" />
      <p className={common.quiet}>
        This workbook remembers their names, but an add-in cannot open a file by itself. Pick them again each time that
        you open this workbook, and after they change.
      </p>
    </>
  );
}

/** A tick is for a file that is read, and has no error or warning. */
function stateOf(
  file: PickedFile,
  problems: readonly Problem[],
): { tone: "success" | "warning" | "error"; detail: string } {
  if (isMissingFile(file, problems)) return { tone: "error", detail: "Pick it again" };
  const own = problems.filter(({ at, severity }) => at.file === file.name && severity !== "note");
  if (own.length === 0) return { tone: "success", detail: "Read at each build" };
  return {
    tone: own.some(({ severity }) => severity === "error") ? "error" : "warning",
    detail: own.find(({ at }) => !("sheet" in at))?.message ?? "Read, with problems that are listed under Home",
  };
}

function FileGroup({ kind, title, label }: { kind: PickedFile["kind"]; title: string; label: string }): ReactNode {
  const app = useApp();
  const files = useStore(app.files.list).filter((file) => file.kind === kind);
  const problems = useStore(app.book.state).summary?.problems ?? [];
  return (
    <Section title={title}>
      <List items={files} keyOf={({ name }) => name}>
        {(file) => {
          const { name } = file;
          const { tone, detail } = stateOf(file, problems);
          return (
            <Item
              icon={<ToneIcon tone={tone} />}
              title={name}
              detail={detail}
              end={
                <Button
                  size="small"
                  appearance="subtle"
                  icon={<DeleteRegular />}
                  aria-label={`Remove ${name}`}
                  title="Remove it from the book"
                  onClick={() => void removeFile(app, name)}
                />
              }
            />
          );
        }}
      </List>
      <div>
        <FileButton
          label={label}
          isMultiple={kind === "workbook"}
          onPick={(picked) => void addFiles(app, picked, kind)}
        />
      </div>
    </Section>
  );
}
