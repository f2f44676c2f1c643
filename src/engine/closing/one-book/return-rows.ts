// What a closing does with the `taxReturn` and `taxFiled` rows.
import { isInRow } from "../../assist/index.ts";
import type { Compilation } from "../../compile.ts";
import { type TaxReturns, taxReturnsOf } from "../../journal/index.ts";
import { columnOfKey, type Command, dateCell, placeOf } from "../../language/index.ts";
import { type Decimal, sum } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import { type PartedReturns, partReturns } from "./keep/taxed.ts";
import { type Cells, exactCell } from "./record-rows.ts";
import { dateIn } from "./records-and-entries.ts";

/** The tax from before the first return that no return has held. */
const unreported = ({ earlier: tax, rule }: TaxReturns): Decimal => tax.value - (rule.reported?.value ?? 0n);

/** Starts the closed book's returns with the correction that was waiting then, whichever earlier records stay. */
export class ReturnRows {
  private readonly parted: PartedReturns | undefined;
  private reported = 0n;

  constructor(kept: Kept) {
    this.parted = partReturns(kept);
  }

  /** Nothing while the book has all its returns. */
  private get cut(): PartedReturns | undefined {
    const { parted } = this;
    return parted && (parted.gone.length > 0 || parted.all.rule.from !== undefined) ? parted : undefined;
  }

  /** The tax of the earlier records that stay was reported, and is no correction. False if nothing was short. */
  makeUp({ journal }: Compilation): boolean {
    const { cut } = this;
    const rebuilt = cut && taxReturnsOf(journal);
    if (!cut || !rebuilt) return false;
    const waiting = unreported(cut.all) + sum(cut.gone.map(({ net, due }) => net.value - due.value));
    const excess = unreported(rebuilt) - waiting;
    this.reported += excess;
    return excess !== 0n;
  }

  /** Whether a `taxFiled` row is about a return that stays. Nothing for any other row. */
  isNeeded(command: Command): boolean | undefined {
    return this.parted && command.spec.name === "taxFiled"
      ? (dateIn(command) ?? Infinity) >= this.parted.from
      : undefined;
  }

  rowOf(command: Command): Cells | undefined {
    const { cut, reported } = this;
    if (!cut || !isInRow(cut.all.rule.at, placeOf(command))) return undefined;
    return Object.assign([], command.row.cells, {
      [columnOfKey(command.spec, "from")]: dateCell(cut.from),
      [columnOfKey(command.spec, "reported")]: reported === 0n ? undefined : exactCell(reported),
    });
  }
}
