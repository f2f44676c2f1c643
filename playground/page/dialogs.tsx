import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { Application, OpenBook } from "./application.ts";
import { download, openFile } from "./files.ts";
import type { PaneFrame } from "./pane.tsx";

/** Its buttons close it, as Escape does. `onClose` gets the value of the one that was pressed. */
function Modal(props: { label: string; onClose: (answer: string) => void; children: ReactNode }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.label} onClose={(event) => props.onClose(event.currentTarget.returnValue)}>
      <form method="dialog">{props.children}</form>
    </dialog>
  );
}

export function AlertBox({ application }: { application: Application }): ReactNode {
  if (!application.alert) return null;
  const { text, confirm } = application.alert;
  const onClose = (answer: string): void => {
    application.tell(undefined);
    if (answer === "yes") confirm?.action();
  };
  return (
    <Modal label="Playground" onClose={onClose}>
      <p>{text}</p>
      <footer>
        <button>{confirm ? "Cancel" : "OK"}</button>
        {confirm && <button value="yes">{confirm.label}</button>}
      </footer>
    </Modal>
  );
}

/** A page that the add-in opened through Office's dialog API. */
export function OfficeDialog({ book }: { book: OpenBook }): ReactNode {
  const url = book.host.view.dialog();
  if (url === undefined) return null;
  const attach = (frame: PaneFrame | null): void => {
    if (frame) frame.excel = book.host.dialogExternal;
  };
  return (
    <Modal key={url} label="Add-in dialog" onClose={() => book.act((user) => user.closeDialog())}>
      <iframe ref={attach} title="Tallyrow dialog" src={url} />
      <footer>
        <button>Close window</button>
      </footer>
    </Modal>
  );
}

/** Where Excel would open a new window, the playground offers the file. */
export function CreatedWorkbook({ book }: { book: OpenBook }): ReactNode {
  const bytes = book.host.view.createdWorkbooks()[book.createdSeen];
  if (!bytes) return null;
  const file = new File([bytes.slice()], `New workbook ${book.createdSeen + 1}.xlsx`);
  const dismiss = (): void => {
    book.createdSeen++;
    book.application.changed();
  };
  return (
    <div className="created" role="status">
      <p>The add-in made {file.name}. Only its download has charts.</p>
      <button onClick={() => openFile(book.application, file).catch(book.application.tellFailure)}>View</button>
      <button onClick={() => download(file)}>Download</button>
      <button onClick={dismiss}>Dismiss</button>
    </div>
  );
}
