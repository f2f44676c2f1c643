import type { ReactNode } from "react";
import { Page } from "../parts/layout.tsx";
import { onDemand } from "../parts/on-demand.tsx";
import type { TableFormProps } from "./table-form.tsx";

export const USE_TABLE = "Use this table";

const Form = onDemand<TableFormProps>(async () => (await import("./table-form.tsx")).TableForm);

export function TablePage({ onBack, ...props }: TableFormProps & { readonly onBack: () => void }): ReactNode {
  return (
    <Page
      title={USE_TABLE}
      text={`Tallyrow reads ${props.tab} where it stands. Check what it has guessed.`}
      onBack={onBack}
    >
      <Form {...props} />
    </Page>
  );
}
