import { Field, Input, Select } from "@fluentui/react-components";
import { type ReactNode, useEffect, useId, useState } from "react";

export interface PickerOption {
  readonly value: string;
  readonly label: string;
}

interface PickerProps {
  readonly label: string;
  readonly hint?: string;
  readonly value: string;
  readonly options: readonly (PickerOption | string)[];
  readonly onChange: (value: string) => void;
}

/** A labelled drop-down. It is the system's own, which fits any pane and costs no download. */
export function Picker({ label, hint, value, options, onChange }: PickerProps): ReactNode {
  const all = options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
  return (
    <Field label={label} hint={hint} size="small" style={{ minWidth: 0, gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Select
        size="medium"
        value={value}
        select={{ style: { minWidth: 0, textOverflow: "ellipsis" } }}
        onChange={(_, data) => onChange(data.value)}
      >
        {!all.some((option) => option.value === value) && <option value={value}>{value || "Choose…"}</option>}
        {all.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

interface TextBoxProps {
  readonly label: string;
  readonly hint?: string;
  readonly value: string;
  readonly suggestions?: readonly string[];
  readonly onChange: (value: string) => void;
}

const PAUSE_MS = 400;

/** A text field for what is costly to act on: it reports after a pause in the typing, on Enter, and when it is left. */
export function TextBox({ label, hint, value, suggestions = [], onChange }: TextBoxProps): ReactNode {
  const listId = useId();
  const [draft, setDraft] = useState<{ text: string; isReported: boolean }>();
  const report = (): void => {
    if (!draft || draft.isReported) return;
    setDraft({ ...draft, isReported: true });
    onChange(draft.text.trim());
  };
  useEffect(() => {
    const timer = setTimeout(report, PAUSE_MS);
    return () => clearTimeout(timer);
  });
  return (
    <Field label={label} hint={hint} size="small">
      <>
        <Input
          size="medium"
          value={draft?.text ?? value}
          list={suggestions.length > 0 ? listId : undefined}
          onChange={(_, data) => setDraft({ text: data.value, isReported: false })}
          onKeyDown={({ key }) => key === "Enter" && report()}
          onBlur={() => (report(), setDraft(undefined))}
        />
        <datalist id={listId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      </>
    </Field>
  );
}
