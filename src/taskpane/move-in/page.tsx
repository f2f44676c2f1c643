import type { ReactNode } from "react";
import { Page } from "../parts/layout.tsx";
import { onDemand } from "../parts/on-demand.tsx";
import type { MoveInProps } from "./move-in.tsx";

export const MOVE_IN = { title: "Move in", detail: "Make a book from the history in another program, or in a table." };

export const MoveIn = onDemand<MoveInProps>(async () => (await import("./move-in.tsx")).MoveInForm);

export function MoveInPage({ onBack, ...props }: MoveInProps & { readonly onBack: () => void }): ReactNode {
  return (
    <Page title={MOVE_IN.title} text={MOVE_IN.detail} onBack={onBack}>
      <MoveIn {...props} />
    </Page>
  );
}
