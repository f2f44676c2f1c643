import { type ReactNode, useCallback, useState } from "react";
import { counted, type Question, today } from "../../app/index.ts";
import type { Excerpt, InvoiceSide, ListedInvoice } from "../../engine/index.ts";
import { useBookAnswer } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, Pending, Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { Box } from "../plan/form.tsx";
import { OneInvoice, stateText } from "./one-invoice.tsx";
import type { InvoicePageProps } from "./topic.ts";

type OpenInvoice = (invoice: ListedInvoice) => void;

interface RowsProps {
  readonly found: Excerpt<ListedInvoice>;
  readonly shows: "open" | "total";
  readonly first?: number;
  readonly onOpen: OpenInvoice;
}

function InvoiceRows({ found: { items, count }, shows, first, onOpen }: RowsProps): ReactNode {
  const common = useCommon();
  const partOpen = ({ open, total }: ListedInvoice): string[] =>
    shows === "total" && open !== undefined && open !== total ? [`${open} open`] : [];
  return (
    <>
      <List items={items} first={first}>
        {(invoice) => (
          <Item
            title={invoice.party}
            detail={[invoice.name, ...partOpen(invoice), stateText(invoice)].join(" · ")}
            end={
              <>
                {invoice.daysLate > 0 && <ToneIcon tone="warning" />}
                <span className={common.figure}>{invoice[shows]}</span>
              </>
            }
            onClick={() => onOpen(invoice)}
          />
        )}
      </List>
      {count > items.length && (
        <p className={common.quiet}>
          The list ends at {items.length} of {counted(count, "item")}.
        </p>
      )}
    </>
  );
}

export function OpenInvoices({
  title,
  side,
  onOpen,
}: {
  title: string;
  side: InvoiceSide;
  onOpen: OpenInvoice;
}): ReactNode {
  const common = useCommon();
  const { open, owed, late, credit, unlisted } = side;
  const notes = [
    open.count === 0 && "Nothing is open.",
    late && `${late} is late, going by the payments so far${credit ? `, and before ${credit} of credit` : ""}.`,
    unlisted && `A further ${unlisted} belongs to no ${side.blank.kind}, as an opening balance may.`,
  ].filter(Boolean);
  return (
    <Section title={title} aside={<span className={common.strong}>{owed}</span>}>
      {notes.length > 0 && <p className={common.quiet}>{notes.join(" ")}</p>}
      <InvoiceRows found={open} shows="open" first={6} onOpen={onOpen} />
    </Section>
  );
}

export function AllInvoices({ overview, onBack }: InvoicePageProps): ReactNode {
  const common = useCommon();
  const [text, setText] = useState("");
  const [open, setOpen] = useState<ListedInvoice>();
  const answer = useBookAnswer(
    useCallback<Question<Excerpt<ListedInvoice>>>((worker) => worker.findInvoices(text, today()), [text]),
  );
  if (open) return <OneInvoice overview={overview} invoice={open} onBack={() => setOpen(undefined)} />;
  return (
    <Page title="All invoices and bills" onBack={onBack}>
      <div className={common.stack}>
        <Box label="Find a number or a name" value={text} onChange={setText} />
        <Pending answer={answer} />
        {answer.value?.count === 0 && <p className={common.quiet}>None was found.</p>}
        {answer.value && <InvoiceRows found={answer.value} shows="total" onOpen={setOpen} />}
      </div>
    </Page>
  );
}
