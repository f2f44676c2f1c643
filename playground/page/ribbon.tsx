import { Briefcase24Regular } from "@fluentui/react-icons/svg/briefcase";
import { Document24Regular } from "@fluentui/react-icons/svg/document";
import { FolderOpen24Regular } from "@fluentui/react-icons/svg/folder-open";
import { Home24Regular } from "@fluentui/react-icons/svg/home";
import { Save24Regular } from "@fluentui/react-icons/svg/save";
import { TableDeleteRow24Regular } from "@fluentui/react-icons/svg/table-delete-row";
import { TableDismiss24Regular } from "@fluentui/react-icons/svg/table-dismiss";
import { TableInsertRow24Regular } from "@fluentui/react-icons/svg/table-insert-row";
import { type ReactElement, type ReactNode, useRef } from "react";
import { openFile, openSample, save } from "./files.ts";
import { focusGrid } from "./grid/focus.ts";
import { selectedRows } from "./grid/selection.ts";
import type { RibbonButton } from "./manifest.ts";
import type { OpenBook } from "./application.ts";

function Group({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <div className="group" role="group" aria-label={name}>
      {children}
    </div>
  );
}

function changeRows(book: OpenBook, change: "insertRows" | "deleteRows"): void {
  // From the bottom up, so that no change moves the rows of the next.
  const runs = selectedRows(book.selection.areas).reverse();
  book.change((user, tabId) => runs.forEach(({ top, bottom }) => user[change](tabId, top, bottom - top + 1)));
  focusGrid();
}

function deleteTab(book: OpenBook): void {
  const { id, name, rowCount } = book.tab;
  const action = (): void => void book.change((user) => user.deleteTab(id));
  if (rowCount === 0) action();
  else
    book.application.tell({
      text: `Delete the tab ${name}? This cannot be undone.`,
      confirm: { label: "Delete", action },
    });
}

function runCommand(book: OpenBook, { functionName }: RibbonButton): void {
  if (functionName === undefined) book.showPane(true);
  else book.host.user.clickRibbon(functionName).catch(book.application.tellFailure);
}

export function Ribbon({ book, buttons }: { book: OpenBook; buttons: readonly RibbonButton[] }): ReactElement {
  const { application } = book;
  const picker = useRef<HTMLInputElement>(null);
  const button = (label: string, icon: ReactNode, action: () => unknown, more?: object): ReactElement => (
    <button key={label} onClick={() => book.commit() && action()} {...more}>
      {icon}
      {label}
    </button>
  );
  return (
    <nav className="ribbon" aria-label="Ribbon">
      <Group name="File">
        {button("New", <Document24Regular />, () => application.open())}
        {button("Open", <FolderOpen24Regular />, () => picker.current?.click())}
        {button("Save", <Save24Regular />, () => save(book).catch(application.tellFailure))}
        <input
          ref={picker}
          type="file"
          accept=".xlsx,.xlsm"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) openFile(application, file).catch(application.tellFailure);
            // Or the same file could not be picked again.
            target.value = "";
          }}
        />
      </Group>
      <Group name="Samples">
        {button("Household Sample", <Home24Regular />, () =>
          openSample(application, "household").catch(application.tellFailure),
        )}
        {button("Family Sample", <Home24Regular />, () =>
          openSample(application, "family").catch(application.tellFailure),
        )}
        {button("Business Sample", <Briefcase24Regular />, () =>
          openSample(application, "business").catch(application.tellFailure),
        )}
      </Group>
      <Group name="Cells">
        {button("Insert Row", <TableInsertRow24Regular />, () => changeRows(book, "insertRows"))}
        {button("Delete Row", <TableDeleteRow24Regular />, () => changeRows(book, "deleteRows"))}
        {button("Delete Tab", <TableDismiss24Regular />, () => deleteTab(book))}
      </Group>
      <Group name="Tallyrow">
        {buttons.map((command) =>
          button(command.label, <img src={command.icon} alt="" />, () => runCommand(book, command), {
            title: command.tip,
            disabled: !book.addin,
          }),
        )}
      </Group>
    </nav>
  );
}
