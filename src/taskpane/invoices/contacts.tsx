import { Field, Textarea } from "@fluentui/react-components";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { type ReactNode, useState } from "react";
import type { ContactFields } from "../../engine/index.ts";
import { Item, List } from "../parts/item.tsx";
import { Page } from "../parts/layout.tsx";
import { Box, PlanForm, useFields } from "../plan/form.tsx";
import type { InvoicePageProps } from "./topic.ts";

interface ContactFormProps {
  readonly initial: ContactFields;
  /** They are the business's own details. */
  readonly isOwn: boolean;
  readonly onBack: () => void;
}

export function ContactForm({ initial, isOwn, onBack }: ContactFormProps): ReactNode {
  const [shown] = useState(initial);
  const [fields, bind, change] = useFields(initial);
  const linesBox = (key: "address" | "howToPay", label: string, hint?: string): ReactNode => (
    <Field label={label} hint={hint} size="small">
      <Textarea size="medium" rows={4} value={fields[key]} onChange={(_, { value }) => change({ [key]: value })} />
    </Field>
  );
  return (
    <PlanForm
      title={isOwn ? "Your business" : initial.name}
      text={`This is printed on ${isOwn ? "your" : "their"} invoices.`}
      request={{ kind: "contact", isOwn, shown, fields }}
      onBack={onBack}
    >
      {isOwn && <Box label="Name" hint="It also heads each page of the report." {...bind("name")} />}
      {linesBox("address", "Address")}
      <Box label="Tax number" {...bind("taxNumber")} />
      {isOwn && linesBox("howToPay", "How to pay", "Your bank and account number, for example.")}
    </PlanForm>
  );
}

export function CustomerList({ overview, onBack }: InvoicePageProps): ReactNode {
  const [open, setOpen] = useState<ContactFields>();
  if (open) return <ContactForm initial={open} isOwn={false} onBack={() => setOpen(undefined)} />;
  return (
    <Page title="Customers' addresses" onBack={onBack}>
      <List items={overview.customers}>
        {(customer) => (
          <Item
            title={customer.name}
            detail={customer.address.replaceAll("\n", ", ") || "No address yet"}
            end={<ChevronRightRegular />}
            onClick={() => setOpen(customer)}
          />
        )}
      </List>
    </Page>
  );
}
