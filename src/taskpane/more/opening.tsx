import { Checkbox, Field } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import { chooseOpening, opensWithWorkbook } from "../../app/index.ts";
import { useApp } from "../parts/hooks.ts";

export function OpeningChoice(): ReactNode {
  const app = useApp();
  const [isChosen, setChosen] = useState<boolean>();
  useEffect(() => void opensWithWorkbook().then(setChosen), []);
  const choose = async (isWanted: boolean): Promise<void> => {
    setChosen(isWanted);
    if (!(await chooseOpening(app, isWanted))) setChosen(!isWanted);
  };
  return (
    <Field hint="Save the workbook to keep this choice.">
      <Checkbox
        label="Open this pane with this workbook"
        checked={isChosen ?? false}
        disabled={isChosen === undefined}
        onChange={() => void choose(!isChosen)}
      />
    </Field>
  );
}
