import { Button, Field, Input, makeStyles } from "@fluentui/react-components";
import { type ReactNode, useId, useState } from "react";
import type { CategoryChoice, CategoryChoices, CategoryType, PaymentOffer } from "../../engine/index.ts";
import { useCommon } from "../parts/layout.tsx";
import { BUILT_IN_CATEGORY, categoryNamed, TypePicker } from "./new-category.tsx";

interface SplitPart {
  readonly typed: string;
  readonly share: string;
  readonly type?: CategoryType;
}

interface SplitFormProps {
  readonly choices: CategoryChoices;
  /** The category or split that it starts from. */
  readonly current: string;
  readonly newType: CategoryType;
  readonly payments?: readonly PaymentOffer[];
  readonly isBusy: boolean;
  readonly onChoose: (choice: CategoryChoice) => void;
  readonly onCancel: () => void;
}

const useStyles = makeStyles({
  part: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 88px", gap: "6px", alignItems: "end" },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  rest: { lineHeight: "32px" },
});

const EMPTY: SplitPart = { typed: "", share: "" };

function partsIn(current: string): SplitPart[] {
  if (!current.includes("|")) return [EMPTY, { typed: current === BUILT_IN_CATEGORY.ignore ? "" : current, share: "" }];
  return current.split("|").map((part) => {
    const [typed = "", share = ""] = part.split(":").map((piece) => piece.trim());
    return { typed, share };
  });
}

/** Each part has an amount or a percentage, but for the last, which takes the rest. */
export function SplitForm({
  choices,
  current,
  newType,
  payments = [],
  isBusy,
  onChoose,
  onCancel,
}: SplitFormProps): ReactNode {
  const [styles, common, listId] = [useStyles(), useCommon(), useId()];
  const [parts, setParts] = useState(() => partsIn(current));
  const change = (index: number, changed: Partial<SplitPart>): void =>
    setParts(parts.map((part, each) => (each === index ? { ...part, ...changed } : part)));
  const named = parts.map((part, index) => ({
    ...part,
    ...categoryNamed(part.typed, choices),
    isLast: index === parts.length - 1,
  }));
  // A part that is left empty is one that the user has dropped.
  const filled = named.filter(({ name, share, isLast }) => isLast || name !== "" || share.trim() !== "");
  const isReady = filled.length > 1 && filled.every(({ name, share, isLast }) => name && (isLast || share.trim()));
  const items = new Map([
    ...payments.map(({ category, label }) => [category, label] as const),
    ...(choices.openItems ?? []).map(({ value, detail }) => [value, detail] as const),
  ]);
  const split = (): void =>
    onChoose({
      category: filled.map(({ name, share, isLast }) => (isLast ? name : `${name}:${share.trim()}`)).join("|"),
      types: Object.fromEntries(filled.map(({ name, type = newType }) => [name, type])),
    });
  return (
    <>
      {named.map(({ typed, share, type = newType, name, isNew, isLast }, index) => (
        <div key={index} className={common.stack}>
          <div className={styles.part}>
            <Field label={`Category ${index + 1}`} size="small" className={styles.field}>
              <Input
                size="medium"
                list={listId}
                value={typed}
                onChange={(_, { value }) => change(index, { typed: value })}
              />
            </Field>
            {isLast ? (
              <span className={styles.rest}>The rest</span>
            ) : (
              <Field label="Amount or %" size="small" className={styles.field}>
                <Input size="medium" value={share} onChange={(_, { value }) => change(index, { share: value })} />
              </Field>
            )}
          </div>
          {isNew && !choices.arePlainWords && (
            <TypePicker name={name} type={type} onChange={(chosen) => change(index, { type: chosen })} />
          )}
        </div>
      ))}
      <datalist id={listId}>
        {[...items].map(([value, label]) => (
          <option key={value} value={value} label={label} />
        ))}
        {[...choices.categories, ...choices.ownAccounts].map(({ value }) => (
          <option key={value} value={value} />
        ))}
      </datalist>
      <div className={common.line}>
        <Button size="small" appearance="primary" disabledFocusable={isBusy || !isReady} onClick={split}>
          Split
        </Button>
        <Button size="small" onClick={() => setParts([...parts.slice(0, -1), EMPTY, ...parts.slice(-1)])}>
          Add a part
        </Button>
        <Button size="small" appearance="subtle" onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </>
  );
}
