import { Button } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { counted, addInvoiceTab, canGoTo, goTo, type Question, today } from "../../app/index.ts";
import type { ContactFields, Excerpt, InvoiceSide, ListedInvoice } from "../../engine/index.ts";
import { type Answer, useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, Pending, Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { Box } from "../plan/form.tsx";
import { ContactForm } from "./contacts.tsx";
import { counterparts, SetOffForm } from "./set-off.tsx";
import type { InvoicePageProps } from "./topic.ts";

type OpenInvoice = (invoice: ListedInvoice) => void;

function stateText({ kind, open, isOwedBack, daysLate, due }: ListedInvoice): string {
  if (open === undefined) return "Settled";
  if (isOwedBack) return kind === "invoice" ? "Owed to the customer" : "Owed to you";
  return daysLate > 0 ? `${counted(daysLate, "day")} late` : `Due ${due}`;
}

interface RowsProps {
  readonly found: Excerpt<ListedInvoice>;
  readonly shows: "open" | "total";
  readonly first?: number;
  readonly onOpen: OpenInvoice;
}

function InvoiceRows({ found: { items, count }, shows, first, onOpen }: RowsProps): ReactNode {
  const common = useCommon();
  return (
    <>
      <List items={items} first={first}>
        {(invoice) => (
          <Item
            title={invoice.party}
            detail={`${invoice.name} · ${stateText(invoice)}`}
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
  const { open, owed, late } = side;
  return (
    <Section title={title} aside={<span className={common.strong}>{owed}</span>}>
      {open.count === 0 && <p className={common.quiet}>Nothing is open.</p>}
      {late && <p className={common.quiet}>{late} is late, going by the payments so far.</p>}
      <InvoiceRows found={open} shows="open" first={6} onOpen={onOpen} />
    </Section>
  );
}

function useFound(text: string): Answer<Excerpt<ListedInvoice>> {
  return useBookAnswer(
    useCallback<Question<Excerpt<ListedInvoice>>>((worker) => worker.findInvoices(text, today()), [text]),
  );
}

export function AllInvoices({ overview, onBack }: InvoicePageProps): ReactNode {
  const common = useCommon();
  const [text, setText] = useState("");
  const [open, setOpen] = useState<ListedInvoice>();
  const answer = useFound(text);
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

export function OneInvoice({
  overview,
  invoice: opened,
  onBack,
}: InvoicePageProps & { invoice: ListedInvoice }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [editing, setEditing] = useState<{ initial: ContactFields; isOwn: boolean }>();
  const [settingOff, setSettingOff] = useState<ListedInvoice>();
  const { summary } = useStore(app.book.state);
  // It may be paid or changed while it shows.
  const invoice =
    useFound(opened.name).value?.items.find(({ name, party }) => name === opened.name && party === opened.party) ??
    opened;
  const { kind, name, number, party, date, due, total, open, at } = invoice;
  const { own, customers } = overview;
  const customer = customers.find((each) => each.name.toLowerCase() === party.toLowerCase());
  if (editing) return <ContactForm {...editing} onBack={() => setEditing(undefined)} />;
  if (settingOff) return <SetOffForm pair={[invoice, settingOff]} onBack={() => setSettingOff(undefined)} />;
  const facts = [
    ["Date", date],
    ["Due", due],
    ["Total", total],
    ["Open", open ?? "Nothing"],
  ];
  return (
    <Page title={name} text={`${kind === "invoice" ? "To" : "From"} ${party}. ${stateText(invoice)}.`} onBack={onBack}>
      <List items={facts}>
        {([label, value]) => (
          <Item title={label} end={<span className={common.figure}>{value}</span>} className={common.dense} />
        )}
      </List>
      <div className={common.stack}>
        {kind === "invoice" && (
          <>
            <Button
              appearance="primary"
              disabledFocusable={isBusy}
              onClick={() => run(() => addInvoiceTab(app, number))}
            >
              Make a sheet to print
            </Button>
            {!own.address && (
              <Button onClick={() => setEditing({ initial: own, isOwn: true })}>Add your business's details</Button>
            )}
            {customer && !customer.address && (
              <Button onClick={() => setEditing({ initial: customer, isOwn: false })}>
                Add the customer's address
              </Button>
            )}
          </>
        )}
        {counterparts(overview, invoice).map((other) => (
          <Button key={other.reference} onClick={() => setSettingOff(other)}>
            {invoice.isCredit ? `Set against ${other.name}` : `Use ${other.name}`}
          </Button>
        ))}
        {canGoTo(at, summary?.file) && <Button onClick={() => void goTo(app, at)}>Go to its rows</Button>}
      </div>
      {open !== undefined && (
        <p className={common.quiet}>
          When the payment is on your bank's statement, import that. A line with this number and the open amount settles
          it, and Review asks about any other.
        </p>
      )}
    </Page>
  );
}
