import { Button } from "@fluentui/react-components";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { type ReactNode, useState } from "react";
import { counted, type Question, today } from "../../app/index.ts";
import type { InvoiceFields, InvoiceOverview, ListedInvoice } from "../../engine/index.ts";
import { useBookAnswer } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, Pending, Remark, useCommon } from "../parts/layout.tsx";
import { ContactForm, CustomerList } from "./contacts.tsx";
import { InvoiceForm } from "./invoice-form.tsx";
import { AllInvoices, OpenInvoices } from "./lists.tsx";
import { OneInvoice } from "./one-invoice.tsx";
import { ReturnList, SentReturnForm } from "./returns.tsx";
import { INVOICES } from "./topic.ts";

type InvoiceScreen =
  | { readonly kind: "form"; readonly fields: InvoiceFields }
  | { readonly kind: "one"; readonly invoice: ListedInvoice }
  | { readonly kind: "return"; readonly to: string }
  | { readonly kind: "all" | "own" | "customers" };

const askOverview: Question<InvoiceOverview> = (worker) => worker.invoiceOverview(today());

export function InvoicesView({ onBack }: { readonly onBack: () => void }): ReactNode {
  const answer = useBookAnswer(askOverview);
  const [screen, setScreen] = useState<InvoiceScreen>();
  const overview = answer.value;
  if (overview && screen) {
    const props = { overview, onBack: () => setScreen(undefined) };
    switch (screen.kind) {
      case "form":
        return (
          <InvoiceForm
            {...props}
            initial={screen.fields}
            onSaved={(invoice) => setScreen(invoice && { kind: "one", invoice })}
          />
        );
      case "one":
        return <OneInvoice {...props} invoice={screen.invoice} />;
      case "return": {
        // Its figure changes as the user categorizes lines in another view.
        const period = overview.returns.find(({ to }) => to === screen.to);
        if (period) return <SentReturnForm {...props} period={period} />;
        break;
      }
      case "all":
        return <AllInvoices {...props} />;
      case "own":
        return <ContactForm initial={overview.own} isOwn onBack={props.onBack} />;
      case "customers":
        return <CustomerList {...props} />;
    }
  }
  return (
    <Page title={INVOICES.title} onBack={onBack}>
      <Pending answer={answer} />
      {overview && <InvoiceStanding overview={overview} isStale={answer.isStale} onOpen={setScreen} />}
    </Page>
  );
}

interface StandingProps {
  readonly overview: InvoiceOverview;
  readonly isStale: boolean;
  readonly onOpen: (screen: InvoiceScreen) => void;
}

function InvoiceStanding({ overview, isStale, onOpen }: StandingProps): ReactNode {
  const common = useCommon();
  const { invoice, bill, own, customers, returns, hasErrors, dayNote } = overview;
  const starter = (label: string, fields: InvoiceFields, appearance?: "primary"): ReactNode => (
    // The next number is known only once the last change has been read.
    <Button
      appearance={appearance}
      style={{ flex: "1 1 auto", minWidth: 0, paddingInline: 6 }}
      disabledFocusable={isStale}
      onClick={() => onOpen({ kind: "form", fields })}
    >
      {label}
    </Button>
  );
  const topics = [
    { kind: "all", title: "All invoices and bills", detail: "Find one, paid or not, and print it" } as const,
    {
      kind: "own",
      title: "Your business",
      detail: own.address ? own.name : "Add your address, and how to pay you",
    } as const,
    ...(customers.length > 0
      ? [{ kind: "customers", title: "Customers' addresses", detail: counted(customers.length, "customer") } as const]
      : []),
  ];
  const openOne = (one: ListedInvoice): void => onOpen({ kind: "one", invoice: one });
  return (
    <>
      <div className={common.line}>
        {starter("New invoice", invoice.blank, "primary")}
        {starter("New bill", bill.blank)}
        {starter("Credit note", { ...invoice.blank, isCredit: true })}
      </div>
      {hasErrors && (
        <Remark tone="warning">
          <p>The book has errors. Until they are put right, an invoice may be missing here, and a figure wrong.</p>
        </Remark>
      )}
      <OpenInvoices title="Owed to you" side={invoice} onOpen={openOne} />
      {bill.parties.length > 0 && <OpenInvoices title="You owe" side={bill} onOpen={openOne} />}
      {dayNote && invoice.open.count + bill.open.count > 0 && <p className={common.quiet}>{dayNote}</p>}
      {returns.length > 0 && <ReturnList returns={returns} onSend={({ to }) => onOpen({ kind: "return", to })} />}
      <List items={topics}>
        {({ kind, title, detail }) => (
          <Item title={title} detail={detail} end={<ChevronRightRegular />} onClick={() => onOpen({ kind })} />
        )}
      </List>
    </>
  );
}
