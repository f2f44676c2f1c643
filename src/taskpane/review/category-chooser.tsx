import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { CategoryChoice, CategoryChoices, CategoryType, PaymentOffer } from "../../engine/index.ts";
import { type Chip, Chips } from "../parts/chips.tsx";
import { useWhenFree } from "../parts/when-free.ts";
import { useCommon } from "../parts/layout.tsx";
import { BUILT_IN_CATEGORY, categoryNamed, isReference, TypePicker } from "./new-category.tsx";
import { paymentChips } from "./payment-chips.ts";
import { SplitForm } from "./split-form.tsx";

interface CategoryChooserProps {
  /** What gets the category, for a screen reader. */
  readonly subject: string;
  readonly choices: CategoryChoices;
  /** The accounts that the lines are in. */
  readonly accounts: readonly string[];
  readonly current?: string;
  readonly newType: CategoryType;
  readonly isBusy: boolean;
  readonly onChoose: (choice: CategoryChoice) => void;
  readonly payments?: readonly PaymentOffer[];
  readonly onPay: (payment: PaymentOffer) => void;
}

/** The likeliest last. An owner's money or a loan must not pass for a sale. */
const TYPES_OF_MONEY_IN = ["Liability", "Equity", "Income"];
const NOT_IMPORTED = "One that is not here yet";

/** The same name first, then those that start with the search. */
function matching(names: readonly Chip[], search: string): Chip[] {
  const sought = search.toLowerCase();
  const rank = ({ label }: Chip): number =>
    Number(label.toLowerCase() !== sought) + Number(!label.toLowerCase().startsWith(sought));
  return names.filter(({ label }) => label.toLowerCase().includes(sought)).sort((a, b) => rank(a) - rank(b));
}

/** A category in one click, a new one, a transfer or a split. */
export function CategoryChooser(props: CategoryChooserProps): ReactNode {
  const { subject, choices, accounts, current = "", newType, isBusy, onChoose } = props;
  const common = useCommon();
  const [typed, setTyped] = useState("");
  const [chosenType, setType] = useState<CategoryType>();
  const [form, setForm] = useState<"transfer" | "split">();

  const chipsOf = (options: CategoryChoices["categories"]): Chip[] =>
    options.map(({ value, detail }) => ({ label: value, detail, isChosen: value === current || undefined }));
  const others = chipsOf(choices.ownAccounts.filter(({ value }) => accounts.some((account) => account !== value)));
  const { name, isNew } = categoryNamed(typed, choices);
  const builtIn =
    Object.values<string>(BUILT_IN_CATEGORY).includes(name) || isReference(name, choices) ? [{ label: name }] : [];
  // Only the first dozen show, and in the book's order those are all expenses.
  const isLikely = ({ detail = "" }: Chip): number =>
    newType === "Income" ? TYPES_OF_MONEY_IN.indexOf(detail.replace(/:.*/s, "")) : 0;
  const chips =
    name === ""
      ? chipsOf(choices.categories).sort((a, b) => isLikely(b) - isLikely(a))
      : matching([...chipsOf(choices.categories), ...others, ...builtIn], name);
  const items = paymentChips({ ...props, search: name });
  const type = chosenType ?? newType;
  const make = (): void => onChoose({ category: name, types: { [name]: type } });
  const match = name === "" ? undefined : chips[0]?.label;
  const enter = useWhenFree(isBusy, JSON.stringify([subject, typed, match, form]), () => {
    if (match !== undefined) onChoose({ category: match });
    // A customer's name or a number was typed to find an invoice, and as a new category would count it twice.
    else if (isNew && items.length === 0) make();
  });
  if (form === "split") return <SplitForm {...props} current={current} onCancel={() => setForm(undefined)} />;

  return (
    <>
      {items.length > 0 && (
        <Chips
          label={`Invoice or bill that ${subject} pays`}
          chips={items}
          isBusy={isBusy}
          onPick={({ pick }) => pick()}
        />
      )}
      {chips.length > 0 && (
        <Chips
          label={`Category for ${subject}`}
          chips={chips}
          isBusy={isBusy}
          onPick={({ label }) => onChoose({ category: label })}
        />
      )}
      <Field label="Find a category, or name a new one" size="small" hint={match && `Enter picks ${match}.`}>
        <Input
          size="medium"
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
          onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && enter()}
        />
      </Field>
      {isNew && !choices.arePlainWords && <TypePicker name={name} type={type} onChange={setType} />}
      {isNew && (
        <Button size="small" appearance={match ? "secondary" : "primary"} disabledFocusable={isBusy} onClick={make}>
          Make the category {name}
        </Button>
      )}
      <div className={common.line}>
        <Button size="small" aria-expanded={form === "transfer"} onClick={() => setForm(form ? undefined : "transfer")}>
          A transfer to my own account
        </Button>
        <Button size="small" onClick={() => setForm("split")}>
          Split…
        </Button>
      </div>
      {form === "transfer" && (
        <>
          <p className={common.quiet}>Which account is on the other side?</p>
          <Chips
            label="The other account"
            chips={[
              ...others,
              { label: NOT_IMPORTED, detail: "The money waits in Transfers until you import that account." },
            ]}
            isBusy={isBusy}
            onPick={({ label }) => onChoose({ category: label === NOT_IMPORTED ? BUILT_IN_CATEGORY.transfers : label })}
          />
        </>
      )}
    </>
  );
}
