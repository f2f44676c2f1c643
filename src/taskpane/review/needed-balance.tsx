import { Button, Field, Input, makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { giveBalance, placeLabel } from "../../app/index.ts";
import type { NeededBalance } from "../../engine/index.ts";
import { useAction, useApp, useStore } from "../parts/hooks.ts";
import { Item } from "../parts/item.tsx";
import { useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  form: { padding: "7px 10px 10px", gridTemplateColumns: "minmax(0, 1fr)" },
  line: { flexWrap: "nowrap" },
});

export function BalanceForm({ needed: { account, date, isOwed, at } }: { needed: NeededBalance }): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const file = useStore(app.book.state).summary?.file;
  const [typed, setTyped] = useState("");
  const [isBusy, run] = useAction();
  const question = `${isOwed ? `What was owed on ${account}` : `What was in ${account}`} at the end of ${date}?`;
  const cannotSave = isBusy || typed.trim() === "";
  const save = (): void => (cannotSave ? undefined : run(() => giveBalance(app, account, typed)));
  if (at.file !== file) return <Item title={question} detail={`Type it in ${placeLabel(at, file)}.`} />;
  return (
    <Field size="small" label={question} className={styles.form}>
      <div className={mergeClasses(common.line, styles.line)}>
        <Input
          className={common.grow}
          size="medium"
          inputMode="decimal"
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
          onKeyDown={({ key }) => key === "Enter" && save()}
        />
        <Button disabledFocusable={cannotSave} aria-description={question} onClick={save}>
          Save
        </Button>
      </div>
    </Field>
  );
}
