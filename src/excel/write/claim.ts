import { ExcelFailure } from "../failure.ts";
import type { Channel } from "../request.ts";
import { readSetting } from "../settings.ts";

const CLAIM_KEY = "building";
/** A claim is left behind where Excel was closed during a build. */
const CLAIM_MILLISECONDS = 120_000;

interface BuildClaim {
  /** The id of a connection. */
  readonly by: string;
  readonly at: number;
}

async function readClaim(channel: Channel): Promise<Partial<BuildClaim>> {
  return Object(await readSetting(channel, CLAIM_KEY));
}

/**
 * Keeps co-authors from building at once. A setting takes a moment to reach the others, so two can still begin
 * together: the one whose claim was replaced is told when it ends.
 */
export async function whileClaimed<T>(channel: Channel, build: () => Promise<T>): Promise<T> {
  const { id } = channel.connection;
  const { by = id, at = 0 } = await readClaim(channel);
  if (by !== id && Math.abs(Date.now() - at) < CLAIM_MILLISECONDS) {
    throw new ExcelFailure(
      "changed",
      "A build has just begun in another window, perhaps a co-author's. Let it finish, or try again in two minutes.",
    );
  }
  const claim: BuildClaim = { by: id, at: Date.now() };
  // A workbook that takes no setting is built unguarded, or fails for a reason of its own.
  const isClaimed = await channel.tries(({ settings }) => settings.add(CLAIM_KEY, JSON.stringify(claim)));
  const tidying = channel.unwatched();
  /** Resolves to whether the claim was still ours. If Excel does not say, it is taken to be, and runs out. */
  const release = async (): Promise<boolean> => {
    const now = await readClaim(tidying).catch(() => undefined);
    if (now?.by === id) await tidying.tries(({ settings }) => settings.getItemOrNullObject(CLAIM_KEY).delete());
    return !isClaimed || !now || now.by === id;
  };
  let result: T;
  try {
    result = await build();
  } catch (error) {
    await release();
    throw error;
  }
  if (await release()) return result;
  throw new ExcelFailure(
    "changed",
    "Someone else built the report at the same time, so its tabs may hold figures of both builds. Build it again.",
  );
}
