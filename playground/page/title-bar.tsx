import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import type { ReactElement } from "react";
import type { ThemeName } from "../host/index.ts";
import type { Application } from "./application.ts";

const THEMES: Readonly<Record<ThemeName, string>> = { light: "Light", dark: "Dark", contrast: "Contrast" };

function closeBook(application: Application): void {
  const { book } = application;
  const action = (): void => application.close(book);
  if (!book.isUnsaved && !book.draft) action();
  else
    application.tell({
      text: `${book.host.view.name()} is not saved.`,
      confirm: { label: "Close without saving", action },
    });
}

export function TitleBar({ application }: { application: Application }): ReactElement {
  return (
    <div className="title-bar">
      <img src="/addin/assets/tallyrow-64.png" alt="" width={22} height={22} />
      <h1>Tallyrow playground</h1>
      <select
        aria-label="Workbook"
        value={application.books.indexOf(application.book)}
        onChange={(event) => application.show(application.books[event.target.selectedIndex] ?? application.book)}
      >
        {application.books.map((book, index) => (
          <option key={book.id} value={index}>
            {book.host.view.name()}
          </option>
        ))}
      </select>
      <button
        className="icon"
        aria-label="Close workbook"
        title="Close workbook"
        onClick={() => closeBook(application)}
      >
        <Dismiss16Regular />
      </button>
      <p>This is not Excel: it does not calculate formulas, and keeps nothing until you save.</p>
      <select
        aria-label="Theme"
        value={application.theme}
        onChange={(event) => application.setTheme(event.target.value as ThemeName)}
      >
        {Object.entries(THEMES).map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}
