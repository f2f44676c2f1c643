import { type KeyboardEvent, type ReactElement, useState } from "react";
import { cellName } from "../../src/engine/index.ts";
import { focusGrid } from "./grid/focus.ts";
import { onDraftKey } from "./grid/keys.ts";
import { parsePlace } from "./grid/selection.ts";
import type { OpenBook } from "./application.ts";

function goTo(book: OpenBook, text: string): void {
  book.act((user, tabId) => {
    const { tab = tabId, areas } = parsePlace(text);
    user.select(tab, areas);
  });
}

function NameBox({ book }: { book: OpenBook }): ReactElement {
  const [typed, setTyped] = useState<string>();
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { value } = event.currentTarget;
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    focusGrid();
    if (event.key === "Enter") goTo(book, value);
  };
  return (
    <input
      className="name-box"
      aria-label="Name box"
      spellCheck={false}
      value={typed ?? cellName(book.selection.row, book.selection.column)}
      onFocus={(event) => book.commit() && event.target.select()}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={() => setTyped(undefined)}
      onKeyDown={onKeyDown}
    />
  );
}

export function FormulaBar({ book }: { book: OpenBook }): ReactElement {
  const { tabId, row, column } = book.selection;
  return (
    <div className="formula-bar">
      <NameBox book={book} />
      <textarea
        aria-label="Formula bar"
        rows={1}
        spellCheck={false}
        value={book.draft?.text ?? book.host.view.cell(tabId, row, column).input}
        onChange={(event) => book.edit("bar", event.target.value)}
        onKeyDown={(event) => onDraftKey(book, event, "bar")}
      />
    </div>
  );
}
