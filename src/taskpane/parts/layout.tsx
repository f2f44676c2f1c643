import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowLeftRegular } from "@fluentui/react-icons/svg/arrow-left";
import { type ReactNode, useId } from "react";
import type { Answer } from "./hooks.ts";
import { Spinner } from "./spinner.tsx";
import { ToneIcon, type Tone } from "./tone.tsx";

/** The few styles that every view uses. */
export const useCommon = makeStyles({
  view: { display: "flex", flexDirection: "column", gap: "16px", padding: "12px" },
  stack: { display: "flex", flexDirection: "column", gap: "8px" },
  line: { display: "flex", alignItems: "center", flexWrap: "wrap", gap: "6px" },
  grow: { flex: "1 1 0", minWidth: 0 },
  title: { fontSize: "16px", lineHeight: "22px", fontWeight: tokens.fontWeightSemibold },
  strong: { fontWeight: tokens.fontWeightSemibold },
  quiet: { color: tokens.colorNeutralForeground3, fontSize: "12px", lineHeight: "16px" },
  figure: { fontVariantNumeric: "tabular-nums", textAlign: "right", whiteSpace: "nowrap" },
  /** A figure or a text, which may wrap. */
  value: { fontVariantNumeric: "tabular-nums", textAlign: "right" },
  code: { fontFamily: tokens.fontFamilyMonospace, fontSize: "12px" },
  /** Out of date. Italics keep their contrast, which fading would not. */
  stale: { fontStyle: "italic", color: tokens.colorNeutralForeground3 },
  card: {
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
    overflow: "hidden",
    "& > * + *": { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  },
  dense: { padding: "5px 10px" },
  cardHead: { backgroundColor: tokens.colorNeutralBackground2, fontSize: "12px", padding: "5px 10px" },
  well: {
    padding: "8px 10px",
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  dropZone: {
    alignItems: "center",
    padding: "12px",
    border: `1px dashed ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusLarge,
    textAlign: "center",
  },
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

const useStyles = makeStyles({
  head: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px", minHeight: "20px" },
  heading: { fontSize: "13px", fontWeight: tokens.fontWeightSemibold },
  empty: { alignItems: "center", textAlign: "center", padding: "24px 16px" },
  emptyIcon: { display: "flex", fontSize: "32px", color: tokens.colorBrandForeground1 },
  emptyText: { color: tokens.colorNeutralForeground2 },
  remark: { display: "flex", gap: "8px", "& > svg": { fontSize: "16px", marginTop: "1px" } },
  pageHead: { display: "flex", alignItems: "flex-start", gap: "4px", marginLeft: "-4px" },
  // Most waits are over before it shows.
  loading: {
    justifyContent: "center",
    padding: "32px 16px",
    animation: "300ms step-end",
    animationName: { from: { visibility: "hidden" } },
  },
});

interface SectionProps {
  readonly title: string;
  /** Stands at the right of the title. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, aside, children }: SectionProps): ReactNode {
  const [styles, common, id] = [useStyles(), useCommon(), useId()];
  return (
    <section aria-labelledby={id} className={common.stack}>
      <div className={styles.head}>
        <h2 id={id} className={styles.heading}>
          {title}
        </h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

interface EmptyProps {
  readonly icon: ReactNode;
  readonly title: string;
  readonly text: string;
  readonly children?: ReactNode;
}

/** A view with nothing to show says why, and what to do. */
export function Empty({ icon, title, text, children }: EmptyProps): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div className={mergeClasses(common.stack, styles.empty)}>
      <span className={styles.emptyIcon}>{icon}</span>
      <h2 className={common.title}>{title}</h2>
      <p className={styles.emptyText}>{text}</p>
      {children}
    </div>
  );
}

export function Remark({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div className={mergeClasses(common.well, styles.remark)}>
      <ToneIcon tone={tone} label />
      <div className={mergeClasses(common.stack, common.grow)}>{children}</div>
    </div>
  );
}

export function Loading({ label }: { label: string }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div role="progressbar" aria-label={label} className={mergeClasses(common.line, styles.loading)}>
      <Spinner />
      {label}
    </div>
  );
}

interface PageProps {
  readonly title: string;
  readonly text?: string;
  readonly onBack: () => void;
  readonly children: ReactNode;
}

/** A screen inside a view. The Back button and Esc leave it. */
export function Page({ title, text, onBack, children }: PageProps): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <div ref={enter} tabIndex={-1} className={common.view} onKeyDown={({ key }) => key === "Escape" && onBack()}>
      <div className={common.stack}>
        <div className={styles.pageHead}>
          <BackButton onClick={onBack} />
          <h2 className={common.title}>{title}</h2>
        </div>
        {text && <p>{text}</p>}
      </div>
      {children}
    </div>
  );
}

function BackButton({ onClick }: { onClick: () => void }): ReactNode {
  return (
    <Button
      size="small"
      appearance="subtle"
      icon={<ArrowLeftRegular />}
      aria-label="Back"
      title="Back"
      onClick={onClick}
    />
  );
}

/** For a `ref`: scrolls the view to its top. */
export const toTop = (element: HTMLElement | null): void => element?.closest("[data-view]")?.scrollTo(0, 0);

/** A new screen starts at its top, and takes the focus from the control that opened it. */
export function enter(element: HTMLElement | null): void {
  toTop(element);
  const active = document.activeElement;
  const isFree = active === document.body || active?.hasAttribute("data-view") === true;
  if (isFree && document.hasFocus()) element?.focus({ preventScroll: true });
}

/** Stands in for an answer that has not come, or has failed. */
export function Pending({ answer }: { answer: Answer<unknown> }): ReactNode {
  if (answer.failure !== undefined) {
    return (
      <Remark tone="error">
        <p role="alert">{answer.failure}</p>
        <div>
          <Button size="small" onClick={answer.retry}>
            Try again
          </Button>
        </div>
      </Remark>
    );
  }
  return answer.value === undefined && answer.isStale ? <Loading label="Reading the book" /> : null;
}
