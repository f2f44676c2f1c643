import { Button } from "@fluentui/react-components";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { type ReactNode, useCallback, useState } from "react";
import type { Question } from "../../app/index.ts";
import type { ReviewLists, ShownGuess } from "../../engine/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { useApp, useBookAnswer } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, Pending, Remark, Section, useCommon } from "../parts/layout.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { Categories } from "./categories.tsx";
import { GivenVerdicts, Guesses, UnseenRecords } from "./findings.tsx";
import { Lines } from "./lines.tsx";
import { BalanceForm } from "./needed-balance.tsx";
import { blankPaper, Reconcile } from "./reconcile.tsx";

const ITEMS_AT_ONCE = 20;

const PAGES = {
  reconcile: { title: "Reconcile", text: "Hold an account to a paper statement." },
  lines: { title: "All lines", text: undefined },
  otherGuesses: {
    title: "Surer guesses",
    text: "Records and lines that the book has good reason to take for one, or for an invoice's payment.",
  },
  outstanding: { title: "Outstanding", text: "In the book and not on a statement, with nothing to worry about yet." },
  verdicts: {
    title: "Your answers",
    text: "What you have said in Review, and the warnings that you have accepted. The latest is first.",
  },
} as const;

type PageName = keyof typeof PAGES;

/** All that needs the user, the gravest first. What needs nobody is a page away. */
export function ReviewView(): ReactNode {
  const [app, { show }, common] = [useApp(), useNavigation(), useCommon()];
  const [page, setPage] = useState<PageName>();
  const [sought, setSought] = useState("");
  const [most, setMost] = useState(ITEMS_AT_ONCE);
  const [paper, setPaper] = useState(blankPaper);
  const answer = useBookAnswer(useCallback<Question<ReviewLists>>((worker) => worker.reviewLists(most), [most]));
  const lists = answer.value;
  if (!lists) {
    return (
      <div className={common.view}>
        <Pending answer={answer} />
      </div>
    );
  }

  const shared = { isStale: answer.isStale, onMore: () => setMost(most * 3) };
  const findLines = (words = ""): void => (setSought(words), setPage("lines"));
  const leadOn = ({ kind, record, other }: ShownGuess): void => {
    if (kind !== "paired" && kind !== "paid") return;
    void app.notices.tell({
      tone: "info",
      title: kind === "paid" ? "Now give it its category" : "Now give each its category",
      lines: [
        kind === "paid"
          ? `${other.description} is open again.`
          : `The lines of ${record.account} (${record.date}) and ${other.account} (${other.date}) are no longer one transfer.`,
      ],
      offers: [
        {
          label: "Change a category",
          take: () => (app.notices.dismiss(), show("review"), findLines(record.description)),
        },
      ],
    });
  };
  const reconcile = (): void => {
    if (!lists.accounts.includes(paper.account)) setPaper(blankPaper(lists.accounts[0]));
    setPage("reconcile");
  };
  const close = (): void => setPage(undefined);

  if (page) {
    return (
      <Page key={page} {...PAGES[page]} onBack={close}>
        {page === "reconcile" && (
          <Reconcile
            accounts={lists.accounts}
            paper={paper}
            onChange={setPaper}
            onDone={() => (setPaper(blankPaper()), close())}
          />
        )}
        {page === "lines" && <Lines key={sought} find={sought} />}
        {page === "otherGuesses" && <Guesses list={lists.otherGuesses} {...shared} onOverruled={leadOn} />}
        {page === "outstanding" && <UnseenRecords list={lists.outstanding} {...shared} />}
        {page === "verdicts" && <GivenVerdicts list={lists.verdicts} {...shared} />}
        {page !== "reconcile" && page !== "lines" && lists[page].count === 0 && <p>There are none left.</p>}
      </Page>
    );
  }
  return (
    <div className={common.view}>
      <div className={common.line}>
        <Button className={common.grow} onClick={reconcile}>
          Reconcile
        </Button>
        <Button className={common.grow} onClick={() => findLines()}>
          All lines
        </Button>
      </div>
      {lists.count === 0 && (
        <Remark tone="success">
          <p>Nothing needs you here.</p>
        </Remark>
      )}
      <Disagreements lists={lists} onLines={() => findLines()} />
      {lists.overdue.count > 0 && (
        <Section title="Not seen by the bank">
          <UnseenRecords list={lists.overdue} {...shared} />
        </Section>
      )}
      {lists.weakGuesses.count > 0 && (
        <Section title="Guesses to check">
          <Guesses list={lists.weakGuesses} {...shared} onOverruled={leadOn} />
        </Section>
      )}
      <Categories />
      <List items={(["otherGuesses", "outstanding", "verdicts"] as const).filter((name) => lists[name].count > 0)}>
        {(name) => (
          <Item
            title={PAGES[name].title}
            end={
              <>
                <span className={common.figure}>{lists[name].count}</span>
                <ChevronRightRegular />
              </>
            }
            onClick={() => setPage(name)}
          />
        )}
      </List>
    </div>
  );
}

function Disagreements({ lists, onLines }: { lists: ReviewLists; onLines: () => void }): ReactNode {
  const { balances, mismatches, loneTransfers } = lists;
  const common = useCommon();
  const change = (
    <Button size="small" onClick={onLines}>
      Change a category
    </Button>
  );
  return (
    <>
      {balances.length > 0 && (
        <Section title="Balance needed">
          <p className={common.quiet}>The downloads have no balance, so the book starts from 0 until you give one.</p>
          <List items={balances} keyOf={({ account }) => account}>
            {(needed) => <BalanceForm needed={needed} />}
          </List>
        </Section>
      )}
      {mismatches.length > 0 && (
        <Section title="Statements that disagree">
          <ProblemList problems={mismatches} first={5} />
        </Section>
      )}
      {loneTransfers.length > 0 && (
        <Section title="Transfers with one end" aside={change}>
          <ProblemList problems={loneTransfers} first={5} />
        </Section>
      )}
    </>
  );
}
