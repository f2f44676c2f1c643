import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { counted, applyFix, canApply, canGoTo, goTo } from "../../app/index.ts";
import type { Excerpt, Fix, ShownRecord } from "../../engine/index.ts";
import { useAction, useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  buttons: { padding: "2px 10px 8px" },
  words: { padding: "0 10px 6px" },
  titled: { padding: "7px 10px 2px" },
  heading: { paddingBottom: "4px" },
  aside: { margin: "0 10px 8px", padding: "6px 0 0" },
  asideLabel: { padding: "0 10px" },
  record: { paddingTop: "4px", paddingBottom: "4px" },
  more: { alignSelf: "flex-start" },
});

/** A record or a line. A click selects its row. */
export function RecordItem({ record, isHeading }: { record: ShownRecord; isHeading?: boolean }): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const { description, date, account, amount, at } = record;
  const file = useStore(app.book.state).summary?.file;
  return (
    <Item
      className={isHeading ? styles.heading : styles.record}
      title={<span className={mergeClasses(isHeading && common.strong)}>{description || "No description"}</span>}
      detail={`${date} · ${account}`}
      end={<span className={common.figure}>{amount}</span>}
      onClick={canGoTo(at, file) ? () => void goTo(app, at) : undefined}
    />
  );
}

export function Reason({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div className={title ? styles.titled : styles.words}>
      {title && <p className={common.strong}>{title}</p>}
      <p className={common.quiet}>{children}</p>
    </div>
  );
}

/** A box inside an item, for something that belongs to it. */
export function Aside({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div className={mergeClasses(common.well, styles.aside)}>
      <p className={mergeClasses(common.quiet, styles.asideLabel)}>{label}</p>
      {children}
    </div>
  );
}

interface AnswersProps {
  readonly fixes: readonly Fix[];
  /** What they are about, for a screen reader: many buttons have the same words. */
  readonly about: string;
  /** The lists may be older than the book. */
  readonly isStale: boolean;
  readonly onApplied?: (fix: Fix) => void;
}

/** The things that the user can say of one item. */
export function Answers({ fixes, about, isStale, onApplied }: AnswersProps): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const book = useStore(app.book.state);
  const [isBusy, run] = useAction();
  const usable = fixes.filter((fix) => canApply(fix, book.summary?.file));
  if (usable.length === 0) return null;
  return (
    <div role="group" aria-label={about} className={mergeClasses(common.line, styles.buttons)}>
      {usable.map((fix) => (
        <Button
          key={fix.label}
          size="small"
          disabledFocusable={isBusy || isStale || book.isStale}
          onClick={() => run(async () => (await applyFix(app, fix)) && onApplied?.(fix))}
        >
          {fix.label}
        </Button>
      ))}
    </div>
  );
}

export interface ExcerptProps<T> {
  readonly list: Excerpt<T>;
  readonly isStale: boolean;
  /** Asks the worker for a longer excerpt. */
  readonly onMore: () => void;
}

type ExcerptListProps<T> = Omit<ExcerptProps<T>, "isStale"> & {
  readonly keyOf: (item: T) => string;
  readonly children: (item: T) => ReactNode;
};

/** An item keeps its key when others go, so that the focus never lands on another item's button. */
export function ExcerptList<T>({ list: { items, count }, onMore, keyOf, children }: ExcerptListProps<T>): ReactNode {
  const styles = useStyles();
  const seen = new Map<string, number>();
  const keyed = items.map((item) => {
    const name = keyOf(item);
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return { item, key: `${name} ${seen.get(name)}` };
  });
  return (
    <>
      <List items={keyed} first={Infinity} keyOf={({ key }) => key}>
        {({ item }) => children(item)}
      </List>
      {count > items.length && (
        <Button size="small" className={styles.more} onClick={onMore}>
          Show more of {counted(count - items.length, "other")}
        </Button>
      )}
    </>
  );
}

export const recordName = ({ description, date, account, amount }: ShownRecord): string =>
  `${description} ${date} ${account} ${amount}`.trim();
