import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowImportRegular } from "@fluentui/react-icons/svg/arrow-import";
import { BriefcaseRegular } from "@fluentui/react-icons/svg/briefcase";
import { DocumentRegular } from "@fluentui/react-icons/svg/document";
import { HomeRegular } from "@fluentui/react-icons/svg/home";
import { TableRegular } from "@fluentui/react-icons/svg/table";
import { type ReactNode, useState } from "react";
import { startBook, type Starter } from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { MoveInPage } from "../move-in/page.tsx";
import { FileButton } from "../parts/file-button.tsx";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, Section, useCommon } from "../parts/layout.tsx";
import { onDemand } from "../parts/on-demand.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { TablePage, USE_TABLE } from "./table-page.tsx";

interface WayToStart {
  readonly starter: Starter | "moveIn" | "ownBusiness";
  readonly icon: ReactNode;
  readonly title: string;
  readonly detail: string;
}

const A_BUSINESS = "A business";
const OwnBusiness = onDemand(async () => (await import("./business-form.tsx")).BusinessForm);

const OWN_BOOKS: readonly WayToStart[] = [
  {
    starter: "ownBusiness",
    icon: <BriefcaseRegular fontSize={24} />,
    title: A_BUSINESS,
    detail: "Invoices, bills, and sales tax or VAT.",
  },
  {
    starter: "moveIn",
    icon: <ArrowImportRegular fontSize={24} />,
    title: "Move in from another program",
    detail: "Mint, YNAB, Tiller, GnuCash and others.",
  },
  {
    starter: "empty",
    icon: <DocumentRegular fontSize={24} />,
    title: "Start empty",
    detail: "Categories, and a table for payments.",
  },
];

const SAMPLE_BOOKS: readonly WayToStart[] = [
  {
    starter: "household",
    icon: <HomeRegular fontSize={24} />,
    title: "Start a household book",
    detail: "A year of payments, with budgets, bills and goals.",
  },
  {
    starter: "family",
    icon: <TableRegular fontSize={24} />,
    title: "Start a family book",
    detail: "Typed as commands, a tab a month, as in EAT.",
  },
  {
    starter: "business",
    icon: <BriefcaseRegular fontSize={24} />,
    title: "Start a business book",
    detail: "Invoices, bills and VAT returns.",
  },
];

const useStyles = makeStyles({
  view: { padding: "14px 16px", gap: "12px" },
  title: { fontSize: "20px", lineHeight: "26px", color: tokens.colorBrandForeground1 },
  starter: { alignItems: "center", gap: "12px", padding: "8px 12px" },
});

export function FirstRun(): ReactNode {
  const [app, { show, handToImport }, styles, common] = [useApp(), useNavigation(), useStyles(), useCommon()];
  const { summary } = useStore(app.book.state);
  const [table, setTable] = useState<string>();
  const misnamed = summary?.problems.filter(({ code }) => code === "unread-sheet") ?? [];
  const [page, setPage] = useState<"moveIn" | "ownBusiness">();
  if (table !== undefined)
    return <TablePage tab={table} onBack={() => setTable(undefined)} onDone={() => show("home")} />;
  if (page === "moveIn") return <MoveInPage onBack={() => setPage(undefined)} onDone={() => show("home")} />;
  if (page === "ownBusiness")
    return (
      <Page title={A_BUSINESS} text="You can change all of this later." onBack={() => setPage(undefined)}>
        <OwnBusiness onDone={() => show("home")} />
      </Page>
    );
  const start = (starter: WayToStart["starter"]): void => {
    if (starter === "moveIn" || starter === "ownBusiness") return setPage(starter);
    show(starter === "empty" ? "insert" : "home");
    void startBook(app, starter);
  };
  const offer = ({ icon, title, detail }: Omit<WayToStart, "starter">, onClick: () => void): ReactNode => (
    <Item
      icon={icon}
      title={<span className={common.strong}>{title}</span>}
      detail={detail}
      className={styles.starter}
      onClick={onClick}
    />
  );
  const icon = <TableRegular fontSize={24} />;
  return (
    <div className={mergeClasses(common.view, styles.view)}>
      <h2 className={mergeClasses(common.title, styles.title)}>Welcome to Tallyrow</h2>
      <ProblemList problems={misnamed} />
      <List items={summary?.possibleTables ?? []} first={3}>
        {(tab) =>
          offer({ icon, title: USE_TABLE, detail: `The tab ${tab} can be your book as it stands.` }, () =>
            setTable(tab),
          )
        }
      </List>
      <div className={mergeClasses(common.stack, common.dropZone)}>
        <FileButton appearance="primary" label="Start from my bank’s files" isMultiple onPick={handToImport} />
        <p className={common.quiet}>
          Download each account’s transactions from your bank’s site. Pick the files, or drop them here.
        </p>
      </div>
      <List items={OWN_BOOKS}>{(way) => offer(way, () => start(way.starter))}</List>
      <Section title="Or try a sample, with invented figures">
        <List items={SAMPLE_BOOKS}>{(way) => offer(way, () => start(way.starter))}</List>
      </Section>
      <p className={common.quiet}>Nothing that you have typed is changed, and Tallyrow sends your books nowhere.</p>
    </div>
  );
}
