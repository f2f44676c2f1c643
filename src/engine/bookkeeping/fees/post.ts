import { placeText } from "../../language/index.ts";
import {
  placeOfRecord,
  placeOfValue,
  type RecordRef,
  STATEMENT_ID,
  type TypedAmount,
  type Working,
} from "../../ledger/index.ts";
import { abs, type Decimal } from "../../values/index.ts";
import { isFilled, sidesOf } from "../accounts.ts";
import { lineToPost, type LineToPost, type RecordToPost } from "../poster.ts";
import type { Fee } from "./fees.ts";

/** The fee, as the line's row or its statement has it. */
function feeInput({ amount, line }: Fee): TypedAmount {
  const field = line.account.field(STATEMENT_ID);
  const at = field ? placeOfValue({ field, record: line.record }) : placeOfRecord(line);
  return { label: amount < 0n ? "The fee that was given back" : "The statement's fee", value: abs(amount), at };
}

const onItsSide = ({ side, amount }: LineToPost): RecordToPost["amounts"] => ({ [side]: amount });

export function feeAmounts(fee: Fee): RecordToPost["amounts"] {
  const input = feeInput(fee);
  const method = `The bank's fee on this line, posted here by the fees row in ${placeText(fee.rule.at)}.`;
  return onItsSide(lineToPost(fee.rule.expense, fee.amount, input.at, () => ({ method, inputs: [input] })));
}

/** For the category, or for the part of a split that takes the rest. `stated` is what the other parts take. */
export function grossAmounts(ref: RecordRef, fee: Fee, share: Decimal, stated?: TypedAmount): RecordToPost["amounts"] {
  const working = (): Working => {
    const { account, record } = ref;
    const own = Object.values(sidesOf(account) ?? {}).filter((field) => isFilled(field, record));
    return {
      method: `The line's amount before its fee${stated ? ", less the other parts of the split" : ""}.`,
      inputs: [...own.map((field) => ({ field, record })), feeInput(fee), ...(stated ? [stated] : [])],
    };
  };
  return onItsSide(lineToPost(ref.account, -share, placeOfRecord(ref), working));
}
