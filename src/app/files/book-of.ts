// Runs in the worker.
import { type Attachment, type Book, type Need, needs, type Workbook } from "../../engine/index.ts";
import { isSameFileName } from "./file-name.ts";
import type { ReadFile } from "./read-files.ts";

/** The open workbook and the picked files as one book, with an answer to each row that asks for a file. */
export function bookOf(open: Workbook, files: readonly ReadFile[]): Book {
  const template = files.find(({ kind }) => kind === "styles")?.workbook;
  // A template that is not open is listed as a workbook, so that it is reported whether or not a row names it.
  const others = files
    .filter(({ kind, workbook }) => kind === "workbook" || workbook.unread)
    .map(({ workbook }) => (isSameFileName(workbook.path, open.path) ? namesake(workbook.path) : workbook));
  const workbooks = [{ ...open, isOpen: true }, ...others];
  const styles = (path: string): Attachment => ({
    kind: "styles",
    path,
    status: "loaded",
    workbook: template?.unread ? { path, sheets: [] } : template,
  });
  const answer = (need: Need): Attachment =>
    template && need.kind === "styles" ? styles(need.path) : { ...need, status: "unreachable" };
  const answers = needs({ workbooks }).map(answer);
  const isUnasked = template && !answers.some(({ kind }) => kind === "styles");
  return { workbooks, attachments: isUnasked ? [...answers, styles(template.path)] : answers };
}

/** The open workbook was saved under the name of one of its other files. Places could no longer tell them apart. */
function namesake(path: string): Workbook {
  const message = `${path} is listed under More, Other files, but is now this workbook's own name. Remove it there.`;
  return { path, sheets: [], unread: { code: "missing-file", message } };
}
