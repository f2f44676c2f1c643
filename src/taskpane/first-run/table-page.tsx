import { lazy, type ReactNode, Suspense, useState } from "react";
import { Loading, Page } from "../parts/layout.tsx";
import type { TableFormProps } from "./table-form.tsx";

export const USE_TABLE = "Use this table";

/** Its form is fetched when it is opened. */
export function TablePage({ onBack, ...props }: TableFormProps & { readonly onBack: () => void }): ReactNode {
  const [Form] = useState(() => lazy(async () => ({ default: (await import("./table-form.tsx")).TableForm })));
  return (
    <Page
      title={USE_TABLE}
      text={`Tallyrow reads ${props.tab} where it stands. Check what it has guessed.`}
      onBack={onBack}
    >
      <Suspense fallback={<Loading label="Loading" />}>
        <Form {...props} />
      </Suspense>
    </Page>
  );
}
