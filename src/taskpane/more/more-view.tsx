import { Button } from "@fluentui/react-components";
import { ArrowImportRegular } from "@fluentui/react-icons/svg/arrow-import";
import { BookRegular } from "@fluentui/react-icons/svg/book";
import { CalendarArrowRightRegular } from "@fluentui/react-icons/svg/calendar-arrow-right";
import { DocumentMultipleRegular } from "@fluentui/react-icons/svg/document-multiple";
import { HistoryRegular } from "@fluentui/react-icons/svg/history";
import { ReceiptRegular } from "@fluentui/react-icons/svg/receipt";
import { RenameRegular } from "@fluentui/react-icons/svg/rename";
import { TableRegular } from "@fluentui/react-icons/svg/table";
import { type ComponentType, type ReactNode, useState } from "react";
import { keepCopy } from "../../app/index.ts";
import { InvoicesPage } from "../invoices/page.tsx";
import { INVOICES } from "../invoices/topic.ts";
import { MOVE_IN, MoveIn } from "../move-in/page.tsx";
import { useAction, useApp } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, useCommon } from "../parts/layout.tsx";
import { onDemand } from "../parts/on-demand.tsx";
import { Files } from "./files.tsx";
import { FirstPivot } from "./first-pivot.tsx";
import { NextMonth } from "./next-month.tsx";
import { OneBookForm } from "./one-book.tsx";
import { OpeningChoice } from "./opening.tsx";

interface Task {
  readonly title: string;
  readonly detail: string;
  readonly icon: ReactNode;
  readonly Form: ComponentType<{ onDone: () => void }>;
  /** It has screens of its own, each with its heading and its way back. */
  readonly hasPages?: boolean;
}

const TASKS: readonly Task[] = [
  {
    title: "Next month",
    detail: "Copy a month's tab, with its dates moved on.",
    icon: <CalendarArrowRightRegular fontSize={20} />,
    Form: NextMonth,
  },
  {
    title: "Keep a copy",
    detail: "A dated workbook of the inputs, the report and its problems.",
    icon: <HistoryRegular fontSize={20} />,
    Form: KeepCopy,
  },
  {
    title: "PivotTable",
    detail: "Add up your figures by account, month, payee or tag.",
    icon: <TableRegular fontSize={20} />,
    Form: FirstPivot,
  },
  {
    title: "Rename",
    detail: "Give an account or a category another name, everywhere at once.",
    icon: <RenameRegular fontSize={20} />,
    Form: onDemand(async () => (await import("../names/rename.tsx")).RenameForm),
  },
  {
    title: "Other files",
    detail: "Build with other workbooks, or a style template.",
    icon: <DocumentMultipleRegular fontSize={20} />,
    Form: Files,
  },
  {
    title: "OneBook and year end",
    detail: "The whole book as one tidy workbook, which can start after a closed period.",
    icon: <BookRegular fontSize={20} />,
    Form: OneBookForm,
  },
  {
    ...INVOICES,
    icon: <ReceiptRegular fontSize={20} />,
    Form: ({ onDone }) => <InvoicesPage onBack={onDone} />,
    hasPages: true,
  },
  { ...MOVE_IN, icon: <ArrowImportRegular fontSize={20} />, Form: MoveIn },
];

export function MoreView(): ReactNode {
  const common = useCommon();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  if (task?.hasPages) return <task.Form onDone={close} />;
  if (task) {
    return (
      <Page title={task.title} text={task.detail} onBack={close}>
        <task.Form onDone={close} />
      </Page>
    );
  }
  return (
    <div className={common.view}>
      <List items={TASKS}>
        {(each) => (
          <Item
            icon={each.icon}
            title={<span className={common.strong}>{each.title}</span>}
            detail={each.detail}
            onClick={() => setTask(each)}
          />
        )}
      </List>
      <OpeningChoice />
    </div>
  );
}

function KeepCopy(): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  return (
    <div className={common.stack}>
      <Button appearance="primary" disabledFocusable={isBusy} onClick={() => run(() => keepCopy(app))}>
        Open the copy
      </Button>
      <p className={common.quiet}>
        It opens as a new workbook for you to save. It holds values and no formulas, so it stays as it is today.
      </p>
    </div>
  );
}
