import { lazy, type ReactNode, Suspense, useState } from "react";
import { Loading, Page } from "../parts/layout.tsx";
import type { MoveInProps } from "./move-in.tsx";

export const MOVE_IN = { title: "Move in", detail: "Make a book from the history in another program, or in a table." };

/** The form, which is fetched when it is opened. A fetch that failed is tried again the next time. */
export function MoveIn(props: MoveInProps): ReactNode {
  const [Form] = useState(() => lazy(async () => ({ default: (await import("./move-in.tsx")).MoveInForm })));
  return (
    <Suspense fallback={<Loading label="Loading" />}>
      <Form {...props} />
    </Suspense>
  );
}

export function MoveInPage({ onBack, ...props }: MoveInProps & { readonly onBack: () => void }): ReactNode {
  return (
    <Page title={MOVE_IN.title} text={MOVE_IN.detail} onBack={onBack}>
      <MoveIn {...props} />
    </Page>
  );
}
