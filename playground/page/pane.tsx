import { Dismiss16Regular } from "@fluentui/react-icons/svg/dismiss";
import type { ReactElement, SyntheticEvent } from "react";
import type { OpenBook } from "./application.ts";

/** The frame carries its workbook's host, for attach.ts to pick up from inside. */
export type PaneFrame = HTMLIFrameElement & { excel?: object };

/** The add-in's page. As a shared runtime does, it goes on running while the pane is closed. */
export function Pane({ book }: { book: OpenBook }): ReactElement {
  const attach = (frame: PaneFrame | null): void => {
    if (frame) frame.excel = book.host.external;
  };
  const onLoad = async ({ currentTarget }: SyntheticEvent<HTMLIFrameElement>): Promise<void> => {
    const addin = currentTarget.contentWindow as typeof window;
    await addin.Office.onReady();
    book.addin = addin;
    book.application.changed();
  };
  return (
    <aside className="pane" aria-label="Task pane" hidden={!book.isPaneOpen || book !== book.application.book}>
      <div className="caption">
        Tallyrow
        <button className="icon" aria-label="Close pane" title="Close pane" onClick={() => book.showPane(false)}>
          <Dismiss16Regular />
        </button>
      </div>
      <iframe ref={attach} name={`pane-${book.id}`} title="Tallyrow pane" src="/addin/taskpane.html" onLoad={onLoad} />
    </aside>
  );
}
