import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowImportRegular } from "@fluentui/react-icons/svg/arrow-import";
import { BriefcaseRegular } from "@fluentui/react-icons/svg/briefcase";
import { DocumentRegular } from "@fluentui/react-icons/svg/document";
import { HomeRegular } from "@fluentui/react-icons/svg/home";
import { TableRegular } from "@fluentui/react-icons/svg/table";
import { type ReactNode, useState } from "react";
import { startBook, type Starter } from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { MOVE_IN, MoveInPage } from "../move-in/page.tsx";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { useCommon } from "../parts/layout.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { TablePage, USE_TABLE } from "./table-page.tsx";

const STARTERS: readonly { starter: Starter | "moveIn"; icon: ReactNode; title: string; detail: string }[] = [
  {
    starter: "family",
    icon: <HomeRegular fontSize={24} />,
    title: "Start a family book",
    detail: "Checking, savings, a card, bills and a loan, with a year of examples.",
  },
  {
    starter: "business",
    icon: <BriefcaseRegular fontSize={24} />,
    title: "Start a business book",
    detail: "Invoices, payroll, a balance sheet and an income statement.",
  },
  {
    starter: "empty",
    icon: <DocumentRegular fontSize={24} />,
    title: "Start empty",
    detail: "A table of payments, for your bank’s files or your own typing.",
  },
  { starter: "moveIn", icon: <ArrowImportRegular fontSize={24} />, ...MOVE_IN },
];

const useStyles = makeStyles({
  view: { padding: "16px", gap: "12px" },
  title: { fontSize: "20px", lineHeight: "26px", color: tokens.colorBrandForeground1 },
  starter: { alignItems: "center", gap: "12px", padding: "9px 12px" },
});

export function FirstRun(): ReactNode {
  const [app, { show }, styles, common] = [useApp(), useNavigation(), useStyles(), useCommon()];
  const { summary } = useStore(app.book.state);
  const [table, setTable] = useState<string>();
  const misnamed = summary?.problems.filter(({ code }) => code === "unread-sheet") ?? [];
  const [isMovingIn, setMovingIn] = useState(false);
  if (table !== undefined)
    return <TablePage tab={table} onBack={() => setTable(undefined)} onDone={() => show("build")} />;
  if (isMovingIn) return <MoveInPage onBack={() => setMovingIn(false)} onDone={() => show("build")} />;
  const start = (starter: Starter | "moveIn"): void => {
    if (starter === "moveIn") return setMovingIn(true);
    show(starter === "empty" ? "insert" : "build");
    void startBook(app, starter);
  };
  return (
    <div className={mergeClasses(common.view, styles.view)}>
      <div className={common.stack}>
        <h2 className={mergeClasses(common.title, styles.title)}>Welcome to Tallyrow</h2>
        <p>Type what happened, a row at a time. Tallyrow checks each row and builds your accounts.</p>
      </div>
      <ProblemList problems={misnamed} />
      <List items={summary?.possibleTables ?? []} first={3}>
        {(tab) => (
          <Item
            icon={<TableRegular fontSize={24} />}
            title={<span className={common.strong}>{USE_TABLE}</span>}
            detail={`The tab ${tab} can be your book as it stands.`}
            className={styles.starter}
            onClick={() => setTable(tab)}
          />
        )}
      </List>
      <List items={STARTERS}>
        {({ starter, icon, title, detail }) => (
          <Item
            icon={icon}
            title={<span className={common.strong}>{title}</span>}
            detail={detail}
            className={styles.starter}
            onClick={() => start(starter)}
          />
        )}
      </List>
      <p className={common.quiet}>Nothing that you have typed is changed, and Tallyrow sends your books nowhere.</p>
    </div>
  );
}
