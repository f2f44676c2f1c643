import { RefusedCopy, UnreadableWorkbook } from "../xlsx/index.ts";

/** Why a command cannot do its job. The message is one line, and says what to do. */
export class CannotRun extends Error {
  override readonly name = "CannotRun";
}

const IN_USE = "it is open in another program, or protected. Close it there and try again.";
const NO_ROOM = "the disk is full. Make room and try again.";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it is not there. Check the path.",
  ENOTDIR: "a part of its path is a file, not a folder. Check the path.",
  EEXIST: "a file is in the way. Move that file, or choose another place.",
  EISDIR: "it is a folder. Name a file.",
  ELOOP: "its links lead in a circle. Check the path.",
  ENAMETOOLONG: "its name is too long. Choose a shorter one.",
  EACCES: "you do not have permission. Check who may use it.",
  EPERM: IN_USE,
  EBUSY: IN_USE,
  EROFS: "the disk is read-only. Choose another place.",
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: "the disk does not take a file this large. Choose another place.",
  ERR_FS_FILE_TOO_LARGE: "it is over 2 GB. Split it into smaller files.",
};

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;

export const isMissing = (error: unknown): boolean => ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "");

/** Words an error of the file system. Any other error comes back as it is. */
export function fileFailure(verb: "read" | "write" | "remove", path: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const cause = CAUSES[code] ?? `the system answered ${code}. Check the disk or the network, and try again.`;
  return new CannotRun(`Cannot ${verb} ${path}: ${cause}`, { cause: error });
}

/** Does something to a file, and words what goes wrong. */
export async function trying<T>(verb: "read" | "write" | "remove", path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileFailure(verb, path, error);
  }
}

/** Whether an error is about the user's files, and not a fault of ours. */
export const isRefusal = (error: unknown): error is Error =>
  error instanceof CannotRun || error instanceof UnreadableWorkbook || error instanceof RefusedCopy;

export function failureText(error: unknown): string {
  if (isRefusal(error)) return error.message;
  return `Tallyrow met a fault of its own (${String(error)}). Your workbooks are unchanged. Please report it.`;
}
