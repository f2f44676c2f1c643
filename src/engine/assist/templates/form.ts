import type { Compilation } from "../../compile.ts";
import {
  type Cell,
  type CellKind,
  type CommandName,
  type CommandSpec,
  findCommand,
  isSameName,
} from "../../language/index.ts";
import type { Day } from "../../values/index.ts";
import type { Blank, Option, TemplateQuestion, TemplateRequest } from "./model.ts";

/** A cell that is left to the user. */
export interface Gap {
  readonly label: string;
  readonly kind: CellKind;
  readonly optional?: boolean;
}

export const specOf = (name: CommandName): CommandSpec => findCommand(name) as CommandSpec;

const isGap = (slot: Cell | Gap): slot is Gap => typeof slot === "object" && "label" in slot;

/** A template while it is being filled: what it has asked so far, and its rows. */
export class Form {
  readonly questions: TemplateQuestion[] = [];
  readonly rows: Cell[][] = [];
  readonly blanks: Blank[] = [];
  readonly today: Day;
  note: string | undefined;
  /** The rows work only on a repeat tab, or only on another kind. */
  needsRepeatTab: boolean | undefined;

  constructor(
    readonly ledger: Compilation,
    private readonly request: TemplateRequest,
  ) {
    this.today = request.today;
  }

  /** The user's answer if it is among the options; else the usual one. */
  ask(key: string, label: string, options: readonly Option[], usual?: string): string | undefined {
    const find = (wanted: string | undefined): Option | undefined =>
      options.find(({ value }) => wanted !== undefined && isSameName(value, wanted));
    const answer = (find(this.request.answers?.[key]) ?? find(usual))?.value;
    if (options.length > 0) this.questions.push({ key, label, options, answer });
    return answer;
  }

  addRow(slots: readonly (Cell | Gap)[]): void {
    const row = this.rows.length;
    this.rows.push(Array.from(slots, (slot) => (isGap(slot) ? undefined : slot)));
    slots.forEach((slot, column) => {
      if (isGap(slot))
        this.blanks.push({ row, column, label: slot.label, kind: slot.kind, isOptional: slot.optional === true });
    });
  }
}
