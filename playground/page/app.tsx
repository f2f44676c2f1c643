import { type ReactElement, useSyncExternalStore } from "react";
import type { Application } from "./application.ts";
import { AlertBox, CreatedWorkbook, OfficeDialog } from "./dialogs.tsx";
import { FormulaBar } from "./formula-bar.tsx";
import { Grid } from "./grid/grid.tsx";
import type { RibbonButton } from "./manifest.ts";
import { Pane } from "./pane.tsx";
import { Ribbon } from "./ribbon.tsx";
import { Tabs } from "./tabs.tsx";
import { TitleBar } from "./title-bar.tsx";

export function App({
  application,
  buttons,
}: {
  application: Application;
  buttons: readonly RibbonButton[];
}): ReactElement {
  useSyncExternalStore(application.subscribe, application.version);
  const { book } = application;
  return (
    <div className="app" data-theme={application.theme}>
      <header>
        <TitleBar application={application} />
        <Ribbon book={book} buttons={buttons} />
      </header>
      <div className="workspace">
        <main>
          <CreatedWorkbook book={book} />
          <FormulaBar book={book} />
          <Grid book={book} />
          <Tabs key={book.id} book={book} />
        </main>
        {application.books.map((open) => (
          <Pane key={open.id} book={open} />
        ))}
      </div>
      <OfficeDialog book={book} />
      <AlertBox application={application} />
    </div>
  );
}
