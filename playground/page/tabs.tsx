import { Add16Regular } from "@fluentui/react-icons/svg/add";
import { ChevronLeft16Regular } from "@fluentui/react-icons/svg/chevron-left";
import { ChevronRight16Regular } from "@fluentui/react-icons/svg/chevron-right";
import { type CSSProperties, type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from "react";
import type { TabView } from "../host/index.ts";
import { focusGrid } from "./grid/focus.ts";
import type { OpenBook } from "./application.ts";

function NameEditor({ book, tab, done }: { book: OpenBook; tab: TabView; done: () => void }): ReactElement {
  return (
    <input
      aria-label="Tab name"
      autoFocus
      defaultValue={tab.name}
      onFocus={(event) => event.target.select()}
      onBlur={({ target }) => {
        done();
        if (target.value !== tab.name) book.change((user) => user.renameTab(tab.id, target.value));
      }}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key !== "Enter" && event.key !== "Escape") return;
        event.preventDefault();
        if (event.key === "Escape") event.currentTarget.value = tab.name;
        focusGrid();
      }}
    />
  );
}

export function Tabs({ book }: { book: OpenBook }): ReactElement {
  const [renaming, setRenaming] = useState<string>();
  const list = useRef<HTMLDivElement>(null);
  const tabs = book.host.view.tabs().filter((tab) => tab.isVisible);
  const { tabId } = book.selection;
  const activate = (id: string): boolean => book.commit() && book.act((user) => user.activate(id));

  useEffect(() => {
    const active = list.current?.querySelector<HTMLElement>("[aria-selected=true]");
    active?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (list.current?.contains(document.activeElement)) active?.focus();
  }, [tabId]);

  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "F2") setRenaming(tabId);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs[tabs.findIndex((tab) => tab.id === tabId) + step];
    if (next) activate(next.id);
  };
  const scroll = (pages: number): void => list.current?.scrollBy(pages * list.current.clientWidth, 0);
  const add = (): void => {
    if (book.commit() && book.change((user) => user.activate(user.addTab()))) focusGrid();
  };

  return (
    <div className="tabs">
      <button className="icon" aria-label="Earlier tabs" title="Earlier tabs" onClick={() => scroll(-0.75)}>
        <ChevronLeft16Regular />
      </button>
      <button className="icon" aria-label="Later tabs" title="Later tabs" onClick={() => scroll(0.75)}>
        <ChevronRight16Regular />
      </button>
      <div ref={list} role="tablist" aria-label="Tabs" onKeyDown={onKeyDown}>
        {tabs.map((tab) =>
          tab.id === renaming ? (
            <NameEditor key={tab.id} book={book} tab={tab} done={() => setRenaming(undefined)} />
          ) : (
            <button
              key={tab.id}
              role="tab"
              aria-selected={tab.id === tabId}
              tabIndex={tab.id === tabId ? 0 : -1}
              title="Double-click to rename"
              style={{ "--tab-color": tab.tabColor } as CSSProperties}
              onClick={() => activate(tab.id) && focusGrid()}
              onDoubleClick={() => setRenaming(tab.id)}
            >
              {tab.name}
            </button>
          ),
        )}
      </div>
      <button className="icon" aria-label="Add tab" title="Add tab" onClick={add}>
        <Add16Regular />
      </button>
    </div>
  );
}
