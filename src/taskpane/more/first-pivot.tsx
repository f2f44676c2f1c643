import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { makeFirstPivot } from "../../app/index.ts";
import { useAction, useApp } from "../parts/hooks.ts";
import { useCommon } from "../parts/layout.tsx";

export function FirstPivot(): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  return (
    <div className={common.stack}>
      <Button appearance="primary" disabledFocusable={isBusy} onClick={() => run(() => makeFirstPivot(app))}>
        Make a PivotTable
      </Button>
      <p className={common.quiet}>
        This builds the report as tabs, and adds a tab that shows each account by year. Drag Month, Payee or Tags into
        it to see more. Your own formulas can read the same figures, from the table on the Data tab.
      </p>
    </div>
  );
}
