import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { type App, confirmFile, isMissingFile, pickAgain, type PickedFile, removeFile } from "../../app/index.ts";
import { FileButton } from "../parts/file-button.tsx";
import { useApp, useStore } from "../parts/hooks.ts";
import { Remark, useCommon } from "../parts/layout.tsx";

/** An add-in cannot open a file by its name, so each time the workbook is opened its other files must be picked. */
export function FilesToPick(): ReactNode {
  const app = useApp();
  const files = useStore(app.files.list);
  const problems = useStore(app.book.state).summary?.problems ?? [];
  const missing = files.filter((file) => isMissingFile(file, problems));
  const doubted = files.filter((file) => file.newcomer && !missing.includes(file));
  return (
    <>
      {missing.length > 0 && (
        <Remark tone="error">
          <p>This book has other files. Its figures leave them out until you pick them again.</p>
          {missing.map((file) => (
            <Choice key={file.name} file={file} pick={`Pick ${file.name}`} other="Leave it out" onOther={removeFile} />
          ))}
        </Remark>
      )}
      {doubted.map((file) => (
        <Remark key={file.name} tone="warning">
          <p>{file.name} is not like the file of that name that you picked before.</p>
          <Choice file={file} pick="Pick another" other="It is the right one" onOther={confirmFile} />
        </Remark>
      ))}
    </>
  );
}

interface ChoiceProps {
  readonly file: PickedFile;
  readonly pick: string;
  readonly other: string;
  readonly onOther: (app: App, name: string) => Promise<void>;
}

function Choice({ file, pick, other, onOther }: ChoiceProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  return (
    <div className={common.line}>
      <FileButton size="small" label={pick} onPick={(picked) => void pickAgain(app, file, picked)} />
      <Button size="small" aria-label={`${other}: ${file.name}`} onClick={() => void onOther(app, file.name)}>
        {other}
      </Button>
    </div>
  );
}
