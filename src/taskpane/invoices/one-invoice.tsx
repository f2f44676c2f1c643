import { Button } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { addInvoiceTab, canGoTo, counted, goTo, type Question, today } from "../../app/index.ts";
import type { ContactFields, ListedInvoice } from "../../engine/index.ts";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, useCommon } from "../parts/layout.tsx";
import { ContactForm } from "./contacts.tsx";
import { counterparts, SetOffForm } from "./set-off.tsx";
import type { InvoicePageProps } from "./topic.ts";

export function stateText({ kind, open, isOwedBack, daysLate, due }: ListedInvoice): string {
  if (open === undefined) return "Settled";
  if (isOwedBack) return kind === "invoice" ? "Owed to the customer" : "Owed to you";
  return daysLate > 0 ? `${counted(daysLate, "day")} late` : `Due ${due}`;
}

/** It may be paid, changed or deleted while it shows. */
export function OneInvoice({ invoice: opened, ...props }: InvoicePageProps & { invoice: ListedInvoice }): ReactNode {
  const answer = useBookAnswer(
    useCallback<Question<{ found?: ListedInvoice }>>(
      async (worker) => ({ found: await worker.findInvoice(opened, today()) }),
      [opened],
    ),
  );
  const invoice = answer.value ? answer.value.found : opened;
  return invoice ? (
    <InvoiceDetails {...props} invoice={invoice} />
  ) : (
    <Page title={opened.name} onBack={props.onBack}>
      <p>The book no longer has it under this number and name, or its rows have an error.</p>
    </Page>
  );
}

function InvoiceDetails({ overview, invoice, onBack }: InvoicePageProps & { invoice: ListedInvoice }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [editing, setEditing] = useState<{ initial: ContactFields; isOwn: boolean }>();
  const [settingOff, setSettingOff] = useState<string>();
  const { summary } = useStore(app.book.state);
  const { kind, name, number, party, date, due, total, settled, open, isCredit, isOwedBack, at } = invoice;
  const { own, customers } = overview;
  const customer = customers.find((each) => each.name.toLowerCase() === party.toLowerCase());
  if (editing) return <ContactForm {...editing} onBack={() => setEditing(undefined)} />;
  const others = counterparts(overview, invoice);
  const other = others.find(({ reference }) => reference === settingOff);
  if (other) return <SetOffForm pair={[invoice, other]} onBack={() => setSettingOff(undefined)} />;
  const facts = [
    ["Date", date],
    ...(isCredit ? [] : [["Due", due]]),
    ["Total", total],
    ...settled.map(({ amount, how }) => [how.charAt(0).toUpperCase() + how.slice(1), amount]),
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
          <Button appearance="primary" disabledFocusable={isBusy} onClick={() => run(() => addInvoiceTab(app, number))}>
            Make a sheet to print
          </Button>
        )}
        {others.map((each) => (
          <Button key={each.reference} onClick={() => setSettingOff(each.reference)}>
            {isCredit ? `Set against ${each.name}` : `Use ${each.name}`}
          </Button>
        ))}
        {kind === "invoice" && !own.address && (
          <Button onClick={() => setEditing({ initial: own, isOwn: true })}>Add your business's details</Button>
        )}
        {kind === "invoice" && customer && !customer.address && (
          <Button onClick={() => setEditing({ initial: customer, isOwn: false })}>Add the customer's address</Button>
        )}
        {canGoTo(at, summary?.file) && <Button onClick={() => void goTo(app, at)}>Go to its rows</Button>}
      </div>
      {open !== undefined && !isOwedBack && (
        <p className={common.quiet}>
          When the payment is on your bank's statement, import that. A line with this number and the open amount settles
          it, and Review asks about any other.
        </p>
      )}
    </Page>
  );
}
