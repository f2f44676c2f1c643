import { cellName, type SheetEdit } from "../../engine/index.ts";
import type { Relationship } from "../archive.ts";
import { damaged, RefusedCopy } from "../errors.ts";
import { areaOf } from "../formula.ts";
import type { WorkbookOutline } from "../read/outline.ts";
import type { XmlNode } from "../xml/tree.ts";
import type { PatchedArchive } from "./patched-archive.ts";
import type { Renaming } from "./renaming.ts";

/** Kinds of part that several sheets may use. */
const SHARED = ["image", "hdphoto", "hyperlink", "pivotCacheDefinition"];
/** Excel's own copy of a sheet has no worksheet properties either. A conversation stays readable as a note. */
const LEFT_BEHIND = ["customProperty", "threadedComment"];
/** These are tied into parts of the whole workbook. */
const NOT_COPIED = new Map([
  ["slicer", "a slicer"],
  ["timeline", "a timeline"],
  ["queryTable", "a table filled by a query"],
]);
const DEEPEST = 8;

/** Gives a sheet's copy its own drawings, charts, notes and tables. */
export class RelatedParts {
  private readonly trees = new Map<string, XmlNode>();
  private lastTableId = 0;

  /** `takenNames` holds the workbook's defined names, in lower case. */
  constructor(
    private readonly patched: PatchedArchive,
    private readonly renaming: Renaming,
    private readonly takenNames: Set<string>,
    private readonly edits: readonly SheetEdit[],
  ) {}

  async copy({ tabs }: WorkbookOutline, sheet: string, newSheet: string): Promise<void> {
    for (const { part } of tabs) if (part !== undefined) await this.noteTables(part);
    await this.copyRelationships(sheet, newSheet, 0);
    // Only now is every table's new name known.
    for (const [name, root] of this.trees) {
      this.renaming.applyTo(root);
      this.patched.putTree(name, root);
    }
  }

  private async noteTables(sheet: string): Promise<void> {
    const { archive } = this.patched;
    for (const { kind, target } of await archive.relationships(sheet)) {
      if (kind !== "table") continue;
      const { id, name = "", displayName = "" } = (await archive.tree(target)).attributes;
      this.lastTableId = Math.max(this.lastTableId, Number(id) || 0);
      this.takenNames.add(name.toLowerCase()).add(displayName.toLowerCase());
    }
  }

  private async copyRelationships(part: string, newPart: string, depth: number): Promise<void> {
    if (depth > DEEPEST) throw damaged("parts lead to each other in a circle");
    const copies: Relationship[] = [];
    for (const link of await this.patched.archive.relationships(part)) {
      if (LEFT_BEHIND.includes(link.kind)) continue;
      const isShared = link.isExternal || SHARED.includes(link.kind);
      copies.push(isShared ? link : { ...link, target: await this.copyPart(link, depth) });
    }
    this.patched.putRelationships(newPart, copies);
  }

  private async copyPart({ kind, target }: Relationship, depth: number): Promise<string> {
    const obstacle = NOT_COPIED.get(kind);
    if (obstacle) {
      const { from } = this.renaming;
      throw new RefusedCopy(`The tab ${from} has ${obstacle}, which only Excel can copy. Use Next month in Excel.`);
    }
    const name = this.patched.duplicate(target);
    if (kind === "chart" || kind === "table") {
      const root = await this.patched.archive.tree(target);
      if (kind === "table") {
        this.checkHeader(root);
        this.renameTable(root);
      }
      this.trees.set(name, root);
    }
    await this.copyRelationships(target, name, depth + 1);
    return name;
  }

  /** Excel calls a file damaged if a table's header cells differ from the names that the table keeps. */
  private checkHeader({ attributes: { ref = "", headerRowCount } }: XmlNode): void {
    const area = headerRowCount === "0" ? undefined : areaOf(ref);
    const edit = this.edits.find(({ row, column }) => row === area?.top && column >= area.left && column <= area.right);
    if (!edit) return;
    const cell = `${this.renaming.from}!${cellName(edit.row, edit.column)}`;
    throw new RefusedCopy(`${cell} must change, but it is a table's heading. Give the table a heading row of its own.`);
  }

  private renameTable({ attributes }: XmlNode): void {
    const oldName = attributes.displayName ?? "Table";
    const stem = oldName.replace(/_\d+$/, "");
    let number = 2;
    while (this.takenNames.has(`${stem}_${number}`.toLowerCase())) number++;
    const name = `${stem}_${number}`;
    this.takenNames.add(name.toLowerCase());
    this.renaming.addTable(oldName, name);
    Object.assign(attributes, { id: String(++this.lastTableId), name, displayName: name });
  }
}
